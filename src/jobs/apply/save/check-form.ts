import { Fault } from '../../../domain/errors.js';
import { checkFields, checkText } from '../../../domain/objects/field-rules.js';
import { formatObjectId } from '../../../domain/ids.js';
import { limits } from '../../../domain/limits.js';
import type { Outcome } from '../../../domain/outcomes.js';
import { type Form, refuse, screen } from '../form.js';
import type { JobScope } from '../job-scope.js';
import type { CheckedForm } from './looked-up.js';

/** The checks that need nothing but the form. */
export function checkForm({ spec }: JobScope, form: Form): CheckedForm | Outcome {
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
export function fillImplied({ spec, options }: JobScope, entry: CheckedForm): void {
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
