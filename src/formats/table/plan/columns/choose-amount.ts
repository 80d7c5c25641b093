import { directionsByBalance, proofOfBalance, movesOf } from '../../survey/running-balance.js';
import { qualifierWords } from '../../vocabulary.js';
import { surestFor } from './column-binding.js';
import { ranks } from './column-names.js';
import {
  isNamed,
  isOtherFigure,
  mentions,
  namesBalance,
  namesMoney,
  namesReceived,
  namesGross,
} from './column-roles.js';
import {
  currencyPairedWith,
  grossBehind,
  provenGross,
  takeUnconverted,
  totalAmong,
} from './derived-amounts.js';
import type { Column, Offer, OpenColumns } from './open-columns.js';

/** Every pair of columns is tried against every other, so a very wide table is cut short. */
const maxTriedColumns = 12;

function mayHoldMoney({ shape }: Column): boolean {
  return shape.isEmpty || shape.holdsNumbers;
}

/** An empty column is taken for credits or debits only by its whole name: "Expense type" is neither. */
function holdsWay({ name, shape }: Column, way: 'moneyIn' | 'moneyOut'): boolean {
  return shape.isEmpty ? isNamed(name, way) : shape.holdsNumbers && namesMoney(name, way);
}

function figuresIn(open: OpenColumns): Column[] {
  return open.free.filter(({ shape }) => shape.holdsAmounts);
}

/** How many rows show some column to be the running sum of this amount, or 0 if none is. */
export function balanceProof(open: OpenColumns, offer: Offer): number {
  const proofs = open.all
    .filter(({ column, shape }) => column !== offer.column && column !== offer.moneyOut && shape.holdsAmounts)
    .map(({ column, name }) => proofOfBalance(open.head, column, offer, namesBalance(name)));
  return Math.max(0, ...proofs);
}

/** The column that goes both up and down by these amounts, where they have no sign. */
export function steppingBalanceOf(open: OpenColumns, amount: number): Column | undefined {
  return open.all.find(
    ({ column, shape }) =>
      column !== amount && shape.holdsAmounts && directionsByBalance(open.head, column, amount),
  );
}

/** A credit and a debit column between them give every row its money, and no row has both. */
function arePair({ head }: OpenColumns, one: Column, other: Column): boolean {
  const moves = movesOf(head, one.column, other.column);
  return (
    one !== other &&
    head.takeTurns(one.column, other.column) &&
    moves.filter(Boolean).length >= 0.6 * moves.length
  );
}

/** Binds the debit column that goes with an amount: by its name, or because it fills the amount's gaps. */
function chooseMoneyOut(open: OpenColumns, amount: Column): void {
  if (open.columnFor('moneyOut')) return;
  for (const each of open.namedFor('moneyOut')) if (each.shape.holdsText) open.dismiss(each);
  const isCredit = namesMoney(amount.name, 'moneyIn');
  const named = open.free.filter((each) => holdsWay(each, 'moneyOut'));
  const fitting = named.filter(
    (each) => (isCredit && isNamed(each.name, 'moneyOut')) || arePair(open, amount, each),
  );
  const unnamed = (): Column[] =>
    figuresIn(open).filter(
      (each) => !isOtherFigure(each.name) && each.shape.numbers.some(Boolean) && arePair(open, amount, each),
    );
  const [out] = fitting.length > 0 || !isCredit ? fitting : unnamed();
  if (out) open.take(out, 'moneyOut');
}

/** Some banks give every amount, with or without its sign, and then again under Credit or Debit. */
function creditBeside(open: OpenColumns, amount: Column): Column | undefined {
  const [credit, debit] = (['moneyIn', 'moneyOut'] as const).map((way) =>
    open.freeNamed(way).find(mayHoldMoney),
  );
  if (!credit || !debit || credit === amount || open.head.rows.length === 0) return undefined;
  const moves = movesOf(open.head, credit.column, debit.column);
  return amount.shape.numbers.every((number, row) => Math.abs(number ?? NaN) === Math.abs(moves[row] ?? NaN))
    ? credit
    : undefined;
}

