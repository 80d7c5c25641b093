import { describe, expect, test } from 'vitest';
import { read, refusal } from '../read-file.js';
import { afterAnswers, attempt, outcomes, withColumn } from './settle.js';

const firstOnly = ['10.00', 'skipped'];

describe('a status column', () => {
  test.each([
    ['Status', 'Paid', 'Not paid'],
    ['Info', 'Umsatz gebucht', 'Umsatz vorgemerkt'],
    ['État', 'Payé', 'En attente'],
    ['Estado', 'Cobrado', 'Rechazado'],
    ['Stato', 'Eseguito', 'Non riuscito'],
    ['Status', 'Betaald', 'Mislukt'],
    ['Situação', 'Pago', 'Pendente'],
    ['Status', 'Genomförd', 'Nekad'],
    ['Status', 'Udført', 'Afventer'],
    ['Status', 'Bokført', 'Reservert'],
    ['Tila', 'Maksettu', 'Hylätty'],
    ['状態', '入金済み', '未入金'],
    ['payment_status', 'CAPTURE_SUCCEEDED', 'CAPTURE_FAILED'],
    ['', '', 'Failed'],
    ['Paid', 'true', 'false'],
    ['Voided', 'No', 'Yes'],
  ])('%s: %s counts and %s does not', async (name, ...cells) => {
    expect(await outcomes(withColumn(name, cells))).toEqual(firstOnly);
  });

  test('is read to the last row', async () => {
    const rows = `${'2026-03-14,A,1.00,Paid\n'.repeat(5000)}2026-03-14,A,1.00,Declined\n`;
    expect((await outcomes(`Date,Payer,Amount,Outcome\n${rows}`)).slice(-2)).toEqual(['1.00', 'skipped']);
  });

  test('asks about each word that is not known, and every answer works', async () => {
    const file = withColumn('Status', ['Paid', 'Failed', 'Zorp']);
    const [{ text, answers }] = (await attempt(file)).questions;
    expect([text, answers[0].label]).toEqual([
      'What are the rows where "Status" is "Zorp"?',
      'Payments received (1 row: 40.00 on line 4)',
    ]);
    const thirds = await Promise.all(answers.map(({ options }) => outcomes(file, options)));
    expect(thirds).toEqual(['40.00', 'skipped', 'refund -40.00'].map((third) => [...firstOnly, third]));
  });

  test('with no known word in a plain list gives a warning that lists its values', async () => {
    const { warnings, column } = await read(withColumn('Status', ['A1', 'B2']));
    expect([column('amount'), warnings[0]]).toEqual([
      ['10.00', '20.00'],
      expect.stringMatching(/"A1" and "B2".*skip.*"Status=B2"/),
    ]);
  });

  test('gives way to the options', async () => {
    const file = withColumn('Status', ['Paid', 'Pending']);
    for (const options of [{ map: ['Status=ignore'] }, { only: ['status=PAID', 'Status=pending'] }])
      expect(await outcomes(file, options)).toEqual(['10.00', '20.00']);
  });
});

describe('a type column', () => {
  test('makes refunds negative, and leaves out other kinds of row', async () => {
    const file = withColumn('Type', ['Sale', 'Refund', 'Payout', 'Invoice', 'Currency conversion']);
    expect(await outcomes(file)).toEqual(['10.00', 'refund -20.00', 'skipped', 'skipped', 'skipped']);
    expect((await outcomes(file, { negatives: 'skip' }))[1]).toBe('-20.00');
  });

  test('tells a refund that goes out from one that comes in', async () => {
    const file =
      'Date,Payer,Amount,Type\n2026-03-14,A,50,Sale\n2026-03-14,A,-20,Refund\n2026-03-14,B,5,Refund\n';
    expect(await outcomes(file)).toEqual(['50', 'refund -20', 'skipped']);
  });

  test.each([[['Invoice', 'Invoice']], [['Payment', 'Refund', 'Gizmo']], [['Sale', 'Refund reversal']]])(
    'asks about %j',
    async (cells) => {
      expect((await attempt(withColumn('Type', cells))).stopped).toMatch(`"${cells.at(-1)}"`);
    },
  );
});

