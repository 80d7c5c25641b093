import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { workbookOf } from '../../formats/build-workbook.js';
import { payment, refused, shareStack, verdicts } from '../../support/books.js';
import { deskWithPayer, fileOf, openDesk, work } from './by-hand.js';

const stack = shareStack({ workers: false, settings: { PAYBATCH_CHUNK_SIZE: '2' } });

/** A job with the failed lines 3, 4 and 5, and its results as a header and rows. */
async function failedThrice() {
  const desk = await deskWithPayer(stack);
  const job = await desk.pay(fileOf(1, 'x2', 'x3', 'x4'));
  const failed = await desk.results(job, 'failed');
  const [header, ...rows] = failed.replace('\ufeff', '').trim().split('\r\n');
  const mended = rows.map((row) => row.replace(',x', ','));
  return { desk, job, failed, rows, mended, csv: (...lines) => [header, ...lines.flat(), ''].join('\n') };
}

const withoutJob = (results) => results.replaceAll(/,(paybatch_job|job_\w+)\r/g, '\r');
const added = (amount) => `P,2026-03-15,${amount},,,,,,,`;

describe('a corrected file', () => {
  it('closes the lines that it mends, so that a retry has nothing left', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(100, -20, 50));
    const failed = await desk.results(job, 'failed');
    expect(failed).toMatch(new RegExp(`,paybatch_message,paybatch_job\r\n.*,${job.id}\r\n$`));
    const correction = await desk.pay(failed, { negatives: 'refund' });
    expect(correction).toMatchObject({ correctionOf: job.id, standing: { imported: 3, open: 0 } });
    await refused(desk.retry(job, { negatives: 'refund' }), 'ILLEGAL_STATE');
    expect((await desk.totals()).totals).toEqual({ EUR: '130.00' });
  });

  it("takes its job's options, but not those about the first file's bytes or totals", async () => {
    const desk = await openDesk(stack, { currency: 'EUR' });
    const options = { currency: 'GBP', createMissing: true, map: 'Wer=payerId' };
    const once = { delimiter: ';', headerLine: 2, expectCount: 2, force: true };
    const job = await desk.pay('March\nWer;Date;Amount\nA;2026-03-14;1\nB;never;2\n', {
      ...options,
      ...once,
    });
    const correction = await desk.pay((await desk.results(job, 'failed')).replace('never', '2026-03-15'));
    expect(correction.options).toEqual({ ...options, map: [options.map] });
    expect((await desk.totals()).totals).toEqual({ GBP: '3.00' });
  });

  it('inherits no option that its key has no permission for', async () => {
    const desk = await deskWithPayer(stack);
    const failed = await desk.results(
      await desk.pay([payment('A', { amount: 'x' })], { onExisting: 'update' }),
    );
    const { key } = await desk.newKey('create');
    expect((await desk.pay(failed, { key })).error.code).toBe('PERMISSION_DENIED');
  });

  it('is known by its lines and messages once its last column is cut off', async () => {
    const desk = await deskWithPayer(stack);
    await desk.pay(fileOf(100, -20), { dryRun: true });
    const job = await desk.pay(fileOf(100, -20));
    const correction = await desk.pay(withoutJob(await desk.results(job, 'failed')), { negatives: 'refund' });
    expect(correction.correctionOf).toBe(job.id);
    await refused(desk.retry(job, { negatives: 'refund' }), 'ILLEGAL_STATE');
    expect((await desk.totals()).totals).toEqual({ EUR: '80.00' });
  });

  it('fails whole without a column that the total depends on', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(
      'Payer,Date,Amount,Currency,Type,Payment ID,Description\nP,2026-03-01,100,GBP,Payment,A,a\nP,2026-02-30,20,GBP,Refund,B,b\n',
    );
    const cut = (names, cells) =>
      `Payer,Date,Amount,${names}paybatch_line,paybatch_job\nP,2026-02-28,20,${cells}3,${job.id}\n`;
    expect((await desk.pay(cut('', ''))).error.message).toContain('"Currency", "Payment ID" and "Type"');
    const renamed = cut('TYPE,externalId,', 'Refund,B,');
    expect((await desk.pay(renamed)).error.message).toContain('its column "Currency",');
    await desk.pay(renamed, { currency: 'GBP' });
    expect((await desk.totals()).totals).toEqual({ GBP: '80.00' });
  });

  it('may lose rows and reorder the rest', async () => {
    const { desk, job, csv, mended } = await failedThrice();
    await desk.pay(csv(mended[2], mended[0]));
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([
      [1, 2, 4],
      [3, 0, 1],
    ]);
    expect((await desk.retry(job)).responses).toMatchObject([{ line: 4, status: 'failed' }]);
  });

  it('imports a line once, though it has it twice or is sent again with other bytes', async () => {
    const { desk, job, csv, mended } = await failedThrice();
    const first = await desk.pay(csv(mended[0], mended[1], mended[0]));
    expect(verdicts(first)).toEqual(['succeeded', 'succeeded', 'INVALID_ARGUMENT']);
    expect(verdicts(await desk.pay(await desk.results(first, 'failed')))).toEqual(['INVALID_ARGUMENT']);
    await refused(desk.pay(csv(mended[0], mended[1], mended[0])), 'ALREADY_EXISTS', { jobId: first.id });
    const second = await desk.pay(csv(mended), { force: true });
    expect(second.responses.map(({ reason }) => reason)).toEqual([
      ...Array(2).fill(`This line was imported already, by ${first.id}.`),
      undefined,
    ]);
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([
      [1, 2, 3, 4],
      [4, 0, 0],
    ]);
  });

  it('says so if a row that is in has other content by now', async () => {
    const desk = await deskWithPayer(stack);
    const failed = await desk.results(await desk.pay([payment('A', { amount: 'x' })]), 'failed');
    await desk.pay(failed.replace(',x,', ',5,'));
    expect(verdicts(await desk.pay(failed))).toEqual(['skipped']);
    const changed = await desk.pay(failed.replace(',x,', ',6,'));
    expect(verdicts(changed)).toEqual(['ALREADY_EXISTS']);
    await desk.pay(failed.replace(',x,', ',6,'), { onExisting: 'update' });
    expect(await desk.amounts()).toEqual([6]);
  });

  it('adds its new rows to the file, each once', async () => {
    const { desk, job, csv, mended } = await failedThrice();
    await desk.pay(csv(added(7), added('x'), added(7), mended[0]), { dryRun: true });
    await desk.pay(csv(added(7), added('x'), added(7), mended[0]));
    expect(await desk.standing(job)).toEqual([4, 0, 3]);
    await desk.pay(csv(added(7), added(8), added(7), mended));
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([
      [1, 2, 3, 4, 7, 7, 8],
      [7, 0, 0],
    ]);
  });

  it('fails a new row that may be an earlier one spelled differently, and says how to insist', async () => {
    const { desk, csv, rows } = await failedThrice();
    await desk.pay(csv(rows[1], added('7.00')));
    const doubted = await desk.pay(csv(rows[1], added('7')));
    expect(doubted.responses[1].error.message).toContain('clear its paybatch_line');
    await desk.pay((await desk.results(doubted, 'failed')).replace(',7,3,', ',7,,'));
    expect(await desk.amounts()).toEqual([1, 7, 7]);
  });

  it('can itself be corrected, and undone', async () => {
    const { desk, job, failed } = await failedThrice();
    const first = await desk.pay(failed.replace(',x2,', ',2,'));
    const second = await desk.pay((await desk.results(first, 'failed')).replace(',x4,', ',4,'));
    expect([second.correctionOf, await desk.standing(job)]).toEqual([first.id, [3, 0, 1]]);
    await desk.undo(first, { all: true });
    expect([await desk.amounts(), await desk.standing(job)]).toEqual([[1], [1, 0, 3]]);
  });

  it('gives a retry of the first job its newer rows', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(-100, -5));
    await desk.pay(
      (await desk.results(job, 'failed')).replace('-100', '-10').replace(/P,2026-03-14,-5.*\r\n/, ''),
    );
    await desk.retry(job);
    const retry = await desk.retry(job, { negatives: 'refund' });
    expect([retry.responses.map(({ line }) => line), await desk.amounts()]).toEqual([
      [3, 2],
      [-10, -5],
    ]);
  });

  it('brings back whole results whose job was undone, and only then', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(1, 2));
    const results = await desk.results(job);
    expect(verdicts(await desk.pay(results))).toEqual(['skipped', 'skipped']);
    await desk.undo(job);
    await desk.pay(results);
    await refused(desk.pay(fileOf(1, 2)), 'ALREADY_EXISTS');
    expect(await desk.amounts()).toEqual([1, 2]);
  });

  it('tells apart forms that share a line', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(['1', 'x', 'y'].map((amount) => payment(undefined, { amount })));
    await desk.pay((await desk.results(job, 'failed')).replace(',y,', ',3,'));
    const retry = await desk.retry(job);
    expect([await desk.amounts(), retry.responses[0].error.message]).toEqual([
      [1, 3],
      expect.stringContaining('"x"'),
    ]);
  });

  it.each([
    ['a workbook', (rows) => workbookOf(rows)],
    ['gzip', (rows) => gzipSync(rows.join('\n'))],
    [
      'UTF-16 with semicolons',
      (rows) => Buffer.from(`\ufeff${rows.map((row) => row.join(';')).join('\r\n')}`, 'utf16le'),
    ],
    ['CSV under a title', (rows) => `Mended by Ada\n${rows.join('\n')}`],
  ])('is known when saved as %s', async (_name, save) => {
    const { desk, job } = await failedThrice();
    const rows = [
      ['Amount', 'Date', 'Payer', 'paybatch_job', 'paybatch_line'],
      ['3', '2026-03-14', 'P', job.id, '4'],
    ];
    expect(await desk.pay(await save(rows))).toMatchObject({
      correctionOf: job.id,
      standing: { imported: 2, open: 2 },
    });
  });
});

