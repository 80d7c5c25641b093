import { z } from 'zod';
import { advanceFeed, canResume, listChangeSets } from '../../db/history/feed.js';
import { readRanges } from '../../db/history/id-ranges.js';
import { listObjects } from '../../db/lookups.js';
import { loadObjects } from '../../db/objects/objects.js';
import { PaybatchError } from '../../domain/errors.js';
import type { Change, ChangePage } from '../../domain/history/entries.js';
import { formatObjectId } from '../../domain/ids.js';
import { type Kind, kinds } from '../../domain/kinds.js';
import { limits } from '../../domain/limits.js';
import type { BillingObject } from '../../domain/objects/objects.js';
import { wholeNumber } from '../../domain/options.js';
import { pause } from '../../jobs/queue/deadline.js';
import { type Access, need } from '../access.js';
import { defaultPageSize, pageQuery, readCursor, writeCursor } from '../paging.js';
import { showObjects } from '../show-objects.js';

// The feed reads the primary. A replica could show an object older than the change that names it, which would be lost.

export const changesQuery = z
  .strictObject({
    cursor: z.string().describe('The last nextCursor; without one, the feed starts with all that exists'),
    kind: z.enum(kinds).describe('Only objects of this kind'),
    limit: pageQuery.shape.limit.unwrap(),
    wait: wholeNumber(0, limits.maxWaitSeconds, 'maxWaitSeconds').describe(
      'Seconds to wait for a change, if there is none',
    ),
  })
  .partial();
export type ChangesQuery = z.infer<typeof changesQuery>;

const placeSchema = z.strictObject({
  business: z.int(),
  kind: z.enum(kinds).optional(),
  /** Everything before this position has been read, and the set there too unless `taken` says how much of it. */
  position: z.int().min(0),
  taken: z.int().min(1).max(limits.maxFormsPerJob).optional(),
  /** While all that exists is being listed: how far that has come. What changes meanwhile lies after `position`. */
  listed: z.tuple([z.enum(kinds), z.int().min(0)]).optional(),
});
type Place = z.infer<typeof placeSchema>;

interface Stretch {
  data: Change[];
  place: Place;
  hasMore: boolean;
}

const pollMillis = 200;

function placeOf({ business }: Access, { cursor, kind }: ChangesQuery): Place | undefined {
  const place = readCursor(placeSchema, cursor);
  if (!place) return undefined;
  const refuse = (why: string): PaybatchError =>
    new PaybatchError('INVALID_ARGUMENT', why, { field: 'cursor' });
  if (place.business !== business.no)
    throw refuse("cursor is from another business's feed. Keep one for each.");
  if (place.kind === undefined || place.kind === kind) return { ...place, kind };
  throw refuse(
    `cursor has followed only ${place.kind}. Pass kind=${place.kind} with it, or start with no cursor.`,
  );
}

function changeOf(kind: Kind, id: string, object: BillingObject | null): Change {
  return { kind, id, object } as Change;
}

/** Kinds come in the order in which they refer to each other. */
async function listExisting(access: Access, { listed, ...place }: Place, limit: number): Promise<Stretch> {
  const { database: sql, keyring } = access.engine;
  const filter = { businessNos: [access.business.no], timeZone: access.business.timeZone };
  const data: Change[] = [];
  for (const kind of listed ? kinds.slice(kinds.indexOf(listed[0])) : []) {
    if (place.kind !== undefined && kind !== place.kind) continue;
    const [afterId, room] = [kind === listed?.[0] ? listed[1] : 0, limit - data.length];
    const found = await listObjects({ sql, keyring }, kind, filter, { id: afterId }, room + 1);
    const objects = found.slice(0, room);
    for (const object of await showObjects(access, sql, kind, objects))
      data.push(changeOf(kind, object.id, object));
    if (found.length > room)
      return { data, place: { ...place, listed: [kind, objects.at(-1)?.id ?? afterId] }, hasMore: true };
  }
  return { data, place, hasMore: false };
}

