import { PaybatchError } from '../../domain/errors.js';
import { readHead } from '../bytes/byte-source.js';
import { gunzipped, isGzip } from '../bytes/inflation.js';
import { inBlocks } from '../bytes/text-blocks.js';
import { type TextSource, openText } from '../bytes/text-decoding.js';
import { type ZipArchive, openZip } from '../bytes/zip-archive.js';
import type { ByteSource, ReadRequest } from '../contract.js';
import { CsvParser } from '../csv/csv-parser.js';
import type { RawRow } from '../table/table-layout.js';
import { SheetRows } from '../xlsx/sheet-rows.js';
import { readWorkbook, findSheet } from '../xlsx/workbook.js';
import { isOutcomeColumn } from './csv-writer.js';

// A file of results says where each row came from. That settles the options to read it with, so it is read first.

/** The outcome cells of one row, trimmed. One that the file has no column for is undefined. */
export interface Origin {
  /** In this file. */
  line: number;
  cells: Partial<Record<'job' | 'line' | 'index' | 'code' | 'message', string>>;
}

/** Reads the file through, in batches. */
export type Origins = () => AsyncIterable<Origin[]>;

const sign = 'paybatch_';
const headBytes = 128 * 1024;
const maxTitleRows = 100;
const maxSheets = 100;
const wanted = ['job', 'line', 'index', 'code', 'message'] as const;

function isResultsRow({ cells }: RawRow): boolean {
  return cells.some(isOutcomeColumn);
}

/** Whether the sign is in the first `most` bytes, in any case, in UTF-8 or UTF-16. */
async function hasSign(pieces: AsyncIterable<Buffer>, most: number): Promise<boolean> {
  let [tail, seen] = ['', 0];
  for await (const piece of pieces) {
    const text = tail + piece.toString('latin1', 0, Math.min(piece.length, most)).replaceAll('\0', '');
    if (new RegExp(sign, 'i').test(text)) return true;
    [tail, seen] = [text.slice(-sign.length), seen + piece.length];
    if (seen >= most) break;
  }
  return false;
}

async function* textRows(text: TextSource, delimiter: string): AsyncGenerator<RawRow[]> {
  const parser = new CsvParser(delimiter);
  for await (const block of inBlocks(text)) yield parser.push(block, false);
  yield parser.push('', true);
}

type Table = () => AsyncIterable<RawRow[]>;

async function textTables(source: ByteSource, { options }: ReadRequest): Promise<Table[]> {
  if (!(await hasSign(source.read(), headBytes))) return [];
  const text = await openText(source, options.encoding);
  const delimiters = [',', ';', '\t', '|', ...(options.delimiter?.length === 1 ? [options.delimiter] : [])];
  return delimiters.map((delimiter) => () => textRows(text, delimiter));
}

/** Loading a workbook's texts takes long, so its bytes are searched first. */
async function isResultsWorkbook(zip: ZipArchive): Promise<boolean> {
  const parts = zip.names.filter((name) => /(sharedstrings|worksheets\/[^/]+)\.xml$/.test(name));
  for (const name of parts.slice(0, maxSheets))
    if (await hasSign(zip.read(name), name.includes('worksheets/') ? headBytes : Infinity)) return true;
  return false;
}

async function sheetTables(source: ByteSource, { options, maxBytes }: ReadRequest): Promise<Table[]> {
  const zip = await openZip(source, maxBytes);
  if (!(await isResultsWorkbook(zip))) return [];
  const workbook = await readWorkbook(zip);
  const named = options.sheet && findSheet(workbook, options.sheet);
  const searched = named ? [named] : workbook.sheets.filter(({ hidden }) => !hidden).slice(0, maxSheets);
  return searched.map((sheet) => () => new SheetRows(workbook, sheet, maxBytes).read());
}

/** Takes a file that cannot be read for no file of results: its reader will say what is wrong with it. */
async function unlessUnreadable<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof PaybatchError && ['INVALID_ARGUMENT', 'UNSUPPORTED'].includes(error.code))
      return undefined;
    throw error;
  }
}

async function findHeader(table: Table): Promise<RawRow | undefined> {
  let seen = 0;
  for await (const rows of table()) {
    const header = rows.slice(0, maxTitleRows - seen).find(isResultsRow);
    if (header || (seen += rows.length) >= maxTitleRows) return header;
  }
  return undefined;
}

async function* originsBelow(header: RawRow, table: Table): AsyncGenerator<Origin[]> {
  const names = header.cells.map((name) => name.trim().toLowerCase());
  const columns = wanted
    .map((name) => [name, names.indexOf(sign + name)] as const)
    .filter(([, at]) => at >= 0);
  const originOf = ({ line, cells }: RawRow): Origin => ({
    line,
    cells: Object.fromEntries(columns.map(([name, column]) => [name, cells[column]?.trim() ?? ''])),
  });
  for await (const rows of table())
    yield rows.filter((row) => row.line > header.line && !isResultsRow(row)).map(originOf);
}

/** The origins of a file's rows, in order. Undefined, after a look at its start, if it is no file of results. */
export async function readOrigins(given: ByteSource, request: ReadRequest): Promise<Origins | undefined> {
  const find = async (): Promise<Origins | undefined> => {
    const source = (await isGzip(given)) ? gunzipped(given, request.maxBytes) : given;
    const isZip = (await readHead(source, 4)).toString('hex') === '504b0304';
    for (const table of await (isZip ? sheetTables : textTables)(source, request)) {
      const header = await unlessUnreadable(findHeader(table));
      if (header) return () => originsBelow(header, table);
    }
    return undefined;
  };
  return unlessUnreadable(find());
}
