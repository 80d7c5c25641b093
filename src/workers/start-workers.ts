import { setMaxListeners } from 'node:events';
import { DelayedError, type Job as Entry, type Processor, UnrecoverableError } from 'bullmq';
import { parseJobId } from '../domain/ids.js';
import { applyChunk } from '../jobs/apply/apply-chunk.js';
import { JobMemory } from '../jobs/apply/job-memory.js';
import { pause, withinDeadline } from '../jobs/queue/deadline.js';
import type { Engine } from '../jobs/engine.js';
import type { BatchEntry, ChunkEntry } from '../jobs/queue/queues.js';
import { eraseExpired, recoverJobs } from '../jobs/queue/recover-jobs.js';
import { BatchWatcher } from './watch-batch.js';

export interface RunningWorkers {
  /** Takes no more work, and lets the chunks in hand finish within the shutdown deadline. */
  stop(): Promise<void>;
}

/** A dead worker's entries return within the lock's life and two checks. Postgres counts attempts, so BullMQ need not. */
const recovery = {
  lockDuration: 8000,
  stalledInterval: 2000,
  maxStalledCount: 1_000_000,
  runRetryDelay: 1000,
  drainDelay: 2,
};
/** Most entries of `batches` only watch, which costs little. */
const watchedBatches = 200;
const sweepMillis = 3000;
const rememberedJobs = 4;

async function postpone(entry: Entry, token: string | undefined, millis: number): Promise<never> {
  await entry.moveToDelayed(Date.now() + millis, token);
  throw new DelayedError();
}

function batchProcessor(engine: Engine, stopping: AbortSignal): Processor<BatchEntry> {
  const watcher = new BatchWatcher(engine, stopping);
  return async (entry, token) => {
    const job = await watcher.watch(entry).catch((error: unknown) => {
      engine.log.warn(
        { jobId: entry.data.jobId, cause: (error as Error).message },
        'Lost sight of a job; it will be taken up again',
      );
      return 'interrupted' as const;
    });
    if (job === 'interrupted') return postpone(entry, token, 500);
    // The code alone: the message may quote a cell, and the queue holds no user data.
    if (job?.error)
      throw Object.assign(
        new UnrecoverableError(`${job.error.code}. For the cause: paybatch jobs show ${job.id}`),
        { stack: '' },
      );
    return job && { state: job.state, counts: job.counts, totals: job.totals };
  };
}

function chunkProcessor(engine: Engine): Processor<ChunkEntry> {
  const memories = new Map<string, JobMemory>();
  return async (entry, token) => {
    const { jobId, chunk } = entry.data;
    const memory = memories.get(jobId) ?? new JobMemory();
    memories.delete(jobId);
    memories.set(jobId, memory);
    if (memories.size > rememberedJobs) memories.delete(memories.keys().next().value as string);
    const verdict = await applyChunk(engine, parseJobId(jobId) ?? 0, chunk, memory);
    if (verdict !== 'done') await postpone(entry, token, verdict.againInMillis);
  };
}

/** A timer of this process rather than a BullMQ schedule, which an emptied Redis would take with it. */
async function repeat(
  engine: Engine,
  stopping: AbortSignal,
  name: string,
  task: (engine: Engine) => Promise<void>,
): Promise<void> {
  for (let failing = false; !stopping.aborted;) {
    try {
      await task(engine);
      failing = false;
    } catch (error) {
      if (!failing)
        engine.log.warn({ cause: (error as Error).message }, `${name} failed, and will be tried again`);
      failing = true;
    }
    await pause(sweepMillis, stopping);
  }
}

export function startWorkers(engine: Engine): RunningWorkers {
  const { queues, settings, log } = engine;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const workers = [
    queues.startWorker('batches', batchProcessor(engine, stop.signal), {
      ...recovery,
      concurrency: watchedBatches,
    }),
    queues.startWorker('chunks', chunkProcessor(engine), { ...recovery, concurrency: settings.concurrency }),
  ];
  const schedules = [
    repeat(engine, stop.signal, 'The sweep', recoverJobs),
    repeat(engine, stop.signal, 'Erasing', eraseExpired),
  ];
  return {
    async stop() {
      stop.abort();
      const drained = Promise.all([...workers.map((worker) => worker.close()), ...schedules]);
      await withinDeadline(drained, settings.shutdownSeconds * 1000, 'Draining').catch(() => {
        log.warn('The workers did not drain in time; what they held will be taken up again');
        for (const worker of workers) worker.disconnect().catch(() => undefined);
      });
    },
  };
}
