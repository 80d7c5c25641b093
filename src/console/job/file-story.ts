import type { Job } from '../../domain/jobs.js';
import type { Totals } from '../../domain/money.js';
import { isUnderWay } from '../api/jobs.js';
import { addTotals, formatCount } from '../words/figures.js';
import { doneOf } from '../words/jobs.js';

// What a file's jobs, oldest first, add up to.

export function undosOf(steps: Job[], job: Job): Job[] {
  return steps.filter(({ id }) => job.undoneBy.includes(id));
}

/** The jobs that no undo has touched. */
export function standingSteps(steps: Job[]): Job[] {
  return steps.filter(
    (job) => job.operation !== 'undo' && !undosOf(steps, job).some(({ counts }) => counts.succeeded > 0),
  );
}

/** True if an undo left some of what it was to take back, so that the jobs' own totals no longer tell the money. */
export function isPartlyUndone(steps: Job[]): boolean {
  const counted = standingSteps(steps).reduce((sum, { counts }) => sum + counts.succeeded, 0);
  return steps.some(({ operation }) => operation === 'undo') && counted !== steps.at(-1)?.standing?.imported;
}

/** The money that the file has brought in. None is better than a wrong one, so it is empty after a partial undo. */
export function moneyOf(steps: Job[]): Totals {
  return isPartlyUndone(steps) ? {} : addTotals(standingSteps(steps).map(({ totals }) => totals));
}

function originOf(steps: Job[], job: Job): Job {
  const earlier = steps.find(({ id }) => id === (job.retryOf ?? job.correctionOf));
  return earlier ? originOf(steps, earlier) : job;
}

/** The newest import that still holds rows, itself or through its repairs. */
export function jobToUndo(steps: Job[]): Job | undefined {
  const writer = standingSteps(steps).findLast(({ counts }) => counts.succeeded > 0);
  return writer && originOf(steps, writer);
}

/** What undoing a job with all its retries and corrections takes back. */
export function lineageOf(steps: Job[], origin: Job): Job[] {
  return standingSteps(steps).filter((job) => originOf(steps, job) === origin);
}

export function describeStep(job: Job): string {
  if (isUnderWay(job)) return 'under way';
  const { succeeded, skipped, failed, pending } = job.counts;
  const parts: [number, string][] = [
    [succeeded, doneOf(job).toLowerCase()],
    [skipped, job.operation === 'undo' ? 'kept or gone already' : 'left out'],
    [failed, job.operation === 'undo' ? 'left as they are' : 'open'],
    [pending, 'not reached'],
  ];
  const counts = parts.flatMap(([count, what]) => (count > 0 ? [`${formatCount(count)} ${what}`] : []));
  const end = job.state === 'cancelled' ? ['cancelled'] : job.state === 'failed' ? ['refused'] : [];
  return [...end, ...counts].join(', ') || 'no rows';
}
