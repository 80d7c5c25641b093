import { qualifierWords } from '../../vocabulary.js';
import { isNamed, mentions } from './column-roles.js';
import { grossBehind } from './derived-amounts.js';
import { feesIn, figuresBeside, isSameSum, numbersOf, sumIn } from './figures.js';
import type { Column, Offer, OpenColumns } from './open-columns.js';

// A price is not always what the payer paid: a discount comes off it, and tax and shipping go on top.

/** The discount that a net figure shows to have come off this price, along with the fees. */
function provenDiscount(open: OpenColumns, price: Column, figures: Column[]): Column | undefined {
  const fees = feesIn(open).map(numbersOf);
  const prices = numbersOf(price);
  return figures.find((discount) => {
    if (fees.length === 0 || !qualifierWords('discount').isPartOf(discount.name)) return false;
    const offs = numbersOf(discount);
    const isLeft = (net: number, row: number): boolean =>
      isSameSum((prices[row] ?? 0) - Math.abs(offs[row] ?? 0) - Math.abs(sumIn(fees, row)), net);
    return figures.some((net) => numbersOf(net).every((each, row) => !offs[row] || isLeft(each, row)));
  });
}

/** With no total and no fees beside a price, nothing else holds what was paid on top of it. */
function paidOnTop(price: Column, figures: Column[]): Column[] {
  const hasWhole = figures.some(
    ({ name }) => isNamed(name, 'gross', 'amount') || mentions(name, 'net', 'fee'),
  );
  if (hasWhole || !qualifierWords('price').isPartOf(price.name)) return [];
  return figures.filter(({ name, shape }) => shape.holdsCents && qualifierWords('onTop').standsIn(name));
}

/** A total that is above the price although fees have come off it holds the tax too. With the fees put back, it is what was paid. */
function totalBeforeFees(open: OpenColumns, price: Column, offers: Offer[]): Offer | undefined {
  const fees = feesIn(open);
  const [taken, prices] = [fees.map(numbersOf), numbersOf(price)];
  const total = offers.find(({ column }) => {
    const net = open.all[column] as Column;
    const isAbove = (sum: number, row: number): boolean =>
      sumIn(taken, row) < 0 && (prices[row] ?? 0) > 0 && sum > (prices[row] ?? 0);
    return numbersOf(net).some(isAbove) && grossBehind(open, net) === price;
  });
  return total && { ...total, parts: fees.map(({ column }) => ({ column, isTakenOff: true })), fits: false };
}

/** Where the amount is asked for, also offers its likeliest column with its parts. The gross stays the first answer. */
export function offerPriceWithParts(open: OpenColumns): void {
  const doubt = open.doubts.find(({ field }) => field === 'amount');
  const likeliest = doubt?.offers.find(({ fits }) => fits) ?? doubt?.offers[0];
  if (!doubt || !likeliest || likeliest.moneyOut !== undefined) return;
  const price = open.all[likeliest.column] as Column;
  const beforeFees = totalBeforeFees(open, price, doubt.offers);
  if (beforeFees) {
    likeliest.fits = false;
    doubt.whole = { offer: beforeFees, place: 0 };
    return;
  }
  const figures = figuresBeside(open, price);
  const discount = provenDiscount(open, price, figures);
  const parts = discount
    ? [{ column: discount.column, isTakenOff: discount.shape.negatives === 0 }]
    : paidOnTop(price, figures).map(({ column }) => ({ column, isTakenOff: false }));
  if (parts.length > 0)
    doubt.whole = { offer: { ...likeliest, parts, fits: false }, place: discount ? 1 : 0 };
}
