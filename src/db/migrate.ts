import {
  assertSchemaCompatibility,
  LATEST_SCHEMA_VERSION,
  runMigrations,
  SchemaVersionMismatchError,
} from 'bullmq';
import knex, { type Knex } from 'knex';
import pg from 'pg';
import { PaybatchError } from '../domain/errors.js';
import type { Connection } from './connections/connection.js';
import { type Patience, usualPatience } from './connections/patience.js';
import { DatabaseFault } from './database-fault.js';
import { Database, type Sql, sqlOver } from './database.js';
import { migrations } from './migrations/index.js';
import { createSchemaIfMissing, findSchemas, hasTable, type Schemas } from './schemas.js';

const oldestPostgres = 15;
const tableName = 'paybatch_migrations';

const migrationSource: Knex.MigrationSource<string> = {
  getMigrations: () => Promise.resolve(Object.keys(migrations)),
  getMigrationName: (name) => name,
  getMigration: (name) =>
    Promise.resolve({
      up: (migrations[name] as Knex.Migration).up,
      down: () => Promise.reject(new Error('Migrations only go forward. Restore a backup instead.')),
    }),
};

function unsupported(message: string): PaybatchError {
  return new PaybatchError('UNSUPPORTED', message);
}

async function checkServer(sql: Sql): Promise<void> {
  const [row] = await sql.tuples<[number, string]>(
    `select current_setting('server_version_num')::int / 10000, current_setting('server_encoding')`,
  );
  const [major, encoding] = row as [number, string];
  if (major < oldestPostgres)
    throw unsupported(`DATABASE_URL names Postgres ${major}. Use ${oldestPostgres} or later.`);
  if (encoding !== 'UTF8')
    throw unsupported(`DATABASE_URL names a database in ${encoding}. Create one in UTF8.`);
}

/**
 * The connection as knex and BullMQ expect one of pg's. Both run in our transaction, so that a failure leaves nothing
 * behind, and their statements that would begin or end one are passed over. So is BullMQ's for its schema.
 */
class Guest {
  /** The first failure with its own message, which knex goes on to fill with the whole migration. */
  firstFault: { fault: DatabaseFault; message: string } | undefined;

  constructor(private readonly connection: Connection) {}

  query(
    statement: string | pg.QueryConfig,
    more?: readonly unknown[] | ((error: unknown, result?: unknown) => void),
  ): Promise<never> {
    const config = typeof statement === 'string' ? { text: statement } : statement;
    const result = /^(BEGIN|COMMIT|ROLLBACK);?$|^CREATE SCHEMA/.test(config.text)
      ? Promise.resolve({ rows: [] })
      : this.connection.query(Array.isArray(more) ? { ...config, values: more } : config);
    result.catch((fault: DatabaseFault) => (this.firstFault ??= { fault, message: fault.message }));
    if (typeof more === 'function') result.then((answer) => more(null, answer), more);
    return result as Promise<never>;
  }
}

async function areOursCurrent(sql: Sql, { own }: Schemas): Promise<boolean> {
  if (!(await hasTable(sql, own, tableName))) return false;
  const applied = (
    await sql.tuples<[string]>(`select name from ${pg.escapeIdentifier(own)}.${tableName}`)
  ).flat();
  const unknown = applied.find((name) => !(name in migrations));
  if (unknown)
    throw unsupported(`The database was migrated by a newer paybatch (${unknown}). Upgrade this one.`);
  return applied.length === Object.keys(migrations).length;
}

async function isQueueCurrent(connection: Connection, { queue }: Schemas): Promise<boolean> {
  if (!(await hasTable(sqlOver(connection.query), queue, 'migration'))) return false;
  return (await assertSchemaCompatibility(new Guest(connection), queue)) >= LATEST_SCHEMA_VERSION;
}

/** The schemas, if either is behind. It only reads, and takes no lock that a backup could hold up. */
async function findOutdated(connection: Connection): Promise<Schemas | undefined> {
  const sql = sqlOver(connection.query);
  await checkServer(sql);
  const schemas = await findSchemas(sql);
  return (await areOursCurrent(sql, schemas)) && (await isQueueCurrent(connection, schemas))
    ? undefined
    : schemas;
}

function explain(fault: DatabaseFault, { own, queue }: Schemas): PaybatchError {
  const { sqlState = '', message } = fault;
  const cannot = `The database cannot be brought up to date. ${message.split('. ')[0]}.`;
  if (/^(42P07|42710|42723)/.test(sqlState)) {
    const cure = 'add ?options=-c%20search_path%3Dpaybatch to its URL';
    const cause = `The schema ${own} holds another program's objects (${message})`;
    return new PaybatchError(
      'ALREADY_EXISTS',
      `${cause}. Give paybatch a database of its own, or a schema: ${cure}.`,
    );
  }
  if (sqlState === '42501') {
    const rights = `CREATE on the schemas ${own} and ${queue}, or on the database for one that is missing`;
    const cure = `Run "paybatch migrate" once as a role that owns its tables. That role needs ${rights}.`;
    return new PaybatchError('PERMISSION_DENIED', `${cannot} ${cure}`);
  }
  if (sqlState !== '55P03') return fault;
  const cure = 'Another session, such as pg_dump, holds its tables. Start again when that has ended.';
  return new PaybatchError('OPERATION_FAILED', `${cannot} ${cure}`);
}

async function runOurs(guest: Guest): Promise<string[]> {
  const silent = (): void => undefined;
  const client = knex({ client: 'pg', version: `${oldestPostgres}`, log: { warn: silent, error: silent } });
  const latest = async (trx: Knex.Transaction): Promise<string[]> =>
    ((await trx.migrate.latest({ migrationSource, tableName })) as [number, string[]])[1];
  return client.transaction(latest, { connection: guest });
}

async function upgrade(connection: Connection, schemas: Schemas, patience: Patience): Promise<string[]> {
  const sql = sqlOver(connection.query);
  // knex's own lock refuses a second process rather than making it wait, and outlives a killed one.
  await sql.run('select pg_advisory_xact_lock(0, 2)');
  // A change that waits for a table makes everything else wait behind it.
  await sql.run(`set local lock_timeout = '${patience.silenceSeconds}s'`);
  const guest = new Guest(connection);
  try {
    await createSchemaIfMissing(sql, schemas.own);
    const names = (await areOursCurrent(sql, schemas)) ? [] : await runOurs(guest);
    if (await isQueueCurrent(connection, schemas)) return names;
    await createSchemaIfMissing(sql, schemas.queue);
    await runMigrations(guest, schemas.queue);
    return names;
  } catch (error) {
    const { fault = error, message } = guest.firstFault ?? {};
    throw fault instanceof DatabaseFault
      ? explain(Object.assign(fault, message && { message }), schemas)
      : fault;
  }
}

/** Brings the schema up to date, and returns the migrations that it ran. Any number of processes may call it at once. */
export async function migrate(databaseUrl: string, patience = usualPatience): Promise<string[]> {
  const database = new Database(databaseUrl, 1, patience);
  try {
    const unhurried = { statement_timeout: '0', lock_timeout: '0' };
    const schemas = await database.pool.transaction(unhurried, findOutdated);
    if (!schemas) return [];
    return await database.pool.transaction(unhurried, (connection) => upgrade(connection, schemas, patience));
  } catch (error) {
    if (!(error instanceof SchemaVersionMismatchError)) throw error;
    throw unsupported("The queue's tables were migrated by a newer paybatch. Upgrade this one.");
  } finally {
    await database.close();
  }
}
