import type { Fault } from '../../domain/errors.js';
import type { JobOptions } from '../../domain/options.js';
import type { TextSource } from '../bytes/text-decoding.js';
import type { Booking, Mark } from './booking-ids.js';
import type { Findings } from './findings.js';
import type { ReturnSign } from './returns/return-codes.js';

/** As the user's own account sees it: a credit is money coming in. */
export type Direction = 'credit' | 'debit';

export const pendingReason = 'Pending: not booked yet.';

/** The other side of an entry, as the file spells it. */
export interface Party {
  name?: string;
  account?: string;
  routing?: string;
}

/** One movement of money, whichever format told of it. Its text is raw: not yet trimmed, cut or masked. */
export interface BankEntry {
  line: number;
  booking: Booking;
  /** The marks under which another file may have recorded the same money. */
  otherMarks?: Mark[][];
  direction: Direction;
  /** The bank flags it as undoing an earlier entry of the other direction. */
  reversal: boolean;
  /** Its codes, any of which may say that it is money coming back. */
  signs: ReturnSign[];
  /** Why it cannot be imported as it stands. */
  fault?: Fault;
  /** Why it is no payment, whatever its direction. */
  skip?: string;
  /** A decimal with no sign. Empty only beside a `fault`. */
  amount: string;
  /** Empty if the file names none. */
  currency: string;
  /** ISO 8601, if the file's date is a real one. */
  bookingDate: string | undefined;
  valueDate?: string;
  party: Party;
  /** The user's own account, and any other but the party's that the text may spell out. */
  ownAccount: string;
  otherAccounts?: (string | undefined)[];
  /** A structured reference that the user gave the payer to quote. */
  creditorReference?: string;
  remittance?: string;
  /** The bank's own words. */
  narrative?: string;
  bankReference?: string;
}

/** What an entry's ids are made from. */
export type Identity = Pick<BankEntry, 'booking' | 'otherMarks'>;

/** Yields a file's entries a few at a time, and throws a PaybatchError if the file as a whole is bad. */
export type BankReader = (
  text: TextSource,
  findings: Findings,
  options: JobOptions,
) => AsyncIterable<BankEntry[]>;
