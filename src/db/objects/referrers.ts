import type { Kind } from '../../domain/kinds.js';
import { columnName } from '../columns.js';
import { idArray } from '../encoding/array-text.js';
import type { Sql } from '../database.js';

// Payments have one index for both peers, which starts with the payer. `payment_peers` has each customer's payers.

/** The objects of one kind that refer to another through one field. */
export interface Reference {
  kind: Kind;
  field: string;
}

export interface Referrer {
  targetId: number;
  id: number;
  businessNo: number;
}

function goesByPairs({ kind, field }: Reference): boolean {
  return kind === 'payments' && field === 'customerId';
}

/** A query for the rows whose reference meets `test`, such as `= $1`. The offset holds Postgres to this way. */
export function rowsReferring(by: Reference, test: string): string {
  if (!goesByPairs(by)) return `select * from ${by.kind} where ${columnName(by.field)} ${test}`;
  return `select found.* from (select distinct * from payment_peers where customer_id ${test}) as pair,
    lateral (select * from payments where payer_id = pair.payer_id and customer_id = pair.customer_id offset 0) as found`;
}

/** A condition on `o`, which leaves Postgres free to go by another index. `value` is a parameter. */
export function fieldEquals(by: Reference, value: string): string {
  const equals = `o.${columnName(by.field)} = ${value}`;
  if (!goesByPairs(by)) return equals;
  return `${equals} and o.payer_id in (select payer_id from payment_peers where customer_id = ${value})`;
}

/** For each target that something refers to, one such object. */
export function findReferrers(sql: Sql, by: Reference, targetIds: number[]): Promise<Referrer[]> {
  // A range with an order keeps Postgres from looking for the one row by another index.
  const rows = goesByPairs(by)
    ? rowsReferring(by, '= t.id')
    : `${rowsReferring(by, 'between t.id and t.id')} order by ${columnName(by.field)}`;
  return sql.rows<Referrer>(
    `select t.id as "targetId", r.id, r.business_no as "businessNo"
     from unnest($1::bigint[]) as t (id), lateral (${rows} limit 1) as r`,
    [idArray(targetIds)],
  );
}

/** Until the transaction ends, no payment can come to refer to these objects. Lock them first. */
export async function lockPairs(sql: Sql, kind: Kind, ids: readonly number[]): Promise<void> {
  if (kind !== 'payers' && kind !== 'customers') return;
  const pairs = `payment_peers where ${kind === 'payers' ? 'payer_id' : 'customer_id'} = any($1::bigint[])`;
  await sql.run(
    `select hold_stripes_to_delete(bit_or(peer_stripe(payer_id))) from (select payer_id from ${pairs} for update) as locked`,
    [idArray(ids)],
  );
}
