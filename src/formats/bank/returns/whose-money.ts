import type { BankEntry } from '../bank-entry.js';
import { type Meaning, meaningOf } from './return-codes.js';

/** With no `skip`, the entry is a payment: a negative one if it is a debit. */
export interface Verdict {
  skip?: string;
  warning?: string;
}

export type Movement = Pick<BankEntry, 'direction' | 'reversal' | 'signs' | 'skip' | 'amount'>;

const counts: Verdict = {};
const moneyOut: Verdict = { skip: 'Money out.' };
const ownMoney: Verdict = { skip: 'A reversal or return of money out.' };
const balancing: Verdict = { skip: 'It balances the file from your own account.' };
const doubtfulCredit: Verdict = {
  warning:
    'this credit may be money out coming back, or from your own account. The file leaves doubt, so it counts ' +
    'as a payment. Delete it if it is none.',
};
const doubtfulDebit: Verdict = {
  skip: 'Money out, or perhaps a return of money received.',
  warning:
    'this debit may be money received going back. The file leaves doubt, so it is skipped. ' +
    'If it is a return, record it as a negative payment.',
};
const returnUndone: Verdict = {
  warning: 'this credit reverses the return of a payment, so it counts as that payment again.',
};
const ownReturnUndone: Verdict = {
  ...moneyOut,
  warning: 'this debit reverses the return of your own money, so it is skipped as money out.',
};

/** The results of a credit and a debit, and of each when the bank flags it as a reversal. The surest comes first. */
const verdicts: [Meaning | undefined, Record<'credit' | 'debit', [plain: Verdict, flagged: Verdict]>][] = [
  ['correction', { credit: [counts, counts], debit: [counts, counts] }],
  ['balancing', { credit: [balancing, balancing], debit: [balancing, balancing] }],
  ['either', { credit: [ownMoney, ownMoney], debit: [counts, counts] }],
  ['own', { credit: [ownMoney, ownMoney], debit: [counts, ownReturnUndone] }],
  ['received', { credit: [doubtfulCredit, returnUndone], debit: [counts, counts] }],
  ['returned', { credit: [doubtfulCredit, ownMoney], debit: [counts, counts] }],
  ['perhaps', { credit: [doubtfulCredit, ownMoney], debit: [doubtfulDebit, counts] }],
  [undefined, { credit: [counts, ownMoney], debit: [moneyOut, counts] }],
];

/** Decides for every format whether an entry is a payment, the return of one, or none of a payer's money. */
export function judge({ direction, reversal, signs, skip, amount }: Movement): Verdict {
  if (skip) return { skip };
  if (!/[1-9]/.test(amount)) return { skip: 'The amount is zero.' };
  const meanings = signs.map(meaningOf);
  const found = verdicts.find(([meaning]) => meaning === undefined || meanings.includes(meaning));
  return found?.[1][direction][reversal ? 1 : 0] ?? counts;
}
