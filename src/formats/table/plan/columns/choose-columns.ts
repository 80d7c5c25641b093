import { specs } from '../../../../domain/kinds.js';
import type { Profile } from '../../../../domain/profiles.js';
import { syntaxOf } from '../../table-layout.js';
import { qualifierWords, valueWords } from '../../vocabulary.js';
import { chooseAmount } from './choose-amount.js';
import { surestFor } from './column-binding.js';
import { describeColumn, optionName } from './column-map.js';
import { currencyInName, ranks } from './column-names.js';
import { isNamed, mentions, namesForeign, namesPartOfName, namesStatus, namesType } from './column-roles.js';
import { currencyPairedWith, isOfOtherAmount } from './derived-amounts.js';
import { chooseNestedPayer } from './nested-payer.js';
import { offerPriceWithParts } from './price-parts.js';
import type { Column, OpenColumns } from './open-columns.js';
import { looksLikeStatement } from '../rules/statement-signs.js';

// Which columns hold the fields of a new payment. The ordinary names come first, so that a file which needs no
// evidence is read as it always was.

const maxOffers = 6;

function surest(open: OpenColumns, field: string, fits: (column: Column) => boolean = () => true): Column[] {
  return surestFor(open.namedFor(field).filter(fits), field).map(({ column }) => open.all[column] as Column);
}

/** An empty column is no rival to one that is filled. */
function withoutEmpty(columns: Column[]): Column[] {
  const filled = columns.filter(({ shape }) => !shape.isEmpty);
  return filled.length > 0 ? filled : columns;
}

function holdsDays({ shape }: Column): boolean {
  return shape.holdsDates || shape.holdsUnixTimes || shape.holdsYearless;
}