describe('a direction', () => {
  test.each([
    ['X', 'C', 'D'],
    ['', 'H', 'S'],
    ['K/D', 'K', 'D'],
    ['Code', 'Bij', 'Af'],
    ['Details', 'CREDIT', 'DEBIT'],
    ['Segno', 'A', 'D'],
    ['Way', '+', '-'],
    ['区分', '入金', '出金'],
  ])('in %j is %s or %s', async (name, ...cells) => {
    expect(await outcomes(withColumn(name, cells))).toEqual(firstOnly);
  });

  test('can stand in the amount', async () => {
    const file = 'Date;Payer;Amount\n14.03.2026;A;10,00 H\n14.03.2026;B;20,00 S\n';
    expect(await outcomes(file)).toEqual(firstOnly);
    expect((await refusal(file.replace(' S', ''))).message).toMatch(/marked as credits/);
  });

  test('in words that are not known follows from the balance, or stops the file', async () => {
    const rows = ['10,00;sisse;110,00', '30,00;välja;80,00', '5,50;sisse;85,50', '2,50;välja;83,00'];
    const file = `Päev;Kirjeldus;Kogus;Suund;Seis\n${rows.map((row, at) => `1${at}.03.2026;Arve nr ${at};${row}\n`).join('')}`;
    expect(await outcomes(file)).toEqual(['10.00', 'skipped', '5.50', 'skipped']);
    const { stopped, questions } = await attempt(file.replace(/sisse|välja/g, ''));
    expect([stopped, questions]).toEqual([expect.stringMatching(/both up and down/), []]);
  });

  test('is asked about where there are only debits', async () => {
    expect((await attempt(withColumn('Type', ['Debit', 'Debit']))).questions[0].text).toMatch(/"Debit"/);
  });
});

test.each([
  ['Card Type', ['Debit', 'Credit']],
  ['Payment method', ['Credit', 'Debit']],
  ['Type', ['Cash', 'Debit', 'Credit']],
  ['Type', ['Direct Debit', 'Credit Card', 'Transfer']],
  ['Type', ['Membership fee', 'Donation', 'Fee']],
  ['Type', ['Invoice', 'Subscription']],
  ['Grade', ['C', 'D']],
  ['Origin', ['IN', 'AF', 'CR']],
  ['State', ['OK', 'CA', 'NY']],
  ['Payout Status', ['paid', 'pending']],
  ['Shipping status', ['Delivered', 'Cancelled']],
  ['Status', ['Paid', 'Cleared', 'Reconciled']],
  ['Memo', ['refund', 'payment']],
  ['Remark', ['', 'pending review of the address']],
  ['Order status,Payment status', ['Pending,Paid', 'Completed,Paid']],
])('%s of %j costs no payment and asks nothing', async (name, cells) => {
  expect(await outcomes(withColumn(name, cells))).toEqual(cells.map((_, row) => `${10 * 2 ** row}.00`));
});

describe('the row rules', () => {
  const file = withColumn('Region,Sort', ['North,a', 'South,a', 'East,b=c', 'North,']);

  test('take values of one column as alternatives, and several columns together', async () => {
    expect(
      await outcomes(file, { only: ['Region=North', 'Region=East'], skip: ['Sort='], refund: ['#5=b=c'] }),
    ).toEqual(['10.00', 'skipped', 'refund -40.00', 'skipped']);
  });

  test('refuse a column that is not there, and warn of a value that is not', async () => {
    expect(await refusal(file, { only: ['Area=North'] })).toMatchObject({ field: 'only' });
    expect((await read(file, { skip: ['Region=Nroth'] })).warnings[0]).toMatch(/No row has "Nroth"/);
  });

  test('choose rows of any kind and operation', async () => {
    const { column } = await read('id,Keep\npay_1,yes\npay_2,no\n', {
      operation: 'delete',
      only: ['Keep=no'],
    });
    expect(column('id')).toEqual(['skipped', 'pay_2']);
  });

  test('ask once about a column with a great many values', async () => {
    const cells = ['Paid', 'Failed', ...Array.from({ length: 20 }, (_, at) => `Code ${at}`)];
    const { questions, rows } = await afterAnswers(withColumn('Status', cells));
    expect([questions.length, rows.filter((row) => row !== 'skipped')]).toEqual([1, ['10.00']]);
  });
});

test.each([
  [['C - Credit', 'D - Debit'], 'skipped'],
  [['贷 Cr', '借 Dr'], 'skipped'],
  [['Received', 'Sent'], 'skipped'],
  [['Credit card', 'Debit card'], '20.00'],
])('reads %j as marks only where each word is one', async (cells, second) => {
  expect(await outcomes(withColumn('X', cells))).toEqual(['10.00', second]);
});

test('takes no column of small codes for a balance', async () => {
  const rows = [0, 1, 0, 1].map((branch) => `2026-03-14,Ash Ltd,1,${branch}\n`);
  expect(await outcomes(`Date,Payer,Amount,Branch\n${rows.join('')}`)).toEqual(['1', '1', '1', '1']);
});

test.each(['Payer', 'payerId'])('takes the column %s of C and D for names, in a plain list', async (name) => {
  const { reading, column } = await read(`Date,${name},Amount\n2026-03-14,C,10.00\n2026-03-14,D,-20.00\n`);
  expect([column('amount'), reading.plan?.negatives]).toEqual([['10.00', '-20.00'], undefined]);
});
