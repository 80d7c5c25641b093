import { compactAccount } from '../../../domain/accounts.js';
import { dayOf, isIsoDate } from '../../../domain/dates.js';
import type { BankEntry, Identity, Party } from '../bank-entry.js';
import { joinText, realReference } from '../bank-values.js';
import type { CamtPart } from './camt-fields.js';
import type { Money } from './camt-money.js';
import { movementOf } from './camt-movement.js';
import { readCodeWords } from '../narrative/code-words.js';
import { labelledName, labelledRemittance } from '../narrative/labels.js';
import { meaningOf } from '../returns/return-codes.js';

/** An entry, or one of its details with that detail's share of the money. */
export interface CamtItem {
  statement: CamtPart<'statement'>;
  entry: CamtPart<'entry'>;
  detail: CamtPart<'detail'>;
  money: Money;
}

function readDate(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (isIsoDate(text)) return text;
  // XML Schema lets a bare day carry an offset.
  return isIsoDate(dayOf(text)) ? dayOf(text) : undefined;
}

export function bookingDateOf({ statement, entry }: CamtItem): string | undefined {
  if (entry.bookingDate ?? entry.valueDate) return readDate(entry.bookingDate) ?? readDate(entry.valueDate);
  // Some banks date only the statement, which settles it if that covers one day.
  const day = dayOf(statement.from ?? '');
  return day === dayOf(statement.to ?? '') ? readDate(day) : undefined;
}

/** Some banks give the name only as the first line of the address. A street or a town has a number. */
function nameIn(addressLine: string | undefined): string | undefined {
  return /\d/.test(addressLine ?? '') ? undefined : realReference(addressLine);
}

function partyOf({ statement, detail, money }: CamtItem, reversal: boolean): Party {
  const debtor = {
    name: realReference(detail.debtor) ?? detail.ultimateDebtor ?? nameIn(detail.debtorAddress),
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

/** The parties that the message names come first, and the bank's text fills in what they lack. */
function completed(party: Party, told: Party | undefined, text: string): Party {
  const named = (party.name ?? party.account) ? party : (told ?? {});
  return named.name || !text ? named : { ...named, name: told?.name || labelledName(text) };
}

/** `isPart` is for a detail of a split batch, to which the text of the whole entry does not apply. */
export function toBankEntry(item: CamtItem, identity: Identity, isPart: boolean): BankEntry {
  const { statement, entry, detail, money } = item;
  const movement = movementOf(item, isPart);
  const entryText = isPart ? undefined : entry.text;
  const told = entryText ? readCodeWords(entryText) : undefined;
  const isReturn = money.direction === 'debit' && movement.signs.some(meaningOf);
  const party = partyOf(item, movement.reversal || isReturn);
  const text = joinText([detail.text, entryText], '; ');
  const fallback = detail.creditorReference
    ? undefined
    : (told?.remittance ?? labelledRemittance(text) ?? realReference(detail.endToEndId));
  return {
    line: isPart ? detail.line : entry.line,
    booking: identity.booking,
    otherMarks: identity.otherMarks,
    amount: money.amount,
    currency: money.currency,
    direction: money.direction,
    reversal: movement.reversal,
    signs: movement.signs,
    skip: movement.skip,
    bookingDate: bookingDateOf(item),
    valueDate: readDate(entry.valueDate),
    party: completed(party, told?.party, text),
    ownAccount: statement.account ?? '',
    otherAccounts: [detail.debtorAccount, detail.creditorAccount, told?.party.account].filter(
      (each) => each !== party.account,
    ),
    creditorReference: detail.creditorReference,
    remittance: detail.remittance ?? fallback,
    narrative: joinText([text, detail.returnReason && `returned: ${detail.returnReason}`], '; '),
    bankReference: realReference(detail.reference) ?? realReference(entry.reference),
  };
}
