import { type Fault, invalid } from '../../../domain/errors.js';
import { parseAmount } from '../../cells/amount-text.js';
import { looksLikeDate } from '../../cells/date-text.js';
import { type RawRow, type TableLayout, columnOf, columnsWith, isFilled } from '../table-layout.js';

const quoteCure = 'Put a cell that holds the separator in double quotes.';
const cutAmount = invalid('amount', `A comma seems to have cut the amount in two. ${quoteCure}`);

const restOfAmount = /^(?:\d{3}\.\d\d|000)$/;

/** Finds the rows of a text file whose cells may not stand under their own column names. */
export class RowShape {
  private readonly amountColumns: number[];
  private readonly dateColumn: number | undefined;
  /** A short row must reach this many cells. Some programs leave out only the empty cells at its end. */
  private readonly leastWidth: number;
  private readonly namedWidth: number;
  /** Amounts followed by a column of free text. */
  private readonly beforeText: number[];
  /** The file writes its last column, a text, as several cells. */
  private readonly isRagged: boolean;
  private soundWidth = 0;

  constructor(
    layout: TableLayout,
    private readonly header: RawRow,
    private readonly delimiter: string,
    /** How many of the file's columns are read, with or without a name. */
    width: number,
    firstRows: string[][],
  ) {
    const { bindings } = layout;
    this.amountColumns = columnsWith(bindings, 'amount');
    const texts = delimiter === ',' ? columnsWith(bindings, 'text') : [];
    this.beforeText = this.amountColumns.filter((column) => texts.includes(column + 1));
    this.dateColumn = columnOf(bindings, 'paymentDate');
    const vital = ['payerId', 'paymentDate', 'currency', 'direction'].map(
      (name) => columnOf(bindings, name) ?? -1,
    );
    const firstAmount = Math.min(...this.amountColumns, columnOf(bindings, 'amount') ?? -1);
    this.leastWidth = Math.max(...vital.filter((column) => column < width), firstAmount) + 1;
    this.namedWidth = header.cells.findLastIndex(isFilled) + 1 || width;
    const long = firstRows.filter((cells) => cells.findLastIndex(isFilled) >= this.namedWidth);
    this.isRagged =
      long.length > Math.max(1, firstRows.length / 2) && long.every((cells) => this.endsInText(cells));
  }

  /** The date and the amount are in their places, and from the last column on there is only text. */
  private endsInText(cells: string[]): boolean {
    return (
      looksLikeDate(cells[this.dateColumn ?? -1] ?? '') &&
      this.amountColumns.some((column) => /\d[.,]\d\d$/.test(cells[column] ?? '')) &&
      this.leastWidth < this.namedWidth &&
      cells.slice(this.namedWidth - 1).every((cell) => !parseAmount(cell.trim()))
    );
  }

  faultOf(row: RawRow): Fault | undefined {
    const { cells } = row;
    if (row.multiline && cells.some((cell) => this.holdsRow(cell))) {
      return invalid(
        null,
        'A quote on this line closes only on a later row, and takes that row in. Remove it.',
      );
    }
    if (cells.length < this.namedWidth) return this.shortFault(row) ?? this.spillFault(cells);
    const fault = cells.length > this.namedWidth ? this.longFault(cells) : this.spillFault(cells);
    if (!fault) this.soundWidth = cells.length;
    return fault;
  }

  private holdsRow(cell: string): boolean {
    const { dateColumn } = this;
    if (dateColumn === undefined) return false;
    const lines = cell.split(/[\r\n]+/).slice(1);
    return lines.some((line) => {
      const cells = line.split(this.delimiter);
      return cells.length >= Math.max(3, this.namedWidth - 1) && looksLikeDate(cells[dateColumn] ?? '');
    });
  }

  private shortFault({ cells, unended }: RawRow): Fault | undefined {
    const counts = `The row has ${cells.length} of the header's ${this.namedWidth} cells`;
    if (cells.length < this.leastWidth) return invalid(null, `${counts}. Add the missing ones.`);
    if (!unended || !this.amountColumns.includes(cells.length - 1)) return undefined;
    return invalid(null, `${counts}, and the file ends within its amount. Check that the file is whole.`);
  }

  /** A row that leaves off its empty last cell is no wider for an unquoted 1,204.50: the rest lands in the memo. */
  private spillFault(cells: string[]): Fault | undefined {
    for (const column of this.beforeText) {
      if (restOfAmount.test(cells[column + 1] ?? '') && /^\D{0,4}\d{1,3}$/.test(cells[column] ?? ''))
        return cutAmount;
    }
    return undefined;
  }

  private longFault(cells: string[]): Fault | undefined {
    const wider = cells.length > (this.header.cells.length || this.namedWidth);
    const spills = cells.findLastIndex(isFilled) >= this.namedWidth;
    if (wider && spills) {
      if (this.isRagged && this.endsInText(cells)) return undefined;
      return invalid(
        null,
        `The row has ${cells.length} cells, but the header has ${this.namedWidth}. ${quoteCure}`,
      );
    }
    if (!(wider || spills) || this.delimiter !== ',') return undefined;
    // An empty last cell hides the shift that an unquoted 1,204.50 causes.
    const split = this.amountColumns.some((column) =>
      /^[^\d,]{0,4}\d{1,3}(?:,\d{3}(?:\.\d+)?|(?:\.?\d{3})*,\d\d)$/.test(
        `${cells[column]},${cells[column + 1]}`,
      ),
    );
    if (split) return cutAmount;
    return wider && this.cutsText(cells)
      ? invalid(null, `A comma seems to have cut a cell in two. ${quoteCure}`)
      : undefined;
  }

  /** As in an unquoted Acme, Inc: one cell starts with a space, in a row wider than the last sound one. */
  private cutsText(cells: string[]): boolean {
    const later = cells.slice(1).filter(isFilled);
    const spaced = later.filter((cell) => cell.startsWith(' ')).length;
    const grew = cells.length > this.soundWidth && isFilled(cells[this.namedWidth - 1]);
    return grew && spaced === 1 && later.length > 1;
  }
}
