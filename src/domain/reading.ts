import type { FileFormat, JobOptions } from './options.js';

/** How a job's file was read, whether detected or given. */
export interface Reading {
  format: FileFormat;
  compression?: 'gzip';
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
}
