import { expect, test } from 'vitest';
import { read, refusal } from '../read-file.js';
import { afterAnswers, attempt, dated, outcomes } from './settle.js';

const entry = (value) => ({
  transaction_info: {
    started_date: '2026-03-14T10:00:00+0000',
    transaction_amount: { currency_code: 'EUR', value },
    fee_amount: { currency_code: 'EUR', value: '-0.50' },
  },
  payer_info: { email_address: 'ash@example.org' },
});
const plain = [{ date: '2026-03-14', payer: 'Ash', amount: '10.00' }];

test('finds the list under a key that is not known, and the fields within a section', async () => {
  const { values } = await attempt(
    JSON.stringify({ found: [entry('10.00'), entry('20.00')], total_items: 2 }),
  );
  expect(values).toMatchObject(
    ['10.00', '20.00'].map((amount) => ({ amount, currency: 'EUR', payerId: 'ash@example.org' })),
  );
});

test('takes neither the parts of one form nor a list of refunds for payments', async () => {
  expect(await outcomes(JSON.stringify({ parts: plain, ...plain[0], amount: '30.00' }))).toEqual(['30.00']);
  expect((await read(JSON.stringify({ refunds: plain }))).column('amount')).toEqual([undefined]);
});

test('refuses two lists of money under keys that are not known', async () => {
  expect((await refusal(JSON.stringify({ north: plain, south: plain }))).message).toContain('"south"');
});

test('takes an original amount where the file has no other', async () => {
  const { values } = await attempt(dated('Date,Payer,Original Amount,Original Currency', 'A,10,GBP'));
  expect(values).toMatchObject([{ amount: '10', currency: 'GBP' }]);
});

test.each([
  ['Date,Payer,Tax,Local Amount', 'A,1.00,10.00'],
  ['Date,Payer,Original Amount,Open Balance', 'A,10.00,4'],
  ['Date,Payer,Membership Fee', 'A,10.00'],
])('offers the figures of %s, although each is named like something else', async (header, row) => {
  expect((await afterAnswers(dated(header, row))).rows).toEqual(['10.00']);
});

test.each([
  [
    'a price with shipping and no total',
    dated('Date,Payer,item-price,shipping-price', 'A,10.00,2.50', 'B,20.00,0.00'),
    ['12.50', '20.00'],
  ],
  [
    'orders that were delivered or not, under a name that says nothing',
    dated('Order date,Payer,Order total,Reason', 'A,10.00,DELIVERED', 'B,20.00,UNDELIVERED_CLOSED'),
    ['10.00', 'skipped'],
  ],
  [
    'a listed and a discounted price',
    dated('Date,Payer,List price incl. VAT,Discounted price', 'A,50,45'),
    ['45'],
  ],
  [
    'a total that has gained tax and lost fees',
    dated('Date,Payer,Goods,Tax on goods,Selling fees,Other fees,Total', 'A,50.00,10.00,-5.50,-0.25,54.25'),
    ['60.00'],
  ],
  ['a whole price that names its tax', dated('Date,Payer,Quantity,Price incl. VAT', 'A,1,470'), ['470']],
  [
    "a provider's credit beside its charges",
    dated('Date,Type,Amount,Fee,Net', 'charge,10.00,1.00,9.00', 'credit,5.00,0,5.00', 'refund,-2.00,0,-2.00'),
    ['10.00', 'skipped', 'refund -2.00'],
  ],
  [
    'an unknown kind of row whose payer is a card',
    dated('Date,Payer,Type,Gross,Fee', 'A,Payment,10.00,1.00', 'Credit Card,Cover,5.00,0'),
    ['10.00', 'skipped'],
  ],
])('asks about %s, with its best guess first', async (_name, file, rows) => {
  expect((await afterAnswers(file)).rows).toEqual(rows);
});

test.each([
  [dated('Date,Payer,Goods,Rebates,Fees,Total', 'A,200,-10,-30,160'), '200', '190'],
  [dated('Date,Payer,Menu price,Promo,Commission,Earned', 'A,50.00,5.00,9.00,36.00'), '50.00', '45.00'],
])('offers the gross, and then what is left of it after a discount: %s', async (file, ...amounts) => {
  const [{ answers }] = (await attempt(file)).questions;
  const taken = await Promise.all(answers.slice(0, 2).map(({ options }) => outcomes(file, options)));
  expect(taken.flat()).toEqual(amounts);
});

