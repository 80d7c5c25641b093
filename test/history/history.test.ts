import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { recordRepairs } from '../../src/db/history/record.js';
import { findBusiness } from '../../src/db/businesses.js';
import { eraseOldJobs } from '../../src/db/upkeep.js';
import { parseObjectId } from '../../src/domain/ids.js';
import { readSettings } from '../../src/host/settings.js';
import { applyNow } from '../../src/jobs/apply/apply-now.js';
import { keepHistory } from '../../src/workers/keep-history.js';
import { openBooks, payment, refused, shareStack } from '../support/books.js';
import { startStack } from '../support/stack.js';
import { expectReplay, Mirror } from './replay.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '3' } });
const historyOf = (books, kind, name, query, key) =>
  stack.listAll(`${books.base}/${kind}/${name}/history`, query, key);
const actions = (entries) => entries.map(({ action }) => action);
const countRows = async (table) => (await stack.sql(`select count(*) from ${table}`))[0].count;
const csv = (...rows) => `externalId,payerId,paymentDate,amount,currency\n${rows.join('\n')}\n`;
const row = (name, amount = '10.00', payer = 'P') => `${name},${payer},2026-03-14,${amount},USD`;

describe('history', () => {
  it('says who did what, from which line of which file, and outlives the object and the input', async () => {
    const books = await openBooks(stack);
    const clerk = await books.newKey('lookup', 'update', 'delete');
    const rows = [row('A'), '', row('bad', 'x'), row('B'), row('C', '10.00', 'Q')];
    const made = await books.pay(csv(...rows), { createMissing: true, fileName: 'march.csv' });
    const changed = await books.run('payments', 'update', 'externalId,amount\nC,11.00\nC,12.00\n', {
      fileName: 'fix.csv',
    });
    const { id, payerId, createdAt } = await books.get('payments', 'C');
    await books.call('PATCH', '/payments/C', { body: { reference: 'R' }, key: clerk.key });
    await books.call('DELETE', '/payments/C', { key: clerk.key });
    await eraseOldJobs(stack.engine.database, 0);

    const entries = await historyOf(books, 'payments', id);
    const inJob = ({ id: jobId, submittedBy, options }, line) => ({
      jobId,
      keyId: submittedBy,
      fileName: options.fileName,
      line,
    });
    const byClerk = { jobId: null, keyId: clerk.id, fileName: null, line: null };
    expect(entries).toMatchObject([
      {
        action: 'created',
        at: createdAt,
        ...inJob(made, 6),
        changes: { amount: { from: null, to: '10.00' }, payerId: { to: payerId } },
      },
      { action: 'updated', ...inJob(changed, 2) },
      { action: 'updated', ...inJob(changed, 3) },
      { action: 'updated', ...byClerk },
      { action: 'deleted', ...byClerk, changes: { amount: { from: '12.00', to: null } } },
    ]);
    expect(entries.slice(1, 4).map(({ changes }) => changes)).toEqual([
      { amount: { from: '10.00', to: '11.00' } },
      { amount: { from: '11.00', to: '12.00' } },
      { reference: { from: null, to: 'R' } },
    ]);
    expect(await historyOf(books, 'payments', 'C', { limit: 1 })).toEqual(entries);
    expect(await historyOf(books, 'payers', 'Q')).toMatchObject([{ action: 'created', ...inJob(made, 6) }]);
    expect(await (await stack.connect()).history.list(books.id, 'payments', id).toArray()).toEqual(entries);
    await refused(historyOf(books, 'payers', id.replace('pay_', 'pyr_')), 'NOT_FOUND');
    await refused(
      historyOf(books, 'payments', id, {}, (await books.newKey('create')).key),
      'PERMISSION_DENIED',
    );
  });

  it('writes no row for a created payment, nor for a dry run or an update that changes nothing', async () => {
    const books = await openBooks(stack);
    const made = await books.add('payments', payment('first'));
    const before = await Promise.all(['history', 'origins', 'changes'].map(countRows));
    await books.pay(csv(...'ABCDEF'.split('').map((name) => row(name))));
    await books.run('payments', 'update', [{ externalId: 'A', amount: '5.00' }], { dryRun: true });
    await books.patch('payments', 'A', { amount: '10.00' });

    expect(await Promise.all(['history', 'origins', 'changes'].map(countRows))).toEqual([
      before[0],
      before[1],
      before[2] + 2,
    ]);
    const [{ id: keyId }] = await stack
      .listAll('/v1/keys')
      .then((keys) => keys.filter(({ businessIds }) => !businessIds));
    expect(await historyOf(books, 'payments', made.id)).toMatchObject([
      { action: 'created', keyId, jobId: null, line: null },
    ]);
  });

  it('follows aliases and undos', async () => {
    const books = await openBooks(stack);
    await books.pay([payment('A'), payment('B')], { createMissing: true });
    await books.call('PUT', '/payments/A/aliases/x');
    await stack.followUp(await books.run('payments', 'alias', [{ externalId: 'B', aliasId: 'x' }]), 'undo');
    await stack.followUp(
      await books.run('payments', 'update', [{ externalId: 'A', amount: '1.00' }]),
      'undo',
    );
    const undo = await stack.followUp(await books.run('payments', 'delete-matching', { all: true }), 'undo');

    const entries = await historyOf(books, 'payments', 'x', { limit: 2 });
    expect(actions(entries).join()).toBe(
      'created,aliased,unaliased,aliased,updated,reverted,deleted,restored',
    );
    expect(entries[1].changes).toEqual({ aliases: { from: [], to: ['x'] } });
    expect(entries[7]).toMatchObject({ jobId: undo.id, line: null, changes: { aliases: { to: ['x'] } } });
    for (const object of await books.list('payments'))
      await expectReplay(stack, books, 'payments', object.id, object);
  });

  it('keeps card and account numbers only masked, and notices a change that the mask hides', async () => {
    const books = await openBooks(stack);
    const [first, second] = ['4111111111111111', '4000000000061111'];
    const { id } = await books.add('payers', {
      resourceId: 'R',
      creditCardNumber: first,
      creditCardExpiration: '2030-01',
    });
    expect((await historyOf(books, 'payers', id))[0].changes.creditCardNumber.to).toBe('****1111');
    await books.patch('payers', id, { creditCardNumber: second });
    const business = await findBusiness(stack.engine.database, books.id);
    const repairs = [{ field: 'description', from: `card ${first}`, to: null }];
    await stack.engine.database.transaction((sql) =>
      recordRepairs({ sql, business, jobId: null, keyId: 'k' }, 'payers', [
        { id: parseObjectId('payers', id), line: 2, repairs },
      ]),
    );
    await books.call('DELETE', `/payers/${id}`);

    const entries = await historyOf(books, 'payers', id);
    expect(entries[1].changes).toEqual({ creditCardNumber: { from: '****1111', to: '****1111' } });
    expect(entries[2]).toMatchObject({ action: 'repaired', repairs: [{ from: 'card ****1111' }] });
    const blocks = await stack.sql('select edits from history');
    const stored = blocks.map(({ edits }) => brotliDecompressSync(edits)).join();
    expect(stored).toContain('****1111');
    expect(JSON.stringify(entries) + stored).not.toMatch(new RegExp(`${first}|${second}`));
  });

  it('pages through more changes than one query reads, and finds the last holder of an awkward name', async () => {
    const books = await openBooks(stack);
    const name = 'a "b", {c}\\';
    const path = encodeURIComponent(name);
    const earlier = await books.add('resources', { externalId: name });
    await books.call('DELETE', `/resources/${earlier.id}`);
    const { id } = await books.add('resources', { externalId: name });
    const texts = Array.from({ length: 55 }, (_item, place) => `text ${place}`);
    for (const description of texts) await books.patch('resources', id, { description });
    await books.call('DELETE', `/resources/${id}`);

    const entries = await historyOf(books, 'resources', path);
    expect(entries.slice(1, -1).map(({ changes }) => changes.description.to)).toEqual(texts);
    expect(actions(await historyOf(books, 'resources', earlier.id))).toEqual(['created', 'deleted']);
  });

  it('keeps the order of changes in a chunk of several slices and blocks', async () => {
    const own = await startStack();
    onTestFinished(() => own.close());
    const books = await openBooks(own);
    const names = Array.from({ length: 1100 }, (_item, place) => `N${place}`);
    await books.pay(csv(...names.map((name) => row(name))), { createMissing: true });
    const before = await books.list('payments');
    // Each payment is changed twice, and the second round runs backwards, so some meet both within a slice.
    const rows = [...names.map((name) => `${name},11.00`), ...names.map((name) => `${name},12.00`).reverse()];
    const job = await books.run('payments', 'update', `externalId,amount\n${rows.join('\n')}\n`);
    expect((await books.totals()).totals).toEqual({ USD: '13200.00' });
    await own.followUp(job, 'undo');

    expect(await books.list('payments')).toEqual(before);
    for (const place of [0, 499, 500, 899, 900, 1099]) {
      const entries = await own.listAll(`${books.base}/payments/N${place}/history`);
      expect(entries.map(({ line, changes }) => [line, changes.amount.to])).toEqual([
        [place + 2, '10.00'],
        [place + 2, '11.00'],
        [2201 - place, '12.00'],
        [place + 2, '10.00'],
      ]);
    }
  });

  it('shows a business only the time in which it held a shared object, and nothing of the other', async () => {
    const [home, guest] = [await openBooks(stack), await openBooks(stack)];
    const { key } = await guest.newKey('lookup');
    await home.run('resources', 'create', [{ externalId: 'R', description: 'Private' }], {
      fileName: 'Private.csv',
    });
    const { id } = await home.patch('resources', 'R', { description: 'one' });
    await home.call('PUT', `/resources/R/businesses/${guest.id}`);
    await home.call('PUT', '/resources/R/aliases/Private');
    await home.run('resources', 'update', [{ id, description: 'two' }], { fileName: 'Private.csv' });
    await home.call('DELETE', `/resources/R/businesses/${guest.id}`);
    await home.patch('resources', 'R', { description: 'Private' });

    const seen = await historyOf(guest, 'resources', id, { limit: 1 }, key);
    expect(seen).toMatchObject([
      {
        action: 'assigned',
        changes: { description: { to: 'one' }, businessIds: { from: [], to: [guest.id] } },
      },
      {
        action: 'updated',
        jobId: null,
        keyId: null,
        line: null,
        changes: { description: { from: 'one', to: 'two' } },
      },
      { action: 'unassigned', changes: { businessIds: { from: [guest.id], to: [] } } },
    ]);
    expect(JSON.stringify(seen)).not.toMatch(new RegExp(`Private|"${home.id}"`));
    expect(actions(await historyOf(home, 'resources', id)).join()).toBe(
      'created,updated,assigned,aliased,updated,unassigned,updated',
    );
  });
});

