import { setTimeout as sleep } from 'node:timers/promises';
import { pathOf } from '../src/cli/client.js';
import { hasEnded, type Job } from '../src/domain/jobs.js';
import { type Bench, printTable, Samples, secondsOf } from './measure.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import type { Workload } from './workload.js';

const pollMillis = 25;
const maxPolls = 24_000;

/** From the end of the upload until the job has read and staged all its rows. It is then cancelled. */
async function timeOneReading(server: PaybatchServer, path: string, rows: number): Promise<number> {
  let job = await server.submit('payments', 'create', path);
  const seconds = await secondsOf(async () => {
    for (let polls = 0; job.counts.total === null && !hasEnded(job.state) && polls < maxPolls; polls++) {
      await sleep(pollMillis);
      job = await server.client.json<Job>('GET', pathOf('jobs', job.id));
    }
  });
  if (job.counts.total !== rows) throw new Error(`${job.id} read ${job.counts.total} of ${rows} rows.`);
  // A small job may have ended already.
  await server.client.json('POST', pathOf('jobs', job.id, 'cancel')).catch(() => undefined);
  return seconds;
}

/** What it costs to watch every row for signs that the total is in doubt. */
export async function timeReading(bench: Bench, workload: Workload): Promise<void> {
  const files = {
    'Our own columns': await workload.payments(),
    'An export with ids, statuses and fees': await workload.exported(),
  };
  const versions = bench.against ? ['This version', 'Earlier version'] : ['This version'];
  const samples = new Samples();
  for (let run = 0; run < bench.runs; run++)
    for (const [name, path] of Object.entries(files))
      for (const version of versions) {
        const time = (server: PaybatchServer): Promise<number> => timeOneReading(server, path, workload.rows);
        samples.add(
          `${name}, ${version}`,
          await withPaybatch(bench, workload, time, version !== versions[0]),
        );
      }
  printTable('Seconds to read a file', [
    ['File', ...versions],
    ...Object.keys(files).map((name) => [
      name,
      ...versions.map((version) => samples.median(`${name}, ${version}`).toFixed(2)),
    ]),
  ]);
}
