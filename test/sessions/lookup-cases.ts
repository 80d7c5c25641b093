import { expect } from 'vitest';
import { refused } from '../support/books.js';

async function finds(lookup, ...names) {
  expect((await lookup).map(({ externalId }) => externalId)).toEqual(names);
}

export const lookupCases = {
  async 'finds by type'({ x, kind, make }) {
    await make('animal', { genusType: 'animal' });
    await make('cat', { genusType: 'cat', records: { [`note-${kind}`]: { text: 'Purrs' } } });
    await make('lion', { genusType: 'lion' });
    await make('plain');
    await finds(x.getXsByGenusType('cat'), 'cat');
    await finds(x.getXsByParentGenusType('cat'), 'cat', 'lion');
    await finds(x.getXsByParentGenusType('animal'), 'animal', 'cat', 'lion');
    await finds(x.getXsByRecordType(`note-${kind}`), 'cat');
  },

  async 'leaves out what is missing, or in the plenary view fails'({ x, make }) {
    const [one, two, gone] = [await make('one'), await make('two'), await make('gone')];
    await Promise.all([x.aliasX('one', 'uno'), x.deleteX('gone')]);
    await x.usePlenaryXView();
    await finds(x.getXsByIds([two.id, one.id, two.id]), 'two', 'one', 'two');
    await refused(x.getXsByIds([one.id, gone.id]), 'NOT_FOUND');
    await refused(x.getX('uno'), 'NOT_FOUND');
    await refused(x.getXsByIds(['one']), 'NOT_FOUND');
    await x.useComparativeXView();
    await finds(x.getXsByIds(['uno', gone.id, 'nobody', 'two']), 'one', 'two');
    expect((await x.getX('uno')).id).toBe(one.id);
  },

  async 'federates over the businesses beneath'({ x, books, make, another, withKey }) {
    const [child, grandchild] = await Promise.all([another(), another()]);
    await books.call('PUT', `/children/${child.books.id}`);
    for (const parent of [books, child.books]) await parent.call('PUT', `/children/${grandchild.books.id}`);
    const own = await make('both');
    await child.make('both');
    await child.make('twin');
    await grandchild.make('twin');
    const shared = await grandchild.make('shared');
    await grandchild.x.assignXToBusiness('shared', child.books.id);

    await x.useFederatedBusinessView();
    await finds(x.getXs(), 'both', 'both', 'twin', 'twin', 'shared');
    expect([(await x.getX('both')).id, (await x.getX('shared')).id]).toEqual([own.id, shared.id]);
    await refused(x.getX('twin'), 'INVALID_ARGUMENT');
    await x.useIsolatedBusinessView();
    await finds(x.getXs(), 'both');
    await refused(x.getX(shared.id), 'NOT_FOUND');

    const reader = await withKey('lookup');
    await reader.useFederatedBusinessView();
    await finds(reader.getXs(), 'both');
    await reader.usePlenaryXView();
    await refused(reader.getXs(), 'PERMISSION_DENIED');
  },
};

export const effectiveLookupCases = {
  async 'finds those effective for the whole range'({ x, make }) {
    await make('march', { startDate: '2026-03-01', endDate: '2026-03-31' });
    await make('late march', { startDate: '2026-03-15' });
    await make('always', { resourceId: 'B' });
    await finds(x.getXsOnDate('2026-03-01', '2026-03-31'), 'march', 'always');
    await finds(x.getXsOnDate('2026-03-15', '2026-04-01'), 'late march', 'always');
    await finds(x.getXsByResource('A'), 'march', 'late march');
    await finds(x.getXsByResourceOnDate('A', '2026-03-14', '2026-03-16'), 'march');
    await refused(x.getXsOnDate('2026-03-02', '2026-03-01'), 'INVALID_ARGUMENT');
  },

  async "reads a bare day in the business's time zone"({ x, books, make }) {
    await books.call('PATCH', '', { body: { timeZone: 'Pacific/Auckland' } });
    await make('day', { startDate: '2026-03-14', endDate: '2026-03-14' });
    await finds(x.getXsOnDate('2026-03-13T11:00:00Z', '2026-03-14T10:59:59.999Z'), 'day');
    await finds(x.getXsOnDate('2026-03-13T10:59:59Z', '2026-03-14'));
    await finds(x.getXsOnDate('2026-03-14', '2026-03-14T11:00:00Z'));
  },

  async 'shows only those effective now in the effective view'({ x, make }) {
    await make('past', { endDate: '2001-01-01' });
    await make('present', { startDate: '2000-01-01' });
    await make('future', { startDate: '2999-01-01' });
    await x.useEffectiveXView();
    await finds(x.getXsByResource('A'), 'present');
    await finds(x.getXsOnDate('2000-06-01', '2000-06-02'), 'present');
    await refused(x.getX('past'), 'NOT_FOUND');
    await x.useAnyEffectiveXView();
    await finds(x.getXs(), 'past', 'present', 'future');
  },
};

export const customerLookupCases = {
  async 'finds by number'({ x, make }) {
    await make('one', { customerNumber: '007' });
    await make('two', { customerNumber: '7' });
    await finds(x.getXsByNumber('007'), 'one');
  },
};

export const payerLookupCases = {
  async 'suggests likely duplicates'({ x, make }) {
    const pair = [
      await make('one', { displayName: 'Ash Ltd' }),
      await make('two', { displayName: 'ASH LTD.' }),
    ];
    const groups = (await x.getXDuplicates()).map(({ payers }) => payers.map(({ id }) => id).sort());
    expect(groups).toEqual([pair.map(({ id }) => id).sort()]);
  },

  async 'finds by customer'({ x, make }) {
    await make('ended', { endDate: '2026-03-01' });
    await make('open');
    await make('of B', { customerId: 'B' });
    await finds(x.getXsByCustomer('A'), 'ended', 'open');
    await finds(x.getXsByCustomerOnDate('A', '2026-03-01', '2026-03-02'), 'open');
  },
};

export const paymentLookupCases = {
  async 'adds up by month'({ x, make }) {
    for (const paymentDate of ['2026-01-31', '2026-02-01', '2026-02-02'])
      await make(paymentDate, { paymentDate });
    expect(await x.getXTotalsBy('month')).toMatchObject([
      { key: '2026-01', totals: { USD: '10.00' } },
      { key: '2026-02', totals: { USD: '20.00' } },
    ]);
  },

  async 'finds by payer, customer, period and the day as written'({ x, make }) {
    await make('january', { paymentDate: '2026-01-31T23:30:00-08:00', periodId: 'Q1' });
    await make('february', { paymentDate: '2026-02-01T00:00:00+02:00', customerId: 'B', amount: '0.05' });
    await make('of B', { paymentDate: '2026-02-02', payerId: 'B', currency: 'EUR' });
    await finds(x.getXsOnDate('2026-02-01', '2026-02-01'), 'february');
    await finds(x.getXsForPayer('A'), 'january', 'february');
    await finds(x.getXsForPayerOnDate('A', '2026-01-01', '2026-01-31'), 'january');
    await finds(x.getXsForCustomer('B'), 'february', 'of B');
    await finds(x.getXsForCustomerOnDate('B', '2026-02-02', '2026-02-28'), 'of B');
    await finds(x.getXsByPeriod('Q1'), 'january');
    await refused(x.getXsOnDate('2026-02-02', '2026-02-01'), 'INVALID_ARGUMENT');
    expect(await x.getXTotals()).toEqual({ count: 3, totals: { EUR: '10.00', USD: '10.05' } });
  },
};
