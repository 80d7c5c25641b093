import { describe, expect, it } from 'vitest';
import { bai2File, camtFile, ibans, mt940File, nachaFile } from '../formats/bank/build-files.js';
import { emptyBooks, openBooks, shareStack, verdicts } from '../support/books.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '2' } });
const createMissing = true;
const statement = (entries, options) =>
  camtFile(
    entries.map((entry, place) => ({ amount: '10.00', reference: `R${place}`, ...entry })),
    options,
  );

/** The externalId of each payment's payer. */
async function paidBy(books) {
  const { payers, payments } = await books.snapshot();
  return payments.map(({ payerId }) => payers.find(({ id }) => id === payerId).externalId);
}

describe('the payer of a bank entry', () => {
  it('is found by account, then by name', async () => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'by account', bankAccountNumber: ibans[0] });
    await books.add('payers', { externalId: 'by name', displayName: 'Ann Lee' });
    const entries = [{ name: 'Ann Lee', account: ibans[0] }, { name: 'ANN LEE' }, { name: 'Stranger' }, {}];
    expect(verdicts(await books.pay(statement(entries)))).toEqual([
      'succeeded',
      'succeeded',
      'NOT_FOUND',
      'succeeded',
    ]);
    expect(await paidBy(books)).toEqual(['by account', 'by name', 'unidentified']);
  });

  it('is in doubt once the entry before it has brought its account number at another bank', async () => {
    const books = await openBooks(stack);
    const account = '55501234';
    await books.add('payers', {
      externalId: 'Ann',
      bankAccountNumber: account,
      bankRoutingNumber: '021000021',
    });
    const xml = '<RltdAgts><DbtrAgt><FinInstnId><BICFI>COBADEFF</BICFI></FinInstnId></DbtrAgt></RltdAgts>';
    const entries = [{ details: [{ name: 'Bob', account, xml }] }, { name: 'Cy', account }];
    const job = await books.pay(statement(entries), { createMissing });
    expect(verdicts(job)).toEqual(['succeeded', 'INVALID_ARGUMENT']);
    expect(await paidBy(books)).toEqual(['Bob']);
  });

  it('is another for a second account under one name, and shows no account', async () => {
    const books = await openBooks(stack);
    const entries = [0, 1, 1, 0, 2].map((place) => ({ name: 'Ann', account: ibans[place] }));
    const job = await books.pay(statement(entries), { createMissing });
    const payers = await paidBy(books);
    expect(payers.map((name) => payers.indexOf(name))).toEqual([0, 1, 1, 0, 4]);
    const csv = await stack.call('GET', `/v1/jobs/${job.id}/results?format=csv`);
    const shown = JSON.stringify([job, csv, await books.list('payers'), await books.list('payments')]);
    for (const iban of ibans) expect(shown).not.toContain(iban);
  });

  it('is made even if the account fails its checksum, and can be edited after', async () => {
    const books = await openBooks(stack);
    await books.pay(statement([{ name: 'Ann', account: 'DE89370400440532013001' }]), { createMissing });
    expect(await paidBy(books)).toEqual(['Ann']);
    const edited = await books.patch('payers', 'Ann', {
      ...(await books.get('payers', 'Ann')),
      description: 'Seen',
    });
    expect(edited).toMatchObject({ description: 'Seen', bankAccountNumber: '****3001' });
  });
});

it('adds each payment of overlapping statements once, and keeps equal ones', async () => {
  const books = await openBooks(stack);
  const on = (date) => ({ amount: '10.00', name: 'Ann', date });
  const [first, second, third] = [on('2026-03-13'), on('2026-03-14'), on('2026-03-15')];
  await books.pay(camtFile([first, second, second]), { createMissing });
  const job = await books.pay(camtFile([second, second, third], { id: 'S-2', opening: '10.00' }), {
    createMissing,
  });
  expect(verdicts(job)).toEqual(['skipped', 'skipped', 'succeeded']);
  expect(await books.totals()).toEqual({ count: 4, totals: { EUR: '40.00' } });
});

const details = ['100.00', '40.00', '10.00'].map((amount) => ({ amount, name: `Payer ${amount}` }));
const asSum = statement([{ amount: '150.00' }]);
const inDetail = statement([{ amount: '150.00', details }], { message: '054' });

it.each([
  ['as one sum', [asSum, inDetail], 1],
  ['in detail', [inDetail, asSum], 3],
])('counts a batch once that comes %s first', async (_how, files, count) => {
  const books = await openBooks(stack);
  for (const file of files) expect((await books.pay(file, { createMissing })).state).toBe('completed');
  expect(await books.totals()).toEqual({ count, totals: { EUR: '150.00' } });
});

it('rehearses, retries and undoes a statement, with the account that a payer learnt', async () => {
  const books = await openBooks(stack);
  await books.add('payers', { externalId: 'Ann' });
  const before = await books.snapshot();
  const file = statement([
    { name: 'Ann', account: ibans[0] },
    { name: 'Bob', account: ibans[1] },
    { amount: '-3.00', name: 'Landlord' },
    { amount: '-4.00', name: 'Ann', reversal: true },
  ]);
  const dry = await books.pay(file, { createMissing, dryRun: true });
  expect(await books.snapshot()).toEqual(before);
  const real = await books.pay(file, { createMissing, expectCount: 3, expectTotal: 'EUR:16' });
  expect([verdicts(dry), dry.totals]).toEqual([verdicts(real), { EUR: '16.00' }]);
  expect((await books.get('payers', 'Ann')).bankAccountNumber).toBe('****3000');
  await stack.followUp(real, 'undo');
  expect(await books.snapshot()).toEqual(before);

  const retry = await stack.followUp(await books.pay(file), 'retry', { createMissing });
  expect(retry.responses).toMatchObject([{ line: 6, status: 'succeeded' }]);
  expect((await books.totals()).totals).toEqual(real.totals);
});

it.each([
  ['MT940', mt940File([{ amount: '12.50', text: 'Rent' }, { amount: '-1.00' }]), { EUR: '12.50' }],
  ['BAI2', bai2File(['16,165,1250,0,REF1,,Rent/', '16,475,100,0,REF2,,/']), { USD: '12.50' }],
  [
    'NACHA',
    nachaFile([
      { code: 27, cents: 1250, name: 'ANN' },
      { code: 22, cents: 100 },
    ]),
    { USD: '12.50' },
  ],
])('imports %s, and adds nothing when forced again', async (format, file, totals) => {
  const books = await openBooks(stack);
  const options = { createMissing, force: true, achSide: format === 'NACHA' ? 'originator' : undefined };
  expect(verdicts(await books.pay(file, options))).toEqual(['succeeded', 'skipped']);
  await books.pay(file, options);
  expect(await books.totals()).toEqual({ count: 1, totals });
});

it('writes nothing of a statement that fails its own balance', async () => {
  const books = await openBooks(stack);
  const job = await books.pay(statement([{}, {}, {}], { closing: '31.00' }), { createMissing });
  expect([job.error.message, await books.snapshot()]).toEqual([
    expect.stringMatching(/31\.00.*30\.00/),
    emptyBooks,
  ]);
  expect((await stack.followUp(job, 'retry', { ignoreControls: true })).totals).toEqual({ EUR: '30.00' });
});