/** JSON's objects, lists and booleans have letters, but are no text. */
function holdsStructures({ shape }: Pick<Column, 'shape'>): boolean {
  return shape.filled.some((cell) => /^(?:[{[]|(?:true|false)$)/i.test(cell));
}

function chooseDate(open: OpenColumns, isStatement: boolean): void {
  if (open.columnFor('paymentDate')) return;
  const named = withoutEmpty(surest(open, 'paymentDate', (each) => each.shape.isEmpty || holdsDays(each)));
  // As in a bank's own formats, the day of a statement's entry is that of its booking.
  const [booked, alsoBooked] = named.filter(({ name }) => qualifierWords('booked').isPartOf(name));
  if (
    isStatement &&
    named.length > 1 &&
    booked &&
    !alsoBooked &&
    booked.shape.filled.length === booked.shape.cells.length
  )
    return open.take(booked, 'paymentDate');
  if (named.length > 0)
    return open.takeFirst(
      named,
      'paymentDate',
      named.find(({ name }) => /pa(?:id|yment)|zahlung/i.test(name)),
    );
  const days = open.free.filter(
    (each) => each.shape.holdsDates || (mentions(each.name, 'date', 'otherDate') && holdsDays(each)),
  );
  const own = days.filter(({ name }) => !qualifierWords('notDate').isPartOf(name));
  const dated = own.length > 0 ? own : days;
  const fullest = dated.filter(({ shape }) =>
    dated.every((other) => other.shape.filled.length <= shape.filled.length),
  );
  const [byWords] = (['date', 'otherDate'] as const).flatMap((role) =>
    [...fullest, ...dated].filter(({ name }) => isNamed(name, role)),
  );
  if (byWords) return open.take(byWords, 'paymentDate');
  const [unfit] = open.namedFor('paymentDate').filter(({ rank }) => rank > ranks.fallback);
  if (unfit) return open.keep(unfit, 'paymentDate');
  // An export gives the day of the booking or the sale first, and then those on which it was settled.
  const [first, second] = fullest;
  if (first && second && !isStatement)
    open.warnings.push(
      `Of several dates, ${describeColumn(open.columns.headers, first.column)} was taken as the day of payment. If that is wrong, undo the job and pass the option map, like "${optionName(open.columns.headers, second.column)}=paymentDate".`,
    );
  if (first) return open.take(first, 'paymentDate');
  const stamps = open.free.filter(({ shape }) => shape.holdsUnixTimes);
  open.ask(
    'paymentDate',
    stamps.map(({ column }) => ({ column })),
  );
}

/** A currency column that is filled just where another figure is belongs to that figure. */
function servesOtherFigure(open: OpenColumns, { name, shape }: Column): boolean {
  const figures = open.free.filter((each) => each.shape.holdsAmounts);
  if (namesForeign(name)) return figures.length > 0 || shape.filled.length < shape.cells.length;
  const isSparse = shape.filled.length < shape.cells.length;
  return (
    isSparse && figures.some((each) => each.shape.cells.every((cell, row) => !cell === !shape.cells[row]))
  );
}

/** While the amount is in doubt, each column on offer brings its own currency along. */
function takePairedCurrency(open: OpenColumns): boolean {
  const amount = open.columnFor('amount');
  const offers = open.doubts.find(({ field }) => field === 'amount')?.offers ?? [];
  for (const offer of offers)
    offer.currency = currencyPairedWith(open, open.all[offer.column] as Column)?.column;
  const paired = amount && currencyPairedWith(open, amount);
  if (paired) open.take(paired, 'currency');
  return paired !== undefined;
}

function chooseCurrency(open: OpenColumns): void {
  const amount = open.columnFor('amount');
  if (open.columnFor('currency')) return;
  if (takePairedCurrency(open)) return;
  const inHeader = currencyInName(amount?.name ?? '') !== undefined;
  const found = (): Column[] => {
    const codes = open.free.filter((each) => each.shape.holdsCurrencies && !servesOtherFigure(open, each));
    const named = codes.filter(({ name }) => isNamed(name, 'currency'));
    return inHeader ? [] : named.length > 0 ? named : codes;
  };
  const all = withoutEmpty(surest(open, 'currency'));
  const named = all.some(({ shape }) => shape.holdsCurrencies)
    ? all.filter(({ shape }) => !shape.holdsCents)
    : all;
  const [column] = named;
  if (column && amount && isOfOtherAmount(open, column, amount)) return open.dismiss(column);
  const rivals = named.length > 0 ? named : found();
  const beside = [1, -1].flatMap((step) =>
    rivals.filter(({ column }) => column === (amount?.column ?? -9) + step),
  );
  open.takeFirst(
    rivals,
    'currency',
    beside.find(({ name }) => isNamed(name, 'currency')),
  );
}

function offerPayers(open: OpenColumns): void {
  const texts = open.free.filter(
    ({ name, shape }) =>
      (!shape.isEmpty || open.head.rows.length === 0) &&
      !shape.holdsDates &&
      !shape.holdsCents &&
      !shape.holdsCurrencies &&
      !holdsStructures({ shape }) &&
      !namesStatus(name) &&
      !namesType(name) &&
      !shape.distinct.some((cell) => valueWords('method').is(cell)),
  );
  const isParty = ({ name }: Column): boolean =>
    (qualifierWords('party').isPartOf(name) || mentions(name, 'payer', 'customer', 'counterparty')) &&
    !qualifierWords('notParty').standsIn(name.replace(/\d/g, ''));
  const likelihood = (each: Column): number =>
    (isParty(each) ? 4 : 0) + (each.shape.holdsText ? 2 : 0) + (each.shape.distinct.length > 1 ? 1 : 0);
  const offers = texts
    .filter((each) => each.shape.holdsText || isParty(each))
    .sort((a, b) => likelihood(b) - likelihood(a))
    .slice(0, maxOffers);
  const [best] = offers;
  const isPayers = ({ name, shape }: Column): boolean =>
    mentions(name, 'payer', 'customer') &&
    shape.filled.length === shape.cells.length &&
    shape.holdsText &&
    /name|nom|naam|navn|mail/i.test(name);
  const isExport =
    open.isGuessed('amount') || open.isGuessed('paymentDate') || open.all.length > 2 * maxOffers;
  const paid = open.columnFor('amount')?.shape.numbers ?? [];
  // In an export, the likeliest party is the payer if every row with money has one and they differ.
  const isEvident = (each: Column): boolean =>
    (isExport || /mail/i.test(each.name)) &&
    each === best &&
    each.shape.holdsText &&
    (mentions(each.name, 'payer', 'customer') ||
      (each.shape.cells.every((cell, row) => cell || paid[row] === 0) && each.shape.distinct.length > 1));
  const parties = offers.filter(isParty);
  const sure = parties.find(isPayers) ?? parties.find(isEvident);
  if (sure && open.request.options.createMissing) return open.take(sure, 'payerId');
  // A provider's or a till's report may name nobody, and there is then nothing to choose from.
  const isReport =
    open.all.some(
      ({ name, shape }) => (mentions(name, 'fee', 'net') || isNamed(name, 'quantity')) && shape.holdsNumbers,
    ) || isExport;
  // A party that never changes is the holder.
  const mayPay = (each: Column): boolean =>
    isParty(each) && (each.shape.distinct.length > 1 || each.shape.filled.length < 3);
  if (
    isReport &&
    open.request.options.createMissing &&
    open.columnFor('amount') &&
    !texts.some(mayPay) &&
    (open.all.length > maxOffers ||
      offers.every(({ name }) => isNamed(name, 'description', 'item', 'document')))
  ) {
    open.namesNobody = true;
    return;
  }
  open.ask(
    'payerId',
    offers.map((each) => ({
      column: each.column,
      fits: each === best && mayPay(each) && !each.shape.holdsNumbers,
    })),
  );
}

/** The columns that the words give for the payer, the surest kind of word first. */
function payersByWords(open: OpenColumns, isStatement: boolean): Column[] {
  const { defaultPayer, createMissing } = open.request.options;
  // Payers that the business lacks would fail rows that the caller has provided for.
  if (defaultPayer && !createMissing) return [];
  const isFit = ({ shape }: Column): boolean => !shape.isEmpty && !shape.holdsDates && !shape.holdsCents;
  // On a statement, a name that never changes is the holder's own.
  const varies = ({ shape }: Column): boolean =>
    !isStatement || shape.distinct.length > 1 || shape.filled.length < 3;
  const customers = [...surest(open, 'customerId'), ...open.freeNamed('customer')];
  const tiers = [
    open.freeNamed('payer').filter(({ shape }) => shape.holdsText),
    isStatement ? open.freeNamed('counterparty').filter(({ shape }) => shape.holdsText) : [],
    ...(defaultPayer
      ? []
      : [
          customers.filter(isFit).slice(0, 1),
          open.freeNamed('name').filter((each) => each.shape.holdsText && varies(each)),
        ]),
  ];
  return tiers.map((tier) => tier.filter(isFit)).find((tier) => tier.length > 0) ?? [];
}

function choosePayer(open: OpenColumns, hasUnnamed: boolean, isStatement: boolean, heading?: number): void {
  const { defaultPayer, onExisting } = open.request.options;
  chooseNestedPayer(open);
  if (open.columnFor('payerId')) return;
  const named = withoutEmpty(surest(open, 'payerId'));
  if (named.length > 0) return open.takeFirst(named, 'payerId');
  if (onExisting || open.columnFor('formId') || open.namedFor('formId').length > 0) return;
  const [first, last] = (['firstName', 'lastName'] as const).map((role) =>
    open.free.find(({ name }) => namesPartOfName(name, role)),
  );
  const found = payersByWords(open, isStatement);
  const [payer] = found;
  if (payer) {
    const isCustomer = surest(open, 'customerId')[0] === payer;
    open.takeFirst(isStatement ? [payer] : found, 'payerId');
    if (isCustomer) open.take(payer, 'customerId');
    // A company's name is empty where a person pays.
    const isPatchy = found.length === 1 && payer.shape.filled.length < payer.shape.cells.length;
    if (isPatchy && first && last && !defaultPayer)
      for (const part of [first, last]) open.take(part, 'payerId');
  } else if (first && last && !defaultPayer) {
    for (const part of [first, last]) open.take(part, 'payerId');
  } else if (heading !== undefined && !(defaultPayer && !open.request.options.createMissing)) {
    open.take({ column: heading }, 'payerId');
  } else if (!defaultPayer && !hasUnnamed && !isStatement) offerPayers(open);
}

/** Of two columns for an externalId, one whose cells repeat would cost payments. */
function chooseKey(open: OpenColumns): void {
  const named = surest(open, 'externalId');
  if (named.length < 2 || open.columns.origin === 'json') return;
  const unique = named.find(({ shape }) => shape.isUnique);
  if (unique) open.take(unique, 'externalId');
  else for (const column of named) open.dismiss(column);
}

/** A file that took evidence to read has its texts under other names too. */
function chooseTexts(open: OpenColumns, isStatement: boolean): void {
  for (const field of ['description', 'reference'] as const) {
    if (open.columnFor(field) || open.namedFor(field).length > 0) continue;
    const texts = open.free.filter((each) => each.shape.holdsText && !holdsStructures(each));
    const length = ({ shape }: Column): number => shape.distinct.join('').length;
    const named = texts.filter(({ name }) => isNamed(name, field));
    const guessed =
      field === 'description' && isStatement
        ? texts.filter(({ name }) => name === '' || !namesType(name))
        : [];
    const [longest] = (named.length > 0 ? named : guessed).sort((a, b) => length(b) - length(a));
    if (longest && (named.length > 0 || longest.shape.distinct.some((cell) => cell.includes(' '))))
      open.take(longest, field);
  }
}

/** What the plan knows of a table before it chooses. */
export interface Known {
  profile: Profile | undefined;
  /** The column in which payers stand as headings above their rows. */
  heading?: number;
}

/** Returns whether the file is a statement. */
export function choosePaymentColumns(open: OpenColumns, known: Known): boolean {
  chooseAmount(open);
  const isStatement = known.profile?.hasMoneyOut ?? looksLikeStatement(open);
  chooseDate(open, isStatement);
  chooseCurrency(open);
  offerPriceWithParts(open);
  choosePayer(open, known.profile?.options?.defaultPayer !== undefined, isStatement, known.heading);
  chooseKey(open);
  const needed = specs.payments.fields.filter(
    ({ required, name }) => required && syntaxOf(name) !== 'currency',
  );
  const tookEvidence = needed.some(({ name }) => open.isGuessed(name));
  if (tookEvidence && !known.profile) chooseTexts(open, isStatement);
  return isStatement;
}
