import type { Kind } from '../kinds.js';

/** What every object has. */
export interface BillingObject {
  id: string;
  /** The caller's own key, unique for a business and kind. */
  externalId: string | null;
  displayName: string | null;
  description: string | null;
  genusType: string | null;
  /** Values by record type id. */
  records: Record<string, unknown>;
  /** The businesses that hold it, among those that the key may see. */
  businessIds: string[];
  aliases: string[];
  version: number;
  /** The job that created it. */
  jobId: string | null;
  createdAt: string;
  updatedAt: string;
}

interface Effective {
  /** Inclusive; open when null. */
  startDate: string | null;
  /** Inclusive; open when null. */
  endDate: string | null;
}

/** A person or organisation. */
export type Resource = BillingObject;

/** An account that is billed. */
export interface Customer extends BillingObject, Effective {
  resourceId: string;
  customerNumber: string | null;
  activityId: string | null;
  /** With `expand=names`. */
  resourceName?: string | null;
}

/** Who pays, and by what means. Card and account numbers are masked unless revealed. */
export interface Payer extends BillingObject, Effective {
  resourceId: string;
  customerId: string | null;
  usesActivity: boolean;
  usesCash: boolean;
  creditCardNumber: string | null;
  /** Year and month, like `2028-04`. */
  creditCardExpiration: string | null;
  bankRoutingNumber: string | null;
  bankAccountNumber: string | null;
  /** With `expand=names`. */
  resourceName?: string | null;
  /** With `expand=names`. */
  customerName?: string | null;
}

/** Money received. */
export interface Payment extends BillingObject {
  payerId: string;
  customerId: string | null;
  /** A decimal string with the currency's decimals; negative for a refund. */
  amount: string;
  currency: string;
  /** ISO 8601, as given: a day stays a day and a time keeps its offset. */
  paymentDate: string;
  processDate: string | null;
  periodId: string | null;
  reference: string | null;
  /** With `expand=names`. */
  payerName?: string | null;
  /** With `expand=names`. */
  customerName?: string | null;
}

export interface ObjectsByKind extends Record<Kind, BillingObject> {
  resources: Resource;
  customers: Customer;
  payers: Payer;
  payments: Payment;
}

/** A catalog of objects. */
export interface Business {
  id: string;
  displayName: string | null;
  timeZone: string;
  /** For payments that name no currency. */
  currency: string | null;
  parentIds: string[];
  childIds: string[];
}

/** A genus type, which classifies objects, or a record type, which adds data to those of one kind. */
export interface BillingType {
  id: string;
  category: 'genus' | 'record';
  displayName: string | null;
  parentId: string | null;
  kind: Kind | null;
  /** A JSON Schema. */
  schema: Record<string, unknown> | null;
}
