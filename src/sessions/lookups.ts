import { z } from 'zod';
import { type Filter, isInDateOrder, listObjects, type Position, sumPayments } from '../db/lookups.js';
import type { Store } from '../db/objects/objects.js';
import { dayOf } from '../domain/dates.js';
import type { Kind } from '../domain/kinds.js';
import { limits } from '../domain/limits.js';
import type { LookupQuery } from '../domain/lookup-query.js';
import type { Totals } from '../domain/money.js';
import type { BillingObject } from '../domain/objects/objects.js';
import type { StoredObject } from '../domain/objects/stored-object.js';
import { storeOf } from '../jobs/engine.js';
import type { Access } from './access.js';
import { resolveFilter, unknownName } from './lookup-filter.js';
import { isoDate } from './lookup-schema.js';
import { allPages, type Page, type PageQuery, readPage } from './paging.js';
import { addPeerNames } from './payers/peer-names.js';
import { showObjects } from './show-objects.js';

// Lookups read Postgres and nothing else, so they work while the queue is down.

function replicaOf({ engine }: Access): Store {
  return storeOf(engine, engine.replica);
}

/** In the order asked for. The plenary view keeps repeats and fails on a gap; the comparative view drops both. */
async function readByIds(
  access: Access,
  kind: Kind,
  query: LookupQuery,
  filter: Filter,
  ids: number[],
): Promise<StoredObject[]> {
  const found = await listObjects(replicaOf(access), kind, filter, undefined, limits.maxIdsPerLookup);
  const byId = new Map(found.map((object) => [object.id, object]));
  if (query.view !== 'plenary') return [...new Set(ids)].flatMap((id) => byId.get(id) ?? []);
  return ids.map((id, place) => {
    const object = byId.get(id);
    if (object) return object;
    throw unknownName(access, kind, query.id?.[place] ?? '');
  });
}

async function readStoredPage(
  access: Access,
  kind: Kind,
  query: LookupQuery,
  filter: Filter,
  page: PageQuery,
): Promise<Page<StoredObject>> {
  if (filter.ids) {
    const all = [...(await readByIds(access, kind, query, filter, filter.ids)).entries()];
    const slice = (after = -1, count: number): Promise<typeof all> =>
      Promise.resolve(all.slice(after + 1, after + 1 + count));
    const { data, nextCursor } = await readPage(page, z.int().min(0), slice, ([place]) => place);
    return { data: data.map(([, object]) => object), nextCursor };
  }
  const byDate = isInDateOrder(kind, filter);
  const position: z.ZodType<Position> = z.strictObject({
    id: z.int(),
    ...(byDate ? { day: isoDate } : {}),
  }) as z.ZodType<Position>;
  return readPage(
    page,
    position,
    (after, count) => listObjects(replicaOf(access), kind, filter, after, count),
    ({ id, values }) => (byDate ? { id, day: dayOf(values.paymentDate as string) } : { id }),
  );
}

async function readShownPage(
  access: Access,
  kind: Kind,
  query: LookupQuery,
  filter: Filter,
  page: PageQuery,
): Promise<Page<BillingObject>> {
  const { data, nextCursor } = await readStoredPage(access, kind, query, filter, page);
  const shown = await showObjects(access, access.engine.replica, kind, data, query.reveal);
  if (query.expand) await addPeerNames(access, kind, data, shown);
  return { data: shown, nextCursor };
}

export async function lookUpPage(
  access: Access,
  kind: Kind,
  query: LookupQuery & PageQuery,
): Promise<Page<BillingObject>> {
  return readShownPage(access, kind, query, await resolveFilter(access, kind, query), query);
}

/** The whole list, a page at a time. The first page is read at once, so that an error comes before any output. */
export async function lookUpAll(
  access: Access,
  kind: Kind,
  query: LookupQuery,
): Promise<AsyncIterable<BillingObject[]>> {
  const filter = await resolveFilter(access, kind, query);
  const pages = allPages((page) => readShownPage(access, kind, query, filter, page));
  const first = (await pages.next()).value as BillingObject[];
  return {
    async *[Symbol.asyncIterator]() {
      yield first;
      yield* pages;
    },
  };
}

export async function lookUpOne(
  access: Access,
  kind: Kind,
  name: string,
  views: LookupQuery,
): Promise<BillingObject> {
  const [object] = (await lookUpPage(access, kind, { ...views, id: [name] })).data;
  if (object) return object;
  throw unknownName(access, kind, name);
}

export async function filterToTotal(access: Access, query: LookupQuery): Promise<Filter> {
  const filter = await resolveFilter(access, 'payments', query);
  if (filter.ids && query.view === 'plenary') await readByIds(access, 'payments', query, filter, filter.ids);
  return filter;
}

export async function totalPayments(
  access: Access,
  query: LookupQuery,
): Promise<{ count: number; totals: Totals }> {
  return sumPayments(access.engine.replica, await filterToTotal(access, query));
}
