import { setTimeout as sleep } from 'node:timers/promises';
import {
  type BackendFactory,
  PostgresConnection,
  PostgresQueueBackend,
  type Processor,
  Queue,
  type PostgresConnectionOptions,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import { Redis } from 'ioredis';
import { createPool } from '../../db/database.js';

export type WorkerSettings = Omit<WorkerOptions, 'connection'>;

/** The only place that knows whether BullMQ lives in Redis or in Postgres. */
export interface Backend {
  queue<T>(name: string): Queue<T>;
  worker<T>(name: string, processor: Processor<T>, options: WorkerSettings): Worker<T>;
  close(): Promise<void>;
}

export function onRedis(url: string, installationId: string): Backend {
  // Installations that share a Redis must not take each other's entries.
  const prefix = `paybatch-${installationId}`;
  const clients: Redis[] = [];
  const connect = (waitsWhileDown: boolean): Redis => {
    const client = new Redis(url, {
      retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
      maxRetriesPerRequest: waitsWhileDown ? null : 1,
      enableOfflineQueue: waitsWhileDown,
    });
    clients.push(client.on('error', () => undefined));
    return client;
  };
  return {
    // A version check that is cut off would fail the queue for good. The workers' connections wait, and make it.
    queue: <T>(name: string) =>
      new Queue<T>(name, { connection: connect(false), prefix, skipVersionCheck: true }),
    worker: (name, processor, options) =>
      new Worker(name, processor, { ...options, connection: connect(true), prefix }),
    close: () => Promise.resolve(clients.forEach((client) => client.disconnect())),
  };
}

const restMillis = 250;

/**
 * BullMQ awaits `waitUntilReady` before every statement. Its own checks the schema once and keeps a failure for good,
 * and a worker asks again at once after a failure, so that an outage at start-up would spin and starve the process.
 * `migrate` has checked the schema already.
 */
class RestingConnection extends PostgresConnection {
  private rested = Promise.resolve();

  override waitUntilReady(): Promise<void> {
    return this.rested;
  }

  rest(): void {
    this.rested = sleep(restMillis);
  }
}

function backendOver(
  connection: PostgresConnection,
): BackendFactory<PostgresQueueBackend, PostgresConnectionOptions> {
  return (name, options) => new PostgresQueueBackend(connection, name, options);
}

export function onPostgres(url: string): Backend {
  // The queue need not be durable: the sweep restores whatever a crash loses.
  const options = '-c search_path=bullmq -c synchronous_commit=off';
  const pool = createPool({ connectionString: url, max: 8, options }).setMaxListeners(0);
  return {
    queue: <T>(name: string) =>
      new Queue(name, { connection: pool }, backendOver(new RestingConnection(pool))) as unknown as Queue<T>,
    worker<T>(name: string, processor: Processor<T>, settings: WorkerSettings) {
      const connection = new RestingConnection(pool);
      // Bull Board counts workers by this name. It is remembered, and set again on any new connection.
      connection.setListenClientName(name).catch(() => undefined);
      const worker = new Worker(name, processor, { ...settings, connection: pool }, backendOver(connection));
      return worker.on('error', () => connection.rest()) as unknown as Worker<T>;
    },
    close: () => pool.end(),
  };
}
