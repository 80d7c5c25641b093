import { isIsoDate, isRealDay } from '../../domain/dates.js';
import { halfWidth } from './half-width.js';
import { monthNamed } from './month-names.js';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A date in ISO 8601: `fixed` where the spelling leaves no choice, else under each order that can read it. */
export interface DateText extends Partial<Record<DateOrder | 'fixed', string>> {
  /** The mark between the numbers. */
  separator?: string;
  /** The first and last numbers of a date like 24/03/14, either of which could be the year. */
  ends?: [number, number];
}

const maxLength = 80;
/** As POSIX has it: 68 is 2068 and 69 is 1969. */
const centuryPivot = 69;
const zones: Record<string, string> = {
  ...{ Z: 'Z', UTC: 'Z', GMT: 'Z', CET: '+01:00', CEST: '+02:00' },
  ...{ EST: '-05:00', EDT: '-04:00', MST: '-07:00', MDT: '-06:00', PST: '-08:00', PDT: '-07:00' },
};
const timePattern =
  /(?:T|,? (?:at |um |- )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:([ap])\.?m\.?)? ?([a-z]{1,4})?(?:([+-])(\d\d?)(?::?(\d\d))?)?$/i;
const weekday = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /i;

/** 20260314093000, also with a T, a fraction, or a zone in brackets as OFX writes it. */
const compactTime =
  /^((?:19|20)\d{6})[T ]?(\d\d)(\d\d)(\d\d)?(\.\d+)?(?:\[([+-]?)(\d\d?)(?::\w+)?\]|(Z| ?[+-]\d\d:?\d\d))?$/;

function spellCompactTime(_whole: string, ...parts: (string | undefined)[]): string {
  const [day, hours, minutes, seconds = '00', fraction = '', sign, offset, zone = ''] = parts;
  return `${day} ${hours}:${minutes}:${seconds}${fraction}${offset ? `${sign || '+'}${offset}` : zone}`;
}

/** The year before the first of each Japanese era, by its letter and its name. */
const eras: Record<string, number> = { R: 2018, 令和: 2018, H: 1988, 平成: 1988 };
const eraYear = /^(R|H|令和|平成) ?(0?[1-9]|[1-9]\d|元)(?=[./年] ?\d\d?[./月])/;

function spellEraYear(_whole: string, era: string, year: string): string {
  return String((eras[era] ?? 0) + (Number(year) || 1));
}

/** As a till names a day's takings: 14/03/2026 00:00 - 14/03/2026 23:59. */
const hoursOfOneDay = /^(\S+) \d\d?:[\d:]+ - \1 \d\d?:[\d:]+$/;

/**
 * Seconds or milliseconds since 1970, from 2001 to 2033, in UTC. Ids look the same, so this is tried only in a column
 * that is known to hold dates.
 */
export function unixTime(text: string): string | undefined {
  const match = /^(1\d{9})(?:\.?(\d{3}))?$/.exec(text);
  if (!match) return undefined;
  return new Date(Number(match[1]) * 1000 + Number(match[2] ?? 0)).toISOString().replace('.000Z', 'Z');
}

function pad(number: string | number): string {
  return String(number).padStart(2, '0');
}

function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

/** `isIsoDate`, with a short cut for the bare day that most rows hold. */
export function isStandardDate(text: string): boolean {
  if (text.length !== 10) return isIsoDate(text);
  if (text.charCodeAt(4) !== 45 || text.charCodeAt(7) !== 45) return false;
  const month = twoDigitsAt(text, 5);
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  return month >= 1 && isRealDay(year, month, twoDigitsAt(text, 8));
}

function isoTime(match: RegExpExecArray): string | undefined {
  const [, hours = '', minutes = '', seconds, fraction, half, zone, sign, zoneHours = '', zoneMinutes] =
    match;
  const named = zone === undefined ? '' : zones[zone.toUpperCase()];
  if (named === undefined || (sign && named.length > 1) || (half && +hours > 12)) return undefined;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
  const offset = sign ? `${sign}${pad(zoneHours)}:${zoneMinutes ?? '00'}` : named;
  return `T${pad(hour)}:${minutes}${seconds ? `:${seconds}` : ''}${fraction ? `.${fraction}` : ''}${offset}`;
}

function isoDate(year: string, month: string | number, day: string, time: string): string | undefined {
  const century = year.length === 2 ? (+year < centuryPivot ? '20' : '19') : '';
  const text = `${century}${year}-${pad(month)}-${pad(day)}${time}`;
  return isIsoDate(text) ? text : undefined;
}

