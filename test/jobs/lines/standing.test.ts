import { describe, expect, it } from 'vitest';
import { parseJobId } from '../../../src/domain/ids.js';
import { applyChunk } from '../../../src/jobs/apply/apply-chunk.js';
import { JobMemory } from '../../../src/jobs/apply/job-memory.js';
import { holdPayments } from '../../support/triggers.js';
import { payment, refused, shareStack, verdicts } from '../../support/books.js';
import { deskWithPayer, fileOf, work } from './by-hand.js';

const stack = shareStack({ workers: false, settings: { PAYBATCH_CHUNK_SIZE: '2' } });
const refund = { negatives: 'refund' };
const file = fileOf(100, -20, 50);

async function withRetry() {
  const desk = await deskWithPayer(stack);
  const job = await desk.pay(file);
  return { desk, job, retry: await desk.retry(job, refund) };
}

describe('the standing of a file', () => {
  it('follows its job from before it is read', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.submit('payments', 'create', `${fileOf(1, 'x', -3, 4)}Total,,\n`, {
      negatives: 'skip',
    });
    expect(job.standing).toBeNull();
    await work(stack, job, 1);
    expect(await desk.standing(job)).toEqual([1, 0, 4]);
    await work(stack, job);
    expect((await desk.show(job)).standing).toEqual({ imported: 2, leftOut: 2, open: 1 });
  });

  it('is the same on each of its jobs, and no rehearsal or failed atomic job moves it', async () => {
    const desk = await deskWithPayer(stack);
    const jobs = [await desk.pay(file, { dryRun: true }), await desk.pay(file, { atomic: true })];
    expect(await desk.standing(jobs[0])).toEqual([0, 0, 3]);
    jobs.push(await desk.retry(jobs[1], { atomic: false }));
    jobs.push(
      await desk.retry(jobs[1], { ...refund, dryRun: true }),
      await desk.undo(jobs[2], { dryRun: true }),
    );
    for (const job of jobs) expect(await desk.standing(job)).toEqual([2, 0, 1]);
  });

  it('reaches a job that could not read the file, once a retry has', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(file, { headerLine: 9 });
    await desk.retry(job, { headerLine: 1 });
    expect([job.standing, await desk.standing(job)]).toEqual([null, [2, 0, 1]]);
    await desk.undo(job, { all: true });
    expect(await desk.amounts()).toEqual([]);
  });

  it('spans the blocks in which it is stored', async () => {
    const desk = await deskWithPayer(stack);
    stack.engine.settings.chunkSize = 3000;
    const job = await desk.pay(fileOf(...Array.from({ length: 8200 }, (_, n) => (n % 4096 === 0 ? -1 : 1))));
    stack.engine.settings.chunkSize = 2;
    expect(await desk.standing(job)).toEqual([8197, 0, 3]);
    expect((await desk.retry(job, refund)).responses.map(({ line }) => line)).toEqual([2, 4098, 8194]);
    expect(await desk.standing(job)).toEqual([8200, 0, 0]);
  });
});

describe('an undo', () => {
  it('names the retry that it leaves, and the file can then be imported around it', async () => {
    const { desk, job, retry } = await withRetry();
    const undo = await desk.undo(job);
    expect(undo.warnings).toEqual([
      expect.stringMatching(`${retry.id}.* 1 line .*undo ${job.id} with the option all`),
    ]);
    expect([await desk.amounts(), await desk.standing(undo)]).toEqual([[-20], [1, 0, 2]]);
    await refused(desk.retry(retry), 'ILLEGAL_STATE', {
      detail: expect.stringContaining('Submit the file again'),
    });
    expect(verdicts(await desk.pay(file))).toEqual(['succeeded', 'skipped', 'succeeded']);
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([
      [-20, 50, 100],
      [3, 0, 0],
    ]);
  });

  it('of a retry opens its lines again, and drops its options', async () => {
    const { desk, job, retry } = await withRetry();
    await desk.undo(retry);
    expect(await desk.show(retry)).toMatchObject({ standing: { open: 1 }, retryFrom: job.id });
    await refused(desk.pay(file), 'ALREADY_EXISTS', {
      jobId: job.id,
      detail: expect.stringContaining('1 line of it is open'),
    });
    expect(verdicts(await desk.retry(job))).toEqual(['INVALID_ARGUMENT']);
    await desk.retry(retry, refund);
    expect(await desk.amounts()).toEqual([-20, 50, 100]);
  });

  it.each([false, true])(
    'takes retries, corrections and their peers with all (after a plain one: %s)',
    async (isSecond) => {
      const desk = await deskWithPayer(stack);
      const before = await desk.snapshot();
      const job = await desk.pay(fileOf(1, -2, 'x').replaceAll('\nP', '\nNew'), { createMissing: true });
      const retry = await desk.retry(job, refund);
      const correction = await desk.pay((await desk.results(retry, 'failed')).replace(',x,', ',3,'));
      if (isSecond) await desk.undo(job);
      const undo = await desk.undo(job, { all: true });
      expect(undo).toMatchObject({ state: 'completed', warnings: [], standing: { imported: 0, open: 3 } });
      expect((await desk.show(correction)).undoneBy).toEqual([undo.id]);
      expect(isSecond ? await desk.amounts() : await desk.snapshot()).toEqual(isSecond ? [] : before);
      await refused(desk.undo(job, { all: true }), 'ALREADY_EXISTS', { jobId: undo.id });
    },
  );

  it('with all needs the permissions for what the retries did', async () => {
    const desk = await deskWithPayer(stack);
    await desk.add('payments', payment('A'));
    const job = await desk.pay([payment('A', { amount: '11' }), payment('B')]);
    await desk.retry(job, { onExisting: 'update' });
    const { key } = await desk.newKey('delete');
    await refused(stack.call('POST', `/v1/jobs/${job.id}/undo?all=true`, { key }), 'PERMISSION_DENIED');
    await desk.undo(job, { all: true });
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([[10], [0, 0, 2]]);
  });

  it('opens every line of an object that several rows wrote, and none of one that it leaves', async () => {
    const desk = await deskWithPayer(stack);
    const forms = ['A', 'B', 'A', 'B'].map((name, n) => payment(name, { amount: String(n + 1) }));
    const job = await desk.pay(forms, { onExisting: 'update' });
    await desk.patch('payments', 'B', { reference: 'Changed' });
    await desk.undo(job);
    expect(await desk.standing(job)).toEqual([2, 0, 2]);
    await desk.pay(forms, { onExisting: 'update' });
    expect(await desk.amounts()).toEqual([3, 4]);
  });

  it('opens the lines that another file left out for its payments', async () => {
    const desk = await deskWithPayer(stack);
    const first = await desk.pay([payment('A'), payment('B')]);
    const second = await desk.pay([payment('B'), payment('C')]);
    expect(await desk.standing(second)).toEqual([1, 1, 0]);
    await desk.undo(first);
    expect(await desk.standing(second)).toEqual([1, 0, 1]);
    await desk.retry(second);
    expect(await desk.names('payments')).toEqual(['C', 'B']);
  });
});

