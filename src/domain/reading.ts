import type { FileFormat, JobOptions } from './options.js';

/** How a job's file was read, whether detected or given. */
export interface Reading {
  format: FileFormat;
  compression?: 'gzip' | 'zip';
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  headerLine?: number;
  /** The field that each used column was taken as. */
  columns?: Record<string, string>;
  decimal?: 'point' | 'comma';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** The profile that was used. */
  profile?: string;
  /** What the profile, the options and the file's own cells settled, as the options that would say the same. */
  plan?: JobOptions;
  /** A bank format's version, such as `camt.053.001.08`. */
  version?: string;
  /** The statements of a zip, in the order in which they were read. */
  members?: ZipMember[];
}

/** A file within a zip, and which of the job's forms are its own. */
export interface ZipMember {
  name: string;
  firstIndex: number;
  count: number;
}

/** The member that holds the form of that index. It is asked for each response, so it halves the list. */
export function memberAt(members: ZipMember[], index: number): ZipMember | undefined {
  let [low, high] = [0, members.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((members[middle]?.firstIndex ?? 0) <= index) low = middle;
    else high = middle - 1;
  }
  return members[low];
}
