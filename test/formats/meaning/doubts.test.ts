import { describe, expect, test } from 'vitest';
import { withAnswer } from '../../../src/domain/questions.js';
import { read } from '../read-file.js';
import { afterAnswers, attempt, dated, outcomes, withColumn } from './settle.js';

const revolut = 'Completed Date,Type,Product,Started Date,Description,Amount,State,Balance';
const stripe = 'created,balance_transaction_id,gross,currency,reporting_category';

test.each([
  ['a status under no name', '2026-03-14,10.00,Paid\n2026-03-15,20.00,Zorp\n', ['10.00', '20.00']],
  [
    'two words in a language that is not known',
    dated('Tarehe,Kiasi,Mwelekeo', '10.00,ndani', '20.00,nje', '40.00,ndani'),
    ['10.00', 'skipped', '40.00'],
  ],
  [
    'a direction with marks that are not known',
    dated('Tarih,Tutar,B/A', '10.00,A', '20.00,B', '40.00,A'),
    ['10.00', 'skipped', '40.00'],
  ],
  [
    'a third value beside both marks',
    dated('Date,Payer,Amount,收/支', 'A,10.00,收入', 'B,20.00,支出', 'C,40.00,/', 'C,80.00,/'),
    ['10.00', 'skipped', 'skipped', 'skipped'],
  ],
  [
    'a dispute that was won, and lost in another file',
    dated(stripe, 't1,50.00,usd,charge', 't2,20.00,usd,dispute_reversal'),
    ['50.00', 'skipped'],
  ],
  [
    'a top-up from a card, beside a balance',
    dated(
      'Date,Description,Paid in,Paid out,Balance',
      'Top-Up by *1234,10.00,,10.00',
      'From Ann,20.00,,30.00',
    ),
    ['skipped', '20.00'],
  ],
  [
    'one transaction under two kinds, in words that are not known',
    dated(
      'Date,Payer,Transaction ref.,Type,Amount',
      'A,t1,Mauzo,10.00',
      'A,t1,Malipo,10.00',
      'B,t2,Mauzo,5.00',
    ),
    ['10.00', 'skipped', '5.00'],
  ],
  [
    "a provider's bank transfers beside its sales",
    dated('Date,Type,Montant total,Frais', 'Vente,10.00,0.10', 'Virement,10.00,0.10'),
    ['10.00', 'skipped'],
  ],
  ['rows that only a day marks as void', withColumn('Voided at', ['', '2026-03-15']), ['10.00', 'skipped']],
  [
    'an order that awaits its goods, and not its money',
    dated('Order date,Payer,Total,Status', 'A,10.00,Awaiting shipment', 'B,20.00,Awaiting payment'),
    ['10.00', 'skipped'],
  ],
  [
    'a settlement beside kinds of payment',
    dated('Date,Type,Payer,Gross,Fee', 'Card payment,Ann,10.00,0.20', 'Daily settlement,Shop,9.80,0'),
    ['10.00', 'skipped'],
  ],
  [
    'an account that lives on top-ups',
    dated(
      revolut,
      'TOPUP,Current,,Top-Up by *1,10.00,COMPLETED,10.00',
      'TRANSFER,Current,,From Ash,5.00,COMPLETED,15.00',
    ),
    ['skipped', '5.00'],
  ],
  [
    "an export's statuses, of which none is known",
    dated('Created at,Payer,Gross,Status', 'A,10.00,Imelipwa', 'B,20.00,Imeshindwa', 'C,40.00,Imelipwa'),
    ['10.00', 'skipped', '40.00'],
  ],
  [
    'a status that is not known, and whose rows have no day of payment',
    dated('Payment date,Payer,Amount,Status,Date paid out', 'A,10.00,Zorp,2026-03-15', 'B,20.00,Blip,'),
    ['10.00', 'skipped'],
  ],
  ['returns with no sign', withColumn('Type', ['SALE', 'RETURN']), ['10.00', 'refund -20.00']],
  [
    "an acquirer's credits",
    dated('Date,Type,Payer,Amount,Fee', 'Purchase,Ann,10.00,0.10', 'Credit,Ann,4.00,0.00'),
    ['10.00', 'refund -4.00'],
  ],
  [
    'orders that have a day of payment',
    dated(
      'Ordered,Payer,Amount,Status,Paid at',
      'A,10.00,Completed,2026-03-14',
      'B,20.00,Processing,2026-03-15',
      'C,40.00,Failed,',
    ),
    ['10.00', '20.00', 'skipped'],
  ],
  [
    'an adjustment that its text calls a chargeback',
    dated(
      'Created (UTC),id,Type,Amount,Fee,Net,Description',
      't1,charge,50.00,1,49,Order',
      't2,adjustment,-50.00,0,-50,Chargeback of order',
    ),
    ['50.00', 'refund -50.00'],
  ],
  [
    'a total that is net of fees',
    dated('Date,Payer,Goods,Postage,Selling fees,Total', 'A,50.00,0,-5.00,45.00', 'B,20.00,0,-2.00,18.00'),
    ['50.00', '20.00'],
  ],
  [
    "an order's total on each of its items",
    dated('Date,Payer,Order number,Product,Total', 'A,7,Hat,30.00', 'A,7,Cap,30.00'),
    ['30.00', '30.00'],
  ],
  [
    'a row for each stage of a payment',
    dated(
      'Date,Payer,Transaction ID,Event,Amount',
      'A,t1,Authorised,10.00',
      'A,t1,Captured,10.00',
      'A,t1,Settled,10.00',
    ),
    ['skipped', '10.00', 'skipped'],
  ],
  [
    "a wallet's top-ups",
    dated('Date,Description,Paid in,Paid out', 'Top-up,10.00,', 'From Ann,20.00,', 'Shop,,5.00'),
    ['skipped', '20.00', 'skipped'],
  ],
  [
    'a dispute that was lost and then won',
    dated(stripe, 't1,50.00,usd,charge', 't2,-50.00,usd,dispute', 't3,50.00,usd,dispute_reversal'),
    ['50.00', 'refund -50.00', '50.00'],
  ],
  [
    'a report of only the settled stage',
    dated(
      'Booking Date,Psp Reference,Record Type,Main Currency,Main Amount,Payment Currency,Captured (PC)',
      'P1,Settled,EUR,12.00,EUR,-12.00',
    ),
    ['12.00'],
  ],
  [
    'a net total beside a postcode',
    dated('Date,Payer,Area,Goods,Rebate,Selling fees,Total', 'A,12047,50.00,-1.00,-5.00,44.00'),
    ['50.00'],
  ],
  [
    'a bare row of an unknown kind',
    dated(
      'Date,Type,Code,Nights,Room,Guest,Amount,Service fee',
      'Stay,H1,2,Attic,Ann,10.00,1.00',
      'Sweep out,,,,,9.00,',
    ),
    ['10.00', 'skipped'],
  ],
  [
    'a kind that would leave no row',
    dated(
      'Date,Record type,Description,Gross,Fee',
      'release,payment,10.00,1.00',
      'release,payment,20.00,1.00',
    ),
    ['10.00', '20.00'],
  ],
  [
    'the debited accounts of a journal',
    dated(
      'Date,Payer,Amount,Debit account,Credit account',
      'A,10.00,1150,4400',
      'A,0.80,5200,1150',
      'B,20.00,1150,4400',
    ),
    ['10.00', 'skipped', '20.00'],
  ],
  [
    'a cancelled row that is negative',
    dated('Date,Payer,Amount,Status', 'A,10.00,Completed', 'A,-10.00,Cancelled'),
    ['10.00', 'refund -10.00'],
  ],
])('asks about %s, with its best guess first', async (_name, file, rows) => {
  expect((await afterAnswers(file)).rows).toEqual(rows);
});

