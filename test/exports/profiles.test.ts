import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openBooks, refused, shareStack } from '../support/books.js';
import { answered } from './answering.js';

const stack = shareStack();
const layout = (name) => readFileSync(new URL(`layouts/${name}`, import.meta.url), 'utf8');
const save = (books, name, body) => books.call('PUT', `/profiles/${name}`, { body });

describe('a saved profile', () => {
  const header = 'Booked,Party,Figure X,Figure Y,State\n';
  const march = `${header}03/04/2026,Ash Ltd,10.00,1.00,Paid\n05/04/2026,Birch Inc,20.00,2.00,Zorp\n06/04/2026,Ash Ltd,40.00,4.00,Failed\n07/04/2026,Ash Ltd,-5.00,0.00,Paid\n`;

  async function booksWithProfile() {
    const books = await openBooks(stack);
    const { questions, state } = await books.pay(march);
    expect([state, await books.totals()]).toEqual(['failed', { count: 0, totals: {} }]);
    const pick = (text) =>
      questions.flatMap(({ answers }) => answers).find(({ label }) => label.startsWith(text));
    const labels = [
      'Figure X',
      'Party',
      'Payments received',
      'EUR',
      'Refunds: take them off the total (-5',
      'Create',
    ];
    expect(questions).toHaveLength(labels.length);
    const options = answered(
      {},
      labels.map((label) => ({ answers: [pick(label)] })),
    );
    const job = await books.pay(march, options);
    expect(job).toMatchObject({ state: 'completed', totals: { EUR: '25.00' }, questions: [] });
    await save(books, 'ledger', { fromJob: job.id });
    return books;
  }

  it('reads the next file with no option, though its columns have moved and grown', async () => {
    const books = await booksWithProfile();
    const april =
      'State,Branch,Booked,Party,Figure Y,Figure X\nZorp,N,01/05/2026,Cedar Corp,1.00,7.00\nFailed,N,02/05/2026,Elm Inc,1.00,8.00\nPaid,S,03/05/2026,Elm Inc,1.00,-2.00\n';
    const job = await books.pay(april);
    expect(job).toMatchObject({
      state: 'completed',
      totals: { EUR: '5.00' },
      reading: { profile: 'ledger' },
    });
    expect((await books.list('payments', { jobId: job.id }))[0].paymentDate).toBe('2026-05-01');
  });

  it('asks about a value that it does not list', async () => {
    const books = await booksWithProfile();
    const may = `${header}01/06/2026,Ash Ltd,10.00,1.00,Paid\n02/06/2026,Ash Ltd,30.00,1.00,Blip\n`;
    const { state, questions } = await books.pay(may);
    expect([state, questions.map(({ text }) => text)]).toEqual([
      'failed',
      ['What are the rows where "State" is "Blip"?'],
    ]);
    expect((await books.pay(may, answered({}, questions))).totals).toEqual({ EUR: '40.00' });
  });

  it('gives way to options, and to profile=none', async () => {
    const books = await booksWithProfile();
    const june = `${header}01/07/2026,Ash Ltd,10.00,1.00,Paid\n`;
    expect((await books.pay(june, { map: 'Figure Y=amount', currency: 'GBP', dryRun: true })).totals).toEqual(
      {
        GBP: '1.00',
      },
    );
    expect((await books.pay(june, { profile: 'none' })).state).toBe('failed');
  });

  it('stays with its job when it is deleted, for a retry and a correction', async () => {
    const books = await booksWithProfile();
    const job = await books.pay(
      `${header}01/08/2026,Ash Ltd,10.00,1.00,Paid\n31/02/2026,Fir Ltd,3.00,1.00,Zorp\n`,
    );
    await books.call('DELETE', '/profiles/ledger');
    const { text } = await stack.request('GET', `/v1/jobs/${job.id}/results`, {
      query: { status: 'failed', format: 'csv' },
    });
    const corrected = await books.pay(text.replace('31/02/2026', '02/08/2026'));
    expect(corrected).toMatchObject({ state: 'completed', totals: { EUR: '3.00' }, standing: { open: 0 } });
    expect((await books.list('payments', { jobId: corrected.id }))[0].paymentDate).toBe('2026-08-02');
  });
});

describe('the routes', () => {
  it('list, show, replace and delete, and a saved profile outranks a built-in one', async () => {
    const books = await openBooks(stack);
    const square = await books.call('GET', '/profiles/square');
    expect(square).toMatchObject({ name: 'square', builtIn: true, source: expect.any(String) });
    await refused(books.call('DELETE', '/profiles/square'), 'UNSUPPORTED');
    const map = square.options.map.map((entry) => entry.replace('Total Collected', 'Net Total'));
    await save(books, 'square', { ...square, options: { ...square.options, map } });
    const listed = await stack.listAll(`${books.base}/profiles`, { limit: 5 });
    expect(listed.filter(({ builtIn }) => !builtIn).map(({ name }) => name)).toEqual(['square']);
    expect(new Set(listed.map(({ name }) => name)).size).toBe(listed.length);
    const run = () =>
      books.pay(layout('square-transactions.csv'), { createMissing: true, currency: 'USD', dryRun: true });
    expect((await run()).totals).toEqual({ USD: '1488.34' });
    await books.call('DELETE', '/profiles/square');
    expect((await run()).totals).toEqual({ USD: '1536.20' });
  });

  it('refuse what is no profile, and a key that may not import', async () => {
    const books = await openBooks(stack);
    for (const body of [
      {},
      { headers: ['A'], options: { force: true } },
      { headers: ['A'], options: { map: ['A=colour'] } },
    ])
      await expect(save(books, 'bad', body)).rejects.toMatchObject({
        code: expect.stringMatching(/_ARGUMENT/),
      });
    await refused(save(books, 'none', { headers: ['A'] }), 'INVALID_ARGUMENT');
    await refused(
      save(books, 'early', { fromJob: (await books.pay('Who,When\nA,B\n')).id }),
      'ILLEGAL_STATE',
    );
    const { key } = await books.newKey('lookup');
    await refused(
      books.call('PUT', '/profiles/mine', { body: { headers: ['A'] }, key }),
      'PERMISSION_DENIED',
    );
    expect((await books.pay(layout('mint-us.csv'), { profile: 'nobody' })).error.code).toBe('NOT_FOUND');
    expect((await books.pay(layout('mint-us.csv'), { profile: 'square' })).error.message).toMatch(
      /"Total Collected"/,
    );
  });
});

