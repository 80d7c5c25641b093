import { beforeAll, expect, test } from 'vitest';
import { openBooks, payment, refused, shareStack } from '../support/books.js';

const stack = shareStack();
let books;

beforeAll(async () => {
  books = await openBooks(stack);
  await books.add('resources', { externalId: 'R', displayName: 'Weiß & Søn' });
  await books.add('payers', { externalId: 'P-1', displayName: 'Société Générale, S.A.' });
  await books.add('payers', { externalId: 'P-2', resourceId: 'R' });
  await books.add('customers', { externalId: 'C-1', displayName: 'ΟΔΟΣ Пётр', customerNumber: '4711' });
  await books.pay([
    payment('A', { payerId: 'P-1', reference: 'INV-12', paymentDate: '2026-01-31T23:30:00-05:00' }),
    payment('B', { payerId: 'P-1', description: "O'Brien 50% [x]", currency: 'EUR' }),
    payment('C', { payerId: 'P-2', customerId: 'C-1', reference: 'INV-1-2', amount: '0.05' }),
    payment('D', { payerId: 'P-2' }),
  ]);
  await books.run('payments', 'alias', [{ id: 'D', aliasId: 'Old key' }]);
});

test.each([
  ['societe generale sa', 'AB'],
  ['WEISS', 'CD'],
  ['weiß & son', 'CD'],
  ['οδός петр', 'C'],
  ['4711', 'C'],
  ['p-2', 'CD'],
  ['inv 12', 'A'],
  ['inv 1 2', 'C'],
  ['obrien', 'B'],
  ['%', 'B'],
  ['[x]', 'B'],
  ['oldkey', 'D'],
  ['.*', ''],
  ['\\', ''],
  ['_', ''],
])('q=%s finds the payments "%s"', async (q, found) => {
  expect((await books.names('payments', { q })).join('')).toBe(found);
  expect((await books.totals({ q })).count).toBe(found.length);
});

test('a search finds peers by name and id, and combines with filters', async () => {
  expect(await books.names('payers', { q: 'son' })).toEqual(['P-2']);
  const { id } = await books.get('payers', 'P-1');
  expect(await books.names('payments', { q: id, to: '2026-01-31' })).toEqual(['A']);
});

test('names come only when asked for', async () => {
  expect(await books.get('payments', 'C')).not.toHaveProperty('payerName');
  expect(await books.get('payments', 'C', { expand: 'names' })).toMatchObject({
    payerName: 'Weiß & Søn',
    customerName: 'ΟΔΟΣ Пётр',
  });
  const csv = (query) => books.call('GET', '/payments', { query: { format: 'csv', ...query } });
  expect(await csv()).not.toContain('payerName');
  const named = await csv({ expand: 'names' });
  expect(named).toMatch(/updatedAt,payerName,customerName\r?\n/);
  expect((await books.run('payments', 'update', named)).counts).toMatchObject({ succeeded: 4 });
});

test('a peer in a business that the key does not hold is neither named nor searched', async () => {
  const other = await openBooks(stack);
  const billing = await stack.connect();
  await (await billing.getPaymentBusinessAssignmentSession(books.id)).assignPaymentToBusiness('A', other.id);
  const { key } = await other.newKey('lookup');
  expect(await other.list('payments', { key, expand: 'names' })).toMatchObject([{ payerName: null }]);
  expect(await other.list('payments', { key, q: 'societe' })).toEqual([]);
});

test('totals come by month as written, by payer and by customer, a page at a time', async () => {
  const all = await books.totals();
  expect(all).toEqual({ count: 4, totals: { EUR: '10.00', USD: '20.05' } });
  expect(await books.totals({ groupBy: 'month' })).toEqual({
    ...all,
    groups: [
      { key: '2026-01', name: null, count: 1, totals: { USD: '10.00' } },
      { key: '2026-03', name: null, count: 3, totals: { EUR: '10.00', USD: '10.05' } },
    ],
    nextCursor: null,
  });
  const first = await books.totals({ groupBy: 'payer', limit: 1 });
  expect(first).toMatchObject({ ...all, groups: [{ name: 'Société Générale, S.A.', count: 2 }] });
  expect(await books.totals({ groupBy: 'payer', limit: 1, cursor: first.nextCursor })).toMatchObject({
    groups: [{ name: 'Weiß & Søn', totals: { USD: '10.05' } }],
    nextCursor: null,
  });
  await refused(books.totals({ groupBy: 'month', cursor: first.nextCursor }), 'INVALID_ARGUMENT');
  const lookup = await (await stack.connect()).getPaymentLookupSession(books.id);
  expect(await lookup.getPaymentTotalsBy('customer').toArray()).toMatchObject([
    { key: null, count: 3 },
    { name: 'ΟΔΟΣ Пётр', count: 1 },
  ]);
});
