import type { Draft } from '../domain/draft.js';
import type { Fault } from '../domain/errors.js';
import type { RepairedCell } from '../domain/history/entries.js';
import type { Kind, Operation } from '../domain/kinds.js';
import type { JobOptions } from '../domain/options.js';
import type { Profile } from '../domain/profiles.js';
import type { Question } from '../domain/questions.js';
import type { Reading } from '../domain/reading.js';

/** A file that can be read more than once, and from any place. Pieces may be cut anywhere. */
export interface ByteSource {
  size: number;
  /** The bytes from `start` up to, but not including, `end`. */
  read(start?: number, end?: number): AsyncIterable<Buffer>;
}

export interface ReadRequest {
  kind: Kind;
  operation: Operation;
  options: JobOptions;
  /** What the engine gives a new payment that names no currency: the option, else the business's. */
  defaultCurrency: string | null;
  /** The most that the file may hold once gzip or zip is undone. */
  maxBytes: number;
  /** Those that the business has saved. */
  profiles?: Profile[];
  /** How the file that this one corrects was read. */
  earlier?: Profile;
  /** A single form means just what its keys say: no profile or evidence adds to it. */
  isLiteral?: boolean;
  /** Is shown a table's first rows before anything can stop it. The layout is filled in as the reading goes on. */
  onOpening?: (layout: Layout, head: Cell[][]) => void;
}

/** Null is a cell that the row does not have. */
export type Cell = string | null;

/**
 * One form as the file spells it. Rows are staged as JSON while the file is still being read, so they hold the
 * user's own text: what it means (decimal mark, date order) is known only at the end, from the layout.
 */
export interface Row {
  /** The line or sheet row that the user sees in their editor. */
  line: number;
  cells: Cell[];
  skip?: string;
  /** Plain data once staged: not an instance of the class. */
  fault?: Fault;
  repair?: RowRepair;
}

/** What retries have changed in a row. */
export interface RowRepair {
  /** The row as the job `since` had it, for when one of these repairs is undone. */
  was: Pick<Row, 'cells' | 'fault'>;
  since: number;
  /** The retries that asked for them. */
  jobs: number[];
  changes: RepairedCell[];
  leftOutBy?: number;
}

/** All that is needed to understand a file's rows later. It is stored as JSON, and formats add their own keys. */
export interface Layout {
  type: 'table' | 'bank';
  /** The user's own column names, one for each cell. */
  headers: string[];
}

/** The names by which a row can touch the same object as another, exactly as its draft will hold them. */
export interface RowKeys {
  id?: string;
  externalId?: string;
  formId?: string;
  aliasId?: string;
  /** Further names under which its object may exist. */
  others?: string[];
}

export interface FileSummary {
  layout: Layout;
  reading: Reading;
  warnings: string[];
  /** What some rows will fail for want of, though the rest can go ahead. */
  questions?: Question[];
  /** Some of the payers that the file names. */
  payers?: string[];
  /** What a profile adds to the job's own options, which outrank it. */
  options?: JobOptions;
}

/** A file being read. Any step throws a PaybatchError if the file as a whole is bad. */
export interface OpenFile {
  /** Every row once, in order, in batches of bounded size. */
  batches: AsyncIterable<Row[]>;
  /** For a row of the batch last yielded. */
  keysOf(row: Row): RowKeys;
  /** After the last batch: settles what takes the whole file to know. */
  finish(): FileSummary;
}

/** Never throws: a row that cannot be understood becomes a draft with a fault. */
export type RowDecoder = (row: Row) => Draft;