test('takes the addresses for payers although a free order has none', async () => {
  const { values } = await attempt(
    dated('Order date,Order total,Email', '10.00,a@example.org', '0.00,', '20.00,b@example.org'),
  );
  expect(values[2].payerId).toBe('b@example.org');
});

test("dates a statement's entry by its booking", async () => {
  const { values } = await attempt(
    dated('Transaction Date,Posting Date,Credit,Debit', '2026-03-16,10.00,', '2026-03-17,,5.00'),
  );
  expect(values[0].paymentDate).toBe('2026-03-16');
});

test.each([
  [
    'a report whose only text is a label',
    dated('Date,Amount,Commission,Label', '10.00,0.10,Batch one', '20.00,0.20,Batch two'),
    ['10.00', '20.00'],
  ],
  [
    "a till's lines",
    dated(
      'Date,Till,Clerk,Product,Quantity,Price,Total',
      'T1,E1,Tea,2,5.00,10.00',
      'T1,E2,Jam,1,20.00,20.00',
    ),
    ['10.00', '20.00'],
  ],
  [
    'kinds of card in Portuguese',
    dated('Data,Cliente,Valor,Bandeira,Produto', 'A,10.00,Visa,Débito', 'B,20.00,Visa,Crédito'),
    ['10.00', '20.00'],
  ],
  [
    'a failed attempt with no amount',
    dated('Date,Payer,Amount,Status', 'A,10.00,Paid', 'B,,Abandoned', 'C,,Paid'),
    ['10.00', 'skipped', undefined],
  ],
])('reads %s with no question', async (_name, file, rows) => {
  expect(await outcomes(file)).toEqual(rows);
});

test("takes a card acquirer's sale, not its fee, and a debit card for no debit", async () => {
  const file = [
    'data da venda;valor da venda original;modalidade;bandeira;valor MDR;valor líquido',
    '13/11/2026;200,00;crédito;Visa;5,00;195,00',
    '14/11/2026;80,00;débito;Elo;1,00;79,00',
  ].join('\n');
  expect((await afterAnswers(file)).rows).toEqual(['200.00', '80.00']);
});

test.each([
  [
    'a total that is the price and its shipping',
    dated('Date,Payer,Product amount,Shipping,Billed amount', 'A,10.00,2.50,12.50'),
    ['12.50'],
  ],
  [
    'invoices that were only sent, beside paid ones',
    dated('Date,Payer,Amount,Status', 'A,10.00,paid', 'B,20.00,sent'),
    ['10.00', 'skipped'],
  ],
  [
    'a price in a language that is known, beside a few recurring words',
    dated('Date,Payer,Order Price,Department', 'A,10.00,Women', 'B,20.00,Men', 'C,40.00,Women'),
    ['10.00', '20.00', '40.00'],
  ],
])('the first answers are right for %s', async (_name, file, rows) => {
  expect((await afterAnswers(file)).rows).toEqual(rows);
});

test('reads a currency that is spelled out beside its code', async () => {
  const cells = ['Swedish Krona - SEK', 'Euro (EUR)', 'USD - US Dollar'];
  const { column } = await read(dated('Date,Payer,Amount,Currency', ...cells.map((cell) => `A,10,${cell}`)));
  expect(column('currency')).toEqual(['SEK', 'EUR', 'USD']);
});

test('takes no object of a JSON row for its description', async () => {
  const booked = ['40.00', '-25.00'].map((amount) => ({
    bookingDate: '2026-03-14',
    transactionAmount: { amount, currency: 'EUR' },
    debtorName: 'Ash',
    creditorName: 'Us',
  }));
  const file = JSON.stringify({ transactions: { booked } }, null, 2);
  expect(await outcomes(file)).toEqual(['40.00', 'skipped']);
});

test('skips short lines of sums below a total, but not below a payment', async () => {
  const [header, row, fee] = ['Date,Payer,Amount,Memo,Town', 'A,10.00,,', 'Check fee,0.00\n'];
  expect(await outcomes(`${dated(header, row)}Total,,10.00,,\n${fee}`)).toEqual([
    '10.00',
    'skipped',
    'skipped',
  ]);
  expect(await outcomes(dated(header, row) + fee)).toEqual(['10.00', 'failed']);
});

