import { describe, expect, it } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { parseJobId, parseObjectId } from '../../src/domain/ids.js';
import { eraseExpired } from '../../src/jobs/queue/recover-jobs.js';
import { openBooks, payment, refused, shareStack, verdicts, whileLocked } from '../support/books.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '2' } });
const createMissing = true;
const lines = ({ responses }) => responses.map(({ line }) => line);

/** No row has an externalId, so only the retry itself can keep one from being recorded twice. */
const file = `payerId,paymentDate,amount,currency
Known,2026-03-14,1.00,USD
Unknown,2026-03-14,20.00,USD
Known,2026-03-14,-300.00,USD
Known,2026-03-14,4000.00,USD
Unknown,2026-03-14,50000.00,USD
`;

async function partlyImported() {
  const books = await openBooks(stack);
  await books.add('payers', { externalId: 'Known' });
  return { books, job: await books.pay(file) };
}

/** Runs `work` while a job has applied its first chunk and its second waits for a locked payer. */
async function whileHalfDone(work) {
  const books = await openBooks(stack);
  await books.add('payers', { externalId: 'P' });
  const held = parseObjectId('payers', (await books.add('payers', { externalId: 'Held' })).id);
  const forms = ['P', 'P', 'Held', 'Held'].map((payerId) => payment(undefined, { payerId }));
  return whileLocked(stack, 'select from payers where id = $1 for update', [held], async () => {
    const job = await books.submit('payments', 'create', forms);
    await waitFor('the first chunk', async () => (await books.totals()).count === 2);
    return { books, job, result: await work(job) };
  });
}

describe('a running job', () => {
  it('pages and streams its results without a gap', async () => {
    const { job, result } = await whileHalfDone(async ({ id }) => ({
      page: await stack.call('GET', `/v1/jobs/${id}/results`),
      stream: stack.call('GET', `/v1/jobs/${id}/results`, { query: { format: 'ndjson' } }),
    }));
    const streamed = (await result.stream).trim().split('\n').map(JSON.parse);
    const rest = await stack.call('GET', `/v1/jobs/${job.id}/results`, {
      query: { cursor: result.page.nextCursor },
    });
    expect(streamed.map(({ index }) => index)).toEqual([0, 1, 2, 3]);
    expect([result.page.data, rest]).toEqual([
      streamed.slice(0, 2),
      { data: streamed.slice(2), nextCursor: null },
    ]);
  });

  it('can be cancelled, keeps what it applied, and leaves the rest to a retry', async () => {
    const { books, job, result } = await whileHalfDone(async ({ id }) => {
      for (const verb of ['retry', 'undo']) await refused(stack.followUp({ id }, verb), 'ILLEGAL_STATE');
      return stack.call('POST', `/v1/jobs/${id}/cancel`);
    });
    expect(result).toMatchObject({ state: 'cancelled', counts: { total: 4, succeeded: 2, pending: 2 } });
    const retry = await stack.followUp(job, 'retry');
    expect(retry.counts).toMatchObject({ total: 2, succeeded: 2 });
    expect((await stack.finish(job)).counts).toEqual(result.counts);
    expect((await books.totals()).count).toBe(4);
    expect((await stack.call('POST', `/v1/jobs/${job.id}/cancel`)).state).toBe('cancelled');
    await refused(stack.call('POST', `/v1/jobs/${retry.id}/cancel`), 'ILLEGAL_STATE');
  });
});

describe('retry', () => {
  it('continues the newest job of its line, with the original lines and changed options', async () => {
    const { books, job } = await partlyImported();
    const rehearsal = await stack.followUp(job, 'retry', { createMissing, dryRun: true });
    const first = await stack.followUp(job, 'retry', { createMissing });
    const second = await stack.followUp(job, 'retry', { negatives: 'refund' });
    expect([lines(rehearsal), lines(first), lines(second)]).toEqual([[3, 4, 6], [3, 4, 6], [4]]);
    expect(second).toMatchObject({ state: 'completed', retryOf: first.id, options: { createMissing } });
    expect((await stack.finish(job)).retriedBy).toEqual([rehearsal.id, first.id]);
    for (const each of [job, first, second]) await refused(stack.followUp(each, 'retry'), 'ILLEGAL_STATE');
    expect(await books.totals()).toEqual({ count: 5, totals: { USD: '53721.00' } });
  });

  it('applies no form twice when asked for many times at once', async () => {
    const { books, job } = await partlyImported();
    await Promise.allSettled(
      Array.from({ length: 6 }, () => stack.followUp(job, 'retry', { createMissing })),
    );
    expect(await books.totals()).toEqual({ count: 4, totals: { USD: '54021.00' } });
  });

  it('reads again a file that could not be read', async () => {
    const books = await openBooks(stack, { currency: 'EUR' });
    const job = await books.pay('Who,paymentDate,amount\nP,03/04/2026,5\n', { createMissing });
    await eraseExpired(stack.engine);
    const mapped = await stack.followUp(job, 'retry', { map: 'Who=payerId' });
    expect([job.counts.total, mapped.error.message]).toEqual([null, expect.stringContaining('dateOrder')]);
    await stack.followUp(job, 'retry', { dateOrder: 'dmy' });
    expect(await books.list('payments')).toMatchObject([{ paymentDate: '2026-04-03' }]);
  });

  it('cannot cut a file that was read in another way', async () => {
    await refused(
      stack.followUp((await partlyImported()).job, 'retry', { delimiter: ';' }),
      'INVALID_ARGUMENT',
    );
  });

  it('is refused once an undo has begun, even one that left something', async () => {
    const { books, job } = await partlyImported();
    await books.patch('payments', job.responses[0].id, { reference: 'Changed' });
    await stack.followUp(job, 'undo');
    await refused(stack.followUp(job, 'retry', { createMissing }), 'ILLEGAL_STATE');
  });
});

