import { maskAccount } from '../accounts.js';
import { isoTime } from '../dates.js';
import { formatJobId, formatObjectId } from '../ids.js';
import { type Field, type Kind, kinds, replyFields, specs } from '../kinds.js';
import type { BillingObject } from './objects.js';

/** Checked field values. A peer is its numeric id once resolved; false and "no records" are null. */
export type Value = string | number | true | null;
export type Values = Record<string, Value | undefined>;

/** A business as the engine needs it. Rows refer to it by `no`. */
export interface BusinessRef {
  no: number;
  id: string;
  timeZone: string;
  currency: string | null;
}

/** An object as it is kept, with its secrets in the clear. */
export interface StoredObject {
  id: number;
  /** Its home. Other businesses hold it through links. */
  businessNo: number;
  version: number;
  jobId: number | null;
  /** The job or call that last updated it. */
  changedBy: number | null;
  createdAt: string | null;
  updatedAt: string | null;
  values: Values;
}

/** An object's alias in a business, or its assignment to a business other than its home. */
export interface Link {
  objectId: number;
  businessNo: number;
  /** The alias; for an assignment, a copy of the `externalId`, so that one index keeps both unique. */
  name: string | null;
  isAlias: boolean;
  changedBy: number | null;
}

/** Whether an object with these links is in more than one business. */
export function isShared(links: Link[] = []): boolean {
  return links.some(({ isAlias }) => !isAlias);
}

/** Whether the business is the object's home or has a link to it. */
export function isHeldIn(businessNo: number, object: StoredObject, links: Link[] = []): boolean {
  return object.businessNo === businessNo || links.some((link) => link.businessNo === businessNo);
}

/** Whose doing the object's present state is. Undo compares it, and restores it. */
export function stampOf(object: StoredObject): number | null {
  return object.changedBy ?? object.jobId;
}

export function externalIdOf(object: StoredObject): string | null {
  return (object.values.externalId as string | undefined) ?? null;
}

export function presentValue(field: Field, value: Value | undefined, reveal: boolean): unknown {
  if (field.syntax === 'boolean') return value === true;
  if (field.syntax === 'records') return typeof value === 'string' ? JSON.parse(value) : {};
  if (value === undefined || value === null) return null;
  if (field.peer) return formatObjectId(field.peer, value as number);
  return field.secret && !reveal ? maskAccount(value as string) : value;
}

export interface Viewer {
  reveal: boolean;
  /** The ids of the businesses that may be shown, by number. */
  businessIds: Map<number, string>;
}

/** A copy has all its properties from the start, and is much quicker to fill and to write as JSON than one that grows. */
const blanks = new Map(
  kinds.map((kind) => {
    const names = ['id', ...specs[kind].fields.map(({ name }) => name), ...replyFields];
    return [
      kind,
      JSON.parse(JSON.stringify(Object.fromEntries(names.map((name) => [name, null])))) as object,
    ];
  }),
);

function presentLinks(
  object: StoredObject,
  links: Link[],
  viewer: Viewer,
): [businessIds: string[], aliases: unknown[]] {
  const home = viewer.businessIds.get(object.businessNo);
  if (links.length === 0) return [home === undefined ? [] : [home], []];
  const visible = links.filter((link) => viewer.businessIds.has(link.businessNo));
  const holders = [object, ...visible.filter((link) => !link.isAlias)];
  return [
    holders.flatMap((holder) => viewer.businessIds.get(holder.businessNo) ?? []).sort(),
    [...new Set(visible.filter((link) => link.isAlias).map((link) => link.name))].sort(),
  ];
}

export function presentObject(
  kind: Kind,
  object: StoredObject,
  links: Link[],
  viewer: Viewer,
): BillingObject {
  const shown: Record<string, unknown> = { ...blanks.get(kind) };
  shown.id = formatObjectId(kind, object.id);
  for (const field of specs[kind].fields) {
    shown[field.name] = presentValue(field, object.values[field.name], viewer.reveal);
  }
  [shown.businessIds, shown.aliases] = presentLinks(object, links, viewer);
  shown.version = object.version;
  shown.jobId = object.jobId === null ? null : formatJobId(object.jobId);
  shown.createdAt = isoTime(object.createdAt);
  shown.updatedAt = isoTime(object.updatedAt) ?? shown.createdAt;
  return shown as unknown as BillingObject;
}
