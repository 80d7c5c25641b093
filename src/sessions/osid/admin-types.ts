import type { BillingObject, Customer, Payer, Payment, Resource } from '../../domain/objects/objects.js';
import type { JobOptions } from '../../domain/options.js';
import type {
  BatchOptions,
  DateInput,
  FieldValues,
  Form,
  NamedFor,
  ResponseList,
  Session,
} from './session-types.js';

export type Many<T> = Iterable<T> | AsyncIterable<T>;

/** An issued form, or plain values, which are a form issued on the spot. */
export type CreateInput<T extends BillingObject> = Form<T> | FieldValues<T>;
/** An issued form, or plain values with the `id` or `externalId` of their object. */
export type UpdateInput<T extends BillingObject> = Form<T> | (FieldValues<T> & { id?: string });

export interface AliasRequest {
  id: string;
  aliasId: string;
}

/** A request names its object by `id`, which may be any of its names, or by `externalId`. */
type Naming = { id: string } | { externalId: string };

/** Without `customerId` the payment gets its new payer's customer; `null` leaves it with none. */
export type ReassignRequest = Naming & PaymentPeers;
export type MergeRequest = Naming & { intoId: string };

export interface PaymentPeers {
  payerId: string;
  /** The payer's customer if not given. */
  customerId?: string | null;
}

export type SingleOptions = Pick<
  JobOptions,
  'createMissing' | 'matchNames' | 'currency' | 'negatives' | 'onExisting' | 'dateOrder' | 'decimal'
>;

export interface AdminMethods<T extends BillingObject, Peer> {
  /** One form per peer, repeats included. NOT_FOUND for an unknown peer, UNSUPPORTED for an unknown record type. */
  getXFormsForCreate(peers: Iterable<Peer>, recordTypes: Iterable<string>): Promise<Form<T>[]>;
  /** One form per id, with today's values. NOT_FOUND for an unknown id. */
  getXFormsForUpdate(ids: Iterable<string>): Promise<Form<T>[]>;
  /** Enqueues a job. A form's error is its response; only a failure of the whole call throws. */
  createXs(forms: Many<CreateInput<T>>, options?: BatchOptions): Promise<ResponseList>;
  updateXs(forms: Many<UpdateInput<T>>, options?: BatchOptions): Promise<ResponseList>;
  /** Removes each from every business. It never cascades. */
  deleteXs(ids: Many<string>, options?: BatchOptions): Promise<ResponseList>;
  /** Everything in this business, not in its children. */
  deleteAllXs(options?: BatchOptions): Promise<ResponseList>;
  /** An alias of another object moves. */
  aliasXs(requests: Many<AliasRequest>, options?: BatchOptions): Promise<ResponseList>;
  /** Submits a file in any format that paybatch reads; `operation` is create if not given. With `upload`, `file` is null. */
  importXs(
    file: Uint8Array | AsyncIterable<Uint8Array> | null,
    options?: BatchOptions & {
      operation?: 'create' | 'update' | 'delete' | 'alias' | 'reassign' | 'merge';
      upload?: string;
    },
  ): Promise<ResponseList>;

  getXFormForCreate(peer: Peer, recordTypes: Iterable<string>): Promise<Form<T>>;
  getXFormForUpdate(id: string): Promise<Form<T>>;
  /** One object, at once and with no worker. Errors throw. */
  createX(form: CreateInput<T>, options?: SingleOptions): Promise<T>;
  updateX(form: UpdateInput<T>, options?: SingleOptions): Promise<T>;
  deleteX(id: string): Promise<void>;
  aliasX(id: string, aliasId: string): Promise<void>;

  canCreateXs(): Promise<boolean>;
  canCreateXWithRecordTypes(recordTypes: Iterable<string>): Promise<boolean>;
  canUpdateXs(): Promise<boolean>;
  canDeleteXs(): Promise<boolean>;
  canManageXAliases(): Promise<boolean>;
}

export interface EffectiveAdminMethods {
  deleteXsForResource(resourceId: string, options?: BatchOptions): Promise<ResponseList>;
  /** Those whose `endDate` is before `date`. */
  deleteIneffectiveXsByDate(date: DateInput, options?: BatchOptions): Promise<ResponseList>;
}

export interface MergeMethods {
  /** Folds each into another, which gets its names and all that referred to it. */
  mergeXs(requests: Many<MergeRequest>, options?: BatchOptions): Promise<ResponseList>;
  canMergeXs(): Promise<boolean>;
}

export interface PaymentAdminMethods {
  /** Gives each payment another payer. Later bank entries from its account follow it. */
  reassignXs(requests: Many<ReassignRequest>, options?: BatchOptions): Promise<ResponseList>;
  deleteXsForPayer(payerId: string, options?: BatchOptions): Promise<ResponseList>;
  deleteXsForCustomer(customerId: string, options?: BatchOptions): Promise<ResponseList>;
}

export interface AssignmentMethods {
  /** Needs `update` in both businesses. */
  assignXToBusiness(id: string, businessId: string): Promise<void>;
  /** Dropping the last assignment is a delete, under the rules and permission of one. */
  unassignXFromBusiness(id: string, businessId: string): Promise<void>;
  canAssignXs(): Promise<boolean>;
}

/** A resource has no peers: give an empty object for each form. */
export type ResourceBatchAdminSession = Session &
  NamedFor<AdminMethods<Resource, Record<string, never>> & MergeMethods, 'Resource'>;
/** Peers are resource ids. */
export type CustomerBatchAdminSession = Session &
  NamedFor<AdminMethods<Customer, string> & EffectiveAdminMethods & MergeMethods, 'Customer'>;
/** Peers are resource ids. */
export type PayerBatchAdminSession = Session &
  NamedFor<AdminMethods<Payer, string> & EffectiveAdminMethods & MergeMethods, 'Payer'>;
export type PaymentBatchAdminSession = Session &
  NamedFor<AdminMethods<Payment, PaymentPeers> & PaymentAdminMethods, 'Payment'>;

export type ResourceBusinessAssignmentSession = Session & NamedFor<AssignmentMethods, 'Resource'>;
export type CustomerBusinessAssignmentSession = Session & NamedFor<AssignmentMethods, 'Customer'>;
export type PayerBusinessAssignmentSession = Session & NamedFor<AssignmentMethods, 'Payer'>;
export type PaymentBusinessAssignmentSession = Session & NamedFor<AssignmentMethods, 'Payment'>;
