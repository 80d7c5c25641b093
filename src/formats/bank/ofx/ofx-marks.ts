import type { Identity } from '../bank-entry.js';
import { readAccount, realReference } from '../bank-values.js';
import { digestOf, type Mark } from '../booking-ids.js';
import { type Digest, DigestTable, wordOf } from '../digest-table.js';
import type { OfxStatement, OfxTransaction } from './ofx-records.js';

/** A `FITID` shorter than this, less its leading zeros, is likely to count the entries of one download. */
const leastUniqueLength = 8;
const reused = 1;

/** Credit unions give a member's accounts one number, and tell them apart by type. */
function accountMarks({ BANKID, BRANCHID, ACCTID = '', ACCTTYPE }: OfxStatement): Mark[] {
  return ['ofx', BANKID, BRANCHID, readAccount(ACCTID), ACCTTYPE?.toUpperCase()];
}

/** Cut to the 32 characters that version 1 allows, so that two exports of one bank agree. */
function payerMark({ NAME, MEMO = '' }: OfxTransaction): string {
  return (NAME ?? MEMO)
    .slice(0, 32)
    .toUpperCase()
    .replace(/[^\p{L}\d]/gu, '');
}

function keyOf({ statement }: OfxTransaction, fitId: string): Digest {
  return digestOf([...accountMarks(statement), fitId]);
}

/** One that is made of the date and a counter or the amount is no better than a short one. */
function seemsUnique(fitId: string, day: string): boolean {
  const isMadeOfDate = /^[\d._-]+$/.test(fitId) && fitId.startsWith(day.replaceAll('-', ''));
  return !isMadeOfDate && fitId.replace(/^0+/, '').length >= leastUniqueLength;
}

/**
 * What tells OFX entries apart. A `FITID` never does so alone, as banks reuse it. The payer is left out where the
 * `FITID` seems sound, since banks also reword a name between downloads.
 */
export class OfxMarks {
  /** For each `FITID` of an account, a digest of its entry, or that it has several. */
  private readonly contents = new DigestTable();
  private readonly corrected = new DigestTable();

  /** On the first reading. */
  survey(transaction: OfxTransaction): void {
    const { FITID, DTPOSTED, TRNAMT, statement } = transaction;
    const target = correctedId(transaction);
    if (target) this.corrected.set(keyOf(transaction, target), 1);
    if (!FITID || FITID === target) return;
    const key = keyOf(transaction, FITID);
    const content = wordOf(digestOf([DTPOSTED, TRNAMT, payerMark(transaction), statement.CURDEF]), 0);
    const own = Math.max(reused + 1, content);
    const earlier = this.contents.get(key);
    this.contents.set(key, earlier === 0 || earlier === own ? own : reused);
  }

  /** Whether the file holds the one entry that a correction names. */
  holds(transaction: OfxTransaction, fitId: string): boolean {
    return this.contents.get(keyOf(transaction, fitId)) > reused;
  }

  /** Whether another entry of the file replaces or deletes this one. */
  isCorrected(transaction: OfxTransaction): boolean {
    const { FITID } = transaction;
    if (!FITID || this.corrected.isEmpty || FITID === correctedId(transaction)) return false;
    const key = keyOf(transaction, FITID);
    return this.corrected.get(key) > 0 && this.contents.get(key) > reused;
  }

  /** Only some downloads may show that a `FITID` is reused, so each of its two ids stands for the other. */
  identityOf(transaction: OfxTransaction, day: string, money: Mark[]): Identity {
    const { statement, FITID = '' } = transaction;
    const fitId = realReference(FITID) ?? '';
    const plain = [...accountMarks(statement), day, ...money, fitId];
    const named = [...plain, 'payer', payerMark(transaction)];
    const booking = { statement: statement.number, standsAlone: true };
    if (!seemsUnique(fitId, day)) return { booking: { ...booking, marks: named } };
    const [marks, other] =
      this.contents.get(keyOf(transaction, FITID)) === reused ? [named, plain] : [plain, named];
    return { booking: { ...booking, marks }, otherMarks: [other] };
  }
}

/** The `FITID` that this entry replaces or deletes. */
export function correctedId({ CORRECTFITID }: OfxTransaction): string | undefined {
  return realReference(CORRECTFITID);
}
