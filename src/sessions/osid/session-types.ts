import type { Fault } from '../../domain/errors.js';
import type { FormMetadata } from '../../domain/objects/form-metadata.js';
import type { FormResponse, Job } from '../../domain/jobs.js';
import type { BillingObject, Business } from '../../domain/objects/objects.js';
import type { JobOptions } from '../../domain/options.js';
import type { Agent } from '../../domain/permissions.js';

/** The methods of `T` under a kind's own names: `getXsByIds` becomes `getPayersByIds`. */
export type NamedFor<T, X extends string> = {
  [K in keyof T as K extends `${infer Before}X${infer After}` ? `${Before}${X}${After}` : K]: T[K];
};

/** Read as it is iterated, a page at a time. */
export interface List<T> extends AsyncIterable<T> {
  toArray(): Promise<T[]>;
}

/** One response per form, in input order, as the workers finish them. It throws if the job ends with forms unanswered. */
export interface ResponseList extends List<FormResponse> {
  jobId: string;
  /** The job, once it has ended. */
  wait(): Promise<Job>;
}

/** ISO 8601 text, or a `Date`, which means the day that it falls on in the business's time zone. */
export type DateInput = string | Date;

/** Options of a call that makes a job. */
export interface BatchOptions extends JobOptions {
  /** The same call again under this key returns the same job. */
  idempotencyKey?: string;
}

type ReplyField = 'id' | 'businessIds' | 'aliases' | 'version' | 'jobId' | 'createdAt' | 'updatedAt';

/** Values to set. In an update, an absent field stays as it is and null clears it. */
export type FieldValues<T> = { [K in Exclude<keyof T, ReplyField>]?: T[K] | null };

/** A form that paybatch issued. Success spends it; after a failure it can be corrected and sent again. */
export interface Form<T extends BillingObject> {
  readonly id: string;
  /** Of a create form: its peers' ids by field. */
  readonly peerIds: Readonly<Record<string, string>>;
  /** Of an update form: its object. */
  readonly objectId: string | null;
  readonly metadata: FormMetadata;
  /** As they stand, with what has been set. */
  readonly values: FieldValues<T>;
  isForUpdate(): boolean;
  /** Throws NO_ACCESS for a read-only field. */
  set(values: FieldValues<T>): this;
  /** Checks what can be checked without the database. */
  isValid(): boolean;
  getValidationMessages(): Fault[];
}

/** What every session offers. */
export interface Session {
  getBusinessId(): string;
  getBusiness(): Promise<Business>;
  isAuthenticated(): boolean;
  /** The API key, without its secret. */
  getAuthenticatedAgent(): Agent;
  getAuthenticatedAgentId(): string;
  getEffectiveAgent(): Agent;
  getEffectiveAgentId(): string;
  getLocale(): string;
  getFormatType(): string;
  getDate(): Date;
  getClockRate(): number;
  /** False: the option `atomic` serves instead. */
  supportsTransactions(): boolean;
  /** Throws UNSUPPORTED. */
  startTransaction(): never;
  /** Later calls fail with ILLEGAL_STATE. */
  close(): void;
}
