import { decimalsOf } from '../../../domain/money.js';
import type { Answer } from '../../../domain/questions.js';
import { listOf, quote } from '../../../domain/text.js';
import { type DecimalMark, parseAmount } from '../../cells/amount-text.js';
import { currencySign } from '../../cells/currency-signs.js';
import { type DateOrder, parseDate, withYear } from '../../cells/date-text.js';
import { AmountEvidence } from '../survey/amount-evidence.js';
import { DateEvidence, orderInNames } from '../survey/date-evidence.js';
import { Unsettled } from '../survey/spelling-votes.js';
import { columnsOf, columnsWith } from '../table-layout.js';
import { likelyOrder } from './likely-order.js';
import type { Settling } from './settling.js';

// The decimal mark and the order of day and month. The cells of the used columns decide; where they are silent, the
// other columns may, and then the profile.

const orderNames = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

/** The currencies that the first rows are in. */
export function currenciesOf({ layout, head, survey, request }: Settling): string[] {
  const cells = columnsOf(layout.bindings, 'currency').flatMap((column) => head.shape(column).distinct);
  const signs = [...cells, ...layout.bindings.flatMap(({ currency }) => currency ?? [])].map(currencySign);
  const named = [...signs, survey.amounts.sign].flatMap((sign) => sign?.names ?? []);
  return named.length > 0 ? named : [layout.titleCurrency ?? request.defaultCurrency ?? []].flat();
}

/** The mark under which a cell like 4.000 is a whole number. */
function markOfThousands(cell: string): DecimalMark {
  return parseAmount(cell)?.point?.includes('.') ? 'comma' : 'point';
}

function markElsewhere(settling: Settling, doubt: Unsettled<DecimalMark>): DecimalMark | undefined {
  const { layout, head } = settling;
  const currencies = currenciesOf(settling);
  if (currencies.length > 0 && currencies.every((code) => decimalsOf(code) === 0))
    return markOfThousands(doubt.cell);
  const others = new AmountEvidence(layout.origin);
  for (const column of layout.origin === 'text' ? settling.unread : []) {
    if (head.shape(column).holdsCents)
      for (const cell of head.shape(column).filled) others.observe(cell, 0, false);
  }
  const mark = others.settle(false);
  return typeof mark === 'string' ? mark : layout.profile?.options?.decimal;
}

function orderElsewhere(settling: Settling): DateOrder | undefined {
  const { layout, head } = settling;
  const others = new DateEvidence();
  const columns = [...layout.headers.keys()].filter((column) => head.shape(column).holdsDates);
  const inTitles = head.titles.flatMap((title) => title.match(/\b\d\d?[-/]\d\d?[-/]\d{4}\b/g) ?? []);
  for (const cell of [...columns.flatMap((column) => head.shape(column).filled), ...inTitles])
    if (!cell.includes('.')) others.observe(cell, 0);
  const order = others.settle(false);
  return typeof order === 'string' ? order : layout.profile?.options?.dateOrder;
}

function decimalAnswers(settling: Settling, { cell, isConflict }: Unsettled<DecimalMark>): Answer[] {
  const amount = parseAmount(cell);
  const hasThousandths = currenciesOf(settling).some((code) => (decimalsOf(code) ?? 0) > 2);
  return (['point', 'comma'] as const).map((decimal) => ({
    label: `A ${decimal}: ${quote(cell)} is ${amount?.[decimal] ?? 'mistyped'}`,
    options: { decimal },
    ...(!isConflict && !hasThousandths && decimal === markOfThousands(cell) && { recommended: true }),
  }));
}

function orderAnswers(settling: Settling, { cell, choices, isConflict }: Unsettled<DateOrder>): Answer[] {
  const dated = withYear(cell);
  const date = parseDate(dated ?? cell);
  const likely = likelyOrder(settling, currenciesOf(settling))?.order;
  const spell = (iso: string): string =>
    new Date(iso.slice(0, 10)).toLocaleDateString('en-GB', {
      day: 'numeric',
      month: 'long',
      year: dated ? undefined : 'numeric',
      timeZone: 'UTC',
    });
  return choices.map((dateOrder) => ({
    label: `${orderNames[dateOrder]}: ${quote(cell)} is ${date[dateOrder] ? spell(date[dateOrder]) : 'mistyped'}`,
    options: { dateOrder },
    ...(!isConflict && choices.length === 2 && dateOrder === likely && { recommended: true }),
  }));
}

/** The order changes no total, so an export whose other signs agree on one need not ask. */
function orderOfExport(settling: Settling, doubt: Unsettled<DateOrder>): DateOrder | undefined {
  const likely = likelyOrder(settling, currenciesOf(settling));
  if (doubt.isConflict || !likely?.fits) return undefined;
  settling.warnings.push(
    `Dates like ${quote(doubt.cell)} were read ${orderNames[likely.order].toLowerCase()}, which fits ${listOf(likely.fits)}. If that is wrong, undo the job and set dateOrder.`,
  );
  return likely.order;
}

function settleDecimal(settling: Settling, evidence: AmountEvidence): DecimalMark | undefined {
  const mark = evidence.settle(settling.layout.origin === 'json');
  if (!(mark instanceof Unsettled)) return mark;
  const found = mark.isConflict ? undefined : markElsewhere(settling, mark);
  if (found || settling.doubts.some(({ option }) => option === 'decimal')) return found;
  settling.doubts.push({
    option: 'decimal',
    message: `${mark.problem}. Set decimal to point or comma.`,
    question: { text: `${mark.problem}. Which is it?`, answers: decimalAnswers(settling, mark) },
  });
  return undefined;
}

function settleOrder(settling: Settling, evidence: DateEvidence, columns: number[]): DateOrder | undefined {
  const { headers, origin } = settling.layout;
  const named = orderInNames(columns.map((column) => headers[column] ?? ''));
  let order = evidence.settle(origin === 'json', named);
  if (order instanceof Unsettled && !order.isConflict)
    order = evidence.settle(origin === 'json', orderElsewhere(settling));
  if (order instanceof Unsettled && order.choices.length === 2)
    order = orderOfExport(settling, order) ?? order;
  if (!(order instanceof Unsettled)) return order;
  if (settling.doubts.some(({ option }) => option === 'dateOrder')) return undefined;
  settling.doubts.push({
    option: 'dateOrder',
    message: `${order.problem}. Set dateOrder to ${order.choices.join(' or ')}.`,
    question: { text: `${order.problem}. Which comes first?`, answers: orderAnswers(settling, order) },
  });
  return undefined;
}

/** `inDoubt` are the fields whose column is being asked about: each column on offer must be readable once it is chosen. */
export function settleSpelling(settling: Settling, inDoubt: string[]): void {
  const { layout, survey } = settling;
  const { decimal, dateOrder } = settling.request.options;
  layout.decimal = decimal ?? settleDecimal(settling, survey.amounts);
  layout.dateOrder = dateOrder ?? settleOrder(settling, survey.dates, columnsWith(layout.bindings, 'date'));
  if (!decimal && inDoubt.includes('amount'))
    for (const [, each] of survey.offeredAmounts) settleDecimal(settling, each);
  if (!dateOrder && inDoubt.includes('paymentDate'))
    for (const [column, each] of survey.offeredDates) settleOrder(settling, each, [column]);
}
