import { describe, expect, it } from 'vitest';
import { emptyBooks, openBooks, payment, refused, shareStack, verdicts } from '../support/books.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '2' } });
const createMissing = true;

describe('dryRun', () => {
  it('sees repeats and missing peers, and leaves the file free to import', async () => {
    const books = await openBooks(stack);
    const forms = [payment('1'), payment('2'), payment('1'), payment('2', { amount: '3' })];
    const dry = await books.pay(forms, { createMissing, dryRun: true });
    expect(verdicts(dry)).toEqual(['succeeded', 'succeeded', 'skipped', 'ALREADY_EXISTS']);
    expect([dry.totals, dry.responses.map(({ id }) => id)]).toEqual([{ USD: '20.00' }, Array(4).fill(null)]);
    expect(await books.snapshot()).toEqual(emptyBooks);
    for (const verb of ['retry', 'undo']) await refused(stack.followUp(dry, verb), 'ILLEGAL_STATE');

    const real = await books.pay(forms, { createMissing });
    expect((await books.pay(forms, { dryRun: true })).warnings).toEqual([expect.stringContaining(real.id)]);
  });

  const csv = (...rows) => ['externalId,payer,date,amount,currency,Transaction ID', ...rows].join('\n');
  const row = (key, amount, own) => [key, 'P', '2026-03-14', amount, 'USD', own].join();

  it.each([
    [
      'refunds that share an id',
      [row('a', 5, 't1'), row('b', 5, 't2'), row('a', -1, 't3'), row('a', -2, 't4')],
      '7.00',
    ],
    ["a key that is a refund's name", [row('a', 5, 't1'), row('a', -1, 't2'), row('a t2', -1, 't3')], '4.00'],
  ])('counts as the real run does with %s', async (_name, rows, USD) => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'P' });
    const run = (more) => books.pay(csv(...rows), { negatives: 'refund', ...more });
    const [dry, real] = [await run({ dryRun: true }), await run()];
    expect([dry.counts, dry.totals, real.totals]).toEqual([real.counts, { USD }, { USD }]);
  });

  it("is refused by an operator's own constraint, as the real run is", async () => {
    const books = await openBooks(stack);
    await stack.sql(`alter table payments add constraint no_thirteen check (amount <> 13) not valid`);
    try {
      const forms = [payment('1'), payment('2', { amount: '13' })];
      for (const dryRun of [true, false])
        expect(verdicts(await books.pay(forms, { createMissing, dryRun }))).toEqual([
          'succeeded',
          'OPERATION_FAILED',
        ]);
    } finally {
      await stack.sql('alter table payments drop constraint no_thirteen');
    }
  });
});

describe('atomic', () => {
  it('applies nothing when a form fails, and all once a retry mends it', async () => {
    const books = await openBooks(stack);
    const forms = [payment('1'), payment('1'), payment('2'), payment('3', { amount: '-4' })];
    const job = await books.pay(forms, { createMissing, atomic: true });
    expect(job).toMatchObject({ state: 'failed', counts: { succeeded: 0, failed: 1, skipped: 3 } });
    expect([job.totals, await books.snapshot()]).toEqual([{}, emptyBooks]);

    const retry = await stack.followUp(job, 'retry', { negatives: 'refund' });
    expect(verdicts(retry)).toEqual(['succeeded', 'skipped', 'succeeded', 'succeeded']);
    expect(await books.totals()).toEqual({ count: 3, totals: { USD: '16.00' } });
  });
});

describe('control totals', () => {
  const forms = [payment('1'), payment('2', { amount: '0.05' }), payment('3', { currency: 'EUR' })];

  it.each([
    [{ expectCount: 4 }, /is 4.*are 3/],
    [{ expectTotal: ['USD:10.04', 'EUR:10'] }, /USD 10\.04.*USD 10\.05/],
    [{ expectTotal: 'USD:10.05' }, /no EUR.*EUR 10\.00/],
    [{ expectTotal: ['USD:10.05', 'EUR:10', 'JPY:5'] }, /JPY 5.*JPY 0/],
  ])('%j fails the job before any write, with both figures', async (controls, figures) => {
    const books = await openBooks(stack);
    const job = await books.pay(forms, { createMissing, ...controls });
    expect(job).toMatchObject({ state: 'failed', error: { message: expect.stringMatching(figures) } });
    expect(await books.snapshot()).toEqual(emptyBooks);
  });

  it('hold for a retry until they are corrected', async () => {
    const books = await openBooks(stack);
    const job = await books.pay(forms, {
      createMissing,
      expectCount: 2,
      expectTotal: ['usd:10.050', 'EUR:10'],
    });
    expect((await stack.followUp(job, 'retry')).state).toBe('failed');
    expect((await stack.followUp(job, 'retry', { expectCount: 3 })).counts.succeeded).toBe(3);
  });

  it('refuse two totals for one currency', async () => {
    const books = await openBooks(stack);
    await refused(books.pay(forms, { expectTotal: ['USD:99', 'USD:10.05', 'EUR:10'] }), 'INVALID_ARGUMENT');
  });
});

describe('onExisting=update', () => {
  const upsert = { createMissing, onExisting: 'update' };
  const actions = ({ responses }) => responses.map(({ action, status }) => action ?? status);

  it('says whether each form created or updated', async () => {
    const books = await openBooks(stack);
    await books.add('payments', payment('1', { reference: 'Kept' }));
    const forms = [
      payment('1', { amount: '11' }),
      payment('2'),
      payment('2'),
      payment('2', { amount: '12' }),
    ];
    expect(actions(await books.pay(forms, upsert))).toEqual(['updated', 'created', 'skipped', 'updated']);
    expect(await books.list('payments')).toMatchObject([
      { amount: '11.00', reference: 'Kept' },
      { amount: '12.00' },
    ]);
  });

  it('gives an implied peer to new objects only', async () => {
    const books = await openBooks(stack);
    await books.add('customers', { externalId: 'old', resourceId: 'R' });
    await books.add('payments', payment('old'));
    const customers = await books.run(
      'customers',
      'create',
      'externalId,description\nold,A\nnew,B\n',
      upsert,
    );
    const forms = ['old', 'new'].map((name) => payment(name, { payerId: undefined, amount: '2' }));
    const payments = await books.pay(forms, { ...upsert, defaultPayer: 'Till' });
    expect([...actions(customers), ...actions(payments)]).toEqual([
      'updated',
      'created',
      'updated',
      'created',
    ]);
    expect((await books.names('resources')).sort()).toEqual(['P', 'R', 'Till', 'new']);
  });
});

describe('createMissing', () => {
  it('gives a new payer the customer and the resource that already have its name', async () => {
    const books = await openBooks(stack);
    const customer = await books.add('customers', { externalId: 'P' });
    expect(verdicts(await books.pay([payment('1')], { createMissing }))).toEqual(['succeeded']);
    expect(await books.get('payers', 'P')).toMatchObject({
      customerId: customer.id,
      resourceId: customer.resourceId,
    });
  });
});

it('fails alone a row that Postgres refuses, and leaves none of its peers', async () => {
  const books = await openBooks(stack);
  await stack.sql('alter table payments add constraint unlucky check (amount <> 13.13)');
  const forms = [payment('1', { amount: '13.13', payerId: 'Unlucky' }), payment('2'), payment('1')];
  const job = await books.pay(forms, { createMissing });
  expect(verdicts(job)).toEqual(['OPERATION_FAILED', 'succeeded', 'succeeded']);
  expect(job.responses[0].error.message).toContain('unlucky');
  expect([job.totals, await books.names('payers')]).toEqual([{ USD: '20.00' }, ['P']]);
});