test('puts the sales of a report with empty names under nobody', async () => {
  const { values } = await attempt(
    dated('Date,Type,Amount,Fee,First name,Last name', 'Payment,10.00,0.10,,'),
  );
  expect(values).toMatchObject([{ amount: '10.00', payerId: 'unidentified' }]);
});

test('offers no currency without decimals for amounts that have them', async () => {
  const { questions } = await attempt(dated('Date,Payer,Amount', 'A,10.50'), { defaultCurrency: null });
  expect(questions[0].answers.map(({ options }) => options.currency)).toEqual(['USD', 'EUR', 'GBP', 'CHF']);
});

test('counts what Revolut calls a top-up in Portuguese, where it names the sender', async () => {
  const file = `Tipo,Produto,Data de início,Data de Conclusão,Descrição,Montante,Comissão,Moeda,Estado,Saldo
Carregamento,Atual,2026-03-14 10:00:00,2026-03-14 10:00:01,Carregamento de FREIXO LDA,80.00,0.00,EUR,CONCLUÍDA,80.00`;
  expect(await outcomes(file)).toEqual(['80.00']);
});

test('takes no table for the JSON of an API whose one key is like a header', async () => {
  const { reading } = await attempt(dated('Date,TransactionInfo,Payer,Amount', 'x,Ash,10.00'));
  expect(reading.profile).toBeUndefined();
});

test("goes by Wise's description where its newer column of types is empty", async () => {
  const header =
    'Date,ID,Amount,Description,Running Balance,Exchange From,Payer Name,Transaction Details Type';
  const file = dated(
    header,
    'T-1,20.00,Topped up balance,20.00,,,',
    'T-2,5.00,Received money from Ash,25.00,,Ash,',
  );
  expect(await outcomes(file)).toEqual(['skipped', '5.00']);
});

test('fails a refund whose money cannot be read, and does not take it for your own', async () => {
  const header = 'Creation Date,Psp Reference,Type,Gross Currency,Gross Debit (GC),Gross Credit (GC)';
  const rows = ['A1,Settled,USD,,52.00', 'A2,Refunded,USD,1.00,52.00', 'A3,Refunded,USD,one,'];
  expect(await outcomes(dated(header, ...rows))).toEqual(['52.00', 'failed', 'failed']);
});

test("puts a till's guests under nobody, also once the amount's column is given", async () => {
  const file = dated(
    'Date,Item,Qty,Takings,Customer Name,Till,Staff',
    'Tea,1,4.50,Ash,2,Jo',
    'Tea,1,4.50,,2,Jo',
  );
  expect((await attempt(file, { map: ['Takings=amount'] })).column('payerId')).toEqual([
    'Ash',
    'unidentified',
  ]);
});

test("skips an order's further items, also once its payer's column is given", async () => {
  const file = `${dated('Date,Buyer,Amount,Lineitem quantity', 'Ash,10.00,1')},,,1\n,Ash,,2\n`;
  expect(await outcomes(file, { map: ['Buyer=payerId'] })).toEqual(['10.00', 'skipped', 'skipped']);
});

test.each([
  ['R03.03.01', '2021-03-01'],
  ['H31/4/30', '2019-04-30'],
  ['令和元年5月1日', '2019-05-01'],
  ['14/03/2026 00:00 - 14/03/2026 23:59', '2026-03-14'],
])('reads the date %s', async (cell, paymentDate) => {
  expect((await attempt(`When,Payer,Amount\n${cell},Ash,10.00\n`)).values).toMatchObject([{ paymentDate }]);
});

test('takes a currency that is spelt out for the default, if it fits', async () => {
  const file = dated('Fecha,Cliente,Importe,Moneda', 'Ash,10.00,Pesos', 'Elm,20.00,Dólares');
  expect(await outcomes(file, { currency: 'ARS' })).toEqual(['10.00', 'failed']);
  expect(await outcomes(file, { currency: 'USD' })).toEqual(['failed', '20.00']);
});

test('adds up no flags as money that was refunded', async () => {
  const header = 'Date,Payer,Amount,Refunded?,Partial Refund';
  const { warnings } = await attempt(dated(header, 'Ash,10.00,1,0.0', 'Elm,90.00,1,20.0', 'Oak,5.00,0,'));
  expect(warnings.filter((text) => text.includes('went back'))).toEqual([
    expect.stringContaining('"Refunded?" marks payments of which money went back'),
    expect.stringMatching(/"Partial Refund" gives .*20\.00 that went back/),
  ]);
});
