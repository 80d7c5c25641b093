import type { Job } from '../../domain/jobs.js';
import type { Kind } from '../../domain/kinds.js';
import type { JobOptions } from '../../domain/options.js';
import { searchOf } from '../api/request.js';
import { useAddress } from '../shell/address.js';
import { kindWords } from '../words/fields.js';
import { decimalMark } from '../words/figures.js';

/** How the file on the screen is to be imported. All of it is in the address. */
export interface Draft {
  kind: Kind;
  options: JobOptions;
  /** The bank's totals as they were typed, each like `USD:1,200.50`. */
  totals: string[];
  /** The job that tried these very options on the whole file. */
  tried: string | undefined;
  setOptions: (options: JobOptions) => void;
}

/** The parameters that belong to one file. */
export const emptyDraft = { kind: null, options: null, total: null, tried: null };

function parseOptions(text = '{}'): JobOptions {
  try {
    return { ...(JSON.parse(text) as JobOptions) };
  } catch {
    return {};
  }
}

export function useDraft(): Draft {
  const address = useAddress();
  const kind = address.get('kind') ?? '';
  return {
    kind: Object.hasOwn(kindWords, kind) ? (kind as Kind) : 'payments',
    options: parseOptions(address.get('options')),
    totals: address.all('total'),
    tried: address.get('tried'),
    setOptions: (options) => address.set({ options: JSON.stringify(options), tried: null }),
  };
}

/** Leads back to the import that a job came from, with what the job found. */
export function importAddressOf({ id, kind, options }: Job, upload: string | undefined): string {
  const { fileName, expectTotal, ...rest } = options;
  const total = expectTotal?.map((entry) => entry.replace('.', decimalMark));
  return `/import${upload ? searchOf({ upload, kind, options: JSON.stringify(rest), total, tried: id }) : ''}`;
}

/** An answer's lists are appended, and its other values replace. */
export function withAnswer(options: JobOptions, added: JobOptions): JobOptions {
  const merged: Record<string, unknown> = { ...options };
  for (const [name, value] of Object.entries(added))
    merged[name] = Array.isArray(value)
      ? [...new Set([...((merged[name] ?? []) as unknown[]), ...(value as unknown[])])]
      : value;
  return merged;
}

/** The column takes the field, from whichever column was given it before. */
export function withColumn(options: JobOptions, column: string, field: string): JobOptions {
  const isReplaced = (entry: string): boolean =>
    entry.slice(0, entry.lastIndexOf('=')) === column || (field !== 'ignore' && entry.endsWith(`=${field}`));
  return {
    ...options,
    map: [...(options.map ?? []).filter((entry) => !isReplaced(entry)), `${column}=${field}`],
  };
}
