import { DatabaseFault, isForeseen } from '../db/database-fault.js';
import type { Sql } from '../db/database.js';
import { endJob, markUndone, saveQuestions, saveTally } from '../db/job-progress.js';
import { type JobRow, loadJob } from '../db/jobs.js';
import { PaybatchError } from '../domain/errors.js';
import { formatJobId } from '../domain/ids.js';
import { answeredIn, type Tally } from '../domain/outcomes.js';
import { InDoubt } from '../domain/questions.js';
import type { Engine } from './engine.js';
import { releaseOtherLines } from './lines/record-lines.js';
import { withPayerQuestion } from './prepare/ask-about-payers.js';
import { reopenLeftOut } from './repair/record-repairs.js';

/** Thrown to take back a transaction whose job was cancelled or failed meanwhile. */
export class JobEnded extends Error {}

/** Stores a job's tally and, once every form is answered, ends it. Call it with the job's row locked. */
export async function recordProgress(sql: Sql, job: JobRow, total: number, tally: Tally): Promise<void> {
  await saveTally(sql, job.id, tally);
  if (answeredIn(tally) < total) return;
  if (job.options.atomic && tally.failed > 0) {
    const message = `${tally.failed} of ${total} forms failed and the job is atomic, so none was applied. Correct them and submit the file again.`;
    await endJob(sql, job.id, 'failed', { code: 'OPERATION_FAILED', message });
    return;
  }
  await endJob(sql, job.id, tally.failed > 0 ? 'completed_with_errors' : 'completed');
  if (job.operation !== 'undo' || job.options.dryRun) return;
  await releaseOtherLines(sql, job);
  await reopenLeftOut(sql, job);
  if (tally.failed === 0) for (const id of job.undoes) await markUndone(sql, id);
}

/** Ends a job with its cause. Forms not yet answered stay pending, for a retry. */
export async function failJob(engine: Engine, id: number, error: unknown): Promise<void> {
  const jobId = formatJobId(id);
  const foreseen = isForeseen(error);
  const { code, message } = foreseen ? error : unexpected(error);
  if (!foreseen) engine.log.error({ jobId, err: error }, 'A job met an unexpected fault');
  const { database } = engine;
  if (error instanceof InDoubt)
    await saveQuestions(database, id, await withPayerQuestion(database, await loadJob(database, id), error));
  await endJob(database, id, 'failed', { code, message });
}

function unexpected(error: unknown): PaybatchError {
  // Another error's message might quote a form.
  const known = error instanceof DatabaseFault || (error instanceof Error && 'syscall' in error);
  const cause = known ? error.message : 'An unexpected fault occurred; the log has the details';
  return new PaybatchError('OPERATION_FAILED', `${cause}. Once that is mended, retry the job.`);
}
