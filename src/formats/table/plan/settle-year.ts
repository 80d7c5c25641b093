import { quote } from '../../../domain/text.js';
import { dateUnder, parseDate, withYear } from '../../cells/date-text.js';
import type { Settling } from './settling.js';

/** The month before the longest stretch with no row: January, in a file that runs from November. */
function lastOf(months: number[]): number {
  const gapAfter = (month: number): number =>
    Math.min(...months.map((other) => (other - month + 12) % 12 || 12));
  return months.toSorted((a, b) => gapAfter(b) - gapAfter(a) || b - a)[0] ?? 12;
}

/** The years in the titles, the latest first, and then the last ones in which the month has begun. */
function likelyYears({ head }: Settling, lastMonth: number): number[] {
  const titled = head.titles
    .flatMap((title) => title.match(/\b20\d\d(?!\d|[.,]\d\d\b(?!\.))/g) ?? [])
    .map(Number);
  const now = new Date();
  const latest = now.getUTCFullYear() - (lastMonth > now.getUTCMonth() + 1 ? 1 : 0);
  return [...new Set([...titled.sort((a, b) => b - a), latest, latest - 1, latest - 2])].slice(0, 4);
}

/** Some banks give only the day and the month. Nothing in such a file proves its year, so that is asked. */
export function settleYear(settling: Settling): void {
  const { layout, survey, request } = settling;
  const cells = [...survey.dates.yearless];
  const [cell] = cells;
  if (cell === undefined) return;
  const days = cells.flatMap((each) => dateUnder(layout.dateOrder, parseDate(withYear(each) ?? '')) ?? []);
  const lastMonth = (layout.lastMonth = lastOf([...new Set(days.map((day) => Number(day.slice(5, 7))))]));
  layout.year = request.options.year;
  if (layout.year !== undefined) return;
  const problem = `Dates like ${quote(cell)} have no year`;
  settling.doubts.push({
    option: 'year',
    isPartial: !survey.watched.lacksYears || layout.origin === 'json',
    message: `${problem}. Set year to that of the latest.`,
    question: {
      text: `${problem}. In which year is the latest of them?`,
      answers: likelyYears(settling, lastMonth).map((year) => ({ label: String(year), options: { year } })),
    },
  });
}
