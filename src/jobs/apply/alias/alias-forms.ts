import { findNames, hasAnyExternalId, isHomeOfAll, type Named } from '../../../db/names.js';
import { deleteAliases, insertLinks, loadAliases, type NewLink } from '../../../db/objects/links.js';
import { Fault } from '../../../domain/errors.js';
import { parseObjectId } from '../../../domain/ids.js';
import { failed, type Outcome, succeeded } from '../../../domain/outcomes.js';
import { externalIdOf } from '../../../domain/objects/stored-object.js';
import type { UndoStep } from '../../staging/staged-form.js';
import { packUndo } from '../../staging/undo-text.js';
import { type Applied, type Form, refuse, screen } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { NamedObjects, nameTaken, targetName } from '../named-objects.js';
import { applyInSlices } from '../slices.js';
import { lockNamesFirst, lockNamesLast, NeedsLookUp, tryQuickly } from '../try-quickly.js';

const noAlias = new Fault('NULL_ARGUMENT', 'aliasId', 'This form has no aliasId. Give the name to add.');

/** `findHolders` says what some names stand for already. */
async function giveAliases(
  scope: JobScope,
  forms: Form[],
  findHolders: (aliases: string[]) => Promise<Map<string, Named>>,
): Promise<Applied> {
  const {
    sql,
    business,
    stamp,
    spec: { kind },
  } = scope;
  const screened = forms.map(screen);
  const open = forms.filter((_form, place) => !screened[place]);
  const named = await NamedObjects.loadTargets(scope, open.map(targetName), 'none');
  const holders = await findHolders(
    open.map(({ draft }) => draft.values.aliasId).filter((name) => typeof name === 'string'),
  );
  const takenAliases = [...holders].filter(([, holder]) => holder.via === 'alias').map(([name]) => name);
  const stored = await loadAliases(sql, kind, business.no, takenAliases);
  const written = new Map<string, NewLink>();
  const moved = new Map<string, number>();
  const undo: UndoStep[] = [];

  const decide = (form: Form): Outcome => {
    const { line, draft } = form;
    const alias = draft.values.aliasId;
    if (!alias) return refuse(form, noAlias);
    const object = named.of(form);
    if (object instanceof Fault) return refuse(form, object);
    const { id } = object;
    const holder = holders.get(alias);
    if (holder && holder.via !== 'alias') {
      if (holder.id === id) return succeeded(line, object);
      return failed(line, externalIdOf(object), nameTaken(scope, 'aliasId', alias, holder), id);
    }
    const before = written.get(alias) ?? stored.get(alias) ?? null;
    if (before?.objectId === id) return succeeded(line, object);
    if (before?.changedBy !== stamp) undo.push({ line, kind, id, action: 'realias', alias, before });
    written.set(alias, {
      objectId: id,
      businessNo: business.no,
      name: alias,
      isAlias: true,
      changedBy: stamp,
      line,
      homeNo: object.businessNo,
    });
    if (stored.has(alias)) moved.set(alias, line);
    named.give(alias, id, 'alias');
    return succeeded(line, object);
  };

  const outcomes = forms.map((form, place) => screened[place] ?? decide(form));
  await deleteAliases(scope, kind, business.no, moved);
  await insertLinks(scope, kind, [...written.values()]);
  return { outcomes, undo: packUndo(undo) };
}

export async function aliasForms(scope: JobScope, forms: Form[]): Promise<Applied> {
  const { sql, spec, business } = scope;
  await lockNamesFirst(scope);
  return applyInSlices(scope, forms, (_scope, some) =>
    giveAliases(scope, some, (aliases) => findNames(sql, spec.kind, business.no, aliases)),
  );
}

/** Assumes that every alias is a new name. Their unique index finds one that is another's alias already. */
export function aliasQuickly(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined> {
  const { sql, spec, business } = scope;
  const given: string[] = [];
  const findNobody = (aliases: string[]): Promise<Map<string, Named>> => {
    if (aliases.some((alias) => parseObjectId(spec.kind, alias) !== undefined)) throw new NeedsLookUp();
    given.push(...aliases);
    return Promise.resolve(new Map<string, Named>());
  };
  return tryQuickly(scope, async () => {
    const applied = await applyInSlices(scope, forms, (_scope, some) => giveAliases(scope, some, findNobody));
    const ids = new Set(applied.outcomes.map(({ id }) => id).filter((id) => id !== null));
    await lockNamesLast(scope);
    if (await hasAnyExternalId(sql, spec.kind, business.no, given)) throw new NeedsLookUp();
    // An object may have been unassigned since it was found. One whose home is elsewhere takes the careful way.
    if (!(await isHomeOfAll(sql, spec.kind, business.no, [...ids]))) throw new NeedsLookUp();
    return applied;
  });
}
