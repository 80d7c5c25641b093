import type { RepairedCell } from '../../domain/history/entries.js';
import { normalizeName } from '../../domain/text.js';
import { memberHeader } from '../bank/entry-rows.js';
import type { Layout, Row } from '../contract.js';
import { isAccountName, isSecurityCodeName } from '../table/plan/columns/column-names.js';
import { columnsNamed } from '../table/plan/columns/column-map.js';
import { textOf } from '../table/rows/cell-values.js';
import { cellReader } from '../table/rows/field-cells.js';
import { type Binding, bindingsOf, isFilled, isTable, syntaxOf } from '../table/table-layout.js';

/** A bank entry's id is all that keeps an overlapping statement from doubling it. */
const fixedBankCells = ['externalId', memberHeader];

/** A row whose cells may be in the wrong columns. */
export function isBroken({ fault }: Row): boolean {
  return fault?.field === null;
}

/** Reads and changes the cells of one layout's rows, by the name of a field or of a column. */
export class RepairCells {
  private readonly found = new Map<string, Binding[]>();

  constructor(private readonly layout: Layout) {}

  private search(name: string): Binding[] {
    const { layout } = this;
    const bindings = isTable(layout) ? layout.bindings : [];
    const bound = [name, ...(name === 'amount' ? ['moneyOut'] : [])].flatMap((target) =>
      bindingsOf(bindings, target),
    );
    if (bound.length > 0) return bound;
    const [column, other] = columnsNamed(layout.headers, name);
    if (column === undefined || other !== undefined) return [];
    const header = layout.headers[column] as string;
    const target = isTable(layout) ? bindings.find((each) => each.column === column)?.target : header;
    return [{ column, target: target ?? name, rank: 0 }];
  }

  /** Of money in and money out, the side that the row uses. */
  private bindingsFor(name: string, { cells }: Row): Binding[] {
    let all = this.found.get(name);
    if (!all) this.found.set(name, (all = this.search(name)));
    if (name !== 'amount' || all.length < 2) return all;
    const used =
      all.find(({ column }) => /[1-9\p{L}]/u.test(cells[column] ?? '')) ??
      all.find(({ column }) => isFilled(cells[column]));
    return [used ?? (all[0] as Binding)];
  }

  /** Undefined if the file has no column for it. */
  columnOf(name: string, row: Row): number | undefined {
    const bindings = this.bindingsFor(name, row);
    return (bindings.find(({ column }) => isFilled(row.cells[column])) ?? bindings[0])?.column;
  }

  fieldOf(name: string, row: Row): string | undefined {
    return this.bindingsFor(name, row)[0]?.target;
  }

  /** Empty for an empty cell, and undefined if the file has no such column or the row's cells cannot be trusted. */
  read(name: string, row: Row): string | undefined {
    const bindings = this.bindingsFor(name, row);
    if (bindings.length === 0 || isBroken(row)) return undefined;
    return normalizeName(cellReader(bindings)(row.cells) ?? '');
  }

  isSecret(name: string, row: Row): boolean {
    return this.bindingsFor(name, row).some(({ column, target }) => {
      const header = this.layout.headers[column] ?? '';
      const isUnused = isTable(this.layout) && !this.layout.bindings.some((each) => each.column === column);
      return (
        ['card', 'account'].includes(syntaxOf(target)) ||
        target === 'payerAccount' ||
        (isUnused && isAccountName(header))
      );
    });
  }

  isFixed(name: string, row: Row): boolean {
    const header = this.layout.headers[this.columnOf(name, row) ?? -1] ?? '';
    return isTable(this.layout) ? isSecurityCodeName(header) : fixedBankCells.includes(header);
  }

  /** The columns in use that `names` leave out. A broken row is mended only by giving them all. */
  lacking(names: string[], row: Row): number[] {
    const { layout } = this;
    const used = isTable(layout)
      ? [...layout.bindings, ...(layout.rules ?? [])].map(({ column }) => column)
      : [...layout.headers.keys()];
    const given = names.flatMap((name) => this.bindingsFor(name, row).map(({ column }) => column));
    return [...new Set(used)].filter((column) => !given.includes(column)).sort((a, b) => a - b);
  }

  /** The row with these cells, and what that changed. The reader's own fault goes once its cell has been given. */
  write(row: Row, values: Record<string, string>): { row: Row; changes: RepairedCell[] } {
    const isRestated = isBroken(row);
    if (isRestated && this.lacking(Object.keys(values), row).length > 0) return { row, changes: [] };
    const cells = isRestated ? this.layout.headers.map(() => null) : [...row.cells];
    const changes: RepairedCell[] = [];
    let fault = isRestated ? undefined : row.fault;
    for (const [name, to] of Object.entries(values)) {
      const [first, ...others] = this.bindingsFor(name, row);
      if (!first) continue;
      while (cells.length <= first.column) cells.push(null);
      cells[first.column] = textOf(to) === undefined ? null : to;
      for (const { column } of others) if (column < cells.length) cells[column] = null;
      if (fault?.field === first.target) fault = undefined;
      changes.push({ field: first.target, from: this.read(name, row) || null, to: to || null });
    }
    return { row: { ...row, cells, fault }, changes };
  }
}
