import { join } from 'node:path';
import type { Command } from 'commander';
import { formatCount } from '../../domain/job-wording.js';
import { Closers } from '../../host/closers.js';
import type { Roles } from '../../host/run-stack.js';
import { apiKeyFile } from '../../host/running-servers.js';
import { readSettings } from '../../host/settings.js';
import { Client } from '../client.js';
import { print } from '../output.js';
import { stopSignal } from '../signals.js';
import { consoleLinkLines } from './console.js';

async function run(roles: Roles): Promise<void> {
  const settings = readSettings(process.env);
  const stopped = stopSignal();
  const [{ runStack }, { createLogger }] = await Promise.all([
    import('../../host/run-stack.js'),
    import('../../host/logger.js'),
  ]);
  const log = createLogger(settings.logLevel ?? 'info', 'stdout');
  const { url, apiKey, close } = await runStack(settings, log, roles);
  const apiKeyFrom = settings.apiKey ? 'PAYBATCH_API_KEY' : join(settings.dataDir, apiKeyFile);
  const pages = settings.publicUrl ?? url;
  const places = roles.api
    ? { url, console: `${pages}/console`, docs: `${pages}/docs`, board: `${pages}/admin/queues`, apiKeyFrom }
    : { url };
  log.info({ ...places, queue: settings.redisUrl ? 'redis' : 'postgres', workers: roles.workers }, 'Ready');
  // Only for a person: anywhere else the output is a log, and a link is a secret.
  if (url && apiKey && process.stdout.isTTY)
    print([
      '',
      ...(await consoleLinkLines(new Client(url, apiKey)).catch((error: Error) => [
        `No link to the console: ${error.message}`,
      ])),
      '',
    ]);
  await stopped;
  log.info('Stopping');
  await close();
}

async function runMigrations(): Promise<void> {
  const { openDatabase } = await import('../../host/open-engine.js');
  const closers = new Closers();
  const { migrations } = await openDatabase(readSettings(process.env), closers).finally(closers.close);
  print(
    migrations.length > 0 ? migrations.map((name) => `Applied ${name}`) : ['The database is up to date.'],
  );
}

async function copyTo(targetUrl: string): Promise<void> {
  const settings = readSettings(process.env);
  const { copyInstallation } = await import('../../host/copy-installation.js');
  const rows = await copyInstallation(settings, targetUrl);
  const key = settings.encryptionKey
    ? 'the same key as here'
    : `the content of ${join(settings.dataDir, 'encryption-key')}`;
  print([
    `Copied ${formatCount(rows)} rows. Set DATABASE_URL to the new database, and PAYBATCH_ENCRYPTION_KEY to ${key}.`,
  ]);
}

export function addServerCommands(program: Command): void {
  program
    .command('serve')
    .description('Run the API and the workers')
    .action(() => run({ api: 'public', workers: true }));
  program
    .command('api')
    .description('Run the API alone')
    .action(() => run({ api: 'public', workers: false }));
  program
    .command('worker')
    .description('Run the workers alone')
    .action(() => run({ api: false, workers: true }));
  program
    .command('migrate')
    .description('Bring the database up to date; every start does this too')
    .action(runMigrations);
  program
    .command('copy-database')
    .description('Copy everything into an empty Postgres database, to move there')
    .argument('<url>', 'Like DATABASE_URL')
    .action(copyTo);
}
