import { stringify } from 'csv-stringify/sync';
import { maskAccountsIn } from '../../domain/accounts.js';
import type { Cell, Layout } from '../contract.js';
import { guardFormula } from '../csv/formula-guard.js';
import type { FileFormat } from '../../domain/options.js';

/** What results add after the user's own columns. The readers drop them, so that results can be submitted. */
export const outcomeColumns = [
  'paybatch_line',
  'paybatch_status',
  'paybatch_id',
  'paybatch_code',
  'paybatch_field',
  'paybatch_message',
  'paybatch_job',
];

/** For a file in which several rows can share a line. */
export const indexedOutcomeColumns = outcomeColumns.toSpliced(-1, 0, 'paybatch_index');

/** Marks a row of results whose cells may be in the wrong columns. The row fails until the mark is removed. */
export const checkMark = '<check>';

export function isOutcomeColumn(name: string): boolean {
  return indexedOutcomeColumns.includes(name.trim().toLowerCase());
}

/** The user's own column names, one for each of `shownCells`. */
export function resultHeaders(layout: Layout): string[] {
  return layout.headers.map(maskAccountsIn);
}

/** Each line ends in CRLF. */
export function csvLines(rows: Cell[][]): string {
  // The library's own guard would turn negative amounts into text, and cannot be undone on reading.
  const guarded = rows.map((cells) => cells.map((cell) => cell && guardFormula(cell)));
  return stringify(guarded, { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });
}

/** Excel takes a file for UTF-8 only if it starts with a byte-order mark. */
export function csvHeader(names: string[]): string {
  return `\ufeff${csvLines([names])}`;
}

/** Whether each row of such a file starts on a line of its own. Results of any other need the index. */
export function hasOwnLines(format: FileFormat = 'csv'): boolean {
  return ['csv', 'tsv', 'xlsx', 'ndjson'].includes(format);
}
