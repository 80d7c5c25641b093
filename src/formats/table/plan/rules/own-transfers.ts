import { columnOf, type RowRule } from '../../table-layout.js';
import { isNamed } from '../columns/column-roles.js';
import type { Settling } from '../settling.js';

/** Where a provider names who received each payment, that is the holder, whose own money is no payment. */
export function ruleForOwnTransfers(settling: Settling): RowRule | undefined {
  const { layout, survey } = settling;
  const payer = columnOf(layout.bindings, 'payerId');
  const holder = layout.headers.findIndex((name) => isNamed(name, 'holder'));
  if (!layout.profile?.builtIn || payer === undefined || holder < 0) return undefined;
  const sample = settling.sample('holders');
  const names = sample
    .shape(holder)
    .cells.filter((cell, row) => cell && !survey.known.judge(sample.rows[row] ?? []));
  const skip = [...new Set(names)];
  return skip.length > 0 ? { column: payer, values: { skip, payment: ['*'] } } : undefined;
}
