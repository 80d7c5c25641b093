import { PaybatchError } from '../../../domain/errors.js';
import type { JobOptions } from '../../../domain/options.js';
import { normalizeName, quote } from '../../../domain/text.js';
import { columnsNamed, listColumns } from '../plan/columns/column-map.js';
import { valueKey } from '../vocabulary.js';

export const ruleOptions = ['only', 'skip', 'refund'] as const;

/** As the value of `only` or `skip`, it stands for every cell. */
export const anyCell = '<any>';

type RuleOption = (typeof ruleOptions)[number];

/** What the options `only`, `skip` and `refund` say of one column: for each, its values by their keys. */
export type ToldRule = { column: number } & Record<RuleOption, Map<string, string>>;

/** A column's name and a value may each hold "=", so every place is tried. */
export function splitRule(entry: string, headers: string[]): { columns: number[]; value: string } {
  for (let cut = entry.indexOf('='); cut > 0; cut = entry.indexOf('=', cut + 1)) {
    const columns = columnsNamed(headers, normalizeName(entry.slice(0, cut)));
    if (columns.length > 0) return { columns, value: entry.slice(cut + 1) };
  }
  return { columns: [], value: '' };
}

/** A rule on a column that is not there would leave out every row or none. */
export function checkToldRules(headers: string[], options: JobOptions): void {
  for (const option of ruleOptions) {
    for (const entry of options[option] ?? []) {
      const { columns } = splitRule(entry, headers);
      if (columns.length === 1) continue;
      const problem =
        columns.length === 0
          ? `names no column of the file. The columns are ${listColumns(headers)}`
          : `names several columns. Name one by its place, like #${(columns[0] ?? 0) + 1}`;
      throw new PaybatchError('INVALID_ARGUMENT', `The option ${option} ${quote(entry)} ${problem}.`, {
        field: option,
      });
    }
  }
}

export function toldRules(headers: string[], options: JobOptions): ToldRule[] {
  const rules = new Map<number, ToldRule>();
  for (const option of ruleOptions) {
    for (const entry of options[option] ?? []) {
      const { columns, value } = splitRule(entry, headers);
      const [column] = columns;
      if (column === undefined) continue;
      const rule = rules.get(column) ?? { column, only: new Map(), skip: new Map(), refund: new Map() };
      rule[option].set(valueKey(value), value);
      rules.set(column, rule);
    }
  }
  return [...rules.values()];
}
