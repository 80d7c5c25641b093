import { decimalsOf } from '../../../domain/money.js';
import { quote } from '../../../domain/text.js';
import { type AmountText, parseAmount } from '../../cells/amount-text.js';
import { looksLikeDate, unixTime, withYear } from '../../cells/date-text.js';
import type { Cell } from '../../contract.js';
import { textOf } from '../rows/cell-values.js';

/** How many rows below the header decide what the columns are. The whole file then has to bear that out. */
export const headRows = 100;

const shownCells = 3;
/** A few cells of a column may be mistyped. */
const fittingShare = 0.6;

/** What the first cells of one column look like. Each test is made only when it is asked for. */
export class Shape {
  /** One for each row, and '' where the row has none. */
  readonly cells: string[];
  readonly filled: string[];
  readonly distinct: string[];
  private parsed: (AmountText | undefined)[] | undefined;
  private dated: boolean | undefined;

  constructor(rows: Cell[][], column: number) {
    this.cells = rows.map((cells) => textOf(cells[column]) ?? '');
    // A dash stands for nothing in the unused one of two money columns.
    this.filled = this.cells.filter((cell) => !/^[-–—]*$/.test(cell));
    this.distinct = [...new Set(this.filled)];
  }

  private mostly(count: number): boolean {
    return count > 0 && count >= fittingShare * this.filled.length;
  }

  get isEmpty(): boolean {
    return this.filled.length === 0;
  }

  /** One for each row. */
  get amounts(): (AmountText | undefined)[] {
    return (this.parsed ??= this.cells.map((cell) => parseAmount(cell)));
  }

  get holdsDates(): boolean {
    return (this.dated ??= this.mostly(this.filled.filter(looksLikeDate).length));
  }

  /** Days and months with no year, which only a column's name can tell from amounts and codes. */
  get holdsYearless(): boolean {
    return this.mostly(this.filled.filter((cell) => withYear(cell)).length);
  }

  get holdsUnixTimes(): boolean {
    return this.mostly(this.filled.filter(unixTime).length);
  }

  get holdsNumbers(): boolean {
    return this.mostly(this.amounts.filter(Boolean).length);
  }

  /** Numbers that could be money: no dates, and none of the long or padded whole numbers that ids are. */
  get holdsAmounts(): boolean {
    const isId = (cell: string): boolean => /^(?:0\d+|\d{9,})$/.test(cell);
    return this.holdsNumbers && !this.holdsDates && !this.mostly(this.filled.filter(isId).length);
  }

  get holdsCents(): boolean {
    return this.holdsAmounts && this.filled.some((cell) => /[.,]\d\d?\D*$/.test(cell));
  }

  get holdsText(): boolean {
    return (
      !this.holdsDates &&
      this.mostly(this.filled.filter((cell) => /\p{L}/u.test(cell) && !parseAmount(cell)).length)
    );
  }

  get holdsCurrencies(): boolean {
    return areCurrencies(this.distinct);
  }

  get isUnique(): boolean {
    return this.filled.length === this.cells.length && this.distinct.length === this.cells.length;
  }

  /** Each row's amount, for comparing only: it is a float, and a cell like 4.000 is read by the others' mark. */
  get numbers(): (number | undefined)[] {
    const hasCommas = this.amounts.some((each) => each?.comma !== undefined && each.point === undefined);
    return this.amounts.map((each) => {
      const text = hasCommas ? (each?.comma ?? each?.point) : (each?.point ?? each?.comma);
      if (text === undefined) return undefined;
      return each?.mark === 'out' ? -Math.abs(Number(text)) : Number(text);
    });
  }

  get negatives(): number {
    return this.numbers.filter((number) => number !== undefined && number < 0).length;
  }

  get hasBothSigns(): boolean {
    return this.negatives > 0 && this.numbers.some((number) => number !== undefined && number > 0);
  }

  /** For a question. */
  get examples(): string {
    return this.distinct
      .slice(0, shownCells)
      .map((cell) => quote(cell.length > 30 ? `${cell.slice(0, 30)}…` : cell).slice(1, -1))
      .join(this.distinct.some((cell) => cell.includes(',')) ? '; ' : ', ');
  }
}

/** Some codes are also everyday words or names, and prove nothing by themselves. */
export function areCurrencies(cells: string[]): boolean {
  return (
    cells.every((cell) => /^[a-z]{3}$/i.test(cell) && decimalsOf(cell.toUpperCase()) !== undefined) &&
    cells.some(
      (cell) =>
        !/^(?:all|top|try|cup|pen|mad|gel|bob|ron|sos|mop|dem|amd|php|bam|ats|esp|cop|rub)$/i.test(cell),
    )
  );
}

/** A row with a date and, in another cell, an amount. */
export function isDataRow(cells: Cell[]): boolean {
  const date = cells.findIndex((cell) => cell && looksLikeDate(cell));
  return date >= 0 && cells.some((cell) => cell && parseAmount(cell.trim()) && !looksLikeDate(cell));
}

/** The first rows of a table, without its totals and notes where those can be told apart. */
export class Head {
  readonly rows: Cell[][];
  private readonly shapes: Shape[] = [];

  /** `titles` is the text above the header. */
  constructor(
    rows: Cell[][],
    readonly titles: string[] = [],
  ) {
    const date = rows.find(isDataRow)?.findIndex((cell) => cell && looksLikeDate(cell));
    this.rows =
      date === undefined ? rows : rows.filter((cells) => isDataRow(cells) || withYear(cells[date] ?? ''));
  }

  shape(column: number): Shape {
    return (this.shapes[column] ??= new Shape(this.rows, column));
  }

  /** No row has money in both, as with a credit and a debit column. */
  takeTurns(one: number, other: number): boolean {
    const [first, second] = [this.shape(one).numbers, this.shape(other).numbers];
    return first.every((number, row) => !number || !second[row]);
  }
}
