import type pg from 'pg';
import type { Connection, CopyLines } from './connections/connection.js';
import { type Patience, usualPatience } from './connections/patience.js';
import { Pool, type PoolOptions } from './connections/pool.js';
import { findingByKey } from './connections/session-settings.js';
import { Watchdog } from './connections/watchdog.js';
import { isFault } from './database-fault.js';

/** Runs SQL, on the pool or in a transaction. Every failure is a DatabaseFault. */
export interface Sql {
  rows<T>(text: string, values?: unknown[]): Promise<T[]>;
  /** Rows as arrays, which are much cheaper to build. */
  tuples<T extends unknown[]>(text: string, values?: unknown[]): Promise<T[]>;
  /** Returns how many rows it touched. */
  run(text: string, values?: unknown[]): Promise<number>;
}

export interface Transaction extends Sql {
  copy(table: string, columns: string[], lines: CopyLines): Promise<void>;
  /** Takes back what `work` did if it throws, and keeps the transaction usable. */
  savepoint<T>(work: () => Promise<T>): Promise<T>;
}

export function sqlOver(query: (config: pg.QueryConfig) => Promise<pg.QueryResult>): Sql {
  return {
    rows: async <T>(text: string, values?: unknown[]) => (await query({ text, values })).rows as T[],
    tuples: async <T>(text: string, values?: unknown[]) =>
      (await query({ text, values, rowMode: 'array' } as pg.QueryArrayConfig)).rows as T[],
    run: async (text, values) => (await query({ text, values })).rowCount ?? 0,
  };
}

function transactionOver(connection: Connection): Transaction {
  const { query } = connection;
  return {
    ...sqlOver(query),
    copy: (table, columns, lines) =>
      connection.copy(`copy ${table} (${columns.join(', ')}) from stdin`, lines),
    savepoint: async (work) => {
      await query({ text: 'savepoint attempt' });
      try {
        const result = await work();
        await query({ text: 'release savepoint attempt' });
        return result;
      } catch (error) {
        if (isFault(error, 'unavailable')) throw error;
        await query({ text: 'rollback to savepoint attempt; release savepoint attempt' });
        throw error;
      }
    },
  };
}

/** One Postgres server. Beside its pools it may open one more connection, for the watchdog. */
export class Database implements Sql {
  readonly pool: Pool;
  readonly watchdog: Watchdog;
  readonly rows: Sql['rows'];
  readonly tuples: Sql['tuples'];
  readonly run: Sql['run'];
  private readonly pools: Pool[] = [];

  constructor(
    private readonly url: string,
    readonly size: number,
    readonly patience: Patience = usualPatience,
  ) {
    this.pool = this.openPool({ size });
    this.watchdog = new Watchdog(this.pools, new Pool(url, patience, { size: 1 }), patience);
    const sql = sqlOver(this.pool.query);
    this.rows = sql.rows.bind(sql);
    this.tuples = sql.tuples.bind(sql);
    this.run = sql.run.bind(sql);
  }

  /** Further connections with settings of their own, which are watched and closed with the rest. */
  openPool(options: PoolOptions): Pool {
    const pool = new Pool(this.url, this.patience, options);
    this.pools.push(pool);
    return pool;
  }

  /** `work` must use `trx` alone, and never wait for another connection: there may be none. */
  transaction<T>(work: (trx: Transaction) => Promise<T>): Promise<T> {
    const limits = { lock_timeout: '5s', statement_timeout: `${this.patience.statementSeconds}s` };
    return this.pool.transaction({ ...limits, ...findingByKey }, (connection) =>
      work(transactionOver(connection)),
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.watchdog, ...this.pools].map((each) => each.close()));
  }
}

/** Collects the values of a statement that is built from parts. */
export class Parameters {
  readonly values: unknown[] = [];

  /** Returns the placeholder. */
  add(value: unknown): string {
    return `$${this.values.push(value)}`;
  }
}
