import { maskAccountsIn } from '../../domain/accounts.js';
import type { JobOptions } from '../../domain/options.js';
import type { Column } from '../../domain/preview.js';
import { memberHeader } from '../bank/entry-rows.js';
import type { Layout } from '../contract.js';
import { optionName } from '../table/plan/columns/column-map.js';
import { toldRules } from '../table/rows/told-rules.js';
import { isTable, type TableLayout } from '../table/table-layout.js';
import { resultHeaders } from './csv-writer.js';

/** A column goes by its place if its name is an account number, or is that of a field which other columns fill too. */
function keyOf({ headers, bindings }: TableLayout, column: number): string {
  const key = optionName(headers, column);
  const isTaken = bindings.some((binding) => binding.target === key && binding.column !== column);
  return maskAccountsIn(key) === key && !isTaken ? key : `#${column + 1}`;
}

export function describeColumns(layout: Layout, options: JobOptions): Column[] {
  const names = resultHeaders(layout);
  if (!isTable(layout))
    return names.map((name) => ({
      name,
      key: name,
      field: name === memberHeader ? null : name,
      decides: false,
    }));
  const rules = [...(layout.rules ?? []), ...toldRules(layout.headers, options)];
  return names.map((name, column) => ({
    name,
    key: keyOf(layout, column),
    field: layout.bindings.find((binding) => binding.column === column)?.target ?? null,
    decides: rules.some((rule) => rule.column === column),
  }));
}
