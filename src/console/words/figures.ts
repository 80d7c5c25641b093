import type { Totals } from '../../domain/money.js';

// Amounts stay text from the API to the screen. Intl formats a decimal string exactly, and sums are in BigInt.

const locale = navigator.language;
export const decimalMark = (1.5).toLocaleString(locale).includes(',') ? ',' : '.';

export function formatCount(count: number): string {
  return count.toLocaleString(locale);
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

function decimalsIn(amount: string): number {
  return amount.split('.')[1]?.length ?? 0;
}

export function formatMoney(amount: string, currency: string): string {
  const style = { style: 'currency', currency } as const;
  // A figure that was typed may have fewer decimals than its currency. None is ever dropped.
  const digits = Math.max(
    decimalsIn(amount),
    new Intl.NumberFormat(locale, style).resolvedOptions().minimumFractionDigits ?? 0,
  );
  return new Intl.NumberFormat(locale, {
    ...style,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  }).format(amount as `${number}`);
}

export function formatTotals(totals: Totals): string {
  return Object.entries(totals)
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([currency, sum]) => formatMoney(sum, currency))
    .join(' and ');
}

function addAmounts(one: string, other: string): string {
  const digits = Math.max(decimalsIn(one), decimalsIn(other));
  const units = (amount: string): bigint =>
    BigInt(amount.replace('.', '') + '0'.repeat(digits - decimalsIn(amount)));
  const sum = units(one) + units(other);
  const text = (sum < 0n ? -sum : sum).toString().padStart(digits + 1, '0');
  return (sum < 0n ? '-' : '') + (digits > 0 ? `${text.slice(0, -digits)}.${text.slice(-digits)}` : text);
}

export function addTotals(all: Totals[]): Totals {
  const sums: Totals = {};
  for (const [currency, sum] of all.flatMap((totals) => Object.entries(totals)))
    sums[currency] = addAmounts(sums[currency] ?? '0', sum);
  return sums;
}

/** A figure as the reader writes it, as the API does. Undefined for one that could be read in two ways. */
export function readAmount(typed: string): string | undefined {
  const text = typed.replace(/[\s'’]/g, '').replace('−', '-');
  const plain = decimalMark === ',' ? text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ',')) : text;
  return /^-?(\d+|\d{1,3}(,\d{2,3})*,\d{3})(\.\d{1,9})?$/.test(plain) ? plain.replaceAll(',', '') : undefined;
}

/** The day as it was given, whatever the reader's time zone. */
export function formatDay(date: string): string {
  return new Date(date.slice(0, 10)).toLocaleDateString(locale, { dateStyle: 'medium', timeZone: 'UTC' });
}

/** Takes `2026-03`. */
export function formatMonth(month: string, parts: Intl.DateTimeFormatOptions): string {
  return new Date(`${month}-01`).toLocaleDateString(locale, { ...parts, timeZone: 'UTC' });
}

export function formatInstant(instant: string): string {
  return new Date(instant).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' });
}

export function formatSize(bytes: number): string {
  const [unit, size] = bytes < 1e6 ? ['kilobyte', Math.max(bytes / 1e3, 0.1)] : ['megabyte', bytes / 1e6];
  return size.toLocaleString(locale, { style: 'unit', unit, maximumFractionDigits: 1 });
}

export function formatWait(seconds: number): string {
  return seconds < 90 ? countOf(Math.ceil(seconds), 'second') : countOf(Math.round(seconds / 60), 'minute');
}

/** By code. */
export function currencyChoices(): Record<string, string> {
  const names = new Intl.DisplayNames('en', { type: 'currency' });
  return Object.fromEntries(
    Intl.supportedValuesOf('currency').map((code) => [code, `${code}, ${names.of(code)}`]),
  );
}
