import { maskAccount, maskAccountsIn } from '../accounts.js';
import { type KindSpec, kinds, specs } from '../kinds.js';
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
  /** Its home, which spares an edit with no state a look-up. */
  homeNo?: number;
  /** The new values of the fields that change. */
  set?: Values;
  added?: Tie[];
  removed?: Tie[];
  repairs?: RepairedCell[];
  /** The object that it was merged into. */
  intoId?: number;
}

/** The businesses that lose the object by a change. */
export function losersOf({ removed = [] }: Pick<Edit, 'removed'>): number[] {
  return removed.filter(([, alias]) => alias === undefined).map(([businessNo]) => businessNo);
}

/** What history keeps of a change, with its card and account numbers masked. */
export type EditDetail = Omit<Edit, 'id' | 'action' | 'line' | 'homeNo'>;

const secretFields = new Map(kinds.map((kind) => [kind, specs[kind].fields.filter(({ secret }) => secret)]));

export function maskValues({ kind }: KindSpec, values: Values): Values {
  let masked = values;
  for (const { name } of secretFields.get(kind) ?? [])
    if (typeof values[name] === 'string') masked = { ...masked, [name]: maskAccount(values[name]) };
  return masked;
}

/** A cell that needed repair may be in the wrong column, so any of them may hold a number. */
export function maskRepair(spec: KindSpec, { field, from, to }: RepairedCell): RepairedCell {
  const mask = spec.fieldsByName.get(field)?.secret ? maskAccount : maskAccountsIn;
  return { field, from: from && mask(from), to: to && mask(to) };
}
