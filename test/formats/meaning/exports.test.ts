import { describe, expect, test } from 'vitest';
import { read, resultsOf } from '../read-file.js';
import { afterAnswers, attempt, dated, outcomes } from './settle.js';

describe('an amount that is not what was paid', () => {
  test.each([
    [
      'a match',
      dated('Date,Donor,Donation amount,Match amount', 'A,10.00,5.00', 'B,0,2.50', 'C,4.00,'),
      ['15.00', '2.50', '4.00'],
    ],
    [
      'a part that the net shows',
      dated('Date,Payer,Amount,Other,Fee,Net', 'A,10.00,10.00,1.00,19.00'),
      ['20.00'],
    ],
    [
      'an invoice that is not paid in full',
      dated('Invoice date,Payer,Total,Amount due', 'A,10.00,0.00', 'B,20.00,20.00', 'C,40.00,15.00'),
      ['10.00', 'skipped', '25.00'],
    ],
    ['tax and a tip', dated('Date,Payer,Amount,Tax,Tip,Total', 'A,10.00,1.00,2.00,13.00'), ['13.00']],
  ])('is asked about: %s', async (_name, file, rows) => {
    const { questions, ...answered } = await afterAnswers(file);
    expect([questions.length, answered.rows]).toEqual([1, rows]);
    expect((await outcomes(file, questions[0].answers[1].options))[0]).toBe('10.00');
  });

  test.each([
    dated('Date,Payer,Amount,Match amount,Fee,Net', 'A,10.00,5.00,1.00,9.00'),
    dated('Date,Payer,Amount,Still owed,Total', 'A,10.00,5.00,15.00'),
  ])('is not one that the other figures bear out: %#', async (file) => {
    expect(await outcomes(file)).toEqual(['10.00']);
  });

  test('is added up by map, in one currency', async () => {
    const file = dated('Date,Payer,A,B', 'P,"1,000.10",0.25', 'P,5.00,-1.00', 'P,5.00,x', 'P,5.00,€1.00');
    const { column, reading } = await read(file, { map: ['A+B=amount'] });
    expect([column('amount'), reading.plan.map]).toEqual([
      ['1000.35', '4.00', 'failed', 'failed'],
      ['A+B=amount'],
    ]);
  });
});

describe('dates with no year', () => {
  const withDates = (...dates) => `Date,Payer,Amount\n${dates.map((date) => `${date},A,10.00\n`).join('')}`;

  test.each([
    [
      ["'30/12", "'02/01"],
      ['2025-12-30', '2026-01-02'],
    ],
    [
      ['4月30日', '5月1日'],
      ['2026-04-30', '2026-05-01'],
    ],
    [
      ['September 9', '14 Oct', '2018-06-28'],
      ['2026-09-09', '2026-10-14', '2018-06-28'],
    ],
    [
      ['14.03.', '29.02.'],
      ['2026-03-14', 'failed'],
    ],
  ])('%j are asked about, and end in the year given', async (cells, dates) => {
    const { questions } = await attempt(withDates(...cells));
    expect(questions.map(({ text }) => text)).toEqual([expect.stringContaining('no year')]);
    expect((await read(withDates(...cells), { year: 2026 })).column('paymentDate')).toEqual(dates);
  });

  test("offer a title's year first, and are spelled out in results", async () => {
    const file = `Statement for 2019\n${withDates('30/12')}`;
    expect((await attempt(file)).questions[0].answers[0].options).toEqual({ year: 2019 });
    const found = await read(file, { year: 2019 });
    expect(resultsOf(found, found.rows)).toContain('2019-12-30');
  });

  test('fail alone among whole dates', async () => {
    expect(await outcomes(withDates('2026-03-14', '2026-03-15', '03/04'))).toEqual([
      '10.00',
      '10.00',
      'failed',
    ]);
  });
});

describe('dates that can all be read in two ways', () => {
  const statement = (header, ...dates) =>
    `${header}\n${dates.map((date) => `${date},Ash,10.00,\n`).join('')}`;
  const english = 'Date,Description,Paid in,Paid out';

  test.each([
    ['the language', statement('Fecha,Concepto,Abono,Cargo', '03/04/2026'), 'CAD', '2026-04-03'],
    ["a bank's currency", statement(english, '03/04/2026'), 'GBP', '2026-04-03'],
    ['days within a month', statement(english, '1/2/2026', '1/5/2026', '1/9/2026'), 'CAD', '2026-01-02'],
  ])('are settled in an export by %s, with a warning', async (_name, file, currency, date) => {
    const { column, warnings } = await read(file, { currency });
    expect([column('paymentDate')[0], warnings[0]]).toEqual([date, expect.stringContaining('set dateOrder')]);
  });

  test.each([
    ['dollars alone', statement(english, '03/04/2026'), 'USD'],
    ['what may be monthly rent', statement(english, '01/02/2026', '01/03/2026', '01/04/2026'), 'CAD'],
    ['signs that disagree', statement(english, '1/2/2026', '1/5/2026', '1/9/2026'), 'GBP'],
    ['a plain list', 'Datum,Zahler,Betrag\n03/04/2026,A,10.00\n', 'EUR'],
  ])('are not settled by %s', async (_name, file, currency) => {
    expect((await attempt(file, { currency })).stopped).toContain('dateOrder');
  });
});

test('a file with no header is not split within its amounts', async () => {
  const file =
    'Order 1;49,775.29;2026-03-08;Ash Ltd\nOrder 2;1,056.86;2026-03-20;Elm Inc\nTotal;50,832.15;;\n';
  expect(await outcomes(file, { defaultPayer: 'x' })).toEqual(['49775.29', '1056.86', 'skipped']);
});

test('takes the first of several dates that have no ordinary name, with a warning', async () => {
  const { column, warnings } = await read(dated('Sold,Cleared,Payer,Amount', '2026-03-16,A,10.00'));
  expect([column('paymentDate'), warnings[0]]).toEqual([
    ['2026-03-14'],
    expect.stringContaining('"Cleared=paymentDate"'),
  ]);
});

describe("an export's row with no payer", () => {
  const file = (row) => dated('Sale date,Buyer,Item,Channel,Town,Gross', 'Ann,Hat,Web,Ely,10.00', row);

  test("is a guest's if it is as full as the others", async () => {
    const { column, warnings } = await read(file(',Cap,Web,Ely,5.00'), { createMissing: true });
    expect([column('payerId'), warnings[0]]).toEqual([
      ['Ann', 'unidentified'],
      expect.stringContaining('line 3'),
    ]);
  });

  test('is asked about if it is bare', async () => {
    expect((await attempt(file(',,,,5.00'))).questions[0].text).toContain('no payer');
  });

  test("takes a person's name where it has no company's", async () => {
    const names = dated('Date,Amount,Company,First name,Last name', '10.00,Ash Ltd,Ann,Lee', '5.00,,Bo,Ray');
    expect((await read(names)).column('payerId')).toEqual(['Ash Ltd', 'Bo Ray']);
  });
});