/** The columns that the ordinary names give, and then those whose names claim more surely to be what was paid. */
function rivalsByOrdinaryName(open: OpenColumns): Column[] {
  const named = open.namedFor('amount');
  const fitting = named.filter(mayHoldMoney);
  const surest = surestFor(fitting, 'amount').map(({ column }) => open.all[column] as Column);
  const [first] = surest;
  if (!first) return [];
  const credit = creditBeside(open, first);
  if (credit) return [credit];
  const isWeak = fitting.every(({ rank }) => rank === ranks.fallback);
  const surer = figuresIn(open).filter(
    ({ name }) =>
      isNamed(name, 'amountReceived') ||
      (isWeak && (isNamed(name, 'amount', 'moneyIn') || namesReceived(name))),
  );
  // Beside a fee, an amount that is not the gross is most likely what was left of it.
  const hasFee = figuresIn(open).some(({ name }) => mentions(name, 'fee'));
  const gross = hasFee ? figuresIn(open).filter(({ name }) => namesGross(name)) : [];
  return [...new Set([...surest, ...(isNamed(first.name, 'amountReceived') ? [] : [...surer, ...gross])])];
}

function rivalsByWords(open: OpenColumns): Column[] {
  const free = open.free.filter(({ name }) => !isOtherFigure(name));
  const figures = free.filter(({ shape }) => shape.holdsNumbers && !shape.holdsDates);
  const hasDebits = free.some((each) => holdsWay(each, 'moneyOut'));
  const gross = figures.filter(({ name }) => namesGross(name));
  const isNet = ({ name }: Column): boolean => gross.length > 0 && mentions(name, 'net');
  const credits = free.filter((each) => holdsWay(each, 'moneyIn') && !isNet(each));
  const tiers = [
    hasDebits ? credits : [],
    figures.filter(({ name }) => isNamed(name, 'amountReceived')),
    figures.filter(({ name }) => isNamed(name, 'amount')),
    figures.filter(({ name }) => isNamed(name, 'gross')),
    credits.filter(({ name, shape }) => !shape.isEmpty && isNamed(name, 'moneyIn')),
    figures.filter(
      ({ name }) => mentions(name, 'amount') && !mentions(name, 'net') && !namesMoney(name, 'moneyOut'),
    ),
  ];
  const tier = tiers.find((each) => each.length > 0) ?? [];
  const used = tier.filter(({ shape }) => shape.numbers.some(Boolean));
  const found = used.length > 0 ? used : tier;
  const proven = found.length > 1 ? found.filter((each) => balanceProof(open, each) > 0) : [];
  if (proven.length > 0) return proven;
  // Of several names that only mention an amount, the balance may show two to be a credit and a debit.
  return tier === tiers.at(-1) && offersByValues(open).some((offer) => balanceProof(open, offer) > 0)
    ? []
    : found;
}

/** Every way in which the columns with no telling name could hold the money, the likeliest first. */
function offersByValues(open: OpenColumns): Offer[] {
  const figures = figuresIn(open)
    .filter(({ name }) => !isOtherFigure(name))
    .slice(0, maxTriedColumns);
  const credits = figures.filter(({ name }) => !namesMoney(name, 'moneyOut'));
  const filled = figures.filter(({ shape }) => shape.numbers.some(Boolean));
  const offers = credits.flatMap((credit): (Offer & { likelihood: number })[] => {
    const { column, shape, name } = credit;
    const debits = filled.filter((debit) => filled.includes(credit) && arePair(open, credit, debit));
    const likelihood =
      (shape.holdsCents ? 2 : 0) +
      (shape.hasBothSigns ? 1 : 0) +
      (mentions(name, 'gross', 'amountReceived') ? 1 : 0);
    if (debits.length === 0) return [{ column, likelihood, fits: mentions(name, 'gross', 'amountReceived') }];
    if (shape.negatives === shape.numbers.filter(Boolean).length) return [];
    return debits.map((debit) => ({
      column,
      moneyOut: debit.column,
      likelihood,
      fits: namesMoney(debit.name, 'moneyOut') || debit.shape.negatives > 0,
    }));
  });
  return offers.sort((a, b) => b.likelihood - a.likelihood).map(({ likelihood, ...offer }) => offer);
}

