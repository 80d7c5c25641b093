import { parseObjectId } from '../domain/ids.js';
import { type Kind, kinds, specs } from '../domain/kinds.js';
import { anyOf, arrayText, idArray } from './encoding/array-text.js';
import type { Sql } from './database.js';

/** The object that a name stands for in a business. */
export interface Named {
  id: number;
  via: 'id' | 'externalId' | 'alias';
  /** A payer's customer, which its payments default to. */
  customerId: number | null;
}

type Found = [name: string | number, id: number, via: Named['via'], customerId: number | null];

/** Whether business $1 has any; most have none, and then no name need be looked for among them. */
function linkedNamesExist(kind: Kind): string {
  return `exists (select from ${kind}_links where business_no = $1 and name is not null and object_id > 0)`;
}

/** SQL for whether business $1 holds the object `alias`. The "+ 0" keeps Postgres from searching by the business. */
export function isHeld(kind: Kind, alias: string): string {
  return `(${alias}.business_no + 0 = $1
    or exists (select from ${kind}_links where object_id = ${alias}.id and business_no = $1 and not is_alias))`;
}

const anyGivenName = anyOf('$2', 'text');

/** Resolves ids, externalIds and aliases in one query. Our own id wins over an equal name. */
export async function findNames(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  names: readonly string[],
): Promise<Map<string, Named>> {
  const found = new Map<string, Named>();
  if (names.length === 0) return found;
  const namesById = new Map<number, string>();
  for (const name of names) {
    const id = parseObjectId(kind, name);
    if (id !== undefined) namesById.set(id, name);
  }
  const customer = kind === 'payers' ? 'o.customer_id' : 'null::bigint';
  const linkedCustomer =
    kind === 'payers' ? '(select customer_id from payers where id = l.object_id)' : 'null';
  const tuples = await sql.tuples<Found>(
    `select o.external_id, o.id, 'externalId', ${customer}
       from ${kind} o where o.business_no = $1 and o.external_id = ${anyGivenName}
     union all
     select l.name, l.object_id, case when l.is_alias then 'alias' else 'externalId' end, ${linkedCustomer}
       from ${kind}_links l where l.business_no = $1 and l.name = ${anyGivenName} and ${linkedNamesExist(kind)}
     union all
     select null, o.id, 'id', ${customer} from ${kind} o
       where o.id = any($3::bigint[]) and ${isHeld(kind, 'o')}`,
    [businessNo, arrayText(names), idArray([...namesById.keys()])],
  );
  for (const [given, id, via, customerId] of tuples) {
    const name = via === 'id' ? (namesById.get(id) as string) : (given as string);
    if (via === 'id' || !found.has(name)) found.set(name, { id, via, customerId });
  }
  return found;
}

/** What `findNames` would give for the externalIds of the business's own objects, newest first. */
export async function listExternalIds(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  afterId: number,
  limit: number,
): Promise<[string, Named][]> {
  const tuples = await sql.tuples<[string, number, number | null]>(
    `select external_id, id, ${kind === 'payers' ? 'customer_id' : 'null'} from (
       select * from ${kind} where business_no = $1 and id > 0 and id > $2 order by id desc limit $3
     ) as newest where external_id is not null`,
    [businessNo, afterId, limit],
  );
  return tuples
    .filter(([name]) => parseObjectId(kind, name) === undefined)
    .map(([name, id, customerId]) => [name, { id, via: 'externalId', customerId }]);
}

/** Whether the business has aliases of this kind, or objects of it assigned from elsewhere under a name. */
export async function hasLinkedNames(sql: Sql, kind: Kind, businessNo: number): Promise<boolean> {
  return (await sql.run(`select where ${linkedNamesExist(kind)}`, [businessNo])) > 0;
}

export async function hasAnyExternalId(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  names: string[],
): Promise<boolean> {
  const query = `select from ${kind} where business_no = $1 and external_id = ${anyGivenName} limit 1`;
  return (await sql.run(query, [businessNo, arrayText(names)])) > 0;
}

export async function isHomeOfAll(sql: Sql, kind: Kind, businessNo: number, ids: number[]): Promise<boolean> {
  const [row] = await sql.tuples<[number]>(
    `select count(*) from ${kind} where id = ${anyOf('$2', 'bigint')} and business_no + 0 = $1`,
    [businessNo, idArray(ids)],
  );
  return row?.[0] === ids.length;
}

/** Whether some externalId or alias in the business could be mistaken for one of our ids. */
export async function hasIdShapedNames(sql: Sql, kind: Kind, businessNo: number): Promise<boolean> {
  const found = await sql.run(
    `select from ${kind} where business_no = $1 and external_id between $2 and $3
     union all select from ${kind}_links where business_no = $1 and name between $2 and $3 limit 1`,
    [businessNo, specs[kind].idPrefix, `${specs[kind].idPrefix}~`],
  );
  return found > 0;
}

/**
 * A name must be unique across two tables, which no index can promise. Writers of externalIds share this lock,
 * since their own index keeps them apart; a writer of links holds it alone.
 */
export async function lockNames(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  mode: 'shared' | 'alone',
): Promise<void> {
  const lock = mode === 'alone' ? 'pg_advisory_xact_lock' : 'pg_advisory_xact_lock_shared';
  await sql.run(`select ${lock}($1, $2)`, [businessNo, kinds.indexOf(kind)]);
}
