import { nullCell } from '../table-layout.js';
import { valueKey } from '../vocabulary.js';

/** The rows that have one value in a column. */
export interface ValueCount {
  text: string;
  count: number;
  /** Of those, the rows whose money goes out, by their sign or their column. */
  outgoing: number;
  /** Of those, the rows that name no payer and whose money comes in. */
  unnamed: number;
  /** The first whose money comes in, else the first. */
  line: number;
  amount: string;
}

/** What the survey has learnt of the row that it is on. */
export interface RowFacts {
  line: number;
  amount: string;
  goesOut: boolean;
  isUnnamed: boolean;
}

const maxValueLength = 200;

/** The distinct values of a column, for as long as there are few. */
export class ValueCounts {
  /** There were too many, and the counts stop short. */
  overflowed = false;
  private readonly byCell = new Map<string, ValueCount>();
  /** The values of rows with no money, which are not counted. */
  readonly moneyless = new Set<string>();
  private last: ValueCount | undefined;

  constructor(
    readonly column: number,
    private readonly most: number,
  ) {}

  observe(cell: string, row: RowFacts): void {
    const value = this.last?.text === cell ? this.last : (this.byCell.get(cell) ?? this.add(cell, row));
    if (!value) return;
    this.last = value;
    if (row.goesOut) value.outgoing++;
    else if (value.count === value.outgoing)
      [value.line, value.amount] = [row.line, structuredClone(row.amount)];
    if (row.isUnnamed && !row.goesOut) value.unnamed++;
    value.count++;
  }

  observeMoneyless(cell: string): void {
    if (this.moneyless.size < this.most && cell.length <= maxValueLength && !this.moneyless.has(cell))
      this.moneyless.add(structuredClone(cell));
  }

  private add(cell: string, { line, amount }: RowFacts): ValueCount | undefined {
    this.overflowed = this.byCell.size === this.most || cell.length > maxValueLength;
    if (this.overflowed) return undefined;
    // Copies, since a slice would keep its whole piece of the file alive.
    const value = structuredClone({ text: cell, count: 0, outgoing: 0, unnamed: 0, line, amount });
    this.byCell.set(value.text, value);
    return value;
  }

  /** With the spellings of one value taken together. The empty cell is a value too. */
  values(): ValueCount[] {
    const byKey = new Map<string, ValueCount>();
    for (const value of this.byCell.values()) {
      const text = value.text === nullCell ? '' : value.text.trim();
      const same = byKey.get(valueKey(text));
      if (!same) byKey.set(valueKey(text), { ...value, text });
      else for (const name of ['count', 'outgoing', 'unnamed'] as const) same[name] += value[name];
    }
    return [...byKey.values()];
  }
}
