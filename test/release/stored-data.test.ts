import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Database } from '../../src/db/database.js';
import { expectReplay, Mirror } from '../history/replay.js';
import { freshEnvironment, startStack } from '../support/stack.js';

// What users stored with a release must open, whole, in every later one. Add a database for each release with
// scripts/store-release.ts, and never change one.

const databases = new URL('databases/', import.meta.url);
const migrations = new URL('../../src/db/migrations/', import.meta.url);

it('never edits a released migration', async () => {
  const lines = readdirSync(migrations)
    .filter((name) => /^\d/.test(name))
    .map((name) => {
      const code = readFileSync(new URL(name, migrations), 'utf8').replace(/\s+/g, ' ');
      return `${name} ${createHash('sha256').update(code).digest('hex')}\n`;
    });
  await expect(lines.join('')).toMatchFileSnapshot('snapshots/migrations.txt');
});

describe.each(readdirSync(databases))('the database %s', (name) => {
  let stack;
  let jobs;
  const isFirst = name === '0.1.0.sql';
  beforeAll(async () => {
    const { DATABASE_URL } = await freshEnvironment();
    const database = new Database(DATABASE_URL, 1);
    await database.run(readFileSync(new URL(name, databases), 'utf8')).finally(() => database.close());
    stack = await startStack({ settings: { DATABASE_URL, PAYBATCH_RETENTION_DAYS: '99999' } });
    const ended = await Promise.all((await stack.listAll('/v1/jobs')).map((job) => stack.finish(job)));
    const inDefault = ended.filter(({ businessId }) => businessId === 'default');
    jobs = Object.fromEntries(inDefault.map((job) => [job.options.fileName, job]));
  });
  afterAll(() => stack.close());

  it('finishes its half-applied, staged and unread jobs', async () => {
    expect(jobs.half).toMatchObject({ state: 'completed', counts: { succeeded: 5 } });
    expect(await stack.totals()).toEqual({
      count: 9,
      totals: { CHF: '40.00', EUR: '6002.00', GBP: '8.00', USD: '102.00' },
    });
    expect(await stack.list('payments', { payerId: 'Bo' })).toMatchObject([{ amount: '40.00' }]);
  });

  it('has its objects, secrets, types and responses', async () => {
    expect(await stack.list('payers', { id: ['Ada', 'Bo'], reveal: true })).toMatchObject([
      { creditCardNumber: '4111111111111111' },
      { bankAccountNumber: 'DE89370400440532013000' },
    ]);
    expect(await stack.list('payments', { id: 'OLD-2', genusType: 'fee' })).toMatchObject([
      { externalId: 'A-2', paymentDate: '2026-03-14T09:30:00+02:00', records: { order: { no: 7 } } },
    ]);
    expect(await stack.call('GET', '/v1/businesses/north')).toMatchObject({
      parentIds: ['default'],
      currency: 'NOK',
    });
    expect(jobs.created.responses[3]).toMatchObject({
      status: 'failed',
      externalId: 'A-oops',
      error: { field: 'amount' },
    });
    expect(
      await stack.call('GET', `/v1/jobs/${jobs.created.id}/results`, {
        query: { format: 'csv', status: 'failed' },
      }),
    ).toContain('A-oops,oops');
  });

  it.runIf(isFirst)('shows what is known of its objects as their history', async () => {
    const historyOf = (name) => stack.listAll(`/v1/businesses/default/payments/${name}/history`);
    const source = { jobId: jobs.created.id, keyId: jobs.created.submittedBy, fileName: 'created' };
    const [first, second] = jobs.created.responses;
    expect(await historyOf('A-2')).toMatchObject([
      {
        action: 'created',
        ...source,
        line: second.line,
        changes: { amount: { to: '2.00' }, aliases: { to: ['OLD-2'] } },
      },
    ]);
    const updated = await historyOf('A-1');
    expect(updated).toMatchObject([
      { action: 'created', ...source, line: first.line, incomplete: true },
      { action: 'updated', jobId: jobs.updated.id, incomplete: true },
    ]);
    expect([updated[0].changes, updated[1].changes.amount]).toEqual([{}, { to: '100.00' }]);
  });

  it.skipIf(isFirst)('has the history of its objects', async () => {
    expect(await stack.listAll('/v1/businesses/default/payments/A-1/history')).toMatchObject([
      { action: 'created', jobId: jobs.created.id, changes: { amount: { to: '1.00' } } },
      { action: 'updated', jobId: jobs.updated.id, changes: { amount: { from: '1.00', to: '100.00' } } },
    ]);
  });

  it.skipIf(isFirst)('has its profiles, webhooks and lines, and undoes its corrections', async () => {
    const business = 'south';
    const paidBy = async (payerId) => (await stack.totals({ business, payerId })).totals.EUR;
    const [merged, reassigned, repaired] = await stack.listAll('/v1/jobs', { businessId: business });
    expect((await stack.finish(repaired)).standing).toEqual({ imported: 3, leftOut: 1, open: 0 });
    expect(await stack.call('GET', '/v1/businesses/south/profiles/shop')).toMatchObject({ name: 'shop' });
    expect(await stack.listAll('/v1/businesses/north/webhooks')).toMatchObject([
      { url: 'https://example.com/events' },
    ]);
    expect([await paidBy('Di'), await paidBy('Ed')]).toEqual(['2.00', '9.00']);
    for (const job of [merged, reassigned]) await stack.followUp(job, 'undo');
    expect([await paidBy('Di'), await paidBy('Dee'), await paidBy('Ed')]).toEqual(['1.00', '2.00', '8.00']);
  });

  it('counts the peers that each job made', async () => {
    const imports = Object.values(jobs).filter(({ kind }) => kind === 'payments');
    const made = await Promise.all(imports.map(({ id }) => stack.list('payers', { jobId: id })));
    expect(imports.map(({ peersCreated }) => peersCreated.payers)).toEqual(made.map(({ length }) => length));
    const resources = await stack.list('resources');
    expect(Object.values(jobs).reduce((sum, job) => sum + job.peersCreated.resources, 0)).toBe(
      resources.length,
    );
  });

  it('still guards against a second import', async () => {
    const again = stack.submit('payments', 'create', 'Payer,Date,Amount\nAda,2026-03-16,£8\n');
    await expect(again).rejects.toMatchObject({ code: 'ALREADY_EXISTS', jobId: jobs.unread.id });
  });

  it('undoes its jobs', async () => {
    for (const job of [jobs.deleted, jobs.updated, jobs.aliased])
      expect((await stack.followUp(job, 'undo')).state).toBe('completed');
    expect(await stack.list('payments', { jobId: jobs.created.id })).toMatchObject([
      { amount: '1.00', version: 1 },
      { amount: '2.00', aliases: [] },
      { amount: '3.00', aliases: [], businessIds: ['default', 'north'] },
    ]);
  });

  it('feeds a mirror, and has a history that leads to each object as it is now', async () => {
    const base = '/v1/businesses/default';
    const books = {
      base,
      list: stack.list,
      call: (method, path, options) => stack.call(method, base + path, options),
    };
    const mirror = new Mirror(books);
    await mirror.expectToEqualStore();
    for (const [id, kind] of mirror.heardOf)
      await expectReplay(stack, books, kind, id, mirror.objects.get(id));
  });
});
