import { describe, expect, test } from 'vitest';
import { normalizeAmount } from '../../src/domain/money.js';
import { paymentsWith, read, refusal } from './read-file.js';

const amounts = async (cells, settings) =>
  (await read(paymentsWith('amount', cells), settings)).column('amount');

describe('the decimal mark', () => {
  test.each([
    [
      ['2.310,45', '4.000'],
      ['2310.45', '4000'],
    ],
    [
      ['4.000', '2.310,45'],
      ['4000', '2310.45'],
    ],
    [
      ['27.350', '0.500'],
      ['27.350', '0.500'],
    ],
    [
      ['1,234', '1,234,567'],
      ['1234', '1234567'],
    ],
    [
      ['1,234', '1234,567'],
      ['1.234', '1234.567'],
    ],
  ])('is settled by the whole column: %j', async (cells, expected) => {
    expect(await amounts(cells)).toEqual(expected);
  });

  test('fails the file where no cell settles it, naming the cell and the option', async () => {
    const file = paymentsWith('amount', ['12', '4.000']);
    expect(await refusal(file)).toEqual({
      field: 'decimal',
      message: expect.stringMatching(/"4.000" on line 3.*decimal/),
    });
    expect((await read(file, { decimal: 'comma' })).column('amount')).toEqual(['12', '4000']);
    expect((await read(file, { decimal: 'point' })).column('amount')).toEqual(['12', '4.000']);
  });

  test('fails the file where cells disagree, but only its own form for one typing error', async () => {
    const { message } = await refusal(paymentsWith('amount', ['12.50', '9,50', '1.25', '7,25']));
    expect(message).toMatch(/"12.50" on line 2 and "9,50" on line 3/);
    expect(await amounts(['1.10', '2.20', '9,50', '3.30', '4.40'])).toEqual([
      '1.10',
      '2.20',
      'failed',
      '3.30',
      '4.40',
    ]);
  });

  test('does not let a second file pasted below pass as typing errors', async () => {
    const cells = [...Array(100).fill('1.10'), '2,50', '3,50', '4.000'];
    expect((await refusal(paymentsWith('amount', cells))).field).toBe('decimal');
  });

  test('is a point in an export of ours', async () => {
    const { column } = await read('id,amount,currency,businessIds\npay_1,1.250,KWD,default\n', {
      operation: 'update',
    });
    expect(column('amount')).toEqual(['1.250']);
  });

  test('leaves a third decimal for the form to fail on', async () => {
    const [fine, usual] = await amounts(['12.345', '9.50']);
    expect(normalizeAmount(fine, 'USD').message).toMatch(/two decimals/);
    expect(usual).toBe('9.50');
  });
});

test.each([
  ['−75,00', '-75.00'],
  ['($45.00)', '-45.00'],
  ['5.00-', '-5.00'],
  ['-$1,204.50', '-1204.50'],
  ['+7', '7'],
  ["1'200.00", '1200.00'],
  ['1’200.00', '1200.00'],
  ['1\u202f234\u00a0567,8', '1234567.8'],
  ['12,34,567.89', '1234567.89'],
  ['CHF 12.–', '12.00'],
  ['.50', '0.50'],
  ['１２０．５０', '120.50'],
  ['4.00000E+03', '4000.00'],
  ['123456789012345678.99', '123456789012345678.99'],
])('reads %s as %s', async (cell, expected) => {
  expect(await amounts([cell])).toEqual([expected]);
});

test.each(['1.23457E+06', '12,34.50', '1.2.3', '--5', '(5', '12 50', 'about 5', '5%', '1O0', '5²', '5 XY'])(
  'fails the form of %s',
  async (cell) => expect(await amounts([cell])).toEqual(['failed']),
);

describe('currency', () => {
  test('comes from a sign or a code in the amount', async () => {
    const { values } = await read(paymentsWith('amount', [' 240.5 €', '£5', 'chf 7.10', '$3', 'CA$4']));
    expect(values.map(({ amount, currency }) => [amount, currency])).toEqual([
      ['240.5', 'EUR'],
      ['5', 'GBP'],
      ['7.10', 'CHF'],
      ['3', undefined],
      ['4', 'CAD'],
    ]);
  });

  test('does not take the dot of a sign for a decimal point', async () => {
    expect(await amounts(['Rs.500'], { currency: 'INR' })).toEqual(['500']);
  });

  test('fails a form whose sign contradicts its row or the default', async () => {
    const file =
      'payer,date,amount,currency\nA,2026-03-14,€5,usd\nA,2026-03-14,$5,cad\nA,2026-03-14,$5,\nA,2026-03-14,£5,EGP\n';
    expect((await read(file, { currency: 'EUR' })).column('currency')).toEqual([
      'failed',
      'CAD',
      'failed',
      'EGP',
    ]);
  });

  test.each(['Amount (EUR)', 'amount_eur', 'Betrag in €', 'EUR Amount'])(
    'comes from the header %s',
    async (name) => {
      const { column } = await read(`payer,date,${name}\nA,2026-03-14,5\nA,2026-03-14,5 USD\n`, {
        defaultCurrency: null,
      });
      expect(column('currency')).toEqual(['EUR', 'failed']);
    },
  );

  test('comes from a title row, unless the option is given', async () => {
    const file = 'Currency:,CHF\npayer,date,amount\nA,2026-03-14,5\n';
    expect((await read(file)).column('currency')).toEqual(['CHF']);
    const { column, warnings } = await read(file, { currency: 'EUR' });
    expect([column('currency'), warnings]).toEqual([[undefined], [expect.stringMatching(/CHF.*EUR/)]]);
    expect((await read(file.replace('CHF', 'All'))).column('currency')).toEqual([undefined]);
  });

  test('fails the file where nothing names one', async () => {
    expect((await refusal(paymentsWith('amount', ['$5']), { defaultCurrency: null })).field).toBe('currency');
    expect(await amounts(['5', '€5'], { defaultCurrency: null })).toEqual(['5', '5']);
  });
});

describe('money out', () => {
  test('is skipped, and a row with both columns filled fails', async () => {
    const rows = ['5.00,', ',7.00', '0.00,-7.00', '5.00,0.00', '5.00,-', '5.00,7.00', ',seven'];
    const body = rows.map((cells) => `A,2026-03-14,${cells}\n`).join('');
    const expected = ['5.00', 'skipped', 'skipped', '5.00', '5.00', 'failed', 'failed'];
    expect((await read(`payer,date,Paid In,Paid Out\n${body}`)).column('amount')).toEqual(expected);
    const map = ['Plus=moneyIn', 'Minus=moneyOut'];
    expect((await read(`payer,date,Plus,Minus\n${body}`, { map })).column('amount')).toEqual(expected);
  });

  test('is skipped where a column gives the direction', async () => {
    const file = 'payer,date,amount,Debit/Credit\nA,2026-03-14,5,C\nA,2026-03-14,6,Debit\nA,2026-03-14,7,?\n';
    expect((await read(file)).column('amount')).toEqual(['5', 'skipped', 'failed']);
  });
});
