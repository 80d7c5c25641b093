import { EventEmitter } from 'node:events';
import {
  type BackendFactory,
  PostgresConnection,
  type PostgresConnectionOptions,
  PostgresQueueBackend,
  type Processor,
  Queue,
  type WorkerOptions,
} from 'bullmq';
import pg from 'pg';
import type { Connection } from '../../db/connections/connection.js';
import type { Pool } from '../../db/connections/pool.js';
import { queueParsers } from '../../db/connections/type-parsers.js';
import type { Database } from '../../db/database.js';
import { type Backend, QueueWorker, type WorkerSettings } from './backend.js';
import { pause } from './deadline.js';

type ListenClient = Awaited<ReturnType<PostgresConnection['getListenClient']>>;

const channel = 'bullmq_jobs';
const pollMillis = 200;
const checkMillis = 2000;

/**
 * Wakes this process's workers, from one connection for all of them. A pooler passes no notifications on, so behind
 * one they are woken on a timer. BullMQ takes this for its listening client.
 */
class Alarm extends EventEmitter {
  /** The queue of each worker that is open. */
  private readonly queues = new Map<object, string>();
  private stop = new AbortController();

  constructor(private readonly pool: Pool) {
    super();
  }

  /** BullMQ's own LISTEN, which is under way already. */
  query(): Promise<void> {
    return Promise.resolve();
  }

  /** Returns how to take that back. With no worker left it holds no connection, and keeps no process alive. */
  wakeFor(worker: object, queue: string): () => void {
    if (this.queues.set(worker, queue).size === 1) {
      this.stop = new AbortController();
      void this.run(this.stop.signal);
    }
    return () => this.queues.delete(worker) && this.queues.size === 0 && this.close();
  }

  private wakeAll(): void {
    for (const payload of this.queues.values()) this.emit('notification', { channel, payload });
  }

  private async listen(connection: Connection, signal: AbortSignal): Promise<void> {
    connection.client.on('notification', (notification) => this.emit('notification', notification));
    try {
      // Said again and again, so that the watchdog notices a link that has gone silent.
      while (!signal.aborted) {
        await connection.query({ text: `listen ${channel}` });
        await pause(checkMillis, signal);
      }
    } finally {
      connection.client.removeAllListeners('notification');
    }
  }

  private async run(signal: AbortSignal): Promise<void> {
    for (let isPooled = false; !signal.aborted; await pause(pollMillis, signal)) {
      const listenIfDirect = async (connection: Connection): Promise<void> => {
        isPooled = connection.isPooled;
        if (!isPooled) await this.listen(connection, signal);
      };
      // The workers meet the same outage, and report it.
      if (!isPooled) await this.pool.use(listenIfDirect).catch(() => undefined);
      this.wakeAll();
    }
  }

  close(): void {
    this.stop.abort();
  }
}

class SharedConnection extends PostgresConnection {
  constructor(
    connection: PostgresConnectionOptions,
    private readonly alarm: Alarm,
  ) {
    super(connection);
  }

  /** BullMQ's own checks the schema once, and keeps a failure for good. `migrate` has checked it already. */
  override waitUntilReady(): Promise<void> {
    return Promise.resolve();
  }

  override getListenClient(): Promise<ListenClient> {
    return Promise.resolve(this.alarm as unknown as ListenClient);
  }
}

class BackendWithoutDdl extends PostgresQueueBackend {
  /** BullMQ's own creates a sequence and temporary tables, which a role with only rights to the data may not. */
  override async addJobs(entries: Parameters<PostgresQueueBackend['addJobs']>[0]): Promise<string[]> {
    const place = { prefix: '', queueName: this.qualifiedName, parentKeyOpts: {} };
    const added = await this.addFlow(entries.map(({ job, jobId }) => ({ ...place, jobData: job, jobId })));
    return added.map(([error, id]) => {
      if (error) throw error;
      return String(id);
    });
  }
}

/** Our pool in the shape by which BullMQ knows one of pg's. It only ever calls `query`. */
function asBullPool(pool: Pool): PostgresConnectionOptions {
  const unused = (): never => {
    throw new Error('BullMQ asked for more of the pool than statements.');
  };
  const query = (text: string, values?: unknown[]): Promise<pg.QueryResult> => pool.query({ text, values });
  return { query, connect: unused, end: unused, on: () => undefined };
}

export function onPostgres(database: Database, schema: string, size: number): Backend {
  // The queue need not be durable: the sweep restores whatever a crash loses.
  const settings = { search_path: pg.escapeIdentifier(schema), synchronous_commit: 'off' };
  const pool = database.openPool({ size, settings, parsers: queueParsers });
  const alarm = new Alarm(pool);
  const connection = asBullPool(pool);
  const factory: BackendFactory<PostgresQueueBackend, PostgresConnectionOptions> = (name, options) =>
    new BackendWithoutDdl(new SharedConnection(connection, alarm), name, options);
  return {
    queue: <T>(name: string) => new Queue(name, { connection }, factory) as unknown as Queue<T>,
    worker<T>(name: string, processor: Processor<T>, settings: WorkerSettings) {
      const options = { ...settings, connection } as unknown as WorkerOptions;
      const worker = new QueueWorker<T>(name, processor, options, factory as never);
      return worker.once('closing', alarm.wakeFor(worker, name));
    },
    close() {
      alarm.close();
      return pool.close();
    },
  };
}
