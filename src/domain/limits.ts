import { PaybatchError } from './errors.js';

/** Each bounds memory or time that one caller could otherwise take from the rest. */
export const limits = {
  /** The default of PAYBATCH_MAX_UPLOAD_BYTES. It also holds after gzip or zip is undone. */
  maxUploadBytes: 2 * 1024 ** 3,
  /** Resumable uploads that one key holds at a time. */
  maxUploadsPerKey: 1000,
  /** Their lengths together. It is five times maxUploadBytes, whatever that is set to. */
  maxUploadBytesPerKey: 10 * 1024 ** 3,
  maxUploadMetadataBytes: 4096,
  /** After an upload's last byte or job. */
  uploadLifetimeHours: 24,
  maxSampleRows: 10_000,
  /** Beyond these, the open lines of a file are grouped by code and field alone. */
  maxCauses: 10_000,
  maxFormsPerJob: 20_000_000,
  maxFormBytes: 64 * 1024,
  maxColumns: 500,
  /** Nesting of JSON or XML. */
  maxDepth: 32,
  /** A workbook's shared strings are the one part of a file that must be held in memory. */
  maxSharedStringBytes: 128 * 1024 ** 2,
  /** Rows that corrections add to one file. Each is remembered, so that it goes in only once. */
  maxAddedLines: 10_000,
  maxIssuedForms: 10_000,
  maxPageSize: 1000,
  maxIdsPerLookup: 1000,
  /** Saved in one business. Each is tried against the header of every file. */
  maxProfiles: 200,
  /** In one business. Each is sent every event. */
  maxWebhooks: 10,
  maxUnfinishedJobs: 1000,
  /** The body of any request that is not an upload. */
  maxRequestBytes: 8 * 1024 ** 2,
  /** Names are indexed, and a Postgres index entry holds about 2,700 bytes. */
  maxNameLength: 255,
  maxTextLength: 10_000,
  /** Digits of an amount before the decimal mark. */
  maxAmountDigits: 18,
  maxWaitSeconds: 300,
  /** For one record against its type's schema. */
  maxSchemaMillis: 250,
  /** Wrong API keys from one address in a minute. */
  maxFailedSignIns: 20,
  formLifetimeDays: 7,
} as const;

export type LimitName = keyof typeof limits;

/** "<subject> is over the limit maxColumns (500). <cure>" */
export function describeLimit(name: LimitName, subject: string, cure: string, value?: number): string {
  return `${subject} is over the limit ${name} (${value ?? limits[name]}). ${cure}`;
}

export function overLimit(name: LimitName, subject: string, cure: string, value?: number): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', describeLimit(name, subject, cure, value));
}
