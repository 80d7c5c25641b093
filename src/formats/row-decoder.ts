import { bankKeysReader, createBankDecoder } from './bank/bank-decoder.js';
import type { FileSummary, Layout, ReadRequest, Row, RowDecoder, RowKeys } from './contract.js';
import { createTableDecoder, tableKeysReader } from './table/rows/table-decoder.js';
import { isTable } from './table/table-layout.js';
import { reviseTable } from './table/plan/table-summary.js';

export function createDecoder(layout: Layout, request: ReadRequest): RowDecoder {
  return isTable(layout) ? createTableDecoder(layout, request) : createBankDecoder(layout);
}

/** Reads the keys of staged rows, as `keysOf` did while the file was open. */
export function keysReader(layout: Layout): (row: Row) => RowKeys {
  return isTable(layout) ? tableKeysReader(layout) : bankKeysReader(layout.headers.length);
}

/** For a retry of staged rows under a changed `map`, `decimal` or `dateOrder`. */
export function reviseLayout(summary: FileSummary, request: ReadRequest): FileSummary {
  return isTable(summary.layout) ? reviseTable(summary, summary.layout, request) : summary;
}
