import { HeldUpdates } from '../../db/objects/updates.js';
import type { Applied } from './form.js';
import type { JobScope } from './job-scope.js';

/** The objects of so few forms are garbage while they are still young, which costs less time and far less memory. */
const formsPerSlice = 1000;

function* slicesOf<T>(forms: Iterable<T>): Generator<T[]> {
  let slice: T[] = [];
  for (const form of forms) {
    if (slice.push(form) < formsPerSlice) continue;
    yield slice;
    slice = [];
  }
  if (slice.length > 0) yield slice;
}

/** Applies a chunk's forms a slice at a time, in its one transaction. The outcomes are those of shorter chunks. */
export async function applyInSlices<T>(
  scope: JobScope,
  forms: Iterable<T>,
  apply: (scope: JobScope, some: T[]) => Promise<Applied>,
): Promise<Applied> {
  // A later slice would find the peers that an earlier one made, and the job would remember them before they commit.
  if (scope.options.createMissing) return apply(scope, [...forms]);
  const all: Applied = { outcomes: [], undo: [] };
  for (const slice of slicesOf(forms)) {
    const { outcomes, undo } = await apply(scope, slice);
    all.outcomes.push(...outcomes);
    all.undo.push(...undo);
  }
  return all;
}

/** For forms whose rules read a payment only by loading it: the slices' updates go to Postgres together. */
export async function updateInSlices<T>(
  scope: JobScope,
  forms: Iterable<T>,
  apply: (scope: JobScope, some: T[]) => Promise<Applied>,
): Promise<Applied> {
  const heldUpdates = new HeldUpdates();
  const applied = await applyInSlices({ ...scope, heldUpdates }, forms, apply);
  await heldUpdates.write(scope.sql);
  return applied;
}
