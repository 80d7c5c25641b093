import type { IssuedForm } from '../../../db/forms.js';
import { Fault, invalid } from '../../../domain/errors.js';
import type { Outcome } from '../../../domain/outcomes.js';
import type { Link, Values } from '../../../domain/objects/stored-object.js';
import type { Corrections } from '../create/corrections.js';
import type { BankPayers } from '../peers/bank-payers.js';
import type { PendingWrites } from '../pending-writes.js';
import type { JobScope } from '../job-scope.js';
import { type Form, leaveOut, refuse } from '../form.js';
import type { IssuedForms } from './issued-forms.js';
import type { Peers } from '../peers/peers.js';
import type { NamedObjects } from '../named-objects.js';

/** A create or update form whose fields have passed their own checks. */
export interface CheckedForm {
  form: Form;
  values: Values;
  issued: IssuedForm | undefined;
  /** Found while loading. */
  fault: Fault | undefined;
}

/** All that some forms can read or change, in memory. */
export interface LookedUp {
  scope: JobScope;
  issuedForms: IssuedForms;
  writes: PendingWrites;
  peers: Peers;
  bankPayers: BankPayers;
  named: NamedObjects;
  corrections: Corrections;
  links: Map<number, Link[]>;
}

export function readOnly(field: string, why: string): Fault {
  return new Fault('NO_ACCESS', field, `${field} is read-only: ${why}`);
}

const negativeAmount = invalid(
  'amount',
  'The amount is negative. Pass the option negatives=refund to record it as a refund, or negatives=skip to leave it out.',
);

/** The outcome of a negative amount that is not to be recorded. A bank's returns and a file's own refunds need no option. */
export function stopNegative({ options }: JobScope, form: Form, values: Values): Outcome | undefined {
  const negative = typeof values.amount === 'string' && values.amount.startsWith('-');
  if (!negative || options.negatives === 'refund' || form.draft.counterparty || form.draft.isRefund)
    return undefined;
  if (options.negatives === undefined) return refuse(form, negativeAmount);
  return leaveOut(form, 'The amount is negative, and negatives=skip was given.');
}
