import type { Head } from '../../survey/head.js';
import { markPairs, qualifierWords, valueKey, valueWords } from '../../vocabulary.js';
import { isNamed, namesType } from './column-roles.js';

export type Direction = 'payment' | 'moneyOut';

/** A column of marks may have a few other values, such as CHECK, but is no free text. */
const maxOtherValues = 6;

/** A mark may be given twice over, as in "D - Debit" or in two languages. */
function markKey(value: string): string {
  const key = valueKey(value).replace(/\.$/, '');
  const words = key.split(/[^\p{L}]+/u).filter(Boolean);
  const isSide = (side: number): boolean =>
    words.every((word) => markPairs().some((pair) => pair[side] === word));
  const isTwice = words.length === 2 && (isSide(0) || isSide(1));
  return isTwice ? words.reduce((a, b) => (b.length > a.length ? b : a)) : key;
}

/** Which of a column's values are marks, by the one pair of marks that covers most of them. */
export function readMarks(values: string[], isKnownColumn: boolean): Map<string, Direction> {
  const keys = values.map(markKey);
  const covered = (pair: string[]): number => pair.filter((mark) => keys.includes(mark)).length;
  const best = markPairs().reduce((most, pair) => (covered(pair) > covered(most) ? pair : most));
  // A word means the same in any company. In a column that is known to hold marks, so do C, D and the short ones.
  const standsAlone = (pair: string[]): boolean =>
    pair.every((mark) => mark.length > (isKnownColumn ? 1 : 3)) || (isKnownColumn && pair[0] === 'c');
  const pairs = [best, ...markPairs().filter(standsAlone)];
  const marks = new Map<string, Direction>();
  keys.forEach((key, at) => {
    const side = pairs.map((pair) => pair.indexOf(key)).find((found) => found >= 0);
    if (side !== undefined) marks.set(values[at] ?? '', side === 0 ? 'payment' : 'moneyOut');
  });
  return marks;
}

/**
 * The debit and credit marks among a column's values, or none if the column is about something else: Debit and Credit
 * are also kinds of card. `isSigned` says that the file's amounts have signs, so that no mark can cost a payment.
 */
export function marksIn(name: string, values: string[], isSigned: boolean): Map<string, Direction> {
  const none = new Map<string, Direction>();
  if (isNamed(name, 'direction')) return readMarks(values, true);
  // Keys are no marks, although two payers may be called C and D.
  if (/^(external|payer|customer)Id$/.test(name) || isNamed(name, 'payer', 'customer', 'id')) return none;
  if (values.length > 2 + maxOtherValues || qualifierWords('notDirection').isPartOf(name)) return none;
  const marks = readMarks(values, false);
  const others = values.filter((value) => !marks.has(value));
  const areLetters = [...marks.keys()].some((mark) => mark.length < 3);
  if (others.length > 0 && areLetters) return none;
  const isMethod = (value: string): boolean =>
    valueWords('method').is(value) && !(isSigned && /^che/i.test(value));
  return others.some(isMethod) ? none : marks;
}

/** Debit and Credit are kinds of card where each row that has one also names a brand, under a name that is no type. */
export function holdsKindsOfCard(head: Head, headers: string[], column: number): boolean {
  const name = headers[column] ?? '';
  const rows = head
    .shape(column)
    .cells.flatMap((cell, row) => (/^(?:cr[eé]dit|d[eé]bit)o?$/i.test(cell) ? row : []));
  if (rows.length === 0 || isNamed(name, 'direction') || namesType(name)) return false;
  return headers.some((_name, other) =>
    rows.every((row) => valueWords('cardBrand').is(head.shape(other).cells[row] ?? '')),
  );
}
