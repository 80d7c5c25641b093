import { expect, it, vi } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { Turnstile } from '../../src/db/connections/turnstile.js';
import { parseJobId, parseObjectId } from '../../src/domain/ids.js';
import { applyChunk } from '../../src/jobs/apply/apply-chunk.js';
import { JobMemory } from '../../src/jobs/apply/job-memory.js';
import { openBooks, payment, refused, shareStack, verdicts, whileLocked } from '../support/books.js';
import { deskWithPayer, fileOf, work } from './lines/by-hand.js';

const stack = shareStack({
  workers: false,
  settings: { PAYBATCH_CHUNK_SIZE: '2', PAYBATCH_CONCURRENCY: '1' },
});

async function whilePayerIsLocked(desk, during) {
  const id = parseObjectId('payers', (await desk.get('payers', 'P')).id);
  return whileLocked(stack, 'select from payers where id = $1 for update', [id], during);
}

it('gives up the slot of a chunk that meets a lock, and keeps its later chunks out of the database', async () => {
  const desk = await deskWithPayer(stack);
  const job = await desk.submit('payments', 'create', fileOf(1, 2, 3, 4, 5));
  await work(stack, job, 0);
  const apply = (no) => applyChunk(stack.engine, parseJobId(job.id), no, new JobMemory());
  await whilePayerIsLocked(desk, async () => {
    const transactions = vi.spyOn(stack.engine.database, 'transaction');
    const pauses = [await apply(0), await apply(1), await apply(2), await apply(0)].map(
      ({ againInMillis }) => againInMillis,
    );
    expect([transactions.mock.calls.length, pauses[3]]).toEqual([2, 2 * pauses[0]]);
    transactions.mockRestore();
  });
  await work(stack, job);
  expect(await desk.amounts()).toEqual([1, 2, 3, 4, 5]);
});

it("runs another business's job while jobs of every sort wait for a lock, and tells a caller why it cannot", async () => {
  const [desk, other] = [await deskWithPayer(stack), await deskWithPayer(stack)];
  const admin = await (await stack.connect()).getPaymentBatchAdminSession(desk.id);
  const workers = stack.startWorkers();
  const blocked = await whilePayerIsLocked(desk, async () => {
    const call = refused(admin.createPayment(payment('Now')), 'OPERATION_FAILED', {
      message: 'A running job holds what this request needs. Try again shortly.',
    });
    const jobs = [await desk.submit('payments', 'create', fileOf(...Array(40).fill(1)))];
    for (const amount of [2, 3, 4])
      jobs.push(await desk.submit('payments', 'create', fileOf(amount), { atomic: true }));
    await waitFor('the jobs to be read', async () =>
      (await Promise.all(jobs.map(desk.show))).every(({ standing }) => standing),
    );
    const free = await stack.finish(await other.submit('payments', 'create', fileOf(...Array(40).fill(1))));
    expect(free.state).toBe('completed');
    await call;
    return jobs;
  });
  for (const job of blocked) expect((await stack.finish(job)).state).toBe('completed');
  await workers.stop();
});

/** Runs `meanwhile` when a dry run has done all its work, and has yet to take it back. */
function beforeRollback(meanwhile) {
  const { database } = stack.engine;
  const begin = database.transaction.bind(database);
  return vi.spyOn(database, 'transaction').mockImplementation((work, ...rest) =>
    begin(
      (trx) => {
        const run = async (text, values) => {
          if (text === 'rollback to savepoint whole') await meanwhile();
          return trx.run(text, values);
        };
        return work({ ...trx, run });
      },
      ...rest,
    ),
  );
}

it.each([
  ['payments', { payerId: 'P', paymentDate: '2026-03-14', amount: '1', currency: 'USD' }],
  ['payers', { resourceId: 'P', bankAccountNumber: '12345678' }],
])('lets others take the keys, names and peers of a dry run that creates %s', async (kind, fields) => {
  const desk = await deskWithPayer(stack);
  const forms = [...'ABCADDEF'].map((externalId) => ({ externalId, ...fields }));
  const job = await desk.submit(kind, 'create', forms, { dryRun: true });
  let held;
  const spy = beforeRollback(async () => {
    const { id } = await desk.add(kind, forms[0]);
    await desk.call('PUT', `/${kind}/${id}/aliases/F`);
    held = await stack.sql(
      `select from pg_locks where relation = any('{payments,payers,customers,resources}'::regclass[]) and mode <> 'AccessShareLock'
         and database = (select oid from pg_database where datname = current_database()) and mode <> 'ShareUpdateExclusiveLock'`,
    );
  });
  const workers = stack.startWorkers();
  const dry = await stack.finish(job).finally(() => spy.mockRestore());
  await workers.stop();
  expect([held, dry.counts]).toMatchObject([[], { succeeded: 6, skipped: 2, failed: 0 }]);
});

it('lets others make and alias peers beside a dry run that makes and matches some', async () => {
  const desk = await deskWithPayer(stack);
  const options = { dryRun: true, createMissing: true, matchNames: true };
  const job = await desk.submit('payments', 'create', [payment('1', { payerId: 'New' })], options);
  const spy = beforeRollback(async () => {
    await desk.add('payers', { externalId: 'Other' });
    await desk.call('PUT', '/resources/Other/aliases/Another');
  });
  const workers = stack.startWorkers();
  const dry = await stack.finish(job).finally(() => spy.mockRestore());
  await workers.stop();
  expect([dry.error, dry.state]).toEqual([null, 'completed']);
});

it('accepts and answers 200 small jobs that are submitted at once', { timeout: 120_000 }, async () => {
  const books = await openBooks(stack);
  await books.add('payers', { externalId: 'P' });
  const billing = await stack.connect();
  await billing.startWorkers();
  const admin = await billing.getPaymentBatchAdminSession(books.id);
  const run = async (_, n) => verdicts(await (await admin.createPayments([payment(`N${n}`)])).toArray());
  expect((await Promise.all(Array.from({ length: 200 }, run))).flat()).toEqual(Array(200).fill('succeeded'));
});

it('lets a caller wait for a connection while the line moves, and no longer', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'Date'] });
  try {
    const turnstile = new Turnstile(1, 5000);
    const entries = Promise.allSettled(Array.from({ length: 5 }, () => turnstile.enter()));
    for (const wasServed of [true, true, false]) {
      vi.advanceTimersByTime(4000);
      turnstile.leave(wasServed);
    }
    vi.advanceTimersByTime(1000);
    expect((await entries).map(({ status }) => status)).toEqual([...Array(4).fill('fulfilled'), 'rejected']);
  } finally {
    vi.useRealTimers();
  }
});
