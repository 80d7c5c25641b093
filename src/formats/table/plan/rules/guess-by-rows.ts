import type { ValueMeaning } from '../../../../domain/profiles.js';
import type { ValueCount } from '../../survey/value-counts.js';
import { columnOf } from '../../table-layout.js';
import { valueKey, valueWords } from '../../vocabulary.js';
import { isNamed } from '../columns/column-roles.js';
import type { Settling } from '../settling.js';
import { goesOut } from './judge-values.js';

const leastTellingCells = 6;

/** What the other cells of its rows suggest that a value means, for the first answer to a question. */
export function guessByRows(
  { layout, head }: Settling,
  column: number,
  value: ValueCount,
): ValueMeaning | undefined {
  const rows = head
    .shape(column)
    .cells.flatMap((cell, row) => (valueKey(cell) === valueKey(value.text) ? row : []));
  const others = layout.headers.flatMap((name, at) => (at === column ? [] : { name, shape: head.shape(at) }));
  const texts = others.filter(({ name }) => isNamed(name, 'description'));
  if (rows.length === 0) return undefined;
  if (goesOut(value)) {
    const saysRefund = (cell = ''): boolean =>
      valueWords('refund').standsIn(cell) && !valueWords('unsureOther').standsIn(cell);
    return texts.some(({ shape }) => rows.every((row) => saysRefund(shape.cells[row])))
      ? 'refund'
      : undefined;
  }
  // Money from "Credit card" or "Bank transfer" is the holder's own.
  const payers = head.shape(columnOf(layout.bindings, 'payerId') ?? -1).cells;
  if (rows.every((row) => valueWords('method').is(payers[row] ?? ''))) return 'skip';
  // A day of payment that only some rows have shows which were paid.
  const paidOn = others.find(
    ({ name, shape }) =>
      valueWords('received').standsIn(name) &&
      /paid|pay|zahl/i.test(name) &&
      shape.holdsDates &&
      shape.filled.length < shape.cells.length,
  );
  if (paidOn) return rows.every((row) => paidOn.shape.cells[row]) ? 'payment' : 'skip';
  if (
    texts.some(
      ({ shape }) =>
        rows.filter((row) => valueWords('payment').is(shape.cells[row] ?? '')).length > rows.length / 2,
    )
  )
    return 'payment';
  // A payout or a balance has little to say, beside a payment with its payer, order and fees.
  const filledIn = (row: number): number => others.filter(({ shape }) => shape.cells[row]).length;
  const fullest = Math.max(...head.rows.map((_cells, row) => filledIn(row)));
  if (fullest >= leastTellingCells && rows.every((row) => filledIn(row) <= fullest / 2)) return 'skip';
  const listsOrders = layout.headers.some((name) => /\border|order_|bestell/i.test(name));
  return listsOrders && valueWords('paidOrder').standsIn(value.text) ? 'payment' : undefined;
}
