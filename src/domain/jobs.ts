import type { ErrorCode } from './errors.js';
import type { Kind, Operation } from './kinds.js';
import type { Totals } from './money.js';
import type { JobOptions } from './options.js';
import type { PeersCreated } from './payers/side-effects.js';
import type { Question } from './questions.js';
import type { Reading } from './reading.js';
import type { RepairCounts } from './repair/repairs.js';

export const jobStates = [
  'queued',
  'running',
  'completed',
  'completed_with_errors',
  'failed',
  'cancelled',
] as const;
export type JobState = (typeof jobStates)[number];
export type JobOperation = Operation | 'undo';

export function hasEnded(state: JobState): boolean {
  return state !== 'queued' && state !== 'running';
}

export const statuses = ['succeeded', 'failed', 'skipped'] as const;
export type Status = (typeof statuses)[number];

export interface JobCounts extends Record<Status, number> {
  /** Null until the file is read, then the sum of the other four. */
  total: number | null;
  pending: number;
}

export interface ErrorSummary {
  code: ErrorCode;
  field: string | null;
  count: number;
  /** The message of the first such form. */
  example: string;
}

/** The forms that were skipped for one reason. */
export interface SkipSummary {
  reason: string;
  count: number;
  /** Their money, where it could be read. Money out is negative. */
  totals: Totals;
}

/** The lines of a job's file as they stand now, over all its retries, corrections and undos. */
export interface Standing {
  /** In, though their objects may have been changed or deleted on purpose since. */
  imported: number;
  /** Skipped: by a rule, as no payment, or because another line has the same externalId and content. */
  leftOut: number;
  /** Failed, not yet reached, or undone. */
  open: number;
}

/** A batch of forms and how far it has come. */
export interface Job {
  id: string;
  businessId: string;
  kind: Kind;
  operation: JobOperation;
  state: JobState;
  counts: JobCounts;
  /** Null until the file is read. The same on every job of the file. */
  standing: Standing | null;
  /** The job to retry for the open lines. Null if none is open, or if it takes the file itself to reach them. */
  retryFrom: string | null;
  /** Forms worked through. In a dry run or an atomic job it runs ahead of the counts, which come at the end. */
  examined: number;
  /** The sums of the payments that succeeded. */
  totals: Totals;
  /** The payers, customers and resources that it made for forms which named them. In a dry run: would make. */
  peersCreated: PeersCreated;
  /** The commonest first. */
  errorSummary: ErrorSummary[];
  /** The commonest first. */
  skipSummary: SkipSummary[];
  /** Empty unless the job failed, or forms did, for want of an option. */
  questions: Question[];
  reading: Reading | null;
  options: JobOptions;
  warnings: string[];
  error: { code: ErrorCode; message: string } | null;
  /** The id of the key that submitted it. */
  submittedBy: string;
  /** The upload that it read, which may have expired since. Null if the file came as a body. */
  upload: string | null;
  retryOf: string | null;
  /** For a retry with repairs: how many lines it was told to change, and to leave out. */
  repairs: RepairCounts | null;
  /** The job whose results this one's file was made from. */
  correctionOf: string | null;
  undoOf: string | null;
  /** For an undo, the operation that it takes back. Its `totals` are the amounts that it removed, moved or restored. */
  reverses: Operation | null;
  retriedBy: string[];
  undoneBy: string[];
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
  /** When its stored input and undo data were erased. */
  erasedAt: string | null;
}

/** What became of one form. */
export interface FormResponse {
  /** Counts forms from 0. */
  index: number;
  /** The line or sheet row in the user's editor. */
  line: number;
  /** In a zip of statements: the file that the line is in. */
  member?: string;
  formId: string;
  status: Status;
  /** The object; null for one that a dry run would create. */
  id: string | null;
  externalId: string | null;
  error: { code: ErrorCode; field: string | null; message: string } | null;
  /** Why it was skipped. */
  reason?: string;
  /** With `onExisting=update`: what the form did. */
  action?: 'created' | 'updated';
  /** In an undo: the object's kind, since peers are removed too. */
  kind?: Kind;
}

/** Which objects a delete by criteria takes. Exactly one is given. */
export interface DeleteCriteria {
  payerId?: string;
  customerId?: string;
  resourceId?: string;
  /** Those whose `endDate` is before this. */
  ineffectiveBefore?: string;
  all?: true;
}