describe('results that are no correction', () => {
  it('fail whole if they name a job of another business, of none, or of two files', async () => {
    const [{ desk, job, csv, mended }, other] = [await failedThrice(), await failedThrice()];
    const second = await desk.pay(fileOf('x'));
    const files = [
      other.csv(other.mended),
      csv(mended).replaceAll(job.id, 'job_1234567890'),
      csv(mended[0], mended[1].replace(job.id, second.id)),
      csv(mended).replace('paybatch_line', 'line'),
    ];
    const messages = [];
    for (const file of files) messages.push((await desk.pay(file)).error.message.replace(/job_\w+/g, 'JOB'));
    expect(messages[0]).toBe(messages[1]);
    expect(messages.slice(1)).toEqual(
      ['no job of business', 'different files', 'not paybatch_line'].map((words) =>
        expect.stringContaining(words),
      ),
    );
    expect(await desk.amounts()).toEqual([1]);
  });

  it('fail a row whose line its job does not have', async () => {
    const { desk, csv, mended } = await failedThrice();
    expect(verdicts(await desk.pay(csv(mended[0].replace(',3,', ',33,'), mended[1])))).toEqual([
      'INVALID_ARGUMENT',
      'succeeded',
    ]);
  });

  it('are a file of their own, with a warning, if two files failed alike and paybatch_job is gone, or for another operation', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay([payment('A'), payment('B', { amount: 'x' })]);
    const results = (await desk.results(job)).replace(',x,', ',2,');
    await desk.pay([payment('A'), payment('C', { amount: 'x' })]);
    const plain = await desk.pay(withoutJob(results));
    expect(plain.warnings).toContainEqual(expect.stringContaining('have no paybatch_job'));
    const update = await desk.run('payments', 'update', results.replace('10.00', '11.00'));
    expect([plain.correctionOf, verdicts(plain), update.correctionOf]).toEqual([
      null,
      ['skipped', 'succeeded'],
      null,
    ]);
    expect(await desk.amounts()).toEqual([2, 11]);
  });
});

