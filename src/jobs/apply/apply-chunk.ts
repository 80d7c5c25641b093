import { setTimeout as sleep } from 'node:timers/promises';
import { completeChunk, countChunkAttempt, listPendingChunks, lockChunk } from '../../db/chunks.js';
import { isFault } from '../../db/database-fault.js';
import type { Sql } from '../../db/database.js';
import { readProgress } from '../../db/job-progress.js';
import { type JobRow, loadJob } from '../../db/jobs.js';
import { closingWaitMillis, limitLockWait } from '../../db/lock-waits.js';
import { formatJobId } from '../../domain/ids.js';
import { hasEnded } from '../../domain/jobs.js';
import { mergeTallies, tallyOf } from '../../domain/outcomes.js';
import type { Engine } from '../engine.js';
import { JobEnded, recordProgress } from '../job-end.js';
import { accounted } from '../lines/earlier-files.js';
import { recordLines } from '../lines/record-lines.js';
import { attemptStep, NotYet, type Verdict } from '../queue/attempts.js';
import { BlockedJobs } from './blocked-jobs.js';
import { packResult, workChunk } from './chunk-work.js';
import type { JobMemory } from './job-memory.js';

/** If the chunks ahead have not moved for this long, and are not in this process's hands, this one gives its slot to other work. */
const maxStandstillMillis = 1500;

/** A twentieth of the wait so far: little delay behind a live chunk, and little load behind a dead worker's. */
function pollMillis(since: number): number {
  return Math.max(4, (Date.now() - since) / 20);
}

async function awaitChunks(
  sql: Sql,
  jobId: number,
  upTo: number,
  blocked: BlockedJobs,
  inHand: Set<number>,
): Promise<void> {
  for (let head = -1, since = 0; ; await sleep(pollMillis(since))) {
    const [first] = await listPendingChunks(sql, jobId, 1);
    if (first === undefined || first > upTo) return;
    if (blocked.pauseBehind(jobId, upTo + 1)) throw new NotYet();
    if (first !== head) [head, since] = [first, Date.now()];
    else if (!inHand.has(first) && Date.now() - since > maxStandstillMillis) throw new NotYet();
  }
}

/** The objects, the responses, the done mark and the job's counts commit together, or not at all. */
async function applyOnce(engine: Engine, job: JobRow, no: number, memory: JobMemory): Promise<void> {
  const stopTimer = engine.metrics.chunkSeconds.startTimer({ kind: job.kind, operation: job.operation });
  const blocked = BlockedJobs.of(engine);
  const tally = await engine.database
    .transaction(async (trx) => {
      const chunk = await lockChunk(trx, job.id, no);
      if (!chunk || chunk.done) return undefined;
      memory.chunksInHand.add(no);
      await limitLockWait(trx, blocked.waitMillis(job.id));
      const applied = await workChunk({
        engine,
        trx,
        job,
        chunk,
        memory,
        awaitChunks: (upTo) => awaitChunks(trx, job.id, upTo, blocked, memory.chunksInHand),
      });
      await limitLockWait(trx, closingWaitMillis);
      const own = tallyOf(applied.outcomes, chunk.firstIndex);
      await completeChunk(trx, job.id, no, await packResult(engine, applied, own));
      await recordLines(trx, job, chunk, applied.outcomes);
      const progress = await readProgress(trx, job.id, true);
      if (hasEnded(progress.state)) throw new JobEnded();
      await recordProgress(trx, job, job.total as number, mergeTallies(progress.tally, own));
      return own;
    })
    .finally(() => memory.chunksInHand.delete(no));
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
