import { passesRoutingChecksum } from '../../../domain/accounts.js';
import { fromMinorUnits } from '../../../domain/money.js';
import type { BankEntry, Party } from '../bank-entry.js';
import { joinText, readShortDay } from '../bank-values.js';
import type { ReturnSign } from '../returns/return-codes.js';

/** An entry detail record with its addenda and the headers above it. */
export interface AchEntry {
  line: number;
  statement: number;
  fileHeader: string;
  batchHeader: string;
  /** What all the file's entries add up to, in cents. */
  fileSums: { debits: bigint; credits: bigint };
  record: string;
  /** The first addenda record of each type. */
  addenda: Map<string, string>;
  /** The text of all its 05 and 17 addenda. */
  remittance: string;
}

/** Positions count from 1 and include both ends, as the Nacha rules give them. */
export function field(record: string | undefined, first: number, last: number): string {
  return record?.slice(first - 1, last).trim() ?? '';
}

/** The transaction code's last digit: 1 to 4 credit the receiver, 5 to 9 debit it. */
export function isDebit(record: string): boolean {
  return field(record, 3, 3) >= '5';
}

const companyWidth = 16;

/**
 * Reasons by which the first sender refuses a return, so that the payment stands again.
 * Source: docs/returns.md of github.com/moov-io/ach, whose dishonoured returns run from R61 to R70.
 */
const dishonouredReturn = /^R(?:6[1-9]|70)$/;

function withCheckDigit(eightDigits: string): string | undefined {
  if (!/^\d{8}$/.test(eightDigits)) return undefined;
  return [...'0123456789'].map((digit) => eightDigits + digit).find(passesRoutingChecksum);
}

function receiverOf({ batchHeader, record, addenda }: AchEntry): Party & { id: string } {
  const entryClass = field(batchHeader, 51, 53);
  // A return is addressed to the first sender's bank, and keeps the receiver's in its addenda.
  const routing = addenda.has('99') ? withCheckDigit(field(addenda.get('99'), 28, 35)) : field(record, 4, 12);
  if (entryClass === 'IAT') {
    const name = field(addenda.get('10'), 47, 81);
    return { name, account: field(record, 40, 74), routing, id: field(addenda.get('15'), 4, 18) };
  }
  const account = field(record, 13, 29);
  const [short, long] = [field(record, 40, 54), field(record, 55, 76)];
  if (entryClass === 'CIE' || entryClass === 'MTE') return { name: short, account, routing, id: long };
  if (entryClass === 'CTX' || entryClass === 'TRX')
    return { name: field(record, 59, 74), account, routing, id: short };
  // These classes hold cheque or card details where the others have a name.
  return { name: ['SHR', 'TRC', 'XCK'].includes(entryClass) ? '' : long, account, routing, id: short };
}

/** The file never holds the originator's account. */
function originatorOf({ batchHeader, record, addenda }: AchEntry): Party {
  const entryClass = field(batchHeader, 51, 53);
  if (entryClass === 'IAT') return { name: field(addenda.get('11'), 4, 38) };
  // The company of a CIE batch is the bill payment service that a consumer pays through.
  return { name: (entryClass === 'CIE' && field(record, 40, 54)) || field(batchHeader, 5, 20) };
}

/** The ACH operator fills in the day of the year. It falls within half a year of `near`. */
function settlementDate(batchHeader: string, near: string | undefined): string | undefined {
  const day = Number(field(batchHeader, 76, 78));
  if (!near || !Number.isInteger(day) || day < 1 || day > 366) return undefined;
  const year = Number(near.slice(0, 4));
  const distance = (time: number): number => Math.abs(time - Date.parse(near));
  const times = [year - 1, year, year + 1].map((each) => Date.UTC(each, 0, day));
  return new Date(times.reduce((a, b) => (distance(a) <= distance(b) ? a : b))).toISOString().slice(0, 10);
}

function reasonToSkip({ record, addenda }: AchEntry): string | undefined {
  if (addenda.has('98')) return 'A notification of change, which moves no money.';
  const kind = field(record, 3, 3);
  if (kind === '3' || kind === '8') return 'A prenote, which moves no money.';
  return kind === '4' || kind === '9' ? 'A zero-dollar entry, which moves no money.' : undefined;
}

const lettersOf = (name: string): string => name.toUpperCase().replace(/[^\p{L}\d]/gu, '');

/** The company's field is shorter than the entry's, so a name that fills it may be cut. */
function isOwnName(name: string, batchHeader: string): boolean {
  const company = field(batchHeader, 5, 20);
  const letters = lettersOf(company);
  const alike = [name, name.slice(0, companyWidth)].some((each) => lettersOf(each) === letters);
  return (alike && letters !== '') || /\bOFFSET\b/i.test(name);
}

/** An entry in the originator's own name balances the file, if there is that much on the other side. */
function balancingSigns({ record, batchHeader, fileSums }: AchEntry, name = ''): ReturnSign[] {
  if (!isOwnName(name, batchHeader)) return [];
  const balances = BigInt(field(record, 30, 39)) <= fileSums[isDebit(record) ? 'credits' : 'debits'];
  return [{ list: 'nacha', code: balances ? 'balances the file' : 'own name' }];
}

export function readAchEntry(ach: AchEntry, side: 'originator' | 'receiver'): BankEntry {
  const { fileHeader, batchHeader, record, addenda } = ach;
  const returnReason = field(addenda.get('99'), 4, 6);
  const isReturn = addenda.has('99') || /[16]/.test(field(record, 3, 3));
  // A return keeps the side of the entry that it returns, while a reversal takes the other.
  const sentBack = isReturn && !dishonouredReturn.test(returnReason);
  const purpose = field(batchHeader, 54, 63);
  const direction = (isDebit(record) === (side === 'originator')) !== sentBack ? 'credit' : 'debit';
  const amount = fromMinorUnits(BigInt(field(record, 30, 39)), 2);
  const receiver = receiverOf(ach);
  const trace = field(record, 80, 94);
  const effective = readShortDay(field(batchHeader, 70, 75));
  const created = readShortDay(field(fileHeader, 24, 29));
  // A return's batch repeats the effective date of the first entry.
  const bookingDate = !effective || (isReturn && created && created > effective) ? created : effective;
  const sender = field(batchHeader, 41, 50);
  const marks = [
    sender,
    effective ?? created,
    direction,
    amount,
    trace,
    receiver.account,
    receiver.id,
    returnReason,
  ];
  const returned = returnReason && `returned: ${returnReason} of trace ${field(addenda.get('99'), 7, 21)}`;
  return {
    line: ach.line,
    booking: { marks: ['nacha', ...marks], statement: ach.statement },
    direction,
    reversal: sentBack !== (purpose.toUpperCase() === 'REVERSAL'),
    signs: side === 'originator' ? balancingSigns(ach, receiver.name) : [],
    skip: reasonToSkip(ach),
    amount,
    currency: 'USD',
    bookingDate,
    valueDate: settlementDate(batchHeader, bookingDate),
    party: side === 'originator' ? receiver : originatorOf(ach),
    ownAccount: side === 'receiver' ? (receiver.account ?? '') : '',
    remittance: ach.remittance.trim() || receiver.id,
    narrative: joinText(
      [`${field(batchHeader, 51, 53)} ${purpose}`, receiver.id && `id ${receiver.id}`, returned],
      '; ',
    ),
    bankReference: trace,
  };
}
