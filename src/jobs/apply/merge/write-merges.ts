import { limitLockWait } from '../../../db/lock-waits.js';
import { insertLinks } from '../../../db/objects/links.js';
import { deleteObjects, loadObjects } from '../../../db/objects/objects.js';
import type { Reference } from '../../../db/objects/referrers.js';
import { type Move, movedAtOnce, referrerIds, rememberMerged, saveMoves } from '../../../db/payers/merges.js';
import { referrersOf } from '../../../domain/kinds.js';
import type { Link } from '../../../domain/objects/stored-object.js';
import type { JobScope } from '../job-scope.js';
import { PendingWrites } from '../pending-writes.js';
import { type Merge, namesOf } from './merge.js';

/** Giving up on a lock means moving every referrer again, so a large merge waits longer than a chunk does. */
export const largeMergeWaitMillis = 5000;

export function aliasesFor({ business, stamp }: JobScope, merge: Merge): Link[] {
  return namesOf(merge).map((name) => ({
    objectId: merge.intoId,
    businessNo: business.no,
    name,
    isAlias: true,
    changedBy: stamp,
  }));
}

/** Only one batch is in memory at a time. What its undo needs goes to Postgres, not into the chunk's undo data. */
async function moveReferrers(
  scope: JobScope,
  reference: Reference,
  merges: Map<number, Merge>,
): Promise<void> {
  const { sql, stamp } = scope;
  const { kind, field } = reference;
  const updatedAt = new Date().toISOString();
  for await (const ids of referrerIds(sql, reference, [...merges.keys()])) {
    const writes = new PendingWrites(scope);
    const moves: Move[] = [];
    for (const object of (await loadObjects(scope, kind, ids, 'no key update')).values()) {
      // Another job may have moved it while this one waited for its lock.
      const merge = merges.get(object.values[field] as number);
      if (!merge) continue;
      moves.push({
        mergedId: merge.id,
        id: object.id,
        changedBy: object.changedBy,
        updatedAt: object.updatedAt,
      });
      const values = { ...object.values, [field]: merge.intoId };
      writes.replace(
        kind,
        object,
        { values, version: object.version + 1, changedBy: stamp, updatedAt },
        merge.line,
        'reassigned',
      );
    }
    await writes.write();
    await saveMoves(sql, stamp, kind, moves);
    if (ids.length === movedAtOnce) await limitLockWait(sql, largeMergeWaitMillis);
  }
}

/** For merges of which none folds away the survivor of another. */
export async function writeMerges(scope: JobScope, round: Merge[]): Promise<void> {
  const { kind } = scope.spec;
  const merges = new Map(round.map((merge) => [merge.id, merge]));
  await rememberMerged(scope.sql, kind, [...merges.keys()]);
  for (const reference of referrersOf(kind)) await moveReferrers(scope, reference, merges);
  await deleteObjects(scope, kind, round);
  await insertLinks(
    scope,
    kind,
    round.flatMap((merge) => aliasesFor(scope, merge).map((link) => ({ ...link, line: merge.line }))),
  );
}
