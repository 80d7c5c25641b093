import { afterAll, beforeAll, expect, it } from 'vitest';
import { startStack } from '../support/stack.js';

// Ways in which a careful user could end with a wrong total and no word of it.

let stack;
let businessCount = 0;
beforeAll(async () => (stack = await startStack()));
afterAll(() => stack.close());

async function importNew(file, more = {}) {
  const { id: business } = await stack.call('POST', '/v1/businesses', {
    body: { id: `b${++businessCount}`, currency: 'USD' },
  });
  const options = { business, createMissing: true };
  return { job: await stack.run('payments', 'create', file, { ...options, ...more }), business, options };
}

it('fails an amount whose unquoted comma put its rest into the memo', async () => {
  const { job } = await importNew('Payer,Date,Amount,Memo\nA,2026-03-01,1,200.50\nB,2026-03-02,20,417\n');

  expect(job.totals).toEqual({ USD: '20.00' });
  expect(job.responses[0].error.message).toContain('cut the amount in two');
});

it.each([false, true])(
  'counts each row once when whole results are corrected and submitted (dry run: %s)',
  async (dryRun) => {
    const { job, business, options } = await importNew(
      'Payer,Date,Amount\nQ,2026-03-01,10.00\nQ,2026-03-03,x\n',
      { dryRun },
    );
    const results = await stack.call('GET', `/v1/jobs/${job.id}/results`, { query: { format: 'csv' } });
    await stack.run('payments', 'create', results.replace(',x,', ',7.00,'), options);

    expect(await stack.totals({ business })).toEqual({ count: 2, totals: { USD: '17.00' } });
  },
);

it('does not let an old export revert a later correction', async () => {
  const { business } = await importNew('id,Payer,Date,Amount\nA,Q,2026-03-01,75.00\n');
  const exported = await stack.call('GET', `/v1/businesses/${business}/payments`, {
    query: { format: 'csv' },
  });
  await stack.run('payments', 'update', [{ externalId: 'A', amount: '76.00' }], { business });
  const { responses } = await stack.run('payments', 'update', exported, { business });

  expect(responses).toMatchObject([{ error: { code: 'NO_ACCESS', field: 'version' } }]);
  expect((await stack.totals({ business })).totals).toEqual({ USD: '76.00' });
});

it('skips the debits in a Type column, mapped or not', async () => {
  const file = 'Payer,Date,Amount,Type\nQ,2026-03-01,10.00,Credit\nQ,2026-03-02,4.00,Debit\n';

  for (const options of [{}, { map: 'Type=direction' }])
    expect((await importNew(file, options)).job).toMatchObject({ totals: { USD: '10.00' }, warnings: [] });
});
