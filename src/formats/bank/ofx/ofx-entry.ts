import { invalid } from '../../../domain/errors.js';
import { quote } from '../../../domain/text.js';
import { type BankEntry, type Direction, pendingReason } from '../bank-entry.js';
import { isoDay, joinText, readAccount, realReference } from '../bank-values.js';
import { badFile } from '../findings.js';
import { labelledName } from '../narrative/labels.js';
import type { ReturnSign } from '../returns/return-codes.js';
import type { OfxAmounts } from './ofx-amounts.js';
import type { OfxMarks } from './ofx-marks.js';
import type { OfxTransaction } from './ofx-records.js';

/** What the first reading learnt of the whole file. */
export interface OfxSurvey {
  amounts: OfxAmounts;
  marks: OfxMarks;
  /** The bank writes its debits with no sign, against the standard, so only the type tells them. */
  isUnsigned: boolean;
  /** For a file that names no currency. */
  currency: string | undefined;
}

const depositTypes = new Set(['CREDIT', 'DEP', 'DIRECTDEP']);
const spendingTypes = new Set([
  'DEBIT',
  'FEE',
  'SRVCHG',
  'ATM',
  'POS',
  'CHECK',
  'PAYMENT',
  'CASH',
  'DIRECTDEBIT',
  'REPEATPMT',
]);

// OFX has no code for a return, so the bank's words are all there is.
const returnedDeposit =
  /\b(?:DEPOSITED (?:ITEM|CHECK|CHEQUE) RETURNED|RETURNED DEPOSIT(?:ED)?\b|RETURN(?:ED)? ITEM CHARGE ?BACK)/i;
const returnWords =
  /\b(?:RETURN(?:ED)?|REVERS(?:AL|ED)|CHARGE ?BACK|NSF|DISHONOU?RED|ESTORNO|DEVOLU|DEVOLVID|IMPAY[EÉ]|REJET\b|R(?:Ü|UE)CKLAST|STORNO)/i;
const feeWords = /\b(?:FEES?|CHARGES?(?! ?BACK)|TARIFA|FRAIS)\b/i;
/** Some banks list the balance among the entries, as if it had been paid in. */
const balanceWords =
  /^(?:S ?A ?L ?D ?O(?: (?:ANTERIOR|INICIAL|FINAL|ATUAL|(?:DO )?DIA|TOTAL\b.*|DISPON[IÍ]VEL.*|EM CONTA))?|(?:OPENING|CLOSING|BEGINNING|ENDING) BALANCE|BALANCE (?:BROUGHT|CARRIED) FORWARD)$/i;

export function typeOf({ TRNTYPE = '' }: OfxTransaction): string {
  return TRNTYPE.toUpperCase();
}

/** The day as the bank writes it. The time is mostly made up, and its zone would only move the day. */
function readDay(text = ''): string | undefined {
  const [, year, month, day] = /^((?:19|20)\d\d)-?(\d\d)-?(\d\d)/.exec(text) ?? [];
  return year ? isoDay(Number(year), Number(month), Number(day)) : undefined;
}

function signOf(
  transaction: OfxTransaction,
  direction: Direction,
  text: string,
): ReturnSign['code'] | undefined {
  const type = typeOf(transaction);
  if (direction === 'debit' && (type === 'FEE' || type === 'SRVCHG' || feeWords.test(text))) return undefined;
  if (direction === 'debit' && returnedDeposit.test(text)) return 'returned deposit';
  if (returnWords.test(text)) return 'words of a return';
  return (direction === 'debit' ? depositTypes.has(type) : type === 'DEBIT')
    ? 'sign against type'
    : undefined;
}

function reasonToSkip(transaction: OfxTransaction): string | undefined {
  const { isPending, NAME, MEMO } = transaction;
  // No payer pays into a credit card: its credits are the holder's repayments, and refunds of purchases.
  if (transaction.statement.isCard) return 'An entry of your credit card, which holds no payments to you.';
  if (isPending || typeOf(transaction) === 'HOLD') return pendingReason;
  return balanceWords.test(NAME ?? MEMO ?? '') ? 'A balance, not a movement of money.' : undefined;
}

/** `NAME` holds 32 characters, and is often the kind of booking, with the payer labelled further on. */
function payerOf({ NAME, EXTDNAME }: OfxTransaction, memo = ''): string | undefined {
  const name = EXTDNAME && EXTDNAME.startsWith(NAME ?? '') ? EXTDNAME : NAME;
  return labelledName(memo.startsWith(name ?? '') ? memo : `${name}\n${memo}`) ?? name;
}

export function readTransaction(transaction: OfxTransaction, survey: OfxSurvey): BankEntry {
  const { line, statement, NAME, TRNAMT = '', CHECKNUM, REFNUM } = transaction;
  const stated = (transaction.CURSYM || statement.CURDEF)?.toUpperCase();
  if (stated && !/^[A-Z]{3}$/.test(stated))
    throw badFile(line, `the currency ${quote(stated)} is not a code.`);
  const currency = stated || (survey.currency ?? '');
  const { amount = '', isNegative } = survey.amounts.read(TRNAMT, currency, line);
  const isSpent = survey.isUnsigned && spendingTypes.has(typeOf(transaction));
  const direction = isNegative || isSpent ? 'debit' : 'credit';
  const memo = transaction.MEMO ?? transaction.MEMO2;
  const bookingDate = readDay(transaction.DTPOSTED ?? transaction.DTTRAN);
  const code = signOf(transaction, direction, joinText([NAME, memo]));
  const skip = reasonToSkip(transaction);
  const name = payerOf(transaction, memo);
  const { booking, otherMarks } = survey.marks.identityOf(transaction, bookingDate ?? '', [
    direction,
    amount,
    stated,
  ]);
  const check = realReference(CHECKNUM);
  return {
    line,
    booking,
    otherMarks,
    direction,
    reversal: false,
    signs: code ? [{ list: 'ofx', code }] : [],
    skip,
    fault:
      amount || skip
        ? undefined
        : invalid('amount', `The bank gives TRNAMT as ${quote(TRNAMT)}, which is no amount.`),
    amount,
    currency,
    bookingDate,
    valueDate: readDay(transaction.DTAVAIL),
    party: { name, account: transaction.ACCTID, routing: transaction.BANKID },
    ownAccount: readAccount(statement.ACCTID ?? ''),
    remittance: memo ?? realReference(REFNUM) ?? check,
    narrative: joinText(
      [typeOf(transaction), name === NAME ? undefined : NAME, check && `check ${check}`],
      '; ',
    ),
    bankReference: realReference(transaction.FITID),
  };
}
