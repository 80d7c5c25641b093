import { normalizeName, quote } from '../../domain/text.js';
import { refuseRepair } from './named-lines.js';
import type { OpenRow, OpenRows } from './open-rows.js';

interface Named<T> {
  entry: T;
  isMet: boolean;
  /** For an amount that failed: the currencies in which it did. */
  currencies?: Set<string | undefined>;
}

function currencyOf({ row, source }: NonNullable<OpenRow['content']>): string | undefined {
  return source.cells.read('currency', row)?.toUpperCase();
}

/** The entries of a repair that each name the open lines with some value in a field. */
export class NamedValues<T extends { field: string }> {
  private readonly byField = new Map<string, Map<string, Named<T>>>();
  private readonly withColumn = new Set<string>();

  constructor(
    private readonly name: string,
    entries: [entry: T, value: string][],
  ) {
    for (const [entry, given] of entries) {
      const [values, value] = [
        this.byField.get(entry.field) ?? new Map<string, Named<T>>(),
        normalizeName(given),
      ];
      if (values.has(value) && name === 'replace')
        throw refuseRepair(name, `${quote(value)} is replaced twice. Keep one.`);
      this.byField.set(entry.field, values.set(value, { entry, isMet: false }));
    }
  }

  private find(open: OpenRow): Named<T>[] {
    const { content } = open;
    if (!content || content.row.skip !== undefined) return [];
    return [...this.byField].flatMap(([field, values]) => {
      const value = content.source.cells.read(field, content.row);
      if (value === undefined) return [];
      // A key that may not see account numbers could otherwise try them out.
      if (content.source.cells.isSecret(field, content.row))
        throw refuseRepair(
          this.name,
          `${quote(field)} holds account numbers. Name each row by its line instead.`,
        );
      this.withColumn.add(field);
      return values.get(value) ?? [];
    });
  }

  /** 10.50 is wrong in yen and right in dollars, so mending the one must not change a row of the other. */
  async noteFailedAmounts(open: OpenRows): Promise<void> {
    if (this.byField.size === 0) return;
    for await (const rows of open.read()) {
      for (const row of rows) {
        const { fault, content } = row;
        if (fault?.field !== 'amount' || !content) continue;
        for (const named of this.find(row))
          if (content.source.cells.fieldOf(named.entry.field, content.row) === 'amount')
            (named.currencies ??= new Set()).add(currencyOf(content));
      }
    }
  }

  take(row: OpenRow): T[] {
    const { content } = row;
    const fitting = this.find(row).filter(
      ({ currencies }) => !currencies || (content && currencies.has(currencyOf(content))),
    );
    for (const each of fitting) each.isMet = true;
    return fitting.map(({ entry }) => entry);
  }

  check(): void {
    for (const [field, values] of this.byField) {
      const [value] = [...values].find(([, { isMet }]) => !isMet) ?? [];
      if (value === undefined) continue;
      const message = this.withColumn.has(field)
        ? `No open row has ${quote(value)} in ${quote(field)}. Take the field and value from the job's causes.`
        : `No open row has a column for ${quote(field)}. Name a field or column of the file, or retry with an option such as defaultPayer or currency.`;
      throw refuseRepair(this.name, message);
    }
  }
}
