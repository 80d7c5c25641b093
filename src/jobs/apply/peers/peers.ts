import { findNames, lockNames, type Named } from '../../../db/names.js';
import { reserveIds } from '../../../db/objects/objects.js';
import type { Namesake } from '../../../db/payers/name-keys.js';
import type { Fault } from '../../../domain/errors.js';
import { parseObjectId } from '../../../domain/ids.js';
import { type Kind, kinds, specs } from '../../../domain/kinds.js';
import type { Outcome } from '../../../domain/outcomes.js';
import type { FormEffects, PeerKind } from '../../../domain/payers/side-effects.js';
import type { StoredObject, Values } from '../../../domain/objects/stored-object.js';
import { quote } from '../../../domain/text.js';
import { notFound } from '../form.js';
import type { JobScope } from '../job-scope.js';
import type { PendingWrites } from '../pending-writes.js';
import type { KnownNames } from './known-names.js';
import { hasNamesakes, Namesakes, severalFit } from './namesakes.js';

const maxRememberedPeers = 100_000;
/** A new payer needs a customer, and either needs a resource. */
const peerKinds = ['payers', 'customers', 'resources'] as const;

const unknownCure = 'Check the spelling, or pass the option createMissing.';
export const ourIdCure =
  'That is an id, so none is made of it. Assign its object to this business, or give a name.';

/** A payment's customer defaults to its payer's. */
function fillIn(values: Values, field: string, named: Named): void {
  values[field] = named.id;
  if (field === 'payerId') values.customerId ??= named.customerId;
}

/** Every installation's ids start above this, while other systems' keys, like `cus_1000000001`, mostly lie below. */
const leastObjectId = 1e15;

/** Such a name is from another business or of a deleted object, and a peer made of it would be a stranger. */
export function isOneOfOurIds(name: string): boolean {
  return kinds.some((kind) => (parseObjectId(kind, name) ?? 0) >= leastObjectId);
}

/** An object's own peer can be named by its id also in a business that holds the object but not the peer. */
export function keepOwnPeers({ spec }: JobScope, values: Values, object: StoredObject): void {
  for (const { name: field, peer } of spec.peers) {
    const [name, own] = [values[field], object.values[field]];
    if (own && typeof name === 'string' && parseObjectId(peer, name) === own) values[field] = own;
  }
}

/** Turns the names of peers into ids, with one query per kind, and makes the missing ones for `createMissing`. */
export class Peers {
  /** Found or made here, and not to be remembered: a rollback would take them back, or memory is full. */
  private readonly local = new Map<Kind, Map<string, Named>>(peerKinds.map((kind) => [kind, new Map()]));
  /** Held from the start: another chunk's conflict empties the job's memory at any moment, even after a look-up. */
  private readonly remembered: Record<Kind, KnownNames>;
  private readonly namesakes: Namesakes;
  /** What the form in hand has made. */
  private effects: FormEffects | undefined;
  /** Each kind has a range of its own, which the feed can then store as two numbers. */
  private readonly nextIds = { payers: 0, customers: 0, resources: 0 };

  constructor(
    private readonly scope: JobScope,
    private readonly writes: PendingWrites,
  ) {
    const { memory } = scope;
    this.namesakes = new Namesakes(scope);
    this.remembered = Object.fromEntries(
      kinds.map((kind) => [kind, memory.peers(kind)]),
    ) as Peers['remembered'];
  }

  /** By key alone, unless `load` has settled what the name means. */
  get(kind: Kind, name: string): Named | undefined {
    return this.remembered[kind].get(name) ?? this.local.get(kind)?.get(name);
  }

  /** With `matchNames`, the peers that bear a name which is no key. */
  fitting(kind: Kind, name: string): Namesake[] {
    return this.scope.options.matchNames && !this.get(kind, name) ? this.namesakes.of(kind, name) : [];
  }

  private find(kind: Kind, name: string): Named | undefined {
    const known = this.get(kind, name);
    if (known) return known;
    const [only, other] = this.fitting(kind, name);
    return only && !other ? { id: only.id, via: 'alias', customerId: only.customerId } : undefined;
  }

  /** The ids of all that a name may stand for. */
  meantBy(kind: Kind, name: string): number[] {
    const known = this.get(kind, name);
    return (known ? [known] : this.fitting(kind, name)).map(({ id }) => id);
  }

  private remember(kind: Kind, name: string, named: Named): void {
    const remembered = this.remembered[kind];
    (remembered.size < maxRememberedPeers ? remembered : this.local.get(kind))?.set(name, named);
  }

  /** Returns the names that are no key. */
  async lookUp(kind: Kind, names: Iterable<string>): Promise<string[]> {
    const { sql, business } = this.scope;
    const unknown = [...names].filter((name) => !this.get(kind, name));
    const found = await findNames(sql, kind, business.no, unknown);
    for (const [name, named] of found) this.remember(kind, name, named);
    return unknown.filter((name) => !found.has(name));
  }

  /** For `matchNames`: looks up who bears these names. Returns those that fit nobody, or several. */
  async match(kind: Kind, names: string[]): Promise<string[]> {
    if (this.scope.options.matchNames) await this.namesakes.load(kind, names);
    return names.filter((name) => !this.find(kind, name));
  }

