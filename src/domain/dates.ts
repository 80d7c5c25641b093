import { Temporal } from 'temporal-polyfill';

const isoPattern =
  /^\d{4}-\d\d-\d\d(?:T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)?)?$/;
const monthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isRealDay(year: number, month: number, day: number): boolean {
  const leap = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return year >= 1 && day >= 1 && day <= (leap ? 29 : (monthLengths[month - 1] ?? 0));
}

function twoDigits(text: string, place: number): number {
  return 10 * (text.charCodeAt(place) - 48) + text.charCodeAt(place + 1) - 48;
}

/** A real day, `2026-03-14`, or a time on one, `2026-03-14T09:30[:00[.123]][Z|+02:00]`. */
export function isIsoDate(text: string): boolean {
  return (
    isoPattern.test(text) &&
    isRealDay(100 * twoDigits(text, 0) + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8))
  );
}

/** The calendar day as written, whatever the offset. */
export function dayOf(isoDate: string): string {
  return isoDate.slice(0, 10);
}

function toInstant(isoDate: string, timeZone: string, edge: 'start' | 'end'): bigint {
  if (isoDate.length === 10) {
    const day = Temporal.PlainDate.from(isoDate);
    if (edge === 'start') return day.toZonedDateTime(timeZone).epochNanoseconds;
    return day.add({ days: 1 }).toZonedDateTime(timeZone).epochNanoseconds - 1n;
  }
  if (/(Z|[+-]\d\d:\d\d)$/.test(isoDate)) return Temporal.Instant.from(isoDate).epochNanoseconds;
  return Temporal.PlainDateTime.from(isoDate).toZonedDateTime(timeZone).epochNanoseconds;
}

/** Whether a range runs backwards. A bare day starts at its first instant and ends at its last. */
export function startsAfterEnd(start: string, end: string, timeZone: string): boolean {
  if (start.length === 10 && end.length === 10) return start > end;
  return toInstant(start, timeZone, 'start') > toInstant(end, timeZone, 'end');
}

/** The objects of a page mostly share their time, so the last one is kept. */
let lastTime = { given: '', iso: '' };

/** A timestamp from Postgres as replies give it. */
export function isoTime<T extends string | null>(time: T): string | T {
  if (!time) return time;
  if (time !== lastTime.given) lastTime = { given: time, iso: new Date(time).toISOString() };
  return lastTime.iso;
}
