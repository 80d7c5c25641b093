import { describe, expect, test } from 'vitest';
import { read, refusal } from './read-file.js';

const header = 'payer,date,amount,memo\n';
const payments = `${header}A,2026-03-14,10.00,x\nB,2026-03-15,20.00,y\n`;

describe('shape', () => {
  test.each([',', ';', '\t', '|'].flatMap((mark) => ['\n', '\r\n', '\r'].map((end) => [mark, end])))(
    'finds the separator %j with the line end %j',
    async (mark, end) => {
      const { column, rows, reading } = await read(payments.replaceAll(',', mark).replaceAll('\n', end));
      expect([column('amount'), rows.at(-1).line, reading.delimiter]).toEqual([['10.00', '20.00'], 3, mark]);
    },
  );

  test('follows a sep= line or the option', async () => {
    const file = payments.replaceAll(',', '^');
    expect((await read(`sep=^\n${file}`)).reading).toMatchObject({ delimiter: '^', headerLine: 2 });
    expect((await read(file, { delimiter: '^' })).column('payerId')).toEqual(['A', 'B']);
    expect((await refusal(file, { delimiter: '^^' })).field).toBe('delimiter');
  });

  test('passes over titles, empty rows, padding and unnamed columns', async () => {
    const file =
      'Payments, March, 2026\nDate:;14.03.2026\n;;;;\n Payer ; DATE;Amount;Ref;;\n\n A ;14.03.2026; "1,50" ;="0042";;\n;;;;\n\x1a';
    const { values, rows, reading, warnings } = await read(file);
    expect(values).toEqual([{ payerId: 'A', paymentDate: '2026-03-14', amount: '1.50', reference: '0042' }]);
    expect([rows[0].line, reading.headerLine, warnings]).toEqual([6, 4, []]);
  });

  test('takes the header from headerLine, also far down', async () => {
    const file = `${'title\n'.repeat(30_000)}${payments}`;
    expect((await read(file, { headerLine: 30_001 })).column('payerId')).toEqual(['A', 'B']);
    expect((await refusal(payments, { headerLine: 9 })).field).toBe('headerLine');
  });

  test('does not drop a payment that stands above the header', async () => {
    expect((await refusal(`Z,2026-03-01,5.00,z\n${payments}`)).message).toMatch(/Line 1 looks like data/);
  });

  test('keeps two equal rows as two forms', async () => {
    expect((await read(`${header}A,2026-03-14,5,x\nA,2026-03-14,5,x`)).column('amount')).toEqual(['5', '5']);
  });

  test('reads a header and no rows as no forms, with a warning', async () => {
    const { rows, warnings } = await read(header, { defaultCurrency: null });
    expect([rows, warnings]).toEqual([[], ['The file holds no rows.']]);
    expect((await refusal(' \n')).message).toBe('The file is empty.');
  });

  test('warns of values under no name', async () => {
    const { column, warnings } = await read('payer,date,amount,\nA,2026-03-14,5.00,late\n');
    expect([column('amount'), warnings]).toEqual([
      ['5.00'],
      [expect.stringMatching(/no column name.*line 2/)],
    ]);
  });
});

describe('quotes', () => {
  test('a backslash escapes nothing', async () => {
    const { column } = await read(`${header}A,2026-03-14,5,"RMR*IV*771**52\\"\nB,2026-03-14,6,5" disk\n`);
    expect(column('description')).toEqual(['RMR*IV*771**52\\', '5" disk']);
  });

  test("a quoted line break leaves the editor's line numbers", async () => {
    const { rows, column } = await read(`${header}A,2026-03-14,5,"one\r\n""two"""\nB,never,6,\n`);
    expect([rows.map(({ line }) => line), column('description')]).toEqual([
      [2, 4],
      ['one\r\n"two"', 'failed'],
    ]);
  });

  test.each(['B,2026-03-14,6,y\n', 'B,2026-03-14,6,"y"\n'])(
    'one that never closes fails the file',
    async (next) => {
      expect((await refusal(`${header}A,2026-03-14,5,"open\n${next}`)).message).toMatch(
        /quote on line 2 never closes/,
      );
    },
  );

  test('two stray quotes cannot swallow a payment in silence', async () => {
    expect((await read(`${header}A,2026-03-14,5,"open\nB,2026-03-14,6,5"\n`)).column('amount')).toEqual([
      'failed',
    ]);
  });
});

