import { compactAccount } from '../../../domain/accounts.js';
import { dayOf, isIsoDate } from '../../../domain/dates.js';
import { quote } from '../../../domain/text.js';
import type { BankEntry, Party } from '../bank-entry.js';
import { joinText, realReference } from '../bank-values.js';
import type { Booking } from '../booking-ids.js';
import type { CamtPart } from './camt-fields.js';
import { isBooked, type Money } from './camt-money.js';
import { readCodeWords } from '../narrative.js';

/** An entry, or one of its details with that detail's share of the money. */
export interface CamtItem {
  statement: CamtPart<'statement'>;
  entry: CamtPart<'entry'>;
  detail: CamtPart<'detail'>;
  money: Money;
}

/** Sub-families of the ISO bank transaction code: a returned transfer, direct debit or cheque. */
const returnCodes = new Set(['RRTN', 'UPDD', 'UPCQ']);
const chargeCodes = new Set(['CHRG', 'FEES', 'COMM']);

function readDate(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  // XML Schema lets a bare day carry an offset.
  return [text, dayOf(text)].find(isIsoDate);
}

export function bookingDateOf({ statement, entry }: CamtItem): string | undefined {
  if (entry.bookingDate ?? entry.valueDate) return readDate(entry.bookingDate) ?? readDate(entry.valueDate);
  // Some banks date only the statement, which settles it if that covers one day.
  const day = dayOf(statement.from ?? '');
  return day === dayOf(statement.to ?? '') ? readDate(day) : undefined;
}

function isReturn({ entry, detail }: CamtItem): boolean {
  const code = detail.code ?? entry.code ?? '';
  if (chargeCodes.has(code)) return false;
  return detail.returnReason !== undefined || returnCodes.has(code) || returnCodes.has(entry.code ?? '');
}

function partyOf({ statement, detail, money }: CamtItem, reversal: boolean): Party {
  const debtor = {
    name: realReference(detail.debtor) ?? detail.ultimateDebtor,
    account: detail.debtorAccount,
    routing: detail.debtorBank ?? detail.debtorBic,
  };
  const creditor = {
    name: detail.creditor,
    account: detail.creditorAccount,
    routing: detail.creditorBank ?? detail.creditorBic,
  };
  if (!reversal) return money.direction === 'credit' ? debtor : creditor;
  // Some banks keep the roles of the first payment in a reversal, and others swap them.
  const isOther = ({ name, account }: Party): boolean =>
    account
      ? compactAccount(account) !== compactAccount(statement.account ?? '')
      : name !== undefined && name.toUpperCase() !== statement.owner?.toUpperCase();
  return (money.direction === 'debit' ? [debtor, creditor] : [creditor, debtor]).find(isOther) ?? {};
}

function reasonNotBooked(entry: CamtPart<'entry'>): string | undefined {
  if (isBooked(entry)) return undefined;
  return entry.status === 'PDNG'
    ? 'Pending: not booked yet.'
    : `Not booked: its status is ${quote(entry.status ?? '')}.`;
}

/** `isPart` is for a detail of a split batch, to which the text of the whole entry does not apply. */
export function toBankEntry(item: CamtItem, booking: Booking, isPart: boolean): BankEntry {
  const { statement, entry, detail, money } = item;
  const runsWithEntry = !isPart || (detail.direction ?? entry.direction) === entry.direction;
  const flagged = runsWithEntry && /^(?:true|1)$/i.test(entry.reversal ?? '');
  const returned = isReturn(item);
  const reversal = flagged || (returned && money.direction === 'debit');
  const entryText = isPart ? undefined : entry.text;
  const told = readCodeWords(entryText ?? '');
  const party = partyOf(item, reversal);
  const fallback = detail.creditorReference
    ? undefined
    : (told?.remittance ?? realReference(detail.endToEndId));
  return {
    line: isPart ? detail.line : entry.line,
    booking,
    amount: money.amount,
    currency: money.currency,
    direction: money.direction,
    reversal,
    looksReturned: returned,
    skip: reasonNotBooked(entry),
    bookingDate: bookingDateOf(item),
    valueDate: readDate(entry.valueDate),
    party: (party.name ?? party.account) ? party : (told?.party ?? {}),
    ownAccount: statement.account ?? '',
    otherAccounts: [detail.debtorAccount, detail.creditorAccount, told?.party.account].filter(
      (each) => each !== party.account,
    ),
    creditorReference: detail.creditorReference,
    remittance: detail.remittance ?? fallback,
    narrative: joinText(
      [detail.text, entryText, detail.returnReason && `returned: ${detail.returnReason}`],
      '; ',
    ),
    bankReference: realReference(detail.reference) ?? realReference(entry.reference),
  };
}
