import { lockNames } from '../../../db/names.js';
import { deleteAliases, insertLinks, loadAliases, loadLinks } from '../../../db/objects/links.js';
import { deleteObjects, loadObjects } from '../../../db/objects/objects.js';
import { Fault } from '../../../domain/errors.js';
import { specs } from '../../../domain/kinds.js';
import { failed, type Outcome, skipped, succeeded } from '../../../domain/outcomes.js';
import {
  externalIdOf,
  type Link,
  stampOf,
  type StoredObject,
  isHeldIn,
} from '../../../domain/objects/stored-object.js';
import type { UndoStep } from '../../staging/staged-form.js';
import { findInUse } from '../delete/delete-forms.js';
import type { Applied } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { undoMerges } from '../merge/undo-merges.js';
import { applyInSlices } from '../slices.js';
import { changedSince, recreateObjects, restoreObjects, type Step, type Undoing } from './undo-restore.js';

async function removeObjects(
  { scope, kind, undoneId }: Undoing,
  steps: Step<'remove'>[],
): Promise<Outcome[]> {
  const { singular } = specs[kind];
  const objects = await loadObjects(
    scope,
    kind,
    steps.map(({ id }) => id),
    'update',
  );
  const ids = [...objects.keys()];
  const links = await loadLinks(scope.sql, kind, ids);
  const inUse = await findInUse(scope, kind, ids);
  const outcomes = steps.map(({ line, id }) => {
    const object = objects.get(id);
    if (!object) return skipped(line, null, `This ${singular} has been deleted already.`, id);
    const untouched =
      stampOf(object) === undoneId && object.businessNo === scope.business.no && !links.has(id);
    const fault = untouched ? inUse.get(id) : changedSince(kind);
    if (!fault) return succeeded(line, object);
    if (kind === scope.spec.kind) return failed(line, externalIdOf(object), fault, id);
    return skipped(
      line,
      externalIdOf(object),
      `The job made this ${singular}, but it ${untouched ? 'is in use' : 'has changed'}, so it stays.`,
      id,
    );
  });
  const removed = steps.filter((_step, place) => outcomes[place]?.status === 'succeeded');
  await deleteObjects(
    scope,
    kind,
    removed.map(({ line, id }) => ({ line, before: objects.get(id) as StoredObject, links: [] })),
  );
  return outcomes;
}

const aliasMoved = new Fault(
  'ILLEGAL_STATE',
  'aliasId',
  'The alias has moved since the job, so it is left alone.',
);

async function returnAliases(
  { scope, kind, undoneId }: Undoing,
  steps: Step<'realias'>[],
): Promise<Outcome[]> {
  const { sql, business } = scope;
  await lockNames(sql, kind, business.no, 'alone');
  const aliases = await loadAliases(
    sql,
    kind,
    business.no,
    steps.map(({ alias }) => alias),
  );
  const ownerIds = [...aliases.values(), ...steps.flatMap(({ before }) => before ?? [])].map(
    (link) => link.objectId,
  );
  const owners = await loadObjects(scope, kind, ownerIds, 'none');
  const assignments = await loadLinks(
    sql,
    kind,
    [...owners.values()].filter((owner) => owner.businessNo !== business.no).map(({ id }) => id),
  );
  const isHere = (id: number): boolean =>
    owners.has(id) && isHeldIn(business.no, owners.get(id) as StoredObject, assignments.get(id));
  const removed = new Map<string, number>();
  const returned: (Link & { line: number })[] = [];
  const outcomes = steps.map(({ line, id, alias, before }) => {
    const link = aliases.get(alias);
    const owner = link && owners.get(link.objectId);
    if (!owner) return skipped(line, null, 'The alias is gone already.', id);
    if (link.changedBy !== undoneId) return failed(line, null, aliasMoved, id);
    removed.set(alias, line);
    if (before && isHere(before.objectId)) returned.push({ ...before, line });
    return succeeded(line, owner);
  });
  await deleteAliases(scope, kind, business.no, removed);
  await insertLinks(scope, kind, returned);
  return outcomes;
}

const handlers: { [A in UndoStep['action']]: (undoing: Undoing, steps: Step<A>[]) => Promise<Outcome[]> } = {
  restore: restoreObjects,
  remove: removeObjects,
  recreate: recreateObjects,
  realias: returnAliases,
  unmerge: undoMerges,
};

/** The steps of each kind and job, in the order in which they came. */
function phasesOf(steps: UndoStep[]): UndoStep[][] {
  const phases: UndoStep[][] = [];
  for (const step of steps) {
    const phase = phases.at(-1);
    if (phase?.[0]?.kind === step.kind && phase[0].of === step.of) phase.push(step);
    else phases.push([step]);
  }
  return phases;
}

/** Each step is for another object or alias, so they go as sets. */
async function undoAsSets(scope: JobScope, undoneId: number, steps: UndoStep[]): Promise<Applied> {
  const outcomes = new Map<UndoStep, Outcome>();
  for (const phase of phasesOf(steps)) {
    const { kind, of = undoneId } = phase[0] as UndoStep;
    for (const [action, handle] of Object.entries(handlers)) {
      const group = phase.filter((step) => step.action === action);
      if (group.length === 0) continue;
      (await handle({ scope, kind, undoneId: of }, group as never[])).forEach((outcome, place) => {
        if (kind !== scope.spec.kind) outcome.kind = kind;
        outcomes.set(group[place] as UndoStep, outcome);
      });
    }
  }
  return { outcomes: steps.map((step) => outcomes.get(step) as Outcome), undo: [] };
}

/** Takes back what job `undoneId` did, or the job that a step names. */
export function undoSteps(scope: JobScope, undoneId: number, steps: UndoStep[]): Promise<Applied> {
  return applyInSlices(scope, steps, (_scope, some) => undoAsSets(scope, undoneId, some));
}
