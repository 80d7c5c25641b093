import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { differingFields } from '../../../domain/objects/object-rules.js';
import type { Outcome } from '../../../domain/outcomes.js';
import { type StoredObject, externalIdOf } from '../../../domain/objects/stored-object.js';
import { listOf, quote } from '../../../domain/text.js';
import { type Form, leaveOutFor, refuse, sameContentReason } from '../form.js';
import { nameTaken } from '../named-objects.js';
import type { CheckedForm, LookedUp } from '../save/looked-up.js';

// How a create form finds that its object exists already, and what it is told then.

const coveredReason = 'It is recorded already, from a file that gave it another way.';

/** The names beside its externalId under which a form's object may exist. */
export function otherNamesOf({ draft }: Form): string[] | undefined {
  const { coveredBy, refundId, exportedId } = draft;
  if (coveredBy === undefined && refundId === undefined && exportedId === undefined) return undefined;
  return [...(coveredBy ?? []), refundId, exportedId].filter((name) => name !== undefined);
}

/** Some providers give a refund the id of its payment. */
export function nameRefund({ named }: LookedUp, { form, values }: CheckedForm): void {
  const { refundId } = form.draft;
  const holder = refundId === undefined ? undefined : named.get(values.externalId as string);
  const isOfPayment = holder && !String(holder.values.amount).startsWith('-');
  if (refundId === undefined || !(isOfPayment || named.get(refundId))) return;
  values.externalId = form.draft.values.externalId = refundId;
}

/** The object that a row of one of our exports stands for, or else that has the form's externalId. */
export function findExisting({ named }: LookedUp, { form, values }: CheckedForm): StoredObject | undefined {
  const { exportedId } = form.draft;
  if (exportedId !== undefined && named.names.get(exportedId)?.via === 'id') {
    // With no column for the externalId, the id was taken for one.
    if (values.externalId === exportedId) values.externalId = named.get(exportedId)?.values.externalId;
    return named.get(exportedId);
  }
  const externalId = values.externalId as string | undefined;
  return externalId && named.names.get(externalId)?.via === 'externalId' ? named.get(externalId) : undefined;
}

/** A statement and its notification word one booking differently, so only its money is compared. */
function differencesFrom(
  { scope }: LookedUp,
  { form, values }: CheckedForm,
  existing: StoredObject,
): string[] {
  // Within one job all rows were read alike, so two that differ there are two payments.
  const excused = existing.jobId === scope.jobId ? undefined : form.draft.guessed;
  const differing = differingFields(scope.spec, existing.values, values).filter(
    (name) => !excused?.includes(name),
  );
  if (form.draft.counterparty) return differing.filter((name) => name === 'amount' || name === 'currency');
  // A customer that the row leaves to its payer is not the row's content.
  const defaulted = scope.spec.kind === 'payments' && !form.draft.values.customerId;
  return defaulted ? differing.filter((name) => name !== 'customerId') : differing;
}

function repeatFault(
  { scope }: LookedUp,
  { form }: CheckedForm,
  existing: StoredObject,
  differing: string[],
): Fault {
  const { kind, singular } = scope.spec;
  const id = formatObjectId(kind, existing.id);
  const exists = `exists already, with a different ${listOf(differing)}.`;
  if (form.draft.exportedId === id) {
    const cure = `To change it, pass the option onExisting=update. For a new ${singular}, clear the id.`;
    return new Fault('ALREADY_EXISTS', 'id', `The ${singular} ${id} ${exists} ${cure}`);
  }
  const cure = form.draft.counterparty
    ? 'Check that payment against the statement.'
    : 'Use another externalId, or pass the option onExisting=update.';
  const name = quote(externalIdOf(existing) as string);
  return new Fault(
    'ALREADY_EXISTS',
    'externalId',
    `A ${singular} with the externalId ${name} ${exists} ${cure}`,
  );
}

export function answerRepeat(lookedUp: LookedUp, entry: CheckedForm, existing: StoredObject): Outcome {
  const differing = differencesFrom(lookedUp, entry, existing);
  if (differing.length > 0)
    return refuse(entry.form, repeatFault(lookedUp, entry, existing, differing), existing.id);
  return leaveOutFor(entry.form, existing, sameContentReason(lookedUp.scope.spec));
}

/** The outcome of a form whose externalId is another object's alias or id, or whose money is in under another name. */
export function answerOtherName(
  { scope, named }: LookedUp,
  { form, values }: CheckedForm,
): Outcome | undefined {
  const externalId = values.externalId as string | undefined;
  const holder = externalId ? named.names.get(externalId) : undefined;
  if (externalId && holder && named.objects.has(holder.id))
    return refuse(form, nameTaken(scope, 'externalId', externalId, holder), holder.id);
  const covering = form.draft.coveredBy?.map((name) => named.get(name)).find(Boolean);
  return covering && leaveOutFor(form, covering, coveredReason);
}
