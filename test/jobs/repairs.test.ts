import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { eraseOldJobs } from '../../src/db/upkeep.js';
import { openBooks, payment, refused, shareStack } from '../support/books.js';
import { launch } from '../support/processes.js';
import { adminKey } from '../support/stack.js';

// Small chunks, so that some keep a copy of their failures and others have too many for that.
const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '8' } });
const header = 'Payer,Date,Amount,Currency\n';
const good = 'Ada,2026-03-14,1.00,USD\n';

const causesOf = ({ id }) => stack.listAll(`/v1/jobs/${id}/causes`);
const brief = async (job) => (await causesOf(job)).map(({ field, value, count }) => [field, value, count]);
const ask = ({ id }, body, more) => stack.call('POST', `/v1/jobs/${id}/retry`, { body, ...more });
const repair = async (job, body) => stack.finish(await ask(job, body));

/** Books with the payers Ada and Bo, and a job of this file. */
async function imported(file, options) {
  const books = await openBooks(stack);
  await books.run(
    'payers',
    'create',
    ['Ada', 'Bo'].map((name) => ({ externalId: name, resourceId: name, customerId: name })),
    { createMissing: true },
  );
  return { books, job: await books.pay(file, options) };
}

const fiveCauses =
  header +
  [
    ...Array(6).fill('Adda,2026-03-14,10.00,USD\n'),
    ...Array(5).fill('Bo,2026-03-14,20.00,USX\n'),
    ...Array(4).fill('Ada,2026-02-30,100.00,USD\n'),
    ...['-1.00', '-2.00', '-3.00'].map((amount) => `Bo,2026-03-14,${amount},USD\n`),
    ...['0', '0.00'].map((amount) => `Ada,2026-03-14,${amount},USD\n`),
  ]
    .map((bad, at) => bad + good.repeat(at < 10 ? 4 : 1))
    .join('');

describe('causes', () => {
  it('are put right in five actions, and undone in one', async () => {
    const { books, job } = await imported(fiveCauses);
    const causes = await causesOf(job);

    expect(
      causes.map(({ field, column, value, count, totals }) => [field, column, value, count, totals]),
    ).toEqual([
      ['payerId', 'Payer', 'Adda', 6, { USD: '60.00' }],
      ['currency', 'Currency', 'USX', 5, {}],
      ['paymentDate', 'Date', '2026-02-30', 4, { USD: '400.00' }],
      ['amount', 'Amount', null, 3, { USD: '-6.00' }],
      ['amount', 'Amount', null, 2, {}],
    ]);
    expect(causes.map(({ option }) => option)).toEqual([null, null, null, 'negatives', null]);
    expect(causes[0].examples[1]).toMatchObject({
      line: 7,
      place: 5,
      cells: { Payer: 'Adda', Amount: '10.00' },
    });
    const opens = [];
    for (const body of [
      { replace: [{ field: 'payerId', from: 'Adda', to: 'Ada' }] },
      { replace: [{ field: 'Currency', from: 'USX', to: 'USD' }] },
      { replace: [{ field: 'paymentDate', from: '2026-02-30', to: '2026-02-28' }] },
      { negatives: 'refund' },
      { leaveOut: [{ field: 'amount', value: null }] },
    ])
      opens.push((await repair(job, body)).standing.open);

    expect(opens).toEqual([14, 9, 5, 2, 0]);
    expect(await causesOf(job)).toEqual([]);
    expect(await books.totals()).toEqual({ count: 68, totals: { USD: '604.00' } });
    const undo = await stack.followUp(job, 'undo', { all: true });
    expect(undo.standing).toEqual({ imported: 0, leftOut: 0, open: 70 });
    expect(await causesOf(undo)).toMatchObject([{ code: null, count: 70 }]);
    expect((await books.totals()).count).toBe(0);
  });

  it('are paged, list their lines, and are there for a rehearsal', async () => {
    const { job } = await imported(fiveCauses, { dryRun: true });
    const causes = await stack.listAll(`/v1/jobs/${job.id}/causes`, { limit: 2 });
    const lines = await stack.listAll(`/v1/jobs/${job.id}/open-lines`, { limit: 2, cause: causes[1].id });

    expect(causes.map(({ count }) => count)).toEqual([6, 5, 4, 3, 2]);
    expect(lines.map(({ line }) => line)).toEqual([32, 37, 42, 47, 52]);
  });

  it('take rows that exist with other content as one', async () => {
    const { books } = await imported([payment('A', { payerId: 'Ada' }), payment('B', { payerId: 'Ada' })]);
    const job = await books.pay(['A', 'B'].map((id) => payment(id, { payerId: 'Bo' })));

    expect(await causesOf(job)).toMatchObject([
      { code: 'ALREADY_EXISTS', option: 'onExisting', value: null, count: 2 },
    ]);
  });
});

