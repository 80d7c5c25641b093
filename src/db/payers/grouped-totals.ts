import type { Totals } from '../../domain/money.js';
import type { Grouping } from '../../domain/payers/readable.js';
import { Parameters, type Sql } from '../database.js';
import { type Filter, paymentsMeeting } from '../lookups.js';

export interface Sum {
  count: number;
  totals: Totals;
}

/** Payments are first added up by a plain column, so that a month is worked out once for each day, not each row. */
const groupings: Record<Grouping, { column: string; key: string }> = {
  month: { column: 'payment_date', key: `to_char(payment_date, 'YYYYMM')::bigint` },
  payer: { column: 'payer_id', key: 'payer_id' },
  customer: { column: 'customer_id', key: 'coalesce(customer_id, 0)' },
};

/**
 * The sum of all the payments, and of up to `limit` groups after the key `after`, as of one moment. A key is a
 * month like 202603 or a peer's id, and 0 for no customer.
 */
export async function sumPaymentsBy(
  sql: Sql,
  filter: Filter,
  grouping: Grouping,
  after: number,
  limit: number,
): Promise<{ all: Sum; groups: [key: number, sum: Sum][] }> {
  const { column, key } = groupings[grouping];
  const parameters = new Parameters();
  const rows = await sql.tuples<[number | null, string, number, string]>(
    `with sums as (
       select ${key} as key, currency, count(*) as count, sum(amount) as sum
       from (${paymentsMeeting(filter, `${column}, currency, amount`, parameters)}) as found group by ${column}, currency
     ), page as (
       select distinct key from sums where key > ${parameters.add(after)} order by key limit ${parameters.add(limit)}
     )
     select null::bigint, currency, sum(count)::bigint, sum(sum)::text from sums group by currency
     union all
     select key, currency, sum(count)::bigint, sum(sum)::text from sums
     where key > ${parameters.add(after)} and key <= (select max(key) from page) group by key, currency
     order by 1, 2`,
    parameters.values,
  );
  const all: Sum = { count: 0, totals: {} };
  const groups = new Map<number, Sum>();
  for (const [group, currency, count, amount] of rows) {
    const sum = group === null ? all : (groups.get(group) ?? { count: 0, totals: {} });
    sum.count += count;
    sum.totals[currency] = amount;
    if (group !== null) groups.set(group, sum);
  }
  return { all, groups: [...groups] };
}
