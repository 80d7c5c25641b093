import { expect } from 'vitest';
import { payment, refused, verdicts } from '../support/books.js';

const namesIn = ({ responses }) => responses.map(({ externalId }) => externalId);

export const adminCases = {
  async 'fails a bad form alone'({ x, values, peerField }) {
    const job = await x.createXs([
      values('one'),
      values('two', { [peerField]: 'nobody' }),
      values('two', { [peerField]: undefined }),
      values('two', { displayName: 'x'.repeat(256) }),
      values('one'),
      values('one', { description: 'Other' }),
      values(undefined),
      values(undefined),
    ]);
    expect(verdicts(job)).toEqual([
      ...['succeeded', 'NOT_FOUND', 'NULL_ARGUMENT', 'INVALID_ARGUMENT'],
      ...['skipped', 'ALREADY_EXISTS', 'succeeded', 'succeeded'],
    ]);
    expect(job.responses[4].id).toBe(job.responses[0].id);
    expect(job.responses[5].error.message).toContain('different description');
    expect(await x.getXs({ jobId: job.id })).toHaveLength(3);
  },

  async 'answers the form even when it is the only one and lacks everything'({ x }) {
    expect(verdicts(await x.createXs([{ description: 'Bare' }]))).toEqual(['NULL_ARGUMENT']);
    expect(verdicts(await x.updateXs([{ description: 'Bare' }]))).toEqual(['NULL_ARGUMENT']);
    expect(await x.createXs([])).toMatchObject({ state: 'completed', responses: [] });
  },

  async 'applies all forms or none when asked'({ x, values }) {
    const job = await x.createXs([values('one'), values('two', { genusType: 'unknown' })], { atomic: true });
    expect([job.error.code, ...verdicts(job)]).toEqual(['OPERATION_FAILED', 'skipped', 'NOT_FOUND']);
    expect(await x.getXs()).toEqual([]);
  },

  async 'keeps what an update leaves out, clears null, and guards read-only fields'({ x, make, peerField }) {
    const { id } = await make('one', { displayName: 'Name', description: 'Text', genusType: 'cat' });
    const job = await x.updateXs([
      { externalId: 'one', description: null },
      { id, [peerField]: 'B' },
      { id, version: 7 },
      { id: 'nobody', description: 'Lost' },
    ]);
    expect(verdicts(job)).toEqual(['succeeded', 'NO_ACCESS', 'NO_ACCESS', 'NOT_FOUND']);
    await x.importXs(Buffer.from('externalId,displayName,genusType\none,,<null>\n'), { operation: 'update' });
    expect(await x.getX(id)).toMatchObject({ displayName: 'Name', description: null, genusType: null });
  },

  async 'moves an alias, but takes no id or externalId'({ x, make }) {
    const [one, two] = [await make('one'), await make('two')];
    const job = await x.aliasXs([
      { id: one.id, aliasId: 'old' },
      { id: 'old', aliasId: 'older' },
      { id: 'two', aliasId: 'old' },
      { id: 'two', aliasId: 'one' },
      { id: 'two', aliasId: one.id },
      { id: 'nobody', aliasId: 'new' },
      { id: 'two' },
    ]);
    expect(verdicts(job).slice(3)).toEqual([
      'ALREADY_EXISTS',
      'ALREADY_EXISTS',
      'NOT_FOUND',
      'NULL_ARGUMENT',
    ]);
    expect(await x.getXs()).toMatchObject([{ aliases: ['older'] }, { id: two.id, aliases: ['old'] }]);
    await refused(make('old'), 'ALREADY_EXISTS');
  },

  async 'deletes from every business, with the aliases'({ x, make, another }) {
    const [other, { id }] = [await another(), await make('one')];
    await x.aliasX(id, 'uno');
    await x.assignXToBusiness(id, other.books.id);
    expect(verdicts(await x.deleteXs(['uno', id, 'nobody']))).toEqual([
      'succeeded',
      'NOT_FOUND',
      'NOT_FOUND',
    ]);
    expect(await other.x.getXs()).toEqual([]);
    expect((await make('uno')).externalId).toBe('uno');
  },

  async 'deletes all of a business, but not of its children'({ x, books, make, another }) {
    const child = await another();
    await books.call('PUT', `/children/${child.books.id}`);
    await Promise.all([make('one').then(() => make('two')), child.make('three')]);
    expect(namesIn(await x.deleteAllXs())).toEqual(['one', 'two']);
    expect(await x.getXs({ scope: 'federated' })).toMatchObject([{ externalId: 'three' }]);
  },

  async 'deletes by peer'({ x, kind, make, peerField }) {
    await make('of A');
    await make('of B', { [peerField]: 'B' });
    const byPeer = kind === 'payments' ? x.deleteXsForPayer : x.deleteXsForResource;
    await refused(byPeer('nobody'), 'NOT_FOUND');
    await refused(byPeer(null), 'NULL_ARGUMENT');
    expect(namesIn(await byPeer('B'))).toEqual(['of B']);
    expect(await x.getXs()).toMatchObject([{ externalId: 'of A' }]);
  },

  async 'assigns to other businesses, and deletes with the last assignment'({ x, books, make, another }) {
    const [other, { id }] = [await another(), await make('one')];
    await x.assignXToBusiness('one', other.books.id);
    await x.assignXToBusiness('one', other.books.id);
    expect((await other.x.getX('one')).businessIds).toEqual([books.id, other.books.id].sort());
    await refused(other.make('one', { description: 'Twin' }), 'ALREADY_EXISTS');
    await refused(x.assignXToBusiness(id, 'nowhere'), 'NOT_FOUND');

    await x.unassignXFromBusiness(id, books.id);
    expect([await x.getXs(), (await other.x.getX('one')).businessIds]).toEqual([[], [other.books.id]]);
    await make('one');
    await refused(x.assignXToBusiness('one', other.books.id), 'ALREADY_EXISTS');
    await refused(x.unassignXFromBusiness('one', other.books.id), 'NOT_FOUND');
    await other.x.unassignXFromBusiness(id, other.books.id);
    await refused(other.x.getX(id), 'NOT_FOUND');
  },

  async "follows the key's permissions"({ x, kind, books, make, values, peer, another, withKey }) {
    const [other] = await Promise.all([another(), make('one')]);
    const may = (client) =>
      Promise.all([
        ...[client.canCreateXs(), client.canCreateXWithRecordTypes([`note-${kind}`]), client.canUpdateXs()],
        ...[client.canAssignXs(), client.canDeleteXs(), client.canManageXAliases(), client.canLookupXs()],
      ]);
    const updater = await withKey('update');
    expect(await may(x)).toEqual(Array(7).fill(true));
    expect(await may(updater)).toEqual([false, false, true, true, false, false, false]);
    expect(await x.canCreateXWithRecordTypes(['note-resources'])).toBe(false);
    for (const denied of [
      () => updater.getXs(),
      () => updater.getXFormsForCreate([peer('A')], []),
      () => updater.createXs([values('two')]),
      () => updater.updateXs([{ id: 'one' }], { createMissing: true }),
      () => updater.deleteXs(['one']),
      () => updater.deleteAllXs(),
      () => updater.aliasX('one', 'uno'),
      () => updater.assignXToBusiness('one', other.books.id),
      () => updater.unassignXFromBusiness('one', books.id),
    ])
      await refused(denied(), 'PERMISSION_DENIED');
    expect(verdicts(await updater.updateXs([{ id: 'one', description: 'Mine' }]))).toEqual(['succeeded']);
  },
};

