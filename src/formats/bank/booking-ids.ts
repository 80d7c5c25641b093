import { hash } from 'node:crypto';
import { type Digest, DigestTable } from './digest-table.js';

export type Mark = string | undefined;

/** One booking on the user's account. The entries that a batch is split into share one object. */
export interface Booking {
  /** What is the same wherever this booking is reported. Any change here imports old payments again. */
  marks: Mark[];
  /** Alike bookings are numbered within a statement: in another, they are the same ones reported again. */
  statement: number;
  /** It is given as its details, each a payment. This many of them counted in the first release. */
  firstParts?: number;
  /**
   * The first release counted nothing in this statement that is alike. So it can have the id that the release
   * gave the same booking in another file, which told more of it.
   */
  standsAlone?: boolean;
}

const idLetters = 22;

/** White space is left out, since banks wrap and pad the same text differently. */
export function digestOf(marks: Mark[]): Digest {
  return hash('sha256', marks.join('\0').replace(/\s+/g, ''), 'binary');
}

/** Letters only, so that no id is ever taken for a card number or an IBAN and masked. */
function spell(digest: Digest): string {
  const letters = new Array<number>(idLetters);
  for (let at = 0; at < idLetters; at++) letters[at] = 97 + (digest.charCodeAt(at) % 26);
  return String.fromCharCode(...letters);
}

/**
 * Gives the payments of one file their `externalId`, in file order. Alike entries are numbered, so an entry that
 * the first release skipped must not take a number from those that it counted.
 */
export class BookingIds {
  private counts = new DigestTable();
  private last: Booking | undefined;
  private lastId = '';
  private parts = { first: 0, later: 0 };
  private lastOthers: { marks: Mark[][]; ids: string[] } = { marks: [], ids: [] };

  /** The parts of a batch extend the id of the whole, which lets `otherFormsOf` tell that they are one booking. */
  next(booking: Booking, countedAtFirst: boolean): string {
    if (booking !== this.last) this.begin(booking, countedAtFirst);
    if (booking.firstParts === undefined) return this.lastId;
    return `${this.lastId}.${countedAtFirst ? ++this.parts.first : booking.firstParts + ++this.parts.later}`;
  }

  /** After `next`: the ids of an entry's `otherMarks`. The parts of a batch share one array for their whole. */
  others(otherMarks: Mark[][] = []): string[] {
    const last = this.lastOthers;
    const ids = otherMarks.map((marks) =>
      last.marks.includes(marks) ? (last.ids[last.marks.indexOf(marks)] as string) : this.numbered(marks),
    );
    this.lastOthers = { marks: otherMarks, ids };
    return ids;
  }

  private begin(booking: Booking, countedAtFirst: boolean): void {
    const { marks, statement, firstParts = 0, standsAlone } = booking;
    if (statement !== this.last?.statement) this.counts = new DigestTable();
    const keepsApart = !countedAtFirst && firstParts === 0 && !standsAlone;
    this.lastId = this.numbered(keepsApart ? [...marks, 'returned'] : marks);
    this.last = booking;
    this.parts = { first: 0, later: 0 };
  }

  private numbered(marks: Mark[]): string {
    const digest = digestOf(marks);
    const count = this.counts.get(digest) + 1;
    this.counts.set(digest, count);
    return `bank-${spell(digest)}${count > 1 ? `-${count}` : ''}`;
  }
}

/** The id of the batch that an entry is a part of, or else its own. */
export function wholeIdOf(externalId: string): string {
  const point = externalId.indexOf('.');
  return point < 0 ? externalId : externalId.slice(0, point);
}

/** The ids that the same money has if another file gave its batch the other way: as one sum, or in parts. */
export function otherFormsOf(externalId: string): string[] {
  const whole = wholeIdOf(externalId);
  return whole === externalId ? [`${externalId}.1`, `${externalId}.2`] : [whole];
}
