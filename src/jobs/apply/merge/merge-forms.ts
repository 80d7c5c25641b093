import { loadLinks } from '../../../db/objects/links.js';
import { loadObjects } from '../../../db/objects/objects.js';
import { findMergedNames, findUsedElsewhere } from '../../../db/payers/merges.js';
import { Fault, invalid } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { referrersOf } from '../../../domain/kinds.js';
import { failed, type Outcome, skipped, succeeded } from '../../../domain/outcomes.js';
import type { Remark } from '../../../domain/payers/side-effects.js';
import {
  externalIdOf,
  type Link,
  type StoredObject,
  isShared,
} from '../../../domain/objects/stored-object.js';
import { quote } from '../../../domain/text.js';
import { unidentified } from '../../../formats/bank/entry-rows.js';
import { packUndo } from '../../staging/undo-text.js';
import { type Applied, type Form, notFound, refuse, screen } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { NamedObjects, targetName } from '../named-objects.js';
import { lockForMerging, type Merge, namesOf, roundsOf } from './merge.js';
import { aliasesFor, writeMerges } from './write-merges.js';

const noSurvivor = new Fault(
  'NULL_ARGUMENT',
  'intoId',
  'This form has no intoId. Name the one that is to stay.',
);

/** What the forms name, kept up to date as they are decided in turn. */
interface Books {
  scope: JobScope;
  named: NamedObjects;
  links: Map<number, Link[]>;
  /** The names whose own object has been merged away. */
  mergedNames: Set<string>;
  usedElsewhere: Set<number>;
  merges: Merge[];
}

async function load(scope: JobScope, forms: Form[]): Promise<Books> {
  const { sql, business, spec } = scope;
  await lockForMerging(scope, spec.kind);
  const names = forms.flatMap((form) => [targetName(form), form.draft.values.intoId]);
  const named = await NamedObjects.load(scope, names, 'key share');
  const leaving = forms.flatMap((form) => named.get(targetName(form) ?? '')?.id ?? []);
  // This lock waits for every transaction that is adding a referrer, and holds off the next.
  for (const [id, object] of await loadObjects(scope, spec.kind, leaving, 'update'))
    named.objects.set(id, object);
  const usedElsewhere = new Set<number>();
  for (const reference of referrersOf(spec.kind))
    for (const id of await findUsedElsewhere(sql, reference, business.no, leaving)) usedElsewhere.add(id);
  const links = await loadLinks(sql, spec.kind, [...named.objects.keys()]);
  const mergedNames = await findMergedNames(sql, spec.kind, business.no, [...named.names.keys()]);
  return { scope, named, links, mergedNames, usedElsewhere, merges: [] };
}

/** A name from an earlier merge finds its survivor, but must not take that one away unasked. */
function checkPair(
  { scope, mergedNames }: Books,
  form: Form,
  object: StoredObject,
  survivor: StoredObject,
): Fault | undefined {
  const { kind, singular } = scope.spec;
  const [name, intoName] = [targetName(form) as string, form.draft.values.intoId as string];
  if (mergedNames.has(name)) {
    const holder = formatObjectId(kind, object.id);
    const message = `${quote(name)} has been merged into ${holder} already. Undo that merge, or name ${holder} to merge that ${singular} too.`;
    return new Fault('ILLEGAL_STATE', 'id', message);
  }
  if (object !== survivor) return undefined;
  return invalid(
    'intoId',
    mergedNames.has(intoName)
      ? `${quote(intoName)} has been merged into this ${singular}, so this one cannot be merged into it. Undo that merge first.`
      : `A ${singular} cannot be merged into itself. Name another in intoId.`,
  );
}

/** A merge would change what another business holds, with no right to. */
function checkAlone({ scope, links, usedElsewhere }: Books, { id }: StoredObject): Fault | undefined {
  const { singular } = scope.spec;
  const cause = isShared(links.get(id))
    ? `This ${singular} is in several businesses. Unassign it from the others, or let it be the one that stays.`
    : usedElsewhere.has(id) &&
      `Objects of another business refer to this ${singular}. Assign them to this one, or let this ${singular} be the one that stays.`;
  return cause ? new Fault('ILLEGAL_STATE', null, cause) : undefined;
}

function remarksOn({ before }: Merge, survivor: StoredObject): Remark[] {
  const { customerId, displayName, externalId } = before.values;
  const name = quote(String(displayName ?? externalId ?? formatObjectId('payers', before.id)));
  const remarks: Remark[] = [];
  if (externalId === unidentified)
    remarks.push({
      topic: 'catchAll',
      text: `Every later payment that names nobody will go to the payer that took over ${name}.`,
    });
  if (customerId && survivor.values.customerId && customerId !== survivor.values.customerId) {
    const [own, other] = [customerId, survivor.values.customerId].map((id) =>
      formatObjectId('customers', id as number),
    );
    remarks.push({
      topic: 'customerStays',
      text: `The payments of ${name} keep their customer, ${own}, while the payer that stays has ${other}.`,
    });
  }
  return remarks;
}

function fold(
  { scope, named, links, mergedNames, merges }: Books,
  line: number,
  before: StoredObject,
  intoId: number,
): Merge {
  const { id } = before;
  const merge: Merge = {
    line,
    kind: scope.spec.kind,
    id,
    action: 'unmerge',
    before,
    links: links.get(id) ?? [],
    intoId,
  };
  if (!links.has(intoId)) links.set(intoId, []);
  for (const alias of aliasesFor(scope, merge)) links.get(intoId)?.push(alias);
  for (const name of namesOf(merge)) {
    named.give(name, intoId, 'alias');
    mergedNames.add(name);
  }
  merges.push(merge);
  return merge;
}

function decide(books: Books, form: Form): Outcome {
  const { named, scope, mergedNames } = books;
  const { spec, business } = scope;
  const { line, draft } = form;
  const intoName = draft.values.intoId;
  if (!intoName) return refuse(form, noSurvivor);
  const object = named.of(form);
  if (object instanceof Fault) return refuse(form, object);
  const stop = (fault: Fault): Outcome => failed(line, externalIdOf(object), fault, object.id);
  const survivor = named.get(intoName);
  if (!survivor)
    return stop(notFound(spec, business, 'intoId', intoName, 'Check the spelling and the business.'));
  if (object === survivor && mergedNames.has(targetName(form) as string))
    return skipped(
      line,
      externalIdOf(object),
      `This ${spec.singular} has been merged into that one already.`,
      object.id,
    );
  const fault = checkPair(books, form, object, survivor) ?? checkAlone(books, object);
  if (fault) return stop(fault);
  const merge = fold(books, line, object, survivor.id);
  const remarks = spec.kind === 'payers' ? remarksOn(merge, survivor) : [];
  return { ...succeeded(line, object), effects: { made: [], remarks } };
}

/** Folds each form's object into another, which gets its names and all that referred to it. */
export async function mergeForms(scope: JobScope, forms: Form[]): Promise<Applied> {
  const screened = forms.map(screen);
  const books = await load(
    scope,
    forms.filter((_form, place) => !screened[place]),
  );
  const outcomes = forms.map((form, place) => screened[place] ?? decide(books, form));
  for (const round of roundsOf(books.merges)) await writeMerges(scope, round);
  return { outcomes, undo: packUndo(books.merges) };
}
