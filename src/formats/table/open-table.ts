import { PaybatchError } from '../../domain/errors.js';
import type { Reading } from '../../domain/reading.js';
import type { FileSummary, OpenFile, ReadRequest, Row, RowKeys } from '../contract.js';
import {
  currencyInTitles,
  guessHeader,
  headerError,
  headerSearchRows,
  isResultsHeader,
  refuseDataAbove,
} from './plan/header-row.js';
import { tableKeysReader } from './rows/table-decoder.js';
import { headRows } from './survey/head.js';
import type { RawRow } from './table-layout.js';
import { TableRows } from './rows/table-rows.js';
import { noFormsWarning, summarizeTable } from './plan/table-summary.js';

/** A CSV file or a sheet. */
export interface TableSource {
  /** The filled rows, in batches of bounded size. */
  rows: AsyncIterable<RawRow[]>;
  delimiter?: string;
  /** Asked once the rows are read. */
  describe(): { reading: Reading; warnings: string[] };
}

/** Some providers start every cell with a backtick, so that a spreadsheet keeps it as text. */
function removeBackticks(row: RawRow): void {
  row.cells = row.cells.map((cell) => cell.replace(/^`/, ''));
}

class OpenTable implements OpenFile {
  readonly batches = this.read();
  readonly keysOf = (row: Row): RowKeys => this.readKeys?.(row) ?? {};
  private readKeys: ((row: Row) => RowKeys) | undefined;
  private table: TableRows | undefined;
  private headerLine: number | undefined;
  private hasBackticks = false;
  private readonly warnings: string[] = [];

  constructor(
    private readonly source: TableSource,
    private readonly request: ReadRequest,
  ) {}

  private async *read(): AsyncGenerator<Row[]> {
    let held: RawRow[] = [];
    for await (const rows of this.source.rows) {
      const { table } = this;
      if (table) {
        if (this.hasBackticks) rows.forEach(removeBackticks);
        if (rows.length > 0) yield rows.map((row) => table.take(row));
        continue;
      }
      held = this.withoutFarTitles(held.concat(rows));
      if (this.holdsHead(held)) yield* this.start(held.splice(0));
    }
    if (!this.table) yield* this.start(held);
  }

  /** `headerLine` may lie below more titles than are worth keeping. */
  private withoutFarTitles(rows: RawRow[]): RawRow[] {
    const { headerLine = 0 } = this.request.options;
    return isResultsHeader(rows[0])
      ? rows
      : rows.filter(({ line }, at) => at < headerSearchRows || line >= headerLine);
  }

  private holdsHead(rows: RawRow[]): boolean {
    return rows.length > headerSearchRows + headRows;
  }

  private *start(rows: RawRow[]): Generator<Row[]> {
    this.hasBackticks = rows.some(
      ({ cells }) => cells.length > 2 && cells.every((cell) => cell.startsWith('`')),
    );
    if (this.hasBackticks) rows.forEach(removeBackticks);
    const { header, firstLine } = this.findHeader(rows);
    const titles = rows.filter(({ line }) => line < (header.line || firstLine));
    const below = rows.filter(({ line }) => line >= firstLine);
    const start = { header, titles, firstRows: below.slice(0, headRows), delimiter: this.source.delimiter };
    const table = (this.table = new TableRows(start, this.request));
    if (this.request.options.headerLine === undefined && header.line > 0)
      refuseDataAbove(titles, header, table.layout);
    this.headerLine = header.line;
    this.takeTitleCurrency(table, currencyInTitles(titles));
    this.readKeys = tableKeysReader(table.layout);
    if (below.length > 0) yield below.map((row) => table.take(row));
  }

  private findHeader(rows: RawRow[]): { header: RawRow; firstLine: number } {
    const { operation, options } = this.request;
    if (rows.length === 0) throw new PaybatchError('INVALID_ARGUMENT', 'The file is empty.');
    const guess = guessHeader(rows, this.request);
    if (!guess) throw headerError(`No row with column names starts on line ${options.headerLine}`);
    const isList = guess.score === 0 && !options.map && rows.every((row) => row.cells.length === 1);
    if (operation === 'delete' && !options.headerLine && isList)
      return { header: { line: 0, cells: ['id'] }, firstLine: 1 };
    if (guess.isData) return { header: { line: 0, cells: [] }, firstLine: guess.row.line };
    return { header: guess.row, firstLine: guess.row.line + 1 };
  }

  private takeTitleCurrency({ layout }: TableRows, currency: string | undefined): void {
    const given = this.request.options.currency;
    if (currency === undefined || this.request.kind !== 'payments' || given === currency) return;
    if (given === undefined) layout.titleCurrency = currency;
    const outcome =
      given === undefined ? 'Rows that name none take it.' : `The option's ${given} was used instead.`;
    this.warnings.push(`A line above the header gives the currency ${currency}. ${outcome}`);
  }

  finish(): FileSummary {
    const { table, headerLine } = this;
    if (!table) throw new Error('A table must be read through before it is finished.');
    const { warnings: risks, ...asked } = table.plan.settle(table.sideRows.footer);
    const { reading, warnings } = this.source.describe();
    const all = [...risks, ...warnings, ...this.warnings];
    if (table.forms === 0) all.push(noFormsWarning);
    const { unnamedLine } = table;
    if (unnamedLine) all.push(`Cells under no column name were left out, first on line ${unnamedLine}.`);
    return { ...summarizeTable(table.layout, this.request, { ...reading, headerLine }, all), ...asked };
  }
}

export function openTable(source: TableSource, request: ReadRequest): OpenFile {
  return new OpenTable(source, request);
}
