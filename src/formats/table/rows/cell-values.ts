import { type Fault, invalid } from '../../../domain/errors.js';
import { notAnAmount } from '../../../domain/money.js';
import { normalizeName, quote } from '../../../domain/text.js';
import { type AmountText, isAmbiguous, parseAmount, plainDecimals } from '../../cells/amount-text.js';
import {
  type DateText,
  dateUnder,
  hasTwoReadings,
  parseDate,
  unixTime,
  withYear,
} from '../../cells/date-text.js';
import type { Cell } from '../../contract.js';
import { type TableLayout, nullCell } from '../table-layout.js';

const truths = /^(?:true|t|yes|y|1|x|on|ja|j|oui|s[ií]|wahr|vrai|verdadero|waar)$/i;
const falsehoods = /^(?:false|f|no|n|0|off|nein|nee|non|falsch|faux|falso|onwaar)$/i;
const orderNames = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };

/** Undefined for an empty cell, and null for one that clears its field. */
export function textOf(cell: Cell | undefined): string | null | undefined {
  if (!cell) return undefined;
  const padded = !isVisibleAscii(cell.charCodeAt(0)) || !isVisibleAscii(cell.charCodeAt(cell.length - 1));
  const text = padded ? cell.trim() : cell;
  return text === nullCell ? null : text || undefined;
}

function isVisibleAscii(code: number): boolean {
  return code > 32 && code < 127;
}

export function nameOf(cell: Cell | undefined): string | null | undefined {
  const text = textOf(cell);
  return text && normalizeName(text);
}

/** A spreadsheet writes a long number as `1.23457E+15`. */
export function lostDigits(text: string, field: string): Fault | undefined {
  const second = text.charCodeAt(1);
  if (second !== 46 && second !== 44 && second !== 69 && second !== 101) return undefined;
  if (!/^\d(?:[.,]\d+E\+?|E\+)\d{2,3}$/i.test(text)) return undefined;
  const cure = 'Format the column as text, and enter it again.';
  return invalid(
    field,
    `${field} is in scientific notation: the spreadsheet has lost its last digits. ${cure}`,
  );
}

export function spreadsheetError(text: string, field: string): Fault | undefined {
  if (text.charCodeAt(0) !== 35) return undefined;
  if (!/^#(?:N\/A|NAME\?|DIV\/0!|(?:REF|VALUE|NUM|NULL|SPILL|CALC|ERROR|UNCALCULATED)!|#{4,})$/.test(text)) {
    return undefined;
  }
  return invalid(
    field,
    `The cell holds ${quote(text)} in place of a value. Correct it, and save the file again.`,
  );
}

export function readBoolean(text: string, field: string): string | Fault {
  if (truths.test(text)) return 'true';
  return falsehoods.test(text) ? 'false' : invalid(field, `${quote(text)} is neither true nor false.`);
}

/** A date that has no year of its own, under the option `year`. */
export function yearlessDate(
  text: string,
  { year, lastMonth = 12, dateOrder }: TableLayout,
): string | undefined {
  if (year === undefined) return undefined;
  const under = (each?: number): string | undefined =>
    dateUnder(dateOrder, parseDate(withYear(text, each) ?? ''));
  const month = under()?.slice(5, 7);
  return month && under(Number(month) > lastMonth ? year - 1 : year);
}

export function readDate(text: string, date: DateText, field: string, layout: TableLayout): string | Fault {
  const order = layout.dateOrder;
  const yearInDoubt = !order && date.separator === '-' && date.ymd !== undefined && date.ymd !== date.dmy;
  const value = yearInDoubt
    ? undefined
    : (dateUnder(order, date) ?? unixTime(text) ?? yearlessDate(text, layout));
  if (value !== undefined) return value;
  if ((date.dmy ?? date.mdy ?? date.ymd) === undefined) {
    if (layout.year === undefined && withYear(text))
      return invalid(field, `${quote(text)} has no year. Write it like 2026-03-14, or set year.`);
    return invalid(field, `${quote(text)} is not a real date. Write it like 2026-03-14.`);
  }
  const problem =
    order && !hasTwoReadings(date)
      ? `does not fit this file's order of ${orderNames[order]}`
      : 'can be read in two ways';
  return invalid(field, `${quote(text)} ${problem}. Write it like 2026-03-14, or set dateOrder.`);
}

/** Which reading of an amount holds in this file, if any. */
function amountUnder(layout: TableLayout, text: string, amount: AmountText): string | undefined {
  const { origin, decimal } = layout;
  const ambiguous = isAmbiguous(amount);
  if (origin !== 'text' && plainDecimals(text.replace(/ \D+$/, '')) >= 0) {
    if (!ambiguous) return amount.point;
    // Among decimal commas, "4.000" may be a real number or text that means thousands.
    if (decimal === 'comma' && (origin === 'json' || layout.rebound)) return undefined;
    if (origin === 'json') return amount.point;
  }
  if (decimal) return amount[decimal];
  return ambiguous ? undefined : (amount.point ?? amount.comma);
}

export interface Amount {
  value: string;
  sign: AmountText['sign'];
  mark: AmountText['mark'];
}

export function readAmount(text: string, layout: TableLayout): Amount | Fault {
  const amount = parseAmount(text);
  if (!amount) return notAnAmount(text);
  const value = amountUnder(layout, text, amount);
  if (value !== undefined) return { value, sign: amount.sign, mark: amount.mark };
  const problem = isAmbiguous(amount)
    ? 'can be read in two ways. Write it with two decimals and no group mark'
    : `does not fit this file's decimal ${layout.decimal}. Correct it`;
  return invalid('amount', `${quote(text)} ${problem}, or set decimal.`);
}
