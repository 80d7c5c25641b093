import { z } from 'zod';
import { limits } from './limits.js';
import { type JobOptions, jobOptionsSchema, label } from './options.js';
import { isStorable } from './text.js';

/** What the values of a status or type column mean for their rows. One that ends in `*` matches by its start. */
export interface ValueMeanings {
  /** The row counts. */
  payment?: string[];
  /** A negative payment, whatever its sign. */
  refund?: string[];
  /** A negative payment if the money goes out. If it comes in, it is the holder's own, and is skipped. */
  reversal?: string[];
  /** Money out, whatever its sign. */
  moneyOut?: string[];
  skip?: string[];
}

export type ValueMeaning = keyof ValueMeanings;

/** The options that hold for every file of one layout. */
export type ProfileOptions = Omit<
  JobOptions,
  | 'profile'
  | 'dryRun'
  | 'sample'
  | 'atomic'
  | 'expectCount'
  | 'expectTotal'
  | 'onExisting'
  | 'force'
  | 'fileName'
  | 'format'
  | 'achSide'
  | 'ignoreControls'
  | 'year'
>;

/** How to read the payments in files of one layout. Wherever it names a column, `A|B` is the first that a file has. */
export interface ProfileFields {
  title?: string;
  /** Where the layout is described. */
  source?: string;
  /** A file that has all these columns is read with it. With none, it is used only by name. */
  headers: string[];
  options?: ProfileOptions;
  /** By column. A value that is not listed is a question. */
  values?: Record<string, ValueMeanings>;
  /** The file lists money out as well, so a negative amount is a refund only where a value says so. */
  hasMoneyOut?: boolean;
  /** Columns that give a refunded sum on its payment's own row. */
  refundedColumns?: string[];
  /** The decimals of a currency's minor unit, where the provider departs from ISO 4217. */
  minorDecimals?: Record<string, number>;
}

export interface Profile extends ProfileFields {
  name: string;
  builtIn: boolean;
}

const columns = z.array(label).max(limits.maxColumns);
const cells = z.array(z.string().max(limits.maxNameLength).refine(isStorable, 'is not text')).max(1000);
const note = z.string().max(limits.maxTextLength).refine(isStorable, 'is not text');

export const profileOptionsSchema = jobOptionsSchema.omit({
  ...{ profile: true, dryRun: true, atomic: true, expectCount: true, expectTotal: true, onExisting: true },
  ...{ sample: true, force: true, fileName: true, format: true, achSide: true, ignoreControls: true },
  year: true,
} as const);

export const profileFieldsSchema = z.strictObject({
  title: label.optional(),
  source: note.optional(),
  headers: columns.describe('A file that has all these columns is read with it'),
  options: profileOptionsSchema.optional(),
  values: z
    .record(
      label,
      z
        .strictObject({ payment: cells, refund: cells, reversal: cells, moneyOut: cells, skip: cells })
        .partial(),
    )
    .optional()
    .describe('By column, what each value means; one that is not listed is a question'),
  hasMoneyOut: z
    .boolean()
    .optional()
    .describe('A negative amount is money out, unless a value makes it a refund'),
  refundedColumns: columns.optional(),
  minorDecimals: z.record(z.string().regex(/^[A-Z]{3}$/), z.int().min(0).max(4)).optional(),
}) satisfies z.ZodType<ProfileFields>;

export const noProfile = 'none';

export const profileName = z
  .string()
  .regex(/^[\p{L}\p{N}][\p{L}\p{N} ._-]{0,63}$/u, 'must be up to 64 letters, digits, spaces, dots or hyphens')
  .refine((name) => name !== noProfile, `cannot be "${noProfile}", which turns profiles off`);
