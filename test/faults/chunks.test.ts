import { describe, expect, it } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { parseJobId } from '../../src/domain/ids.js';
import { applyChunk } from '../../src/jobs/apply/apply-chunk.js';
import { JobMemory } from '../../src/jobs/apply/job-memory.js';
import { submitPayments, totalsOf } from '../support/payment-files.js';
import { closedAfterTest } from '../support/processes.js';
import { backends, startStack } from '../support/stack.js';
import { beforePayments, holdPayments } from '../support/triggers.js';

const start = async (backend, size) =>
  closedAfterTest(await startStack({ backend, settings: { PAYBATCH_CHUNK_SIZE: size } }));

describe.each(backends)('a chunk that can never succeed, on the %s queue', (backend) => {
  it('fails its job with a permanent error, and a retry finishes it', async () => {
    const stack = await start(backend, '5');
    const mend = await beforePayments(stack, "raise 'no space left on device' using errcode = 'disk_full';");
    const job = await stack.finish(await submitPayments(stack, 12));

    expect(job).toMatchObject({
      state: 'failed',
      counts: { succeeded: 0, pending: 12 },
      error: { code: 'OPERATION_FAILED', message: expect.stringContaining('no space left on device') },
    });
    await mend();
    expect(await stack.followUp(job, 'retry')).toMatchObject({ state: 'completed' });
    expect(await stack.totals()).toEqual(totalsOf(12));
  });

  it('fails its job when its connection dies each time', async () => {
    const stack = await start(backend, '50');
    await beforePayments(stack, 'perform pg_terminate_backend(pg_backend_pid()), pg_sleep(10);');
    const job = await submitPayments(stack, 12);
    // Once it has been tried again, skip most of the back-off.
    const skip = 'update chunks set attempts = 14 where attempts > 1 returning no';
    await waitFor('a second attempt', async () => (await stack.sql(skip)).length > 0);

    expect(await stack.finish(job)).toMatchObject({
      state: 'failed',
      counts: { pending: 12 },
      error: {
        message: expect.stringMatching(
          /^Chunk 1 was tried 15 times.*Postgres (error 57P01|cannot be reached)/,
        ),
      },
    });
  });
});

it('applies a chunk once, however often it is delivered', async () => {
  const stack = await start('postgres', '5');
  const hold = await holdPayments(stack);
  const job = await submitPayments(stack, 40);
  await hold.reached();
  const deliver = () =>
    Promise.all(
      Array.from({ length: 16 }, (_, n) =>
        applyChunk(stack.engine, parseJobId(job.id), n % 8, new JobMemory()),
      ),
    );
  await hold.release();
  await deliver();
  await stack.finish(job);
  await deliver();

  const { responses } = await stack.finish(job);
  expect(responses.map(({ status }) => status)).toEqual(Array(40).fill('succeeded'));
  expect(await stack.totals()).toEqual(totalsOf(40));
});
