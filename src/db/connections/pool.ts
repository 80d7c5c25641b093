import pg from 'pg';
import { DatabaseFault, isFault } from '../database-fault.js';
import { Connection } from './connection.js';
import { OwnClient, readDatabaseUrl } from './database-url.js';
import { beatMillis, type Patience } from './patience.js';
import { reliedOn, type SessionSettings } from './session-settings.js';
import { ownParsers } from './type-parsers.js';
import { Turnstile } from './turnstile.js';

export interface PoolOptions {
  size: number;
  settings?: SessionSettings;
  parsers?: pg.CustomTypesConfig;
}

const minConnectMillis = 5000;
const closeMillis = 1000;

/** Connections with our settings, direct or through a pooler. A lost one fails its statement, not the process. */
export class Pool {
  readonly connections = new Map<pg.PoolClient, Connection>();
  private readonly pool: pg.Pool;
  private readonly settings: SessionSettings;
  private readonly lent = new Set<pg.PoolClient>();
  private readonly turnstile: Turnstile;
  private closing: Promise<void> | undefined;

  constructor(
    url: string,
    private readonly patience: Patience,
    { size, settings, parsers = ownParsers }: PoolOptions,
  ) {
    const { config, searchPath } = readDatabaseUrl(url);
    this.settings = { ...reliedOn, ...(searchPath && { search_path: searchPath }), ...settings };
    const connectMillis = Math.max(minConnectMillis, patience.silenceSeconds * 500);
    this.turnstile = new Turnstile(size, connectMillis);
    this.pool = new pg.Pool({
      ...config,
      Client: OwnClient,
      types: parsers,
      max: size,
      application_name: 'paybatch',
      connectionTimeoutMillis: connectMillis,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    }).on('error', () => undefined);
  }

  private async checkOut(): Promise<pg.PoolClient> {
    try {
      await this.turnstile.enter();
      return await this.pool.connect().catch((error: unknown) => {
        this.turnstile.leave(false);
        throw error;
      });
    } catch (error) {
      throw new DatabaseFault(error);
    }
  }

  private async adopt(client: pg.PoolClient): Promise<Connection> {
    const connection = new Connection(client, this.settings);
    this.connections.set(client, connection);
    client.once('end', () => this.connections.delete(client));
    await connection.setUp().catch((error: unknown) => {
      connection.cut('it could not be set up');
      throw error;
    });
    return connection;
  }

  /** Lends a connection. `work` must not wait for a second one: the pool, or a pooler's, may have no other. */
  async use<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const client = await this.checkOut();
    this.lent.add(client);
    try {
      return await work(this.connections.get(client) ?? (await this.adopt(client)));
    } catch (error) {
      // It may lead to a server that is no longer the primary.
      if (isFault(error, 'unavailable')) this.connections.get(client)?.cut('it failed');
      throw error;
    } finally {
      this.lent.delete(client);
      const isLost = client.connection.stream.destroyed;
      client.release(isLost);
      this.turnstile.leave(!isLost);
    }
  }

  idle(): Connection[] {
    return [...this.connections.values()].filter(({ client }) => !this.lent.has(client));
  }

  private async transact<T>(
    connection: Connection,
    settings: SessionSettings,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const heartbeat = setInterval(() => connection.beat(), beatMillis(this.patience));
    try {
      // The sweep ends a frozen transaction much sooner. Postgres also counts as idle one whose result is on its way.
      const idleSeconds = this.patience.statementSeconds + this.patience.silenceSeconds;
      await connection.begin({ idle_in_transaction_session_timeout: `${idleSeconds}s`, ...settings });
      const result = await work(connection).finally(() => clearInterval(heartbeat));
      await connection.commit();
      return result;
    } catch (error) {
      clearInterval(heartbeat);
      if (!isFault(error, 'unavailable'))
        await connection.query({ text: 'rollback' }).catch(() => connection.cut('it could not roll back'));
      throw error;
    }
  }

  transaction<T>(settings: SessionSettings, work: (connection: Connection) => Promise<T>): Promise<T> {
    return this.use((connection) => this.transact(connection, settings, work));
  }

  readonly query = (config: pg.QueryConfig): Promise<pg.QueryResult> =>
    this.use((connection) =>
      connection.isPooled
        ? this.transact(connection, {}, () => connection.query(config))
        : connection.query(config),
    );

  /** Whatever is still open after a moment is cut, so that nothing keeps the process alive. */
  close(): Promise<void> {
    return (this.closing ??= new Promise((resolve) => {
      const cutAll = (): void => {
        clearTimeout(timer);
        for (const connection of this.connections.values()) connection.cut('paybatch is closing');
        resolve();
      };
      const timer = setTimeout(cutAll, closeMillis);
      const ends = [...this.connections.keys()].map(
        (client) => new Promise((end) => client.once('end', end)),
      );
      void Promise.all([this.pool.end(), ...ends]).then(cutAll);
    }));
  }
}
