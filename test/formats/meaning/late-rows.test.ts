import { expect, test } from 'vitest';
import { afterAnswers, attempt, outcomes } from './settle.js';

/** 150 ordinary rows, and then some that change what the file means. */
function endingIn(header, usual, ...last) {
  const rows = [...Array.from({ length: 150 }, (_, row) => usual(row)), ...last];
  return [header, ...rows.map((row) => `2026-03-14,${row}`), ''].join('\n');
}

test.each([
  [
    "a card's repayment",
    'Date,Description,Amount',
    (row) => `Shop ${row},-5.00`,
    ['Payment Thank You,500.00'],
    ['skipped'],
  ],
  [
    "a wallet's reward",
    'Date,Description,Paid in,Paid out',
    (row) => (row % 2 ? `From payer ${row},10.00,` : `Shop ${row},,5.00`),
    ['Cashback for March,3.00,'],
    ['skipped'],
  ],
  [
    'a second stage of an early payment',
    'Date,Payer,Transaction ID,Event,Amount',
    (row) => `A,t${row},Captured,10.00`,
    ['A,t120,Settled,10.00'],
    ['skipped'],
  ],
  [
    'a match',
    'Date,Payer,Amount,Extra,Fee,Net',
    () => 'A,10.00,0,1.00,9.00',
    ['A,10.00,5.00,1.00,14.00'],
    ['15.00'],
  ],
  ['a sum that was paid', 'Date,Payer,Amount,Amount paid', () => 'A,10.00,', ['A,10.00,4.00'], ['4.00']],
])('asks about %s late in a file', async (_name, header, usual, last, expected) => {
  expect((await attempt(endingIn(header, usual))).questions).toEqual([]);
  const { rows } = await afterAnswers(endingIn(header, usual, ...last));
  expect(rows.slice(150)).toEqual(expected);
});

test("asks about an order's total on each of its items late in a file, unless other items differ", async () => {
  const file = (...last) =>
    endingIn(
      'Date,Payer,Order number,Product,Total',
      (row) => `A,${row},Hat,30.00`,
      'A,x,Hat,9.00',
      'A,x,Cap,9.00',
      ...last,
    );
  expect((await attempt(file())).stopped).toMatch(/items of one payment/);
  expect((await attempt(file('A,y,Hat,9.00', 'A,y,Cap,4.00'))).questions).toEqual([]);
});

test.each([
  [
    'a debit with no sign',
    'Date,Payer,Amount,Way,Balance',
    (row) => `A,10.00,ndani,${1000 + row * 10}.00`,
    ['A,7.00,nje,2483.00'],
    ['skipped'],
  ],
  [
    'a refund that only its text names',
    'Date,Description,Gross,Fee,Net',
    (row) => (row % 2 ? `From payer ${row},10.00,-1,9` : 'To bank,-9.00,0,-9'),
    ['Refund to Ann,-10.00,1,-9'],
    ['refund -10.00'],
  ],
  [
    "a transfer from the holder's other name",
    'Finished on,ID,Status,Direction,Source name,Target name,Target amount (after fees),Target currency',
    (row) => `TRANSFER-${row},COMPLETED,IN,Ash Ltd,Grove,10.00,EUR`,
    ['TRANSFER-x,COMPLETED,IN,Grove Ltd,Grove Ltd,20.00,EUR'],
    ['skipped'],
  ],
])('sees %s late in a file', async (_name, header, usual, last, expected) => {
  expect((await outcomes(endingIn(header, usual, ...last))).slice(150)).toEqual(expected);
});
