import { stringify } from 'csv-stringify/sync';
import { maskAccountsIn } from '../../domain/accounts.js';
import type { Cell, Layout } from '../contract.js';
import { guardFormula } from '../csv/formula-guard.js';

/** What results add after the user's own columns. The readers drop them, so that results can be submitted. */
export const outcomeColumns = [
  'paybatch_line',
  'paybatch_status',
  'paybatch_id',
  'paybatch_code',
  'paybatch_field',
  'paybatch_message',
];

/** Marks a row of results whose cells may be in the wrong columns. The row fails until the mark is removed. */
export const checkMark = '<check>';

export function isOutcomeColumn(name: string): boolean {
  return outcomeColumns.includes(name.trim().toLowerCase());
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
