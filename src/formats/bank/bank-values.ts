import { compactAccount } from '../../domain/accounts.js';
import { isRealDay } from '../../domain/dates.js';
import { limits } from '../../domain/limits.js';
import { DecimalSum, decimalsOf, fromMinorUnits, negate } from '../../domain/money.js';
import type { Direction } from './bank-entry.js';

const amountPattern = /^\+?(?=[.,]?\d)0{0,30}(\d{0,30})(?:[.,](\d{0,20}))?$/;
const shortestAmount = /^[1-9]\d{0,29}(?:\.\d{0,19}[1-9])?$/;
const noReference = /^(?:NON?REF|NOTPROVIDED|NOTAVAILABLE|UNKNOWN|NONE|NULL|NA|[EKMP]REF|0*)$/;

/** An unsigned amount in its shortest spelling, so that `01,50` and `1.5` compare equal. */
export function readAmount(text: string): string | undefined {
  if (shortestAmount.test(text)) return text;
  const match = amountPattern.exec(text);
  if (!match) return undefined;
  const fraction = (match[2] ?? '').replace(/0+$/, '');
  return (match[1] || '0') + (fraction && `.${fraction}`);
}

export function signed(amount: string, direction: Direction): string {
  return direction === 'debit' ? negate(amount) : amount;
}

/** One spelling for each value: the currency's decimals, and more only where they are not zero. */
export function spellAmount(amount: string | DecimalSum, currency: string): string {
  const text = amount.toString();
  if (decimalsOf(currency) === 2 && /^[1-9]\d*\.\d\d$/.test(text)) return text;
  const shortest = text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  return new DecimalSum()
    .add(shortest)
    .add(fromMinorUnits(0n, decimalsOf(currency) ?? 2))
    .toString();
}

/** A statement's own account. It is cut, since every entry beneath it pays for its length. */
export function readAccount(text: string): string {
  return compactAccount(text).slice(0, limits.maxNameLength);
}

export function isoDay(year: number, month: number, day: number): string | undefined {
  if (!isRealDay(year, month, day)) return undefined;
  return `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

/** None of these formats is older than 1970. */
export function fullYear(twoDigits: string): number {
  return Number(twoDigits) + (Number(twoDigits) < 70 ? 2000 : 1900);
}

/** Reads YYMMDD. */
export function readShortDay(text: string): string | undefined {
  if (!/^\d{6}$/.test(text)) return undefined;
  return isoDay(fullYear(text.slice(0, 2)), Number(text.slice(2, 4)), Number(text.slice(4)));
}

/** A reference, unless it is one of the words that banks write for want of one. */
export function realReference(text: string | undefined): string | undefined {
  if (!text) return undefined;
  // None of those words has a digit but zero.
  if (/[1-9]/.test(text)) return text.trim();
  return noReference.test(text.toUpperCase().replace(/[\s\p{P}+]/gu, '')) ? undefined : text.trim();
}

/** Joins the parts that say something, each once. */
export function joinText(parts: (string | undefined)[], separator = ' '): string {
  const said: string[] = [];
  for (const part of parts) {
    const text = part?.trim();
    if (text && !said.includes(text)) said.push(text);
  }
  return said.join(separator);
}
