import { expect, test } from 'vitest';
import { read } from '../read-file.js';
import { attempt, dated, outcomes, withColumn } from './settle.js';

test.each([
  [
    'a state in an address',
    dated('Gift date,Donor,Amount,Ship State,State/Province', 'A,10.00,TX,Ohio', 'B,20.00,CO,Not given'),
    ['10.00', '20.00'],
  ],
  [
    'kinds of card beside their brands',
    dated('Date,Payer,Amount,Scheme,Paid with', 'A,10.00,VISA,CREDIT', 'B,20.00,VISA,DEBIT'),
    ['10.00', '20.00'],
  ],
  [
    'what is paid of an invoice that is still open',
    dated(
      'Date,Payer,Gross,Amount paid,Status',
      'A,10.00,10.00,Paid',
      'B,50.00,20.00,Overdue',
      'C,40.00,40.00,Failed',
    ),
    ['10.00', '20.00', 'skipped'],
  ],
  [
    'payouts under a name that says nothing',
    dated('Date,Payer,Amount,Fee,Sort', 'A,10.00,0.10,Card', 'A,9.90,0.00,Payout'),
    ['10.00', 'skipped'],
  ],
  [
    'fees that go out and come back',
    dated(
      'Date,Type,Amount type,Amount',
      'Order,Price,30.00',
      'Order,Item fees,-3.00',
      'Refund,Price,-30.00',
      'Refund,Item fees,3.00',
    ),
    ['30.00', 'skipped', 'refund -30.00', 'skipped'],
  ],
  [
    'refunds that only their text names',
    dated(
      'Date,Description,Gross,Fee,Net',
      'From Ann,10.00,-1,9',
      'Refund to Ann,-10.00,1,-9',
      'To bank,-50.00,0,-50',
    ),
    ['10.00', 'refund -10.00', 'skipped'],
  ],
  [
    'stages before payment',
    dated('Created at,Gross,Status', '10.00,captured', '20.00,authorized', '40.00,created'),
    ['10.00', 'skipped', 'skipped'],
  ],
  [
    'a gross that the amount and the fee add up to',
    dated('Date,Amount,Service fee,Gross earnings', '9.00,1.00,10.00'),
    ['10.00'],
  ],
  [
    'a gross beside net credits and debits',
    dated('Date,Net credit amount,Net debit amount,Gross amount', '9.00,0.00,10.00'),
    ['10.00'],
  ],
  [
    'a row of another kind that has no gross',
    dated('Date,Type,Gross,Paid out to bank', 'Booking,10.00,', 'Zorp,,9.00'),
    ['10.00', 'skipped'],
  ],
  [
    'a sale paid in two equal parts',
    dated('Date,Transaction ID,Type,Amount', 't1,Cash,10.00', 't1,Card,10.00'),
    ['10.00', '10.00'],
  ],
  [
    'negative refunds under a name that is about something else',
    dated('Date,Receipt type,Amount', 'Sale,10.00', 'Sale,5.00', 'Refund,-4.00'),
    ['10.00', '5.00', 'refund -4.00'],
  ],
  [
    'a day beside its Unix time',
    dated('Charged date,Charged timestamp,Amount', '1773480000,10.00'),
    ['10.00'],
  ],
  [
    'a balance with no label, and a count of rows',
    `${dated('Date,Details,Paid in,Paid out', 'Ash,10.00,')},,72.50,\n1 record(s),in March\n`,
    ['10.00', 'skipped', 'skipped'],
  ],
  [
    'the status of a list of invoices',
    dated('Invoice date,Invoice status,Total', 'Paid,10.00', 'Void,20.00'),
    ['10.00', 'skipped'],
  ],
  [
    "an invoice's status in a list of payments",
    dated('Date,Invoice status,Amount', 'Paid,10.00', 'Overdue,20.00'),
    ['10.00', '20.00'],
  ],
  [
    "an export's one word that is not for failure",
    dated('Created at,Gross,Status', '10.00,Zorp', '20.00,Failed'),
    ['10.00', 'skipped'],
  ],
  [
    'a status that is also a mark',
    dated('Date,Description,Amount,Status', 'A,10.00,Sent', 'B,-2.00,Sent', 'C,-2.00,Pending'),
    ['10.00', 'skipped', 'skipped'],
  ],
  [
    'a status in the feminine',
    dated('Data,Importo,Stato', '10.00,Riuscita', '20.00,Pagato', '40.00,Scaduta'),
    ['10.00', '20.00', 'skipped'],
  ],
  [
    'a refunded payment beside its refund',
    withColumn('Status', ['Paid', 'Refunded']) + '2026-03-15,A,-20.00,Refund\n',
    ['10.00', '20.00', 'refund -20.00'],
  ],
  [
    'an amount that another and the fee add up to',
    dated('Data,Importo vendita,Importo commissione,Importo versato', '10.00,1.00,9.00'),
    ['10.00'],
  ],
  [
    'the one figure that is called collected',
    dated('Date,Weight,Services,Collected COD', '1.20,3.50,45.90', '0.50,3.00,0.00'),
    ['45.90', 'skipped'],
  ],
  [
    "a bank's rewards",
    dated('Date,Type,Paid in,Paid out', 'Reward,1.00,', 'DirectDebit,,5.00'),
    ['1.00', 'skipped'],
  ],
  [
    'a footer with its figure in the cell of its label',
    `${dated('Date,Payer,Amount', 'A,10.00')}\nJumla: 10.00 USD\n`,
    ['10.00', 'skipped'],
  ],
  [
    'rows that do not line up with their header',
    'Date,Details,,Debit,Credit\n1 octombrie 2026,Shop,"2,00",,\n2 octombrie 2026,Ash,,,"500,00",\n',
    ['failed', '500.00'],
  ],
  [
    'an authorisation that is captured at once',
    dated('Date,Type,Amount', 'AUTH_CAPTURE,10.00', 'Refund,4.00'),
    ['10.00', 'refund -4.00'],
  ],
  ['test payments among real ones', withColumn('Test mode', ['false', 'true']), ['10.00', 'skipped']],
  [
    "the holder's own transfers",
    dated(
      'Finished on,ID,Status,Direction,Source name,Target name,Target amount (after fees),Target currency',
      'TRANSFER-1,COMPLETED,IN,Ash Ltd,Grove,10.00,EUR',
      'TRANSFER-2,COMPLETED,IN,Grove,Grove,20.00,EUR',
    ),
    ['10.00', 'skipped'],
  ],
  [
    'a text that runs on past the last column',
    'Datum;Betrag;Buchungstext\n14.03.2026;10,00;Ash;Rechnung\n15.03.2026;20,00;Elm;Miete;März\n',
    ['10.00', '20.00'],
  ],
  [
    'cells behind backticks, and a table of sums below',
    'Date,Payer,a,b,c,Amount\n`2026-03-14,`A,`,`,`,`10.00\nCount,Gross,Fees\n`1,`10.00,`0.10\n',
    ['10.00', 'skipped', 'skipped'],
  ],
  [
    'several tables whose lines start with their names',
    'Shop,Grove\nBatchInfo,Date,Amount,Currency\nBatchInfo,x,30.00,NOK\nPaymentInfo,Id,Date,Payer,Gross\nPaymentInfo,1,2026-03-14,A,30.00\nBatchInfo,2,2026-03-15,B,30.00\n',
    ['30.00', 'skipped'],
  ],
  [
    'a list within the objects of an API',
    '{"_embedded":{"payments":[{"amount_money":{"amount":"10.00","currency":"EUR"},"created_at":"2026-03-14"}]},"count":1}',
    ['10.00'],
  ],
  [
    'Korean',
    dated('거래일,적요,입금액,출금액', '가,"10,000원",', '나,,"5,000원"', '다,"1,000,000원",'),
    ['10000', 'skipped', '1000000'],
  ],
  [
    'a line of balances above rows with no header',
    '123456789,2026/03/01,2026/03/31,5.00,8.00\n2026/03/14,10.00,From Ash,,x1,CREDIT\n2026/03/15,7.00,To Elm,,x2,DEBIT\n2026/03/16,1.00,To Fir,,x3,DEBIT\n',
    ['10.00', 'skipped', 'skipped'],
  ],
])('reads %s with no question', async (_name, file, rows) => {
  expect(await outcomes(file, { defaultPayer: 'x' })).toEqual(rows);
});