describe('failed rows that come back with no paybatch_ columns', () => {
  const refunds = { negatives: 'refund' };
  const seemsIn = (later) => expect.stringMatching(`^Line 3 seems to be in already: ${later.id} `);

  it.each([-20, 20])(
    'keep a retry, a correction and a new reading from doubling them as %d',
    async (amount) => {
      const desk = await deskWithPayer(stack);
      const file = fileOf(100, -20, 50, -7);
      const job = await desk.pay(file);
      const failed = await desk.results(job, 'failed');
      const later = await desk.pay(fileOf(amount), refunds);

      expect((await desk.retry(job, { ...refunds, dryRun: true })).warnings).toContainEqual(seemsIn(later));
      expect((await desk.pay(file, refunds)).error.message).toEqual(seemsIn(later));
      expect((await desk.retry(job, refunds)).error.message).toEqual(seemsIn(later));
      expect((await desk.pay(failed, refunds)).error.message).toMatch(/^Line 2 seems.* remove such rows/);
      const body = { ...refunds, leaveOut: [{ line: 3 }] };
      const repair = await stack.call('POST', `/v1/jobs/${job.id}/retry`, { body });
      await work(stack, repair);
      expect(await desk.amounts()).toEqual([amount, -7, 50, 100].sort((a, b) => a - b));
    },
  );

  it('are known with their payer respelled, until they are undone or the retry insists', async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(`${fileOf(1)}Typo,2026-03-14,2\n`);
    const later = await desk.pay(fileOf(2));
    expect((await desk.retry(job, { createMissing: true })).error.message).toEqual(seemsIn(later));
    const forced = await desk.retry(job, { createMissing: true, force: true, dryRun: true });
    expect([verdicts(forced), forced.warnings]).toEqual([['succeeded'], []]);
    await desk.undo(later);
    await desk.retry(job, { createMissing: true });
    expect(await desk.amounts()).toEqual([1, 2]);
  });

  it('are refused after a retry has imported them', async () => {
    const desk = await deskWithPayer(stack);
    const retry = await desk.retry(await desk.pay(fileOf(100, -20, 50)), refunds);
    expect((await desk.pay(fileOf(-20), refunds)).error.message).toContain(`${retry.id} has imported since`);
    expect(await desk.amounts()).toEqual([-20, 50, 100]);
  });

  it("are not seen in another day's, another payer's or a much larger file", async () => {
    const desk = await deskWithPayer(stack);
    const job = await desk.pay(fileOf(100, -20, 50));
    await desk.pay(fileOf(-20).replace('03-14', '04-14'), refunds);
    await desk.pay(fileOf(-20).replace('P,2', 'Q,2'), { ...refunds, createMissing: true });
    await desk.pay(fileOf(1, 2, 20));
    expect(verdicts(await desk.retry(job, refunds))).toEqual(['succeeded']);
  });
});
