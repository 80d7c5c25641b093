import { findMatchingIds } from '../../../db/lookups.js';
import { loadLinks } from '../../../db/objects/links.js';
import { deleteObjects } from '../../../db/objects/objects.js';
import { findReferrers } from '../../../db/objects/referrers.js';
import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { type Kind, referrersOf, specs } from '../../../domain/kinds.js';
import { failed, skipped, succeeded } from '../../../domain/outcomes.js';
import { externalIdOf } from '../../../domain/objects/stored-object.js';
import type { UndoStep } from '../../staging/staged-form.js';
import { packUndo } from '../../staging/undo-text.js';
import { type Applied, type Form, leaveOut, refuse, screen } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { NamedObjects, targetName } from '../named-objects.js';

const noLongerMatches = 'It is gone, or no longer meets the criteria.';

/** Why each of these objects cannot go, for those that others refer to. Lock them first, so that no referrer slips in. */
export async function findInUse(
  { sql, business }: JobScope,
  kind: Kind,
  ids: number[],
): Promise<Map<number, Fault>> {
  const faults = new Map<number, Fault>();
  for (const by of ids.length > 0 ? referrersOf(kind) : []) {
    for (const { targetId, id, businessNo } of await findReferrers(sql, by, ids)) {
      const { singular } = specs[by.kind];
      const who =
        businessNo === business.no
          ? `The ${singular} ${formatObjectId(by.kind, id)}`
          : `A ${singular} of another business`;
      const message = `${who} refers to this ${specs[kind].singular}. Delete its ${by.kind} first.`;
      faults.set(targetId, new Fault('ILLEGAL_STATE', null, message));
    }
  }
  return faults;
}

export async function deleteForms(scope: JobScope, forms: Form[]): Promise<Applied> {
  const {
    sql,
    spec: { kind },
  } = scope;
  const screened = forms.map(screen);
  const named = await NamedObjects.loadTargets(
    scope,
    forms.filter((_form, place) => !screened[place]).map(targetName),
    'update',
  );
  const ids = [...named.objects.keys()];
  const inUse = await findInUse(scope, kind, ids);
  const links = await loadLinks(sql, kind, ids);
  const matching = scope.criteria && (await findMatchingIds(sql, kind, scope.criteria, ids));
  const undo: Extract<UndoStep, { action: 'recreate' }>[] = [];
  const outcomes = forms.map((form, place) => {
    if (screened[place]) return screened[place];
    const object = named.of(form);
    if (object instanceof Fault) return matching ? leaveOut(form, noLongerMatches) : refuse(form, object);
    const { id } = object;
    if (matching?.has(id) === false) return skipped(form.line, externalIdOf(object), noLongerMatches, id);
    const fault = inUse.get(id);
    if (fault) return failed(form.line, externalIdOf(object), fault, id);
    named.objects.delete(id);
    undo.push({ line: form.line, kind, id, action: 'recreate', before: object, links: links.get(id) ?? [] });
    return succeeded(form.line, object);
  });
  await deleteObjects(scope, kind, undo);
  return { outcomes, undo: packUndo(undo) };
}