/** Each object once, as it is now. Kinds come in the order in which they refer to each other. */
async function showChanged(access: Access, changed: Map<Kind, number[]>): Promise<Change[]> {
  const { database: sql, keyring } = access.engine;
  const changes: Change[] = [];
  for (const kind of kinds.filter((each) => changed.has(each))) {
    const ids = changed.get(kind) as number[];
    const objects = await loadObjects({ sql, keyring }, kind, ids, 'none');
    for (const object of await showObjects(access, sql, kind, [...objects.values()]))
      changes.push(
        changeOf(kind, object.id, object.businessIds.includes(access.business.id) ? object : null),
      );
    if (objects.size === ids.length) continue;
    for (const id of new Set(ids))
      if (!objects.has(id)) changes.push(changeOf(kind, formatObjectId(kind, id), null));
  }
  return changes;
}

async function listChanged(access: Access, from: Place, head: number, limit: number): Promise<Stretch> {
  const { taken = 0, ...place } = from;
  const span: [number, number] = [from.position + (taken > 0 ? 0 : 1), head];
  const { database } = access.engine;
  const sets = await listChangeSets(database, place.business, place.kind, span, taken + limit + 1, limit + 2);
  const changed = new Map<Kind, number[]>();
  let [room, reached]: [number, Place] = [limit, from];
  for (const { position, kind, size, ids } of sets) {
    if (room === 0) return { data: await showChanged(access, changed), place: reached, hasMore: true };
    const skipped = position === from.position ? taken : 0;
    const some = readRanges(ids, skipped, room);
    changed.set(kind, (changed.get(kind) ?? []).concat(some));
    room -= some.length;
    reached = { ...place, position, taken: skipped + some.length < size ? skipped + some.length : undefined };
  }
  const hasMore = reached.taken !== undefined;
  return {
    data: await showChanged(access, changed),
    place: hasMore ? reached : { ...place, position: head },
    hasMore,
  };
}

const tooOld =
  'cursor is too old: the changes after it are past PAYBATCH_HISTORY_DAYS, or the database was restored or replaced. ' +
  'Empty your copy, and start again with no cursor.';

async function readOn(access: Access, query: ChangesQuery, given: Place | undefined): Promise<Stretch> {
  const { kind, limit = defaultPageSize } = query;
  const { engine, business } = access;
  const { head } = await advanceFeed(engine.database, business.no);
  const from = given ?? { business: business.no, kind, position: head, listed: [kinds[0], 0] };
  const stretch = from.listed
    ? await listExisting(access, from, limit)
    : await listChanged(access, from, head, limit);
  // Asked afterwards, so that nothing can be erased between the question and the reading.
  if (given && !(await canResume(engine.database, business.no, from.position, from.taken === undefined)))
    throw new PaybatchError('ILLEGAL_STATE', tooOld, { field: 'cursor', status: 410 });
  return { ...stretch, hasMore: stretch.hasMore || stretch.place.position < head };
}

/** A page is empty only if there is nothing more to read, and `wait` has passed or the signal has fired. */
export async function pageOfChanges(
  access: Access,
  query: ChangesQuery,
  signal?: AbortSignal,
): Promise<ChangePage> {
  need(access, 'lookup');
  const until = Date.now() + (query.wait ?? 0) * 1000;
  for (let from = placeOf(access, query); ;) {
    const { data, place, hasMore } = await readOn(access, query, from);
    from = place;
    if (data.length === 0 && (hasMore || (await awaitChange(access, place.position, until, signal))))
      continue;
    return { data, nextCursor: writeCursor(place), hasMore };
  }
}

/** False if the time is up, or the signal fires, before the feed has moved past the position. */
async function awaitChange(
  access: Access,
  position: number,
  until: number,
  signal?: AbortSignal,
): Promise<boolean> {
  while (Date.now() < until) {
    await pause(Math.min(pollMillis, until - Date.now()), signal);
    if (signal?.aborted) break;
    if ((await advanceFeed(access.engine.database, access.business.no)).head > position) return true;
  }
  return false;
}
