import { lockNames } from '../../../db/names.js';
import { formatObjectId } from '../../../domain/ids.js';
import type { Kind } from '../../../domain/kinds.js';
import { externalIdOf } from '../../../domain/objects/stored-object.js';
import type { UndoStep } from '../../staging/staged-form.js';
import type { JobScope } from '../job-scope.js';

/** One object folded into another. It is also the step that takes that back. */
export type Merge = Extract<UndoStep, { action: 'unmerge' }>;

/** The names that pass to the survivor. */
export function namesOf({ kind, before, links }: Merge): string[] {
  const names = [formatObjectId(kind, before.id), externalIdOf(before), ...links.map(({ name }) => name)];
  return [...new Set(names)].filter((name) => name !== null);
}

/** A bank file finds its payers in several steps, between which none may come or go, so its chunks must wait too. */
export async function lockForMerging({ sql, business }: JobScope, kind: Kind): Promise<void> {
  await lockNames(sql, 'payments', business.no, 'shared');
  await lockNames(sql, kind, business.no, 'alone');
}

/** Cuts merges into runs that can each be written as a set, because no link of a chain is in a run with the next. */
export function roundsOf(merges: Merge[]): Merge[][] {
  const rounds: Merge[][] = [];
  const [folded, survivors] = [new Set<number>(), new Set<number>()];
  for (const merge of merges) {
    if (rounds.length === 0 || survivors.has(merge.id) || folded.has(merge.intoId)) {
      rounds.push([]);
      folded.clear();
      survivors.clear();
    }
    rounds.at(-1)?.push(merge);
    folded.add(merge.id);
    survivors.add(merge.intoId);
  }
  return rounds;
}
