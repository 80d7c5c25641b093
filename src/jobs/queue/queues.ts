import type { Processor, Queue } from 'bullmq';
import type { Logger } from 'pino';
import { isFault } from '../../db/database-fault.js';
import type { JobRow } from '../../db/jobs.js';
import type { Due } from '../../db/webhooks/deliveries.js';
import { formatDeliveryId, formatJobId } from '../../domain/ids.js';
import { printable } from '../../domain/text.js';
import type { Backend, QueueWorker, WorkerSettings } from './backend.js';
import { withinDeadline } from './deadline.js';
import { explainRedisFault } from './redis-backend.js';

/** The queue holds ids only; all else is in Postgres. */
export interface BatchEntry {
  jobId: string;
}

export interface ChunkEntry extends BatchEntry {
  chunk: number;
}

/** One attempt at a webhook's delivery. */
export interface DeliveryEntry {
  deliveryId: string;
  dueAt: string;
}

interface Entries {
  batches: BatchEntry;
  chunks: ChunkEntry;
  webhooks: DeliveryEntry;
}

const queueMillis = 5000;
const lowestPriority = 2 ** 21 - 1;
const kept = { removeOnComplete: { count: 1000 }, removeOnFail: { count: 1000 } };
const quietMillis = 10_000;

/** "create payments · march.csv · default" */
function entryName({ operation, kind, options, retryOf, business }: JobRow): string {
  const notes = [options.dryRun && 'dry run', options.atomic && 'atomic', retryOf && 'retry'].filter(Boolean);
  const title = `${operation} ${kind}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
  return printable([title, options.fileName, business.id].filter(Boolean).join(' · '));
}

/** Whether the queue's server answered with a no, such as for want of memory or a right. An outage gives no answer. */
export function isRefusal(error: unknown): boolean {
  const isFromRedis = error instanceof Error && error.name === 'ReplyError';
  return isFromRedis ? !error.message.startsWith('LOADING') : isFault(error, 'broken', 'rejected');
}

/** Every call has a deadline, since BullMQ's own can wait for as long as Redis is down. */
export class Queues {
  readonly batches: Queue<BatchEntry>;
  readonly chunks: Queue<ChunkEntry>;
  readonly webhooks: Queue<DeliveryEntry>;
  private lastComplaintAt = 0;
  private closed = false;

  constructor(
    private readonly backend: Backend,
    private readonly log: Logger,
  ) {
    this.batches = this.backend.queue<BatchEntry>('batches').on('error', this.complain);
    this.chunks = this.backend.queue<ChunkEntry>('chunks').on('error', this.complain);
    this.webhooks = this.backend.queue<DeliveryEntry>('webhooks').on('error', this.complain);
  }

  /** An outage raises an error on every reconnect; one line now and then says as much. */
  readonly complain = (error: unknown): void => {
    if (this.closed || Date.now() - this.lastComplaintAt < quietMillis) return;
    this.lastComplaintAt = Date.now();
    const cause = error instanceof Error ? error.message || error.name : String(error);
    this.log.warn(
      { cause, cure: explainRedisFault(cause) },
      'The queue is not answering, or refuses; jobs are kept and will run when it works',
    );
  };

  /** Does nothing if the entry exists. */
  async addBatch(job: JobRow): Promise<void> {
    const jobId = formatJobId(job.id);
    const options = { jobId, ...kept };
    await withinDeadline(this.batches.add(entryName(job), { jobId }, options), queueMillis, 'The queue');
  }

  /** Whether the entry must be added. One that the queue takes for finished is removed, to make way for it. */
  private async lacks(queue: Queue, id: string): Promise<boolean> {
    const state = await withinDeadline(queue.getJobState(id), queueMillis, 'The queue');
    const finished = state === 'completed' || state === 'failed';
    if (finished) await withinDeadline(queue.remove(id), queueMillis, 'The queue');
    return finished || state === 'unknown';
  }

  /** Adds the entry of an unfinished job again, also if the queue takes it for finished. */
  async restoreBatch(job: JobRow): Promise<void> {
    if (await this.lacks(this.batches, formatJobId(job.id))) await this.addBatch(job);
  }

  /** Adds the entry of an attempt that is due, unless it is waiting or under way. */
  async restoreDelivery({ id, jobId, dueAt }: Due): Promise<void> {
    const deliveryId = formatDeliveryId(id);
    const options = { jobId: `${deliveryId}-${Date.parse(dueAt)}`, ...kept };
    if (!(await this.lacks(this.webhooks, options.jobId))) return;
    const added = this.webhooks.add(`job.ended · ${formatJobId(jobId)}`, { deliveryId, dueAt }, options);
    await withinDeadline(added, queueMillis, 'The queue');
  }

  /** A chunk's number is its priority, so a small job's first chunk overtakes a large job's hundredth. */
  async addChunks(id: number, nos: number[]): Promise<void> {
    const jobId = formatJobId(id);
    const entries = nos.map((chunk) => ({
      name: `chunk ${chunk + 1} of ${jobId}`,
      data: { jobId, chunk },
      opts: {
        jobId: `${jobId}-${chunk}`,
        priority: Math.min(chunk + 1, lowestPriority),
        removeOnComplete: true,
        removeOnFail: true,
      },
    }));
    for (let start = 0; start < entries.length; start += 500) {
      await withinDeadline(this.chunks.addBulk(entries.slice(start, start + 500)), queueMillis, 'The queue');
    }
  }

  async ping(): Promise<void> {
    await withinDeadline(this.batches.isPaused(), queueMillis, 'The queue');
  }

  /** A queue that is full, or is a replica, still answers reads. */
  async tryWrite(): Promise<void> {
    const write = withinDeadline(this.batches.backend.setQueueMeta({ probed: 1 }), queueMillis, 'The queue');
    write.catch(this.complain);
    await write;
  }

  async depths(): Promise<{ queue: string; state: string; count: number }[]> {
    const counts = [this.batches, this.chunks, this.webhooks].map(async (queue) => {
      const byState = await queue.getJobCounts('waiting', 'prioritized', 'delayed', 'active');
      return Object.entries(byState).map(([state, count]) => ({ queue: queue.name, state, count }));
    });
    return (await withinDeadline(Promise.all(counts), 1000, 'The queue')).flat();
  }

  startWorker<N extends keyof Entries>(
    name: N,
    processor: Processor<Entries[N]>,
    options: WorkerSettings,
  ): QueueWorker<Entries[N]> {
    return this.backend.worker(name, processor, options).on('error', this.complain);
  }

  async close(): Promise<void> {
    // The embedded Postgres may stop before the last connections have gone, which is no outage.
    this.closed = true;
    const closing = Promise.all([this.batches.close(), this.chunks.close(), this.webhooks.close()]);
    await withinDeadline(closing, 1000, 'Closing the queues').catch(() => undefined);
    await this.backend.close();
  }
}
