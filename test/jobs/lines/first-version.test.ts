import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Database } from '../../../src/db/database.js';
import { refused, verdicts } from '../../support/books.js';
import { freshEnvironment, startStack } from '../../support/stack.js';
import { fileOf } from './by-hand.js';

// Version 0.1.0 made this database and wrote this failed.csv. Each business is one story, most of them about the file
// 100, -20, 50, and is named for it.

const stored = (name) => readFileSync(new URL(`first-version/${name}`, import.meta.url), 'utf8');
const file = fileOf(100, -20, 50);
let stack;
beforeAll(async () => {
  const { DATABASE_URL } = await freshEnvironment();
  const database = new Database(DATABASE_URL, 1);
  await database.run(stored('database.sql')).finally(() => database.close());
  stack = await startStack({ settings: { DATABASE_URL, PAYBATCH_RETENTION_DAYS: '99999' } });
});
afterAll(() => stack.close());

/** Oldest first, once all have ended. */
async function jobsOf(businessId) {
  for (const job of await stack.listAll('/v1/jobs', { businessId })) await stack.finish(job);
  return (await stack.listAll('/v1/jobs', { businessId })).reverse();
}

const pay = (business, body, options) => stack.run('payments', 'create', body, { business, ...options });
const totalIn = async (business) => (await stack.totals({ business })).totals;

it.each([
  ['retried', 'rehearsed, then retried twice', [4, 0, 1]],
  ['first-undone', 'retried, then undone without the retry', [1, 0, 2]],
  ['retry-undone', 'retried, and the retry undone', [2, 0, 1]],
  ['revived', 'deleted, undone, and the delete undone', [3, 0, 0]],
  ['again', 'deleted, undone, and imported again without refunds', [2, 1, 0]],
  ['atomic', 'unreadable, then retried as an atomic job that failed', [0, 0, 3]],
  ['undoing', 'with an undo still queued', [0, 0, 3]],
  ['retrying', 'with a retry still queued', [3, 0, 0]],
])('gives a true standing to every job of %s: %s', async (business, _story, [imported, leftOut, open]) => {
  const jobs = await jobsOf(business);
  const deletes = jobs.filter(({ operation }) => operation === 'delete').map(({ id }) => id);
  const own = jobs.filter(({ id, undoOf }) => !deletes.includes(undoOf ?? id));
  expect(own.map(({ standing }) => standing)).toEqual(own.map(() => ({ imported, leftOut, open })));
  expect((await stack.totals({ business })).count).toBe(imported);
});

it('finishes the files that it left out of reach', async () => {
  expect(verdicts(await pay('first-undone', file))).toEqual(['succeeded', 'skipped', 'succeeded']);
  await stack.followUp((await jobsOf('retry-undone'))[0], 'retry', { negatives: 'refund' });
  for (const business of ['first-undone', 'retry-undone'])
    expect(await totalIn(business)).toEqual({ EUR: '130.00' });

  const [, second] = await jobsOf('overlap');
  expect(second.standing).toEqual({ imported: 1, leftOut: 1, open: 1 });
  expect((await stack.followUp(second, 'retry')).responses).toMatchObject([
    { externalId: 'B', status: 'succeeded' },
  ]);
});

it('guards the lines that it would have doubled', async () => {
  await refused(pay('revived', file, { negatives: 'refund' }), 'ALREADY_EXISTS');
  const deletion = (await jobsOf('again')).find(({ operation }) => operation === 'delete');
  await stack.followUp(deletion, 'undo');
  expect(await totalIn('again')).toEqual({ EUR: '130.00' });
});

it('knows a failed.csv of that version by its failures, and imports it elsewhere as a file of its own', async () => {
  const [, job] = await jobsOf('corrected');
  const correction = await pay('corrected', stored('failed.csv'), { negatives: 'refund' });
  expect(correction).toMatchObject({
    correctionOf: job.id,
    totals: { GBP: '-20.00' },
    standing: { open: 0 },
  });
  const elsewhere = await pay('default', stored('failed.csv'), {
    negatives: 'refund',
    currency: 'USD',
    createMissing: true,
  });
  expect(elsewhere).toMatchObject({ correctionOf: null, totals: { USD: '-20.00' } });
});