describe("a credit card's statement", () => {
  test.each([
    dated('Date,Description,Amount', 'Shop,-12.00', 'Cafe,-3.00', 'Payment Thank You,500.00'),
    dated('Date,Description,Amount', 'Shop,12.00', 'Cafe,3.00', 'PAYMENT RECEIVED,-500.00'),
    dated('Date,Card No.,Description,Debit,Credit', '1234,Shop,12.00,', '1234,Shop,,5.00'),
    dated('Date,Description,Amount', 'Shop,-12.00', 'Cafe,-3.00', 'Bar,-3.00', 'Shop,12.00', 'PAYMENT,50.00'),
    dated('Date,Description,Type,Amount', 'Shop,Sale,-12.00', 'Cafe,Sale,-3.00', 'Web 0314,Payment,50.00'),
    `Kreditkarte 1234\n${dated('Datum,Text,Betrag', 'Laden,-12.00', 'Laden,-3.00', 'Einzahlung,50.00')}`,
    dated('Datum,Kredietkaart,Toelichting,Bedrag', '1234,Winkel,-12.00', ',Storting,50.00', '1234,Bar,-3.00'),
  ])('holds no payments, unless the answer says so: %#', async (file) => {
    const { questions, rows } = await afterAnswers(file);
    expect(new Set(rows)).toEqual(new Set(['skipped']));
    const { answers } = questions.find(({ text }) => text.includes('credit card'));
    const counted = await outcomes(file, withAnswer({ defaultPayer: 'x' }, answers[1].options));
    expect(counted.some((row) => row > 0)).toBe(true);
  });

  test('is known where only its credits are marked', async () => {
    const rows = ['Shop,12.00,', 'Cafe,3.00,', 'Payment received thank you,500.00,CR'];
    const answered = await afterAnswers(dated('Date,Description,Amount,Sign', ...rows));
    expect(answered.rows).toEqual(['skipped', 'skipped', 'skipped']);
  });

  test('is not the current account that repays it', async () => {
    const file = dated(
      'Date,Description,Amount,Balance',
      'Ash,50.00,50.00',
      'Elm,20.00,70.00',
      'Card autopay payment,-10.00,60.00',
    );
    expect(await outcomes(file)).toEqual(['50.00', '20.00', 'skipped']);
  });
});

