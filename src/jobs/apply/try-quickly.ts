import { isFault } from '../../db/database-fault.js';
import { closingWaitMillis, withLockWait } from '../../db/lock-waits.js';
import { lockOwnNames } from './create/rehearsal.js';
import type { Applied } from './form.js';
import type { JobScope } from './job-scope.js';

// A chunk is first applied on the assumption that nothing is in its way. That needs fewer look-ups, holds fewer forms in
// memory, and lets chunks work side by side that would else take turns.

/** The assumption has failed. */
export class NeedsLookUp extends Error {}

/** Undefined, with nothing written, if the assumption fails. The job's later chunks then no longer make it. */
export async function tryQuickly(
  scope: JobScope,
  work: () => Promise<Applied>,
): Promise<Applied | undefined> {
  const { memory, sql } = scope;
  if (memory.needsCare) return undefined;
  try {
    return await sql.savepoint(work);
  } catch (error) {
    if (error instanceof NeedsLookUp) memory.needsCare = true;
    else if (isFault(error, 'conflict', 'rejected')) memory.distrust();
    else throw error;
    return undefined;
  }
}

/**
 * Takes the names alone when the writing is done. What is checked from here on holds until the commit, and whoever
 * checks next sees this chunk's rows.
 */
export async function lockNamesLast(scope: JobScope): Promise<void> {
  await withLockWait(scope.sql, closingWaitMillis, () => lockOwnNames(scope, 'alone')).catch(
    (error: unknown) => {
      throw isFault(error, 'busy') ? new NeedsLookUp() : error;
    },
  );
}

/** Takes them before anything is read. The job's own chunks go in order, so that they do not time each other out. */
export async function lockNamesFirst(scope: JobScope): Promise<void> {
  await scope.awaitEarlierForms();
  await lockOwnNames(scope, 'alone');
}