export const effectiveAdminCases = {
  async 'merges one into another, given both permissions'({ x, make, withKey }) {
    const [, survivor] = [await make('old'), await make('new')];
    expect([await x.canMergeXs(), await (await withKey('update')).canMergeXs()]).toEqual([true, false]);
    expect((await x.mergeXs([{ id: 'old', intoId: 'new' }])).counts.succeeded).toBe(1);
    expect((await x.getX('old')).id).toBe(survivor.id);
  },

  async 'deletes those that ended before a date'({ x, make }) {
    await make('ended', { endDate: '2026-03-13' });
    await make('ends that day', { endDate: '2026-03-14' });
    await make('open');
    expect(namesIn(await x.deleteIneffectiveXsByDate('2026-03-14'))).toEqual(['ended']);
    await refused(make('backwards', { startDate: '2026-03-15', endDate: '2026-03-14' }), 'INVALID_ARGUMENT');
  },

  async 'never cascades a delete'({ x, kind, books, make }) {
    await make('used');
    const field = kind === 'payers' ? 'payerId' : 'customerId';
    const { id } = await books.add('payments', payment('paid', { [field]: 'used' }));
    const { responses } = await x.deleteXs(['used']);
    expect(responses[0].error).toMatchObject({ code: 'ILLEGAL_STATE', message: expect.stringContaining(id) });
    await refused(x.unassignXFromBusiness('used', books.id), 'ILLEGAL_STATE');
  },
};

