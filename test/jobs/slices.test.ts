// A chunk is decided a thousand forms at a time, and its updates are written late. Each form must still see those before it.
import { expect, it } from 'vitest';
import { openBooks, payment, shareStack } from '../support/books.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '10000' } });
const slice = (no, fields) =>
  Array.from({ length: 1000 }, (_, n) => ({ externalId: `${no}-${n}`, ...fields }));

async function booksOfTwoSlices() {
  const books = await openBooks(stack);
  await books.pay(
    [...slice(1), ...slice(2)].map(({ externalId }) => payment(externalId)),
    { createMissing: true },
  );
  return books;
}

it.each([
  ['the same field', { amount: '12.00' }, '23000.00'],
  ['another field', { description: 'Late' }, '21000.00'],
])('writes every slice of an update whose second sets %s', async (_name, fields, total) => {
  const books = await booksOfTwoSlices();
  await books.run('payments', 'update', [...slice(1, { amount: '11.00' }), ...slice(2, fields)]);
  expect((await books.totals()).totals).toEqual({ USD: total });
  expect(await books.get('payments', '2-999')).toMatchObject({ ...fields, version: 2 });
});

it('lets later slices build on a new amount and a new name, and undoes them all', async () => {
  const books = await booksOfTwoSlices();
  const before = await books.list('payments');
  const { id } = await books.get('payments', '2-0');
  const job = await books.run('payments', 'update', [
    ...slice(1, { amount: '11.00' }),
    ...slice(2, { amount: '12.00' }).with(0, { id, externalId: 'renamed' }),
    { externalId: '1-0', description: 'Again' },
    { externalId: 'renamed', amount: '13.00' },
  ]);
  expect(job.counts).toMatchObject({ succeeded: 2002, failed: 0 });
  expect(await books.get('payments', '1-0')).toMatchObject({
    amount: '11.00',
    description: 'Again',
    version: 3,
  });
  expect(await books.get('payments', id)).toMatchObject({ externalId: 'renamed', amount: '13.00' });
  expect((await books.totals()).totals).toEqual({ USD: '23001.00' });

  await stack.followUp(job, 'undo');
  expect(await books.list('payments')).toEqual(before);
});

it('reassigns a payment back in a later slice', async () => {
  const books = await booksOfTwoSlices();
  await books.add('payers', { externalId: 'Q' });
  await books.run('payments', 'reassign', [
    ...slice(1, { payerId: 'Q' }),
    { externalId: '1-0', payerId: 'P' },
  ]);
  expect((await books.totals({ payerId: 'Q' })).count).toBe(999);
});
