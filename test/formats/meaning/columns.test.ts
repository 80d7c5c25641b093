import { describe, expect, test } from 'vitest';
import { createDecoder } from '../../../src/formats/row-decoder.js';
import { read, requestOf, resultsOf } from '../read-file.js';
import { afterAnswers, attempt, outcomes, withColumn } from './settle.js';

const readNew = (file, options) => read(file, { createMissing: true, ...options });
const labelsOf = ({ answers }) =>
  answers.map(({ label, recommended }) => (recommended ? `*${label}` : label));

describe('a file with no header', () => {
  const file = '2026-03-14,Ash Ltd,100.00\n2026-03-15,Birch Inc,20.00\n';

  test('keeps its first row, and asks only for the payer', async () => {
    const { questions, rows } = await afterAnswers(file);
    expect([questions.map(labelsOf), rows]).toEqual([
      [['None: put the payments under "unidentified"', '#2 (Ash Ltd, Birch Inc)']],
      ['100.00', '20.00'],
    ]);
  });

  test('keeps a first row whose date is mistyped, to fail it', async () => {
    expect(await outcomes(`2026-02-31,Fir Ltd,7.00\n${file}`, { map: ['#2=payerId'] })).toEqual([
      'failed',
      '100.00',
      '20.00',
    ]);
  });

  test('of any kind is read with headerLine=0', async () => {
    const { values, reading } = await read('R-1,Ash Ltd\n', {
      kind: 'resources',
      headerLine: 0,
      map: ['#1=externalId', '#2=displayName'],
    });
    expect([values, reading.headerLine]).toEqual([[{ externalId: 'R-1', displayName: 'Ash Ltd' }], 0]);
  });

  test('finds its amounts beside a balance that is given before each of them, or that has gaps', async () => {
    const rows = ['130.44,223.77', '354.21,-200.00', '154.21,-2.20', '152.01,503.15'];
    const file = (lines) => lines.map((cells, at) => `2026-03-1${at},Entry ${at},${cells}\n`).join('');
    expect(await outcomes(file(rows))).toEqual(['223.77', 'skipped', 'skipped', '503.15']);
    expect(await outcomes(file(rows.toSpliced(1, 1)))).toEqual(['223.77', 'skipped', '503.15']);
  });

  test('is not misled by equal debits, which fit its balance either way round', async () => {
    const rows = [
      '0,500.00,500.00',
      '100.00,0,400.00',
      '100.00,0,300.00',
      '100.00,0,200.00',
      '100.00,0,100.00',
      '0,700.00,800.00',
    ];
    const amounts = await outcomes(rows.map((cells, at) => `2026-03-1${at},Entry ${at},${cells}\n`).join(''));
    expect(amounts.filter((amount) => amount !== 'skipped')).toEqual(['500.00', '700.00']);
  });

  test('tells credits from debits by its balance', async () => {
    const statement =
      '2026-03-14,Rent,30.00,,70.00\n2026-03-15,Ash Ltd,,12.50,82.50\n2026-03-16,Cafe,2.00,,80.50\n';
    const { column } = await readNew(statement);
    expect([column('amount'), column('payerId')[1]]).toEqual([
      ['skipped', '12.50', 'skipped'],
      'unidentified',
    ]);
  });
});

describe('rival columns', () => {
  test.each([
    ['Amount Paid', ['10', '20.0']],
    ['Posting date', ['14 Mar 2026', '2026-03-14 09:30']],
    ['Currency,Währung', ['USD,usd', 'EUR,EUR']],
    ['Memo,Notes', ['a,b', 'c,d']],
    ['Net,Fee', ['9.00,1.00', '19.00,1.00']],
  ])('%s stops no file where it agrees or does not matter', async (name, cells) => {
    expect(await outcomes(withColumn(name, cells))).toEqual(['10.00', '20.00']);
  });

  test('are asked about if they differ in one row, however far down', async () => {
    const file = `Date,Payer,Amount,Amount Paid\n${'2026-03-14,A,1.00,1.00\n'.repeat(3000)}2026-03-14,A,9.00,4.00\n`;
    const { questions, rows } = await afterAnswers(file);
    expect([questions[0].text, labelsOf(questions[0]), rows.at(-1)]).toEqual([
      expect.stringMatching(/line 3002 has "9.00" and "4.00"/),
      ['*Amount Paid (1.00)', 'Amount (1.00)'],
      '4.00',
    ]);
  });

  test('offer only what fits, and ask for all that the answers will need', async () => {
    const file =
      'When,Supplier,Fee,Figure X,Figure Y,Text\n03/04/2026,Ash Ltd,0.50,1.500,2.000,a\n05/04/2026,,0.50,3.000,-4.000,b\n';
    const { questions } = await attempt(file, { defaultCurrency: null });
    expect(questions.slice(0, 2).map(labelsOf)).toEqual([
      ['Figure Y (2.000, -4.000)', 'Figure X (1.500, 3.000)'],
      [
        '*Supplier (Ash Ltd), and "unidentified" where it is empty',
        'Text (a, b)',
        'None: put the payments under "unidentified"',
      ],
    ]);
    expect(questions.slice(2).map(({ answers }) => Object.keys(answers[0].options)[0])).toEqual([
      'dateOrder',
      'currency',
      'negatives',
    ]);
  });
});

