import type { Totals } from '../money.js';

/** `payerId` gives `payerName`. */
export function nameFieldOf(peerField: string): string {
  return peerField.replace(/Id$/, 'Name');
}

export const groupings = ['month', 'payer', 'customer'] as const;
export type Grouping = (typeof groupings)[number];

/** The payments of one month, payer or customer. */
export interface TotalsGroup {
  /** The month, like `2026-03`, or the payer's or customer's id. Null for the payments that have no customer. */
  key: string | null;
  /** The payer's or customer's name. */
  name: string | null;
  count: number;
  totals: Totals;
}

export const duplicateReasons = ['account', 'name'] as const;

/** Payers that may be one and the same. */
export interface LikelyDuplicates {
  /** They have the same bank account, or much the same name. */
  reason: (typeof duplicateReasons)[number];
  /** Oldest first, each with the count and sums of its payments in this business. */
  payers: { id: string; displayName: string | null; count: number; totals: Totals }[];
}
