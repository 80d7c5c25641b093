import type { Kind } from '../../domain/kinds.js';
import { idArray } from '../encoding/array-text.js';
import type { Sql } from '../database.js';

// What preparing a job needs to know of the objects that its forms name, without loading them.

/** Whether the business may hold an object with records: one of its own, or any that was assigned to it. */
export async function mayHoldRecords(sql: Sql, kind: Kind, businessNo: number): Promise<boolean> {
  const found = await sql.run(
    `(select from ${kind} where business_no = $1 and records is not null limit 1)
     union all (select from ${kind}_links where business_no = $1 and not is_alias limit 1)`,
    [businessNo],
  );
  return found > 0;
}

/** The bytes of each object's records and description. */
export async function readWeights(sql: Sql, kind: Kind, ids: number[]): Promise<Map<number, number>> {
  return new Map(
    await sql.tuples<[number, number]>(
      `select id, coalesce(octet_length(records::text), 0) + coalesce(octet_length(description), 0)
       from ${kind} where id = any($1::bigint[])`,
      [idArray(ids)],
    ),
  );
}

export async function readCurrencies(sql: Sql, ids: number[]): Promise<Map<number, string>> {
  return new Map(
    await sql.tuples<[number, string]>('select id, currency from payments where id = any($1::bigint[])', [
      idArray(ids),
    ]),
  );
}

/** The object that each of these update forms was issued for. */
export async function readFormSubjects(
  sql: Sql,
  businessNo: number,
  formIds: string[],
): Promise<Map<string, number>> {
  if (formIds.length === 0) return new Map();
  return new Map(
    await sql.tuples<[string, number]>(
      `select id, (subject ->> 'objectId')::bigint from forms
       where id = any($2::text[]) and business_no = $1 and operation = 'update'`,
      [businessNo, formIds],
    ),
  );
}
