import { isFault } from '../../../db/database-fault.js';
import { hasAnyExternalId, hasLinkedNames } from '../../../db/names.js';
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
import { lockOwnNames, rowsFor } from './rehearsal.js';
import { otherNamesOf } from './repeats.js';

// Most rows of a large import need nothing from Postgres: their peers are known from earlier chunks, and their keys
// are new. Such a row is decided as it is read, while it is in the processor's cache, and is then garbage at once.

/** Keeps no object: the unique index finds a key that repeats. */
class NoneNamed extends NamedObjects {
  override add(): void {}
}

/** Turns each new object into bytes at once. */
class StreamedWrites extends PendingWrites {
  private readonly rows = rowsFor(this.scope, this.scope.spec.kind);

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

/** Whether one of the other forms goes by one of these names, so that their order matters. */
function sharesName(others: Form[], names: string[]): boolean {
  const theirs = new Set(
    others.flatMap((form) => [form.draft.values.externalId, ...(otherNamesOf(form) ?? [])]),
  );
  return theirs.size > 0 && names.some((name) => theirs.has(name));
}

/** Looks for what the unique index will not find. */
async function mayBeTaken(scope: JobScope, names: string[]): Promise<boolean> {
  const { sql, spec, business, rehearsal } = scope;
  await lockOwnNames(scope, 'shared');
  if (await hasLinkedNames(sql, spec.kind, business.no)) return true;
  if (!rehearsal) return false;
  return new Set(names).size < names.length || hasAnyExternalId(sql, spec.kind, business.no, names);
}

async function create(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined> {
  const lookedUp = nothingLookedUp(scope);
  const decided: (Outcome | undefined)[] = [];
  const others: Form[] = [];
  const names: string[] = [];
  for (const form of forms) {
    const outcome = decideAlone(lookedUp, form);
    if (!outcome) others.push(form);
    else if (outcome.status === 'succeeded' && outcome.externalId !== null) names.push(outcome.externalId);
    decided.push(outcome);
  }
  const hasNames = decided.some((outcome) => outcome?.externalId);
  if (hasNames && (sharesName(others, names) || (await mayBeTaken(scope, names)))) return undefined;
  // These go first, since the others may have to wait for earlier chunks.
  await lookedUp.writes.write();
  if (others.length === 0) return { outcomes: decided as Outcome[], undo: [] };
  const { outcomes, undo } = await saveForms(scope, 'create', others);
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
