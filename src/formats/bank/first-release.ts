// The rules of the first release on which its ids rest. They decide nothing else, and must never change: the
// readers have since learnt more codes and names, and a payment under a new id would be imported again.
import type { ReturnSign } from './returns/return-codes.js';
import type { Movement } from './returns/whose-money.js';

const germanReturns = ['009', '059', '108', '109', '159', '181', '184'];
const returns: Partial<Record<ReturnSign['list'], string[]>> = {
  german: germanReturns,
  borrowedGerman: germanReturns,
  swift: ['RTI', 'RTRN'],
  iso: ['RRTN', 'UPDD', 'UPCQ', 'RtrInf'],
  bai: ['552', '555', '557', '558', '566'],
};
const baiCreditReversals = ['252', '258'];

/** Whether the first release made a payment of this entry, and so gave it a number among those alike. */
export function countedAtFirst({ direction, reversal, signs, skip, amount }: Movement): boolean {
  if (skip || !/[1-9]/.test(amount)) return false;
  // It did not read a camt entry's proprietary code.
  const read = signs.filter(({ isProprietary }) => !isProprietary);
  if (direction === 'debit') return reversal || read.some(({ list, code }) => returns[list]?.includes(code));
  return !reversal && !read.some(({ list, code }) => list === 'bai' && baiCreditReversals.includes(code));
}

const payerLabel =
  /\b(?:ORIG(?:INATOR)?(?: CO)? NAME|(?:SENDING )?CO(?:MPANY|\.)? NAME|B\/O|ORG|ORIG|FROM) ?[:=] */i;
const nextLabel =
  /\n|\s\s|;|,? (?:ORIG ID|CO ID|COMPANY ID|ENTRY DESC\w*|DESC DATE|[A-Z]{2,8}) ?[:=]|, [\w .]{1,30}[:=]/i;

/** The name that it found in a BAI2 text, garbled or not. */
export function firstBai2Name(text: string): string | undefined {
  return text.split(payerLabel, 2)[1]?.split(nextLabel, 1)[0] ?? /^(.{1,40}?) +DES:/.exec(text)?.[1];
}
