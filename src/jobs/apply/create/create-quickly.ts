import { isFault } from '../../../db/database-fault.js';
import { hasLinkedNames, lockNames } from '../../../db/names.js';
import { NewRows } from '../../../db/objects/new-rows.js';
import { parseObjectId } from '../../../domain/ids.js';
import type { Outcome } from '../../../domain/outcomes.js';
import type { Applied, Form } from '../form.js';
import type { JobScope } from '../job-scope.js';
import { newObject, PendingWrites } from '../pending-writes.js';

import type { Kind } from '../../../domain/kinds.js';
import type { StoredObject, Values } from '../../../domain/objects/stored-object.js';
import { NamedObjects } from '../named-objects.js';
import { BankPayers } from '../peers/bank-payers.js';
import { Peers } from '../peers/peers.js';
import { checkForm, fillImplied } from '../save/check-form.js';
import { IssuedForms } from '../save/issued-forms.js';
import type { LookedUp } from '../save/looked-up.js';
import { saveForms } from '../save/save-forms.js';
import { Corrections } from './corrections.js';
import { decideCreate } from './decide-create.js';
import { otherNamesOf } from './repeats.js';

// Most rows of a large import need nothing from Postgres: their peers are known from earlier chunks, and their keys
// are new. Such a row is decided as it is read, while it is in the processor's cache, and is then garbage at once.

/** Keeps no object: the unique index finds a key that repeats. */
class NoneNamed extends NamedObjects {
  override add(): void {}
}

/** Turns each new object into bytes at once. */
class StreamedWrites extends PendingWrites {
  private readonly rows = new NewRows(this.scope.spec.kind, this.scope.keyring);

  override create(_kind: Kind, id: number, values: Values): StoredObject {
    const object = newObject(this.scope, id, values);
    this.rows.add(object);
    return object;
  }

  override write(): Promise<void> {
    return this.rows.write(this.scope.sql);
  }
}

function nothingLookedUp(scope: JobScope): LookedUp {
  const writes = new StreamedWrites(scope);
  const peers = new Peers(scope, writes);
  const bankPayers = new BankPayers(scope, peers, writes);
  const [issuedForms, named] = [new IssuedForms(scope), new NoneNamed(scope)];
  return {
    scope,
    writes,
    peers,
    bankPayers,
    issuedForms,
    named,
    corrections: new Corrections(scope),
    links: new Map(),
  };
}

/** Undefined if the form needs something to be looked up. The rules are those of every create. */
function decideAlone(lookedUp: LookedUp, form: Form): Outcome | undefined {
  const { scope, peers } = lookedUp;
  const { formId, externalId, genusType, records } = form.draft.values;
  if (formId || genusType || records || form.draft.counterparty || otherNamesOf(form)) return undefined;
  if (form.heldBy !== undefined && !form.draft.skip) return undefined;
  if (externalId && parseObjectId(scope.spec.kind, externalId) !== undefined) return undefined;
  const entry = checkForm(scope, form);
  if (!('form' in entry)) return entry;
  fillImplied(scope, entry);
  return peers.fillKnown(entry.values) ? decideCreate(lookedUp, entry) : undefined;
}

async function create(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined> {
  const { sql, spec, business } = scope;
  const lookedUp = nothingLookedUp(scope);
  const decided: (Outcome | undefined)[] = [];
  const others: Form[] = [];
  let hasNames = false;
  for (const form of forms) {
    const outcome = decideAlone(lookedUp, form);
    if (!outcome) others.push(form);
    else if (outcome.externalId !== null) hasNames = true;
    decided.push(outcome);
  }
  if (hasNames) await lockNames(sql, spec.kind, business.no, 'shared');
  // The unique index does not cover aliases.
  if (hasNames && (await hasLinkedNames(sql, spec.kind, business.no))) return undefined;
  const { outcomes, undo } = await saveForms(scope, 'create', others);
  await lookedUp.writes.write();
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
