import type { JobState } from './jobs.js';
import type { Kind } from './kinds.js';

/** What a list of jobs can be narrowed by. */
export interface JobCriteria {
  businessId?: string;
  state?: JobState;
  kind?: Kind;
  dryRun?: boolean;
  /** Also the dry runs that read only a sample. */
  samples?: boolean;
  /** Text in the file's name. */
  q?: string;
  /** Its file has open lines, and has not been undone since. */
  open?: boolean;
  /** Only the newest real job of each file. */
  perFile?: boolean;
  /** Only the jobs of this job's file. */
  fileOf?: string;
}