it('follows payments to another payer, through a merge and its undo', async () => {
  const books = await openBooks(stack);
  const mirror = new Mirror(books);
  await books.pay(
    [...'ABCDE'].map((name, n) => payment(name, { payerId: 'PQR'[n % 3] })),
    { createMissing: true },
  );
  await books.call('PUT', '/payers/Q/aliases/x');
  await mirror.catchUp();
  const expectAllToAgree = async () => {
    await mirror.expectToEqualStore();
    for (const [id, kind] of mirror.heardOf)
      await expectReplay(stack, books, kind, id, mirror.objects.get(id) ?? null);
  };
  await books.run('payments', 'reassign', [{ externalId: 'A', payerId: 'Q' }]);
  const { id: mergedId } = await books.get('payers', 'Q');
  const merge = await books.run('payers', 'merge', [{ externalId: 'Q', intoId: 'R' }]);
  expect((await historyOf(books, 'payers', mergedId)).at(-1)).toMatchObject({
    action: 'merged',
    intoId: (await books.get('payers', 'R')).id,
  });
  expect(actions(await historyOf(books, 'payments', 'A'))).toEqual(['created', 'reassigned', 'reassigned']);
  await expectAllToAgree();
  await stack.followUp(merge, 'undo');
  await expectAllToAgree();
});

