import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csvHeader, csvLines } from '../../src/formats/results/csv-writer.js';
import { CsvParser } from '../../src/formats/csv/csv-parser.js';
import { shownCells } from '../../src/formats/results/shown-cells.js';
import { workbookOf } from './build-workbook.js';
import { read, refusal, resultsOf } from './read-file.js';

test('writes a mark and CRLF, guards formulas, and leaves negative amounts as numbers', () => {
  expect(csvHeader(['Größe', '=a'])).toBe("\ufeffGröße,'=a\r\n");
  expect(csvLines([['-75.00', '-1,5', '-1+1', '+1', '@a', ' =1', '\tx', null, 'a\nb']])).toBe(
    `-75.00,"-1,5",'-1+1,'+1,'@a,' =1,"'\tx",,"a\nb"\r\n`,
  );
});

test('any cells read back unchanged', () => {
  const cell = fc.string({ unit: fc.constantFrom(...`a1é"',;=+-@ \t\r\n\\`), maxLength: 6 });
  const rows = fc.array(fc.array(cell).map((cells) => ['x', ...cells]));
  fc.assert(
    fc.property(rows, (written) => {
      expect(new CsvParser(',').push(csvLines(written), true).map(({ cells }) => cells)).toEqual(written);
    }),
    { seed: 4, numRuns: 500 },
  );
});

describe('failed rows, submitted again', () => {
  const german =
    'Währung:;CHF\nZahler;Datum;Betrag;Farbe\nA;25/04/2024;2.310,45;rot\nB;03/04/2024;4.000;=1\nC;05/06/24;-1,250;\n';

  test.each([{}, { decimal: 'comma', dateOrder: 'dmy', delimiter: ';', headerLine: 2, encoding: 'utf-8' }])(
    'mean what they meant in the whole file, with the options %j',
    async (options) => {
      const first = await read(german, options);
      const again = await read(resultsOf(first, first.rows.slice(1)), options);
      expect(again.values).toEqual([
        { payerId: 'B', paymentDate: '2024-04-03', amount: '4000', currency: 'CHF' },
        { payerId: 'C', paymentDate: '2024-06-05', amount: '-1.2500', currency: 'CHF' },
      ]);
      expect([again.layout.headers, again.rows[0].cells[3]]).toEqual([first.layout.headers, '=1']);
      expect(again.warnings).toEqual([expect.stringMatching(/the column "Farbe"\./)]);
    },
  );

  test.each([
    [
      'JSON',
      '[{"payerId":"A","amount":"1.250"},{"paymentDate":"2024-03-14","amount":9.5}]',
      ['1.2500', '9.5'],
    ],
    [
      'a sheet',
      workbookOf([
        ['payer', 'date', 'amount'],
        ['A', '2024-03-14', 1.25],
        ['A', '2024-03-14', '9,5'],
      ]),
      ['1.25', '9.5'],
    ],
  ])('keep the amounts of %s', async (_, file, amounts) => {
    const first = await read(await file);
    expect((await read(resultsOf(first, first.rows))).column('amount')).toEqual(amounts);
  });

  test('keep failing while a broken row is not put right', async () => {
    const first = await read('payer,date,amount,memo\nA,2026-03-14,1,204.50,rent\n');
    const results = resultsOf(first, first.rows);
    expect(results).toContain('A,2026-03-14,1,<check> 204.50 | rent,2,failed');
    expect((await read(results)).column('amount')).toEqual(['failed']);
    expect((await read(results.replace('1,<check> 204.50 | ', '1204.50,'))).column('amount')).toEqual([
      '1204.50',
    ]);
  });
});

describe('card and account numbers', () => {
  const header = 'resourceId,Card Number,Account Number,CVV,Remark\n';
  const payers = { kind: 'payers' };

  test('are masked unless revealed', async () => {
    const { layout, rows } = await read(
      `${header}R,4242 4242 4242 4242,12345678,,was DE89370400440532013000\n`,
      payers,
    );
    expect(shownCells(layout, rows[0], false)).toEqual(['R', '****4242', '****5678', '', 'was ****3000']);
    expect(shownCells(layout, rows[0], true)).toEqual(rows[0].cells);
  });

  test('are masked in a row whose cells have moved, and in a bank file', async () => {
    const { layout, rows } = await read(`${header}Doe, Jo,,,12345678,737,x\n`, payers);
    expect(shownCells(layout, rows[0], false).join()).not.toMatch(/12345678|737/);
    const bank = { type: 'bank', headers: ['amount', 'payerAccount'] };
    expect(shownCells(bank, { line: 1, cells: ['5.00', '12345678'] }, false)).toEqual(['5.00', '****5678']);
  });

  test('are not quoted from a file that has no header', async () => {
    expect((await refusal('R-1,12345678,737\n', payers)).message).not.toMatch(/12345678|737/);
  });

  test.each([
    [`${header}R,4242424242424242,,737,\n`, true],
    ['[{"resourceId":"R","creditCardCode":737}]', true],
    ['[{"resourceId":"R","wallet":{"cvc":"737"}}]', false],
    ['{"resourceId":"R"}\n{"cvv":"737"', false],
  ])('a security code is never staged: %j', async (file, refused) => {
    const { rows, drafts } = await read(file, payers);
    expect(JSON.stringify([rows, drafts])).not.toContain('737');
    expect('creditCardCode' in drafts[0].values).toBe(refused);
  });
});