test.each([
  ['more cells than the header', 'C,2026-03-16,1,204.50,z\n'],
  ['a cut amount and an empty last cell', 'C,2026-03-16,1,204.50,\n'],
  ['text after a quote', '"C" Ltd,2026-03-16,5,z\n'],
  ['only a name', 'Smith and Sons Trading Ltd\n'],
  ['no amount', 'C,2026-03-16\n'],
  ['the file ending in its amount', 'C,2026-03-16,12'],
  ['the wrong separator', 'C;2026-03-16;5.00;a memo of many words that reads like a whole sentence.\n'],
  ['an error value', '#N/A,2026-03-16,5,z\n'],
])('a row with %s fails alone', async (_, row) => {
  expect((await read(payments + row)).column('amount')).toEqual(['10.00', '20.00', 'failed']);
});

test('an unquoted comma in a name fails its row, but a comma at the end of each row does not', async () => {
  const file =
    'date,amount,payer,memo\n2026-03-14,5,A,x\n2026-03-14,6,Acme, Inc,\n2026-03-14,7,B,y,\n2026-03-14,8,C, z,\n';
  expect((await read(file)).column('payerId')).toEqual(['A', 'failed', 'B', 'C']);
});

test('a row may leave out empty cells at its end, but not its currency', async () => {
  const { column } = await read('payer,date,amount,currency,memo\nA,2026-03-14,5,EUR\nA,2026-03-14,5\n');
  expect(column('currency')).toEqual(['EUR', 'failed']);
});

describe('rows that are no forms', () => {
  test.each([
    'Total,,30.00,',
    'TOTAL:,,"1,030.00",',
    ',Total,30.00,',
    'Total (2 payments),,30.00',
    'Total for March,,30.00,',
    'Total,2,30.00,',
    ',,30.00,',
    'Closing balance,2026-03-31,912.00,',
    ',2026-03-31,912.00,Balance carried forward',
    ',2026-03-31,30.00,Balance',
    ',2026-03-31,30.00,',
    'payer,date,amount,memo',
    '-----,-----,-----,-----',
    'Generated on 2026-03-31 by Ledger',
    '\nThis report is confidential, and may hold errors.',
  ])('skips %j', async (row) => {
    expect((await read(`${payments}${row}\n`)).column('amount')).toEqual(['10.00', '20.00', 'skipped']);
  });

  test.each([
    'Total SA,2026-03-16,30.00,',
    'Total SA,,30.00,',
    'Total,2026-03-16,31.00,fuel',
    'Total,20260231,31.00,',
    'Balance in Motion,,31.00,',
    'C,2026-03-16,30.00,Total',
    'C,,30.00,Closing balance',
    ',2026-03-16,31.00,Balance',
    ',,31.00,',
    '*C,,31.00,',
  ])('never skips %j', async (row) => {
    expect((await read(`${payments}${row}\n`)).drafts[2].skip).toBeUndefined();
  });

  test('a dated "Total" that equals the sum fails, unless it has its own id', async () => {
    expect((await read(`${payments}Total,2026-03-31,30.00,\n`)).drafts[2].fault.message).toMatch(
      /total of the rows/,
    );
    const file = 'id,payer,date,amount\n1,A,2026-03-14,10\n2,B,2026-03-14,20\n3,Total,2026-03-14,30\n';
    expect((await read(file)).column('amount')).toEqual(['10', '20', '30']);
  });

  test('a resource needs only one cell, whatever it is called', async () => {
    const { column } = await read('name,memo\nTotal,\nPage Industries Ltd,\nTotal: 2,\n', {
      kind: 'resources',
    });
    expect(column('displayName')).toEqual(['Total', 'Page Industries Ltd', 'skipped']);
  });
});
