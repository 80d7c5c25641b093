import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { DelayedError, type Job as Entry, type Processor, UnrecoverableError } from 'bullmq';
import pLimit, { type LimitFunction } from 'p-limit';
import { beatMillis } from '../db/connections/patience.js';
import { announceWorker, retireWorker } from '../db/upkeep.js';
import { parseJobId } from '../domain/ids.js';
import { applyChunk } from '../jobs/apply/apply-chunk.js';
import { JobMemory } from '../jobs/apply/job-memory.js';
import type { WorkerSettings } from '../jobs/queue/backend.js';
import { pause, withinDeadline } from '../jobs/queue/deadline.js';
import type { Engine } from '../jobs/engine.js';
import type { BatchEntry, ChunkEntry } from '../jobs/queue/queues.js';
import { endFrozen, eraseExpired, recoverJobs } from '../jobs/queue/recover-jobs.js';
import { connectionsForSteps } from './connection-budget.js';
import { keepHistory } from './keep-history.js';
import { BatchWatcher } from './watch-batch.js';
import { attemptsAtOnce, duePollMillis, WebhookSender } from './webhooks/webhook-sender.js';

export interface RunningWorkers {
  /** Takes no more work, and lets the chunks in hand finish within the shutdown deadline. */
  stop(): Promise<void>;
}

/** A dead worker's entries return within the lock's life and two checks. Postgres counts attempts, so BullMQ need not. */
function recoveryOf({ settings }: Engine): WorkerSettings {
  return {
    lockDuration: 4 * beatMillis(settings),
    stalledInterval: beatMillis(settings),
    maxStalledCount: 1_000_000,
    runRetryDelay: 1000,
    drainDelay: 2,
  };
}

/** Most entries of `batches` only watch, which costs little. */
const watchedBatches = 200;
const sweepMillis = 3000;
/** Time for BullMQ to record the entries that have just ended. */
const recordMillis = 1000;
const rememberedJobs = 4;

async function postpone(entry: Entry, token: string | undefined, millis: number): Promise<never> {
  await entry.moveToDelayed(Date.now() + millis, token);
  throw new DelayedError();
}

function batchProcessor(engine: Engine, stopping: AbortSignal, turns: LimitFunction): Processor<BatchEntry> {
  const watcher = new BatchWatcher(engine, stopping, turns);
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

function chunkProcessor(engine: Engine, turns: LimitFunction): Processor<ChunkEntry> {
  const memories = new Map<string, JobMemory>();
  return async (entry, token) => {
    const { jobId, chunk } = entry.data;
    const memory = memories.get(jobId) ?? new JobMemory();
    memories.delete(jobId);
    memories.set(jobId, memory);
    if (memories.size > rememberedJobs) memories.delete(memories.keys().next().value as string);
    const verdict = await turns(() => applyChunk(engine, parseJobId(jobId) ?? 0, chunk, memory));
    if (verdict !== 'done') await postpone(entry, token, verdict.againInMillis);
  };
}

/** A timer of this process rather than a BullMQ schedule, which an emptied Redis would take with it. */
async function repeat(
  engine: Engine,
  stopping: AbortSignal,
  name: string,
  task: (engine: Engine) => Promise<unknown>,
  millis = sweepMillis,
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
    await pause(millis, stopping);
  }
}

/** Bull Board reads this. The queue's own list of workers is lost on a pooler, and on a restricted Redis user. */
async function showPresence(engine: Engine, stopping: AbortSignal): Promise<void> {
  const { database, settings } = engine;
  const id = randomUUID();
  const announce = (): Promise<void> =>
    announceWorker(database, id, `${hostname()} (process ${process.pid})`, settings.silenceSeconds);
  await repeat(engine, stopping, 'Announcing this worker', announce, beatMillis(settings));
  await retireWorker(database, id).catch(() => undefined);
}

/** Keeps the processor's calls in `inHand` while they run. */
function tracked<T>(processor: Processor<T>, inHand: Set<Promise<unknown>>): Processor<T> {
  return (entry, token) => {
    const work = processor(entry, token).finally(() => inHand.delete(work));
    inHand.add(work);
    return work;
  };
}

export function startWorkers(engine: Engine): RunningWorkers {
  const { queues, settings, database, log } = engine;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const turns = pLimit(connectionsForSteps(database.size));
  const inHand = new Set<Promise<unknown>>();
  const workers = [
    queues.startWorker('batches', tracked(batchProcessor(engine, stop.signal, turns), inHand), {
      ...recoveryOf(engine),
      concurrency: watchedBatches,
    }),
    queues.startWorker('chunks', tracked(chunkProcessor(engine, turns), inHand), {
      ...recoveryOf(engine),
      concurrency: Math.min(settings.concurrency, turns.concurrency),
    }),
  ];
  const sender = new WebhookSender(engine);
  const sending = queues.startWorker('webhooks', sender.process, {
    ...recoveryOf(engine),
    concurrency: attemptsAtOnce,
  });
  const schedules = [
    repeat(engine, stop.signal, 'Queueing webhooks', () => sender.enqueueDue(), duePollMillis),
    repeat(engine, stop.signal, 'Keeping history', () => keepHistory(engine, stop.signal)),
    repeat(engine, stop.signal, 'The sweep', recoverJobs),
    repeat(engine, stop.signal, 'Ending frozen transactions', endFrozen, beatMillis(settings)),
    repeat(engine, stop.signal, 'Erasing', eraseExpired),
    showPresence(engine, stop.signal),
  ];
  return {
    async stop() {
      stop.abort();
      const sent = sender.finish();
      inHand.add(sent);
      const closed = Promise.all([
        ...workers.map((worker) => worker.close()),
        sent.then(() => sending.close()),
        ...schedules,
      ]);
      await withinDeadline(Promise.allSettled(inHand), settings.shutdownSeconds * 1000, 'Draining').catch(
        () => log.warn('The workers did not drain in time; what they held will be taken up again'),
      );
      await withinDeadline(closed, recordMillis, 'Closing').catch(() =>
        Promise.all([...workers, sending].map((worker) => worker.abandon())),
      );
    },
  };
}
