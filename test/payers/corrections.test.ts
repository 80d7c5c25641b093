import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openBooks, payment, refused, shareStack, verdicts } from '../support/books.js';
import { ibans, statement } from './statements.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '3' } });
const making = { createMissing: true };

/** Books with one payment for each letter, named by its payer and its place. */
async function booksOf(payers) {
  const books = await openBooks(stack);
  const rows = [...payers].map((payerId, place) => payment(`${payerId}${place}`, { payerId }));
  return { books, rows, imported: await books.pay(rows, making) };
}

const column = async (books, field = 'payerName') =>
  (await books.list('payments', { expand: 'names' })).map((each) => each[field] ?? '-').join(' ');
const merge = (books, pairs, options, kind = 'payers') =>
  books.run(
    kind,
    'merge',
    pairs.map(([id, intoId]) => ({ id, intoId })),
    options,
  );
const undo = async (job) => verdicts(await stack.followUp(job, 'undo'));
const actions = async (books, kind, name) =>
  (await books.call('GET', `/${kind}/${name}/history`)).data.map(({ action }) => action);

describe('reassign', () => {
  test('answers each row of a file, and is taken back exactly', async () => {
    const { books } = await booksOf('AAAAAB');
    const before = await books.snapshot();
    const file =
      'Payment ID,Payer,Customer\nA0,B,\nA1,B,A\nA2,B,<null>\nA3,New,\nA4,,\nA4,<null>,\n,B,\nZ,B,\n';
    const job = await books.run('payments', 'reassign', file, making);
    expect(verdicts(job)).toEqual([
      ...Array(4).fill('succeeded'),
      ...Array(3).fill('NULL_ARGUMENT'),
      'NOT_FOUND',
    ]);
    expect(job).toMatchObject({ totals: { USD: '40.00' }, peersCreated: { payers: 1 } });
    expect([await column(books), await column(books, 'customerName')]).toEqual([
      'B B B New A B',
      'B A - New A B',
    ]);
    await refused(books.patch('payments', 'A0', { payerId: 'A' }), 'NO_ACCESS');
    await undo(job);
    expect(await books.snapshot()).toEqual(before);
    expect(await actions(books, 'payments', 'A0')).toEqual(['created', 'reassigned', 'reverted']);
  });

  test('leaves the old file skipped, whatever becomes of the old payer', async () => {
    const { books, rows } = await booksOf('ABCD');
    await books.run(
      'payments',
      'reassign',
      ['A0', 'C2'].map((id) => ({ id, payerId: 'B' })),
    );
    await merge(books, ['AD']);
    await books.run('payers', 'delete', ['C']);
    const named = rows.map((row) => ({ ...row, customerId: row.payerId }));
    expect(verdicts(await books.pay(rows, { force: true }))).toEqual(Array(4).fill('skipped'));
    expect(verdicts(await books.pay(named, { ...making, onExisting: 'update' }))).toEqual(
      Array(4).fill('skipped'),
    );
    expect(verdicts(await books.pay([payment('C2', { payerId: 'D' })]))).toEqual(['ALREADY_EXISTS']);
    expect(await column(books)).toBe('B B B D');
  });

  test('sends later entries from the same account after it, until it is undone', async () => {
    const books = await openBooks(stack);
    const first = [
      ['E1', '1.00', null, ibans[0]],
      ['E2', '2.00', 'Agent', ibans[1]],
      ['E3', '3.00'],
    ];
    const { responses } = await books.pay(statement(...first), making);
    const job = await books.run(
      'payments',
      'reassign',
      responses.map(({ id }) => ({ id, payerId: 'Ada' })),
      making,
    );
    const later = [
      ['E4', '4.00', null, ibans[0]],
      ['E5', '5.00', 'Agent', ibans[1]],
      ['E6', '6.00'],
    ];
    expect((await books.pay(statement(...first, ...later), making)).counts).toMatchObject({
      skipped: 3,
      succeeded: 3,
    });
    expect(await column(books)).toBe('Ada Ada Ada Ada Ada unidentified');
    await undo(job);
    await books.pay(statement(['E7', '7.00', 'Agent', ibans[1]]));
    expect(await column(books)).toBe('unidentified Agent unidentified Ada Ada unidentified Agent');
  });
});

