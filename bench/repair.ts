import { join } from 'node:path';
import { type GeneratedPayment, generatePayments, writeLines } from '../harness/payments-file.js';
import { pathOf, type Query } from '../src/cli/client.js';
import { openInput } from '../src/cli/file-submitter.js';
import { sendUpload } from '../src/cli/send-upload.js';
import type { Job } from '../src/domain/jobs.js';
import type { Preview } from '../src/domain/preview.js';
import type { Cause } from '../src/domain/repair/repairs.js';
import { type Bench, printTable, Samples } from './measure.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import { payerCount, type Workload } from './workload.js';

/** Of 1,000,000 rows 4,000 are bad, spread evenly so that every chunk has some. A small file still has all five faults. */
const badEvery = (rows: number): number => Math.min(250, Math.floor(rows / 5));
const sampleRows = 200;

const faults = ['payer', 'currency', 'date', 'negative', 'zero'] as const;

const actions = [
  { replace: [{ field: 'payerId', from: 'Nobody', to: 'P-1' }] },
  { replace: [{ field: 'currency', from: 'USX', to: 'USD' }] },
  { replace: [{ field: 'paymentDate', from: '2026-02-30', to: '2026-02-28' }] },
  { negatives: 'refund' },
  { leaveOut: [{ field: 'amount', value: '0.00' }] },
];

function faultOf({ no }: GeneratedPayment, rows: number): (typeof faults)[number] | undefined {
  return no % badEvery(rows) === 0 ? faults[(no / badEvery(rows)) % faults.length] : undefined;
}

function writeFile({ folder, rows }: Workload): Promise<string> {
  const header = 'externalId,payerId,paymentDate,amount,currency,description';
  return writeLines(
    join(folder, 'five-causes.csv'),
    header,
    generatePayments(rows, payerCount),
    (payment) => {
      const fault = faultOf(payment, rows);
      return [
        payment.externalId,
        fault === 'payer' ? 'Nobody' : `P-${payment.payerNo}`,
        fault === 'date' ? '2026-02-30' : payment.day,
        fault === 'zero' ? '0.00' : `${fault === 'negative' ? '-' : ''}${payment.amount}`,
        fault === 'currency' ? 'USX' : 'USD',
        `Invoice ${payment.no}`,
      ].join(',');
    },
  );
}

async function runOnce(
  server: PaybatchServer,
  workload: Workload,
  file: string,
  samples: Samples,
): Promise<void> {
  const { client } = server;
  const upload = await samples.time('Upload', async () => sendUpload(client, await openInput(file)));
  const route = pathOf('businesses', 'default', 'payments', 'batch', 'create');
  const run = async (query: Query): Promise<Job> =>
    server.finish(await client.json<Job>('POST', route, { query: { ...query, upload } }));

  const { rows } = await samples.time('First reading', async () => {
    const { id } = await run({ dryRun: true, sample: sampleRows });
    return client.json<Preview>('GET', pathOf('jobs', id, 'preview'), { query: { limit: sampleRows } });
  });
  if (rows.filter(({ status }) => status).length !== Math.min(sampleRows, workload.rows))
    throw new Error('The sample did not answer its rows.');

  const { id, counts } = await samples.time('Import', () => run({}));
  const { items } = await samples.time('Causes', () => client.list<Cause>(pathOf('jobs', id, 'causes')));
  if (items.length !== faults.length || items.reduce((sum, { count }) => sum + count, 0) !== counts.failed)
    throw new Error(`${items.length} causes do not account for ${counts.failed} failures.`);

  await samples.time('Five repairs', async () => {
    for (const json of actions)
      await server.finish(await client.json<Job>('POST', pathOf('jobs', id, 'retry'), { json }));
  });
  await server.check(
    workload.figures((payment) => {
      const fault = faultOf(payment, workload.rows);
      return fault === 'zero' ? undefined : fault === 'negative' ? -payment.cents : payment.cents;
    }),
  );
}

/** A bookkeeper's path: upload, see the first reading, import, read the causes, and put each right. */
export async function timeRepair(bench: Bench, workload: Workload): Promise<void> {
  const [file, samples] = [await writeFile(workload), new Samples()];
  for (let run = 0; run < bench.runs; run++)
    await withPaybatch(bench, workload, (server) => runOnce(server, workload, file, samples));
  const aims = { Upload: '', 'First reading': '0.100', Import: '', Causes: '0.050', 'Five repairs': '' };
  printTable(
    `A file with ${Math.floor(workload.rows / badEvery(workload.rows))} bad rows, from five causes`,
    [
      ['Step', 'Seconds', 'Time against import', 'To be under'],
      ...Object.entries(aims).map(([name, aim]) => [
        name,
        samples.median(name).toFixed(2),
        (samples.median(name) / samples.median('Import')).toFixed(3),
        aim,
      ]),
    ],
  );
}
