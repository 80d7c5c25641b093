import { findNames, lockNames, type Named } from '../../../db/names.js';
import { reserveIds } from '../../../db/objects.js';
import type { Fault } from '../../../domain/errors.js';
import { type Kind, kinds, specs } from '../../../domain/kinds.js';
import type { StoredObject, Values } from '../../../domain/stored-object.js';
import type { PendingWrites } from '../pending-writes.js';
import type { JobScope } from '../job-scope.js';
import { notFound } from '../form.js';

const maxRememberedPeers = 100_000;
/** A new payer needs a customer, and either needs a resource. */
const peerKinds = ['payers', 'customers', 'resources'] as const;

/** A payment's customer defaults to its payer's. */
function fillIn(values: Values, field: string, named: Named): void {
  values[field] = named.id;
  if (field === 'payerId') values.customerId ??= named.customerId;
}

/** Replaces the names that the job has met before by their ids. False if a name is left. */
export function fillRemembered({ spec, memory }: JobScope, values: Values): boolean {
  for (const { name: field, peer } of spec.peers) {
    const name = values[field];
    if (typeof name !== 'string') continue;
    const named = memory.peers(peer).get(name);
    if (!named) return false;
    fillIn(values, field, named);
  }
  return true;
}

/** Turns the names of peers into ids, with one query per kind, and makes the missing ones for `createMissing`. */
export class Peers {
  /** Found or made here, and not to be remembered: a rollback would take them back, or memory is full. */
  private readonly local = new Map<Kind, Map<string, Named>>(peerKinds.map((kind) => [kind, new Map()]));
  /** Held from the start: another chunk's conflict empties the job's memory at any moment, even after a look-up. */
  private readonly remembered: Record<Kind, Map<string, Named>>;
  private nextId = 0;

  constructor(
    private readonly scope: JobScope,
    private readonly writes: PendingWrites,
  ) {
    const { memory } = scope;
    this.remembered = Object.fromEntries(
      kinds.map((kind) => [kind, memory.peers(kind)]),
    ) as Peers['remembered'];
  }

  get(kind: Kind, name: string): Named | undefined {
    return this.remembered[kind].get(name) ?? this.local.get(kind)?.get(name);
  }

  /** Returns the names that stay unknown. */
  async lookUp(kind: Kind, names: Iterable<string>): Promise<string[]> {
    const { sql, business } = this.scope;
    const unknown = [...names].filter((name) => !this.get(kind, name));
    const remembered = this.remembered[kind];
    const into = remembered.size < maxRememberedPeers ? remembered : this.local.get(kind);
    const found = await findNames(sql, kind, business.no, unknown);
    for (const [name, named] of found) into?.set(name, named);
    return unknown.filter((name) => !found.has(name));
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
      const unknown = await this.lookUp(peer, names);
      if (unknown.length > 0) missing.set(peer, unknown);
    }
    if (missing.size > 0 && this.scope.options.createMissing) await this.prepareToMake(missing);
  }

  /** The first form to name a peer decides what it is like, so earlier chunks must have had their say. */
  async prepareToMake(missing: Map<Kind, string[]>): Promise<void> {
    const { sql, business } = this.scope;
    await this.scope.awaitEarlierForms();
    // A new payer needs the resource of its name even where the customer of that name exists.
    const needed = new Set<string>();
    let count = 0;
    for (const kind of peerKinds) {
      const names = new Set([...needed, ...(missing.get(kind) ?? [])]);
      if (names.size === 0) continue;
      await lockNames(sql, kind, business.no, 'shared');
      const unknown = await this.lookUp(kind, names);
      for (const name of unknown) needed.add(name);
      count += unknown.length;
    }
    if (count > 0) this.nextId = await reserveIds(sql, count);
  }

  /** Replaces each known peer's name by its id. A name that is left will be made by `makeMissing`. */
  resolve(values: Values): Fault | undefined {
    const { spec, business, options } = this.scope;
    for (const { name: field, peer } of spec.peers) {
      const name = values[field];
      if (typeof name !== 'string') continue;
      const named = this.get(peer, name);
      if (named) fillIn(values, field, named);
      else if (!options.createMissing) {
        return notFound(
          specs[peer],
          business,
          field,
          name,
          'Check the spelling, or pass the option createMissing.',
        );
      }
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
    const known = this.get(kind, name);
    if (known) return known.id;
    const own = kind === 'customers' ? { resourceId: this.obtain('resources', name, displayName, line) } : {};
    return this.make(kind, { externalId: name, displayName, ...own }, line).id;
  }

  private make(kind: Kind, values: Values, line: number): StoredObject {
    const object = this.writes.create(kind, this.nextId++, values, line);
    const customerId = (values.customerId as number | undefined) ?? null;
    this.local.get(kind)?.set(values.externalId as string, { id: object.id, via: 'externalId', customerId });
    return object;
  }
}
