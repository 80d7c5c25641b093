import type { Command } from 'commander';
import { PaybatchError } from '../domain/errors.js';
import { readKept } from '../host/data-folder.js';
import { apiKeyFile, findRunningServer } from '../host/running-servers.js';
import { readSettings, type Settings } from '../host/settings.js';
import { Client } from './client.js';
import { UsageError } from './flags.js';
import { stopSignal } from './signals.js';

export interface Connection {
  client: Client;
  /** The stack runs inside this command, and ends with it. */
  isOwn: boolean;
  /** It was given by URL, so a network and a proxy may lie between. */
  isRemote?: boolean;
}

/** The data folder's key is for this machine's server; it is not sent to another. */
function keyFor(settings: Settings, url: string, isOnFolder: boolean): string {
  const isLocal = isOnFolder || ['127.0.0.1', 'localhost', '[::1]'].includes(new URL(url).hostname);
  const key = settings.apiKey ?? (isLocal ? readKept(settings.dataDir, apiKeyFile) : undefined);
  if (key) return key;
  throw new PaybatchError(
    'PERMISSION_DENIED',
    `Set PAYBATCH_API_KEY to a key of the server at ${new URL(url).origin}.`,
  );
}

async function withOwnStack(
  settings: Settings,
  workers: boolean,
  work: (connection: Connection) => Promise<void>,
): Promise<void> {
  const stopped = stopSignal();
  // Loaded only now: a command that talks to a server starts faster without them.
  const [{ runStack }, { createLogger }] = await Promise.all([
    import('../host/run-stack.js'),
    import('../host/logger.js'),
  ]);
  const stack = await runStack(settings, createLogger(settings.logLevel ?? 'warn', 'stderr'), {
    api: 'private',
    workers,
  });
  try {
    const status = await Promise.race([
      work({ client: new Client(stack.url as string, stack.apiKey as string), isOwn: true }),
      stopped,
    ]);
    if (status === undefined) return;
    process.exitCode = status;
    process.stderr.write(
      '\nStopped. An accepted job is kept: run the same command again, or "paybatch serve", to finish it.\n',
    );
  } finally {
    await stack.close();
  }
}

/**
 * Runs `work` against the server given, else the one running on the data folder, else a stack started for the
 * purpose, which has workers only if the command waits for a job.
 */
export async function withClient(
  command: Command,
  { workers = false },
  work: (connection: Connection) => Promise<void>,
): Promise<void> {
  const { url: given } = command.optsWithGlobals<{ url?: string }>();
  if (given !== undefined && !/^https?:\/\//.test(given))
    throw new UsageError('--url must be like http://127.0.0.1:3000.');
  const settings = readSettings({ ...process.env, ...(given === undefined ? {} : { PAYBATCH_URL: given }) });
  const url = settings.serverUrl ?? findRunningServer(settings);
  if (url === undefined) return withOwnStack(settings, workers, work);
  return work({
    client: new Client(url, keyFor(settings, url, !settings.serverUrl)),
    isOwn: false,
    isRemote: settings.serverUrl !== undefined,
  });
}
