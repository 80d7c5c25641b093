import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { DatabaseFault } from '../database-fault.js';
import { localSettings, type SessionSettings, settingCalls, transactionName } from './session-settings.js';

/** Postgres reports a COPY's progress message by message, which tells a slow link from a dead one. */
const copyMessageBytes = 32 * 1024;

/** A whole chunk, so that making its rows never waits for Postgres. */
const copyMessagesAhead = 128;

/** Rows in COPY's text format, whole or as they are made. */
export type CopyLines = Buffer | AsyncIterable<Buffer>;

/** A fault of the source ends the rows, and is noted: thrown inside the COPY, it would pass for a lost connection. */
async function* slices(lines: CopyLines, faults: unknown[]): AsyncGenerator<Buffer> {
  try {
    for await (const bytes of Buffer.isBuffer(lines) ? [lines] : lines)
      for (let start = 0; start < bytes.length; start += copyMessageBytes)
        yield bytes.subarray(start, start + copyMessageBytes);
  } catch (error) {
    faults.push(error);
  }
}

/** A statement that has been sent and not yet answered. */
export interface Pending {
  isCopy: boolean;
  bytesWrittenBefore: number;
}

interface Backend {
  pid: number;
  name: string;
  limitsTransactions: boolean;
}

/** One connection that takes its statements in turn, so that a heartbeat can share it with the work. */
export class Connection {
  pending: Pending | undefined;
  /** The server's process. Behind a pooler it is known only within a transaction. */
  pid: number | undefined;
  /** A pooler hands each transaction to another session, so nothing can be set for longer than one. */
  isPooled = false;
  private inEveryTransaction: SessionSettings = {};
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    readonly client: pg.PoolClient,
    private readonly settings: SessionSettings,
  ) {}

  get socket(): Socket {
    return this.client.connection.stream as Socket;
  }

  /** Makes the session's settings. A pooler shows itself by greeting us with a process id of its own making. */
  async setUp(): Promise<void> {
    const greetedAs = Number((this.client as unknown as { processID: number | null }).processID);
    const { pid, name, limitsTransactions } = await this.lastRow<Backend>(
      `select ${settingCalls(this.settings, `pg_backend_pid() <> ${greetedAs}`)};
       select pg_backend_pid() as pid, ${transactionName} as name,
         current_setting('transaction_timeout', true) <> '0' as "limitsTransactions"`,
    );
    this.isPooled = pid !== greetedAs;
    this.pid = this.isPooled ? undefined : pid;
    this.inEveryTransaction = {
      application_name: name,
      ...(limitsTransactions && { transaction_timeout: '0' }),
    };
  }

  private async lastRow<T>(statements: string): Promise<T> {
    const results = (await this.query({ text: statements })) as unknown as pg.QueryResult[];
    return results.at(-1)?.rows[0] as T;
  }

  /** Runs whatever talks to the client. Every failure is a DatabaseFault. */
  inTurn<T>(statement: () => Promise<T>, isCopy = false): Promise<T> {
    this.waiting++;
    const result = this.last
      .then(() => {
        this.pending = { isCopy, bytesWrittenBefore: this.socket.bytesWritten };
        return statement();
      })
      .finally(() => {
        this.pending = undefined;
        this.waiting--;
      });
    this.last = result.catch(() => undefined);
    return result.catch((error: unknown) => Promise.reject(new DatabaseFault(error)));
  }

  readonly query = (config: pg.QueryConfig): Promise<pg.QueryResult> =>
    this.inTurn(() => this.client.query(config));

  async copy(statement: string, lines: CopyLines): Promise<void> {
    const faults: unknown[] = [];
    await this.inTurn(
      () =>
        pipeline(
          Readable.from(slices(lines, faults), { highWaterMark: copyMessagesAhead }),
          this.client.query(copyStreams.from(statement)),
        ),
      true,
    );
    if (faults.length > 0) throw faults[0];
  }

  async begin(settings: SessionSettings): Promise<void> {
    const begin = `begin isolation level read committed; ${localSettings({ ...this.inEveryTransaction, ...settings })}`;
    if (!this.isPooled) return void (await this.query({ text: begin }));
    this.pid = undefined;
    const setAgain = `${begin}; select pg_backend_pid() as pid, ${settingCalls(this.settings, 'true')}`;
    this.pid = (await this.lastRow<Backend>(setAgain)).pid;
  }

  async commit(): Promise<void> {
    // After a swallowed error Postgres answers a commit with ROLLBACK, and reports no failure.
    const { command } = await this.query({ text: 'commit' });
    if (command !== 'COMMIT') throw new DatabaseFault(new Error('the transaction was rolled back'));
  }

  /** Shows that this process is alive: a transaction that stays silent is ended as frozen. */
  beat(): void {
    if (this.waiting === 0) this.query({ text: 'select' }).catch(() => undefined);
  }

  /** Fails the statement in hand with `cause`. A polite goodbye could wait for ever on a dead link. */
  cut(cause: string): void {
    this.socket.destroy(new Error(cause));
  }
}
