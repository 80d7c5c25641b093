import { type Reassignment, saveReassignments } from '../../../db/payers/reassignments.js';
import { Fault } from '../../../domain/errors.js';
import { checkFields } from '../../../domain/objects/field-rules.js';
import { failed, type Outcome, succeeded } from '../../../domain/outcomes.js';
import { externalIdOf, type Values } from '../../../domain/objects/stored-object.js';
import { packUndo } from '../../staging/undo-text.js';
import { type Applied, type Form, refuse, screen } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { NamedObjects, targetName } from '../named-objects.js';
import { keepOwnPeers, Peers } from '../peers/peers.js';
import { PendingWrites } from '../pending-writes.js';

const noPayer = new Fault(
  'NULL_ARGUMENT',
  'payerId',
  'This form names no payer, and a payment cannot be without one. Fill in payerId.',
);

interface Request {
  form: Form;
  values: Values;
}

function check({ spec }: JobScope, form: Form): Request | Outcome {
  const settled = screen(form);
  if (settled) return settled;
  const { payerId, customerId } = form.draft.values;
  const values = payerId ? checkFields(spec, { payerId, customerId }) : noPayer;
  return values instanceof Fault ? refuse(form, values) : { form, values };
}

/** Gives payments another payer and, unless a form names one, that payer's customer. */
export async function reassignForms(scope: JobScope, forms: Form[]): Promise<Applied> {
  const checked = forms.map((form) => check(scope, form));
  const requests = checked.filter((item) => 'form' in item);
  const writes = new PendingWrites(scope);
  const peers = new Peers(scope, writes);
  await peers.load(requests.map(({ values }) => values));
  const named = await NamedObjects.loadTargets(
    scope,
    requests.map(({ form }) => targetName(form)),
    'no key update',
  );
  const made: Reassignment[] = [];

  const decide = ({ form, values }: Request): Outcome => {
    const payment = named.of(form);
    if (payment instanceof Fault) return refuse(form, payment);
    keepOwnPeers(scope, values, payment);
    const fault = peers.resolve(values);
    if (fault) return failed(form.line, externalIdOf(payment), fault, payment.id);
    peers.makeMissing(values, form.line);
    const [fromPayerId, fromCustomerId] = [payment.values.payerId, payment.values.customerId ?? null];
    const { payerId } = values;
    const asked = form.draft.values.customerId;
    // A list in which only some rows were changed must not reset the customers of the others.
    const keepsCustomer = asked === undefined && payerId === fromPayerId;
    const customerId = keepsCustomer ? fromCustomerId : asked === null ? null : (values.customerId ?? null);
    if (payerId !== fromPayerId || customerId !== fromCustomerId) {
      writes.update('payments', payment, { ...payment.values, payerId, customerId }, form.line, 'reassigned');
      // A job that creates nothing numbers its forms from 0.
      made.push({
        paymentId: payment.id,
        formIndex: form.newId,
        fromPayerId,
        fromCustomerId,
        toPayerId: payerId,
      } as Reassignment);
    }
    return peers.report(succeeded(form.line, payment));
  };

  const outcomes = checked.map((item) => ('form' in item ? decide(item) : item));
  await writes.write();
  await saveReassignments(scope.sql, scope.stamp, scope.business.no, made);
  return { outcomes, undo: packUndo(writes.undo) };
}