  /** Replaces the names that the job knows already by their ids, and looks up the rest. */
  async load(forms: Values[]): Promise<void> {
    const missing = new Map<Kind, string[]>();
    for (const { name: field, peer } of this.scope.spec.peers) {
      const remembered = this.remembered[peer];
      const names = new Set<string>();
      for (const values of forms) {
        const name = values[field];
        if (typeof name !== 'string') continue;
        const named = remembered.get(name);
        if (named) fillIn(values, field, named);
        else names.add(name);
      }
      const keyless = await this.lookUp(peer, names);
      const unknown = await this.match(peer, keyless);
      for (const name of keyless) {
        const matched = this.find(peer, name);
        if (matched) this.remember(peer, name, matched);
      }
      if (unknown.length > 0) missing.set(peer, unknown);
    }
    if (missing.size > 0 && this.scope.options.createMissing) await this.prepareToMake(missing);
  }

  /** The first form to name a peer decides what it is like, so earlier chunks must have had their say. */
  async prepareToMake(missing: Map<Kind, string[]>, displayNames?: string[]): Promise<void> {
    const { sql, business, options, rehearsal } = this.scope;
    await this.scope.awaitEarlierForms();
    // A new payer needs the resource of its name even where the customer of that name exists.
    const needed = new Set<string>();
    const counts = { payers: 0, customers: 0, resources: 0 };
    for (const kind of peerKinds) {
      const names = new Set([...needed, ...(missing.get(kind) ?? [])]);
      if (names.size === 0) continue;
      // No index keeps two jobs from each making one of two names that match. A rehearsal's peers do not last.
      const mode = options.matchNames && hasNamesakes(kind) ? 'alone' : 'shared';
      if (!rehearsal) await lockNames(sql, kind, business.no, mode);
      const unknown = await this.lookUp(kind, names);
      await this.namesakes.load(kind, displayNames ?? unknown);
      for (const name of unknown) needed.add(name);
      counts[kind] = unknown.length;
    }
    await this.reserve(counts);
  }

  private async reserve({ payers, customers, resources }: Record<PeerKind, number>): Promise<void> {
    const count = payers + customers + resources;
    if (count === 0) return;
    const first = await reserveIds(this.scope.sql, count);
    Object.assign(this.nextIds, {
      resources: first,
      customers: first + resources,
      payers: first + resources + customers,
    });
  }

  /** Replaces each known peer's name by its id. False if a name is left. */
  fillKnown(values: Values): boolean {
    let areAllKnown = true;
    for (const { name: field, peer } of this.scope.spec.peers) {
      const name = values[field];
      if (typeof name !== 'string') continue;
      const named = this.find(peer, name);
      if (named) fillIn(values, field, named);
      else areAllKnown = false;
    }
    return areAllKnown;
  }

  /** Without a fault, a name that is left will be made by `makeMissing`. */
  resolve(values: Values): Fault | undefined {
    if (this.fillKnown(values)) return undefined;
    const { spec, business, options } = this.scope;
    for (const { name: field, peer } of spec.peers) {
      const name = values[field];
      if (typeof name !== 'string') continue;
      if (isOneOfOurIds(name)) return notFound(specs[peer], business, field, name, ourIdCure);
      const fitting = this.fitting(peer, name);
      if (fitting.length > 0) return severalFit(peer, field, name, fitting);
      if (!options.createMissing) return notFound(specs[peer], business, field, name, unknownCure);
    }
    return undefined;
  }

  /** Only for a form that has passed every check, so that a failed one leaves no peer behind. */
  makeMissing(values: Values, line: number): void {
    const { resourceId, customerId, payerId } = values;
    if (typeof resourceId === 'string')
      values.resourceId = this.obtain('resources', resourceId, resourceId, line);
    if (typeof customerId === 'string')
      values.customerId = this.obtain('customers', customerId, customerId, line);
    if (typeof payerId !== 'string') return;
    const payer = this.makePayer(
      { externalId: payerId, displayName: payerId, customerId: values.customerId },
      line,
    );
    values.payerId = payer.id;
    values.customerId = payer.values.customerId;
  }

  makePayer(values: Values, line: number): StoredObject {
    const [name, displayName] = [values.externalId as string, values.displayName as string];
    const resourceId = this.obtain('resources', name, displayName, line);
    const customerId = values.customerId ?? this.obtain('customers', name, displayName, line);
    return this.make('payers', { ...values, resourceId, customerId }, line);
  }

  private obtain(kind: 'resources' | 'customers', name: string, displayName: string, line: number): number {
    const known = this.find(kind, name);
    if (known) return known.id;
    const own = kind === 'customers' ? { resourceId: this.obtain('resources', name, displayName, line) } : {};
    return this.make(kind, { externalId: name, displayName, ...own }, line).id;
  }

  private make(kind: PeerKind, values: Values, line: number): StoredObject {
    const object = this.writes.create(kind, this.nextIds[kind]++, values, line);
    const customerId = (values.customerId as number | undefined) ?? null;
    this.local.get(kind)?.set(values.externalId as string, { id: object.id, via: 'externalId', customerId });
    this.noteMade(kind, { id: object.id, name: values.displayName as string, customerId });
    return object;
  }

  private noteMade(kind: PeerKind, made: Namesake): void {
    const effects = (this.effects ??= { made: [], remarks: [] });
    effects.made.push(kind);
    const [other] = this.namesakes.of(kind, made.name);
    const { singular } = specs[kind];
    // A payer is made after its customer, and one remark does for both.
    if (other)
      effects.remarks = [
        {
          topic: 'lookAlike',
          text: `The new ${singular} ${quote(made.name)} looks like the ${singular} ${quote(other.name)}.`,
        },
      ];
    this.namesakes.add(kind, made);
  }

  /** Call it with each form's outcome, which then tells of the peers that were made for that form. */
  report(outcome: Outcome): Outcome {
    if (this.effects) [outcome.effects, this.effects] = [this.effects, undefined];
    return outcome;
  }
}
