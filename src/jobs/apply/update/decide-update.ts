import { maskAccount } from '../../../domain/accounts.js';
import { Fault } from '../../../domain/errors.js';
import { replyFields } from '../../../domain/kinds.js';
import { completeValues } from '../../../domain/objects/object-rules.js';
import { failed, type Outcome, succeeded } from '../../../domain/outcomes.js';
import {
  externalIdOf,
  presentObject,
  stampOf,
  type StoredObject,
  type Values,
  isShared,
} from '../../../domain/objects/stored-object.js';
import { leaveOutFor, sameContentReason } from '../form.js';
import { nameTaken } from '../named-objects.js';
import { keepOwnPeers } from '../peers/peers.js';
import { type CheckedForm, type LookedUp, readOnly, stopNegative } from '../save/looked-up.js';

/** A form may repeat what a reply said, but not change it. */
function checkReplyFields(
  { scope, links }: LookedUp,
  { form }: CheckedForm,
  object: StoredObject,
): Fault | undefined {
  const given = form.draft.values;
  if (!replyFields.some((name) => given[name])) return undefined;
  const { business, spec } = scope;
  const viewer = { reveal: false, businessIds: new Map([[business.no, business.id]]) };
  const shown = presentObject(spec.kind, object, links.get(object.id) ?? [], viewer) as unknown as Record<
    string,
    string | string[]
  >;
  const shared = object.businessNo !== business.no || isShared(links.get(object.id));
  const changed = replyFields.find((name) => {
    const [text, value] = [given[name], shown[name]];
    if (!text) return false;
    // The lists of a shared object depend on who read them, so they cannot be compared.
    if (Array.isArray(value))
      return !shared && text.replace(/\s/g, '') !== JSON.stringify(value).replace(/\s/g, '');
    return text !== String(value);
  });
  return changed === undefined
    ? undefined
    : readOnly(
        changed,
        `it differs from the ${spec.singular}'s, which may have changed since it was read. Read it again, or leave ${changed} out.`,
      );
}

function checkIssued(
  { scope, named }: LookedUp,
  { form, issued }: CheckedForm,
  object: StoredObject,
): Fault | undefined {
  if (issued?.operation !== 'update') return undefined;
  const { id } = form.draft.values;
  if (id && named.get(id) !== object)
    return readOnly('id', 'the form was issued for another. Ask for a new form.');
  // An undo turns the version back, so the version alone could match a different state.
  if (issued.subject.version === object.version && issued.subject.stamp === stampOf(object)) return undefined;
  const message = `The ${scope.spec.singular} has changed since this form was issued. Ask for a new one.`;
  return new Fault('ILLEGAL_STATE', 'formId', message);
}

/** What the object's values would become. */
function merge({ scope }: LookedUp, { form, values, issued }: CheckedForm, object: StoredObject): Values {
  const merged = { ...object.values, ...values };
  const { id, formId } = form.draft.values;
  // A peer that is only implied, by the options or by the payer, is for a new object. This one keeps its own.
  for (const { name } of scope.spec.peers) {
    if (form.draft.values[name] === undefined && !issued?.subject.peers?.[name])
      merged[name] = object.values[name];
    else if (form.draft.values[name] === null) merged[name] = null;
  }
  // With no other name for the object, the externalId only points at it, and may be an alias.
  if (!id && !formId) merged.externalId = object.values.externalId;
  for (const name of ['creditCardNumber', 'bankAccountNumber']) {
    const kept = object.values[name];
    if (typeof kept === 'string' && merged[name] === maskAccount(kept)) merged[name] = kept;
  }
  keepOwnPeers(scope, merged, object);
  return merged;
}

function checkRename(
  { scope, named, links }: LookedUp,
  object: StoredObject,
  name: string | null,
): Fault | undefined {
  if (name === externalIdOf(object)) return undefined;
  if (isShared(links.get(object.id))) {
    const message = `This ${scope.spec.singular} is in several businesses. Unassign it from the others to change its externalId.`;
    return new Fault('ILLEGAL_STATE', 'externalId', message);
  }
  const holder = name === null ? undefined : named.names.get(name);
  return holder && nameTaken(scope, 'externalId', name as string, holder);
}

function checkPeers({ scope, peers }: LookedUp, object: StoredObject, values: Values): Fault | undefined {
  const unresolved = peers.resolve(values);
  if (unresolved) return unresolved;
  const moved = scope.spec.peers.find(
    ({ name, fixed }) => fixed && (values[name] ?? null) !== (object.values[name] ?? null),
  );
  const cure =
    scope.spec.kind === 'payments'
      ? 'Reassign the payment instead.'
      : `Merge the resources, or merge this ${scope.spec.singular} into one that has the right resource.`;
  return moved && readOnly(moved.name, `an update cannot change it. ${cure}`);
}

/** Also serves a create form whose object exists, with `onExisting=update`. */
export function decideUpdate(lookedUp: LookedUp, entry: CheckedForm, object: StoredObject): Outcome {
  const { scope, named, peers, writes } = lookedUp;
  const { spec, business, options } = scope;
  const { form } = entry;
  const oldName = externalIdOf(object);
  const values = merge(lookedUp, entry, object);
  const newName = (values.externalId as string | undefined) ?? null;
  const fault =
    checkIssued(lookedUp, entry, object) ??
    checkReplyFields(lookedUp, entry, object) ??
    checkPeers(lookedUp, object, values) ??
    completeValues(spec, values, business.timeZone) ??
    checkRename(lookedUp, object, newName);
  if (fault) return failed(form.line, oldName, fault, object.id);
  const stopped = values.amount === object.values.amount ? undefined : stopNegative(scope, form, values);
  if (stopped) return { ...stopped, id: object.id, externalId: oldName };
  peers.makeMissing(values, form.line);
  const hasChanged = writes.update(spec.kind, object, values, form.line);
  if (!hasChanged && options.onExisting)
    return { ...leaveOutFor(form, object, sameContentReason(spec)), externalId: oldName };

  if (newName !== oldName) {
    if (oldName !== null) named.names.delete(oldName);
    if (newName !== null) named.give(newName, object.id, 'externalId');
  }
  const outcome = succeeded(form.line, object);
  if (options.onExisting) outcome.updated = true;
  return outcome;
}
