import type { IssuedForm } from '../../../db/forms.js';
import { loadLinks } from '../../../db/links.js';
import { lockNames } from '../../../db/names.js';
import { Fault } from '../../../domain/errors.js';
import { checkFields, checkText } from '../../../domain/field-rules.js';
import { formatObjectId } from '../../../domain/ids.js';
import { limits } from '../../../domain/limits.js';
import type { Outcome } from '../../../domain/outcomes.js';
import type { Link, Values } from '../../../domain/stored-object.js';
import { BankPayers } from '../peers/bank-payers.js';
import { Changes } from '../changes.js';
import { checkTypes } from './check-types.js';
import { type Applied, type ApplyContext, type Form, refuse, screen, withFormId } from '../context.js';
import { decideCreate } from '../create/decide-create.js';
import { decideUpdate } from '../update/decide-update.js';
import type { Entry, Workspace } from './workspace.js';
import { IssuedForms } from './issued-forms.js';
import { Peers } from '../peers/peers.js';
import { targetName, Targets } from '../targets.js';

type Saving = IssuedForm['operation'];

/** What `pick` finds in each entry. flatMap would do, at many times the cost. */
function gather<T>(entries: Entry[], pick: (entry: Entry) => T | null | undefined): T[] {
  const found: T[] = [];
  for (const entry of entries) {
    const value = pick(entry);
    if (value) found.push(value);
  }
  return found;
}

export function checkForm({ spec }: ApplyContext, form: Form): Entry | Outcome {
  const settled = screen(form);
  if (settled) return settled;
  const { counterparty, values: given } = form.draft;
  const names = counterparty && [counterparty.name, counterparty.account, counterparty.routing];
  const unfit = names?.map((name) => name && checkText(name, 'payerId', limits.maxNameLength)).find(Boolean);
  const values = unfit || checkFields(spec, given);
  return values instanceof Fault
    ? refuse(form, values)
    : { form, values, issued: undefined, fault: undefined };
}

/** Fills in what a form leaves to its issue or to the options, so that those names are looked up with the rest. */
export function fillImplied({ spec, options }: ApplyContext, entry: Entry): void {
  const { values, issued } = entry;
  for (const { name, peer } of spec.peers) {
    const id = issued?.subject.peers?.[name];
    if (id !== undefined) values[name] ??= formatObjectId(peer, id);
  }
  if (options.defaultPayer && !entry.form.draft.counterparty) values.payerId ??= options.defaultPayer;
  if (options.createMissing && spec.fieldsByName.has('resourceId')) {
    values.resourceId ??= values.externalId ?? values.displayName;
  }
}

function updateTarget({ spec }: ApplyContext, { issued, form }: Entry): string | undefined {
  return issued ? formatObjectId(spec.kind, issued.subject.objectId as number) : targetName(form);
}

async function loadTargets(context: ApplyContext, operation: Saving, entries: Entry[]): Promise<Targets> {
  const { sql, spec, business, options } = context;
  const externalIds = gather(entries, ({ values }) => values.externalId as string | undefined);
  const covering = gather(entries, ({ form }) => form.draft.coveredBy ?? form.draft.refundId).flat();
  if (externalIds.length > 0) await lockNames(sql, spec.kind, business.no, 'shared');
  if (operation === 'update') {
    return Targets.load(
      context,
      [
        ...gather(entries, (entry) => updateTarget(context, entry)),
        ...gather(entries, ({ issued, form }) => issued && form.draft.values.id),
        ...externalIds,
      ],
      'no key update',
    );
  }
  return Targets.load(context, [...externalIds, ...covering], options.onExisting ? 'no key update' : 'none');
}

/** Links matter only to a form that renames its object or repeats a reply's lists. */
function loadNeededLinks(
  context: ApplyContext,
  entries: Entry[],
  targets: Targets,
): Promise<Map<number, Link[]>> {
  const needed = entries.some(({ form: { draft } }) => {
    const { id, formId, externalId, aliases, businessIds } = draft.values;
    return ((id ?? formId) && externalId !== undefined) || (aliases ?? businessIds);
  });
  return loadLinks(context.sql, context.spec.kind, needed ? [...targets.objects.keys()] : []);
}

async function loadWorkspace(context: ApplyContext, operation: Saving, entries: Entry[]): Promise<Workspace> {
  const issuedForms = await IssuedForms.lock(
    context,
    gather(entries, ({ form }) => form.draft.values.formId),
  );
  for (const entry of entries) {
    const { formId } = entry.form.draft.values;
    const issued = formId ? issuedForms.find(formId, operation) : undefined;
    if (issued instanceof Fault) entry.fault = issued;
    else entry.issued = issued;
    if (operation === 'create') fillImplied(context, entry);
  }
  const values: Values[] = entries.map((entry) => entry.values);
  const typeFaults = await checkTypes(context.sql, context.spec, values);
  if (typeFaults.size > 0) for (const entry of entries) entry.fault ??= typeFaults.get(entry.values);
  const changes = new Changes(context);
  const peers = new Peers(context, changes);
  await peers.load(values);
  const bankPayers = new BankPayers(context, peers, changes);
  await bankPayers.load(gather(entries, ({ form }) => form.draft.counterparty));
  const targets = await loadTargets(context, operation, entries);
  const links = await loadNeededLinks(context, entries, targets);
  return { context, issuedForms, changes, peers, bankPayers, targets, links };
}

function decide(workspace: Workspace, operation: Saving, entry: Entry): Outcome {
  const { issuedForms, targets, context } = workspace;
  const { form, issued } = entry;
  const fault = (issued && issuedForms.checkUnspent(issued)) ?? entry.fault;
  if (fault) return refuse(form, fault);
  const object = operation === 'update' ? targets.of(form, updateTarget(context, entry)) : undefined;
  if (object instanceof Fault) return refuse(form, object);
  const outcome = object ? decideUpdate(workspace, entry, object) : decideCreate(workspace, entry);
  if (issued && outcome.status === 'succeeded') issuedForms.spend(issued);
  return outcome;
}

/** Creates or updates: loads all that the forms name, decides them one by one in memory, then writes the result. */
export async function saveForms(context: ApplyContext, operation: Saving, forms: Form[]): Promise<Applied> {
  const checked = forms.map((form) => checkForm(context, form));
  const workspace = await loadWorkspace(
    context,
    operation,
    checked.filter((item) => 'form' in item),
  );
  const outcomes = checked.map((item, place) =>
    withFormId(forms[place] as Form, 'form' in item ? decide(workspace, operation, item) : item),
  );
  await workspace.changes.write();
  await workspace.issuedForms.write();
  return { outcomes, undo: workspace.changes.undo };
}
