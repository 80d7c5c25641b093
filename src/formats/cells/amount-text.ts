import { type CurrencySign, currencySign } from './currency-signs.js';
import { halfWidth } from './half-width.js';

export type DecimalMark = 'point' | 'comma';

/** An amount in standard spelling under each decimal mark that can read it. */
export interface AmountText {
  point?: string;
  comma?: string;
  sign?: CurrencySign;
  /** From a Cr or Dr beside it. */
  mark?: 'in' | 'out';
}

const maxLength = 100;
const parts = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,' ]*\d)?)([.,]-{1,2})?(\D*)$/u;
const patterns = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

/**
 * How many decimals follow the point in `-1204.50`, or -1 for any other spelling. Nearly every cell of a large
 * file is answered here, without a regular expression.
 */
export function plainDecimals(text: string): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) continue;
    if (code !== 46 || point >= 0 || at === start || at === text.length - 1) return -1;
    point = at;
  }
  if (text.length === start) return -1;
  return point < 0 ? 0 : text.length - point - 1;
}

function digitsUnder(mark: DecimalMark, body: string, minus: string): string | undefined {
  const match = patterns[mark].exec(body);
  if (!match) return undefined;
  const whole = match[1]?.replace(/\D/g, '') || '0';
  return match[3] === undefined ? minus + whole : `${minus}${whole}.${match[3]}`;
}

/** Reads what stands before and after the digits: at most one way of being negative, and a currency. */
function readAffixes(before: string, after: string): { minus: string; sign?: CurrencySign } | undefined {
  const marks = `${before}0${after}`.replace(/[^-+()0]/g, '');
  if (!['0', '+0', '0+', '-0', '0-', '(0)'].includes(marks)) return undefined;
  const minus = /[-(]/.test(marks) ? '-' : '';
  const named = `${before} ${after}`.replace(/[-+() ]+/g, ' ').trim();
  if (named === '') return { minus };
  const sign = currencySign(named);
  return sign && { minus, sign };
}

/** Scientific notation is read only where it shows the cents: `1.23457E+06` has been rounded. */
function expanded(text: string): string {
  if (!/^-?\d[.,]\d+e[+-]?\d\d?$/i.test(text)) return text;
  const plain = withoutExponent(text.replace(',', '.'));
  if (plainDecimals(plain) < 2) return text;
  return withEvidentPoint(plain).replace('.', text.includes(',') ? ',' : '.');
}

/** A single letter counts only after cents, since 12 C is more often a flat or a seat. */
const trailingMark = /^(.*\d\D*?) ?\(?(?<![a-z])(cr|dr|db)\.?\)?$|^(.*[.,]\d\d) ?([cdhs])$/i;

function endsInDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last >= 48 && last <= 57;
}

/** Undefined if the text is no amount under either mark. */
export function parseAmount(text: string): AmountText | undefined {
  if (text.length > maxLength) return undefined;
  const marked = !endsInDigit(text) && trailingMark.exec(text);
  if (!marked) return parseUnmarked(text);
  const amount = parseUnmarked((marked[1] ?? marked[3] ?? '').trim());
  return amount && { ...amount, mark: /^[ch]/i.test(marked[2] ?? marked[4] ?? '') ? 'in' : 'out' };
}

function parseUnmarked(text: string): AmountText | undefined {
  const simplified = expanded(halfWidth(text))
    .replace(/[\u200b-\u200f\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[’‘ʼ´]/g, "'")
    .replace(/[\u2010-\u2015\u2212]/g, '-');
  const [, before = '', digits, noCents, after = ''] = parts.exec(simplified) ?? [];
  const affixes = digits === undefined ? undefined : readAffixes(before, after);
  if (digits === undefined || !affixes) return undefined;
  // "12.–" is twelve and no cents, not minus twelve.
  const body = noCents ? `${digits}${noCents.charAt(0)}00` : digits;
  const point = digitsUnder('point', body, affixes.minus);
  const comma = digitsUnder('comma', body, affixes.minus);
  return (point ?? comma) === undefined ? undefined : { point, comma, sign: affixes.sign };
}

/** `4.000` is four or four thousand. */
export function isAmbiguous({ point, comma }: AmountText): boolean {
  return point !== undefined && comma !== undefined && point !== comma;
}

/** Adds a zero to `1.234`, so that its point cannot be taken for a group mark. */
export function withEvidentPoint(plain: string): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(plain) ? `${plain}0` : plain;
}

/** Writes `1.25e3` out by moving the point in the text. Any other spelling is left as it is. */
export function withoutExponent(number: string): string {
  const match = /^(-?)(\d+)(?:\.(\d+))?e([+-]?\d{1,2})$/i.exec(number);
  if (!match) return number;
  const [, minus = '', whole = '', fraction = '', exponent = ''] = match;
  const point = whole.length + Number(exponent);
  const digits = ('0'.repeat(Math.max(0, 1 - point)) + whole + fraction).padEnd(point, '0');
  const cut = Math.max(point, 1);
  const decimals = cut < digits.length ? `.${digits.slice(cut)}` : '';
  return minus + digits.slice(0, cut).replace(/^0+(?=\d)/, '') + decimals;
}
