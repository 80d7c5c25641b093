import { z } from 'zod';
import { PaybatchError } from './errors.js';
import { limits } from './limits.js';
import { decimalsOf } from './money.js';
import { isStorable, listOf, normalizeName, quote } from './text.js';

export const fileFormats = [
  'csv',
  'tsv',
  'xlsx',
  'json',
  'ndjson',
  'camt',
  'mt940',
  'bai2',
  'nacha',
  'ofx',
] as const;
export type FileFormat = (typeof fileFormats)[number];

/** How a file is read. Each overrides what would be detected. */
export interface ReadOptions {
  /** The currency of rows that name none. */
  currency?: string;
  /** Columns to take as fields, each like `Supplier=payerId`. `Notes=ignore` leaves one out. */
  map?: string[];
  format?: FileFormat;
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  /** The line or sheet row that holds the column names, or 0 if the file has none. */
  headerLine?: number;
  /** Rows with another value in that column are skipped, each like `Status=Paid`. */
  only?: string[];
  /** Rows with that value are skipped, each like `Type=Payout`. */
  skip?: string[];
  /** Rows with that value are negative payments whatever their sign, each like `Type=Refund`. */
  refund?: string[];
  /** Amounts are in the currency's minor unit, such as cents. */
  minorUnits?: boolean;
  /** The profile to read with. `none` turns recognition off. */
  profile?: string;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** For dates that give none: the year of the latest. */
  year?: number;
  decimal?: 'point' | 'comma';
  /** For a NACHA file: whether you sent it or received it. */
  achSide?: 'originator' | 'receiver';
  /** Import a bank file although its own totals are wrong. */
  ignoreControls?: boolean;
}

/** The options of a job. */
export interface JobOptions extends ReadOptions {
  /** Create the payers, customers and resources that forms name but that do not exist. */
  createMissing?: boolean;
  /** Look for a payer or customer that no key finds by its name, whatever the case, accents, spacing and punctuation. */
  matchNames?: boolean;
  /** The payer of new payments that name none. */
  defaultPayer?: string;
  /** Without it a negative amount fails its form. */
  negatives?: 'refund' | 'skip';
  /** Give the responses of a real run, and change nothing. */
  dryRun?: boolean;
  /** With `dryRun`: read and answer only this many rows. */
  sample?: number;
  /** All forms or none. */
  atomic?: boolean;
  expectCount?: number;
  /** The file's sum in each of its currencies, each like `USD:105.00`. */
  expectTotal?: string[];
  /** Update the object that already has a form's `externalId`. */
  onExisting?: 'update';
  /** Import the same bytes again. */
  force?: boolean;
  /** A label for the job. */
  fileName?: string;
}

// Each schema takes its value as a program gives it and as a query string does.
export const label = z
  .string()
  .min(1)
  .max(limits.maxNameLength)
  .refine(isStorable, 'holds a character that is not text');
export const flag = z.preprocess(
  (value) => (value === '' || value === 'true' ? true : value === 'false' ? false : value),
  z.boolean('must be true or false'),
);
export const currencyCode = z
  .string()
  .toUpperCase()
  .refine((code) => decimalsOf(code) !== undefined, 'must be an ISO 4217 code such as USD');