export const payerAdminCases = {
  async 'takes at most one sound means'({ make }) {
    for (const unsound of [
      { usesCash: true, usesActivity: true },
      { usesActivity: true, customerId: null },
      { creditCardNumber: '4242424242424241' },
      { creditCardNumber: '4242424242424242', creditCardCode: '123' },
      { creditCardNumber: '4242424242424242', bankAccountNumber: '12345678' },
      { bankAccountNumber: 'DE89370400440532013001' },
      { bankAccountNumber: '12345678', bankRoutingNumber: '011000016' },
    ])
      await refused(make('one', unsound), 'INVALID_ARGUMENT');
    expect(await make('one', { usesActivity: true })).toMatchObject({ usesActivity: true, usesCash: false });
    const national = await make('two', { bankAccountNumber: '31926819', bankRoutingNumber: '60-16-13' });
    expect(national).toMatchObject({ bankAccountNumber: '****6819', bankRoutingNumber: '60-16-13' });
  },

  async 'masks and encrypts numbers, and reveals them to a key that may'({ x, stack, make, withKey }) {
    const card = '4242424242424242';
    await make('one', { creditCardNumber: '4242 4242 4242 4242', creditCardExpiration: '04/28' });
    const form = await x.getXFormForUpdate('one');
    expect(form.values).toMatchObject({ creditCardNumber: '****4242', creditCardExpiration: '2028-04' });
    await x.updateX(form.set({ creditCardNumber: '****4242', description: 'Seen' }));
    expect((await x.getX('one', { reveal: true })).creditCardNumber).toBe(card);
    expect(JSON.stringify([await x.getXs(), await stack.sql('select * from payers')])).not.toContain(card);
    await refused((await withKey('lookup')).getX('one', { reveal: true }), 'PERMISSION_DENIED');
  },
};

export const paymentAdminCases = {
  async 'gives a payment to another payer'({ x, make, peerIds }) {
    await make('one');
    expect((await x.reassignXs([{ id: 'one', payerId: 'B' }])).counts.succeeded).toBe(1);
    expect((await x.getX('one')).payerId).toBe(peerIds.B);
  },

  async 'keeps amounts exact and dates as given'({ x, make }) {
    for (const [amount, currency, kept] of [
      ['5', 'usd', '5.00'],
      ['1200.00', 'JPY', '1200'],
      ['1.234', 'KWD', '1.234'],
      ['999999999999999999.99', 'USD', '999999999999999999.99'],
    ])
      expect((await make(undefined, { amount, currency })).amount).toBe(kept);
    for (const wrong of [
      ...[{ amount: '0.00' }, { amount: '1.005' }, { amount: '-5' }],
      ...[{ currency: 'ABC' }, { paymentDate: '2026-02-30' }],
    ])
      await refused(make(undefined, wrong), 'INVALID_ARGUMENT');
    for (const field of ['amount', 'currency', 'paymentDate'])
      await refused(make(undefined, { [field]: undefined }), 'NULL_ARGUMENT');

    const dates = { paymentDate: '2026-03-14T23:30:00-08:00', processDate: '2026-03-16' };
    const json = JSON.stringify([payment('exact', { payerId: 'A', ...dates })]);
    await x.importXs(Buffer.from(json.replace('"10.00"', '90071992547409.93')));
    expect(await x.getX('exact')).toMatchObject({ amount: '90071992547409.93', ...dates });
  },

  async "takes the payer's customer unless another is named"({ x, books, make }) {
    const [a, b] = await books.list('customers');
    expect((await make('own')).customerId).toBe(a.id);
    expect((await make('other', { customerId: 'B' })).customerId).toBe(b.id);
    expect(namesIn(await x.deleteXsForCustomer('B'))).toEqual(['other']);
  },
};
