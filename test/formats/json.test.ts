import { expect, test } from 'vitest';
import { read, refusal } from './read-file.js';

const form = {
  externalId: 'PAY-1',
  payerId: 'P-1',
  paymentDate: '2026-03-14',
  amount: '120.50',
  currency: 'USD',
};
const line = JSON.stringify(form);
const formsWith = (...changes) => JSON.stringify(changes.map((change) => ({ ...form, ...change })));

test.each([
  ['a list', `[${line}]`],
  ['one object', line],
  ['one indented object', JSON.stringify(form, null, 2)],
  ['a forms wrapper', `{"forms":[\n${line}\n]}`],
  ['a page of a lookup', JSON.stringify({ total: 1, data: [form], nextCursor: null }, null, 2)],
  ['a form with a list of its own', JSON.stringify({ ...form, data: [{ a: 1 }] })],
])('reads %s', async (_, file) => {
  const { values, reading, keys } = await read(file);
  expect([values, reading.format, keys]).toEqual([[form], 'json', [{ externalId: 'PAY-1' }]]);
});

test('keeps numbers and nested values as their own text', async () => {
  const records = '{"t": {"n": 12345678901234567890.10, "s": "}\\""}}';
  const { values } = await read(
    `[{"amount":90071992547409931.10,"externalId":12345678901234567890,"records":${records}},{"amount":1.25e3},{"amount":5E-2}]`,
  );
  expect(values).toEqual([
    { amount: '90071992547409931.10', externalId: '12345678901234567890', records },
    { amount: '1250' },
    { amount: '0.05' },
  ]);
});

test('a plain decimal has a point, and an odd form fails alone', async () => {
  const file = formsWith(
    { amount: '4.000' },
    { amount: 'five' },
    { paymentDate: '03/04/2024' },
    { amount: [5] },
    { amount: '7' },
  );
  expect((await read(file)).column('amount')).toEqual(['4.000', 'failed', 'failed', 'failed', '7']);
});

test('one decimal comma does not put plain decimals in doubt', async () => {
  const { column } = await read(
    '[{"amount":"1.250"},{"amount":"12,50"},{"amount":"2.500"},{"amount":"1,234"}]',
  );
  expect(column('amount')).toEqual(['1.250', '12.50', '2.500', 'failed']);
});

test('among decimal commas a number keeps its point, and "4.000" is not guessed', async () => {
  const { column } = await read('[{"amount":"2.310,45"},{"amount":"4.000"},{"amount":4.125}]', {
    decimal: 'comma',
  });
  expect(column('amount')).toEqual(['2310.45', 'failed', '4.1250']);
});

test('several dates that nothing settles fail the file', async () => {
  expect((await refusal(formsWith({ paymentDate: '03/04/2024' }, { paymentDate: '05/06/2024' }))).field).toBe(
    'dateOrder',
  );
});

test('keys may differ from form to form', async () => {
  const file =
    '[{"id":"A","Date":"2026-03-14"},{"id":"pay_1","externalId":"B","colour":1,"version":3},{"memo":"x","note":"y"},{"amount":1,"amount":2},7,null,{}]';
  const { column, keys, warnings } = await read(file, { defaultCurrency: null });
  expect(column('externalId')).toEqual(['A', 'B', 'failed', 'failed', 'failed', 'failed', undefined]);
  expect(keys.slice(0, 2)).toEqual([{ externalId: 'A' }, { externalId: 'B' }]);
  expect(warnings).toEqual([expect.stringMatching(/the key "colour"\./)]);
});

test('an update passes on null, booleans and the fields of a reply', async () => {
  const file =
    '[{"id":"pyr_1","description":null,"displayName":"","usesCash":true,"version":3,"aliases":["a"]}]';
  expect((await read(file, { kind: 'payers', operation: 'update' })).values).toStrictEqual([
    { id: 'pyr_1', description: null, usesCash: 'true', version: '3', aliases: '["a"]' },
  ]);
});

test('a delete takes bare ids', async () => {
  const { values } = await read('["pay_1", 42, {"externalId": "X"}]', { operation: 'delete' });
  expect(values).toEqual([{ id: 'pay_1' }, { id: '42' }, { externalId: 'X' }]);
});

test('NUL and lone surrogates pass through', async () => {
  expect((await read(formsWith({ payerId: 'a\0' }, { payerId: '\ud800' }))).column('payerId')).toEqual([
    'a\0',
    '\ud800',
  ]);
});

test.each(['{"amount": 5', 'nonsense', '[1]'])(
  'the bad NDJSON line %s fails alone, even as the first',
  async (bad) => {
    const { column, rows, reading } = await read([bad, line, '', bad, line].join('\r\n'));
    expect(column('amount')).toEqual(['failed', '120.50', 'failed', '120.50']);
    expect([rows.map((row) => row.line), reading.format]).toEqual([[1, 2, 4, 5], 'ndjson']);
  },
);

test('each form of a long list has the line on which it starts', async () => {
  const { rows } = await read(JSON.stringify(Array(3000).fill(form), null, 2).replaceAll('\n', '\r\n'), {
    pieceBytes: 999,
  });
  expect(rows.map((row) => row.line)).toEqual(Array.from({ length: 3000 }, (_, at) => 2 + 7 * at));
});

test.each([
  `[\n${line}`,
  `[\n${line},]`,
  `[\n${line} ${line}]`,
  `[\n${line}] [${line}]`,
  '[\n{"amount": 1,204.50}]',
  '[\n{"amount": 012}]',
  `{"forms":[\n${line}]`,
])('broken JSON fails whole, with its line: %j', async (file) => {
  expect((await refusal(file)).message).toMatch(/not valid JSON at line 2/);
});

test('a currency beside the list is not dropped in silence', async () => {
  expect((await refusal('{"forms":[{"amount":5}],"currency":"EUR"}')).message).toMatch(
    /"currency" beside the list/,
  );
});

test('an empty list holds no forms', async () => {
  expect((await read('[ ]')).warnings).toEqual(['The file holds no rows.']);
});
