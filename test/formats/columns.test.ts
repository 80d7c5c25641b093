import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { kinds } from '../../src/domain/kinds.js';
import { createDecoder, keysReader, reviseLayout } from '../../src/formats/row-decoder.js';
import { paymentsWith, read, refusal, requestOf } from './read-file.js';

const columnsOf = async (header, settings) => (await read(`${header}\n`, settings)).reading.columns;

test('matches names whatever their case and punctuation, and names the unused', async () => {
  const { reading, warnings } = await read(
    'Payment ID,PAYER_ID,payment-date,Amount*,Memo,Reference,Colour,version\n',
  );
  expect(Object.values(reading.columns)).toEqual([
    'externalId',
    'payerId',
    'paymentDate',
    'amount',
    'description',
    'reference',
  ]);
  expect(warnings.at(-1)).toMatch(/the column "Colour"\./);
});

test('an exact name beats a common one, and map beats both', async () => {
  const header = 'id,externalId,payer,Date,paymentDate,amount';
  expect(Object.keys(await columnsOf(header))).toEqual(['externalId', 'payer', 'paymentDate', 'amount']);
  const map = ['date=payment_date', 'externalId=ignore', '#3=payerId', '#3=displayName'];
  expect(await columnsOf(header, { map })).toEqual({
    id: 'externalId',
    payer: 'payerId, displayName',
    Date: 'paymentDate',
    amount: 'amount',
  });
});

test.each([
  [
    'payer,Date,Posting Date,amount\nA,2026-03-14,2026-03-15,5',
    {},
    /"Date" and "Posting Date" could each be paymentDate.*"Date=paymentDate"/,
  ],
  ['payer,date,amount,amount\nA,2026-03-14,5,6', {}, /"#3=amount"/],
  ['Supplier,date,amount', {}, /payerId.*"Supplier", "date" and "amount".*"Supplier=payerId"/],
  ['payer,date,Amount (cents)', {}, /No column was found for amount/],
  ['payer,date,amount', { map: ['Nobody=payerId'] }, /column "Nobody"/],
  ['payer,date,amount', { map: ['payer=colour'] }, /payerId, customerId/],
  ['name', { kind: 'payers' }, /resourceId/],
  ['amount,memo', { operation: 'update' }, /id, externalId or formId/],
  ['id,memo', { operation: 'alias' }, /aliasId/],
  ['payer,date,amount', { onExisting: 'update' }, /externalId/],
])('refuses the header %s with %j', async (header, settings, message) => {
  expect(await refusal(`${header}\n`, settings)).toEqual({
    field: 'map',
    message: expect.stringMatching(message),
  });
});

test.each([
  ['formId,date,amount', {}, ['formId', 'paymentDate', 'amount']],
  ['id,memo', { onExisting: 'update' }, ['externalId', 'description']],
  ['Payer ID,Name', { kind: 'payers', createMissing: true }, ['externalId', 'displayName']],
  ['Payment ID,externalId,amount', { operation: 'update' }, ['id', 'externalId', 'amount']],
  ['externalId,amount', { operation: 'delete' }, ['externalId']],
  ['id,alias', { operation: 'alias' }, ['id', 'aliasId']],
])('takes the header %s with %j', async (header, settings, fields) => {
  expect(Object.values(await columnsOf(header, settings))).toEqual(fields);
});

test.each(['id\npay_1\nTotal\n', 'pay_1\nTotal'])('a delete can be the one column %j', async (file) => {
  expect((await read(file, { operation: 'delete' })).keys).toEqual([{ id: 'pay_1' }, { id: 'Total' }]);
});

test('an empty cell is absent, and <null> clears', async () => {
  const { values } = await read('id,memo,reference,amount,processDate\npay_1,<null>, ,,<null>\n', {
    operation: 'update',
  });
  expect(values).toStrictEqual([{ id: 'pay_1', description: null, processDate: null }]);
});

test('booleans come out as true or false', async () => {
  const { column } = await read('resourceId,usesCash\nR,Yes\nR,0\nR,FALSE\nR,maybe\n', { kind: 'payers' });
  expect(column('usesCash')).toEqual(['true', 'false', 'false', 'failed']);
});

test('an id in scientific notation fails its form', async () => {
  const { column } = await read(paymentsWith('externalId', ['1.23457E+15', '1,23457E+15', '1E5', '12E45']));
  expect(column('externalId')).toEqual(['failed', 'failed', '1E5', '12E45']);
});

test('a NUL is left for its own form to fail on', async () => {
  expect((await read(paymentsWith('payerId', ['A\0B', 'C']))).column('payerId')).toEqual(['A\0B', 'C']);
});

test.each(kinds)('the template for %s reads with no options', async (kind) => {
  const { drafts, warnings } = await read(readFileSync(`examples/${kind}.csv`), {
    kind,
    defaultCurrency: null,
  });
  expect(drafts.length).toBeGreaterThan(2);
  expect([drafts.filter(({ fault, skip }) => fault ?? skip), warnings]).toEqual([[], []]);
});

describe('a retry of staged rows', () => {
  const file = 'Ref No,Supplier,Payee,date,amount,Net\nR-1,A,B,03/04/2026,1.500,2.500\n';
  const first = { map: ['Supplier=payerId'], decimal: 'point', dateOrder: 'dmy' };

  async function retried(settings) {
    const { summary, rows } = await read(file, first);
    const request = requestOf(settings);
    const { layout, reading } = reviseLayout(summary, request);
    return {
      ...createDecoder(layout, request)(rows[0]),
      keys: keysReader(layout)(rows[0]),
      reading,
    };
  }

  test('follows a changed decimal, date order and map', async () => {
    const map = [...first.map, 'Payee=payerId', 'Ref No=externalId'];
    const { values, keys, reading } = await retried({ map, decimal: 'comma', dateOrder: 'mdy' });
    expect(values).toEqual({ externalId: 'R-1', payerId: 'B', paymentDate: '2026-03-04', amount: '1500' });
    expect([keys, reading.decimal, reading.columns.Payee]).toEqual([
      { externalId: 'R-1' },
      'comma',
      'payerId',
    ]);
  });

  test('keeps what is not changed', async () => {
    expect((await retried({})).values).toMatchObject({
      payerId: 'A',
      paymentDate: '2026-04-03',
      amount: '1.500',
    });
  });

  test("does not lend one column's decimal mark to another", async () => {
    expect((await retried({ map: ['Net=amount'] })).fault.message).toMatch(/"2.500".*decimal/);
  });
});
