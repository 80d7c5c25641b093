import type { Transaction } from '../../db/database.js';
import type { Filter } from '../../db/lookups.js';
import type { Store } from '../../db/objects/objects.js';
import type { KindSpec } from '../../domain/kinds.js';
import type { JobOptions } from '../../domain/options.js';
import type { BusinessRef } from '../../domain/objects/stored-object.js';
import type { Rehearsal } from './create/rehearsal.js';
import type { JobMemory } from './job-memory.js';

/** Where and under which options some forms are applied, whether they are a chunk or one object at once. */
export interface JobScope extends Store<Transaction> {
  business: BusinessRef;
  spec: KindSpec;
  options: JobOptions;
  jobId: number | null;
  /** Who asked for it. */
  keyId: string;
  /** Marks what this job or call changes. */
  stamp: number;
  memory: JobMemory;
  /** In a delete by criteria: what an object must still meet when its turn comes. */
  criteria?: Filter;
  /** In a dry run that need not write its objects. */
  rehearsal?: Rehearsal;
  /** Returns once every earlier form of the job has been applied. */
  awaitEarlierForms(): Promise<void>;
}
