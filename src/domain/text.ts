import { maskAccountsIn } from './accounts.js';
import { limits } from './limits.js';

const maxQuotedLength = 80;

/** A name as it is stored and compared: trimmed, in Unicode NFC, with plain spaces for no-break ones. */
export function normalizeName(text: string): string {
  const trimmed = text.trim();
  return /[\u0300-\uffff\u00a0]/.test(trimmed)
    ? trimmed.normalize('NFC').replace(/[\u00a0\u202f]/g, ' ')
    : trimmed;
}

/** Postgres holds neither NUL nor half of a surrogate pair. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

/** Spells out control characters, so that users' text cannot steer a terminal, a log or Postgres. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .replace(
      /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

/** The name that a sender gave its file, made fit to be a job's label. */
export function asFileName(given: string): string {
  return printable(given).slice(0, limits.maxNameLength).toWellFormed();
}

/** A user's value for use in a message: in quotes, short, printable, with account numbers masked. */
export function quote(value: string): string {
  const masked = maskAccountsIn(value.slice(0, 2 * maxQuotedLength));
  return `"${printable(masked.length > maxQuotedLength ? `${masked.slice(0, maxQuotedLength)}…` : masked)}"`;
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
