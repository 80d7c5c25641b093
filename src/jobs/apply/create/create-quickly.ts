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
import { lockNamesLast, NeedsLookUp, tryQuickly } from '../try-quickly.js';
import { Corrections } from './corrections.js';
import { decideCreate } from './decide-create.js';
import { isAnyRehearsed, lockOwnNames, rowsFor } from './rehearsal.js';
import { otherNamesOf } from './repeats.js';

// Most rows of a large import need nothing from Postgres: their peers are known from earlier chunks, and their keys
// are new. Such a row is decided as it is read, while it is in the processor's cache, and is then garbage at once.

const formsAtOnce = 500;
/** With this many rows of unknown payers, a chunk waits for those before it, which may be making them. */
const manyOthers = 1000;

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
  const { scope, peers, bankPayers } = lookedUp;
  const { counterparty, refundId, exportedId } = form.draft;
  const { formId, externalId, genusType, records } = form.draft.values;
  if (formId || genusType || records || refundId !== undefined || exportedId !== undefined) return undefined;
  if (counterparty && !form.draft.skip && !bankPayers.guess(counterparty)) return undefined;
  if (form.heldBy !== undefined && !form.draft.skip) return undefined;
  if (externalId && parseObjectId(scope.spec.kind, externalId) !== undefined) return undefined;
  const entry = checkForm(scope, form);
  if (!('form' in entry)) return entry;
  fillImplied(scope, entry);
  return peers.fillKnown(entry.values) ? decideCreate(lookedUp, entry) : undefined;
}

/** A chunk's forms, sorted into those that could be decided alone and the others. */
class Sorting {
  /** With a gap for each of the others. */
  readonly decided: (Outcome | undefined)[] = [];
  readonly others: Form[] = [];
  /** The externalIds that the new objects take. */
  readonly names: string[] = [];
  /** The names under which their money would be in already. Only bank entries have any. */
  readonly covering: string[] = [];

  constructor(
    private readonly lookedUp: LookedUp,
    private readonly forms: Iterator<Form>,
  ) {}

  /** Among the others. */
  get hasBankEntries(): boolean {
    return this.others.some(({ draft }) => draft.counterparty);
  }

  /** False if none was left, or `mostOthers` have been put aside. */
  decideSome(mostOthers = Infinity): boolean {
    if (this.others.length >= mostOthers) return false;
    for (let count = 0; count < formsAtOnce; count++) {
      const next = this.forms.next();
      if (next.done) return count > 0;
      const outcome = decideAlone(this.lookedUp, next.value);
      if (!outcome) this.others.push(next.value);
      else if (outcome.status === 'succeeded' && outcome.externalId !== null) {
        this.names.push(outcome.externalId);
        if (next.value.draft.coveredBy) this.covering.push(...next.value.draft.coveredBy);
      }
      this.decided.push(outcome);
    }
    return true;
  }
}

function haveInCommon(few: (string | null | undefined)[], many: string[]): boolean {
  const set = new Set(few);
  return set.size > 0 && many.some((name) => set.has(name));
}

/** Whether one of the other forms goes by a name of the new objects, so that their order matters. */
function sharesName({ others, names, covering }: Sorting): boolean {
  const theirs = others.flatMap((form) => [form.draft.values.externalId, ...(otherNamesOf(form) ?? [])]);
  return haveInCommon(theirs, names) || haveInCommon(theirs, covering);
}

/** Bank files take turns. A chunk that will wait for earlier ones must do so before it takes its turn. */
async function lockFor(scope: JobScope, { hasBankEntries, covering }: Sorting): Promise<void> {
  if (hasBankEntries) await scope.awaitEarlierForms();
  await (hasBankEntries || covering.length > 0 ? lockNamesLast(scope) : lockOwnNames(scope, 'shared'));
}

/** Looks for what the unique index will not find. */
async function mayBeTaken(scope: JobScope, { names, covering }: Sorting): Promise<boolean> {
  const { sql, spec, business, rehearsal } = scope;
  if (await hasLinkedNames(sql, spec.kind, business.no)) return true;
  if (rehearsal && (new Set(names).size < names.length || haveInCommon(names, covering))) return true;
  const unchecked = rehearsal ? [...names, ...covering] : covering;
  if (unchecked.length === 0) return false;
  return (await hasAnyExternalId(sql, spec.kind, business.no, unchecked)) || isAnyRehearsed(scope, covering);
}

/** These go first, since the others may have to wait for earlier chunks. */
async function writeDecided(scope: JobScope, { rows }: StreamedWrites, sorting: Sorting): Promise<void> {
  await rows.write(scope.sql, () => sorting.decideSome(manyOthers));
  if (sorting.others.length < manyOthers) return;
  if (scope.options.createMissing || sorting.hasBankEntries) await scope.awaitEarlierForms();
  await rows.write(scope.sql, () => sorting.decideSome());
}

async function create(scope: JobScope, forms: Iterator<Form>): Promise<Applied> {
  const writes = new StreamedWrites(scope);
  const lookedUp = nothingLookedUp(scope, writes);
  const sorting = new Sorting(lookedUp, forms);
  await writeDecided(scope, writes, sorting);
  if (!(await lookedUp.bankPayers.confirmGuesses())) throw new NeedsLookUp();
  await lookedUp.bankPayers.write();
  const { decided, others } = sorting;
  if (decided.some((outcome) => outcome?.externalId)) {
    if (sharesName(sorting)) throw new NeedsLookUp();
    await lockFor(scope, sorting);
    if (await mayBeTaken(scope, sorting)) throw new NeedsLookUp();
  }
  if (others.length === 0) return { outcomes: decided as Outcome[], undo: [] };
  const { outcomes, undo } = await saveForms(scope, 'create', others);
  let next = 0;
  return { outcomes: decided.map((outcome) => outcome ?? (outcomes[next++] as Outcome)), undo };
}

/** Creates on the assumption that every externalId is new, and lets the unique index say otherwise. */
export async function createQuickly(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined> {
  return scope.options.onExisting
    ? undefined
    : tryQuickly(scope, () => create(scope, forms[Symbol.iterator]()));
}
