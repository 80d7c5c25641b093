import { limitLockWait } from '../../../db/lock-waits.js';
import { findNames, type Named } from '../../../db/names.js';
import { deleteAliases, loadAliases } from '../../../db/objects/links.js';
import { loadObjects, reinsertObjects } from '../../../db/objects/objects.js';
import type { Reference } from '../../../db/objects/referrers.js';
import { forgetMerged, movedAtOnce, readMoves } from '../../../db/payers/merges.js';
import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { referrersOf, specs } from '../../../domain/kinds.js';
import { failed, type Outcome, succeeded } from '../../../domain/outcomes.js';
import { externalIdOf } from '../../../domain/objects/stored-object.js';
import { reviveLines } from '../../lines/revive-lines.js';
import { PendingWrites } from '../pending-writes.js';
import { findLostPeers, takenSince, type Undoing } from '../undo/undo-restore.js';
import { lockForMerging, type Merge, namesOf, roundsOf } from './merge.js';
import { largeMergeWaitMillis } from './write-merges.js';

function survivorGone({ kind, intoId }: Merge): Fault {
  const survivor = `${specs[kind].singular} ${formatObjectId(kind, intoId)}`;
  const message = `It was merged into the ${survivor}, which has since been merged, deleted or unassigned. Undo that, then retry this undo.`;
  return new Fault('ILLEGAL_STATE', null, message);
}

/** A referrer that has changed since goes back too, as a new version, unless it was given yet another peer. */
async function returnReferrers(
  { scope, undoneId }: Undoing,
  { kind, field }: Reference,
  merges: Map<number, Merge>,
): Promise<void> {
  const now = new Date().toISOString();
  for await (const moves of readMoves(scope.sql, undoneId, kind, [...merges.keys()])) {
    const objects = await loadObjects(
      scope,
      kind,
      moves.map(({ id }) => id),
      'no key update',
    );
    const writes = new PendingWrites(scope);
    for (const { id, mergedId, changedBy, updatedAt } of moves) {
      const [object, { intoId, line }] = [objects.get(id), merges.get(mergedId) as Merge];
      if (object?.values[field] !== intoId) continue;
      const marks =
        object.changedBy === undoneId
          ? { version: object.version - 1, changedBy, updatedAt }
          : { version: object.version + 1, changedBy: scope.stamp, updatedAt: now };
      writes.replace(kind, object, { ...marks, values: { ...object.values, [field]: mergedId } }, line);
    }
    await writes.write();
    if (moves.length === movedAtOnce) await limitLockWait(scope.sql, largeMergeWaitMillis);
  }
}

/** Why some cannot come back. `isOurs` says whether a name is still where the merge put it. */
async function findFaults(
  undoing: Undoing,
  round: Merge[],
  holders: Map<string, Named>,
  isOurs: (name: string) => boolean,
): Promise<Map<number, Fault>> {
  const { scope, kind } = undoing;
  const lostPeer = await findLostPeers(
    undoing,
    round.map(({ before }) => before),
  );
  const faults = new Map<number, Fault>();
  for (const merge of round) {
    const name = externalIdOf(merge.before);
    const isTaken = name !== null && holders.has(name) && !isOurs(name);
    const fault =
      holders.get(formatObjectId(kind, merge.intoId))?.via === 'id'
        ? (lostPeer(merge.before) ?? (isTaken ? takenSince(kind, name) : undefined))
        : survivorGone(merge);
    if (fault) faults.set(merge.id, fault);
  }
  const unhindered = round.filter(({ id }) => !faults.has(id)).map(({ before }) => before);
  return new Map([...faults, ...(await reviveLines(scope.sql, kind, unhindered))]);
}

async function undoRound(undoing: Undoing, round: Merge[]): Promise<Outcome[]> {
  const { scope, kind, undoneId } = undoing;
  const { sql, business } = scope;
  const names = round.flatMap(namesOf);
  await loadObjects(
    scope,
    kind,
    round.map(({ intoId }) => intoId),
    'key share',
  );
  const holders = await findNames(sql, kind, business.no, [
    ...names,
    ...round.map(({ intoId }) => formatObjectId(kind, intoId)),
  ]);
  const aliases = await loadAliases(sql, kind, business.no, names);
  const isOurs = (name: string): boolean => aliases.get(name)?.changedBy === undoneId;
  const faults = await findFaults(undoing, round, holders, isOurs);
  // An alias that has been given to another object since stays there.
  const returning = round
    .filter(({ id }) => !faults.has(id))
    .map((merge) => ({
      ...merge,
      links: merge.links.filter(({ name }) => isOurs(name as string) || !holders.has(name as string)),
    }));
  const freed = returning.flatMap((merge) =>
    namesOf(merge)
      .filter(isOurs)
      .map((name) => [name, merge.line] as const),
  );
  await deleteAliases(scope, kind, business.no, new Map(freed));
  await reinsertObjects(scope, kind, returning);
  const merges = new Map(returning.map((merge) => [merge.id, merge]));
  for (const reference of referrersOf(kind)) await returnReferrers(undoing, reference, merges);
  await forgetMerged(sql, undoneId, [...merges.keys()]);
  return round.map(({ line, id, before }) => {
    const fault = faults.get(id);
    return fault ? failed(line, externalIdOf(before), fault, id) : succeeded(line, before);
  });
}

/** Brings merged objects back with their names and their referrers. The steps come last first. */
export async function undoMerges(undoing: Undoing, steps: Merge[]): Promise<Outcome[]> {
  await lockForMerging(undoing.scope, undoing.kind);
  const outcomes: Outcome[] = [];
  for (const round of roundsOf(steps)) outcomes.push(...(await undoRound(undoing, round)));
  return outcomes;
}