describe('merge', () => {
  test('follows chains across chunks, refuses cycles, and is taken back exactly', async () => {
    const { books, rows } = await booksOf('ABCDE');
    await books.run('payers', 'alias', [{ id: 'A', aliasId: 'old' }]);
    const before = await books.snapshot();
    const { nextCursor: cursor } = await books.call('GET', '/changes');
    const job = await merge(books, ['AB', 'BC', 'CA', 'CD', 'AD', 'AE', 'EE', 'EZ', 'ZE', 'E']);
    expect(verdicts(job).join(' ')).toBe(
      'succeeded succeeded INVALID_ARGUMENT succeeded skipped ILLEGAL_STATE INVALID_ARGUMENT NOT_FOUND NOT_FOUND NULL_ARGUMENT',
    );
    expect(job.warnings).toEqual([expect.stringContaining('The payments of "A" keep their customer')]);
    expect(await column(books)).toBe('D D D D E');
    const gone = before.payers.slice(0, 3).map(({ id }) => id);
    expect((await books.get('payers', 'A')).aliases).toEqual(['A', 'B', 'C', 'old', ...gone].sort());
    const changes = (await books.call('GET', '/changes', { query: { cursor } })).data;
    expect(new Set(changes.filter(({ object }) => !object).map(({ id }) => id))).toEqual(new Set(gone));
    expect(new Set(changes.filter(({ kind }) => kind === 'payments').map(({ id }) => id)).size).toBe(3);
    expect(verdicts(await books.pay(rows, { force: true }))).toEqual(Array(5).fill('skipped'));
    expect(verdicts(await books.run('payers', 'create', [{ externalId: 'A' }], making))).toEqual(['skipped']);
    const { data: past } = await books.call('GET', `/payers/${gone[0]}/history`);
    expect(past.at(-1)).toMatchObject({ action: 'merged', intoId: gone[1], jobId: job.id });

    await undo(job);
    expect(await books.snapshot()).toEqual(before);
    expect(await actions(books, 'payers', 'A')).toEqual(['created', 'aliased', 'merged', 'restored']);
    expect(await actions(books, 'payments', 'C2')).toEqual(['created', 'reassigned', 'reverted']);
  });

  test('gives back exactly the payments that the payer had', async () => {
    const { books } = await booksOf('AAABC');
    const job = await merge(books, ['AB']);
    await books.pay([payment('later', { payerId: 'A' })]);
    await books.patch('payments', 'A1', { amount: '11.00' });
    await books.run('payments', 'reassign', [{ id: 'A2', payerId: 'C' }]);
    const next = await merge(books, ['BC']);
    const early = await stack.followUp(job, 'undo');
    expect(verdicts(early)).toEqual(['ILLEGAL_STATE']);
    await undo(next);
    await stack.followUp(early, 'retry');
    expect(await column(books)).toBe('A A C B C B');
    expect((await books.totals()).totals).toEqual({ USD: '61.00' });
  });

  test('moves all that refers to a customer or a resource, from the library', async () => {
    const { books } = await booksOf('AB');
    const before = await books.snapshot();
    const billing = await stack.connect();
    const request = [{ externalId: 'A', intoId: 'B' }];
    const customers = await (await billing.getCustomerBatchAdminSession(books.id)).mergeCustomers(request);
    const jobs = [await customers.wait(), await books.run('resources', 'merge', 'id,into\nA,B\n')];
    expect(await books.get('payers', 'A', { expand: 'names' })).toMatchObject({
      customerName: 'B',
      resourceName: 'B',
    });
    expect(await column(books, 'customerName')).toBe('B B');
    for (const job of jobs.reverse()) await undo(job);
    expect(await books.snapshot()).toEqual(before);
  });

  test('changes nothing that another business holds, and needs both permissions', async () => {
    const [{ books }, other] = [await booksOf('ABC'), await openBooks(stack)];
    const billing = await stack.connect();
    await (await billing.getPayerBusinessAssignmentSession(books.id)).assignPayerToBusiness('A', other.id);
    await other.pay([payment('theirs', { payerId: 'A' })]);
    expect(verdicts(await merge(books, ['AB', 'CA']))).toEqual(['ILLEGAL_STATE', 'succeeded']);
    await (
      await billing.getPayerBusinessAssignmentSession(books.id)
    ).unassignPayerFromBusiness('A', other.id);
    expect((await merge(books, ['AB'])).responses[0].error.message).toContain('another business');
    await refused(merge(books, ['BA'], { key: (await books.newKey('update')).key }), 'PERMISSION_DENIED');
  });

  test('leaves the old name and the old account to the survivor', async () => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'P1', displayName: 'Old', bankAccountNumber: ibans[0] });
    await books.add('payers', { externalId: 'P2', displayName: 'Older' });
    await books.add('payers', { externalId: 'P3', displayName: 'Ada', bankAccountNumber: ibans[1] });
    await merge(books, [
      ['P1', 'P2'],
      ['P2', 'P3'],
    ]);
    await books.pay(
      statement(['E1', '1.00', 'Anyone', ibans[0]], ['E2', '2.00', 'OLD'], ['E3', '3.00', 'Older', ibans[2]]),
    );
    await books.pay([payment('row', { payerId: 'old.' })], { matchNames: true });
    expect(await column(books)).toBe('Ada Ada Ada Ada');
  });

  test('moves several batches, and loses nothing of an import that runs meanwhile', async () => {
    const { books } = await booksOf('AB');
    await stack.sql(
      `insert into payments (id, business_no, payer_id, payment_date, amount, currency)
       select first + n, business_no, payer_id, payment_date, amount, currency
       from payments, reserve_ids(2100) as first, generate_series(0, 2099) as n
       where external_id = 'A0' and business_no = (select no from businesses where id = $1)`,
      [books.id],
    );
    const rows = Array.from({ length: 30 }, (_row, no) => payment(`N${no}`, { payerId: 'A' }));
    const [importing, job] = await Promise.all([books.pay(rows, making), merge(books, ['AB'])]);
    expect(importing).toMatchObject({ counts: { succeeded: 30 }, peersCreated: { payers: 0 } });
    expect((await books.totals({ groupBy: 'payer' })).groups).toMatchObject([{ name: 'B', count: 2132 }]);
    await undo(job);
    expect((await books.totals({ payerId: 'A' })).count).toBeGreaterThanOrEqual(2101);
    expect((await books.totals()).count).toBe(2132);
  });
});

