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

const formsAtOnce = 500;

/** Takes back what was written. */
class NeedsLookUp extends Error {}

/** Keeps no object: the unique index finds a key that repeats. */
class NoneNamed extends NamedObjects {
  override add(): void {}
}

/** Turns each new object into bytes at once. */
class StreamedWrites extends PendingWrites {
  readonly rows = rowsFor(this.scope, this.scope.spec.kind);

  override create(_kind: Kind, id: number, values: Values): StoredObject {
    const object = newObject(this.scope, id, values);
    this.rows.add(object);
    return object;
  }
}

function nothingLookedUp(scope: JobScope, writes: StreamedWrites): LookedUp {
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

/** A chunk's forms, sorted into those that could be decided alone and the others. */
class Sorting {
  /** With a gap for each of the others. */
  readonly decided: (Outcome | undefined)[] = [];
  readonly others: Form[] = [];
  /** The externalIds that the new objects take. */
  readonly names: string[] = [];

  constructor(
    private readonly lookedUp: LookedUp,
    private readonly forms: Iterator<Form>,
  ) {}

  /** False if none was left. */
  decideSome(): boolean {
    for (let count = 0; count < formsAtOnce; count++) {
      const next = this.forms.next();
      if (next.done) return count > 0;
      const outcome = decideAlone(this.lookedUp, next.value);
      if (!outcome) this.others.push(next.value);
      else if (outcome.status === 'succeeded' && outcome.externalId !== null)
        this.names.push(outcome.externalId);
      this.decided.push(outcome);
    }
    return true;
  }
}

async function create(scope: JobScope, forms: Iterator<Form>): Promise<Applied> {
  const writes = new StreamedWrites(scope);
  const sorting = new Sorting(nothingLookedUp(scope, writes), forms);
  // These go first, since the others may have to wait for earlier chunks.
  await writes.rows.write(scope.sql, () => sorting.decideSome());
  const { decided, others, names } = sorting;
  const hasNames = decided.some((outcome) => outcome?.externalId);
  if (hasNames && (sharesName(others, names) || (await mayBeTaken(scope, names)))) throw new NeedsLookUp();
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
    return await scope.sql.savepoint(() => create(scope, forms[Symbol.iterator]()));
  } catch (error) {
    if (error instanceof NeedsLookUp) memory.meetsExisting = true;
    else if (isFault(error, 'conflict', 'rejected')) memory.distrust();
    else throw error;
    return undefined;
  }
}
