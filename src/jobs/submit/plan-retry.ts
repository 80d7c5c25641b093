import type { Sql } from '../../db/database.js';
import { findRetries, type JobRow, loadJob, type NewJob } from '../../db/jobs.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import type { JobOptions } from '../../domain/options.js';
import { answeredIn } from '../../domain/outcomes.js';
import { Family } from '../lines/family.js';
import { OpenLines } from '../lines/open-lines.js';
import { erasedError, reverseByHand } from '../staging/staged.js';
import { checkEnded, mergeOptions, refuse, shapeOptions, smallJobForms } from './follow-up.js';

type RetryPlan = Pick<NewJob, 'source' | 'isSmall'> & { last: JobRow; keepsControls?: boolean };

function retryOptions({ last, source, keepsControls }: RetryPlan, changes: JobOptions): JobOptions {
  const { expectCount, expectTotal, ...kept } = last.options;
  const fixed = shapeOptions.find((name) => changes[name] !== undefined && changes[name] !== kept[name]);
  if (fixed && source.type !== 'upload') {
    throw new PaybatchError(
      'INVALID_ARGUMENT',
      `A retry cannot change ${fixed} once the file has been read. Submit the file again.`,
    );
  }
  return mergeOptions(keepsControls ? last.options : kept, changes);
}

/** The first job of the line of retries that this one is in, and then its retries, oldest first. */
async function lineOfRetries(sql: Sql, job: JobRow): Promise<JobRow[]> {
  if (job.retryOf !== null) return lineOfRetries(sql, await loadJob(sql, job.retryOf));
  const line = [job];
  for (const id of await findRetries(sql, job.id)) line.push(await loadJob(sql, id));
  return line;
}

/** An undo's retry takes the steps that the newest one left. */
function continueUndo(last: JobRow): RetryPlan {
  const { total, tally } = last;
  if (total === null) return { last, source: last.source, isSmall: last.isSmall };
  if (last.erasedAt) throw erasedError(last, reverseByHand);
  if (total === tally.succeeded + tally.skipped)
    throw refuse(last, 'has no failed or pending forms, so there is nothing to retry.');
  return { last, source: { type: 'retry', jobId: last.id }, isSmall: total <= smallJobForms };
}

function checkNotUndone(family: Family, reader: JobRow): void {
  if (!family.isUndone(reader)) return;
  const original =
    reader.correctionOf === null
      ? ''
      : `, or retry ${formatJobId(reader.correctionOf)} for the rows as they were`;
  throw refuse(reader, `was undone. Submit the file again${original}.`);
}

/** The retry of one job's rows, if any of them is open. */
async function continueReader(sql: Sql, family: Family, reader: JobRow): Promise<RetryPlan | undefined> {
  const open = new OpenLines(sql, family, reader);
  if (!(await open.existIn(reader))) return undefined;
  const line = family.jobs.filter((job) => family.readerOf(job) === reader);
  const rowsJob = line.find(({ total, erasedAt }) => total !== null && !erasedAt);
  if (!rowsJob || (rowsJob !== reader && !(await open.existIn(rowsJob)))) {
    const cure =
      reader.operation === 'create'
        ? 'Submit the file again: only its open lines are taken.'
        : 'Submit the failed rows again from your own file.';
    throw erasedError(reader, cure);
  }
  const last = line.findLast((job) => !family.isUndone(job)) as JobRow;
  // Control totals are over all of a job's forms: they hold for a retry only while none of those has been answered.
  const keepsControls = answeredIn(last.tally) === 0;
  const { expectCount, expectTotal } = last.options;
  const takesAll =
    keepsControls &&
    (expectCount ?? expectTotal) !== undefined &&
    (last.total ?? rowsJob.total) === rowsJob.total;
  const filter = reader.source.type === 'matching' ? reader.source.filter : undefined;
  const source = { type: 'retry', jobId: rowsJob.id, filter, takesAll } as const;
  return { last, source, keepsControls, isSmall: (rowsJob.total as number) <= smallJobForms };
}

function nothingToRetry(own: JobRow, others: JobRow[]): PaybatchError {
  if (own.standing?.open !== 0)
    return refuse(own, 'has none of the open lines among its rows. Submit the file that has them again.');
  const again = others.find(({ correctionOf, tally }) => correctionOf === null && tally.succeeded > 0);
  const otherRows =
    own.correctionOf === null &&
    own.operation === 'create' &&
    own.tally.skipped > 0 &&
    own.standing.leftOut > 0
      ? ' To take rows that a rule left out, submit the file again with the new options.'
      : '';
  if (own.correctionOf !== null || !again)
    return refuse(own, `has no failed or pending forms left, so there is nothing to retry.${otherRows}`);
  const jobId = formatJobId(again.id);
  return new PaybatchError(
    'ALREADY_EXISTS',
    `This file was also submitted as ${jobId}, and no line of it is open.`,
    { jobId },
  );
}

/** Takes the open lines from the job's own rows or, where those are all closed, from another job of the file. */
async function continueFile(sql: Sql, asked: JobRow): Promise<RetryPlan> {
  const family = await Family.load(sql, asked.fileId as number);
  for (const job of family.jobs) checkEnded(job);
  const own = family.readerOf(family.get(asked.id));
  checkNotUndone(family, own);
  const others = family.readers.filter((job) => job !== own && !family.isUndone(job)).reverse();
  for (const reader of [own, ...others]) {
    const plan = await continueReader(sql, family, reader);
    if (plan) return plan;
  }
  throw nothingToRetry(own, others);
}

/** However often it is asked for, a retry takes only what is open then. */
export async function planRetry(sql: Sql, job: JobRow, keyId: string, changes: JobOptions): Promise<NewJob> {
  if (job.options.dryRun) throw refuse(job, 'is a dry run. Submit the file without dryRun.');
  const line = await lineOfRetries(sql, job);
  const newest = line.at(-1) as JobRow;
  checkEnded(newest);
  const read = line.find(({ total }) => total !== null);
  const readAgain = { last: newest, source: newest.source, isSmall: newest.isSmall, keepsControls: true };
  const plan =
    job.operation === 'undo' ? continueUndo(newest) : read ? await continueFile(sql, read) : readAgain;
  const { id, business, kind, operation, contentHash, undoOf, undoes, fileId, resubmits } = plan.last;
  const { source, isSmall } = plan;
  return {
    ...{ business, kind, operation, contentHash, undoOf, undoes, keyId, source, isSmall },
    ...('jobId' in source ? { fileId } : { resubmits }),
    options: retryOptions(plan, changes),
    retryOf: id,
  };
}
