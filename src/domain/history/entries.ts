import type { Kind } from '../kinds.js';
import type { ObjectsByKind } from '../objects/objects.js';

export const historyActions = [
  'created',
  'updated',
  'deleted',
  'reverted',
  'restored',
  'aliased',
  'unaliased',
  'assigned',
  'unassigned',
  'repaired',
  'reassigned',
  'merged',
] as const;

/** An undo has `reverted` an update, or `restored` a deleted object. */
export type HistoryAction = (typeof historyActions)[number];

/** Values as the object shows them. There is no `from` where the earlier value is not known. */
export interface FieldChange {
  from?: unknown;
  to: unknown;
}

/** A cell that was given another value than the file had. */
export interface RepairedCell {
  field: string;
  from: string | null;
  to: string | null;
}

/** One change to an object. Setting each `to` of its entries in turn gives the object's fields. */
export interface HistoryEntry {
  action: HistoryAction;
  at: string;
  /** Null for a single call. These four are null, too, for a change made in a business that the key does not hold. */
  jobId: string | null;
  keyId: string | null;
  fileName: string | null;
  line: number | null;
  /** The file within a zip that `line` is of. */
  member?: string;
  /** By field; also `aliases` and `businessIds`. */
  changes: Record<string, FieldChange>;
  /** With `repaired`: how the row differed from the file's. The entry before it has the result. */
  repairs?: RepairedCell[];
  /** With `merged`: the object that took its place. */
  intoId?: string;
  /** It is from before history was kept, so earlier values, and maybe earlier changes, are not known. */
  incomplete?: true;
}

/** An object that may have changed, as it is now. `object` is null if it is gone from the business. */
export type Change = { [K in Kind]: { kind: K; id: string; object: ObjectsByKind[K] | null } }[Kind];

export interface ChangePage {
  data: Change[];
  /** Keep it, and pass it as `cursor` next time. */
  nextCursor: string;
  /** False once the page reaches the present. */
  hasMore: boolean;
}
