import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { workbookOf, workbookParts, zipOf } from './build-workbook.js';
import { read, refusal } from './read-file.js';

const header = ['Payer', 'Date', 'Amount', 'Reference'];
const day = { number: 45365, format: 14 };
const table = [header, ['A', day, 5]];

async function cellsRead(field, cells, settings) {
  const column = ['payerId', 'paymentDate', 'amount', 'reference'].indexOf(field);
  const rows = cells.map((cell) => ['A', day, 5, null].with(column, cell));
  return (await read(await workbookOf([header, ...rows], settings))).column(field);
}

test('reads typed dates in both systems', async () => {
  const timed = { number: 45365.395833333336, format: 'dd/mm/yyyy\\ hh:mm' };
  const iso = { type: 'd', xml: '<v>2024-03-14T00:00:00Z</v>' };
  expect(
    await cellsRead('paymentDate', [day, timed, iso, '14 Mar 2024', { number: 60, format: 14 }, 45365]),
  ).toEqual(['2024-03-14', '2024-03-14T09:30:00', '2024-03-14', '2024-03-14', 'failed', 'failed']);
  expect(await cellsRead('paymentDate', [{ number: 43903, format: 14 }], { from1904: true })).toEqual([
    '2024-03-14',
  ]);
});

test('reads numbers to 15 digits, and formulas by their stored value', async () => {
  const cells = [
    0.30000000000000004,
    1204.4999999999998,
    100,
    { number: '7.0000000000000007E-2' },
    { xml: '<f>1+1</f><v>2</v>' },
  ];
  expect(await cellsRead('amount', cells)).toEqual(['0.3', '1204.5', '100', '0.07', '2']);
  expect(await cellsRead('reference', [{ xml: '<f>A1</f>' }, { type: 'e', xml: '<v>#N/A</v>' }])).toEqual([
    'failed',
    'failed',
  ]);
});

test("a number cell neither follows nor settles the text cells' decimal mark", async () => {
  expect(await cellsRead('amount', [1.234, 9.5, '2.310,45', '4.000'])).toEqual([
    '1.2340',
    '9.5',
    '2310.45',
    '4000',
  ]);
  await expect(cellsRead('amount', [9.5, '4.000'])).rejects.toThrow(/Set decimal/);
});

test("takes the currency that an amount's format shows", async () => {
  const formats = ['#,##0.00\\ [$€-407]', '_-"£"* #,##0.00_-;\\-"£"* #,##0.00', '[$CHF] 0.00', '[Red]0.00'];
  const { column } = await read(
    await workbookOf([header, ...formats.map((format) => ['A', day, { number: 1.5, format }])]),
  );
  expect(column('currency')).toEqual(['EUR', 'GBP', 'CHF', undefined]);
});

test('keeps references as shown, and fails one that has lost digits', async () => {
  const rich = {
    type: 'inlineStr',
    xml: '<is><r><t>A_x000D_</t></r><r><t>B</t></r><rPh><t>no</t></rPh></is>',
  };
  expect(
    await cellsRead('reference', ['000815', 70412, { number: 42, format: '00000' }, rich, 4111111111111110]),
  ).toEqual(['000815', '70412', '00042', 'A\rB', 'failed']);
});

test("gives the sheet's own row numbers below a title, and skips a sum", async () => {
  const rows = [
    ['March'],
    [],
    [null, ...header],
    [null, 'A', day, 5],
    [],
    [null, 'B', day, 7],
    [null, null, null, { xml: '<f>SUM(D4:D6)</f><v>12</v>' }],
  ];
  const file = await read(gzipSync(await workbookOf(rows)), { pieceBytes: 100 });
  expect([file.rows.map(({ line }) => line), file.column('amount')]).toEqual([
    [4, 6, 7],
    ['5', '7', 'skipped'],
  ]);
  expect(file.reading).toMatchObject({
    format: 'xlsx',
    sheet: 'Payments',
    headerLine: 3,
    compression: 'gzip',
  });
});

test('finds every shared string of a long sheet', async () => {
  const names = Array.from({ length: 3000 }, (_, at) => `Größe ${at}`);
  expect(await cellsRead('payerId', names)).toEqual(names);
});

describe('sheets', () => {
  test('several with data need the option, by name or number', async () => {
    const file = await zipOf(workbookParts({ March: table, April: [header, ['B', day, 6]] }));
    expect(await refusal(file)).toEqual({
      field: 'sheet',
      message: expect.stringContaining('"March" and "April"'),
    });
    for (const sheet of ['april', '2'])
      expect((await read(file, { sheet })).column('payerId')).toEqual(['B']);
    expect((await refusal(file, { sheet: 'May' })).field).toBe('sheet');
  });

  test('of one layout ask their questions along with the choice, and come before a summary', async () => {
    const month = [
      ['Date', 'Payer', 'Amount', 'Status'],
      ['2026-03-14', 'A', 5, 'Authorized'],
    ];
    const file = await zipOf(workbookParts({ Summary: [['March', 5]], March: month, April: month }));
    const { questions } = await read(file).catch((error) => error);
    expect(questions.map(({ answers }) => answers[0].options)).toEqual([
      { sheet: 'March' },
      { skip: ['Status=Authorized'] },
    ]);
  });

  test('empty and hidden ones and notes are passed over', async () => {
    const sheets = { Cover: [['Sent on Monday']], Empty: [], Old: table, March: table };
    const { reading, warnings } = await read(await zipOf(workbookParts(sheets, { hidden: ['Old'] })));
    expect([reading.sheet, warnings]).toEqual(['March', [expect.stringContaining('"Cover" and "Old"')]]);
  });
});

test('a changed digit fails the checksum', async () => {
  const file = await zipOf(workbookParts({ March: table }), false);
  file.write('9', file.indexOf('<v>5</v></c></row></sheetData>') + 3);
  expect((await refusal(file)).message).toMatch(/damaged/);
});

test.each([
  ['a DTD', '<!DOCTYPE a [<!ENTITY b "c">]><worksheet/>', /DTD/],
  ['deep XML', '<a>'.repeat(100), /maxDepth/],
  ['a value with no end', `<worksheet><v>${'9'.repeat(2_000_000)}`, /maxFormBytes/],
  ['a sheet cut short', '<worksheet><sheetData><row>', /damaged/],
])('refuses %s', async (_, xml, message) => {
  const file = await zipOf({ ...workbookParts({ March: table }), 'xl/worksheets/sheet1.xml': xml });
  expect((await refusal(file)).message).toMatch(message);
});

test('refuses a zip bomb, whether or not it declares its size', async () => {
  const file = await zipOf({
    ...workbookParts({ March: table }),
    'xl/styles.xml': `<a>${'<b/>'.repeat(500_000)}</a>`,
  });
  expect((await refusal(file, { maxBytes: 1_000_000 })).message).toMatch(/maxUploadBytes \(1000000\)/);
  // The declared size stands 22 bytes before the entry's name in the directory.
  file.writeUInt32LE(1000, file.lastIndexOf('xl/styles.xml') - 22);
  expect((await refusal(file, { maxBytes: 1_000_000 })).message).toMatch(/damaged/);
});

test('counts a shared string each time it is used', async () => {
  const reuse = { type: 's', xml: '<v>4</v>' };
  const file = await workbookOf([header, ['x'.repeat(30_000), day, 5], ...Array(100).fill([reuse, day, 5])]);
  expect((await refusal(file, { maxBytes: 1_000_000 })).message).toMatch(/maxUploadBytes/);
});
