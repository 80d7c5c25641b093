import { describe, expect, it } from 'vitest';
import { listChunks } from '../../src/db/chunks.js';
import { parseJobId } from '../../src/domain/ids.js';
import { JobMemory } from '../../src/jobs/apply/job-memory.js';
import { payment, shareStack, verdicts } from '../support/books.js';
import { deskWithPayer, openDesk, work } from './lines/by-hand.js';

const stack = shareStack({ workers: false, settings: { PAYBATCH_CHUNK_SIZE: '2' } });

describe('an update', () => {
  it.each([
    ['update', {}],
    ['update', { currency: 'GBP' }],
    ['create', { onExisting: 'update', currency: 'GBP' }],
  ])(
    "with no currency column keeps each payment's own, and is totalled in those (%s %o)",
    async (operation, options) => {
      const desk = await deskWithPayer(stack);
      await desk.pay([payment('A'), payment('B', { currency: 'JPY' })]);
      const file = 'externalId,payerId,paymentDate,amount\nA,P,2026-03-14,11\nB,P,2026-03-14,500\n';
      const wrong = await desk.run('payments', operation, file, {
        ...options,
        expectTotal: `${options.currency ?? 'EUR'}:511`,
      });
      expect(wrong.error.message).toContain('JPY 500');
      await desk.run('payments', operation, file, { ...options, expectTotal: ['USD:11.00', 'JPY:500'] });
      expect((await desk.totals()).totals).toEqual({ JPY: '500', USD: '11.00' });
    },
  );

  it("that changes nothing succeeds, writes nothing, and does not block an earlier job's undo", async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay([payment('A')]);
    const before = await desk.list('payments');
    const update = await desk.run(
      'payments',
      'update',
      await desk.call('GET', '/payments', { query: { format: 'csv' } }),
    );
    await desk.patch('payments', 'A', { amount: '10' });
    expect([verdicts(update), await desk.list('payments')]).toEqual([['succeeded'], before]);
    expect((await desk.undo(update)).standing).toEqual({ imported: 0, leftOut: 0, open: 1 });
    expect(verdicts(await desk.undo(job))).toEqual(['succeeded']);
  });

  it("takes an assigned payment's export in its second business, which lacks its payer", async () => {
    const [home, second] = [await deskWithPayer(stack), await openDesk(stack)];
    await home.pay([payment('A')]);
    await home.call('PUT', `/payments/A/businesses/${second.id}`);
    const exported = await second.call('GET', '/payments', { query: { format: 'csv' } });
    expect(verdicts(await second.pay(exported, { createMissing: true }))).toEqual(['skipped']);
    await second.run('payments', 'update', exported.replace('10.00', '12.00'), { createMissing: true });
    expect([await home.amounts(), await second.list('payers')]).toEqual([[12], []]);
  });
});

it('checks the criteria of a delete again when it is retried', async () => {
  const desk = await openDesk(stack);
  const ended = ['A', 'B', 'C'].map((externalId) => ({ externalId, endDate: '2020-01-01' }));
  await desk.run('payers', 'create', ended, { createMissing: true });
  const job = await desk.run(
    'payers',
    'delete-matching',
    { ineffectiveBefore: '2021-01-01' },
    { cancelAfter: 0 },
  );
  await desk.patch('payers', 'A', { endDate: '2030-01-01' });
  await desk.call('DELETE', '/payers/B');
  const retry = await desk.retry(job);
  expect([verdicts(retry), await desk.names('payers')]).toEqual([['skipped', 'skipped', 'succeeded'], ['A']]);
  expect(retry.standing).toEqual({ imported: 1, leftOut: 2, open: 0 });
});

describe('a running job', () => {
  /** The responses and payments of the chunk that runs after `change`. */
  async function afterFirstChunk(payerId, change) {
    const [desk, other] = [await deskWithPayer(stack), await openDesk(stack)];
    await desk.add('payers', { externalId: 'Q' });
    await desk.call('PUT', '/payers/P/aliases/Alias');
    await desk.call('PUT', `/payers/P/businesses/${other.id}`);
    const job = await desk.submit('payments', 'create', Array(3).fill(payment(undefined, { payerId })));
    const memory = new JobMemory();
    await work(stack, job, 1, memory);
    await change(desk, other);
    await work(stack, job, 1, memory);
    const [, , response] = (await stack.finish(job)).responses;
    const stored = response.id && (await desk.get('payments', response.id));
    return { verdict: verdicts([response])[0], stored, q: await desk.get('payers', 'Q') };
  }

  it.each([
    ['unassigned', (desk) => desk.call('DELETE', `/payers/P/businesses/${desk.id}`)],
    [
      'renamed',
      async (desk, other) => {
        await desk.call('DELETE', `/payers/P/businesses/${other.id}`);
        await desk.patch('payers', 'P', { externalId: 'Renamed' });
      },
    ],
  ])('notices that its payer was %s', async (_name, change) => {
    expect((await afterFirstChunk('P', change)).verdict).toBe('NOT_FOUND');
  });

  it('notices that an alias has moved', async () => {
    const { stored, q } = await afterFirstChunk('Alias', (desk) =>
      desk.call('PUT', '/payers/Q/aliases/Alias'),
    );
    expect(stored.payerId).toBe(q.id);
  });

  it("notices that its payer's customer was changed, also from another business", async () => {
    let customer;
    const { stored } = await afterFirstChunk('P', async (_desk, other) => {
      customer = await other.add('customers', { externalId: 'New' });
      await other.patch('payers', 'P', { customerId: 'New' });
    });
    expect(stored.customerId).toBe(customer.id);
  });
});

it('makes no peer whose name is one of our ids', async () => {
  const [desk, other] = [await openDesk(stack), await deskWithPayer(stack)];
  const [{ id }, { id: customerId }] = [
    await other.get('payers', 'P'),
    await other.add('customers', { externalId: 'C' }),
  ];
  const forms = [{ payerId: id }, { payerId: customerId }, { customerId }, { payerId: 'cus_1000000001' }];
  const job = await desk.pay(
    forms.map((peers) => payment(undefined, peers)),
    { createMissing: true },
  );
  expect(verdicts(job)).toEqual(['NOT_FOUND', 'NOT_FOUND', 'NOT_FOUND', 'succeeded']);
  expect(await desk.names('payers')).toEqual(['cus_1000000001']);
});

it('cuts chunks by the size of the objects that their forms name', async () => {
  const desk = await openDesk(stack);
  await stack.call('POST', '/v1/types', { body: { id: 'blob', kind: 'resources', schema: {} } });
  const names = Array.from({ length: 100 }, (_, n) => `R${n}`);
  const largestChunk = async (job) =>
    Math.max(...(await listChunks(stack.engine.database, parseJobId(job.id))).map(({ size }) => size));
  stack.engine.settings.chunkSize = 5000;
  const made = await desk.run(
    'resources',
    'create',
    names.map((externalId) => ({ externalId, records: { blob: 'x'.repeat(50_000) } })),
  );
  const update = await desk.run(
    'resources',
    'update',
    names.map((externalId) => ({ externalId, description: 'New' })),
  );
  const jobs = [update, await desk.undo(update), await desk.undo(made, { dryRun: true })];
  jobs.push(
    await desk.run('resources', 'delete', names, { dryRun: true }),
    await desk.run('resources', 'delete-matching', { all: true }),
  );
  stack.engine.settings.chunkSize = 2;
  for (const job of jobs) {
    expect(job.counts.succeeded).toBe(100);
    expect(await largestChunk(job)).toBeLessThan(50);
  }
});
