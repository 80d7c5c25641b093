import { fromMinorUnits } from '../../domain/money.js';
import { withoutExponent } from '../cells/amount-text.js';
import { currencySign } from '../cells/currency-signs.js';
import { readXml } from './xml-part.js';
import { damagedWorkbook } from '../bytes/zip-archive.js';

/** What a cell's format says about its number. */
export interface NumberFormat {
  isDate: boolean;
  /** The currency sign, and the Cr or Dr, that it shows, or ''. */
  sign: string;
  /** The same, where it shows a negative number with Cr or Dr in place of a minus. */
  negativeSign?: string;
  /** The digits that a format like 000000 pads to. */
  width: number;
}

export const generalFormat: NumberFormat = { isDate: false, sign: '', width: 0 };

/** Excel itself allows 65,490 styles, and format codes of 255 characters. */
const maxStyles = 200_000;
const maxCodeLength = 255;
const dayMillis = 86_400_000;
const shownDigits = 15;

/** The built-in formats that show a day, with those of East Asian and Thai editions. */
function isBuiltInDate(id: number): boolean {
  const ranges = [14, 17, 22, 22, 27, 31, 34, 36, 50, 58, 71, 74, 77, 77, 81, 81];
  return ranges.some((first, place) => place % 2 === 0 && id >= first && id <= (ranges[place + 1] ?? 0));
}

const debitOrCredit = /(?<![a-z])[cd]r$/i;

function signIn(section: string): string {
  const literals = section
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, '$1')
    .replace(/\[[^\]]*\]|["\\#0?,.()-]/g, '')
    .trim();
  const currency = literals.replace(debitOrCredit, '').trim();
  return `${currencySign(currency) ? currency : ''} ${debitOrCredit.exec(literals)?.[0] ?? ''}`.trim();
}

function parseFormat(code: string): NumberFormat {
  const [positive = '', negative = ''] = code.replace(/[_*]./g, '').split(';');
  const bare = positive.replace(/"[^"]*"|\\.|\[[^\]]*\]|general/gi, '');
  return {
    isDate: /[dy]|mmm/i.test(bare) && !/[#0?]/.test(bare.replace(/s\.0+/i, '')),
    sign: signIn(positive),
    negativeSign: debitOrCredit.test(signIn(negative)) ? signIn(negative) : undefined,
    width: /^0+$/.test(positive) ? positive.length : 0,
  };
}

/** The format of each cell style, by the style's number. */
export async function readFormats(pieces: AsyncIterable<Buffer>): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  let section = '';
  await readXml(pieces, {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (name === 'numFmt' && section === 'numFmts')
        custom.set(id, parseFormat(formatCode.slice(0, maxCodeLength)));
      if (name === 'xf' && section === 'cellXfs') {
        formats.push(custom.get(id) ?? { ...generalFormat, isDate: isBuiltInDate(id) });
      }
      if (custom.size + formats.length > maxStyles) throw damagedWorkbook();
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return formats;
}

/** A day, with its time to the second unless that is midnight. Undefined for a number that is no day. */
export function serialDate(serial: number, from1904: boolean): string | undefined {
  // The 1900 system counts a 29 February 1900 that never was, as its day 60.
  if (!from1904 && (serial < 1 || Math.floor(serial) === 60)) return undefined;
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const millis = epoch + Math.round((serial * dayMillis) / 1000) * 1000;
  if (!(serial >= 1 && millis < Date.UTC(10_000, 0))) return undefined;
  return new Date(millis).toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}

function roundDigits(whole: string, fraction: string): string {
  const significant = (whole + fraction).replace(/^0+/, '').length;
  const kept = fraction.length - (significant - shownDigits);
  if (kept >= fraction.length) return fraction === '' ? whole : `${whole}.${fraction}`;
  const units = BigInt(whole + fraction.slice(0, kept)) + (fraction.charAt(kept) >= '5' ? 1n : 0n);
  return fromMinorUnits(units, kept);
}

/**
 * A stored number as Excel shows it: to 15 digits, rounded in the text. A longer whole number has lost digits, and
 * is given in scientific notation, which no id or amount accepts.
 */
export function shownNumber(stored: string, { width }: NumberFormat): string {
  const match = /^(-?)0*(\d+)(?:\.(\d{0,120}))?$/.exec(withoutExponent(stored));
  if (!match) return stored;
  const [, minus = '', whole = '', fraction = ''] = match;
  if (whole.length > shownDigits)
    return `${minus}${whole.charAt(0)}.${whole.slice(1, shownDigits)}E+${whole.length - 1}`;
  const rounded = roundDigits(whole, fraction);
  return (
    minus +
    (rounded.includes('.') ? rounded.replace(/\.?0*$/, '') : rounded).padStart(fraction ? 0 : width, '0')
  );
}
