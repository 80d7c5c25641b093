import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { PaybatchError } from '../../domain/errors.js';
import { keepSecret, readKept, unusableFolder } from '../data-folder.js';
import { exclusively, marksFromHere, placeMark, removeMark } from '../process-marks.js';
import { findBinaries } from './binaries.js';
import { Cluster, clusterUser } from './cluster.js';

export interface EmbeddedPostgres {
  url: string;
  cluster: Cluster;
  /** Stops the server unless another process still uses it. */
  release(): Promise<void>;
}

const watchMillis = 2000;

/** The wanted port if it is free on loopback, else any. */
export function freePort(wanted = 0): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().once('error', (error) =>
      wanted === 0 ? reject(error) : resolve(freePort()),
    );
    probe.listen(wanted, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

async function attach(
  folder: string,
  settings: Record<string, string>,
  binaries?: string,
): Promise<EmbeddedPostgres> {
  const password = keepSecret(folder, 'postgres-password', () => randomBytes(24).toString('hex'));
  const cluster = new Cluster(folder, findBinaries(folder, binaries));
  cluster.checkVersion();
  const [locks, users] = [join(folder, 'run', 'lock'), join(folder, 'run', 'users')];
  const { port, mark } = await exclusively(locks, async () => {
    cluster.createIfMissing(password);
    const started = await cluster.start(
      () => freePort(Number(readKept(folder, 'postgres-port') ?? 0)),
      settings,
    );
    writeFileSync(join(folder, 'postgres-port'), `${started}\n`);
    return { port: started, mark: placeMark(users) };
  });

  // A server that dies is started again on the same port, where every pool expects it.
  let restarting: Promise<unknown> | undefined;
  const watch = setInterval(() => {
    if (cluster.server()) return;
    restarting ??= exclusively(locks, () => cluster.start(() => Promise.resolve(port), settings))
      .catch(() => undefined)
      .finally(() => (restarting = undefined));
  }, watchMillis).unref();

  return {
    // PGSSLMODE and PGOPTIONS are meant for some other server.
    url: `postgres://${clusterUser}:${password}@127.0.0.1:${port}/postgres?sslmode=disable&sslnegotiation=postgres&options=`,
    cluster,
    async release() {
      clearInterval(watch);
      await restarting;
      await exclusively(locks, async () => {
        removeMark(mark);
        if (marksFromHere(users).length === 0) await cluster.stop();
      });
    },
  };
}

/**
 * The Postgres in a data folder, shared by every process that uses the folder: the first starts it, the last
 * stops it, and one that a killed process left running is adopted.
 */
export function useEmbeddedPostgres(
  folder: string,
  settings: Record<string, string> = {},
  binaries?: string,
): Promise<EmbeddedPostgres> {
  return attach(folder, settings, binaries).catch((error: unknown) => {
    throw error instanceof PaybatchError ? error : unusableFolder(folder, error);
  });
}
