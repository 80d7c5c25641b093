import { recordOrigins } from '../../db/history/record.js';
import { clearExternalIds, updateObjects } from '../../db/objects/objects.js';
import type { Edit } from '../../domain/history/edits.js';
import { type Kind, kinds, specs } from '../../domain/kinds.js';
import { differingFields } from '../../domain/objects/object-rules.js';
import { stampOf, type StoredObject, type Values } from '../../domain/objects/stored-object.js';
import type { UndoStep } from '../staging/staged-form.js';
import { rowsFor } from './create/rehearsal.js';
import type { JobScope } from './job-scope.js';

/** Postgres takes these in while the next become bytes. */
const rowsAtOnce = 500;

export function newObject({ business, jobId }: JobScope, id: number, values: Values): StoredObject {
  return {
    id,
    businessNo: business.no,
    version: 1,
    jobId,
    changedBy: null,
    createdAt: null,
    updatedAt: null,
    values,
  };
}

class KindWrites {
  readonly inserted: StoredObject[] = [];
  readonly updated = new Set<StoredObject>();
  readonly fields = new Set<string>();
  readonly renamed = new Set<number>();
  readonly edits: Edit[] = [];
}

/** Collects what the forms decide, so that all checks come before the first write and each kind is written as a set. */
export class PendingWrites {
  readonly undo: UndoStep[] = [];
  private readonly byKind = Object.fromEntries(kinds.map((kind) => [kind, new KindWrites()])) as Record<
    Kind,
    KindWrites
  >;
  /** The line for which each new object is made, where no response will say so. */
  private readonly origins = new Map<number, number>();
  private readonly now: string;

  constructor(protected readonly scope: JobScope) {
    this.now = scope.heldUpdates?.at ?? new Date().toISOString();
  }

  create(kind: Kind, id: number, values: Values, line: number): StoredObject {
    const object = newObject(this.scope, id, values);
    this.byKind[kind].inserted.push(object);
    if (kind !== this.scope.spec.kind) this.undo.push({ line, kind, id, action: 'remove' });
    if (kind !== this.scope.spec.kind || this.scope.jobId === null) this.origins.set(id, line);
    return object;
  }

  /**
   * Changes the object in place. Undo keeps only the state from before the job's first touch. It returns false and
   * writes nothing if no value differs, since a new version and stamp would stand in the way of undoing an earlier job.
   */
  update(
    kind: Kind,
    object: StoredObject,
    values: Values,
    line: number,
    action: Edit['action'] = 'updated',
  ): boolean {
    const changed = differingFields(specs[kind], object.values, values);
    if (changed.length === 0) return false;
    const { stamp } = this.scope;
    const isFirstTouch = stampOf(object) !== stamp;
    const state = { values, version: object.version + 1, changedBy: stamp, updatedAt: this.now };
    const before = this.replace(kind, object, state, line, action, changed);
    if (isFirstTouch) this.undo.push({ line, kind, id: object.id, action: 'restore', before });
    return true;
  }

  /** Returns the object as it was. */
  replace(
    kind: Kind,
    object: StoredObject,
    state: Pick<StoredObject, 'values' | 'version' | 'changedBy' | 'updatedAt'>,
    line: number,
    action: Edit['action'] = 'reverted',
    changed = differingFields(specs[kind], object.values, state.values),
  ): StoredObject {
    const before = { ...object };
    const writes = this.byKind[kind];
    const set: Values = {};
    for (const field of changed) set[field] = state.values[field] ?? null;
    writes.edits.push({ id: object.id, action, line, state: before, set });
    // With no creation time it is not stored yet, and will be inserted as it ends up.
    if (object.createdAt !== null) {
      for (const field of changed) writes.fields.add(field);
      if (changed.includes('externalId')) writes.renamed.add(object.id);
      writes.updated.add(object);
    }
    object.values = state.values;
    object.version = state.version;
    object.changedBy = state.changedBy;
    object.updatedAt = state.updatedAt;
    return before;
  }

  async write(): Promise<void> {
    for (const kind of kinds) {
      const { inserted, updated, fields, renamed, edits } = this.byKind[kind];
      await clearExternalIds(this.scope.sql, kind, [...renamed]);
      await updateObjects(this.scope, kind, [...updated], fields, edits);
      const rows = rowsFor(this.scope, kind);
      let added = 0;
      await rows.write(this.scope.sql, () => {
        const some = inserted.slice(added, (added += rowsAtOnce));
        for (const object of some) rows.add(object);
        return some.length > 0;
      });
    }
    await recordOrigins(this.scope, this.origins);
  }
}