describe('names', () => {
  const spellings = ['Ada Ltd', 'ADA LTD', 'Ada  Ltd', 'Ada\u200b Ltd', 'Ädá, Ltd.'];
  const rowsOf = (names) => names.map((payerId, no) => payment(`N${no}`, { payerId }));

  test('stay exact keys by default, with a warning and a count', async () => {
    const books = await openBooks(stack);
    const job = await books.pay(rowsOf(spellings), making);
    expect(job.peersCreated).toEqual({ payers: 5, customers: 5, resources: 5 });
    expect(job.warnings).toEqual([
      expect.stringContaining('"ADA LTD" looks like the payer "Ada Ltd". 4 new'),
    ]);
    const ambiguous = await books.pay(
      [payment('X', { payerId: 'ada ltd' }), payment('Y', { payerId: 'ADA LTD' })],
      { ...making, matchNames: true },
    );
    expect(verdicts(ambiguous)).toEqual(['INVALID_ARGUMENT', 'succeeded']);
  });

  test('match whatever their case, accents, spacing and punctuation', async () => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'P-1', displayName: 'Weiß & Søn' });
    const names = [
      ...spellings,
      'WEISS SON',
      'Пётр',
      'ПЕТР',
      'Flat 1-23',
      'Flat 12-3',
      'a.b@x.org',
      'ab@x.org',
      '!',
      '?',
    ];
    const job = await books.pay(rowsOf(names), { ...making, matchNames: true });
    expect(job).toMatchObject({ warnings: [], peersCreated: { payers: 8 } });
    expect(await column(books)).toBe(
      `${'Ada Ltd '.repeat(5)}Weiß & Søn Пётр Пётр ${names.slice(-6).join(' ')}`,
    );
    const bank = await books.pay(statement(['E1', '1.00', 'WEISS + SON', ibans[0]]), { matchNames: true });
    expect(verdicts(bank)).toEqual(['succeeded']);
  });

  test('are matched by a profile that reads names, unless the option says no', async () => {
    const books = await openBooks(stack, { currency: 'USD' });
    await books.add('payers', { externalId: 'P-1', displayName: 'ASH, LTD.' });
    const file = readFileSync('src/formats/table/profiles/square.sample.csv');
    const exact = await books.pay(file, { ...making, matchNames: false, dryRun: true });
    expect(exact.warnings.join()).toContain('"Ash Ltd" looks like');
    const { peersCreated } = await books.pay(file, making);
    expect(peersCreated.payers).toBe(exact.peersCreated.payers - 1);
  });

  test('suggest duplicates, a page at a time', async () => {
    const books = await openBooks(stack);
    const names = [
      'Ada Ltd',
      'A.D.A. Limited',
      'Müller, Jan',
      'Jan Muller GmbH & Co. KG',
      'JanMuller',
      'Adam',
      'Ltd',
      'Inc',
      'Flat 1-2',
      'Flat 2-1',
    ];
    const accounts = [
      ['Bo', '011000015'],
      ['Cy', null],
      ['BO', '011000015'],
    ].map(([displayName, bankRoutingNumber]) => ({
      displayName,
      bankRoutingNumber,
      bankAccountNumber: '12345678',
    }));
    const payers = [...names.map((displayName) => ({ displayName })), ...accounts];
    await books.run(
      'payers',
      'create',
      payers.map((payer, no) => ({ externalId: `P${no}`, ...payer })),
      making,
    );
    await books.pay([payment('X', { payerId: 'P1' })]);
    const groups = await stack.listAll(`${books.base}/payers/duplicates`, { limit: 2 });
    expect(
      groups.map(({ reason, payers }) => [reason, ...payers.map(({ displayName }) => displayName)]),
    ).toEqual([
      ['name', ...names.slice(0, 2)],
      ['name', ...names.slice(2, 5)],
      ['account', 'Bo', 'Cy', 'BO'],
    ]);
    expect(groups[0].payers).toMatchObject([
      { count: 0, totals: {} },
      { count: 1, totals: { USD: '10.00' } },
    ]);
  });
});
