import type { IssuedForm } from '../../../db/forms.js';
import { loadLinks } from '../../../db/objects/links.js';
import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { checkIssuedFor } from '../../../domain/objects/issued-record-types.js';
import type { Outcome } from '../../../domain/outcomes.js';
import type { Link, Values } from '../../../domain/objects/stored-object.js';
import { packUndo } from '../../staging/undo-text.js';
import { Corrections } from '../create/corrections.js';
import { decideCreate } from '../create/decide-create.js';
import { addRehearsed, lockOwnNames } from '../create/rehearsal.js';
import { otherNamesOf } from '../create/repeats.js';
import { type Applied, type Form, refuse, withFormId } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { NamedObjects, targetName } from '../named-objects.js';
import { BankPayers } from '../peers/bank-payers.js';
import { Peers } from '../peers/peers.js';
import { PendingWrites } from '../pending-writes.js';
import { decideUpdate } from '../update/decide-update.js';
import { checkForm, fillImplied } from './check-form.js';
import { checkTypes } from './check-types.js';
import { IssuedForms } from './issued-forms.js';
import type { CheckedForm, LookedUp } from './looked-up.js';

type Saving = IssuedForm['operation'];

/** What `pick` finds in each entry. flatMap would do, at many times the cost. */
function gather<T>(entries: CheckedForm[], pick: (entry: CheckedForm) => T | null | undefined): T[] {
  const found: T[] = [];
  for (const entry of entries) {
    const value = pick(entry);
    if (value) found.push(value);
  }
  return found;
}

function updateTarget({ spec }: JobScope, { issued, form }: CheckedForm): string | undefined {
  return issued ? formatObjectId(spec.kind, issued.subject.objectId as number) : targetName(form);
}

/** The name that a form may give its object. */
function otherExternalId(scope: JobScope, entry: CheckedForm): string | undefined {
  const name = entry.values.externalId as string | undefined;
  return name === updateTarget(scope, entry) ? undefined : name;
}

/** With no other name for its object, a form's externalId only points at it. */
function mayRename({ form }: CheckedForm): boolean {
  const { id, formId, externalId } = form.draft.values;
  return Boolean(id || formId) && externalId !== undefined;
}

async function loadNamed(scope: JobScope, operation: Saving, entries: CheckedForm[]): Promise<NamedObjects> {
  if (operation === 'update') {
    const newNames = gather(entries, (entry) => otherExternalId(scope, entry));
    if (entries.some(mayRename)) await lockOwnNames(scope, 'shared');
    return NamedObjects.loadTargets(
      scope,
      [
        ...gather(entries, (entry) => updateTarget(scope, entry)),
        ...gather(entries, ({ issued, form }) => issued && form.draft.values.id),
        ...newNames,
      ],
      'no key update',
    );
  }
  const externalIds = gather(entries, ({ values }) => values.externalId as string | undefined);
  if (externalIds.length > 0) await lockOwnNames(scope, 'shared');
  const names = [...externalIds, ...gather(entries, ({ form }) => otherNamesOf(form)).flat()];
  const named = await NamedObjects.load(scope, names, scope.options.onExisting ? 'no key update' : 'none');
  await addRehearsed(scope, named, names);
  return named;
}

/** Links matter only to a form that renames its object or repeats a reply's lists. */
function loadNeededLinks(
  scope: JobScope,
  entries: CheckedForm[],
  named: NamedObjects,
): Promise<Map<number, Link[]>> {
  const needed = entries.some((entry) => {
    const { aliases, businessIds } = entry.form.draft.values;
    return mayRename(entry) || (aliases ?? businessIds);
  });
  return loadLinks(scope.sql, scope.spec.kind, needed ? [...named.objects.keys()] : []);
}

async function lookUp(scope: JobScope, operation: Saving, entries: CheckedForm[]): Promise<LookedUp> {
  const issuedForms = await IssuedForms.lock(
    scope,
    gather(entries, ({ form }) => form.draft.values.formId),
  );
  for (const entry of entries) {
    const { formId } = entry.form.draft.values;
    const issued = formId ? issuedForms.find(formId, operation) : undefined;
    if (issued instanceof Fault) entry.fault = issued;
    else entry.issued = issued;
    if (operation === 'create') fillImplied(scope, entry);
  }
  const values: Values[] = entries.map((entry) => entry.values);
  const typeFaults = await checkTypes(scope.sql, scope.spec, values);
  if (typeFaults.size > 0) for (const entry of entries) entry.fault ??= typeFaults.get(entry.values);
  const writes = new PendingWrites(scope);
  const peers = new Peers(scope, writes);
  await peers.load(values);
  const bankPayers = new BankPayers(scope, peers, writes);
  await bankPayers.load(gather(entries, ({ form }) => form.draft.counterparty));
  const named = await loadNamed(scope, operation, entries);
  const links = await loadNeededLinks(scope, entries, named);
  const corrections = new Corrections(scope);
  if (operation === 'create') await corrections.load(named, entries);
  return { scope, issuedForms, writes, peers, bankPayers, named, corrections, links };
}

function decide(lookedUp: LookedUp, operation: Saving, entry: CheckedForm): Outcome {
  const { issuedForms, named, scope } = lookedUp;
  const { form, issued } = entry;
  const records = entry.values.records as string | undefined;
  const fault =
    (issued &&
      (issuedForms.checkUnspent(issued) ?? checkIssuedFor(issued.subject.recordTypes ?? [], records))) ??
    entry.fault;
  if (fault) return refuse(form, fault);
  const object = operation === 'update' ? named.of(form, updateTarget(scope, entry)) : undefined;
  if (object instanceof Fault) return refuse(form, object);
  const outcome = object ? decideUpdate(lookedUp, entry, object) : decideCreate(lookedUp, entry);
  if (issued && outcome.status === 'succeeded') issuedForms.spend(issued);
  return lookedUp.peers.report(outcome);
}

/** Creates or updates: loads all that the forms name, decides them one by one in memory, then writes the result. */
export async function saveForms(scope: JobScope, operation: Saving, forms: Form[]): Promise<Applied> {
  const checked = forms.map((form) => checkForm(scope, form));
  const lookedUp = await lookUp(
    scope,
    operation,
    checked.filter((item) => 'form' in item),
  );
  const outcomes = checked.map((item, place) =>
    withFormId(forms[place] as Form, 'form' in item ? decide(lookedUp, operation, item) : item),
  );
  await lookedUp.writes.write();
  await lookedUp.bankPayers.write();
  await lookedUp.issuedForms.write();
  return { outcomes, undo: packUndo(lookedUp.writes.undo) };
}
