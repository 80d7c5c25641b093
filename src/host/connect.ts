import { z } from 'zod';
import { hasKeys, registerServerKey } from '../db/access/keys.js';
import { PaybatchError } from '../domain/errors.js';
import { parseArguments } from '../domain/options.js';
import { type Agent, permissions } from '../domain/permissions.js';
import { authenticate, type Caller } from '../sessions/access.js';
import type { Billing, ConnectOptions } from '../sessions/osid/billing-types.js';
import { createBilling } from '../sessions/osid/billing.js';
import { startWorkers } from '../workers/start-workers.js';
import { Closers } from './closers.js';
import { createLogger } from './logger.js';
import { openEngine } from './open-engine.js';
import { readSettings, type Settings } from './settings.js';

const variableOf: Record<keyof ConnectOptions, string> = {
  databaseUrl: 'DATABASE_URL',
  databaseReadUrl: 'DATABASE_READ_URL',
  redisUrl: 'REDIS_URL',
  encryptionKey: 'PAYBATCH_ENCRYPTION_KEY',
  apiKey: 'PAYBATCH_API_KEY',
  dataDir: 'PAYBATCH_DATA_DIR',
  concurrency: 'PAYBATCH_CONCURRENCY',
  chunkSize: 'PAYBATCH_CHUNK_SIZE',
  maxConnections: 'PAYBATCH_MAX_CONNECTIONS',
  logLevel: 'LOG_LEVEL',
};

const optionsSchema = z.strictObject(
  Object.fromEntries(
    Object.keys(variableOf).map((name) => [name, z.union([z.string(), z.number()]).optional()]),
  ),
);

/** A program that holds the database's URL and its encryption key can do anything already. */
const owner: Agent = { id: 'library', name: 'library', businessIds: null, permissions: [...permissions] };

function settingsFrom(options: ConnectOptions): Settings {
  const given = Object.entries(parseArguments(optionsSchema, options)).filter(
    ([, value]) => value !== undefined,
  );
  const variables = given.map(([name, value]): [string, string] => [
    variableOf[name as keyof ConnectOptions],
    String(value),
  ]);
  // HOST and PORT are the program's own business, whatever they hold.
  return readSettings({
    ...process.env,
    HOST: undefined,
    PORT: undefined,
    LOG_LEVEL: undefined,
    ...Object.fromEntries(variables),
  });
}

/** Connects to paybatch's database, migrating it if need be. Call `close` when done. */
export async function connect(options: ConnectOptions = {}): Promise<Billing> {
  const settings = settingsFrom(options);
  const { apiKey } = settings;
  const closers = new Closers();
  return closers.guard(async () => {
    const engine = await openEngine(settings, createLogger(settings.logLevel ?? 'warn', 'stderr'), closers);
    // As on a server, the key that a new database is first given is its administrator's.
    if (apiKey && !(await hasKeys(engine.database)))
      await registerServerKey(engine.database, apiKey, 'setting');
    let closed = false;
    const signIn = async (): Promise<Caller> => {
      if (closed) throw new PaybatchError('ILLEGAL_STATE', 'This connection is closed. Connect again.');
      return apiKey ? authenticate(engine, apiKey) : { engine, agent: owner };
    };
    await signIn();
    return createBilling(signIn, {
      async startWorkers() {
        await signIn();
        const workers = startWorkers(engine);
        closers.add(() => workers.stop());
        return workers;
      },
      close() {
        closed = true;
        return closers.close();
      },
    });
  });
}
