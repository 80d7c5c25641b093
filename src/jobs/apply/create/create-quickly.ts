import { isFault } from '../../../db/database-fault.js';
import { hasLinkedNames, lockNames } from '../../../db/names.js';
import { NewRows } from '../../../db/new-rows.js';
import { parseObjectId } from '../../../domain/ids.js';
import { type Outcome, succeeded } from '../../../domain/outcomes.js';
import { newObject } from '../pending-writes.js';
import type { Applied, Form } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { checkNewValues } from './decide-create.js';
import { fillRemembered } from '../peers/peers.js';
import { checkForm, fillImplied, saveForms } from '../save/save-forms.js';

// Most rows of a large import need nothing from Postgres: their peers are known from earlier chunks, and their keys
// are new. Such a row is decided as it is read, while it is in the processor's cache, and is then garbage at once.

/** Undefined if the form needs something to be looked up. */
function decideAlone(scope: JobScope, form: Form, rows: NewRows): Outcome | undefined {
  const { formId, externalId, genusType, records } = form.draft.values;
  if (formId || genusType || records || form.draft.counterparty || form.draft.refundId) return undefined;
  if (externalId && parseObjectId(scope.spec.kind, externalId) !== undefined) return undefined;
  const entry = checkForm(scope, form);
  if (!('form' in entry)) return entry;
  fillImplied(scope, entry);
  if (!fillRemembered(scope, entry.values)) return undefined;
  const stopped = checkNewValues(scope, entry);
  if (stopped) return stopped;
  const object = newObject(scope, form.newId, entry.values);
  rows.add(object);
  return succeeded(form.line, object);
}

async function create(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined> {
  const { sql, spec, business } = scope;
  const rows = new NewRows(spec.kind, scope.keyring);
  const decided: (Outcome | undefined)[] = [];
  const others: Form[] = [];
  let hasNames = false;
  for (const form of forms) {
    const outcome = decideAlone(scope, form, rows);
    if (!outcome) others.push(form);
    else if (outcome.externalId !== null) hasNames = true;
    decided.push(outcome);
  }
  if (hasNames) await lockNames(sql, spec.kind, business.no, 'shared');
  // The unique index does not cover aliases.
  if (hasNames && (await hasLinkedNames(sql, spec.kind, business.no))) return undefined;
  const { outcomes, undo } = await saveForms(scope, 'create', others);
  await rows.write(sql);
  let next = 0;
  return { outcomes: decided.map((outcome) => outcome ?? (outcomes[next++] as Outcome)), undo };
}

/**
 * Creates on the assumption that every externalId is new, and lets the unique index say otherwise. Undefined, with
 * nothing written, if the assumption fails; the job's later chunks then look their keys up first.
 */
export async function createQuickly(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined> {
  const { memory, options } = scope;
  if (memory.meetsExisting || options.onExisting) return undefined;
  try {
    const applied = await scope.sql.savepoint(() => create(scope, forms));
    if (!applied) memory.meetsExisting = true;
    return applied;
  } catch (error) {
    if (!isFault(error, 'conflict', 'rejected')) throw error;
    memory.distrust();
    return undefined;
  }
}
