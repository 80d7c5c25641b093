import { columnOf, type RowRule } from '../../table-layout.js';
import { isNamed } from '../columns/column-roles.js';
import type { Settling } from '../settling.js';

/** Where a provider names who received each payment, that is the holder, whose own money is no payment. */
export function ruleForOwnTransfers({ layout, head, survey }: Settling): RowRule | undefined {
  const payer = columnOf(layout.bindings, 'payerId');
  const holder = layout.headers.findIndex((name) => isNamed(name, 'holder'));
  if (!layout.profile?.builtIn || payer === undefined || holder < 0) return undefined;
  const names = head
    .shape(holder)
    .cells.filter((cell, row) => cell && !survey.known.judge(head.rows[row] ?? []));
  const skip = [...new Set(names)];
  return skip.length > 0 ? { column: payer, values: { skip, payment: ['*'] } } : undefined;
}
