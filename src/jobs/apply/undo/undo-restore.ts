import { findNames, lockNames, type Named } from '../../../db/names.js';
import { loadLinks } from '../../../db/objects/links.js';
import {
  clearExternalIds,
  findExistingIds,
  loadObjects,
  reinsertObjects,
} from '../../../db/objects/objects.js';
import { forgetReassignments } from '../../../db/payers/reassignments.js';
import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { type Kind, specs } from '../../../domain/kinds.js';
import { failed, type Outcome, succeeded } from '../../../domain/outcomes.js';
import {
  externalIdOf,
  stampOf,
  type StoredObject,
  isHeldIn,
  isShared,
  type Link,
} from '../../../domain/objects/stored-object.js';
import { quote } from '../../../domain/text.js';
import { reviveLines } from '../../lines/revive-lines.js';
import type { UndoStep } from '../../staging/staged-form.js';
import type { JobScope } from '../job-scope.js';
import { PendingWrites } from '../pending-writes.js';

// The undo steps that bring an earlier state back, exactly: with its version and times.

export type Step<A extends UndoStep['action']> = Extract<UndoStep, { action: A }>;

export interface Undoing {
  scope: JobScope;
  kind: Kind;
  undoneId: number;
}

export function changedSince(kind: Kind): Fault {
  return new Fault(
    'ILLEGAL_STATE',
    null,
    `This ${specs[kind].singular} has changed since the job, so it is left alone. Its history shows what changed it: undo that, then retry this undo.`,
  );
}

export function takenSince(kind: Kind, name: string): Fault {
  const message = `Another ${specs[kind].singular} has taken the name ${quote(name)} since the job. Free it, then retry the undo.`;
  return new Fault('ALREADY_EXISTS', 'externalId', message);
}

/** The job's own name for it may have gone back to an earlier holder, which cannot wait for this step. */
function leftNameless({ code, field, message }: Fault): Fault {
  return new Fault(code, field, `${message} Until then it has no externalId.`);
}

/** Gives, for an earlier state, the fault of a peer that has been deleted since. */
export async function findLostPeers(
  { scope, kind }: Undoing,
  states: StoredObject[],
): Promise<(state: StoredObject) => Fault | undefined> {
  const { peers } = specs[kind];
  const existing = new Map<string, Set<number>>();
  for (const { name, peer } of peers) {
    const ids = new Set<number>();
    for (const { values } of states) if (values[name]) ids.add(values[name] as number);
    existing.set(name, await findExistingIds(scope.sql, peer, [...ids]));
  }
  return ({ values }) => {
    const lost = peers.find(({ name }) => values[name] && !existing.get(name)?.has(values[name] as number));
    if (!lost) return undefined;
    const peer = `${specs[lost.peer].singular} ${formatObjectId(lost.peer, values[lost.name] as number)}`;
    return new Fault(
      'NOT_FOUND',
      lost.name,
      `Its ${peer} has been deleted or merged. Undo that, then retry this undo. If an undo deleted it, import its file again instead.`,
    );
  };
}

/** All that decides whether some objects can get their earlier states back. */
interface Present {
  objects: Map<number, StoredObject>;
  /** What the earlier names stand for now, and those objects. */
  holders: Map<string, Named>;
  holding: Map<number, StoredObject>;
  links: Map<number, Link[]>;
  lostPeer: (before: StoredObject) => Fault | undefined;
}

async function loadPresent(undoing: Undoing, steps: Step<'restore'>[]): Promise<Present> {
  const { scope, kind } = undoing;
  const { sql, business } = scope;
  const objects = await loadObjects(
    scope,
    kind,
    steps.map(({ id }) => id),
    'no key update',
  );
  const renames = steps.filter(
    ({ id, before }) =>
      objects.has(id) && externalIdOf(before) !== externalIdOf(objects.get(id) as StoredObject),
  );
  if (renames.length > 0) await lockNames(sql, kind, business.no, 'shared');
  const holders = await findNames(
    sql,
    kind,
    business.no,
    renames.flatMap(({ before }) => externalIdOf(before) ?? []),
  );
  const holding = await loadObjects(
    scope,
    kind,
    [...holders.values()].map(({ id }) => id),
    'no key update',
  );
  const guests = [...objects.values()].filter(({ businessNo }) => businessNo !== business.no);
  const links = await loadLinks(sql, kind, [
    ...[...renames, ...guests].map(({ id }) => id),
    ...holding.keys(),
  ]);
  // A peer that the object still has cannot be gone.
  const moving = new Set(
    steps
      .map(({ before }) => before)
      .filter(({ id, values }) =>
        specs[kind].peers.some(({ name }) => values[name] !== objects.get(id)?.values[name]),
      ),
  );
  const lostPeer = await findLostPeers(undoing, [...moving]);
  return {
    objects,
    holders,
    holding,
    links,
    lostPeer: (before) => (moving.has(before) ? lostPeer(before) : undefined),
  };
}

