import type { Applied } from './form.js';
import type { JobScope } from './job-scope.js';

/** The objects of so few forms are garbage while they are still young, which costs less time and far less memory. */
const formsPerSlice = 2000;

/** Applies a chunk's forms a slice at a time, in its one transaction. The outcomes are those of shorter chunks. */
export async function applyInSlices<T>(
  scope: JobScope,
  forms: T[],
  apply: (scope: JobScope, some: T[]) => Promise<Applied>,
): Promise<Applied> {
  // A later slice would find the peers that an earlier one made, and the job would remember them before they commit.
  if (forms.length <= formsPerSlice || scope.options.createMissing) return apply(scope, forms);
  const all: Applied = { outcomes: [], undo: [] };
  for (let start = 0; start < forms.length; start += formsPerSlice) {
    const { outcomes, undo } = await apply(scope, forms.slice(start, start + formsPerSlice));
    all.outcomes.push(...outcomes);
    all.undo.push(...undo);
  }
  return all;
}
