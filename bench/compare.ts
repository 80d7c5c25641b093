import { formatCount } from '../src/domain/job-wording.js';
import { hasPgloader, timeCopy, timeOwnCopy, timePgloader } from './copy-baselines.js';
import { type Bench, printTable, Samples, secondsOf } from './measure.js';
import { withPaybatch } from './paybatch-server.js';
import { timeQueue } from './queue-baselines.js';
import { Workload } from './workload.js';

interface Contender {
  name: string;
  workload: Workload;
  time: (workload: Workload) => Promise<number>;
  /** Why it cannot run here. */
  missing?: string | false;
}

function contenders(bench: Bench, workload: Workload, samples: Samples): Contender[] {
  // The slowest gets a part of the file; its rate does not rise with more.
  const part = (divisor: number): Workload =>
    new Workload(workload.folder, Math.ceil(workload.rows / divisor));
  const noRedis = !bench.redisUrl && 'redis-server';
  const timePaybatch = (): Promise<number> =>
    withPaybatch(bench, workload, async (server) => {
      const file = await workload.payments();
      const seconds = await secondsOf(() => server.run('create', file));
      await server.check(workload.figures());
      samples.add('peak MB', server.process.peakMegabytes());
      return seconds;
    });
  return [
    { name: 'paybatch', workload, time: timePaybatch },
    { name: 'One COPY', workload, time: (rows) => timeCopy(bench, rows, 1) },
    { name: 'COPY in three streams', workload, time: (rows) => timeCopy(bench, rows, 3) },
    { name: 'COPY in three streams, into our table', workload, time: (rows) => timeOwnCopy(bench, rows, 3) },
    {
      name: 'pgloader',
      workload,
      time: (rows) => timePgloader(bench, rows),
      missing: !hasPgloader() && 'pgloader',
    },
    {
      name: 'knex, 1,000 rows a job',
      workload,
      time: (rows) => timeQueue(bench, rows, { rowsPerJob: 1000, concurrency: 4 }),
      missing: noRedis,
    },
    {
      name: 'knex, a job per row',
      workload: part(50),
      time: (rows) => timeQueue(bench, rows, { rowsPerJob: 1, concurrency: 10 }),
      missing: noRedis,
    },
  ];
}

/** paybatch, from the first uploaded byte until its job has ended, beside the other ways to load the same rows. */
export async function compare(bench: Bench, workload: Workload): Promise<void> {
  const samples = new Samples();
  const all = contenders(bench, workload, samples);
  const running = all.filter(({ missing }) => !missing);
  // In turn rather than in blocks, so that a slow minute on the machine falls on all alike.
  for (let run = 0; run < bench.runs; run++)
    for (const each of running) samples.add(each.name, await each.time(each.workload));
  const rateOf = ({ name, workload: { rows } }: Contender): number => rows / samples.median(name);
  const [own = NaN, copy = NaN] = running.map(rateOf);
  printTable('Creating payments', [
    ['Way', 'Rows', 'Seconds', 'Rows/s', 'Time against COPY', 'Time against paybatch'],
    ...running.map((each) => [
      each.name,
      formatCount(each.workload.rows),
      samples.median(each.name).toFixed(2),
      formatCount(Math.round(rateOf(each))),
      (copy / rateOf(each)).toFixed(2),
      (own / rateOf(each)).toFixed(2),
    ]),
  ]);
  console.log(`Peak memory of paybatch serve: ${Math.max(...samples.all('peak MB')).toFixed(0)} MB`);
  for (const { name, missing } of all)
    if (missing) console.log(`Left out, since ${missing} is not installed: ${name}`);
}