export async function restoreObjects(undoing: Undoing, steps: Step<'restore'>[]): Promise<Outcome[]> {
  const { scope, kind, undoneId } = undoing;
  const { sql, business } = scope;
  const { objects, holders, holding, links, lostPeer } = await loadPresent(undoing, steps);
  const writes = new PendingWrites(scope);
  /** The holders that give up a name, each with the line that wants it. */
  const freed = new Map<number, number>();

  // A holder that got the name from the same job gives it up now, and gets its own back at its own step.
  const yields = ({ id, via }: Named): boolean =>
    via === 'externalId' &&
    !isShared(links.get(id)) &&
    holding.has(id) &&
    stampOf(holding.get(id) as StoredObject) === undoneId;

  const outcomes = steps.map(({ line, id, before }) => {
    const object = objects.get(id);
    const name = externalIdOf(before);
    const renamed = object && name !== externalIdOf(object);
    const isAsLeft = object && stampOf(object) === undoneId && isHeldIn(business.no, object, links.get(id));
    if (!isAsLeft || (renamed && isShared(links.get(id)))) return failed(line, name, changedSince(kind), id);
    const holder = renamed && name !== null ? holders.get(name) : undefined;
    const fault =
      lostPeer(before) ?? (holder && !yields(holder) ? takenSince(kind, name as string) : undefined);
    const isNameless = externalIdOf(object) === null || freed.has(id);
    if (fault) return failed(line, name, renamed && isNameless ? leftNameless(fault) : fault, id);
    if (holder) freed.set(holder.id, line);
    writes.replace(kind, object, before, line);
    return succeeded(line, object);
  });
  const restored = new Set(outcomes.filter(({ status }) => status === 'succeeded').map(({ id }) => id));
  for (const [id, line] of freed) {
    const holder = holding.get(id) as StoredObject;
    if (!restored.has(id))
      writes.replace(kind, holder, { ...holder, values: { ...holder.values, externalId: null } }, line);
  }
  await clearExternalIds(sql, kind, [...freed.keys()]);
  await writes.write();
  if (kind === 'payments') await forgetReassignments(sql, undoneId, [...restored] as number[]);
  return outcomes;
}

function namesOf({ before, links }: Step<'recreate'>): { businessNo: number; name: string }[] {
  const all = [{ businessNo: before.businessNo, name: externalIdOf(before) }, ...links];
  return all.filter((each): each is { businessNo: number; name: string } => each.name !== null);
}

export async function recreateObjects(undoing: Undoing, steps: Step<'recreate'>[]): Promise<Outcome[]> {
  const { scope, kind } = undoing;
  const wanted = steps.flatMap(namesOf);
  const mode = steps.some(({ links }) => links.length > 0) ? 'alone' : 'shared';
  const taken = new Map<number, Map<string, Named>>();
  for (const businessNo of [...new Set(wanted.map((each) => each.businessNo))].sort((a, b) => a - b)) {
    await lockNames(scope.sql, kind, businessNo, mode);
    const names = wanted.filter((each) => each.businessNo === businessNo).map(({ name }) => name);
    taken.set(businessNo, await findNames(scope.sql, kind, businessNo, names));
  }
  const lostPeer = await findLostPeers(
    undoing,
    steps.map(({ before }) => before),
  );
  const faults = steps.map((step) => {
    const clash = namesOf(step).find(({ businessNo, name }) => taken.get(businessNo)?.has(name));
    return lostPeer(step.before) ?? (clash && takenSince(kind, clash.name));
  });
  const unhindered = steps.filter((_step, place) => !faults[place]).map(({ before }) => before);
  const doubles = await reviveLines(scope.sql, kind, unhindered);
  const outcomes = steps.map(({ line, id, before }, place) => {
    const fault = faults[place] ?? doubles.get(id);
    return fault ? failed(line, externalIdOf(before), fault, id) : succeeded(line, before);
  });
  const returning = steps.filter((_step, place) => outcomes[place]?.status === 'succeeded');
  await reinsertObjects(scope, kind, returning);
  return outcomes;
}
