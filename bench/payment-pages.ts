import { pathOf, type Query } from '../src/cli/client.js';
import type { Payment } from '../src/domain/objects/objects.js';
import { type Bench, printTable, Samples, secondsOf } from './measure.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import type { Workload } from './workload.js';

const paymentsPath = pathOf('businesses', 'default', 'payments');
const pagesToTurn = 20;

/** The seconds of the slowest page, asked for as the console does, and the last payment that was seen. */
async function turnPages({ client }: PaybatchServer, filter: Query): Promise<[number, Payment]> {
  let [slowest, last, cursor] = [0, undefined as Payment | undefined, undefined as string | undefined];
  for (let turned = 0; turned < pagesToTurn && (turned === 0 || cursor); turned++) {
    const query = { ...filter, expand: 'names', order: 'newest', limit: 25, cursor };
    const seconds = await secondsOf(async () => {
      const page = await client.json<{ data: Payment[]; nextCursor: string | null }>('GET', paymentsPath, {
        query,
      });
      [last, cursor] = [page.data.at(-1) ?? last, page.nextCursor ?? undefined];
    });
    slowest = Math.max(slowest, seconds);
  }
  if (!last?.payerName) throw new Error(`No named payment was found for ${JSON.stringify(filter)}.`);
  return [slowest, last];
}

/** The console's Payments screen, straight after an import: nothing has vacuumed or analyzed the table yet. */
export async function timePaymentPages(bench: Bench, workload: Workload): Promise<void> {
  const samples = new Samples();
  const file = await workload.payments();
  for (let run = 0; run < bench.runs; run++) {
    await withPaybatch(bench, workload, async (server) => {
      const { id: fileOf } = await samples.time('Import', () => server.run('create', file));
      const [seconds, { payerId, paymentDate, externalId }] = await turnPages(server, {});
      samples.add('Slowest page of all payments', seconds);
      const filters: Record<string, Query> = {
        'of one payer': { payerId },
        'of one file': { fileOf },
        'up to a day': { to: paymentDate },
        'of a search that one payment fits': { q: externalId ?? '' },
      };
      for (const [name, filter] of Object.entries(filters))
        samples.add(`Slowest page ${name}`, (await turnPages(server, filter))[0]);
      const query = { groupBy: 'month' };
      await samples.time('Total and chart of all payments', () =>
        server.client.json('GET', `${paymentsPath}/totals`, { query }),
      );
      await server.check(workload.figures());
    });
  }
  printTable('Pages of payments', [
    ['Step', 'Seconds', "Share of the import's time"],
    ...samples.names.map((name) => [
      name,
      samples.median(name).toFixed(3),
      `1/${(samples.median('Import') / samples.median(name)).toFixed(0)}`,
    ]),
  ]);
}
