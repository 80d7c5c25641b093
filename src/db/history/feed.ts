import type { Kind } from '../../domain/kinds.js';
import type { Sql } from '../database.js';

// Transactions commit in any order, so a change gets its position only after it has committed, from one numberer at a
// time. Whoever has read up to a position has then seen all that will ever lie before it, and an open transaction
// holds up nobody.

const numberedAtOnce = 10_000;

/**
 * Positions are microseconds of the clock, where that is ahead of the head. So they give a change's age, and those
 * that a restored backup has lost are never given out again. It is one statement, so no client can stall the lock.
 */
async function numberSome(sql: Sql, businessNo: number): Promise<number> {
  const [row] = await sql.tuples<[number]>(
    `with feed as materialized (
       select greatest(head, (extract(epoch from clock_timestamp()) * 1e6)::bigint) as start
       from feeds where business_no = $1 for no key update
     ), waiting as materialized (
       select id, row_number() over (order by id) as place
       from (select id from changes where business_no = $1 and position is null order by id limit $2) as oldest
     ), numbered as (
       update changes c set position = feed.start + waiting.place from feed, waiting
       where c.id = waiting.id and c.position is null returning c.position
     ), moved as (
       update feeds set head = (select max(position) from numbered)
       where business_no = $1 and exists (select from numbered)
     )
     select count(*) from waiting`,
    [businessNo, numberedAtOnce],
  );
  return (row as [number])[0];
}

export interface Feed {
  /** The last position that was given out. */
  head: number;
  /** The last position that was erased. */
  horizon: number;
}

async function readFeed(sql: Sql, businessNo: number): Promise<Feed & { isBehind: boolean }> {
  const rows = await sql.rows<Feed & { isBehind: boolean }>(
    `select coalesce(max(head), 0) as head, coalesce(max(horizon), 0) as horizon,
       exists (select from changes where business_no = $1 and position is null) as "isBehind"
     from feeds where business_no = $1`,
    [businessNo],
  );
  return rows[0] as Feed & { isBehind: boolean };
}

/** Gives a position to every change of the business that has committed. With none to number, it writes nothing. */
export async function advanceFeed(sql: Sql, businessNo: number): Promise<Feed> {
  const feed = await readFeed(sql, businessNo);
  if (!feed.isBehind) return feed;
  if (feed.head === 0)
    await sql.run('insert into feeds (business_no) values ($1) on conflict do nothing', [businessNo]);
  while ((await numberSome(sql, businessNo)) === numberedAtOnce);
  return readFeed(sql, businessNo);
}

export async function listFeedsBehind(sql: Sql): Promise<number[]> {
  return (
    await sql.tuples<[number]>('select distinct business_no from changes where position is null')
  ).flat();
}

/** Some objects of one kind that changed together. */
export interface ChangeSet {
  position: number;
  kind: Kind;
  size: number;
  /** For `readRanges`. */
  ids: string;
}

/** The sets from one position to another, up to the first with which they hold `count` objects. */
export function listChangeSets(
  sql: Sql,
  businessNo: number,
  kind: Kind | undefined,
  [first, last]: [number, number],
  count: number,
  limit: number,
): Promise<ChangeSet[]> {
  return sql.rows<ChangeSet>(
    `select position, kind, size, ids from (
       select *, sum(size) over (order by position) - size as earlier from changes
       where business_no = $1 and ($2::text is null or kind = $2) and position between $3 and $4
       order by position limit $6
     ) as sets where earlier < $5 order by position`,
    [businessNo, kind, first, last, count, limit],
  );
}

/** Whether the feed still has all that follows the position, and the set there too unless it `isRead`. */
export async function canResume(
  sql: Sql,
  businessNo: number,
  position: number,
  isRead: boolean,
): Promise<boolean> {
  const found = await sql.run(
    `select where exists (select from changes where business_no = $1 and position = $2)
       or ($3 and $2 = (select coalesce(max(horizon), 0) from feeds where business_no = $1))`,
    [businessNo, position, isRead],
  );
  return found > 0;
}
