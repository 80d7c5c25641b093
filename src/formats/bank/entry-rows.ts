import { compactAccount, looksLikeIban, maskAccountsIn } from '../../domain/accounts.js';
import { invalid } from '../../domain/errors.js';
import { limits } from '../../domain/limits.js';
import { normalizeName } from '../../domain/text.js';
import type { Cell, Row } from '../contract.js';
import type { BankEntry } from './bank-entry.js';
import { joinText, signed, spellAmount } from './bank-values.js';
import { BookingIds } from './booking-ids.js';
import type { Findings } from './findings.js';
import { countedAtFirst } from './first-release.js';
import { AccountDigits, maskKnownAccounts } from './mask-text.js';
import { judge } from './returns/whose-money.js';

export const bankHeaders = [
  'externalId',
  'payerId',
  'amount',
  'currency',
  'paymentDate',
  'processDate',
  'reference',
  'description',
  'payerAccount',
  'payerRouting',
] as const;

/** A last column for the rows of a zip, with the name of each one's file. */
export const memberHeader = 'zipMember';

export type BankCells = Record<(typeof bankHeaders)[number], Cell>;

/** The payer of a bank's entry, or of a table's row, that names nobody. */
export const unidentified = 'unidentified';

/** Leaves room within maxNameLength for the engine to tell two payers of one name apart. */
const maxPayerNameLength = 240;

const noDate = invalid('paymentDate', 'The bank gives this entry no real date.');

/** One line of text that Postgres can store. */
function flatten(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text.trim();
  return text
    .replace(/[\s\p{Cc}]{2,}|[^\S ]|\p{Cc}/gu, ' ')
    .trim()
    .toWellFormed();
}

function cut(text: string, length: number): Cell {
  if (text.length <= length) return text || null;
  return text
    .slice(0, length)
    .replace(/[\ud800-\udbff]$/, '')
    .trimEnd();
}

/** A placeholder, a number that the bank has masked or the user's own would join strangers into one payer. */
function usableAccount({ party, ownAccount }: BankEntry): string | undefined {
  const account = compactAccount(party.account ?? '');
  const own = compactAccount(ownAccount);
  if (own.includes(account) && own.split('/').includes(account)) return undefined;
  const usable = /^[A-Z\d./]{3,40}$/.test(account) && /[1-9]/.test(account) && !account.startsWith('XXX');
  return usable ? account : undefined;
}

function partyCells(entry: BankEntry): Pick<BankCells, 'payerAccount' | 'payerRouting'> {
  const account = usableAccount(entry);
  const routing = compactAccount(entry.party.routing ?? '');
  // An IBAN names its bank itself, and files differ in whether they add a code for it.
  const needsRouting = account !== undefined && !looksLikeIban(account) && /^[A-Z\d]{2,35}$/.test(routing);
  return { payerAccount: account ?? null, payerRouting: needsRouting ? routing : null };
}

function textCells(
  entry: BankEntry,
  accountDigits: AccountDigits,
): Pick<BankCells, 'payerId' | 'reference' | 'description'> {
  const digits = accountDigits.of([entry.ownAccount, entry.party.account, ...(entry.otherAccounts ?? [])]);
  const mask = (text = ''): string => text && maskKnownAccounts(maskAccountsIn(flatten(text)), digits);
  // A numeric creditor reference often ends in a Luhn digit, yet it is no card number.
  const quoted = flatten(entry.creditorReference ?? '');
  const creditorReference = /^[\d ]+$/.test(quoted) ? maskKnownAccounts(quoted, digits) : mask(quoted);
  const bankReference = entry.bankReference && `bank reference ${entry.bankReference}`;
  return {
    payerId: cut(normalizeName(mask(entry.party.name)), maxPayerNameLength) ?? unidentified,
    reference: cut(joinText([creditorReference, mask(entry.remittance)]), limits.maxTextLength),
    description: cut(mask(joinText([entry.narrative, bankReference], '; ')), limits.maxTextLength),
  };
}

/**
 * Turns the entries of one file, in file order, into rows. Cells beyond the headers are never shown: they are the
 * other ids under which the money may be recorded. `member` names the file within a zip.
 */
export function createRowMaker(findings: Findings, member?: string): (entry: BankEntry) => Row {
  const ids = new BookingIds();
  const accountDigits = new AccountDigits();
  return (entry) => {
    const { skip, warning } = entry.fault ? {} : judge(entry);
    const atFirst = countedAtFirst(entry);
    // A row that the first release took for a payment still shows its id, by which that payment can be found.
    const externalId = !skip || atFirst ? ids.next(entry.booking, atFirst) : null;
    const { payerId, reference, description } = textCells(entry, accountDigits);
    const { payerAccount, payerRouting } = partyCells(entry);
    const amount = entry.amount ? spellAmount(signed(entry.amount, entry.direction), entry.currency) : null;
    const processDate = entry.valueDate ?? null;
    const paymentDate = entry.bookingDate ?? processDate;
    // In the order of `bankHeaders`.
    const cells = [
      externalId,
      payerId,
      amount,
      entry.currency || null,
      paymentDate,
      processDate,
      reference,
      description,
      payerAccount,
      payerRouting,
    ];
    const row: Row = { line: entry.line, cells };
    if (member !== undefined) row.cells.push(member);
    if (skip) row.skip = skip;
    else if (entry.fault ?? !paymentDate) row.fault = entry.fault ?? noDate;
    if (!skip) row.cells.push(...ids.others(entry.otherMarks));
    if (warning) findings.note(entry.line, warning);
    return row;
  };
}