test.each([
  [dated('Date,Payer,Amount,Net', 'A,10.00,19.00'), /"19.00" in "Net", but only "10.00"/],
  [
    dated(
      revolut,
      'TOPUP,Current,,Top-Up by *1,10.00,COMPLETED,10.00',
      'TRANSFER,Current,,From Ash,5.00,COMPLETED,15.00',
      'TRANSFER,Current,,From Elm,5.00,COMPLETED,20.00',
    ),
    /Top-ups count as payments/,
  ],
])('warns of what only another file or the holder can tell: %#', async (file, warning) => {
  expect((await read(file)).warnings).toContainEqual(expect.stringMatching(warning));
});

test.each([
  [
    dated('Date,Type,Name,Amount', 'Invoice,Ash,100.00', 'Payment,Ash,-60.00', 'Payment,Ash,-40.00'),
    /what customers owe/,
  ],
  ['{"data":{"orders":[{"amount":"1.00"}],"payments":[{"amount":"2.00"}]}}', /"payments" beside the list/],
])('refuses a file whose payments it would miss: %#', async (file, message) => {
  expect(
    await attempt(file).then(
      ({ stopped }) => stopped,
      (error) => error.message,
    ),
  ).toMatch(message);
});

describe('rows that are pasted in twice', () => {
  const header = 'Date,Payer,Amount,Transaction ID';
  const rows = ['Ash,10.00,T1', 'Birch,20.00,T2'];

  test('are asked about, and then have their id', async () => {
    const file = dated(header, ...rows, rows[1], 'Cedar,40.00,T3');
    const { questions } = await attempt(file);
    expect(questions.map(({ text }) => text)).toEqual([expect.stringMatching(/^Line 4 repeats .*"T2"/)]);
    const [once, each] = questions[0].answers.map(({ options }) => attempt(file, options));
    expect((await once).column('externalId')).toEqual(['T1', 'T2', 'T2', 'T3']);
    expect((await each).column('amount')).toEqual(['10.00', '20.00', '20.00', '40.00']);
  });

  test('are found far below the first rows', async () => {
    const many = Array.from({ length: 3000 }, (_, n) => `Payer ${n},5.00,T${n + 1}`);
    expect((await attempt(dated(header, ...many, many[2000]))).stopped).toContain('Line 3002 repeats');
  });

  test.each([
    ['the items of a sale', dated(`${header},Qty`, 'Ash,10.00,T1,1', 'Ash,10.00,T1,1')],
    ['an id that is a filler', dated(header, 'Ash,10.00,0', 'Ash,10.00,0')],
    ['an id that other rows share', dated(header, 'Ash,10.00,T1', 'Ash,10.00,T1', 'Ash,30.00,T1')],
    [
      'a list of monthly dues',
      ['Date,Payer,Amount,ID']
        .concat(
          ...['03', '04'].map((m) => Array.from({ length: 150 }, (_, n) => `2026-${m}-14,A,5.00,M${n}`)),
        )
        .join('\n'),
    ],
  ])('are not seen in %s', async (_name, file) => {
    expect((await attempt(file)).stopped).toBeUndefined();
  });
});

