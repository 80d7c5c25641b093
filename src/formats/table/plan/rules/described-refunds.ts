import { columnOf, type RowRule } from '../../table-layout.js';
import { valueWords } from '../../vocabulary.js';
import type { Settling } from '../settling.js';
import { typeSense } from './value-words.js';

/** A provider's report with no column of types says in its text which of the money that goes out is a refund. */
export function ruleForDescribedRefunds(settling: Settling): RowRule | undefined {
  const { layout, request } = settling;
  const [amount, column] = ['amount', 'description'].map((target) => columnOf(layout.bindings, target));
  if (amount === undefined || column === undefined || request.options.negatives) return undefined;
  const rows = settling.sample('texts');
  const { numbers } = rows.shape(amount);
  const starts = rows.shape(column).cells.flatMap((cell, row) => {
    const [word = ''] = /^\p{L}+/u.exec(cell) ?? [];
    const isRefund = valueWords('refund').is(word) && typeSense(cell) === 'refund';
    return isRefund && (numbers[row] ?? 0) < 0 ? `${word}*` : [];
  });
  return starts.length > 0
    ? { column, values: { reversal: [...new Set(starts)], payment: ['*'] } }
    : undefined;
}
