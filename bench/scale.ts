import { generatePayments } from '../harness/payments-file.js';
import { pathOf, type Query } from '../src/cli/client.js';
import { formatCount } from '../src/domain/job-wording.js';
import type { Job } from '../src/domain/jobs.js';
import { type Page, writeCursor } from '../src/sessions/paging.js';
import { type Bench, median, medianMillisOf, printTable, secondsOf } from './measure.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import { payerCount, Workload } from './workload.js';

/** Small enough that one payer fills a page at either size. */
const limit = 25;

interface Lookup {
  query: Query;
  /** The same in SQL, to find where the last page starts without walking there. */
  where: string;
}

function lookups(job: Job): Record<string, Lookup> {
  const range = { from: '2026-02-01', to: '2026-11-30' };
  const { payerNo } =
    [...generatePayments(100, payerCount)].find(({ day }) => day > range.from && day < range.to) ?? {};
  const [payerId, customerId] = [`P-${payerNo}`, `C-${payerNo}`];
  const payer = `payer_id = (select id from payers where external_id = '${payerId}')`;
  const customer = `customer_id = (select id from customers where external_id = '${customerId}')`;
  const inRange = `payment_date between '${range.from}' and '${range.to}'`;
  return {
    all: { query: {}, where: 'true' },
    'by job': { query: { jobId: job.id }, where: 'true' },
    'by payer': { query: { payerId }, where: payer },
    'by customer': { query: { customerId }, where: customer },
    'by dates': { query: range, where: inRange },
    'by payer and dates': { query: { payerId, ...range }, where: `${payer} and ${inRange}` },
    'by customer and dates': { query: { customerId, ...range }, where: `${customer} and ${inRange}` },
    'by period': { query: { periodId: 'Q1' }, where: 'period_id is not null' },
    'by genus type': { query: { genusType: 'fee' }, where: 'period_id is not null' },
    'by parent genus type': { query: { parentGenusType: 'charge' }, where: 'period_id is not null' },
    'by record type': { query: { recordType: 'note' }, where: 'period_id is not null' },
  };
}

async function millisOf({ client }: PaybatchServer, path: string, query: Query): Promise<number> {
  const read = async (): Promise<void> => {
    const { data } = await client.json<Page<unknown>>('GET', path, { query: { limit, ...query } });
    if (data.length === 0) throw new Error(`${path} found nothing for ${JSON.stringify(query)}.`);
  };
  return medianMillisOf(read);
}

/** The workload has no periods or types, so one payment in a hundred is given them. */
async function labelSome(server: PaybatchServer): Promise<void> {
  for (const json of [
    { id: 'charge' },
    { id: 'fee', parentId: 'charge' },
    { id: 'note', kind: 'payments', schema: {} },
  ]) {
    await server.client.json('POST', pathOf('types'), { json });
  }
  await server.database.run(
    `update payments set period_id = 'Q1', genus_type = 'fee', records = '{"note":1}' where id % 100 = 0`,
  );
  await server.settle();
}

async function timeLookups(server: PaybatchServer, job: Job, figures: Map<string, number>): Promise<void> {
  const path = pathOf('businesses', 'default', 'payments');
  for (const [name, { query, where }] of Object.entries(lookups(job))) {
    const [columns, order] = query.from
      ? [`id, payment_date::text as day`, 'payment_date desc, id desc']
      : ['id', 'id desc'];
    const [before] = await server.database.rows(
      `select ${columns} from payments where ${where} order by ${order} offset ${limit} limit 1`,
    );
    figures.set(`First page, ${name} (ms)`, await millisOf(server, path, query));
    figures.set(
      `Last page, ${name} (ms)`,
      await millisOf(server, path, { ...query, cursor: before ? writeCursor(before) : undefined }),
    );
  }
  figures.set('By ids (ms)', await millisOf(server, path, { id: ['PAY-000000001', 'PAY-000000099'] }));
  const [last] = await server.database.tuples<[number]>(
    'select no from chunks order by job_id desc, no desc limit 1',
  );
  const results = pathOf('jobs', job.id, 'results');
  figures.set('First page of results (ms)', await millisOf(server, results, {}));
  figures.set(
    'Last page of results (ms)',
    await millisOf(server, results, { cursor: writeCursor([last?.[0], (job.counts.total ?? 0) - limit]) }),
  );
}

function measureSize(bench: Bench, workload: Workload): Promise<Map<string, number>> {
  return withPaybatch(bench, workload, async (server) => {
    const file = await workload.payments();
    let job!: Job;
    const figures = new Map([
      ['Create (s)', await secondsOf(async () => (job = await server.run('create', file)))],
    ]);
    figures.set('Peak memory (MB)', server.process.peakMegabytes());
    await server.check(workload.figures());
    await labelSome(server);
    await timeLookups(server, job, figures);
    return figures;
  });
}

/** The workload beside ten times as much. The large size runs once. */
export async function timeScale(bench: Bench, workload: Workload): Promise<void> {
  const base: Map<string, number>[] = [];
  for (let run = 0; run < bench.runs; run++) base.push(await measureSize(bench, workload));
  const large = await measureSize(bench, new Workload(workload.folder, 10 * workload.rows));
  printTable('Ten times the rows', [
    ['Measure', formatCount(workload.rows), formatCount(10 * workload.rows), 'Ratio'],
    ...[...large].map(([name, value]) => {
      const before = median(base.map((figures) => figures.get(name) ?? NaN));
      return [name, before.toFixed(1), value.toFixed(1), (value / before).toFixed(2)];
    }),
  ]);
}
