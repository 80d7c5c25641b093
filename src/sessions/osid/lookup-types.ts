import type { LookupQuery } from '../../domain/lookup-query.js';
import type { Totals } from '../../domain/money.js';
import type { Customer, Payer, Payment, Resource } from '../../domain/objects/objects.js';
import type { Grouping, LikelyDuplicates, TotalsGroup } from '../../domain/payers/readable.js';
import type { DateInput, List, NamedFor, Session } from './session-types.js';

export interface LookupMethods<T> {
  canLookupXs(): Promise<boolean>;
  /** The default: leaves out what is missing or not permitted, and takes aliases and externalIds. */
  useComparativeXView(): void;
  /** All or an error, and primary ids only. */
  usePlenaryXView(): void;
  /** The default: this business alone. */
  useIsolatedBusinessView(): void;
  /** This business and all beneath it, each object once. */
  useFederatedBusinessView(): void;

  /** NOT_FOUND if there is none. `reveal` shows card and account numbers, given that permission. */
  getX(id: string, options?: { reveal?: boolean; expand?: 'names' }): Promise<T>;
  getXsByIds(ids: Iterable<string>): List<T>;
  /** That type exactly. */
  getXsByGenusType(type: string): List<T>;
  /** That type and all beneath it. */
  getXsByParentGenusType(type: string): List<T>;
  getXsByRecordType(type: string): List<T>;
  /** All of them, or those that pass the filters. */
  getXs(filters?: LookupQuery): List<T>;
}

export interface EffectiveLookupMethods<T> {
  /** The default: past, present and future. */
  useAnyEffectiveXView(): void;
  /** Only those effective now, in every method. */
  useEffectiveXView(): void;
  /** Those effective for the whole range; overlap is not enough. */
  getXsOnDate(from: DateInput, to: DateInput): List<T>;
  getXsByResource(resourceId: string): List<T>;
  getXsByResourceOnDate(resourceId: string, from: DateInput, to: DateInput): List<T>;
}

export interface CustomerLookupMethods<T> {
  getXsByNumber(customerNumber: string): List<T>;
}

export interface PayerLookupMethods<T> {
  /** Groups of this business's payers that may be the same. They are suggestions, and nothing is merged. */
  getXDuplicates(): List<LikelyDuplicates>;
  getXsByCustomer(customerId: string): List<T>;
  getXsByCustomerOnDate(customerId: string, from: DateInput, to: DateInput): List<T>;
}

export interface PaymentLookupMethods<T> {
  /** Those whose `paymentDate`, as a calendar day, is within the range. */
  getXsOnDate(from: DateInput, to: DateInput): List<T>;
  getXsForPayer(payerId: string): List<T>;
  getXsForPayerOnDate(payerId: string, from: DateInput, to: DateInput): List<T>;
  getXsForCustomer(customerId: string): List<T>;
  getXsForCustomerOnDate(customerId: string, from: DateInput, to: DateInput): List<T>;
  getXsByPeriod(periodId: string): List<T>;
  /** The count, and the exact sum in each currency. */
  getXTotals(filters?: LookupQuery): Promise<{ count: number; totals: Totals }>;
  /** The same for each month, payer or customer that has payments. */
  getXTotalsBy(groupBy: Grouping, filters?: LookupQuery): List<TotalsGroup>;
}

export type ResourceLookupSession = Session & NamedFor<LookupMethods<Resource>, 'Resource'>;
export type CustomerLookupSession = Session &
  NamedFor<
    LookupMethods<Customer> & EffectiveLookupMethods<Customer> & CustomerLookupMethods<Customer>,
    'Customer'
  >;
export type PayerLookupSession = Session &
  NamedFor<LookupMethods<Payer> & EffectiveLookupMethods<Payer> & PayerLookupMethods<Payer>, 'Payer'>;
export type PaymentLookupSession = Session &
  NamedFor<LookupMethods<Payment> & PaymentLookupMethods<Payment>, 'Payment'>;
