import { clearExternalIds, insertObjects, updateObjects } from '../../db/objects.js';
import { type Kind, kinds, specs } from '../../domain/kinds.js';
import { differingFields } from '../../domain/object-rules.js';
import { stampOf, type StoredObject, type Values } from '../../domain/stored-object.js';
import type { UndoStep } from '../staging/staged.js';
import type { ApplyContext } from './context.js';

export function newObject({ business, jobId }: ApplyContext, id: number, values: Values): StoredObject {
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

class KindChanges {
  readonly inserted: StoredObject[] = [];
  readonly updated = new Set<StoredObject>();
  readonly fields = new Set<string>();
  readonly renamed = new Set<number>();
}

/** Collects what the forms decide, so that all checks come before the first write and each kind is written as a set. */
export class Changes {
  readonly undo: UndoStep[] = [];
  private readonly byKind = Object.fromEntries(kinds.map((kind) => [kind, new KindChanges()])) as Record<
    Kind,
    KindChanges
  >;
  private readonly now = new Date().toISOString();

  constructor(private readonly context: ApplyContext) {}

  create(kind: Kind, id: number, values: Values, line: number): StoredObject {
    const object = newObject(this.context, id, values);
    this.byKind[kind].inserted.push(object);
    if (kind !== this.context.spec.kind) this.undo.push({ line, kind, id, action: 'remove' });
    return object;
  }

  /** Changes the object in place. Undo keeps only the state from before the job's first touch. */
  update(kind: Kind, object: StoredObject, values: Values, line: number): void {
    const { stamp } = this.context;
    if (stampOf(object) !== stamp)
      this.undo.push({ line, kind, id: object.id, action: 'restore', before: { ...object } });
    this.replace(kind, object, {
      values,
      version: object.version + 1,
      changedBy: stamp,
      updatedAt: this.now,
    });
  }

  replace(
    kind: Kind,
    object: StoredObject,
    state: Pick<StoredObject, 'values' | 'version' | 'changedBy' | 'updatedAt'>,
  ): void {
    const changes = this.byKind[kind];
    // With no creation time it is not stored yet, and will be inserted as it ends up.
    if (object.createdAt !== null) {
      for (const field of differingFields(specs[kind], object.values, state.values)) {
        changes.fields.add(field);
        if (field === 'externalId') changes.renamed.add(object.id);
      }
      changes.updated.add(object);
    }
    object.values = state.values;
    object.version = state.version;
    object.changedBy = state.changedBy;
    object.updatedAt = state.updatedAt;
  }

  async write(): Promise<void> {
    for (const kind of kinds) {
      const { inserted, updated, fields, renamed } = this.byKind[kind];
      await clearExternalIds(this.context.sql, kind, [...renamed]);
      await updateObjects(this.context, kind, [...updated], fields);
      await insertObjects(this.context, kind, inserted);
    }
  }
}
