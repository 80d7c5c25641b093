import { isFault } from '../../../db/database-fault.js';
import { hasLinkedNames, lockNames } from '../../../db/names.js';
import { NewRows } from '../../../db/new-rows.js';
import { parseObjectId } from '../../../domain/ids.js';
import { type Outcome, succeeded } from '../../../domain/outcomes.js';
import { newObject } from '../changes.js';
import type { Applied, ApplyContext, Form } from '../context.js';
import { checkNewValues } from './decide-create.js';
import { fillRemembered } from '../peers/peers.js';
import { checkForm, fillImplied, saveForms } from '../save/save-forms.js';

// Most rows of a large import need nothing from Postgres: their peers are known from earlier chunks, and their keys
// are new. Such a row is decided as it is read, while it is in the processor's cache, and is then garbage at once.

/** Undefined if the form needs something to be looked up. */
function decideAlone(context: ApplyContext, form: Form, rows: NewRows): Outcome | undefined {
  const { formId, externalId, genusType, records } = form.draft.values;
  if (formId || genusType || records || form.draft.counterparty || form.draft.refundId) return undefined;
  if (externalId && parseObjectId(context.spec.kind, externalId) !== undefined) return undefined;
  const entry = checkForm(context, form);
  if (!('form' in entry)) return entry;
  fillImplied(context, entry);
  if (!fillRemembered(context, entry.values)) return undefined;
  const stopped = checkNewValues(context, entry);
  if (stopped) return stopped;
  const object = newObject(context, form.newId, entry.values);
  rows.add(object);
  return succeeded(form.line, object);
}

async function create(context: ApplyContext, forms: Iterable<Form>): Promise<Applied | undefined> {
  const { sql, spec, business } = context;
  const rows = new NewRows(spec.kind, context.keyring);
  const decided: (Outcome | undefined)[] = [];
  const others: Form[] = [];
  let hasNames = false;
  for (const form of forms) {
    const outcome = decideAlone(context, form, rows);
    if (!outcome) others.push(form);
    else if (outcome.externalId !== null) hasNames = true;
    decided.push(outcome);
  }
  if (hasNames) await lockNames(sql, spec.kind, business.no, 'shared');
  // The unique index does not cover aliases.
  if (hasNames && (await hasLinkedNames(sql, spec.kind, business.no))) return undefined;
  const { outcomes, undo } = await saveForms(context, 'create', others);
  await rows.write(sql);
  let next = 0;
  return { outcomes: decided.map((outcome) => outcome ?? (outcomes[next++] as Outcome)), undo };
}

/**
 * Creates on the assumption that every externalId is new, and lets the unique index say otherwise. Undefined, with
 * nothing written, if the assumption fails; the job's later chunks then look their keys up first.
 */
export async function createQuickly(
  context: ApplyContext,
  forms: Iterable<Form>,
): Promise<Applied | undefined> {
  const { memory, options } = context;
  if (memory.meetsExisting || options.onExisting) return undefined;
  try {
    const applied = await context.sql.savepoint(() => create(context, forms));
    if (!applied) memory.meetsExisting = true;
    return applied;
  } catch (error) {
    if (!isFault(error, 'conflict', 'rejected')) throw error;
    memory.distrust();
    return undefined;
  }
}