describe('a repair', () => {
  it('lasts through later retries, shows in the history, and is stored encrypted', async () => {
    const { books, job } = await imported(
      `${header}${good}Adda,2026-02-30,5.00,USX\nAdda,2026-03-14,7.00,USD\n`,
    );
    await repair(job, { replace: [{ field: 'payerId', from: 'Adda', to: 'Bo' }] });
    await repair(job, { edit: [{ line: 3, values: { Date: '2026-02-27', amount: '6.00' } }] });
    await repair(job);
    expect((await causesOf(job))[0].examples[0].cells).toEqual({
      Payer: 'Bo',
      Date: '2026-02-27',
      Amount: '6.00',
      Currency: 'USX',
    });
    const last = await repair(job, { replace: [{ field: 'currency', from: 'USX', to: 'USD' }] });
    const history = await books.call('GET', `/payments/${last.responses[0].id}/history`);

    expect(last.repairs).toEqual({ changed: 1, leftOut: 0 });
    expect(await books.totals({ payerId: 'Bo' })).toEqual({ count: 2, totals: { USD: '13.00' } });
    expect(history.data).toMatchObject([
      { action: 'created', line: 3 },
      {
        action: 'repaired',
        jobId: last.id,
        repairs: [
          { field: 'payerId', from: 'Adda', to: 'Bo' },
          { field: 'paymentDate', from: '2026-02-30', to: '2026-02-27' },
          { field: 'amount', from: '5.00', to: '6.00' },
          { field: 'currency', from: 'USX', to: 'USD' },
        ],
      },
    ]);
    const kept = await stack.sql(
      'select data from repairs union all select failures from chunks where failures is not null',
    );
    for (const { data } of kept) expect(() => stack.engine.keyring.open(data)).not.toThrow();
    expect(JSON.stringify(await stack.sql('select options, source from jobs'))).not.toContain('2026-02-27');
  });

  it('is forgotten once it is undone, and its cause is back', async () => {
    const { books, job } = await imported(
      `${header}${good}Adda,2026-03-14,5.00,USD\nAda,2026-03-14,7.00,USX\n`,
    );
    const mistaken = await repair(job, {
      replace: [
        { field: 'payerId', from: 'Adda', to: 'Bo' },
        { field: 'currency', from: 'USX', to: 'USY' },
      ],
    });
    await repair(job);
    await stack.followUp(mistaken, 'undo');

    expect(await brief(job)).toEqual([
      ['payerId', 'Adda', 1],
      ['currency', 'USX', 1],
    ]);
    await repair(job);
    expect(await books.totals()).toEqual({ count: 1, totals: { USD: '1.00' } });
  });

  it('leaves lines out, with their money, until it is undone', async () => {
    const file = `${header}${good}Cy,2026-03-14,5.00,USD\nCy,2026-03-14,6.00,USD\nDi,2026-03-14,7.00,USD\n`;
    const { books, job } = await imported(file);
    const left = await repair(job, { leaveOut: [{ field: 'payerId', value: 'Cy' }] });

    expect(left.standing).toEqual({ imported: 1, leftOut: 2, open: 1 });
    expect(left.skipSummary).toEqual([{ reason: 'Left out by hand.', count: 2, totals: { USD: '11.00' } }]);
    await refused(books.pay(file, { createMissing: true }), 'ALREADY_EXISTS');
    expect((await repair(job, { createMissing: true })).totals).toEqual({ USD: '7.00' });
    expect((await stack.followUp(left, 'undo')).standing).toEqual({ imported: 2, leftOut: 0, open: 2 });
    expect((await repair(job)).totals).toEqual({ USD: '11.00' });
  });

  it('keeps a line out when the same file is read again', async () => {
    const file = `${header}Cy,2026-03-14,5.00,USD\nDi,2026-03-14,7.00,USD\n`;
    const { books, job } = await imported(file);
    const left = await repair(job, { leaveOut: [{ line: 2 }] });
    const again = await books.pay(file, { createMissing: true });

    expect([again.totals, again.standing]).toEqual([{ USD: '7.00' }, { imported: 1, leftOut: 1, open: 0 }]);
    expect((await stack.followUp(left, 'undo')).standing).toEqual({ imported: 1, leftOut: 0, open: 1 });
  });

  it('outlasts an atomic retry that fails, but not a rehearsal', async () => {
    const { books, job } = await imported(`${header}Adda,2026-03-14,5.00,USD\nAda,2026-03-14,oops,USD\n`, {
      atomic: true,
    });
    const rehearsal = await repair(job, {
      dryRun: true,
      atomic: false,
      edit: [{ line: 3, values: { amount: '900.00' } }],
    });
    await repair(job, { replace: [{ field: 'payerId', from: 'Adda', to: 'Ada' }] });

    expect(rehearsal.totals).toEqual({ USD: '900.00' });
    expect(await brief(job)).toEqual([
      ['amount', 'oops', 1],
      [null, null, 1],
    ]);
    await repair(job, { leaveOut: [{ line: 3 }] });
    expect(await books.totals()).toEqual({ count: 1, totals: { USD: '5.00' } });
  });

  it('can bring a file to its control total', async () => {
    const { job } = await imported(`${header}${good}Bo,2026-03-14,500.00,USD\n`, { expectTotal: 'USD:6.00' });

    expect((await repair(job, { edit: [{ line: 3, values: { amount: '50.00' } }] })).state).toBe('failed');
    expect((await repair(job, { edit: [{ line: 3, values: { amount: '5.00' } }] })).totals).toEqual({
      USD: '6.00',
    });
  });

  it('imports once when it is asked for twice', async () => {
    const { books, job } = await imported(`${header}Adda,2026-03-14,5.00,USD\n`);
    const body = { replace: [{ field: 'payerId', from: 'Adda', to: 'Ada' }] };
    const headers = { 'idempotency-key': job.id };
    const first = await stack.finish(await ask(job, body, { headers }));

    expect((await ask(job, body, { headers })).id).toBe(first.id);
    await refused(ask(job, body), 'ILLEGAL_STATE');
    expect((await books.totals()).count).toBe(1);
  });

  it('changes an amount only in the currency in which it failed', async () => {
    const { books, job } = await imported(`${header}Ada,2026-03-14,10.50,JPY\nCy,2026-03-14,10.50,USD\n`);
    await repair(job, { createMissing: true, replace: [{ field: 'amount', from: '10.50', to: '1050' }] });

    expect((await books.totals()).totals).toEqual({ JPY: '1050', USD: '10.50' });
  });

  it("yields to a later corrected file, and goes by the lines of its own job's file", async () => {
    const { books, job } = await imported(
      `${header}${good}${good}Cy,2026-03-14,5.00,USD\nDi,2026-03-14,6.00,USD\n`,
    );
    await repair(job, { edit: [{ line: 4, values: { amount: '50.00' } }] });
    const failed = await stack.call('GET', `/v1/jobs/${job.id}/results`, {
      query: { status: 'failed', format: 'csv' },
    });
    await books.pay(failed.replace('5.00', '8.00'));

    expect((await stack.listAll(`/v1/jobs/${job.id}/open-lines`)).map(({ line }) => line)).toEqual([4, 5]);
    await repair(job, { edit: [{ line: 4, values: { payerId: 'Bo' } }] });
    expect(await books.totals({ payerId: 'Bo' })).toEqual({ count: 1, totals: { USD: '8.00' } });
  });

  it('mends a row whose cells have shifted only if it is given whole', async () => {
    const { books, job } = await imported(`${header}${good}Ada,2026-03-14,1,200.00,USD\n${good}`);
    await refused(ask(job, { edit: [{ line: 3, values: { amount: '1200.00' } }] }), 'INVALID_ARGUMENT', {
      detail: expect.stringContaining('"Payer", "Date" and "Currency"'),
    });
    await repair(job, {
      edit: [{ line: 3, values: { Payer: 'Ada', Date: '2026-03-14', Amount: '1200.00', Currency: 'USD' } }],
    });

    expect((await books.totals()).totals).toEqual({ USD: '1202.00' });
  });

  it('tells apart rows that share a line, by index, place or member', async () => {
    const rows = ['1.00', '2.00', '4.00'].map((amount) => payment(undefined, { payerId: 'Cy', amount }));
    const { books, job } = await imported(rows);
    await refused(ask(job, { leaveOut: [{ line: 1 }] }), 'INVALID_ARGUMENT', {
      detail: expect.stringContaining('3 open rows'),
    });
    const retry = await repair(job, { leaveOut: [{ place: 0 }] });
    await repair(await repair(retry), { edit: [{ line: 1, index: 1, values: { payerId: 'Bo' } }] });
    expect((await books.totals()).totals).toEqual({ USD: '4.00' });

    const zip = readFileSync(new URL('../formats/bank/cases/camt-daily.zip', import.meta.url));
    const held = await books.pay(zip, { createMissing: true, expectCount: 999 });
    const [{ line, member }, ...others] = await stack.listAll(`/v1/jobs/${held.id}/open-lines`);
    const mended = await repair(held, { expectCount: others.length, leaveOut: [{ line, member }] });
    expect(others.map((other) => other.line)).toContain(line);
    expect(mended.responses.filter(({ status }) => status === 'skipped')).toMatchObject([{ line, member }]);
    const sample = await books.pay(zip, { createMissing: true, dryRun: true, sample: 1 });
    expect(sample.responses).toMatchObject([{ line, member }]);
  });

  it('neither shows an account number nor writes its mask back', async () => {
    const books = await openBooks(stack);
    const job = await books.run(
      'payers',
      'create',
      'externalId,resourceId,creditCardNumber,creditCardExpiration\nA,R,4111111111111111,soon\nB,R,4111111111111112,2030-01\n',
      { createMissing: true },
    );
    const causes = await causesOf(job);
    const { cells } = causes.find(({ value }) => value === 'soon').examples[0];

    expect(JSON.stringify(causes)).not.toContain('41111111');
    await refused(
      ask(job, { leaveOut: [{ field: 'creditCardNumber', value: '4111111111111112' }] }),
      'INVALID_ARGUMENT',
    );
    await repair(job, { edit: [{ line: 2, values: { ...cells, creditCardExpiration: '2030-01' } }] });
    expect(await books.get('payers', 'A', { reveal: true })).toMatchObject({
      creditCardNumber: '4111111111111111',
    });
  });

  it('is refused whole, with the cause, if a part of it finds no open line', async () => {
    const { books, job } = await imported(
      `${header}${good}Cy,2026-03-14,0,USD\nCy,2026-03-14,0.00,USD\nAda,2026-03-14,-1.00,USD\nAda,2026-03-14,-2.00,USD\n`,
    );
    for (const [body, detail] of [
      [{ edit: [{ line: 2, values: { amount: '9.00' } }] }, 'No open row is at line 2'],
      [{ edit: [{ line: 3, values: { Colour: 'red' } }] }, 'no one column for "Colour"'],
      [{ edit: [{ line: 3, values: { amount: 9.5 } }] }, 'must be text'],
      [{ replace: [{ field: 'payerId', from: 'Ada Ltd', to: 'Ada' }] }, 'No open row has "Ada Ltd"'],
      [{ replace: [{ field: 'reference', from: '', to: 'x' }] }, 'has a column for "reference"'],
      [{ leaveOut: [{ line: 3 }, { field: 'amount', value: null }] }, 'Several causes'],
      [{ leaveOut: [{ cause: 'cause_0' }] }, 'No open row has that cause'],
      [{ leaveOut: [{ field: 'amount' }] }, 'a field and a value'],
    ])
      await refused(ask(job, body), 'INVALID_ARGUMENT', { detail: expect.stringContaining(detail) });
    await refused(ask(job, { leaveOut: [{ line: 3 }] }, await books.newKey('create')), 'PERMISSION_DENIED');

    expect((await stack.call('GET', `/v1/jobs/${job.id}`)).retriedBy).toEqual([]);
  });

  it('is in the library and on the command line', async () => {
    const { books, job } = await imported(fiveCauses);
    const { jobs } = await stack.connect();
    const [{ field, value }, , , negatives] = await jobs.causes(job.id).toArray();
    await (await jobs.retry(job.id, { replace: [{ field, from: value, to: 'Ada' }] })).wait();
    const run = async (...args) => {
      const command = launch(['jobs', ...args], { PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: adminKey });
      await command.exited;
      return command.stdout + command.stderr;
    };

    expect(await jobs.openLines(job.id, { cause: negatives.id }).toArray()).toHaveLength(3);
    expect(await run('causes', job.id)).toContain(
      `paybatch jobs retry ${job.id} --replace "currency=USX=>NEW"`,
    );
    const flags = [
      '--replace',
      'currency=USX=>USD',
      '--leave-out',
      negatives.id,
      '--leave-out',
      'Date=2026-02-30',
      '--edit',
      '68:amount=3.00',
      '--leave-out',
      '@68',
    ];
    expect(await run('retry', job.id, ...flags)).toContain('0 open');
    expect(await books.totals()).toEqual({ count: 62, totals: { USD: '213.00' } });
  });

  it('is erased with its file, whose causes then keep only their counts', async () => {
    const { job } = await imported(fiveCauses);
    await repair(job, { replace: [{ field: 'payerId', from: 'Adda', to: 'Ada' }] });
    while ((await eraseOldJobs(stack.engine.database, 0)) > 0);

    expect(
      await stack.sql('select from repairs union all select from chunks where failures is not null'),
    ).toEqual([]);
    expect((await brief(job)).map(([, value, count]) => [value, count])).toEqual(
      [5, 4, 3, 2].map((count) => [null, count]),
    );
  });
});
