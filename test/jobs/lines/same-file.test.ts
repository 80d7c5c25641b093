import { describe, expect, it } from 'vitest';
import { prepareJob } from '../../../src/jobs/prepare/prepare-job.js';
import { NotYet } from '../../../src/jobs/queue/attempts.js';
import { loadJob } from '../../../src/db/jobs.js';
import { parseJobId } from '../../../src/domain/ids.js';
import { camtFile } from '../../formats/bank/build-files.js';
import { workbookParts, zipOf } from '../../formats/build-workbook.js';
import { refused, shareStack, verdicts } from '../../support/books.js';
import { deskWithPayer, fileOf, work } from './by-hand.js';

const stack = shareStack({ workers: false, settings: { PAYBATCH_CHUNK_SIZE: '2' } });

describe('the same bytes', () => {
  it('import each sheet of a workbook, once by whichever name', async () => {
    const desk = await deskWithPayer(stack);
    const sheet = (amount) => [
      ['Payer', 'Date', 'Amount'],
      ['P', '2026-03-14', amount],
    ];
    const workbook = await zipOf(workbookParts({ Jan: sheet('1'), Feb: sheet('2') }));
    const [jan, feb] = [
      await desk.pay(workbook, { sheet: 'Jan' }),
      await desk.pay(workbook, { sheet: 'Feb' }),
    ];
    await refused(desk.pay(workbook, { sheet: 'Feb' }), 'ALREADY_EXISTS', { jobId: feb.id });
    expect(verdicts(await desk.pay(workbook, { sheet: '1' }))).toEqual(['skipped']);
    await desk.undo(feb);
    expect([await desk.amounts(), await desk.standing(jan), await desk.standing(feb)]).toEqual([
      [1],
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });

  it('import another selection of rows, and keep open what an earlier one still wants', async () => {
    const desk = await deskWithPayer(stack);
    const rows = ['1,A', '-2,A', '3,B', '4,C'].map((row) => `P,2026-03-14,${row}\n`);
    const file = `Payer,Date,Amount,Branch\n${rows.join('')}`;
    const first = await desk.pay(file, { only: 'Branch=A' });
    await refused(desk.pay(file, { only: 'Branch=A' }), 'ALREADY_EXISTS');
    const second = await desk.pay(file, { only: 'Branch=B' });
    expect([await desk.amounts(), await desk.standing(second)]).toEqual([
      [1, 3],
      [2, 1, 1],
    ]);
    await desk.retry(second, { negatives: 'refund' });
    const third = await desk.pay(file, { skip: 'Branch=B', cancelAfter: 1 });
    await desk.retry(third);
    expect([await desk.amounts(), await desk.standing(first)]).toEqual([
      [-2, 1, 3, 4],
      [4, 0, 0],
    ]);
  });

  it('are accepted with an answer to what the open lines asked, and only so', async () => {
    const desk = await deskWithPayer(stack);
    const file = `${fileOf(1, -2)}New,2026-03-14,3\n`;
    const job = await desk.pay(file);
    await refused(desk.pay(file, { fileName: 'other' }), 'ALREADY_EXISTS');
    expect(verdicts(await desk.pay(file, { createMissing: true }))).toEqual([
      'skipped',
      'INVALID_ARGUMENT',
      'succeeded',
    ]);
    await refused(desk.pay(file, { createMissing: true }), 'ALREADY_EXISTS');
    await desk.pay(file, { negatives: 'skip' });
    await refused(desk.pay(file, { currency: 'GBP' }), 'ALREADY_EXISTS', {
      detail: expect.stringContaining('No line'),
    });
    await desk.pay(file, { negatives: 'refund' });
    expect(await desk.amounts()).toEqual([-2, 1, 3]);
    await desk.undo(job, { all: true });
    expect(await desk.amounts()).toEqual([]);
  });

  it('are taken again for the lines that an ignored column had left out', async () => {
    const desk = await deskWithPayer(stack);
    const file = 'Payer,Date,Amount,Status\nP,2026-03-14,1,Paid\nP,2026-03-14,2,Pending\n';
    await desk.pay(file);
    await desk.pay(file, { map: 'Status=ignore' });
    await refused(desk.pay(file, { map: 'Status=ignore' }), 'ALREADY_EXISTS');
    expect(await desk.amounts()).toEqual([1, 2]);
  });

  it('are known once their failed rows have been mended in place', async () => {
    const desk = await deskWithPayer(stack);
    const named = { fileName: 'march.csv' };
    const job = await desk.pay(fileOf('100.00', 'x20'), named);
    const mended = fileOf(100, 20);
    for (const fileName of ['march.csv', 'fixed.csv', undefined])
      expect((await desk.pay(mended, { fileName })).error.message).toContain(`undo ${job.id}`);
    // One equal payment in a file of another name and length may be chance.
    const unlike = await desk.pay(fileOf(100, 7, 8), { fileName: 'other.csv' });
    expect(unlike).toMatchObject({
      state: 'completed',
      warnings: [expect.stringContaining(`${job.id}, edited`)],
    });
    await desk.undo(unlike);
    expect((await desk.pay(fileOf(3), named)).warnings).toEqual([]);
    await desk.undo(job, { all: true });
    await desk.pay(mended, named);
    expect(await desk.amounts()).toEqual([3, 20, 100]);
  });

  it('wait for the job that is at work on them', async () => {
    const desk = await deskWithPayer(stack);
    const file = fileOf(1, -2, 3, -4);
    const first = await desk.submit('payments', 'create', file);
    await work(stack, first, 1);
    const second = await desk.submit('payments', 'create', file, { negatives: 'refund' });
    const waiting = await loadJob(stack.engine.database, parseJobId(second.id));
    await expect(prepareJob(stack.engine, waiting, new AbortController().signal)).rejects.toThrow(NotYet);
    for (const job of [first, second]) await work(stack, job);
    expect(await desk.amounts()).toEqual([-4, -2, 1, 3]);
  });

  it('are matched by line when the header is taken to be elsewhere', async () => {
    const desk = await deskWithPayer(stack);
    const file = `${fileOf(1)}${fileOf(2, -3)}`;
    const job = await desk.pay(file, { headerLine: 3 });
    await desk.pay(file, { headerLine: 1, negatives: 'refund' });
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([
      [-3, 1, 2],
      [3, 1, 0],
    ]);
  });

  it('are another copy with force, whose lines the first does not answer for', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(1, -2));
    const copy = await desk.pay(fileOf(1, -2), { force: true, negatives: 'refund' });
    await refused(desk.retry(job, { negatives: 'refund' }), 'ALREADY_EXISTS', { jobId: copy.id });
    expect((await desk.pay(fileOf(1, -2), { profile: 'none' })).error.code).toBe('ALREADY_EXISTS');
    await desk.undo(copy);
    await desk.retry(job, { negatives: 'refund' });
    expect(await desk.amounts()).toEqual([-2, 1]);
  });

  it('account for a zip whose statements share their line numbers', async () => {
    const desk = await deskWithPayer(stack);
    const statement = (amount, name) => camtFile([{ amount, name, reference: `R-${amount}` }]);
    const zip = await zipOf({ 'a.xml': statement('1.00', 'Ada'), 'b.xml': statement('2.00', 'Bo') });
    const job = await desk.pay(zip);
    expect([verdicts(job), job.responses[0].line]).toEqual([
      ['NOT_FOUND', 'NOT_FOUND'],
      job.responses[1].line,
    ]);
    await desk.pay((await desk.results(job, 'failed')).replace(',Bo,', ',P,'));
    expect(verdicts(await desk.pay(zip, { createMissing: true }))).toEqual(['succeeded', 'skipped']);
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([
      [1, 2],
      [2, 0, 0],
    ]);
  });
});

describe("paybatch's own export, imported as a create", () => {
  it.each(['csv', 'ndjson'])('doubles no payment that its ids name (%s)', async (format) => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(1, 2, 3));
    const exported = (await desk.call('GET', '/payments', { query: { format } })).replace(
      /([,"])2\.00/,
      '$12.50',
    );
    await desk.call('DELETE', `/payments/${job.responses[2].id}`);
    expect(verdicts(await desk.pay(exported))).toEqual(['skipped', 'ALREADY_EXISTS', 'succeeded']);
    expect(await desk.amounts()).toEqual([1, 2, 3]);
  });

  it('updates them with onExisting', async () => {
    const desk = await deskWithPayer(stack);
    await desk.pay(fileOf(1));
    const exported = await desk.call('GET', '/payments', { query: { format: 'csv' } });
    await desk.pay(exported.replace(',1.00', ',5.00'), { onExisting: 'update' });
    expect(await desk.amounts()).toEqual([5]);
  });
});