describe('amounts that their fees make round', () => {
  test.each(['', '-'])('are asked about, with fees like %s0.07', async (sign) => {
    const file = dated('Date,Payer,Amount,Fee', `A,4.93,${sign}0.07`, `B,9.87,${sign}0.13`);
    expect((await afterAnswers(file)).rows).toEqual(['5.00', '10.00']);
  });

  test('are not asked about where they are round themselves, or only one is made so', async () => {
    const header = 'Date,Payer,Amount,Fee';
    expect(await outcomes(dated(header, 'A,5.00,0.07', 'B,10.00,1.00'))).toEqual(['5.00', '10.00']);
    expect(await outcomes(dated(header, 'A,4.93,0.07', 'B,4.93,0.07'))).toEqual(['4.93', '4.93']);
  });
});

test('asks about the rows that have no mark, where some are marked Cr', async () => {
  const { rows } = await afterAnswers(withColumn('Sign', ['CR', '', 'CR']));
  expect(rows).toEqual(['10.00', 'skipped', '40.00']);
});

test('takes no serial number for a balance that a quantity moves', async () => {
  const file = dated(
    'Date,Order,Customer,Pieces,Takings',
    '5001,A,3,90.00',
    '5002,B,1,35.00',
    '5003,C,1,20.00',
  );
  expect((await afterAnswers(file)).rows).toEqual(['90.00', '35.00', '20.00']);
  const ones = dated('Date,Batch,Payer,Amount', '201,A,1.00', '202,B,1.00', '201,C,1.00', '202,D,1.00');
  expect(await outcomes(ones)).toEqual(['1.00', '1.00', '1.00', '1.00']);
});

test('recommends no payer whose name never changes', async () => {
  const rows = ['10.00', '20.00', '30.00'].map((amount) => `till@example.org,${amount}`);
  const [{ answers }] = (await attempt(dated('Date,User,Amount', ...rows))).questions;
  expect(answers.filter(({ recommended }) => recommended)).toEqual([]);
});

test.each(['Ricarica Portafoglio', 'Wallet top-up'])("asks about a wallet's credit from %s", async (name) => {
  const rows = [`${name},30.00`, 'Shop,-17.00', 'Cafe,-2.00', 'Bar,-2.40', 'Bonus Ltd,5.00'];
  const answered = await afterAnswers(dated('Date,Name,Amount', ...rows));
  expect(answered.rows).toEqual(['skipped', 'skipped', 'skipped', 'skipped', '5.00']);
  expect(answered.questions[0].text).toContain(name);
});

test('offers first to take off a row whose status is "Refund"', async () => {
  const { rows } = await afterAnswers(withColumn('Status', ['Charged', 'Charged', 'Refund']));
  expect(rows).toEqual(['10.00', '20.00', 'refund -40.00']);
});

test.each([
  ['Pesos', 'MXN'],
  ['$', 'USD'],
  ['kr.', 'SEK'],
])('asks which currency a column means by %s', async (sign, first) => {
  const { questions } = await attempt(withColumn('Currency', [sign, sign]), { defaultCurrency: null });
  expect(questions[0].answers[0].options).toEqual({ currency: first });
});
