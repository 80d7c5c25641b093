import { decimalsOf, fromMinorUnits } from '../../../domain/money.js';
import { quote } from '../../../domain/text.js';
import { Bai2Fields, type Bai2Record } from './bai2-records.js';
import type { BankEntry, Direction, Party } from '../bank-entry.js';
import { joinText, readShortDay, realReference } from '../bank-values.js';
import { badFile } from '../findings.js';
import { firstBai2Name } from '../first-release.js';
import { labelledName } from '../narrative/labels.js';

/** What the group and account headers say of the details beneath them. */
export interface Bai2Context {
  statement: number;
  asOfDate: string;
  asOfTime: string;
  account: string;
  currency: string;
  skip: string | undefined;
}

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

/** Ids rest on what this finds, so further ways to name a payer belong in `labelledName`. */
function taggedParty(text: string, direction: Direction): Party {
  const [name, account, routing] = (
    direction === 'credit' ? ['DBNM', 'DACT', 'DABA'] : ['CRNM', 'CACT', 'CABA']
  ).map((tag) => tagged(text, tag));
  // An account made of words is the bank's own clearing account, which many payers share.
  return { name, account: /\d{4}/.test(account ?? '') ? account : undefined, routing };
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
  const told = taggedParty(text, direction);
  // BAI2 has no field for the other party, so only a name that the bank has labelled is taken.
  const party = { ...told, name: told.name ?? labelledName(text) };
  const remittance = tagged(text, 'REMI');
  const own = bankReference
    ? [bankReference, told.name ?? firstBai2Name(text), told.account]
    : ['', typeCode, customerReference, text, context.asOfTime];
  const entry: BankEntry = {
    line: record.line,
    booking: {
      marks: ['bai2', account, asOfDate, direction, amount, currency, ...own],
      statement: context.statement,
    },
    direction,
    reversal: takenBack,
    signs: [{ list: 'bai', code: typeCode }],
    skip: context.skip ?? (coded ? undefined : 'Its type code is neither a credit nor a debit.'),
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
