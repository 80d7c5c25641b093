import type { Sql } from '../database.js';
import { isHeld } from '../names.js';
import { namedByResource } from './peer-names.js';

// `lateral` and `offset 0` make each a look-up by index, even in tables that were empty when last analysed.

type Holder = [place: number, id: number, customerId: number | null, routing: string | null];

/** By each hash's place in the list: the only payer with that account, unless a merge or reassignment bears on it. */
export async function findSoleHolders(sql: Sql, businessNo: number, hashes: string[]): Promise<Holder[]> {
  if (hashes.length === 0) return [];
  return sql.tuples<Holder>(
    `select a.no::int - 1, held.id, held.customer_id, held.routing
     from unnest(string_to_array($2, ',')) with ordinality as a (hash, no),
       lateral (
         select count(*), min(p.id) as id, min(p.customer_id) as customer_id, min(p.bank_routing_number) as routing
         from payers p
         where p.account_hash = a.hash and ${isHeld('payers', 'p')}
       ) as held
     where held.count = 1
       and not exists (select from reassignments r where r.account_hash = a.hash and r.business_no = $1 offset 0)
       and not exists (select from merged m where m.account_hash = a.hash and m.business_no = $1 offset 0)`,
    [businessNo, hashes.join()],
  );
}

/** Payers that hold one of these accounts or bear one of these names, in this business, by what found them. */
export function findPayersFor(
  sql: Sql,
  businessNo: number,
  accountHashes: string[],
  names: string[],
): Promise<[key: string, id: number][]> {
  return sql.tuples<[string, number]>(
    `select found.key, found.id from (
       select a.key, p.* from unnest($2::text[]) as a (key),
         lateral (select id, business_no from payers where account_hash = a.key offset 0) as p
       union all
       select n.key, p.* from unnest($3::text[]) as n (key),
         lateral (select id, business_no from payers where lower(display_name) = lower(n.key) offset 0) as p
       union all
       select n.key, p.* from unnest($3::text[]) as n (key),
         lateral (select id from resources where lower(display_name) = lower(n.key) offset 0) as r,
         ${namedByResource('payers')} as p
     ) as found
     where ${isHeld('payers', 'found')}
     order by found.id`,
    [businessNo, accountHashes, names],
  );
}
