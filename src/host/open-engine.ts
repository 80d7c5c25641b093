import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import { DatabaseFault } from '../db/database-fault.js';
import { Database } from '../db/database.js';
import { loadKeyring } from '../db/access/keyring.js';
import { migrate } from '../db/migrate.js';
import { findDeniedRelations, findSchemas, type Schemas } from '../db/schemas.js';
import { readInstallationId } from '../db/upkeep.js';
import { PaybatchError } from '../domain/errors.js';
import type { Engine } from '../jobs/engine.js';
import { Metrics } from '../jobs/metrics.js';
import { onPostgres } from '../jobs/queue/postgres-backend.js';
import { Queues } from '../jobs/queue/queues.js';
import { onRedis } from '../jobs/queue/redis-backend.js';
import { budgetFor } from '../workers/connection-budget.js';
import type { Closers } from './closers.js';
import { keepSecret } from './data-folder.js';
import { useEmbeddedPostgres } from './embedded/embedded-postgres.js';
import type { Settings } from './settings.js';

export function blameSetting(name: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof DatabaseFault)) throw error;
    const cure = error.namesCure ? '' : ' Check the setting and the server.';
    throw new PaybatchError('OPERATION_FAILED', `${name} cannot be used. ${error.message}.${cure}`);
  };
}

function blameDatabase({ databaseUrl }: Settings): (error: unknown) => never {
  return blameSetting(databaseUrl ? 'DATABASE_URL' : 'The embedded database');
}

/** The URL of the database, migrated: DATABASE_URL, or the embedded one. */
export async function openDatabase(
  settings: Settings,
  closers: Closers,
): Promise<{ url: string; migrations: string[] }> {
  let url = settings.databaseUrl;
  if (url === undefined) {
    const embedded = await useEmbeddedPostgres(settings.dataDir, {}, settings.postgresBin);
    closers.add(() => embedded.release());
    url = embedded.url;
  }
  return { url, migrations: await migrate(url, settings).catch(blameDatabase(settings)) };
}

function openPool(url: string, size: number, settings: Settings, closers: Closers): Database {
  const database = new Database(url, size, settings);
  closers.add(() => database.close());
  return database;
}

/** A schema may hold another program's tables too, so only a want of the central ones stops start-up. */
async function checkRights(
  database: Database,
  schemas: Schemas,
  settings: Settings,
  log: Logger,
): Promise<void> {
  const denied = await findDeniedRelations(database, schemas);
  if (denied.length === 0) return;
  const named = `${denied.slice(0, 3).join(', ')}${denied.length > 3 ? ` and ${denied.length - 3} more` : ''}`;
  const message = `The role of DATABASE_URL may not read and write ${named}. Grant it that; docs/operations.md has the statements.`;
  const central = ['jobs', 'payments', 'object_ids'].map((name) => `${schemas.own}.${name}`);
  if (!settings.redisUrl) central.push(`${schemas.queue}.job`);
  if (central.some((name) => denied.includes(name))) throw new PaybatchError('PERMISSION_DENIED', message);
  log.warn(message);
}

/** One that leads to another installation would answer lookups wrongly. One that lags may have no tables yet. */
async function checkReplica(replica: Database, installationId: string, log: Logger): Promise<void> {
  const found = await readInstallationId(replica).catch((error: unknown) => {
    if ((error as DatabaseFault).sqlState !== '42P01') blameSetting('DATABASE_READ_URL')(error);
    log.warn(
      'DATABASE_READ_URL has no tables yet. If it is no replica that lags, check its database and schema',
    );
    return installationId;
  });
  if (found === installationId) return;
  throw new PaybatchError(
    'INVALID_ARGUMENT',
    'DATABASE_READ_URL leads to another installation than DATABASE_URL. Name a replica of the same database, with the same schema.',
  );
}

async function assemble(url: string, settings: Settings, log: Logger, closers: Closers): Promise<Engine> {
  const { databaseReadUrl, redisUrl, dataDir } = settings;
  const budget = budgetFor(settings.concurrency, !redisUrl, settings.maxConnections);
  const database = openPool(url, budget.main, settings, closers);
  database.watchdog.vouches = true;
  const schemas = await findSchemas(database);
  if (schemas.passedOver)
    log.warn(
      `The schema ${schemas.passedOver} does not exist, so the installation in ${schemas.own} is used. Create it for a separate one`,
    );
  await checkRights(database, schemas, settings, log);
  const installationId = await readInstallationId(database);
  const replica = databaseReadUrl ? openPool(databaseReadUrl, budget.replica, settings, closers) : database;
  if (databaseReadUrl) await checkReplica(replica, installationId, log);
  const key =
    settings.encryptionKey ?? keepSecret(dataDir, 'encryption-key', () => randomBytes(32).toString('hex'));
  const keyring = await loadKeyring(database, key, settings.previousEncryptionKey);
  const backend = redisUrl
    ? await onRedis(redisUrl, installationId, settings.silenceSeconds, log)
    : onPostgres(database, schemas.queue, budget.queue);
  const queues = new Queues(backend, log);
  closers.add(() => queues.close());
  return { database, replica, keyring, queues, metrics: new Metrics(), log, settings };
}

export async function openEngine(settings: Settings, log: Logger, closers: Closers): Promise<Engine> {
  if (settings.databaseUrl && !settings.encryptionKey) {
    const message =
      'PAYBATCH_ENCRYPTION_KEY is required with DATABASE_URL. "openssl rand -hex 32" makes one; keep it with your backups.';
    throw new PaybatchError('NULL_ARGUMENT', message);
  }
  const { url } = await openDatabase(settings, closers);
  return assemble(url, settings, log, closers).catch(blameDatabase(settings));
}
