import { DecimalSum } from '../../../domain/money.js';
import { parseAmount } from '../../cells/amount-text.js';
import { parseDate, unixTime } from '../../cells/date-text.js';
import type { Cell } from '../../contract.js';
import { textOf } from '../rows/cell-values.js';
import { valueKey } from '../vocabulary.js';

function sameAmount(one: string, other: string): boolean {
  const [first, second] = [parseAmount(one), parseAmount(other)];
  return (['point', 'comma'] as const).some(
    (mark) => first?.[mark] && second?.[mark] && new DecimalSum().add(first[mark]).equals(second[mark]),
  );
}

function sameDay(one: string, other: string): boolean {
  const [first, second] = [one, other]
    .map((text) => parseDate(unixTime(text) ?? text))
    .map(({ fixed, dmy, mdy }) => (fixed ?? dmy ?? mdy)?.slice(0, 10));
  return first !== undefined && first === second;
}

/** Watches columns that could each be one field, for a row in which it would matter. */
export class RivalWatch {
  /** The first row in which they differ. */
  clash: { line: number; cells: string[] } | undefined;

  constructor(
    readonly field: string,
    readonly columns: number[],
  ) {}

  observe(cells: Cell[], line: number): void {
    if (this.clash) return;
    const first = cells[this.columns[0] ?? 0];
    for (const column of this.columns) {
      if (cells[column] === first || this.agree(textOf(first) ?? '', textOf(cells[column]) ?? '')) continue;
      this.clash = { line, cells: this.columns.map((each) => textOf(cells[each]) ?? '') };
    }
  }

  private agree(one: string, other: string): boolean {
    if (valueKey(one) === valueKey(other)) return true;
    return this.field === 'amount'
      ? sameAmount(one, other)
      : this.field === 'paymentDate' && sameDay(one, other);
  }
}
