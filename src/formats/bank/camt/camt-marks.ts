import { compactAccount } from '../../../domain/accounts.js';
import { dayOf } from '../../../domain/dates.js';
import type { Identity } from '../bank-entry.js';
import { realReference } from '../bank-values.js';
import type { Mark } from '../booking-ids.js';
import { bookingDateOf, type CamtItem } from './camt-entry.js';
import { type Digest, DigestTable, wordOf } from '../digest-table.js';
import { quickDigestOf } from '../quick-digest.js';

/** So small a number counts the entries of one file. */
const counter = /^0*\d{1,4}$/;
const contested = 1;

function basicMarks(item: CamtItem): Mark[] {
  const { direction, amount, currency } = item.money;
  const account = compactAccount(item.statement.account ?? '');
  return ['camt', account, dayOf(bookingDateOf(item) ?? ''), direction, amount, currency];
}

function contentMarks({ detail }: CamtItem): Mark[] {
  const { debtor, debtorAccount, creditorReference, remittance } = detail;
  return [debtor, debtorAccount, creditorReference, remittance, realReference(detail.endToEndId)];
}

export function bankReferenceOf({ entry, detail }: CamtItem): string | undefined {
  return realReference(entry.reference) ?? realReference(detail.reference);
}

/** Entries that agree in this may come to have one id. */
function likenessOf(item: CamtItem): Digest {
  const reference = bankReferenceOf(item);
  return quickDigestOf([...basicMarks(item), ...(reference ? [reference] : contentMarks(item))]);
}

/**
 * The marks of an entry in an intraday report that has no bank reference yet: by its details, and bare of any.
 * They hold nothing that the day's statement could not give too, such as a balance.
 */
export function reportMarks(item: CamtItem): Mark[][] {
  const bare = [...basicMarks(item), 'report'];
  const details = [...contentMarks(item), item.detail.uetr, realReference(item.detail.transactionId)];
  return details.some(Boolean) ? [[...bare, ...details], bare] : [bare];
}

/**
 * What tells camt bookings apart. The payer is left out wherever the bank's reference will do, because a
 * statement may omit the details that the notification before it gave.
 */
export class CamtMarks {
  private readonly contents = new DigestTable();
  private readonly firstReturns = new DigestTable();
  private hasContested = false;

  /** On the first reading: finds whether the bank gives this reference to another payment of the same size. */
  survey(item: CamtItem): void {
    const reference = bankReferenceOf(item);
    if (!reference) return;
    const key = quickDigestOf([...basicMarks(item), reference]);
    const content = Math.max(contested + 1, wordOf(quickDigestOf(contentMarks(item)), 0));
    const earlier = this.contents.get(key);
    const isContested = earlier !== 0 && earlier !== content;
    this.contents.set(key, isContested ? contested : content);
    this.hasContested ||= isContested;
  }

  /** On the first reading, for a debit that the first release counted. */
  noteFirstReturn(item: CamtItem): void {
    this.firstReturns.set(likenessOf(item), 1);
  }

  /** `place` is the last resort, for an entry that has no reference of any kind. */
  identityOf(item: CamtItem, statement: number, place: () => string): Identity {
    const marks = this.marksOf(item, place);
    const reported = reportMarks(item);
    const [own = marks, ...otherMarks] =
      item.statement.isReport && !bankReferenceOf(item) ? [...reported, marks] : [marks, ...reported];
    const standsAlone = item.money.direction === 'debit' && this.firstReturns.get(likenessOf(item)) === 0;
    return { booking: { marks: own, statement, standsAlone }, otherMarks };
  }

  private marksOf(item: CamtItem, place: () => string): Mark[] {
    const { entry, detail } = item;
    const reference = bankReferenceOf(item);
    if (reference) {
      const marks = [...basicMarks(item), reference];
      const isContested = this.hasContested && this.contents.get(quickDigestOf(marks)) === contested;
      return isContested || counter.test(reference) ? [...marks, ...contentMarks(item)] : marks;
    }
    const other = [detail.endToEndId, detail.uetr, detail.transactionId, entry.entryReference]
      .map(realReference)
      .find((each) => each !== undefined && !counter.test(each));
    return [...basicMarks(item), '', ...contentMarks(item), other ?? place()];
  }
}
