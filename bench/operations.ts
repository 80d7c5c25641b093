import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Status } from '../src/domain/jobs.js';
import { type Bench, printTable, Samples, secondsOf, withDatabase } from './measure.js';
import { type PaybatchServer, withEmptyPaybatch, withPaybatch, withServer } from './paybatch-server.js';
import type { Figures, Workload } from './workload.js';

const nothing: Figures = { count: 0, sum: '0.00' };
const smallJobs = 5;

/** Times steps on a server, and checks each one's responses and what it left stored. */
export class Stopwatch {
  readonly samples = new Samples();
  readonly names = new Set<string>();

  constructor(private readonly rows: number) {}

  async time(
    server: PaybatchServer,
    name: string,
    step: () => Promise<Job>,
    stored: Figures,
    answers: [Status, number] = ['succeeded', this.rows],
  ): Promise<Job> {
    let job!: Job;
    const seconds = await secondsOf(async () => (job = await step()));
    if (job.counts[answers[0]] !== answers[1])
      throw new Error(`${name} ended with ${JSON.stringify(job.counts)}.`);
    await server.check(stored);
    this.add(server, name, seconds);
    await server.settle();
    return job;
  }

  add(server: PaybatchServer, name: string, seconds: number): void {
    this.samples.add(name, seconds);
    this.samples.add(`${name} MB`, server.process.peakMegabytes());
    this.names.add(name);
  }

  print(title: string): void {
    const [first = ''] = this.names;
    printTable(title, [
      ['Job', 'Seconds', `Time against ${first.toLowerCase()}`, 'Peak MB so far'],
      ...[...this.names].map((name) => [
        name,
        this.samples.median(name).toFixed(2),
        (this.samples.median(name) / this.samples.median(first)).toFixed(2),
        Math.max(...this.samples.all(`${name} MB`)).toFixed(0),
      ]),
    ]);
  }
}

/** The slowest of some 100-form jobs, spread over the time that a large job takes. */
async function timeSmallJobs(
  server: PaybatchServer,
  workload: Workload,
  largeSeconds: number,
): Promise<number> {
  const file = await workload.small();
  const large = server.run('create', await workload.payments());
  const times = Array.from({ length: smallJobs }, async (_unused, turn) => {
    await sleep((1000 * largeSeconds * (turn + 0.5)) / smallJobs);
    return secondsOf(() => server.run('create', file, { force: true }));
  });
  const [seconds] = await Promise.all([Promise.all(times), large]);
  return Math.max(...seconds);
}

/** Its create, and then the first start of this version on what that left. */
function timeEarlierVersion(bench: Bench, workload: Workload, watch: Stopwatch): Promise<void> {
  return withDatabase(bench, async (url, database) => {
    const [file, stored] = [await workload.payments(), workload.figures()];
    await withServer(bench, workload, { url, database, isEarlier: true }, async (server) => {
      await server.addPayers(workload);
      await watch.time(server, 'Create by the earlier version', () => server.run('create', file), stored);
    });
    const start = performance.now();
    await withServer(bench, workload, { url, database }, async (server) => {
      watch.add(server, 'First start on its database', (performance.now() - start) / 1000);
      await server.check(stored);
    });
  });
}

export async function timeOperations(bench: Bench, workload: Workload): Promise<void> {
  const watch = new Stopwatch(workload.rows);
  const [file, stored, aliases, deletes] = [
    await workload.payments(),
    workload.figures(),
    await workload.aliases(),
    await workload.deletes(),
  ];
  const moves = await workload.moves();
  const [updates, updated] = await workload.updates();
  for (let run = 0; run < bench.runs; run++) {
    if (bench.against) await timeEarlierVersion(bench, workload, watch);
    await withPaybatch(bench, workload, async (server) => {
      await watch.time(server, 'Create', () => server.run('create', file), stored);
      await watch.time(server, 'Update', () => server.run('update', updates), updated);
      await watch.time(server, 'Delete', () => server.run('delete', deletes), nothing);
    });
    await withPaybatch(bench, workload, async (server) => {
      const { id } = await server.run('create', file);
      await server.settle();
      await watch.time(server, 'Undo of a create', () => server.undo(id), nothing);
      await server.run('create', file);
      await server.settle();
      await watch.time(server, 'Reassign', () => server.run('reassign', moves), stored);
      await watch.time(server, 'Alias', () => server.run('alias', aliases), stored);
    });
  }
  watch.print('Other jobs of the same size');
}

export async function timeControls(bench: Bench, workload: Workload): Promise<void> {
  const watch = new Stopwatch(workload.rows);
  const [file, stored] = [await workload.payments(), workload.figures()];
  for (let run = 0; run < bench.runs; run++) {
    await withPaybatch(bench, workload, async (server) => {
      await watch.time(server, 'Create', () => server.run('create', file), stored);
    });
    await withEmptyPaybatch(bench, workload, async (server) => {
      const first = (): Promise<Job> => server.run('create', file, { createMissing: true });
      await watch.time(server, 'First import, which creates its payers', first, stored);
    });
    await withPaybatch(bench, workload, async (server) => {
      await watch.time(server, 'Dry run', () => server.run('create', file, { dryRun: true }), nothing);
      await watch.time(server, 'Atomic create', () => server.run('create', file, { atomic: true }), stored);
    });
  }
  watch.print('First import, dry run and atomic');
}

export async function timeHindrances(bench: Bench, workload: Workload): Promise<void> {
  const watch = new Stopwatch(workload.rows);
  const [file, stored] = [await workload.payments(), workload.figures()];
  const [bad, good] = await workload.withBadRows();
  for (let run = 0; run < bench.runs; run++) {
    await withPaybatch(bench, workload, async (server) => {
      await watch.time(server, 'Create', () => server.run('create', file), stored);
      const again = (): Promise<Job> => server.run('create', file, { force: true });
      await watch.time(server, 'Create, all there already', again, stored, ['skipped', stored.count]);
    });
    await withPaybatch(bench, workload, (server) =>
      watch.time(server, 'Create, 10% bad rows', () => server.run('create', bad), good, [
        'succeeded',
        good.count,
      ]),
    );
    watch.samples.add(
      'small',
      await withPaybatch(bench, workload, (server) =>
        timeSmallJobs(server, workload, watch.samples.median('Create')),
      ),
    );
  }
  watch.print('Creates that meet something');
  const small = watch.samples.median('small');
  console.log(
    `Slowest of ${smallJobs} 100-form jobs during a create: ${small.toFixed(2)} s, 1/${(watch.samples.median('Create') / small).toFixed(0)} of its time`,
  );
}