/** Where every figure has the name of something else, one may be the amount all the same. Those called so come first. */
function lastOffers(open: OpenColumns): Column[] {
  const isCalled = ({ name }: Column): boolean =>
    mentions(name, 'amount', 'gross', 'amountReceived') || qualifierWords('price').isPartOf(name);
  // Of a listed price and a discounted one, the second was paid.
  const likelihood = (each: Column): number =>
    isCalled(each) ? (qualifierWords('discounted').isPartOf(each.name) ? 2 : 1) : 0;
  return figuresIn(open)
    .filter((each) => isCalled(each) || each.shape.holdsCents)
    .sort((a, b) => likelihood(b) - likelihood(a))
    .slice(0, maxTriedColumns);
}

/** An "Original amount" is second to another, but is the amount of a file that has no other money. */
function soleAmount(open: OpenColumns): Offer | undefined {
  const [only, other] = lastOffers(open);
  if (!only || other || !mentions(only.name, 'amount') || qualifierWords('notAmount').isPartOf(only.name))
    return undefined;
  const hasOtherMoney = figuresIn(open).some(({ name }) => mentions(name, 'balance', 'due'));
  const hasOtherCurrency =
    !currencyPairedWith(open, only) && open.free.some(({ shape }) => shape.holdsCurrencies);
  return hasOtherMoney || hasOtherCurrency ? undefined : { column: only.column };
}

/** The one offer that the cells alone bear out. */
function provenOffer(open: OpenColumns, offers: Offer[]): Offer | undefined {
  const proofs = offers.map((offer) => balanceProof(open, offer));
  const [balanced, asWell] = offers.filter((_offer, at) => proofs[at] && proofs[at] === Math.max(...proofs));
  // Equal amounts in a row can fit a balance either way round.
  if (balanced && (!asWell || asWell.moneyOut !== balanced.column)) return balanced;
  if (balanced) return undefined;
  const stepping = offers.find(({ column }) => steppingBalanceOf(open, column));
  if (stepping) return stepping;
  const [received, asWellNamed] = offers.filter(({ column }) => namesReceived(open.all[column]?.name ?? ''));
  if (
    received &&
    !asWellNamed &&
    received.moneyOut === undefined &&
    open.head.shape(received.column).holdsCents
  )
    return received;
  const withCents = offers.filter(({ column }) => open.head.shape(column).holdsCents);
  // Beside a balance, the entries are the column with both signs.
  const signed = withCents.filter(
    ({ column }) => open.head.shape(column).hasBothSigns && !open.all[column]?.name,
  );
  const [only, other] = [signed, withCents, offers].find((each) => each.length > 0) ?? [];
  if (!only || other) return undefined;
  if (only.moneyOut !== undefined) return only.fits ? only : undefined;
  const { name, shape } = open.all[only.column] as Column;
  // Under a name that we do not know, amounts of one sign could all be money out.
  return name === '' || (shape.negatives > 0 && !mentions(name, 'net')) ? only : undefined;
}

export function chooseAmount(open: OpenColumns): void {
  if (!open.columnFor('amount')) {
    const byName = rivalsByOrdinaryName(open);
    const found = byName.length > 0 ? byName : rivalsByWords(open);
    const [only] = found.length === 1 ? found : [];
    const gross = only && grossBehind(open, only);
    const rivals = gross ? [gross, ...found] : found;
    const called = gross ? [gross] : rivals.filter(({ name }) => namesReceived(name) || namesGross(name));
    const best = called.length > 0 ? called : totalAmong(open, rivals);
    const proven = provenGross(open, rivals);
    if (proven) open.take(proven, 'amount');
    else if (!only || !takeUnconverted(open, only))
      open.takeFirst(rivals, 'amount', best.length === 1 ? best[0] : undefined);
  }
  if (!open.columnFor('amount')) {
    const offers = offersByValues(open);
    const proven = offers.length > 0 ? provenOffer(open, offers) : soleAmount(open);
    // A column that is called the amount and holds none fails its rows, which says more than a question would.
    const [unfit] = open.namedFor('amount').filter(({ rank }) => rank > ranks.fallback);
    if (unfit) return open.keep(unfit, 'amount');
    if (!proven)
      return open.ask(
        'amount',
        offers.length > 0 ? offers : lastOffers(open).map(({ column }) => ({ column })),
      );
    open.take(proven, 'amount');
    if (proven.moneyOut !== undefined) open.take({ column: proven.moneyOut }, 'moneyOut');
  }
  chooseMoneyOut(open, open.columnFor('amount') as Column);
}