describe('the currency', () => {
  test('is an unused column of codes, also one that starts late', async () => {
    expect((await readNew(withColumn('Unit', ['EUR', 'CHF']))).column('currency')).toEqual(['EUR', 'CHF']);
    const late = `Date,Payer,Amount,Unit\n${'2026-03-14,A,1.00,\n'.repeat(500)}2026-03-14,A,1.00,CHF\n`;
    expect((await readNew(late)).column('currency').slice(-2)).toEqual([undefined, 'CHF']);
  });

  test("is not that of another column's figures", async () => {
    const { column } = await readNew(
      withColumn('Original amount,Original currency', ['11.00,CHF', '22.00,CHF']),
    );
    expect(column('currency')).toEqual([undefined, undefined]);
  });

  test('is a question between two such columns', async () => {
    expect((await attempt(withColumn('U1,U2', ['EUR,CHF']))).questions.map(labelsOf)).toEqual([
      ['U1 (EUR)', 'U2 (CHF)'],
    ]);
  });
});

describe('a statement', () => {
  test('has money out, where a list with a balance that is due has refunds', async () => {
    const file = (balances) =>
      `Date,Payer,Amount,Balance\n${['10', '20', '-5'].map((amount, at) => `2026-03-14,A,${amount},${balances[at]}\n`).join('')}`;
    expect(await outcomes(file([110, 130, 125]))).toEqual(['10', '20', 'skipped']);
    expect(await outcomes(file([110, 130, 125]), { negatives: 'refund' })).toEqual(['10', '20', '-5']);
    expect(await outcomes(file([0, 15, 5]))).toEqual(['10', '20', '-5']);
  });

  test.each([
    'Saldo anterior',
    'SOLDE AU 31/03/2026',
    'Ingående saldo',
    'Beginsaldo',
    '前月繰越',
    'Opening Balance',
  ])('leaves out the dated row %s', async (label) => {
    expect(
      await outcomes(`Date,Description,Amount\n2026-03-01,${label},900.00\n2026-03-14,Ash Ltd,10.00\n`, {
        defaultPayer: 'P',
      }),
    ).toEqual(['skipped', '10.00']);
  });

  test('leaves out a last row that equals the running sum, or asks', async () => {
    const rows = '2026-03-14,Ash,10.10\n2026-03-15,Birch,-20.00\n2026-03-16,Cedar,40.00\n';
    const known = `Date,Description,Amount\n2026-03-01,Opening balance,100.00\n${rows}2026-03-31,Kuu lõpp,130.10\n`;
    expect(await outcomes(known)).toEqual(['skipped', '10.10', 'skipped', '40.00', 'skipped']);
    expect(
      (await afterAnswers(`Date,Description,Amount\n${rows}2026-03-31,Kuu lõpp,30.10\n`)).rows.at(-1),
    ).toBe('skipped');
    expect(await outcomes('Date,Payer,Amount\n2026-03-14,A,10\n2026-03-14,B,20\n2026-03-14,C,30\n')).toEqual([
      '10',
      '20',
      '30',
    ]);
  });
});

test('a statement whose currency and span of days agree on the order of day and month is not asked', async () => {
  const file =
    'Date,Text,Amount,Balance\n01/03/2026,A,5.00,5.00\n04/03/2026,B,-1.00,4.00\n07/03/2026,C,2.00,6.00\n';
  const { column, warnings } = await readNew(file, { currency: 'GBP' });
  expect([column('paymentDate')[2], warnings[0]]).toEqual(['2026-03-07', expect.stringMatching(/day first/)]);
  expect((await attempt(file, { currency: 'USD' })).questions.map(labelsOf)).toEqual([
    [expect.stringMatching(/^Day/), expect.stringMatching(/^Month/)],
  ]);
});

