import type { Kind } from '../../domain/kinds.js';
import { idArray } from '../encoding/array-text.js';
import type { Sql } from '../database.js';

/** SQL for what a person calls the object `o`: its display name, else its resource's, else its key. */
export function nameOf(kind: Kind): string {
  const ofResource =
    kind === 'resources' ? 'null' : '(select display_name from resources where id = o.resource_id)';
  const number = kind === 'customers' ? 'o.customer_number' : 'null';
  return `coalesce(o.display_name, ${ofResource}, o.external_id, ${number})`;
}

/**
 * SQL for the objects that go by the name of the resource `r`. Given a join, Postgres would read a table that seems
 * empty from end to end for each name.
 */
export function namedByResource(kind: Kind): string {
  return `lateral (select id, business_no from ${kind} where resource_id = r.id and display_name is null offset 0)`;
}

/** The names of those objects that one of the businesses holds. `businessIds` null means any. */
export async function readNames(
  sql: Sql,
  kind: Kind,
  ids: number[],
  businessIds: string[] | null,
): Promise<Map<number, string | null>> {
  if (ids.length === 0) return new Map();
  return new Map(
    await sql.tuples<[number, string | null]>(
      `select o.id, ${nameOf(kind)} from ${kind} o
       where o.id = any($1::bigint[]) and ($2::text[] is null or exists (
         select from businesses b where b.id = any($2) and (b.no = o.business_no
           or b.no in (select business_no from ${kind}_links where object_id = o.id and not is_alias))))`,
      [idArray([...new Set(ids)]), businessIds],
    ),
  );
}
