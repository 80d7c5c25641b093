import { expect, it } from 'vitest';
import { PaybatchProcess } from '../../harness/paybatch-process.js';
import { freshEnvironment, startStack } from '../support/stack.js';

it('moves an installation to another database, with its secrets, jobs and undo data', async () => {
  const { DATABASE_URL: target } = await freshEnvironment();
  const old = await startStack();
  const copy = async () => {
    const run = new PaybatchProcess(['copy-database', target], old.environment);
    return [await run.exited, run.stderr];
  };
  await old.call('POST', '/v1/businesses', { body: { id: 'north' } });
  await old.run('payers', 'create', [{ externalId: 'P', creditCardNumber: '4111111111111111' }], {
    createMissing: true,
  });
  const payment = { payerId: 'P', amount: '5', currency: 'USD', paymentDate: '2026-03-14' };
  const job = await old.run('payments', 'create', [payment]);
  const historyPath = '/v1/businesses/default/payers/P/history';
  const { nextCursor: cursor } = await old.call('GET', '/v1/businesses/default/changes');
  await old.call('PATCH', '/v1/businesses/default/payers/P', { body: { description: 'Moved' } });
  const history = await old.listAll(historyPath);
  expect(await copy()).toEqual([1, expect.stringContaining('Stop it first')]);
  await old.close();

  expect(await copy()).toEqual([0, '']);
  expect(await copy()).toEqual([1, expect.stringContaining('used the target database already')]);

  const moved = await startStack({ settings: { DATABASE_URL: target } });
  try {
    expect(await moved.list('payers', { reveal: true })).toMatchObject([
      { creditCardNumber: '4111111111111111' },
    ]);
    expect(await moved.listAll(historyPath)).toEqual(history);
    expect(
      (await moved.call('GET', '/v1/businesses/default/changes', { query: { cursor } })).data,
    ).toMatchObject([{ object: { description: 'Moved' } }]);
    await moved.call('POST', '/v1/businesses', { body: { id: 'south' } });
    await moved.run('payments', 'create', [{ ...payment, amount: '7' }]);
    await moved.followUp(job, 'undo');
    expect(await moved.totals()).toEqual({ count: 1, totals: { USD: '7.00' } });
  } finally {
    await moved.close();
  }
});
