import { looksLikeIban } from '../../../domain/accounts.js';
import { type BankEntry, type Party, pendingReason } from '../bank-entry.js';
import { fullYear, isoDay, joinText, readAmount, readShortDay, realReference } from '../bank-values.js';
import { badFile } from '../findings.js';
import { labelledName } from '../narrative/labels.js';
import type { ReturnSign } from '../returns/return-codes.js';
import { readNarrative, readNonSwift } from './mt940-text.js';

/** A `:61:` field and the `:86:` after it. */
export interface StatementLine {
  line: number;
  lines: string[];
  narrative: string[];
  /** A `:NS:` field, which some banks send in place of `:86:`. */
  nonSwift: string[];
}

/** Where in which statement a line stands. */
export interface Place {
  statement: number;
  account: string;
  currency: string;
  balanceBefore: string;
}

// Value date, entry date, mark, funds code, amount, transaction type, references. Some banks put a space before
// the type, and some leave it out.
const layout = /^(\d{6})(\d{4}| {4})?([RE]?[CD])[A-Z]? ?(\d[\d,.]*)(?: *([A-Z].{0,3})|(?=\/\/|$)| +)(.*)$/s;

/** Banks in these countries use the German subfields, with codes of their own. */
function hasGermanCodes({ account, currency }: Place): boolean {
  if (/^\/?(?:PL|CZ|SK|HU)\d\d/.test(account)) return false;
  return !['PLN', 'CZK', 'HUF'].includes(currency) || /^(?:DE\d\d|\d{8}\/)/.test(account);
}

/** Banks that reckon in 30-day months write 30 February for its last day. */
function readValueDate(text: string): string | undefined {
  if (!/02(?:29|30)$/.test(text)) return readShortDay(text);
  return readShortDay(`${text.slice(0, 4)}29`) ?? readShortDay(`${text.slice(0, 4)}28`);
}

/** An entry date has no year: it takes the one that puts it nearest to the value date. */
function readEntryDate(monthAndDay: string, valueDate: string): string | undefined {
  const month = Number(monthAndDay.slice(0, 2));
  const monthsApart = Number(valueDate.slice(2, 4)) - month;
  const year = fullYear(valueDate.slice(0, 2)) + (monthsApart > 6 ? 1 : monthsApart < -6 ? -1 : 0);
  return isoDay(year, month, Number(monthAndDay.slice(2)));
}

/** Dutch banks put the other party in the `:61:` field: after the type, or on its second line. */
function partyOnLine(references: string, supplement: string, narrative: string[]): Party {
  const [, account, name] = /^(?=.{15} [^ /])(?:NONREF|(\d{7,10}|P\d{7,9})) +([^/]+)$/.exec(references) ?? [];
  if (name) return { account, name };
  if (looksLikeIban(supplement) || /^P\d{9}$/.test(supplement)) return { account: supplement };
  // ASN and SNS give the account and the name here, and start the :86: field with the same two.
  const isRepeated = supplement !== '' && narrative[0]?.trim() === `${references.trim()} ${supplement}`;
  return isRepeated ? { account: references, name: supplement } : {};
}

export function readStatementLine(
  { line, lines, narrative, nonSwift }: StatementLine,
  place: Place,
): BankEntry {
  const match = layout.exec(lines[0]?.trim() ?? '');
  const [, valueDay = '', entryDay = '', mark = '', figure = '', type = '', references = ''] = match ?? [];
  const amount = readAmount(figure);
  if (!amount) throw badFile(line, 'the :61: field is not a date, a credit or debit mark and an amount.');
  const supplement = lines.slice(1).join(' ').trim();
  const [ownersReference, ...rest] = references.split('//');
  const bankReference = realReference(rest.join('//'));
  const told =
    narrative.length > 0 ? readNarrative(narrative, type, hasGermanCodes(place)) : readNonSwift(nonSwift);
  const onLine = partyOnLine(references, supplement, narrative);
  const party = {
    name: onLine.name || told.party.name || labelledName(supplement),
    account: told.party.account || onLine.account,
    routing: told.party.routing,
  };
  const direction = mark === 'RD' || (mark !== 'RC' && mark.endsWith('C')) ? 'credit' : 'debit';
  const signs: ReturnSign[] = [{ list: 'swift', code: type.slice(-3) }, ...(told.sign ? [told.sign] : [])];
  const valueDate = readValueDate(valueDay);
  const bookingDate = readEntryDate(entryDay, valueDay) ?? valueDate;
  // The balance before an entry is the same in every statement that covers it, unlike their numbers.
  const own = bankReference ? [bankReference] : ['', ownersReference, supplement, place.balanceBefore];
  return {
    line,
    booking: {
      marks: [
        'mt940',
        place.account,
        bookingDate,
        direction,
        amount,
        place.currency,
        narrative.join(''),
        ...own,
      ],
      statement: place.statement,
    },
    direction,
    reversal: mark.startsWith('R'),
    signs,
    skip: mark.startsWith('E') ? pendingReason : undefined,
    amount,
    currency: place.currency,
    bookingDate,
    valueDate,
    party,
    ownAccount: place.account,
    otherAccounts: [onLine.account, ...(told.otherAccounts ?? [])],
    remittance: told.remittance?.trim() || (onLine.name ? undefined : realReference(ownersReference)),
    narrative: joinText([told.kind, onLine.account ? undefined : supplement], '; '),
    bankReference,
  };
}
