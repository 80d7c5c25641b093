import type { Party } from '../bank-entry.js';
import type { ReturnSign } from '../returns/return-codes.js';

/** What a bank's text about an entry says. SWIFT leaves its layout open, so each country has its own. */
export interface Narrative {
  party: Party;
  remittance: string | undefined;
  /** The kind of booking, in the bank's words. */
  kind?: string;
  /** A code that may say that this is an earlier payment sent back. */
  sign?: ReturnSign;
  /** Other account numbers that it names. */
  otherAccounts?: (string | undefined)[];
}

/** The pairs in the result of splitting a text at a pattern with one group. */
export function pairsOf(pieces: string[]): [string, string][] {
  return pieces.flatMap((key, at): [string, string][] => (at % 2 === 1 ? [[key, pieces[at + 1] ?? '']] : []));
}
