import { pathOf, type Query } from '../src/cli/client.js';
import type { ChangePage, HistoryEntry } from '../src/domain/history/entries.js';
import { formatObjectId } from '../src/domain/ids.js';
import { formatCount } from '../src/domain/job-wording.js';
import { limits } from '../src/domain/limits.js';
import type { Page } from '../src/sessions/paging.js';
import { type Bench, medianMillisOf, printTable, Samples } from './measure.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import { Workload } from './workload.js';

const feedPath = pathOf('businesses', 'default', 'changes');

interface Reading {
  count: number;
  /** The cursor that gave the last page, and the one after it. */
  lastPage?: string;
  end?: string;
}

async function readFeed({ client }: PaybatchServer, from: string | undefined): Promise<Reading> {
  const reading: Reading = { count: 0, end: from };
  for (let hasMore = true; hasMore;) {
    const query = { cursor: reading.end, kind: 'payments', limit: limits.maxPageSize };
    const page = await client.json<ChangePage>('GET', feedPath, { query });
    if (page.data.length > 0) reading.lastPage = reading.end;
    reading.count += page.data.length;
    ({ nextCursor: reading.end, hasMore } = page);
  }
  return reading;
}

async function millisOf(
  { client }: PaybatchServer,
  path: string,
  query: Query,
  least: number,
): Promise<number> {
  const read = async (): Promise<void> => {
    const { data } = await client.json<Page<HistoryEntry>>('GET', path, { query });
    if (data.length < least) throw new Error(`${path} gave ${data.length} items.`);
  };
  return medianMillisOf(read);
}

async function countHistoryRows({ database }: PaybatchServer): Promise<number> {
  const [row] = await database.tuples<[number]>(
    'select (select count(*) from history) + (select count(*) from origins) + (select count(*) from changes)',
  );
  return (row as [number])[0];
}

function measure(bench: Bench, workload: Workload, samples: Samples): Promise<void> {
  return withPaybatch(bench, workload, async (server) => {
    const timeFeed = async (name: string, from: string | undefined): Promise<Reading> => {
      const reading = await samples.time(name, () => readFeed(server, from));
      if (reading.count !== workload.rows) throw new Error(`${name} gave ${reading.count} payments.`);
      return reading;
    };
    const [file, [updates]] = [await workload.payments(), await workload.updates()];
    const [{ end: start }, rowsBefore] = [await readFeed(server, undefined), await countHistoryRows(server)];
    await samples.time('Create (s)', () => server.run('create', file));
    samples.add('Rows that it wrote for history and the feed', (await countHistoryRows(server)) - rowsBefore);
    await server.settle();
    const { lastPage } = await timeFeed('Read its changes (s)', start);
    await timeFeed('Read the feed with no cursor (s)', undefined);
    for (const [name, cursor] of Object.entries({ First: start, Last: lastPage }))
      samples.add(
        `${name} page of changes (ms)`,
        await millisOf(server, feedPath, { cursor, kind: 'payments' }, 1),
      );
    await samples.time('Update (s)', () => server.run('update', updates));
    await server.settle();
    // A creation's line is read from the responses of its chunk, so this takes the payment in the middle.
    const [[id = 0] = []] = await server.database.tuples<[number]>(
      'select (min(id) + max(id)) / 2 from payments',
    );
    const historyPath = pathOf(
      'businesses',
      'default',
      'payments',
      formatObjectId('payments', id),
      'history',
    );
    samples.add("A payment's history (ms)", await millisOf(server, historyPath, {}, 2));
  });
}

/** What history and the feed cost, on the workload and on a tenth of it. */
export async function timeHistory(bench: Bench, workload: Workload): Promise<void> {
  const tenth = new Workload(workload.folder, Math.ceil(workload.rows / 10));
  const [small, large] = [new Samples(), new Samples()];
  for (let run = 0; run < bench.runs; run++) {
    await measure(bench, tenth, small);
    await measure(bench, workload, large);
  }
  printTable('History and the feed', [
    ['Measure', formatCount(tenth.rows), formatCount(workload.rows), 'Ratio'],
    ...large.names.map((name) => {
      const [before, after] = [small.median(name), large.median(name)];
      return [name, before.toFixed(1), after.toFixed(1), (after / before).toFixed(2)];
    }),
  ]);
}
