import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { hasKeys, newSecret, registerServerKey } from '../db/access/keys.js';
import { PaybatchError } from '../domain/errors.js';
import { withinDeadline } from '../jobs/queue/deadline.js';
import type { Engine } from '../jobs/engine.js';
import { startWorkers } from '../workers/start-workers.js';
import { Closers } from './closers.js';
import { keepSecret } from './data-folder.js';
import { openEngine } from './open-engine.js';
import { announceServer, apiKeyFile } from './running-servers.js';
import type { Settings } from './settings.js';

export interface Roles {
  /** `private` serves one command, on a port of its own, with no pages. */
  api: 'public' | 'private' | false;
  workers: boolean;
}

export interface Stack {
  engine: Engine;
  /** Of the API, or of a worker's probes. */
  url?: string;
  apiKey?: string;
  /** Stops intake, drains within the deadline, then closes pools and the embedded database. */
  close: () => Promise<void>;
}

async function listen(
  app: FastifyInstance,
  host: string,
  port: number,
  portSetting: string,
): Promise<string> {
  await app
    .listen({ host, port, listenTextResolver: (address) => `Listening at ${address}` })
    .catch((error: NodeJS.ErrnoException) => {
      if (!error.syscall) throw error;
      const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.code;
      throw new PaybatchError(
        'OPERATION_FAILED',
        `Cannot listen on ${host}:${port}: ${cause}. Set ${portSetting} or HOST to another.`,
      );
    });
  const reachable =
    host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  return `http://${reachable}:${(app.server.address() as AddressInfo).port}`;
}

async function drain(app: FastifyInstance, seconds: number): Promise<void> {
  // A keep-alive connection whose request ends during the drain would otherwise hold the server open.
  const reaper = setInterval(() => app.server.closeIdleConnections(), 50);
  await withinDeadline(app.close(), seconds * 1000, 'Draining').catch(() => app.server.closeAllConnections());
  clearInterval(reaper);
}

/** The embedded database always has a key in its folder, so that commands beside the server need no setting. */
async function registerKeys({ database }: Engine, settings: Settings, api: Roles['api']): Promise<string> {
  const { apiKey, databaseUrl, dataDir } = settings;
  // For a command the variable is the key to send; it must not take the place of a server's.
  if (apiKey && (api === 'public' || !(await hasKeys(database))))
    await registerServerKey(database, apiKey, 'setting');
  if (apiKey && databaseUrl) return apiKey;
  const generated = keepSecret(dataDir, apiKeyFile, newSecret);
  await registerServerKey(database, generated, 'generated');
  return apiKey ?? generated;
}

export function runStack(settings: Settings, log: Logger, roles: Roles): Promise<Stack> {
  const closers = new Closers();
  return closers.guard(async () => {
    const engine = await openEngine(settings, log, closers);
    const stack: Stack = { engine, close: closers.close };
    const drains: (() => Promise<void>)[] = [];
    closers.add(() => Promise.all(drains.map((step) => step())));
    const serve = (
      app: FastifyInstance,
      ...where: [host: string, port: number, setting: string]
    ): Promise<string> => {
      drains.push(() => drain(app, settings.shutdownSeconds));
      return listen(app, ...where);
    };
    if (roles.api) {
      const isPublic = roles.api === 'public';
      stack.apiKey = await registerKeys(engine, settings, roles.api);
      // Loaded only now, so that a worker starts sooner.
      const { buildApiServer } = await import('../api/api-server.js');
      const app = await buildApiServer(engine, {
        uploadIdleSeconds: settings.uploadIdleSeconds,
        withPages: isPublic,
        front: isPublic ? settings : undefined,
      });
      stack.url = await (isPublic
        ? serve(app, settings.host, settings.port, 'PORT')
        : serve(app, '127.0.0.1', 0, 'PORT'));
      if (isPublic) closers.add(announceServer(settings, stack.url));
    } else if (settings.workerPort !== undefined) {
      const { buildProbeServer } = await import('../api/probe-server.js');
      stack.url = await serve(
        buildProbeServer(engine, 'worker').app,
        settings.host,
        settings.workerPort,
        'PAYBATCH_WORKER_PORT',
      );
    }
    if (roles.workers) {
      const workers = startWorkers(engine);
      drains.push(() => workers.stop());
    }
    return stack;
  });
}
