import { type Fault, invalid } from '../../../domain/errors.js';
import type { Cell } from '../../contract.js';
import { quoteColumn } from '../plan/columns/column-names.js';
import type { Binding, TableLayout } from '../table-layout.js';

export interface SurestCells {
  cells: Cell[];
  fault?: Fault;
}

/**
 * JSON forms may spell one field in several ways. Returns a function that leaves each form its surest key for each
 * field, or undefined where no field has two keys.
 */
export function rivalKeyResolver({
  bindings,
  headers,
}: TableLayout): ((cells: Cell[]) => SurestCells) | undefined {
  const groups = [...new Set(bindings.map(({ target }) => target))]
    .map((target) => bindings.filter((binding) => binding.target === target).sort((a, b) => b.rank - a.rank))
    .filter((group) => group.length > 1 && group[0]?.target !== 'creditCardCode')
    // Keys that are mapped to one field have their order.
    .filter((group) => group[0]?.place === undefined);
  if (groups.length === 0) return undefined;
  const nameOf = ({ column }: Binding): string => quoteColumn(headers[column] ?? '');

  return (given) => {
    const surest: SurestCells = { cells: [...given] };
    for (const group of groups) {
      const [best, ...rest] = group.filter(({ column }) => (given[column] ?? null) !== null);
      for (const { column } of rest) surest.cells[column] = null;
      if (!best || rest[0]?.rank !== best.rank) continue;
      const message = `The keys ${nameOf(best)} and ${nameOf(rest[0])} could each be ${best.target}. Keep one, or set map.`;
      surest.fault ??= invalid(best.target, message);
    }
    return surest;
  };
}
