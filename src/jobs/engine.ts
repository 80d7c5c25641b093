import type { Logger } from 'pino';
import type { Patience } from '../db/connections/patience.js';
import type { Database, Sql } from '../db/database.js';
import type { Store } from '../db/objects/objects.js';
import type { Keyring } from '../db/access/keyring.js';
import type { Metrics } from './metrics.js';
import type { Queues } from './queue/queues.js';

export interface EngineSettings extends Patience {
  /** Forms in a chunk. */
  chunkSize: number;
  /** Chunks at once in one worker. */
  concurrency: number;
  maxUploadBytes: number;
  retentionDays: number;
  /** Undefined keeps history for good. */
  historyDays?: number;
  /** The addresses and ranges that webhooks may reach although they are not public. */
  webhookAllow: string[];
  shutdownSeconds: number;
}

/** What every step of a job needs. One per process. */
export interface Engine {
  database: Database;
  /** For lookups: a replica, or the database itself. */
  replica: Database;
  keyring: Keyring;
  queues: Queues;
  metrics: Metrics;
  log: Logger;
  settings: EngineSettings;
}

/** On the primary's pool, unless a transaction or the replica is given. */
export function storeOf({ database, keyring }: Engine, sql: Sql = database): Store {
  return { sql, keyring };
}