export function wholeNumber(least: number, most: number, limitName?: string): z.ZodType<number> {
  const rule = `must be a whole number from ${least} to ${most}${limitName ? ` (the limit ${limitName})` : ''}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value),
    z.int(rule).min(least, rule).max(most, rule),
  );
}

export function repeatable<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(item));
}

const expectedTotal = z
  .string()
  .toUpperCase()
  .refine(
    (text) => /^[A-Z]{3}:-?\d{1,30}(\.\d{1,9})?$/.test(text) && decimalsOf(text.slice(0, 3)) !== undefined,
    'must be a currency and a sum, like USD:105.00',
  );

const rowRules = repeatable(label.regex(/^[^=].*=/s, 'must be a column and a value, like Status=Paid'));

export const jobOptionsSchema = z
  .strictObject({
    createMissing: flag.describe('Create unknown payers, customers and resources'),
    matchNames: flag.describe(
      'Find payers and customers by name too, whatever the case, accents and punctuation',
    ),
    currency: currencyCode.describe("The currency of rows that name none; else the business's"),
    map: repeatable(
      label.regex(/^.+=[^=]+$/s, 'must be a column and a field, like Supplier=payerId'),
    ).describe('Take a column as a field, like Supplier=payerId; repeatable'),
    only: rowRules.describe('Take only the rows with this value, like Status=Paid; repeatable'),
    skip: rowRules.describe('Leave out the rows with this value, like Type=Payout; repeatable'),
    refund: rowRules.describe('Take the rows with this value as refunds, like Type=Refund; repeatable'),
    minorUnits: flag.describe("Amounts are in the currency's minor unit, such as cents"),
    profile: label.describe('Read with this profile, or "none"; else one is recognised by the headers'),
    defaultPayer: label.overwrite(normalizeName).min(1).describe('The payer of new payments that name none'),
    negatives: z.enum(['refund', 'skip']).describe('What to do with negative amounts'),
    dryRun: flag.describe('Give the responses of a real run, and change nothing'),
    sample: wholeNumber(1, limits.maxSampleRows, 'maxSampleRows').describe(
      'In a dry run, read and answer only this many rows',
    ),
    atomic: flag.describe('Apply all forms or none'),
    expectCount: wholeNumber(0, limits.maxFormsPerJob).describe('Fail unless the file holds this many forms'),
    expectTotal: repeatable(expectedTotal)
      .refine(
        (totals) => new Set(totals.map((total) => total.slice(0, 3))).size === totals.length,
        'must name each currency once',
      )
      .describe('Fail unless the file adds up to this, like USD:105.00; repeatable'),
    onExisting: z.enum(['update']).describe('Update the object that already has the externalId'),
    format: z.enum(fileFormats).describe('The file format'),
    encoding: label.describe('The text encoding, like windows-1252'),
    delimiter: label.describe('The column separator: one character, or "tab"'),
    sheet: label.describe('The sheet of a workbook, by name or number'),
    headerLine: wholeNumber(0, 1_000_000).describe(
      'The line that holds the column names; 0 if there is none',
    ),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']).describe('The order of day, month and year'),
    year: wholeNumber(1900, 2999).describe('For dates with no year: the year of the latest'),
    decimal: z.enum(['point', 'comma']).describe('The decimal mark'),
    achSide: z.enum(['originator', 'receiver']).describe('Your side of a NACHA file'),
    ignoreControls: flag.describe('Import a bank file whose own totals are wrong'),
    force: flag.describe('Import the same bytes again'),
    fileName: label.describe('A label for the job'),
  })
  .partial() satisfies z.ZodType<JobOptions>;

/** For a job that is given a file. `upload` only says where the bytes are, so the job does not keep it. */
export const fileJobOptions = jobOptionsSchema.extend({
  upload: label.optional().describe('Read this upload; the request then has no body'),
});

export interface UndoOptions extends Pick<JobOptions, 'dryRun' | 'atomic'> {
  /** Undo the job's retries and corrections too. */
  all?: boolean;
}

export const undoOptions = jobOptionsSchema
  .pick({ dryRun: true, atomic: true })
  .extend({ all: flag.describe("Undo the job's retries and corrections too").optional() });

function describeIssue(issue: z.core.$ZodIssue, schema: z.ZodType): string {
  const path = issue.path.join('.');
  if (issue.code === 'unrecognized_keys') {
    const known = schema instanceof z.ZodObject && path === '' ? Object.keys(schema.shape) : [];
    const cure = known.length > 0 ? `Known here: ${known.join(', ')}` : 'Leave it out';
    return `${listOf(issue.keys.slice(0, 5).map(quote))} is not known. ${cure}`;
  }
  if (issue.code === 'invalid_value') return `${path} must be ${listOf(issue.values.map(String), 'or')}`;
  return /^[a-z]/.test(issue.message)
    ? `${path || 'The input'} ${issue.message}`
    : `${path || 'The input'}: ${issue.message}`;
}

/** Checks a caller's arguments, and throws an error that names the first wrong one. */
export function parseArguments<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  const issue = result.error.issues[0] as z.core.$ZodIssue;
  const field = issue.path.join('.') || null;
  if (issue.code === 'invalid_type' && (issue.input === undefined || issue.input === null)) {
    throw new PaybatchError('NULL_ARGUMENT', `${field ?? 'A JSON object'} is required.`, { field });
  }
  throw new PaybatchError('INVALID_ARGUMENT', `${describeIssue(issue, schema)}.`, { field });
}
