import { join } from 'node:path';
import { type GeneratedPayment, generatePayments, writeLines } from '../harness/payments-file.js';
import { pathOf, type Query } from '../src/cli/client.js';
import { formatCount } from '../src/domain/job-wording.js';
import type { Job } from '../src/domain/jobs.js';
import type { GroupedTotals } from '../src/sessions/payers/grouped-totals.js';
import { type Bench, secondsOf } from './measure.js';
import { Stopwatch } from './operations.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import { payerCount, type Workload } from './workload.js';

const path = (...parts: string[]): string => pathOf('businesses', 'default', ...parts);
const syllables = ['ba', 'ché', 'di', 'fo', 'gu', 'ka', 'le', 'mi', 'no', 'ru'];

function write(
  workload: Workload,
  name: string,
  head: string,
  rows: number,
  lineOf: (payment: GeneratedPayment) => string,
): Promise<string> {
  return writeLines(join(workload.folder, `${name}.csv`), head, generatePayments(rows, payerCount), lineOf);
}

/** Every twentieth is the one before it in another spelling, order and legal form. */
function payerLine({ no }: GeneratedPayment): string {
  const isTwin = no % 20 === 0;
  const name = [...String(isTwin ? no - 1 : no)].map((digit) => syllables[Number(digit)]).join('');
  return `N-${no},${isTwin ? `TRADING ${name.toUpperCase()} Limited` : `${name} Trading Ltd.`}`;
}

function check(what: string, found: number, expected: number): void {
  if (found !== expected) throw new Error(`${what} gave ${found}, not ${expected}.`);
}

async function timeLookups(watch: Stopwatch, server: PaybatchServer, rows: number): Promise<void> {
  const count = async (query: Query): Promise<number> =>
    (await server.client.list(path('payments'), query, 25)).items.length;
  const sums = (query: Query): Promise<GroupedTotals> =>
    server.client.json('GET', path('payments', 'totals'), { query });
  const inMonths = async (query: Query): Promise<number> =>
    (await sums({ ...query, groupBy: 'month' })).groups.reduce((sum, group) => sum + group.count, 0);
  const lookups: [name: string, look: () => Promise<number>, expected: number][] = [
    ['Search that finds nothing', () => count({ q: 'Lovelace' }), 0],
    ['Search for the last payment', () => count({ q: `invoice ${rows}`, expand: 'names' }), 1],
    ['Totals by month', () => inMonths({ from: '2000-01-01', to: '2099-12-31' }), rows],
    ['Totals by payer, first page', async () => (await sums({ groupBy: 'payer' })).count, rows],
  ];
  for (const [name, look, expected] of lookups)
    watch.add(server, name, await secondsOf(async () => check(name, await look(), expected)));
}

async function timeDuplicates(
  watch: Stopwatch,
  server: PaybatchServer,
  file: string,
  payers: number,
): Promise<void> {
  await server.finish(await server.submit('payers', 'create', file, { createMissing: true }));
  const expected = Math.min(100, Math.floor(payers / 20));
  const find = async (): Promise<void> =>
    check(
      'Duplicates',
      (await server.client.list(path('payers', 'duplicates'), {}, 100)).items.length,
      expected,
    );
  watch.add(server, `Duplicates among ${formatCount(payers + payerCount)} payers`, await secondsOf(find));
}

/** The merge has a server of its own, so that its peak of memory is not that of the lookups. */
export async function timePayers(bench: Bench, workload: Workload): Promise<void> {
  const { rows } = workload;
  const watch = new Stopwatch(rows);
  const [file, stored, payers] = [await workload.payments(), workload.figures(), Math.ceil(rows * 0.18)];
  const named = await write(workload, 'named', 'externalId,displayName', payers, payerLine);
  const ofOne = await write(
    workload,
    'of-one',
    'externalId,payerId,paymentDate,amount',
    rows,
    ({ externalId, day, amount }) => `${externalId},P-1,${day},${amount}`,
  );
  for (let run = 0; run < bench.runs; run++) {
    await withPaybatch(bench, workload, async (server) => {
      await watch.time(server, 'Create', () => server.run('create', file), stored);
      await timeLookups(watch, server, rows);
      await timeDuplicates(watch, server, named, payers);
    });
    await withPaybatch(bench, workload, async (server) => {
      const post = async (to: string, json?: object): Promise<Job> =>
        server.finish(await server.client.json<Job>('POST', to, { json }));
      const checkPayer = async (payerId: string): Promise<void> =>
        check(
          payerId,
          (await server.client.json<GroupedTotals>('GET', path('payments', 'totals'), { query: { payerId } }))
            .count,
          rows,
        );
      await server.run('create', ofOne, { currency: 'USD' });
      await server.settle();
      const merge = (): Promise<Job> =>
        post(path('payers', 'batch', 'merge'), [{ id: 'P-1', intoId: 'P-2' }]);
      const { id } = await watch.time(server, 'Merge of a payer with them all', merge, stored, [
        'succeeded',
        1,
      ]);
      await checkPayer('P-2');
      await watch.time(server, 'Undo of that merge', () => server.undo(id), stored, ['succeeded', 1]);
      await checkPayer('P-1');
    });
  }
  watch.print('Lookups and merge');
}
