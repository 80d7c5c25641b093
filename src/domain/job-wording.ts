import type { Job, JobCounts, Standing } from './jobs.js';
import type { Totals } from './money.js';
import type { Reading } from './reading.js';

// How a job is put into words, for the command line and Bull Board alike.

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function describeCounts({ total, succeeded, failed, skipped, pending }: JobCounts): string {
  if (total === null) return 'no rows read';
  const parts = Object.entries({ succeeded, failed, skipped, ...(pending > 0 ? { pending } : {}) });
  return `${formatCount(total)} ${total === 1 ? 'row' : 'rows'}: ${parts.map(([name, count]) => `${formatCount(count)} ${name}`).join(', ')}`;
}

export function formatLines(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'line' : 'lines'}`;
}

export function describeStanding({ imported, leftOut, open }: Standing): string {
  return `${formatLines(imported + leftOut + open)}: ${formatCount(imported)} imported, ${formatCount(leftOut)} left out, ${formatCount(open)} open`;
}

export function describeTotals(totals: Totals): string {
  return Object.entries(totals)
    .map(([currency, sum]) => `${currency} ${sum}`)
    .join(', ');
}

export function describeError({ count, code, field }: Job['errorSummary'][number]): string {
  return `${formatCount(count)} × ${code}${field ? ` in ${field}` : ''}`;
}

export function describeReading(reading: Reading): string {
  const { format, version, compression, encoding, delimiter, sheet, headerLine, decimal, dateOrder } =
    reading;
  return [
    reading.profile && `profile ${reading.profile}`,
    version ?? format,
    compression,
    reading.members &&
      `${formatCount(reading.members.length)} ${reading.members.length === 1 ? 'file' : 'files'}`,
    encoding,
    delimiter && `separator ${JSON.stringify(delimiter)}`,
    sheet && `sheet ${JSON.stringify(sheet)}`,
    headerLine === 0 ? 'no header' : headerLine && `header on line ${headerLine}`,
    decimal && `decimal ${decimal}`,
    dateOrder && `dates ${dateOrder}`,
    reading.plan?.minorUnits && 'amounts in minor units',
  ]
    .filter(Boolean)
    .join(', ');
}
