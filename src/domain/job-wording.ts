import type { Job, Standing } from './jobs.js';
import type { Totals } from './money.js';
import type { Reading } from './reading.js';

// How a job is put into words, for the command line and Bull Board alike.

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** "1 row", "1,200 rows" */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** An undo has no rows: it takes back each change of its job, also the making of a payer or customer. */
export function countForms({ operation }: Job, count: number): string {
  return countOf(count, operation === 'undo' ? 'change' : 'row');
}

export function describeCounts(job: Job): string {
  const { total, succeeded, failed, skipped, pending } = job.counts;
  if (total === null) return 'no rows read';
  const parts = Object.entries({ succeeded, failed, skipped, ...(pending > 0 ? { pending } : {}) });
  return `${countForms(job, total)}: ${parts.map(([name, count]) => `${formatCount(count)} ${name}`).join(', ')}`;
}

export function describeStanding({ imported, leftOut, open }: Standing, done = 'imported'): string {
  return `${countOf(imported + leftOut + open, 'line')}: ${formatCount(imported)} ${done}, ${formatCount(leftOut)} left out, ${formatCount(open)} open`;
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
    reading.members && countOf(reading.members.length, 'file'),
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