describe('minor units', () => {
  const file =
    'Date,Payer,Sum,Currency\n2026-03-14,A,1999,USD\n2026-03-14,A,1999,JPY\n2026-03-14,A,-1999,KWD\n2026-03-14,A,19.99,USD\n';

  test("follow each row's currency, by the option or the header", async () => {
    const expected = ['19.99', '1999', '-1.999', 'failed'];
    expect(await outcomes(file, { minorUnits: true })).toEqual(expected);
    expect(await outcomes(file.replace('Sum', 'amount_cents'))).toEqual(expected);
    expect((await outcomes(file.replace('Sum', 'amount_cents'), { minorUnits: false }))[0]).toBe('1999');
  });

  test("are asked about in another system's JSON, and never in our own", async () => {
    const form = { payerId: 'A', amount: 1999 };
    expect(await outcomes(JSON.stringify([{ ...form, paymentDate: '2026-03-14' }]))).toEqual(['1999']);
    expect((await afterAnswers(JSON.stringify([{ ...form, created: 1773480000 }]))).rows).toEqual(['19.99']);
  });
});

test('several columns for one field are joined if it is text, and otherwise the first filled one counts', async () => {
  const file =
    'Date,Firm,First name,Last name,Cash,Card,T1,T2\n2026-03-14,Ash Ltd,A,B,5,,x,y\n2026-03-14,,Fern,Moss,0,7,,z\n';
  const map = [
    'Firm=payerId',
    'First name+Last name=payerId',
    'Cash=amount',
    'Card=amount',
    'T2=description',
    'T1=description',
  ];
  expect((await read(file, { map })).values).toMatchObject([
    { payerId: 'Ash Ltd', amount: '5', description: 'y x' },
    { payerId: 'Fern Moss', amount: '7', description: 'z' },
  ]);
});

test('a JSON path reaches into objects and lists, for map and for the row rules', async () => {
  const form = (state) => ({
    at: 1773480000123,
    who: [{ name: 'Ash' }],
    sum: { net: { value: 1.5 } },
    info: { state },
  });
  const map = ['at=paymentDate', 'who.0.name=payerId', 'sum.net.value=amount'];
  const { values, column } = await read(JSON.stringify([form('a'), form('b')]), {
    map,
    skip: ['info.state=b'],
  });
  expect([values[0], column('amount')[1]]).toEqual([
    { paymentDate: '2026-03-14T09:20:00.123Z', payerId: 'Ash', amount: '1.5' },
    'skipped',
  ]);
});

test('rows take the heading above them as their payer, also into their results', async () => {
  const groups =
    'Ash Ltd,,,\n,2026-03-14,1,5.00\nTotal for Ash Ltd,,,5.00\nBirch Inc,,,\n,2026-03-15,2,7.00\nTotal for Birch Inc,,,7.00\n';
  const file = await readNew(`,Date,No,Amount\n${groups}`);
  expect([file.column('payerId').filter((name) => name !== 'skipped'), file.warnings.join()]).toEqual([
    ['Ash Ltd', 'Birch Inc'],
    expect.not.stringMatching(/total/),
  ]);
  expect(resultsOf(file, [file.rows[4]])).toMatch(/\nBirch Inc,2026-03-15/);
  const underDates = 'Date,No,Amount\nAsh Ltd\n2026-03-14,1,5.00\nBirch Inc\n2026-03-15,2,7.00\n';
  expect((await readNew(underDates)).column('payerId')).toEqual([
    'skipped',
    'Ash Ltd',
    'skipped',
    'Birch Inc',
  ]);
});

test('asks whether the items of an invoice are one payment', async () => {
  const file =
    'Date,Customer,Invoice Number,Total,Quantity\n2026-03-14,A,I-1,30.00,1\n2026-03-14,A,I-1,30.00,2\n';
  expect((await attempt(file)).questions[0].answers[0].options).toEqual({
    map: ['Invoice Number=externalId'],
  });
});