it('needs for a retry or an undo the permissions for what it will do, and records the key', async () => {
  const { books, job } = await partlyImported();
  const [creator, deleter] = [await books.newKey('create'), await books.newKey('delete')];
  await refused(stack.followUp(job, 'retry', { key: deleter.key }), 'PERMISSION_DENIED');
  await refused(
    stack.followUp(job, 'retry', { key: creator.key, onExisting: 'update' }),
    'PERMISSION_DENIED',
  );
  await refused(stack.followUp(job, 'undo', { key: creator.key }), 'PERMISSION_DENIED');
  await refused(stack.finish(job, creator.key), 'PERMISSION_DENIED');

  const retry = await stack.followUp(job, 'retry', { key: creator.key, createMissing });
  const undo = await stack.followUp(retry, 'undo', { key: deleter.key });
  expect([retry.submittedBy, undo.submittedBy, undo.undoOf]).toEqual([creator.id, deleter.id, retry.id]);
  expect((await stack.finish(retry)).undoneBy).toEqual([undo.id]);
  expect(await stack.listAll('/v1/jobs', {}, creator.key)).toMatchObject([{ id: retry.id }]);
});

it('erases input and undo data after retention, and keeps the responses', async () => {
  const [{ job }, recent] = [await partlyImported(), await partlyImported()];
  const age = (days, { id }) =>
    stack.sql(`update jobs set finished_at = now() - make_interval(days => $1) where id = $2`, [
      days,
      parseJobId(id),
    ]);
  await Promise.all([age(31, job), age(29, recent.job)]);
  await eraseExpired(stack.engine);
  const erased = await waitFor('the erasure', () =>
    stack.finish(job).then((now) => now.erasedAt !== null && now),
  );

  expect(erased.responses).toEqual(job.responses);
  const kept = 'select from chunks where job_id = $1 and num_nonnulls(forms, undo) > 0';
  expect(await stack.sql(kept, [parseJobId(job.id)])).toEqual([]);
  for (const verb of ['retry', 'undo'])
    await refused(stack.followUp(job, verb), 'ILLEGAL_STATE', {
      detail: expect.stringContaining('RETENTION'),
    });
  expect(await stack.call('GET', `/v1/jobs/${job.id}/results?format=csv`)).toContain(job.responses[0].id);
  expect((await stack.followUp(recent.job, 'undo')).state).toBe('completed');
});

describe('results', () => {
  it('come by status, a page at a time', async () => {
    const { job } = await partlyImported();
    const failed = await stack.listAll(`/v1/jobs/${job.id}/results`, { status: 'failed', limit: 1 });
    expect(failed).toEqual([1, 2, 4].map((index) => job.responses[index]));
    await refused(stack.call('GET', `/v1/jobs/${job.id}/results?cursor=nonsense`), 'INVALID_ARGUMENT');
  });

  it('give the failed rows as a file to correct and submit as it is', async () => {
    const { books, job } = await partlyImported();
    const csv = await stack.call('GET', `/v1/jobs/${job.id}/results?status=failed&format=csv`);
    const again = await books.pay(csv.replaceAll('Unknown', 'Known').replace('-300', '300'));
    expect([verdicts(again), again.warnings]).toEqual([Array(3).fill('succeeded'), []]);
    expect(await books.totals()).toEqual({ count: 5, totals: { USD: '54321.00' } });
  });

  it('mask card numbers in the rows unless they are to be revealed', async () => {
    const books = await openBooks(stack);
    const job = await books.run('payers', 'create', 'resourceId,creditCardNumber\nR,4242424242424242\n');
    const csv = (query, key) => stack.call('GET', `/v1/jobs/${job.id}/results?format=csv&${query}`, { key });
    expect(await csv('')).toContain('R,****4242');
    expect(await csv('reveal=true')).toContain('4242424242424242');
    await refused(csv('reveal=true', (await books.newKey('lookup')).key), 'PERMISSION_DENIED');
  });
});