describe('payments that were deleted, and whose import was then undone', () => {
  async function deletedAndUndone() {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(file, refund);
    const deletion = await desk.run('payments', 'delete-matching', { payerId: 'P' });
    await refused(desk.pay(file, refund), 'ALREADY_EXISTS');
    await desk.undo(job);
    return { desk, job, deletion };
  }

  it('put the guard up again when they come back, and can be undone again', async () => {
    const { desk, job, deletion } = await deletedAndUndone();
    await desk.undo(deletion);
    expect(await desk.standing(job)).toEqual([3, 0, 0]);
    await refused(desk.pay(file, refund), 'ALREADY_EXISTS', { jobId: job.id });
    await desk.undo(job, { all: true });
    await desk.pay(file, refund);
    expect(await desk.amounts()).toEqual([-20, 50, 100]);
  });

  it.each([{}, { force: true }])(
    'do not come back beside a new import (%o) until that is undone',
    async (options) => {
      const { desk, deletion } = await deletedAndUndone();
      const again = await desk.pay(file, options);
      const undo = await desk.undo(deletion);
      expect(verdicts(undo)).toEqual(['ALREADY_EXISTS', 'succeeded', 'ALREADY_EXISTS']);
      expect(undo.responses[0].error.message).toContain(`undo ${again.id}, then retry`);
      await desk.undo(again);
      await desk.retry(undo);
      expect(await desk.amounts()).toEqual([-20, 50, 100]);
    },
  );

  it('are not doubled when they come back in the middle of a chunk that imports their lines', async () => {
    const { desk, deletion } = await deletedAndUndone();
    const [again, undo] = [
      await desk.submit('payments', 'create', file, refund),
      await desk.ask('undo', deletion),
    ];
    for (const job of [again, undo]) await work(stack, job, 0);
    const hold = await holdPayments(stack);
    const racing = applyChunk(stack.engine, parseJobId(again.id), 0, new JobMemory());
    await hold.reached();
    const returning = work(stack, undo);
    await hold.release();
    await Promise.all([racing, returning]);
    await work(stack, again);
    expect([await desk.amounts(), await desk.standing(again)]).toEqual([
      [-20, 50, 100],
      [3, 0, 0],
    ]);
  });
});

describe('after retention', () => {
  it('the file itself reaches the open lines, as the refused retry says', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(1, 2, 3, 4), { cancelAfter: 1 });
    await desk.erase(job);
    await refused(desk.retry(job), 'ILLEGAL_STATE', {
      detail: expect.stringContaining('Submit the file again'),
    });
    expect((await desk.show(job)).retryFrom).toBeNull();
    await desk.pay(fileOf(1, 2, 3, 4));
    expect(await desk.amounts()).toEqual([1, 2, 3, 4]);
    await refused(desk.pay(fileOf(1, 2, 3, 4)), 'ALREADY_EXISTS', {
      detail: expect.not.stringMatching(/undo|retry/),
    });
  });

  it('a file that was fetched in time is still a correction', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(file);
    const failed = await desk.results(job, 'failed');
    await desk.erase(job);
    expect((await desk.pay(failed, refund)).standing).toEqual({ imported: 3, leftOut: 0, open: 0 });
  });
});