describe('a warning', () => {
  test('comes first for a footer that the rows do not add up to', async () => {
    const file = `${withColumn('Transaction ID', ['T1', 'T2'])}Total,,35.00,\n`;
    expect((await read(file)).warnings.slice(0, 2)).toEqual([
      expect.stringMatching(/total on line 4 is 35.00, but the rows add up to 30.00/),
      expect.stringMatching(/overlaps.*doubled.*"Transaction ID=externalId"/),
    ]);
    expect(
      (await read(file.replace('35.00', '30.00'), { map: ['Transaction ID=externalId'] })).warnings,
    ).toEqual([]);
  });

  test('gives what was refunded within the rows', async () => {
    const { warnings } = await read(withColumn('Status,Amount Refunded', ['Refunded,10.00', 'Paid,2.50']));
    expect(warnings[0]).toMatch(/"Amount Refunded" gives USD 12.50/);
  });
});

test('the plan, given as options, reads the file the same with no profile', async () => {
  const file =
    'Date,Name,Type,Currency,Gross,Fee,Net\n2026-03-14,Ash,Sale,USD,9.00,1,8\n2026-03-14,,Payout,USD,-8.00,0,-8\n2026-03-14,Ash,Refund,USD,-2.00,0,-2\n';
  const { reading, values } = await readNew(file);
  expect(reading.plan).toEqual({
    map: ['Name=payerId', 'Gross=amount'],
    negatives: 'skip',
    defaultPayer: 'unidentified',
    skip: ['Type=Payout'],
    refund: ['Type=Refund'],
  });
  const again = await read(file, { ...reading.plan, profile: 'none' });
  expect([again.values, again.drafts[2].isRefund]).toEqual([values, true]);
});

test('a layout that was stored without a plan decodes as it did', () => {
  const bindings = ['paymentDate', 'payerId', 'amount', 'direction'].map((target, column) => ({
    column,
    target,
    rank: 1,
  }));
  const layout = {
    type: 'table',
    origin: 'text',
    headers: ['Date', 'Payer', 'Amount', 'Dr/Cr', 'Status'],
    bindings,
    map: [],
    decimal: 'point',
  };
  const [credit, debit] = ['Cr', 'Dr'].map((mark) =>
    createDecoder(layout, requestOf())({ line: 2, cells: ['2026-03-14', 'A', '-5.00', mark, 'Failed'] }),
  );
  expect([credit, debit.skip]).toEqual([
    { values: { paymentDate: '2026-03-14', payerId: 'A', amount: '-5.00' } },
    expect.any(String),
  ]);
});

test.each([
  [{}, { payerId: 'Ash Ltd' }],
  [{ map: ['Customer Email=payerId'] }, { payerId: 'pay@example.com', customerId: 'cus_1' }],
  [{ defaultPayer: 'web' }, { customerId: 'cus_1' }],
])("a caller who says who pays keeps the customers of a provider's file: %o", async (options, peers) => {
  const file =
    'id,Created date (UTC),Amount,Amount Refunded,Currency,Status,Customer ID,Customer Description,Customer Email\n' +
    'ch_1,2026-03-02 10:00,25.00,0.00,usd,Paid,cus_1,Ash Ltd,pay@example.com\n';
  const [{ payerId, customerId }] = (await read(file, options)).values;
  expect({ payerId, customerId }).toEqual(peers);
});

test.each([
  [
    'a signed amount that is given again as money in or out',
    'Date,Name,Amount,Money Out,Money In\n2026-03-01,A,50.00,,50.00\n2026-03-02,B,-20.00,-20.00,\n',
  ],
  [
    'a table of sums above the real one',
    'Opening;Credits;Debits;Closing\n10,00;50,00;-20,00;40,00\n\nRELEASE_DATE;TEXT;REF;NET_AMOUNT;PARTIAL_BALANCE\n' +
      '13-03-2026;Ash;1;50,00;60,00\n15-03-2026;Rent;2;-20,00;40,00\n',
  ],
])('reads a statement with %s', async (_, file) => {
  expect(await outcomes(file)).toEqual(['50.00', 'skipped']);
});

test('finds the payer within an object of JSON', async () => {
  const forms = [
    { id: 5, email: 'ash@example.com' },
    { id: 6, name: 'Birch Inc', email: 'b@example.com' },
  ].map((customer) => ({ amount: '10.50', date: '2026-03-01', customer }));
  const { drafts } = await readNew(JSON.stringify(forms));
  expect(drafts.map(({ fault, values }) => fault ?? values.payerId)).toEqual([
    'ash@example.com',
    'Birch Inc',
  ]);
});
