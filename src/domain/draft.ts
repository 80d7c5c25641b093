import type { Fault } from './errors.js';

/**
 * A form's fields in standard spelling, not yet checked: trimmed text, amounts like `-1234.5`, ISO 8601 dates,
 * `true` or `false`, records as JSON text. An absent field is left out; null clears one. Beside a kind's own
 * fields it may hold `id`, `aliasId`, `intoId`, `formId` and `creditCardCode`.
 */
export type DraftValues = Record<string, string | null | undefined>;

/** Who a bank says the money came from. */
export interface Counterparty {
  name: string | null;
  account: string | null;
  routing: string | null;
}

/** One form as a reader hands it to the engine. */
export interface Draft {
  values: DraftValues;
  /** Why this row is no form to apply, such as a total or money out. */
  skip?: string;
  /** Why this row could not be read. */
  fault?: Fault;
  /** Set for a bank entry, in place of `payerId`. Its amount may be negative without `negatives`. */
  counterparty?: Counterparty;
  /** The file itself says that this is a refund, so its amount may be negative without `negatives`. */
  isRefund?: boolean;
  /** The externalId that a refund takes if its own is that of the payment which it refunds. */
  refundId?: string;
  /** Fields that came from a profile or from evidence. An earlier import may have found none, so a repeat may differ in them. */
  guessed?: string[];
  /** The id in a row of one of our own exports. If that object exists, the row creates no other. */
  exportedId?: string;
  /** Other externalIds under which this money may be recorded already. */
  coveredBy?: string[];
}