test('leaves out transfers that name no payer, where every payment does', async () => {
  const file = dated(
    'Date,Event,Amount,Customer name,Bank account',
    'Payment,10.00,Ann,1',
    'Transfer,9.00,,1',
    'Kept,-1.00,,1',
  );
  expect(await outcomes(file)).toEqual(['10.00', 'skipped', 'skipped']);
  expect((await attempt(`${file}2026-03-15,Payment,5.00,,1\n`)).stopped).toContain('"Transfer"');
});

test.each([
  ['its ISO number', dated('Date,Payer,Amount,Currency', 'A,10.00,208'), '10.00', 'DKK'],
  ['a euro sign of Latin-9', dated('Date,Payer,Amount (EUR)', 'A,¤ 10.00'), '10.00', 'EUR'],
  [
    'the header, beside a second amount',
    dated('Date,Payer,Local amount,Amount (USD),Currency', 'A,50.00,10.00,BRL'),
    '10.00',
    'USD',
  ],
  [
    'a column named after the amount',
    dated('Date,Payer,Payment amount,Payment currency,Fee currency', 'A,10.00,SEK,EUR'),
    '10.00',
    'SEK',
  ],
  [
    'the amount before conversion',
    dated('Date,Payer,Local amount,Local currency,Gross amount', 'A,22.00,BRL,3.287193'),
    '22.00',
    'BRL',
  ],
])('takes the currency from %s', async (_name, file, amount, currency) => {
  expect((await read(file)).drafts[0].values).toMatchObject({ amount, currency });
});

test.each([
  [dated('Date,Amount,Customer email', '10.00,ann@example.org'), 'ann@example.org'],
  [dated('Date,Amount,Donor first name,Donor last name', '10.00,Ann,Lee'), 'Ann Lee'],
  [dated('Date,Processed amount,Sponsor', '10.00,ann', '5.00,bo'), 'ann'],
  [dated('Date,Amount,Reference', '10.00,Rent', '-5.00,Shop'), 'unidentified'],
  [dated('Date,Amount,Fee,Net,Batch,Scheme,Terminal', '10.00,1.00,9.00,7,Visa,Till'), 'unidentified'],
])('finds the payer of an export, or that it names none: %#', async (file, payer) => {
  expect((await read(file, { createMissing: true })).column('payerId')[0]).toBe(payer);
});
