import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import type { FileSummary } from '../../formats/contract.js';
import type { Engine } from '../engine.js';
import type { Correction } from './corrections/correction.js';
import type { FirstRows } from './first-rows.js';
import type { Stager } from './stager.js';

/** A job while its forms are being cut into chunks. */
export interface Staging {
  engine: Engine;
  store: Store;
  job: JobRow;
  stager: Stager;
  firstRows: FirstRows;
  /** Set if the upload is a corrected file of results. `correction.of` is the job that it corrects. */
  correction?: Correction;
}

export interface Staged {
  file?: FileSummary;
  /** For a retry or an undo: the line of the file that each form stands for. */
  places?: number[];
}