function withMonthName(day: string, time: string): DateText {
  const bare = day.replace(/(?<=\d)(?:st|nd|rd|th|er)\b| (?:of|de)(?= )/gi, '');
  const words = bare.match(/\d+|[\p{L}\p{M}]+/gu) ?? [];
  const [first = '', second = '', last = ''] = words;
  // Listing the months takes a twentieth of a second, which text that is no date should not cost.
  if (words.length !== 3 || words.filter((word) => /\d/.test(word)).length !== 2) return {};
  const monthFirst = monthNamed(first);
  const month = monthFirst ?? monthNamed(second);
  if (month === undefined) return {};
  if (monthFirst) return { fixed: isoDate(last, month, second, time) };
  return {
    fixed: first.length === 4 ? isoDate(first, month, last, time) : isoDate(last, month, first, time),
  };
}

function parseDay(day: string, time: string): DateText {
  const yearFirst =
    /^(\d{4}) ?[-/.年년 ] ?(\d\d?) ?[-/.月월 ] ?(\d\d?)[.日일]?$/.exec(day) ??
    /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(day);
  if (yearFirst) return { fixed: isoDate(yearFirst[1] ?? '', yearFirst[2] ?? '', yearFirst[3] ?? '', time) };
  const numbers = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/.exec(day);
  if (!numbers) return withMonthName(day, time);
  const [, first = '', separator, second = '', last = ''] = numbers;
  const short = last.length === 2;
  return {
    dmy: isoDate(last, second, first, time),
    mdy: isoDate(last, first, second, time),
    ymd: short ? isoDate(first, second, last, time) : undefined,
    separator,
    ends: short ? [+first, +last] : undefined,
  };
}

/** Text that is no date, or no real one, has no reading at all. */
export function parseDate(text: string): DateText {
  if (text.length > maxLength) return {};
  const simplified = halfWidth(text)
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^'/, '')
    .replace(/^(\d{4}-\d\d-\d\d)-?(?=\d\d:)/, '$1 ')
    .replace(weekday, '')
    .replace(eraYear, spellEraYear)
    .replace(hoursOfOneDay, '$1')
    .replace(compactTime, spellCompactTime);
  const match = timePattern.exec(simplified);
  const time = match ? isoTime(match) : '';
  return time === undefined ? {} : parseDay(simplified.slice(0, match?.index), time);
}

/** A day and month with no year, such as 14/03, 14 Mar or 3月14日, spelt with one. The default is a leap year. */
export function withYear(text: string, year = 2000): string | undefined {
  if (text.length > 30) return undefined;
  const [, day = '', time = ''] = /^'?(.*?)( \d\d?:\d\d.*)?$/.exec(halfWidth(text).trim()) ?? [];
  const dated = /^\d\d?[月월]/.test(day)
    ? `${year}年${day}`
    : /\p{L}/u.test(day)
      ? `${day} ${year}`
      : day.replace(/^(\d\d?([-/.])\d\d?)\.?$/, `$1$2${year}`);
  return dated !== day && looksLikeDate(dated + time) ? dated + time : undefined;
}

/** Most files repeat a few hundred days, so each spelling is parsed once. */
export function rememberingDateParser(): (text: string) => DateText {
  const known = new Map<string, DateText>();
  return (text) => {
    let date = known.get(text);
    if (date) return date;
    if (known.size >= 2000) known.clear();
    date = parseDate(text);
    // Longer text is a slice that would keep its whole piece of the file alive.
    if (text.length <= 12) known.set(text, date);
    return date;
  };
}

/** Whether day and month could change places. */
export function hasTwoReadings({ dmy, mdy }: DateText): boolean {
  return dmy !== undefined && mdy !== undefined && dmy !== mdy;
}

/** The date under the file's order. With no order, only a date that settles itself is read. */
export function dateUnder(order: DateOrder | undefined, date: DateText): string | undefined {
  if (date.fixed !== undefined) return date.fixed;
  if (order !== undefined && (order !== 'ymd' || date.ends)) return date[order];
  if (!hasTwoReadings(date)) return date.dmy ?? date.mdy;
  return date.separator === '.' ? date.dmy : undefined;
}

export function looksLikeDate(text: string): boolean {
  const { fixed, dmy, mdy, ymd } = parseDate(text);
  return (fixed ?? dmy ?? mdy ?? ymd) !== undefined;
}
