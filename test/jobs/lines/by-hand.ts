import { listPendingChunks } from '../../../src/db/chunks.js';
import { loadJob } from '../../../src/db/jobs.js';
import { parseJobId } from '../../../src/domain/ids.js';
import { hasEnded } from '../../../src/domain/jobs.js';
import { applyChunk } from '../../../src/jobs/apply/apply-chunk.js';
import { applyWhole } from '../../../src/jobs/apply/apply-whole.js';
import { JobMemory } from '../../../src/jobs/apply/job-memory.js';
import { failJob } from '../../../src/jobs/job-end.js';
import { prepareJob } from '../../../src/jobs/prepare/prepare-job.js';
import { eraseExpired, runsWhole } from '../../../src/jobs/queue/recover-jobs.js';
import { openBooks } from '../../support/books.js';

// The workers' part, done step by step on a stack that has none, so that a test can stop between any two chunks.

const never = new AbortController().signal;

/** Reads the job's input if it has not been read, and applies at most `chunks` more of its chunks. */
export async function work({ engine }, { id: jobId }, chunks = Infinity, memory = new JobMemory()) {
  const id = parseJobId(jobId);
  await prepareJob(engine, await loadJob(engine.database, id), never).catch((error) =>
    failJob(engine, id, error),
  );
  const job = await loadJob(engine.database, id);
  if (hasEnded(job.state) || chunks === 0) return;
  if (runsWhole(job)) return applyWhole(engine, job, never);
  for (const no of (await listPendingChunks(engine.database, id, null)).slice(0, chunks))
    await applyChunk(engine, id, no, memory);
}

/** A business whose jobs are run by hand. With `cancelAfter`, a job is cancelled after that many chunks. */
export async function openDesk(stack, fields) {
  const books = await openBooks(stack, fields);
  const show = ({ id }) => stack.call('GET', `/v1/jobs/${id}`);
  const see = async (submission, cancelAfter) => {
    const job = await submission;
    await work(stack, job, cancelAfter);
    if (cancelAfter !== undefined) await stack.request('POST', `/v1/jobs/${job.id}/cancel`);
    return stack.finish(job);
  };
  const ask = (verb, { id }, query) => stack.call('POST', `/v1/jobs/${id}/${verb}`, { query });
  const run = (kind, operation, body, { cancelAfter, ...options } = {}) =>
    see(books.submit(kind, operation, body, options), cancelAfter);
  return {
    ...books,
    show,
    ask,
    run,
    pay: (body, options) => run('payments', 'create', body, options),
    retry: (job, { cancelAfter, ...query } = {}) => see(ask('retry', job, query), cancelAfter),
    undo: (job, { cancelAfter, ...query } = {}) => see(ask('undo', job, query), cancelAfter),
    results: ({ id }, status) =>
      stack.call('GET', `/v1/jobs/${id}/results`, { query: { format: 'csv', status } }),
    amounts: async () =>
      (await books.list('payments')).map(({ amount }) => Number(amount)).sort((a, b) => a - b),
    standing: async (job) => Object.values((await show(job)).standing),
    /** Lets the retention of these jobs run out. */
    async erase(...jobs) {
      const ids = jobs.map(({ id }) => parseJobId(id));
      await stack.sql(`update jobs set finished_at = now() - interval '31 days' where id = any($1)`, [ids]);
      await eraseExpired(stack.engine);
    },
  };
}

/** Payments of the payer P with no externalId, so that only the account of their lines keeps them from doubling. */
export const fileOf = (...amounts) =>
  `Payer,Date,Amount\n${amounts.map((amount) => `P,2026-03-14,${amount}\n`).join('')}`;

/** A business in euros that has the payer P. */
export async function deskWithPayer(stack) {
  const desk = await openDesk(stack, { currency: 'EUR' });
  await desk.add('payers', { externalId: 'P' });
  return desk;
}
