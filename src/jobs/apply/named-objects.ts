import { findNames, type Named } from '../../db/names.js';
import { loadByExternalIds, loadObjects, type Lock } from '../../db/objects/objects.js';
import { Fault } from '../../domain/errors.js';
import { formatObjectId, parseObjectId } from '../../domain/ids.js';
import { externalIdOf, type StoredObject } from '../../domain/objects/stored-object.js';
import { quote } from '../../domain/text.js';
import { type Form, notFound } from './form.js';
import type { JobScope } from './job-scope.js';

/** The name by which a form points at the object that it changes. */
export function targetName({ draft }: Form): string | undefined {
  return draft.values.id ?? draft.values.externalId ?? undefined;
}

/** The objects of the job's own kind that some forms name, kept up to date as the forms are decided in turn. */
export class NamedObjects {
  constructor(
    private readonly scope: JobScope,
    readonly names = new Map<string, Named>(),
    readonly objects = new Map<number, StoredObject>(),
  ) {}

  static async load(
    scope: JobScope,
    wanted: (string | null | undefined)[],
    lock: Lock,
  ): Promise<NamedObjects> {
    const { sql, spec, business } = scope;
    const distinct = [...new Set(wanted)].filter((name) => typeof name === 'string');
    const names = await findNames(sql, spec.kind, business.no, distinct);
    const ids = [...names.values()].map(({ id }) => id);
    return new NamedObjects(scope, names, await loadObjects(scope, spec.kind, ids, lock));
  }

  /** For forms that change what exists. Most name it by its externalId, and then one query finds and loads it. */
  static async loadTargets(
    scope: JobScope,
    wanted: (string | null | undefined)[],
    lock: Lock,
  ): Promise<NamedObjects> {
    const { spec, business } = scope;
    const names = wanted.filter((name) => typeof name === 'string');
    // Our own id wins over an equal externalId.
    const plain = names.filter((name) => parseObjectId(spec.kind, name) === undefined);
    const found = await loadByExternalIds(scope, spec.kind, business.no, plain, lock);
    const named = new NamedObjects(scope, new Map(), found);
    for (const object of found.values()) named.give(externalIdOf(object) as string, object.id, 'externalId');
    const others = await NamedObjects.load(
      scope,
      names.filter((name) => !named.names.has(name)),
      lock,
    );
    for (const [name, other] of others.names) named.names.set(name, other);
    for (const [id, object] of others.objects) found.set(id, object);
    return named;
  }

  get(name: string): StoredObject | undefined {
    const named = this.names.get(name);
    return named && this.objects.get(named.id);
  }

  /** The object that a form points at, or why there is none. */
  of(form: Form, name = targetName(form)): StoredObject | Fault {
    const { spec, business } = this.scope;
    if (name === undefined) {
      return new Fault(
        'NULL_ARGUMENT',
        'id',
        `This form names no ${spec.singular}. Give its id or externalId.`,
      );
    }
    const field = name === form.draft.values.externalId && !form.draft.values.id ? 'externalId' : 'id';
    return this.get(name) ?? notFound(spec, business, field, name, 'Check the spelling and the business.');
  }

  /** A new object, which a later form may name. */
  add(externalId: string, object: StoredObject): void {
    this.give(externalId, object.id, 'externalId');
    this.objects.set(object.id, object);
  }

  give(name: string, id: number, via: Named['via']): void {
    this.names.set(name, { id, via, customerId: null });
  }
}

/** For a name that something else holds. */
export function nameTaken(scope: JobScope, field: string, name: string, holder: Named): Fault {
  const { singular, kind } = scope.spec;
  const role = holder.via === 'alias' ? 'an alias' : `the ${holder.via}`;
  const message = `${quote(name)} is ${role} of the ${singular} ${formatObjectId(kind, holder.id)}. Choose another name.`;
  return new Fault('ALREADY_EXISTS', field, message);
}
