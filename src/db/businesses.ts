import type { Business } from '../domain/objects/objects.js';
import type { BusinessRef } from '../domain/objects/stored-object.js';
import type { Sql } from './database.js';

const reference = 'b.no, b.id, b.time_zone as "timeZone", b.currency';

export async function findBusiness(sql: Sql, id: string): Promise<BusinessRef | undefined> {
  return (await sql.rows<BusinessRef>(`select ${reference} from businesses b where b.id = $1`, [id]))[0];
}

export async function businessIdsByNo(sql: Sql, nos: number[]): Promise<Map<number, string>> {
  return new Map(
    await sql.tuples<[number, string]>('select no, id from businesses where no = any($1)', [nos]),
  );
}

/** The business and everything beneath it, each once. */
export function findFamily(sql: Sql, businessNo: number): Promise<BusinessRef[]> {
  return sql.rows<BusinessRef>(
    `with recursive family (no) as (
       select $1::int union select child_no from business_children join family on parent_no = family.no
     )
     select ${reference} from businesses b join family using (no) order by b.no <> $1, b.no`,
    [businessNo],
  );
}

/** `only` null means all. */
export function listBusinesses(
  sql: Sql,
  only: string[] | null,
  afterId: string,
  limit: number,
): Promise<Business[]> {
  const related = (mine: string, theirs: string): string =>
    `array(select r.id from business_children c join businesses r on r.no = c.${theirs} where c.${mine} = b.no order by 1)`;
  return sql.rows<Business>(
    `select b.id, b.display_name as "displayName", b.time_zone as "timeZone", b.currency,
       ${related('child_no', 'parent_no')} as "parentIds", ${related('parent_no', 'child_no')} as "childIds"
     from businesses b where ($1::text[] is null or b.id = any($1)) and b.id > $2 order by b.id limit $3`,
    [only, afterId, limit],
  );
}

export type BusinessFields = Pick<Business, 'id' | 'displayName' | 'timeZone' | 'currency'>;

/** False if the id is taken. */
export async function insertBusiness(sql: Sql, business: BusinessFields): Promise<boolean> {
  const inserted = await sql.run(
    'insert into businesses (id, display_name, time_zone, currency) values ($1, $2, $3, $4) on conflict do nothing',
    [business.id, business.displayName, business.timeZone, business.currency],
  );
  return inserted > 0;
}

export async function updateBusiness(sql: Sql, business: BusinessFields): Promise<void> {
  await sql.run('update businesses set display_name = $2, time_zone = $3, currency = $4 where id = $1', [
    business.id,
    business.displayName,
    business.timeZone,
    business.currency,
  ]);
}

export async function knowsTimeZone(sql: Sql, name: string): Promise<boolean> {
  return (await sql.run('select from pg_timezone_names where name = $1', [name])) > 0;
}

/** Two changes that are each free of cycles can make one together, so they take turns. */
export async function lockHierarchies(sql: Sql): Promise<void> {
  await sql.run('select pg_advisory_xact_lock(0, 3)');
}

export async function insertChild(sql: Sql, parentNo: number, childNo: number): Promise<void> {
  await sql.run('insert into business_children values ($1, $2) on conflict do nothing', [parentNo, childNo]);
}

export async function deleteChild(sql: Sql, parentNo: number, childNo: number): Promise<boolean> {
  return (
    (await sql.run('delete from business_children where parent_no = $1 and child_no = $2', [
      parentNo,
      childNo,
    ])) > 0
  );
}

export async function findBusinessNos(sql: Sql, ids: string[]): Promise<number[]> {
  return (await sql.tuples<[number]>('select no from businesses where id = any($1::text[])', [ids])).flat();
}
