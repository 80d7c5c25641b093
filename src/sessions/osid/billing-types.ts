import type { JobCriteria } from '../../domain/job-criteria.js';
import type { Job, Status } from '../../domain/jobs.js';
import type { BillingType, Business } from '../../domain/objects/objects.js';
import type { UndoOptions } from '../../domain/options.js';
import type { ApiKey, Permission } from '../../domain/permissions.js';
import type { Preview } from '../../domain/preview.js';
import type { Profile, ProfileFields } from '../../domain/profiles.js';
import type { Cause, OpenLine, Repairs } from '../../domain/repair/repairs.js';
import type { ChangeControls, HistoryControls, UploadControls, WebhookControls } from './control-types.js';
import type * as admin from './admin-types.js';
import type * as lookup from './lookup-types.js';
import type { BatchOptions, List, ResponseList } from './session-types.js';

export interface JobControls {
  get(jobId: string): Promise<Job>;
  /** Newest first. */
  list(filters?: { [Name in keyof JobCriteria]: JobCriteria[Name] }): List<Job>;
  /** The job, once it has ended. */
  wait(jobId: string, options?: { signal?: AbortSignal }): Promise<Job>;
  results(jobId: string, options?: { status?: Status }): ResponseList;
  /** The columns and first rows of the job's file, also if it stopped with questions. */
  preview(jobId: string, options?: { limit?: number }): Promise<Preview>;
  /** The open lines of the job's file by cause, largest first. */
  causes(jobId: string): List<Cause>;
  /** In the file's order. `cause` is the id of one. */
  openLines(jobId: string, filters?: { cause?: string }): List<OpenLine>;
  /** What was applied stays; the rest stays pending. */
  cancel(jobId: string): Promise<Job>;
  /** A new job of the file's open lines, under the old options with these changes and repairs. */
  retry(jobId: string, changes?: BatchOptions & Repairs): Promise<ResponseList>;
  /** A new job that reverses this one, leaving alone what has changed since. */
  undo(jobId: string, options?: UndoOptions & Pick<BatchOptions, 'idempotencyKey'>): Promise<ResponseList>;
}

export type BusinessFields = Partial<Pick<Business, 'displayName' | 'timeZone' | 'currency'>>;

export interface BusinessControls {
  get(id: string): Promise<Business>;
  list(): List<Business>;
  create(business: BusinessFields & { id: string }): Promise<Business>;
  update(id: string, changes: BusinessFields): Promise<Business>;
  /** A business may have several parents; a cycle is refused. */
  addChild(parentId: string, childId: string): Promise<void>;
  removeChild(parentId: string, childId: string): Promise<void>;
}

export interface TypeControls {
  get(id: string): Promise<BillingType>;
  list(): List<BillingType>;
  /** Creates or replaces a genus type or, given `kind` and `schema`, a record type. */
  define(type: Partial<BillingType> & { id: string }): Promise<BillingType>;
}

export interface ProfileControls {
  /** Built in and saved. */
  list(businessId: string): List<Profile>;
  get(businessId: string, name: string): Promise<Profile>;
  /** Saves a profile, or how a job read its file. Files with the same columns are then read with it. */
  save(businessId: string, name: string, profile: ProfileFields | { fromJob: string }): Promise<Profile>;
  delete(businessId: string, name: string): Promise<void>;
}

export interface KeyControls {
  list(): List<ApiKey>;
  /** `key` is the secret, shown this once. Without `businessIds` it holds all businesses. */
  create(key: {
    name?: string;
    businessIds?: string[] | null;
    permissions: Permission[];
  }): Promise<ApiKey & { key: string }>;
  revoke(keyId: string): Promise<void>;
}

/** A connection to paybatch. Each session is for one business. */
export interface Billing {
  getResourceBatchAdminSession(businessId: string): Promise<admin.ResourceBatchAdminSession>;
  getCustomerBatchAdminSession(businessId: string): Promise<admin.CustomerBatchAdminSession>;
  getPayerBatchAdminSession(businessId: string): Promise<admin.PayerBatchAdminSession>;
  getPaymentBatchAdminSession(businessId: string): Promise<admin.PaymentBatchAdminSession>;
  getResourceLookupSession(businessId: string): Promise<lookup.ResourceLookupSession>;
  getCustomerLookupSession(businessId: string): Promise<lookup.CustomerLookupSession>;
  getPayerLookupSession(businessId: string): Promise<lookup.PayerLookupSession>;
  getPaymentLookupSession(businessId: string): Promise<lookup.PaymentLookupSession>;
  getResourceBusinessAssignmentSession(businessId: string): Promise<admin.ResourceBusinessAssignmentSession>;
  getCustomerBusinessAssignmentSession(businessId: string): Promise<admin.CustomerBusinessAssignmentSession>;
  getPayerBusinessAssignmentSession(businessId: string): Promise<admin.PayerBusinessAssignmentSession>;
  getPaymentBusinessAssignmentSession(businessId: string): Promise<admin.PaymentBusinessAssignmentSession>;
  jobs: JobControls;
  uploads: UploadControls;
  businesses: BusinessControls;
  types: TypeControls;
  profiles: ProfileControls;
  history: HistoryControls;
  changes: ChangeControls;
  webhooks: WebhookControls;
  keys: KeyControls;
  /** Runs workers in this process. Jobs wait until some process does. */
  startWorkers(): Promise<{ stop(): Promise<void> }>;
  /** Drains the workers and closes every connection. */
  close(): Promise<void>;
}

/** Each defaults to its environment variable. With no database, the embedded one in `dataDir` is used. */
export interface ConnectOptions {
  databaseUrl?: string;
  databaseReadUrl?: string;
  redisUrl?: string;
  /** 64 hex digits. */
  encryptionKey?: string;
  /** Calls have this key's businesses and permissions; with no key they have all. */
  apiKey?: string;
  dataDir?: string;
  /** Chunks at once in this process's workers. */
  concurrency?: number;
  /** Forms in a chunk, for the jobs that this process's workers prepare. */
  chunkSize?: number;
  /** The most connections that this process opens to each Postgres server; at least 5. */
  maxConnections?: number;
  /** Logs go to standard error; `warn` if not given. */
  logLevel?: string;
}
