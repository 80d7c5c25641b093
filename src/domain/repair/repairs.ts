import { z } from 'zod';
import type { ErrorCode } from '../errors.js';
import { limits } from '../limits.js';
import type { Totals } from '../money.js';
import { label } from '../options.js';
import { isStorable } from '../text.js';

/** Names one line of a file. `line` is enough unless several rows share it, as in a zip, XML or one-line JSON. */
export interface LineRef {
  line?: number;
  /** The file within a zip. */
  member?: string;
  /** As in the results of the job that is retried. */
  index?: number;
  /** As an open line gives it. It is enough by itself. */
  place?: number;
}

/** What a retry changes in a file's open lines. A `field`, or a key of `values`, may also be a column's key. */
export interface Repairs {
  /** In every open line whose cell holds `from`. */
  replace?: { field: string; from: string; to: string }[];
  edit?: (LineRef & { values: Record<string, string> })[];
  /** A line, every open line with a value, or the lines of a cause. A null value names the field's cause that has none. */
  leaveOut?: (LineRef & { field?: string; value?: string | null; cause?: string })[];
}

/** How many lines a retry was told to change, and to leave out. */
export interface RepairCounts {
  changed: number;
  leftOut: number;
}

/** A line of a file that is neither imported nor left out. */
export interface OpenLine {
  line: number;
  member?: string;
  /** Counts the rows of the file from 0, and is the same for all its jobs. */
  place: number;
  /** The id of its cause. */
  cause: string;
  message: string;
  /** By the key of each column, with earlier repairs in them and account numbers masked. Empty once they are erased. */
  cells: Record<string, string | null>;
}

export const mendingOptions = ['negatives', 'onExisting'] as const;

/** The open lines of a file that failed alike. */
export interface Cause {
  id: string;
  /** Null for the lines that have not failed: they were never reached, or were taken back. */
  code: ErrorCode | null;
  field: string | null;
  /** The key of the column that holds `field`, if one does. */
  column: string | null;
  /** What that column holds in all these lines. Null if they differ in it, or if it is an account number. */
  value: string | null;
  message: string;
  /** The option with which a retry would take these lines as they are, if there is one. */
  option: (typeof mendingOptions)[number] | null;
  count: number;
  /** Their money, where amount and currency can be read. */
  totals: Totals;
  examples: OpenLine[];
}

const cell = z
  .string('must be text, like "12.50"')
  .max(limits.maxTextLength)
  .refine(isStorable, 'holds a character that is not text');
const position = z.int().min(0);
const lineRef = z
  .strictObject({ line: position, member: z.string(), index: position, place: position })
  .partial();

export function namesLine({ line, index, place }: LineRef): boolean {
  return (line ?? index ?? place) !== undefined;
}

export const repairsSchema = z
  .strictObject({
    replace: z
      .array(z.strictObject({ field: label, from: cell, to: cell }))
      .describe('Change this value in every open line'),
    edit: z
      .array(
        lineRef
          .extend({
            values: z
              .record(label, cell)
              .refine((values) => Object.keys(values).length > 0, 'must give a cell'),
          })
          .refine(namesLine, 'must give a line'),
      )
      .describe('Change cells of one open line'),
    leaveOut: z
      .array(
        lineRef
          .extend({ field: label.optional(), value: cell.nullable().optional(), cause: label.optional() })
          .refine(
            (each) =>
              [namesLine(each), each.field !== undefined, each.cause !== undefined].filter(Boolean).length ===
                1 && (each.field === undefined) === (each.value === undefined),
            'must give a line, or a field and a value, or a cause',
          ),
      )
      .describe('Close open lines without importing them'),
  })
  .partial() satisfies z.ZodType<Repairs>;
