import type { FormResponse, Status } from './jobs.js';

/** A column of a file, and what paybatch takes it for. */
export interface Column {
  /** As the file has it; empty if it has none. */
  name: string;
  /** What to call it in `map`, `only`, `skip`, `refund` and an edit: its name, or one like `#3` where that would not do. */
  key: string;
  /** Null if it fills no field. */
  field: string | null;
  /** Its values say which rows count, as a status does. */
  decides: boolean;
}

/** One of the first rows of a file, and what became of it. */
export interface PreviewRow extends Pick<FormResponse, 'index' | 'error' | 'reason' | 'member'> {
  /** Null if the file stopped at its header. */
  line: number | null;
  /** One for each column, with card and account numbers masked. */
  cells: (string | null)[];
  /** Its fields as they were understood, in standard spelling. Empty if the file stopped with questions. */
  values: Record<string, string>;
  /** Null if it has not been answered. */
  status: Status | null;
}

/** The start of a job's file, as paybatch reads it. It is empty until the job has read the file or stopped. */
export interface Preview {
  /** Each with a few different cells. */
  columns: (Column & { cells: string[] })[];
  /** The fields that `map` can give a column. */
  fields: string[];
  /** The profile that was recognised or given. */
  profile: string | null;
  rows: PreviewRow[];
}
