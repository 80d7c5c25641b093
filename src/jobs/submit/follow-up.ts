import type { Sql } from '../../db/database.js';
import { findRetries, type JobRow, loadJob, type NewJob } from '../../db/jobs.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { hasEnded } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';
import { answeredIn } from '../../domain/outcomes.js';
import { erasedError } from '../staging/staged.js';

// Whether a retry or an undo may run, and the job that it would be.

const smallJobForms = 10_000;
/** Staged rows were cut from the file with these. */
const shapeOptions = [
  'format',
  'encoding',
  'delimiter',
  'sheet',
  'headerLine',
  'achSide',
  'ignoreControls',
] as const;

function refuse(job: JobRow, why: string): PaybatchError {
  const jobId = formatJobId(job.id);
  return new PaybatchError('ILLEGAL_STATE', `${jobId} ${why}`, { jobId });
}

function checkEnded(job: JobRow): void {
  if (!hasEnded(job.state)) throw refuse(job, `is still ${job.state}. Wait for it to end, or cancel it.`);
}

/** An undo that is under way, or that left something, counts too: a retry would add to what is being taken back. */
async function checkNotUndone(sql: Sql, job: JobRow): Promise<void> {
  if (job.undone) throw refuse(job, 'was undone. Submit the file again.');
  for (const undoId of job.undoneBy) {
    const { options, state, tally } = await loadJob(sql, undoId);
    if (options.dryRun || (hasEnded(state) && tally.succeeded === 0)) continue;
    throw refuse(job, `is being undone by ${formatJobId(undoId)}. Finish that, then submit the file again.`);
  }
}

function retryOptions(last: JobRow, changes: JobOptions): JobOptions {
  const { force, expectCount, expectTotal, ...kept } = last.options;
  const fixed = shapeOptions.find((name) => changes[name] !== undefined && changes[name] !== kept[name]);
  if (fixed && (last.total !== null || last.source.type !== 'upload')) {
    throw new PaybatchError(
      'INVALID_ARGUMENT',
      `A retry cannot change ${fixed} once the file has been read. Submit the file again.`,
    );
  }
  // Control totals are over a whole file: they hold for a retry only while no form of it has been answered.
  const controls = answeredIn(last.tally) === 0 ? { expectCount, expectTotal } : {};
  const map = changes.map && kept.map ? { map: mergeMaps(kept.map, changes.map) } : {};
  return { ...kept, ...controls, ...(force ? { force } : {}), ...changes, ...map };
}

/** A later entry replaces an earlier one for the same column or the same field. */
function mergeMaps(earlier: string[], later: string[]): string[] {
  const sides = (entry: string): string[] => {
    const cut = entry.lastIndexOf('=');
    return [`column ${entry.slice(0, cut)}`, `field ${entry.slice(cut + 1)}`].map((side) =>
      side.toLowerCase(),
    );
  };
  const taken = new Set(later.flatMap(sides).filter((side) => side !== 'field ignore'));
  return [...earlier.filter((entry) => !sides(entry).some((side) => taken.has(side))), ...later];
}

/**
 * A retry always continues the newest job in the line of retries. Each takes all that the one before left open,
 * so however often it is asked for, no form succeeds twice.
 */
export async function planRetry(sql: Sql, job: JobRow, keyId: string, changes: JobOptions): Promise<NewJob> {
  if (job.options.dryRun) throw refuse(job, 'is a dry run. Submit the file without dryRun.');
  const last = await loadJob(sql, (await findRetries(sql, job.id)).at(-1) ?? job.id);
  checkEnded(last);
  for (const each of [job, last]) await checkNotUndone(sql, each);
  if (last.erasedAt) throw erasedError(last, 'Submit the failed rows again from your own file.');
  const open = last.total === null ? undefined : last.total - last.tally.succeeded - last.tally.skipped;
  if (open === 0) throw refuse(last, 'has no failed or pending forms, so there is nothing to retry.');
  const { business, kind, operation, contentHash, undoOf } = last;
  return {
    ...{ business, kind, operation, contentHash, undoOf, keyId },
    options: retryOptions(last, changes),
    source: last.total === null ? last.source : { type: 'retry', jobId: last.id },
    isSmall: last.total === null ? last.isSmall : last.total <= smallJobForms,
    retryOf: last.id,
  };
}

export async function planUndo(sql: Sql, id: number, keyId: string, options: JobOptions): Promise<NewJob> {
  const job = await loadJob(sql, id);
  checkEnded(job);
  if (job.operation === 'undo') {
    throw new PaybatchError('UNSUPPORTED', 'An undo cannot be undone. Submit the first job again.');
  }
  if (job.options.dryRun) throw refuse(job, 'is a dry run, so there is nothing to undo.');
  for (const undoId of job.undoneBy) {
    if ((await loadJob(sql, undoId)).options.dryRun) continue;
    const jobId = formatJobId(undoId);
    const message = `${formatJobId(id)} already has an undo, ${jobId}. To finish what that one left, retry it.`;
    throw new PaybatchError('ALREADY_EXISTS', message, { jobId });
  }
  if (job.erasedAt) throw erasedError(job, 'Reverse it with an update or delete job.');
  if (job.tally.succeeded === 0) throw refuse(job, 'changed nothing, so there is nothing to undo.');
  return {
    business: job.business,
    kind: job.kind,
    operation: 'undo',
    options: { fileName: job.options.fileName, ...options },
    keyId,
    source: { type: 'undo', jobId: id },
    isSmall: (job.total ?? 0) <= smallJobForms,
    undoOf: id,
  };
}
