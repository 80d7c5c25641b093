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

class OpenTable implements OpenFile {
  readonly batches = this.read();
  readonly keysOf = (row: Row): RowKeys => this.readKeys?.(row) ?? {};
  private readKeys: ((row: Row) => RowKeys) | undefined;
  private table: TableRows | undefined;
  private headerLine: number | undefined;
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
        if (rows.length > 0) yield rows.map((row) => table.take(row));
        continue;
      }
      held = held.concat(rows);
      if (this.holdsHeader(held)) yield* this.start(held.splice(0));
      else held.splice(headerSearchRows);
    }
    if (!this.table) yield* this.start(held);
  }

  private holdsHeader(rows: RawRow[]): boolean {
    const { headerLine } = this.request.options;
    if (headerLine === undefined) return rows.length >= headerSearchRows;
    return isResultsHeader(rows[0]) || (rows.at(-1)?.line ?? 0) >= headerLine;
  }

  private *start(rows: RawRow[]): Generator<Row[]> {
    const header = this.findHeader(rows);
    const titles = rows.filter(({ line }) => line < header.line);
    if (this.request.options.headerLine === undefined) refuseDataAbove(titles, header);
    const table = (this.table = new TableRows(header, this.source.delimiter, this.request));
    this.headerLine = header.line || undefined;
    this.takeTitleCurrency(table, currencyInTitles(titles));
    this.readKeys = tableKeysReader(table.layout);
    const below = rows.filter(({ line }) => line > header.line);
    if (below.length > 0) yield below.map((row) => table.take(row));
  }

  private findHeader(rows: RawRow[]): RawRow {
    const { operation, options } = this.request;
    if (rows.length === 0) throw new PaybatchError('INVALID_ARGUMENT', 'The file is empty.');
    const guess = guessHeader(rows, this.request);
    if (!guess) throw headerError(`No row with column names starts on line ${options.headerLine}`);
    const isList = guess.score === 0 && !options.map && rows.every((row) => row.cells.length === 1);
    const listsIds = operation === 'delete' && options.headerLine === undefined && isList;
    return listsIds ? { line: 0, cells: ['id'] } : guess.row;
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
    table.survey.settle();
    const { reading, warnings } = this.source.describe();
    const all = [...warnings, ...this.warnings];
    if (table.forms === 0) all.push(noFormsWarning);
    if (table.unnamedLine)
      all.push(`Cells under no column name were left out, first on line ${table.unnamedLine}.`);
    if (table.debit) {
      const { column, line } = table.debit;
      all.push(
        `The column "${column}" calls line ${line} a debit, yet it counts as money received. If debits are money out, pass the option map, like "${column}=direction".`,
      );
    }
    return summarizeTable(table.layout, this.request, { ...reading, ...(headerLine && { headerLine }) }, all);
  }
}

export function openTable(source: TableSource, request: ReadRequest): OpenFile {
  return new OpenTable(source, request);
}
