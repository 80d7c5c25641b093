import { runMigrations } from 'bullmq';
import knex, { type Knex } from 'knex';
import { PaybatchError } from '../domain/errors.js';
import { DatabaseFault } from './database-fault.js';
import { createPool } from './database.js';
import * as firstSchema from './migrations/0001-first-schema.js';
import * as profilesAndQuestions from './migrations/0002-profiles-and-questions.js';

/** In order. Add to the end, and never edit one that has been released. */
const migrations: Record<string, Pick<Knex.Migration, 'up'>> = {
  '0001-first-schema': firstSchema,
  '0002-profiles-and-questions': profilesAndQuestions,
};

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

async function checkServer(trx: Knex.Transaction): Promise<void> {
  const { rows } = await trx.raw<{ rows: [{ major: number; encoding: string; ledger: string | null }] }>(
    `select current_setting('server_version_num')::int / 10000 as major,
       current_setting('server_encoding') as encoding, to_regclass('${tableName}') as ledger`,
  );
  const { major, encoding, ledger } = rows[0];
  if (major < oldestPostgres)
    throw unsupported(`DATABASE_URL names Postgres ${major}. Use ${oldestPostgres} or later.`);
  if (encoding !== 'UTF8')
    throw unsupported(`DATABASE_URL names a database in ${encoding}. Create one in UTF8.`);
  const applied = ledger ? await trx(tableName).pluck<string[]>('name') : [];
  const unknown = applied.find((name) => !(name in migrations));
  if (unknown)
    throw unsupported(`The database was migrated by a newer paybatch (${unknown}). Upgrade this one.`);
}

/** Brings the schema up to date, and returns the migrations that it ran. Any number of processes may call it at once. */
export async function migrate(databaseUrl: string): Promise<string[]> {
  const pool = createPool({ connectionString: databaseUrl, max: 1 });
  const silent = (): void => undefined;
  const client = knex({
    client: 'pg',
    connection: { connectionString: databaseUrl },
    pool: { min: 0, max: 1 },
    log: { warn: silent, error: silent },
  });
  try {
    const connection = await pool.connect();
    await runMigrations(connection).finally(() => connection.release());
    // knex's own lock refuses a second process rather than making it wait, and outlives a killed one.
    return await client.transaction(async (trx) => {
      await trx.raw('select pg_advisory_xact_lock(0, 2)');
      await checkServer(trx);
      const [, names] = (await trx.migrate.latest({ migrationSource, tableName })) as [number, string[]];
      return names;
    });
  } catch (error) {
    throw error instanceof PaybatchError ? error : new DatabaseFault(error);
  } finally {
    await Promise.all([client.destroy(), pool.end()]);
  }
}
