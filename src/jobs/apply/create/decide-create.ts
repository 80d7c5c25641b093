import { Fault } from '../../../domain/errors.js';
import { completeValues, differingFields } from '../../../domain/object-rules.js';
import { type Outcome, succeeded } from '../../../domain/outcomes.js';
import type { StoredObject } from '../../../domain/stored-object.js';
import { listOf, quote } from '../../../domain/text.js';
import type { JobScope } from '../job-scope.js';
import { leaveOut, refuse } from '../form.js';
import { decideUpdate } from '../update/decide-update.js';
import { nameTaken } from '../named-objects.js';
import { type CheckedForm, readOnly, stopNegative, type LookedUp } from '../save/looked-up.js';

const coveredReason =
  'Its batch is recorded already, from a file that gave it the other way: as one sum, or in detail.';

/** A statement and its notification word one booking differently, so only its money is compared. */
function differencesFrom(
  { scope }: LookedUp,
  { form, values }: CheckedForm,
  existing: StoredObject,
): string[] {
  const differing = differingFields(scope.spec, existing.values, values).filter(
    (name) => !form.draft.guessed?.includes(name),
  );
  if (form.draft.counterparty) return differing.filter((name) => name === 'amount' || name === 'currency');
  // A customer that the row leaves to its payer is not the row's content.
  const defaulted = scope.spec.kind === 'payments' && !form.draft.values.customerId;
  return defaulted ? differing.filter((name) => name !== 'customerId') : differing;
}

function answerRepeat(lookedUp: LookedUp, entry: CheckedForm, existing: StoredObject): Outcome {
  const { form } = entry;
  const { singular } = lookedUp.scope.spec;
  const differing = differencesFrom(lookedUp, entry, existing);
  if (differing.length === 0) {
    return leaveOut(form, `This ${singular} exists already, with the same content.`, existing.id);
  }
  const cure = form.draft.counterparty
    ? 'Check that payment against the statement.'
    : 'Use another externalId, or pass the option onExisting=update.';
  const message =
    `A ${singular} with the externalId ${quote(entry.values.externalId as string)} exists already, with a different ` +
    `${listOf(differing)}. ${cure}`;
  return refuse(form, new Fault('ALREADY_EXISTS', 'externalId', message), existing.id);
}

function resolvePeers({ scope, peers }: LookedUp, { values, issued }: CheckedForm): Fault | undefined {
  const fault = peers.resolve(values);
  if (fault) return fault;
  const fixed = issued?.subject.peers;
  const moved = fixed && scope.spec.peers.find(({ name }) => name in fixed && fixed[name] !== values[name]);
  return moved && readOnly(moved.name, 'the form was issued for another. Ask for a new form.');
}

/** Completes a new object's values. Returns the outcome if they go no further. */
export function checkNewValues(scope: JobScope, { form, values }: CheckedForm): Outcome | undefined {
  const { spec, options, business } = scope;
  if (spec.kind === 'payments') values.currency ??= options.currency ?? business.currency;
  // Stands in for the payer, which is found last because finding may make it.
  if (form.draft.counterparty) values.payerId = true;
  const incomplete = completeValues(spec, values, business.timeZone);
  // A row that is to be left out need not be complete.
  return incomplete && options.negatives !== 'skip'
    ? refuse(form, incomplete)
    : (stopNegative(scope, form, values) ?? (incomplete && refuse(form, incomplete)));
}

/** Some providers give a refund the id of its payment. */
function nameRefund({ named }: LookedUp, { form, values }: CheckedForm): void {
  const { refundId } = form.draft;
  const holder = refundId === undefined ? undefined : named.get(values.externalId as string);
  const isOfPayment = holder && !String(holder.values.amount).startsWith('-');
  if (refundId === undefined || !(isOfPayment || named.get(refundId))) return;
  values.externalId = form.draft.values.externalId = refundId;
}

export function decideCreate(lookedUp: LookedUp, entry: CheckedForm): Outcome {
  const { scope, named, peers, bankPayers, writes } = lookedUp;
  const { spec, options } = scope;
  const { form, values } = entry;
  const { counterparty } = form.draft;
  nameRefund(lookedUp, entry);
  const externalId = values.externalId as string | undefined;
  const holder = externalId ? named.names.get(externalId) : undefined;
  const existing = holder && named.objects.get(holder.id);
  if (existing && holder.via === 'externalId' && options.onExisting && !counterparty)
    return decideUpdate(lookedUp, entry, existing);

  const stopped = checkNewValues(scope, entry);
  if (stopped) return stopped;
  const unresolved = resolvePeers(lookedUp, entry);
  if (unresolved) return refuse(form, unresolved);
  if (existing && externalId) {
    if (holder.via === 'externalId') return answerRepeat(lookedUp, entry, existing);
    return refuse(form, nameTaken(scope, 'externalId', externalId, holder), existing.id);
  }

  const covering = form.draft.coveredBy?.map((name) => named.get(name)).find(Boolean);
  if (covering) return leaveOut(form, coveredReason, covering.id);

  if (counterparty) {
    const payer = bankPayers.obtain(counterparty, form.line);
    if (payer instanceof Fault) return refuse(form, payer);
    [values.payerId, values.customerId] = [payer.id, payer.values.customerId];
  }
  peers.makeMissing(values, form.line);
  const object = writes.create(spec.kind, form.newId, values, form.line);
  if (externalId) {
    named.give(externalId, object.id, 'externalId');
    named.objects.set(object.id, object);
  }
  return succeeded(form.line, object);
}
