import { completeChunk, countChunkAttempt, lockChunk } from '../../db/chunks.js';
import { isFault } from '../../db/database-fault.js';
import { readProgress } from '../../db/job-progress.js';
import { type JobRow, loadJob } from '../../db/jobs.js';
import { closingWaitMillis, limitLockWait } from '../../db/lock-waits.js';
import { formatJobId } from '../../domain/ids.js';
import { hasEnded } from '../../domain/jobs.js';
import { mergeTallies, tallyOf, type Tally } from '../../domain/outcomes.js';
import type { Engine } from '../engine.js';
import { JobEnded, recordProgress } from '../job-end.js';
import { accounted } from '../lines/earlier-files.js';
import { recordLines } from '../lines/record-lines.js';
import { attemptStep, type Verdict } from '../queue/attempts.js';
import { BlockedJobs } from './blocked-jobs.js';
import { type ChunkPlace, packResult, workChunk, type Worked } from './chunk-work.js';
import type { JobMemory } from './job-memory.js';

/** Stores the responses, the marks of the lines and the job's counts, and returns the chunk's own tally. */
async function closeChunk({ engine, trx, job, chunk }: ChunkPlace, worked: Worked): Promise<Tally> {
  await limitLockWait(trx, closingWaitMillis);
  const tally = tallyOf(worked.outcomes, chunk.firstIndex);
  await completeChunk(trx, job.id, chunk.no, await packResult(engine, worked, tally));
  await recordLines(trx, job, chunk, worked.outcomes);
  const progress = await readProgress(trx, job.id, true);
  if (hasEnded(progress.state)) throw new JobEnded();
  await recordProgress(trx, job, job.total as number, mergeTallies(progress.tally, tally));
  return tally;
}

/** The objects, the responses, the done mark and the job's counts commit together, or not at all. */
async function applyOnce(engine: Engine, job: JobRow, no: number, memory: JobMemory): Promise<void> {
  const stopTimer = engine.metrics.chunkSeconds.startTimer({ kind: job.kind, operation: job.operation });
  const blocked = BlockedJobs.of(engine);
  const tally = await engine.database
    .transaction(async (trx) => {
      const chunk = await lockChunk(trx, job.id, no);
      if (!chunk || chunk.done) return undefined;
      blocked.takeUp(job.id, no);
      await limitLockWait(trx, blocked.waitMillis(job.id));
      const awaitChunks = (upTo: number): Promise<void> => blocked.awaitChunks(trx, job.id, upTo);
      const place = { engine, trx, job, chunk, memory, awaitChunks };
      return closeChunk(place, await workChunk(place));
    })
    .finally(() => blocked.putDown(job.id, no));
  if (!tally) return;
  engine.metrics.countForms(job, tally);
  engine.log.debug({ jobId: formatJobId(job.id), chunk: no, seconds: stopTimer() }, 'Chunk applied');
}

/** Safe to call any number of times, from any number of processes. */
export async function applyChunk(
  engine: Engine,
  jobId: number,
  no: number,
  memory: JobMemory,
): Promise<Verdict> {
  const blocked = BlockedJobs.of(engine);
  let againInMillis = blocked.pauseBehind(jobId, no);
  if (againInMillis) return { againInMillis };
  const verdict = await attemptStep(engine, {
    jobId,
    name: `Chunk ${no + 1}`,
    count: (change) => countChunkAttempt(engine.database, jobId, no, change),
    run: async () => {
      const job = await loadJob(engine.database, jobId);
      if (hasEnded(job.state)) return;
      await applyOnce(engine, await accounted(engine.database, job), no, memory).catch((error: unknown) => {
        if (isFault(error, 'busy')) againInMillis = blocked.note(jobId, no);
        throw error;
      });
    },
  });
  if (verdict === 'done') blocked.clear(jobId, no);
  return againInMillis ? { againInMillis } : verdict;
}
