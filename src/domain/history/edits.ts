import { maskAccount, maskAccountsIn } from '../accounts.js';
import { type KindSpec, kinds, specs } from '../kinds.js';
import { differingFields } from '../objects/object-rules.js';
import type { BusinessRef, Link, StoredObject, Values } from '../objects/stored-object.js';
import type { HistoryAction, RepairedCell } from './entries.js';

/** Whose change it is. */
export interface Author {
  business: BusinessRef;
  jobId: number | null;
  keyId: string;
}

/** An object's place in a business or, with a name, its alias there. */
export type Tie = [businessNo: number, alias?: string];

export function tieOf({ businessNo, isAlias, name }: Link): Tie {
  return isAlias ? [businessNo, name as string] : [businessNo];
}

/** One change to an object that exists already. */
export interface Edit {
  id: number;
  action: Exclude<HistoryAction, 'created'>;
  /** The line of the form that asked for it. */
  line?: number;
  /** The object before the change, or as it is restored. Aliases and repairs need none. */
  state?: StoredObject;
  /** All its values afterwards, if they change. */
  after?: Values;
  added?: Tie[];
  removed?: Tie[];
  repairs?: RepairedCell[];
  /** The object that it was merged into. */
  intoId?: number;
}

type PackedState = [
  businessNo: number,
  version: number,
  jobId: number | null,
  changedBy: number | null,
  createdAt: string | null,
  updatedAt: string | null,
  values: Values,
];

/** An edit as it is stored, so this can only be added to. Its card and account numbers are masked for good. */
export interface EditDetail extends Pick<Edit, 'added' | 'removed' | 'repairs' | 'intoId'> {
  state?: PackedState;
  /** The new values of the fields that changed. */
  set?: Values;
}

const secretFields = new Map(kinds.map((kind) => [kind, specs[kind].fields.filter(({ secret }) => secret)]));

export function maskValues({ kind }: KindSpec, values: Values): Values {
  let masked = values;
  for (const { name } of secretFields.get(kind) ?? [])
    if (typeof values[name] === 'string') masked = { ...masked, [name]: maskAccount(values[name]) };
  return masked;
}

/** A cell that needed repair may be in the wrong column, so any of them may hold a number. */
function maskRepair(spec: KindSpec, { field, from, to }: RepairedCell): RepairedCell {
  const mask = spec.fieldsByName.get(field)?.secret ? maskAccount : maskAccountsIn;
  return { field, from: from && mask(from), to: to && mask(to) };
}

export function packEdit(
  spec: KindSpec,
  { state, after, added, removed, repairs, intoId }: Edit,
): EditDetail {
  const detail: EditDetail = {
    added,
    removed,
    intoId,
    repairs: repairs?.map((cell) => maskRepair(spec, cell)),
  };
  if (!state) return detail;
  const { businessNo, version, jobId, changedBy, createdAt, updatedAt, values } = state;
  detail.state = [businessNo, version, jobId, changedBy, createdAt, updatedAt, maskValues(spec, values)];
  if (!after) return detail;
  // Compared before masking, since two cards may end in the same digits.
  const set: Values = {};
  for (const name of differingFields(spec, values, after)) set[name] = after[name] ?? null;
  detail.set = maskValues(spec, set);
  return detail;
}

export function unpackState(id: number, packed: PackedState): StoredObject {
  const [businessNo, version, jobId, changedBy, createdAt, updatedAt, values] = packed;
  return { id, businessNo, version, jobId, changedBy, createdAt, updatedAt, values };
}
