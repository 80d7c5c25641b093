import { createReadStream } from 'node:fs';
import { PaybatchProcess } from '../harness/paybatch-process.js';
import { Client, pathOf, type Query } from '../src/cli/client.js';
import type { Database } from '../src/db/database.js';
import { hasEnded, type Job } from '../src/domain/jobs.js';
import type { Totals } from '../src/domain/money.js';
import { type Bench, withDatabase } from './measure.js';
import { checkFigures, type Figures, type Workload } from './workload.js';

const apiKey = 'bench';
const maxWaits = 60;

/** `paybatch serve` with default settings, as a process of its own. */
export class PaybatchServer {
  constructor(
    readonly process: PaybatchProcess,
    readonly client: Client,
    readonly database: Database,
    readonly databaseUrl: string,
  ) {}

  submit(kind: string, operation: string, path: string, query: Query = {}): Promise<Job> {
    const file = { stream: createReadStream(path, { highWaterMark: 1024 * 1024 }) };
    return this.client.json<Job>('POST', pathOf('businesses', 'default', kind, 'batch', operation), {
      query,
      file,
    });
  }

  async finish(started: Job): Promise<Job> {
    let job = started;
    for (let waits = 0; !hasEnded(job.state) && waits < maxWaits; waits++) {
      job = await this.client.json<Job>('GET', pathOf('jobs', job.id), { query: { wait: 60 } });
    }
    if (job.state.startsWith('completed')) return job;
    throw new Error(`${job.id} is ${job.state}: ${job.error?.message}`);
  }

  async run(operation: string, path: string, query: Query = {}): Promise<Job> {
    return this.finish(await this.submit('payments', operation, path, query));
  }

  async undo(jobId: string): Promise<Job> {
    return this.finish(await this.client.json<Job>('POST', pathOf('jobs', jobId, 'undo')));
  }

  async addPayers(workload: Workload): Promise<void> {
    await this.finish(
      await this.submit('payers', 'create', await workload.payers(), { createMissing: true }),
    );
    await this.settle();
  }

  async check(expected: Figures, currency = 'USD'): Promise<void> {
    const { count, totals } = await this.client.json<{ count: number; totals: Totals }>(
      'GET',
      pathOf('businesses', 'default', 'payments', 'totals'),
    );
    checkFigures('paybatch', { count, sum: totals[currency] ?? '0.00' }, expected);
  }

  /** So that what the last step left to do is not charged to the next. */
  async settle(): Promise<void> {
    await this.database.run('vacuum analyze');
    await this.database.run('checkpoint');
  }
}

/** Where a server runs, and whether it is of the earlier version. */
interface Place {
  url: string;
  database: Database;
  isEarlier?: boolean;
}

export async function withServer<T>(
  bench: Bench,
  workload: Workload,
  { url, database, isEarlier }: Place,
  work: (server: PaybatchServer) => Promise<T>,
): Promise<T> {
  const settings = {
    // With options in the URL, version 0.1.0 leaves its jobs queued.
    DATABASE_URL: isEarlier ? url.split('?')[0] : url,
    REDIS_URL: bench.queue === 'redis' ? bench.redisUrl : undefined,
    PAYBATCH_ENCRYPTION_KEY: 'be'.repeat(32),
    PAYBATCH_API_KEY: apiKey,
    PAYBATCH_DATA_DIR: workload.folder,
    PORT: '0',
  };
  const serve = new PaybatchProcess(
    ['serve'],
    settings,
    undefined,
    [],
    isEarlier ? bench.against : undefined,
  );
  try {
    return await work(new PaybatchServer(serve, new Client(await serve.ready(), apiKey), database, url));
  } finally {
    await serve.stop();
  }
}

/** A new server on an empty database. */
export function withEmptyPaybatch<T>(
  bench: Bench,
  workload: Workload,
  work: (server: PaybatchServer) => Promise<T>,
  isEarlier = false,
): Promise<T> {
  return withDatabase(bench, (url, database) =>
    withServer(bench, workload, { url, database, isEarlier }, work),
  );
}

/** A new server on a new database that holds the workload's payers. */
export function withPaybatch<T>(
  bench: Bench,
  workload: Workload,
  work: (server: PaybatchServer) => Promise<T>,
  isEarlier = false,
): Promise<T> {
  const withPayers = async (server: PaybatchServer): Promise<T> => {
    await server.addPayers(workload);
    return work(server);
  };
  return withEmptyPaybatch(bench, workload, withPayers, isEarlier);
}
