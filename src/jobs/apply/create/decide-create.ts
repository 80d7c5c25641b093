import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import { completeValues } from '../../../domain/objects/object-rules.js';
import { type Outcome, succeeded } from '../../../domain/outcomes.js';
import { inAlready, refuse } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { keepOwnPeers } from '../peers/peers.js';
import { type CheckedForm, type LookedUp, readOnly, stopNegative } from '../save/looked-up.js';
import { decideUpdate } from '../update/decide-update.js';
import { answerOtherName, answerRepeat, findExisting, nameRefund } from './repeats.js';

function resolvePeers({ scope, peers }: LookedUp, { values, issued }: CheckedForm): Fault | undefined {
  const fault = peers.resolve(values);
  if (fault) return fault;
  const fixed = issued?.subject.peers;
  // The id that a form was issued for leads to the survivor, if that peer has been merged since.
  const moved =
    fixed &&
    scope.spec.peers.find(({ name, peer }) => {
      const id = fixed[name];
      return (
        id !== undefined &&
        id !== values[name] &&
        peers.get(peer, formatObjectId(peer, id))?.id !== values[name]
      );
    });
  return moved && readOnly(moved.name, 'the form was issued for another. Ask for a new form.');
}

/** Completes a new object's values. Returns the outcome if they go no further. */
function checkNewValues(scope: JobScope, { form, values }: CheckedForm): Outcome | undefined {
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

/** Every rule of a create, in order, for a form whose fields have passed their own checks. */
export function decideCreate(lookedUp: LookedUp, entry: CheckedForm): Outcome {
  const { scope, named, peers, bankPayers, corrections, writes } = lookedUp;
  const { form, values } = entry;
  const { counterparty } = form.draft;
  nameRefund(lookedUp, entry);
  const existing = findExisting(lookedUp, entry);
  const merged = corrections.answerMerged(lookedUp, entry);
  if (merged) return merged;
  if (existing) corrections.keepPeers(lookedUp, entry, existing);
  if (existing && scope.options.onExisting && !counterparty) return decideUpdate(lookedUp, entry, existing);
  if (existing) keepOwnPeers(scope, values, existing);
  else if (form.heldBy !== undefined) return inAlready(form);

  const stopped = checkNewValues(scope, entry);
  if (stopped) return stopped;
  const unresolved = resolvePeers(lookedUp, entry);
  if (unresolved) return refuse(form, unresolved);
  const repeated = existing ? answerRepeat(lookedUp, entry, existing) : answerOtherName(lookedUp, entry);
  if (repeated) return repeated;

  if (counterparty) {
    const payer = bankPayers.obtain(counterparty, form.line);
    if (payer instanceof Fault) return refuse(form, payer);
    [values.payerId, values.customerId] = [payer.id, payer.values.customerId];
    bankPayers.noteAccount(form.newId, counterparty);
  }
  peers.makeMissing(values, form.line);
  const object = writes.create(scope.spec.kind, form.newId, values, form.line);
  if (values.externalId) named.add(values.externalId as string, object);
  return succeeded(form.line, object);
}
