import { PaybatchError, invalid } from '../../domain/errors.js';
import { endlessForm, isOversized, maxSearchedLength, oversizedFault, shortenCells } from '../form-size.js';
import { type RawRow, isFilled } from '../table/table-layout.js';
import { unguardFormula } from './formula-guard.js';

const [lineFeed, carriageReturn, space, quoteMark, apostrophe, equalsSign] = [10, 13, 32, 34, 39, 61];

function unclosedQuote(line: number): PaybatchError {
  const message = `A quote on line ${line} never closes. Close it, or write a quote within a cell twice ("").`;
  return new PaybatchError('INVALID_ARGUMENT', message);
}

/** DOS programs end a file with Ctrl-Z. */
function holdsText(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return (first > space && first < 127) || (isFilled(cell) && cell !== '\x1a');
}

/** The next place of one character, searched for again only once it is passed. */
class Finder {
  private place = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  /** The text's length if there is none. */
  from(at: number): number {
    if (this.place < at) {
      const found = this.text.indexOf(this.character, at);
      this.place = found < 0 ? this.text.length : found;
    }
    return this.place;
  }
}

/** One pass over the text at hand. It stops before a row whose end has not arrived. */
class Scan {
  at = 0;
  private readonly feeds: Finder;
  private readonly returns: Finder;
  private readonly quotes: Finder;
  private readonly delimiters: Finder;
  /** Where the row being read has come to. */
  private cursor = 0;
  private breaks = 0;

  constructor(
    private readonly text: string,
    delimiter: string,
    private readonly last: boolean,
    public line: number,
  ) {
    this.feeds = new Finder(text, '\n');
    this.returns = new Finder(text, '\r');
    this.quotes = new Finder(text, '"');
    this.delimiters = new Finder(text, delimiter);
  }

  readInto(rows: RawRow[]): void {
    const { text } = this;
    while (this.at < text.length) {
      if (text.charCodeAt(this.at) === lineFeed) {
        this.at++;
        this.line++;
        continue;
      }
      const lineEnd = this.lineEndFrom(this.at);
      this.breaks = 0;
      const row = this.quotes.from(this.at) < lineEnd ? this.quotedRow() : this.plainRow(lineEnd);
      const end = this.cursor;
      const returned = text.charCodeAt(end) === carriageReturn;
      if (!row || (!this.last && end + (returned ? 1 : 0) >= text.length)) return;
      if (end - this.at > maxSearchedLength) throw endlessForm(this.line);
      if (row.cells.some(holdsText)) rows.push(this.checked(row, end));
      this.line += 1 + this.breaks;
      this.at = end + (returned && text.charCodeAt(end + 1) === lineFeed ? 2 : 1);
    }
  }

  private checked(row: RawRow, end: number): RawRow {
    if (this.breaks > 0) row.multiline = true;
    if (end === this.text.length) row.unended = true;
    if (!isOversized(this.text, this.at, end)) return row;
    return { line: row.line, cells: shortenCells(row.cells), fault: oversizedFault() };
  }

  private lineEndFrom(at: number): number {
    return Math.min(this.feeds.from(at), this.returns.from(at));
  }

  private plainRow(lineEnd: number): RawRow {
    const { text, delimiters } = this;
    const cells: string[] = [];
    for (let start = this.at; start <= lineEnd;) {
      const end = Math.min(delimiters.from(start), lineEnd);
      const cell = text.slice(start, end);
      cells.push(text.charCodeAt(start) === apostrophe ? unguardFormula(cell) : cell);
      start = end + 1;
    }
    this.cursor = lineEnd;
    return { line: this.line, cells };
  }

  private cellEndFrom(at: number): number {
    return Math.min(this.delimiters.from(at), this.lineEndFrom(at));
  }

  private quotedRow(): RawRow | undefined {
    const { text } = this;
    const row: RawRow = { line: this.line, cells: [] };
    for (let start = this.at; ; start = this.cursor + 1) {
      const plainEnd = this.cellEndFrom(start);
      let open = start;
      while (open < plainEnd && text.charCodeAt(open) === space) open++;
      if (open < plainEnd && text.charCodeAt(open) === equalsSign) open++;
      if (text.charCodeAt(open) !== quoteMark) {
        row.cells.push(unguardFormula(text.slice(start, plainEnd)));
        this.cursor = plainEnd;
      } else if (!this.addQuotedCell(row, start, open)) {
        return undefined;
      }
      if (this.cursor === this.lineEndFrom(this.cursor)) return row;
    }
  }

  /** False if the cell's end has not arrived. */
  private addQuotedCell(row: RawRow, start: number, open: number): boolean {
    const { text } = this;
    const firstClose = this.quotes.from(open + 1);
    let close = firstClose;
    while (text.charCodeAt(close + 1) === quoteMark) close = this.quotes.from(close + 2);
    const line = this.line + this.breaks;
    if (close >= text.length) {
      if (this.last) throw unclosedQuote(line);
      return false;
    }
    const spansLines = this.lineEndFrom(open) < close;
    const inner = text.slice(open + 1, close);
    if (spansLines) this.breaks += inner.split(/\r\n|\n|\r/).length - 1;
    this.cursor = this.cellEndFrom(close + 1);
    if (this.cursor > close + 1 && holdsText(text.slice(close + 1, this.cursor))) {
      // Across lines, this is the opening quote of a later row: where the rows end can no longer be known.
      if (spansLines) throw unclosedQuote(line);
      row.fault ??= invalid(
        null,
        'Text follows a closing quote. Write a quote within a quoted cell twice ("").',
      );
      row.cells.push(text.slice(start, this.cursor));
      return true;
    }
    const value = close === firstClose ? inner : inner.replaceAll('""', '"');
    row.cells.push(/^="[^"]*"$/.test(value) ? value.slice(2, -1) : unguardFormula(value));
    return true;
  }
}

/**
 * Splits CSV text, cut anywhere, into its filled rows. It is written by hand because udsv and papaparse give no
 * line numbers, and csv-parse, which does, is several times slower and cannot fail one row for its quotes.
 */
export class CsvParser {
  private rest = '';
  private line = 1;

  constructor(private readonly delimiter: string) {}

  /** Adds to `rows`, which keeps what came before an error. */
  push(piece: string, last: boolean, rows: RawRow[] = []): RawRow[] {
    // Joining makes one flat string, where `+` would leave every character behind a pointer.
    const text = this.rest === '' ? piece : [this.rest, piece].join('');
    const scan = new Scan(text, this.delimiter, last, this.line);
    scan.readInto(rows);
    this.rest = text.slice(scan.at);
    this.line = scan.line;
    if (this.rest.length > maxSearchedLength + 1) throw endlessForm(this.line);
    return rows;
  }
}
