import { currencySign } from '../../../cells/currency-signs.js';
import { plainWords, qualifierWords } from '../../vocabulary.js';
import { currencyInName } from './column-names.js';
import { isNamed, isOtherFigure, mentions, namesGross, namesReceived } from './column-roles.js';
import { feesIn, figuresBeside, isSameSum, numbersOf, sumIn } from './figures.js';
import type { Column, OpenColumns } from './open-columns.js';

// A column can be called the amount and yet be worked out from what was paid: less its fees, or in another currency.

/** The column of which this amount is what is left after fees, by the sums of the first rows. */
export function grossBehind(open: OpenColumns, amount: Column): Column | undefined {
  if (namesGross(amount.name) || namesReceived(amount.name) || isNamed(amount.name, 'amount'))
    return undefined;
  const figures = figuresBeside(open, amount);
  const fees = feesIn(open)
    .filter((each) => each !== amount)
    .map(numbersOf);
  // Among sums with cents, a column of whole numbers is a count or a code.
  const isMoney = ({ name, shape }: Column): boolean =>
    amount.shape.holdsCents ? shape.holdsCents : !isNamed(name, 'quantity', 'document', 'id');
  const parts = figures
    .filter((each) => isMoney(each) && !mentions(each.name, 'net', 'balance'))
    .map(numbersOf);
  const net = numbersOf(amount);
  const rows = [...net.keys()].filter((row) => (net[row] ?? 0) > 0 && sumIn(fees, row) !== 0);
  const isNet = (row: number, sum: number): boolean => isSameSum(sum, net[row] ?? 0);
  return figures.find((each) => {
    const gross = numbersOf(each);
    const isAbove = (row: number): boolean => (gross[row] ?? 0) > (net[row] ?? 0);
    // A price before tax can be less than what is left after the fees.
    const isMainPart = (row: number): boolean =>
      sumIn(fees, row) < 0 && parts.every((part) => (part[row] ?? 0) <= (gross[row] ?? 0));
    const fits = (row: number): boolean =>
      (isAbove(row) && isNet(row, (gross[row] ?? 0) - Math.abs(sumIn(fees, row)))) ||
      ((isAbove(row) || isMainPart(row)) && isMoney(each) && isNet(row, sumIn(parts, row)));
    return !isOtherFigure(each.name) && rows.filter(fits).length > rows.length / 2;
  });
}

/** The rival that each of the others and the fees add up to. Beside an ordinary "Amount" it must be called the gross. */
export function provenGross(open: OpenColumns, rivals: Column[]): Column | undefined {
  const fees = feesIn(open).map(numbersOf);
  // A total of fees may stand beside its parts.
  const deductions = [fees, ...fees.map((fee) => [fee])];
  const isLessFees = (other: Column, gross: number[]): boolean => {
    const net = numbersOf(other);
    const rows = [...gross.keys()].filter((row) => gross[row] !== net[row]);
    const addsUp = (taken: number[][], row: number): boolean =>
      isSameSum(Math.abs(gross[row] ?? 0) - Math.abs(net[row] ?? 0), Math.abs(sumIn(taken, row)));
    return (
      !namesReceived(other.name) &&
      rows.length > 0 &&
      deductions.some((taken) => rows.every((row) => addsUp(taken, row)))
    );
  };
  const needsName = open.namedFor('amount').length > 0;
  return rivals.find(
    (each) =>
      rivals.length > 1 &&
      (!needsName || namesGross(each.name)) &&
      rivals.every((other) => other === each || isLessFees(other, numbersOf(each))),
  );
}

/** The one column of codes that is named after this amount, as "Buyer currency" is after "Buyer amount". */
export function currencyPairedWith(open: OpenColumns, amount: Column): Column | undefined {
  const own = plainWords(amount.name).split(' ');
  const [paired, other] = open.free.filter(({ name, shape }) => {
    const words = plainWords(name)
      .split(' ')
      .filter((word) => word !== 'code' && !isNamed(word, 'currency'));
    return (
      shape.holdsCurrencies &&
      shape.filled.length >= amount.shape.numbers.filter(Boolean).length &&
      words.length > 0 &&
      words.every((word) => own.includes(word))
    );
  });
  return other ? undefined : paired;
}

/** No payer paid an amount with six decimals. If another stands beside its own currency, takes those two. */
export function takeUnconverted(open: OpenColumns, amount: Column): boolean {
  if (!amount.shape.filled.some((cell) => /\d[.,]\d{3}\d*[1-9]0*$/.test(cell))) return false;
  for (const paid of figuresBeside(open, amount).filter(
    ({ name }) => mentions(name, 'amount') && !mentions(name, 'fee', 'net'),
  )) {
    const currency = currencyPairedWith(open, paid);
    if (!currency) continue;
    open.take(paid, 'amount');
    open.take(currency, 'currency');
    return true;
  }
  return false;
}

/** Where the amount's header names one currency, a column that names others belongs to a second amount. */
export function isOfOtherAmount(open: OpenColumns, currency: Column, amount: Column): boolean {
  const own = currencySign(currencyInName(amount.name) ?? '')?.names;
  return (
    own !== undefined &&
    currency.shape.distinct.some((cell) => cell.toUpperCase() !== own) &&
    figuresBeside(open, amount).some(
      ({ name }) => mentions(name, 'amount') && currencyInName(name) === undefined,
    )
  );
}

/** The rival that is another with its tax and shipping, and so all that the payer paid. */
export function totalAmong(open: OpenColumns, rivals: Column[]): Column[] {
  return rivals.filter((total) => {
    const onTop = figuresBeside(open, total).filter(({ name }) => qualifierWords('onTop').standsIn(name));
    const isMadeOf = (price: Column): boolean => {
      const parts = [price, ...onTop].map(numbersOf);
      return numbersOf(total).every((sum, row) => isSameSum(sum, sumIn(parts, row)));
    };
    return onTop.length > 0 && rivals.some(isMadeOf);
  });
}
