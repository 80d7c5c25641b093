import { setTimeout as sleep } from 'node:timers/promises';
import { type Job as Entry, type Processor, type Queue, Worker, type WorkerOptions } from 'bullmq';

export type WorkerSettings = Omit<WorkerOptions, 'connection'>;

/** Nothing outside this folder knows whether BullMQ lives in Redis or in Postgres. */
export interface Backend {
  queue<T>(name: string): Queue<T>;
  worker<T>(name: string, processor: Processor<T>, options: WorkerSettings): QueueWorker<T>;
  close(): Promise<void>;
}

const restMillis = 250;

export class QueueWorker<T> extends Worker<T> {
  /** BullMQ asks again at once after a refusal, which would spin for as long as the queue refuses. */
  protected override async moveToActive(token: string, name?: string): Promise<Entry<T>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(restMillis);
      throw error;
    }
  }

  /** Stops the timers of a worker whose `close` waits for a queue that is gone. They would keep the process alive. */
  abandon(): Promise<void> {
    return this.lockManager.close();
  }
}