describe('a job', () => {
  it('gives the count and money of what it left out, by reason', async () => {
    const books = await openBooks(stack);
    const job = await books.pay(layout('paypal-activity-us.csv'), { createMissing: true, negatives: 'skip' });
    expect(job.totals).toEqual({ EUR: '200.00', USD: '1295.00' });
    expect(job.skipSummary).toEqual(
      expect.arrayContaining([
        {
          reason: 'Type is "General Currency Conversion".',
          count: 2,
          totals: { EUR: '-191.85', USD: '205.28' },
        },
        { reason: 'Money out, not a payment received.', count: 1, totals: { USD: '-18.40' } },
        { reason: expect.stringMatching(/negatives=skip/), count: 2, totals: { USD: '-195.00' } },
      ]),
    );
  });

  it('asks at once for all that its rows failed for, and a retry with the answers asks nothing', async () => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'Ash' });
    const file =
      'Date,Payer,Amount,Currency\n2026-03-14,Ash,100,USD\n2026-03-15,Birch,-20,USD\n2026-03-16,,7,USD\n2026-03-17,Ash,3,\n';
    const job = await books.pay(file);
    const options = answered({}, job.questions);
    expect(options).toEqual({
      currency: 'USD',
      negatives: 'refund',
      defaultPayer: 'unidentified',
      createMissing: true,
    });
    const retry = await stack.finish(
      await stack.call('POST', `/v1/jobs/${job.id}/retry`, { query: options }),
    );
    expect([retry.questions, (await books.totals()).totals]).toEqual([[], { USD: '90.00' }]);
  });

  it('skips a repeat whose payer an earlier import left to defaultPayer', async () => {
    const books = await openBooks(stack);
    const file = layout('stripe-payments-all-columns.csv');
    await books.pay(file, {
      profile: 'none',
      only: ['status=Paid', 'status=Refunded'],
      defaultPayer: 'Stripe',
      createMissing: true,
    });
    const before = await books.snapshot();
    expect(before.payers).toHaveLength(1);
    expect((await books.pay(`${file}\n`, { createMissing: true })).counts).toMatchObject({
      skipped: 9,
      failed: 0,
    });
    expect(await books.snapshot()).toEqual(before);
  });

  it('keeps a refund that shares the id of its payment, once, in whichever file it comes', async () => {
    const books = await openBooks(stack);
    const [header, sale, refund] = [
      'Date,Payer,Amount,Currency,Transaction ID,Payment ID',
      '2026-03-14,A,50,USD,T1,P1',
      '2026-03-15,A,-20,USD,T2,P1',
    ];
    for (const rows of [[sale], [refund], [sale, refund]])
      expect(
        (await books.pay([header, ...rows].join('\n'), { createMissing: true, negatives: 'refund' })).state,
      ).toBe('completed');
    expect(await books.totals()).toEqual({ count: 2, totals: { USD: '30.00' } });
  });

  it('says why a row that names no payer needs "unidentified"', async () => {
    const books = await openBooks(stack);
    const job = await books.pay('Date,Paid in,Paid out\n2026-03-14,10.00,\n', { currency: 'USD' });
    expect(job.errorSummary[0].example).toMatch(
      /names no payer.*"unidentified".*createMissing.*defaultPayer/,
    );
  });

  it('does not ask to create a payer that matchNames will find', async () => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'P-1', displayName: 'Ash Ltd' });
    const asked = async (options) => {
      const { questions } = await books.pay('Date,Payer,Amount\n03/04/2026,Ash Ltd,10.00\n', {
        currency: 'USD',
        ...options,
      });
      return questions.map(({ answers }) => Object.keys(answers[0].options)[0]);
    };
    expect([await asked({}), await asked({ matchNames: true })]).toEqual([
      ['dateOrder', 'createMissing'],
      ['dateOrder'],
    ]);
  });

  it('refuses a row rule that nothing would read', async () => {
    const books = await openBooks(stack);
    await refused(books.submit('payers', 'create', 'name\nA\n', { refund: 'name=A' }), 'INVALID_ARGUMENT');
    const statement = readFileSync(new URL('../formats/bank/cases/statement.ofx', import.meta.url));
    expect((await books.pay(statement, { skip: 'currency=USD' })).error.message).toMatch(/bank file.*skip/);
  });
});