describe('the change feed', () => {
  /** Creates a resource in a transaction that stays open while `work` runs. */
  async function whileCreating(books, externalId, work) {
    const business = await findBusiness(stack.engine.database, books.id);
    const asked = { business, keyId: 'k', kind: 'resources', operation: 'create', options: {} };
    return stack.engine.database.transaction(async (trx) => {
      await applyNow(stack.engine, trx, asked, [{ values: { externalId } }]);
      await work();
    });
  }
  const names = ({ data }) => data.map(({ object }) => object.externalId);

  it('passes an open transaction, gives it when it commits, and never one that is rolled back', async () => {
    const books = await openBooks(stack);
    const mirror = new Mirror(books);
    expect(await mirror.step()).toEqual({ data: [], nextCursor: expect.any(String), hasMore: false });
    await whileCreating(books, 'slow', async () => {
      await books.add('resources', { externalId: 'quick' });
      expect(names(await mirror.step())).toEqual(['quick']);
    });
    await expect(whileCreating(books, 'never', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
    await books.run('resources', 'create', [{ externalId: 'dry' }], { dryRun: true });
    await books.run('resources', 'create', [{ externalId: 'atomic' }, { genusType: 'none' }], {
      atomic: true,
    });

    expect(names(await mirror.step())).toEqual(['slow']);
  });

  it('ends with what is stored, whatever changes between the pages and however many read at once', async () => {
    const [books, other] = [await openBooks(stack), await openBooks(stack)];
    const pay = (list) =>
      books.pay(
        [...list].map((name) => payment(name, { payerId: name < 'D' ? 'P' : 'Q' })),
        { createMissing: true },
      );
    await pay('ABCDE');
    const mirrors = [{ limit: 1 }, { limit: 2, kind: 'payments' }, { limit: 4 }].map(
      (query) => new Mirror(books, query),
    );
    const guest = new Mirror(other);
    const steps = [
      () => books.patch('payments', 'A', { amount: '2.00' }),
      () => books.call('PUT', `/payments/B/businesses/${other.id}`),
      () => pay('FGHIJKLM'),
      () => books.patch('payments', 'B', { amount: '3.00' }),
      async () => stack.followUp(await books.run('payments', 'delete', [{ id: 'B' }, { id: 'C' }]), 'undo'),
      () => books.call('PUT', '/payers/P/aliases/x'),
      () => other.call('DELETE', `/payments/B/businesses/${books.id}`),
      () => books.call('DELETE', '/payments/A'),
    ];
    for (const step of steps) {
      await Promise.all([
        step(),
        ...mirrors.map(async (mirror) => [await mirror.step(), await mirror.step()]),
      ]);
      await guest.expectToEqualStore();
    }

    for (const mirror of mirrors) await mirror.expectToEqualStore();
    expect([...guest.heardOf.keys()]).toEqual([(await other.get('payments', 'B')).id]);
    await refused(
      other.call('GET', '/changes', { query: { cursor: mirrors[0].cursor } }),
      'INVALID_ARGUMENT',
    );
    await refused(
      books.call('GET', '/changes', { query: { cursor: mirrors[1].cursor } }),
      'INVALID_ARGUMENT',
    );
  });

  it('waits for a change of the kind asked for', async () => {
    const books = await openBooks(stack);
    const mirror = new Mirror(books, { kind: 'payers' });
    await mirror.step();
    const waiting = mirror.step({ wait: 50 });
    await books.add('resources', { externalId: 'R' });
    await books.add('payers', { externalId: 'P', resourceId: 'R' });

    expect(names(await waiting)).toEqual(['P']);
    const seen = [];
    for await (const page of (await stack.connect()).changes.follow(books.id, { kind: 'resources' })) {
      if (seen.push(...names(page)) === 2) break;
      await books.add('resources', { externalId: 'S' });
    }
    expect(seen).toEqual(['R', 'S']);
  });
});

// Last, since it erases what the others wrote.
it('says when a cursor is too old, and invents no creation for an object whose past is erased', async () => {
  const books = await openBooks(stack);
  const [behind, current] = [new Mirror(books), new Mirror(books)];
  await behind.step();
  await books.add('resources', { externalId: 'R', description: 'one' });
  await books.patch('resources', 'R', { description: 'two' });
  await current.catchUp();
  await stack.sql('select pg_sleep(0.01)');
  const settings = readSettings({ PAYBATCH_HISTORY_DAYS: '0' });
  await keepHistory({ ...stack.engine, settings }, new AbortController().signal);
  await books.patch('resources', 'R', { description: 'three' });

  await refused(behind.step(), 'ILLEGAL_STATE', { status: 410, detail: expect.stringContaining('too old') });
  await current.expectToEqualStore();
  await new Mirror(books).expectToEqualStore();
  expect(await historyOf(books, 'resources', 'R')).toMatchObject([
    { changes: { description: { from: 'two', to: 'three' } } },
  ]);
  expect([await countRows('history'), await countRows('origins')]).toEqual([1, 0]);
});
