import type { Job } from '../../domain/jobs.js';
import type { Totals } from '../../domain/money.js';
import { isUnderWay } from '../api/jobs.js';
import { addTotals, formatCount } from '../words/figures.js';
import { doneOf } from '../words/jobs.js';

// What a file's jobs, oldest first, add up to.

function undosOf(steps: Job[], job: Job): Job[] {
  return steps.filter(({ id }) => job.undoneBy.includes(id));
}

/** The jobs that no undo has touched. */
export function standingSteps(steps: Job[]): Job[] {
  return steps.filter(
    (job) => job.operation !== 'undo' && !undosOf(steps, job).some(({ counts }) => counts.succeeded > 0),
  );
}

function succeededIn(jobs: Job[]): number {
  return jobs.reduce((sum, { counts }) => sum + counts.succeeded, 0);
}

/**
 * Why the jobs' own totals no longer add up to the file's money, if they do not: an undo left some of what it was to
 * take back, or a later job overwrote lines that were in, which both jobs then count.
 */
export function whyNoSum(steps: Job[]): string | undefined {
  const [counted, imported] = [succeededIn(standingSteps(steps)), steps.at(-1)?.standing?.imported];
  if (steps.some(({ operation }) => operation === 'undo') && counted !== imported) return 'Partly undone';
  return counted > (imported ?? Infinity) ? 'Partly overwritten' : undefined;
}

/** The money that the file has brought in. None is better than a wrong one, so it may be empty. */
export function moneyOf(steps: Job[]): Totals {
  return whyNoSum(steps) ? {} : addTotals(standingSteps(steps).map(({ totals }) => totals));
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

/** What undoing a job with all its retries and corrections takes back. Its money is empty where lines count twice. */
export function takenBackWith(steps: Job[], origin: Job): { count: number; money: Totals } {
  const lineage = standingSteps(steps).filter((job) => originOf(steps, job) === origin);
  const [count, imported] = [succeededIn(lineage), steps.at(-1)?.standing?.imported ?? Infinity];
  return count > imported
    ? { count: imported, money: {} }
    : { count, money: addTotals(lineage.map(({ totals }) => totals)) };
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
