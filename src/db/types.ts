import type { BillingType } from '../domain/objects/objects.js';
import type { Sql } from './database.js';

const selection = 'id, category, display_name as "displayName", parent_id as "parentId", kind, schema';

export async function loadTypes(sql: Sql, ids: string[]): Promise<Map<string, BillingType>> {
  if (ids.length === 0) return new Map();
  const types = await sql.rows<BillingType>(`select ${selection} from types where id = any($1::text[])`, [
    ids,
  ]);
  return new Map(types.map((type) => [type.id, type]));
}

export function listTypes(sql: Sql, afterId: string, limit: number): Promise<BillingType[]> {
  return sql.rows<BillingType>(`select ${selection} from types where id > $1 order by id limit $2`, [
    afterId,
    limit,
  ]);
}

export async function saveType(sql: Sql, type: BillingType): Promise<void> {
  await sql.run(
    `insert into types (id, category, display_name, parent_id, kind, schema) values ($1, $2, $3, $4, $5, $6)
     on conflict (id) do update set display_name = $3, parent_id = $4, schema = $6`,
    [
      type.id,
      type.category,
      type.displayName,
      type.parentId,
      type.kind,
      type.schema && JSON.stringify(type.schema),
    ],
  );
}

/** The type and all beneath it. */
export async function findTypeFamily(sql: Sql, id: string): Promise<string[]> {
  const family = await sql.tuples<[string]>(
    `with recursive family (id) as (
       select $1::text collate "C" union select t.id from types t join family on t.parent_id = family.id
     )
     select id from family`,
    [id],
  );
  return family.flat();
}
