import { decimalsOf, fromMinorUnits } from '../../../domain/money.js';
import { quote } from '../../../domain/text.js';
import { Bai2Fields, type Bai2Record } from './bai2-records.js';
import type { BankEntry, Direction, Party } from '../bank-entry.js';
import { joinText, readShortDay, realReference } from '../bank-values.js';
import { badFile } from '../findings.js';

/** What the group and account headers say of the details beneath them. */
export interface Bai2Context {
  statement: number;
  asOfDate: string;
  asOfTime: string;
  account: string;
  currency: string;
  skip: string | undefined;
}

/** Debit and ACH reversals (252, 258); credit and ACH reversals and returned deposits (552 to 566). */
const reversalCodes = new Set(['252', '258', '552', '555', '557', '558', '566']);
/** Credits for returned or rejected items. */
const returnedCodes = new Set(['168', '255', '257', '261', '266', '268']);

const payerLabel =
  /\b(?:ORIG(?:INATOR)?(?: CO)? NAME|(?:SENDING )?CO(?:MPANY|\.)? NAME|B\/O|ORG|ORIG|FROM) ?[:=] */i;
const nextLabel =
  /\n|\s\s|;|,? (?:ORIG ID|CO ID|COMPANY ID|ENTRY DESC\w*|DESC DATE|[A-Z]{2,8}) ?[:=]|, [\w .]{1,30}[:=]/i;

export function readMinorUnits(text: string, line: number): bigint {
  if (/^(?:[+-]?\d{1,30})?$/.test(text)) return BigInt(text);
  throw badFile(line, `${quote(text)} is not a BAI2 amount, which has only digits.`);
}

function directionOf(typeCode: string): Direction | undefined {
  if (/^(?:[1-3]\d|9[2-5])\d$/.test(typeCode)) return 'credit';
  return /^(?:[4-6]\d|9[6-9])\d$/.test(typeCode) ? 'debit' : undefined;
}

/** The value of a continuation like `88,DBNM: Acme Inc`. */
function tagged(text: string, tag: string): string | undefined {
  const start = `\n${text}`.indexOf(`\n${tag}:`);
  return start < 0
    ? undefined
    : text
        .slice(start + tag.length + 1)
        .split('\n', 1)[0]
        ?.trim() || undefined;
}

/** BAI2 has no field for the other party, so only a name that the bank has labelled is taken. */
function partyOf(text: string, direction: Direction): Party {
  const [name, account, routing] = (
    direction === 'credit' ? ['DBNM', 'DACT', 'DABA'] : ['CRNM', 'CACT', 'CABA']
  ).map((tag) => tagged(text, tag));
  const labelled =
    text.split(payerLabel, 2)[1]?.split(nextLabel, 1)[0] ?? /^(.{1,40}?) +DES:/.exec(text)?.[1];
  // An account made of words is the bank's own clearing account, which many payers share.
  return { name: name ?? labelled, account: /\d{4}/.test(account ?? '') ? account : undefined, routing };
}

/** Reads a `16` record. `units` is what it adds to the account's control total. */
export function readDetail(record: Bai2Record, context: Bai2Context): { entry: BankEntry; units: bigint } {
  const fields = new Bai2Fields(record);
  const typeCode = fields.next();
  if (!/^\d{3}$/.test(typeCode)) throw badFile(record.line, 'the 16 record has no three-digit type code.');
  const units = readMinorUnits(fields.next(), record.line);
  const valueDate = readShortDay(fields.passFunds() ?? '');
  const bankReference = realReference(fields.next());
  const customerReference = realReference(fields.next());
  const text = fields.text();
  const coded = directionOf(typeCode);
  const takenBack = coded === 'credit' && units < 0n;
  const direction = takenBack ? 'debit' : (coded ?? 'credit');
  const { account, asOfDate, currency } = context;
  const amount = fromMinorUnits(units < 0n ? -units : units, decimalsOf(currency) ?? 2);
  const party = partyOf(text, direction);
  const remittance = tagged(text, 'REMI');
  const own = bankReference
    ? [bankReference, party.name, party.account]
    : ['', typeCode, customerReference, text, context.asOfTime];
  const entry: BankEntry = {
    line: record.line,
    booking: {
      marks: ['bai2', account, asOfDate, direction, amount, currency, ...own],
      statement: context.statement,
    },
    direction,
    reversal: takenBack || reversalCodes.has(typeCode),
    looksReturned: returnedCodes.has(typeCode),
    skip: context.skip ?? (coded ? undefined : `Type code ${typeCode} is neither a credit nor a debit.`),
    amount,
    currency,
    bookingDate: readShortDay(asOfDate),
    valueDate,
    party,
    ownAccount: account,
    otherAccounts: [tagged(text, 'DACT'), tagged(text, 'CACT')],
    remittance: remittance ?? (text || customerReference),
    narrative: joinText(
      [
        `type code ${typeCode}`,
        remittance && text,
        customerReference && `customer reference ${customerReference}`,
      ],
      '; ',
    ),
    bankReference,
  };
  return { entry, units };
}
