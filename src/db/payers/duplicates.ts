import { legalFormPattern } from '../../domain/payers/legal-forms.js';
import type { Sql } from '../database.js';
import { nameOf } from './peer-names.js';

const held = `(select * from payers where business_no = $1
  union all select * from payers where id in (select object_id from payers_links where business_no = $1 and not is_alias))`;

/** Sets of payers with one account. A number that is known at several banks is several accounts. */
export async function findSameAccounts(sql: Sql, businessNo: number): Promise<number[][]> {
  const sets = await sql.tuples<[number[]]>(
    `with accounts as (
       select id, account_hash, upper(translate(bank_routing_number, ' -', '')) collate "C" as routing
       from ${held} as o where account_hash is not null
     )
     select json_agg(id) from (
       select id, account_hash, coalesce(routing, case when min(routing) over same = max(routing) over same
         then min(routing) over same end) as routing
       from accounts window same as (partition by account_hash)
     ) as each group by account_hash, routing having count(*) > 1`,
    [businessNo],
  );
  return sets.map(([ids]) => ids);
}

/**
 * Sets of payers whose names, less any legal form, have the same letters in the same order, or the same words in any
 * order. A payer can be in one set of either sort.
 */
export async function findLikeNames(sql: Sql, businessNo: number): Promise<number[][]> {
  const sets = await sql.tuples<[number[]]>(
    String.raw`with named as materialized (
       select id, name_words(${nameOf('payers')}) collate "C" as words from ${held} as o
     ), bare as materialized (
       select id, string_to_array(coalesce(nullif(replace(trim(
         regexp_replace(' ' || replace(words, ' ', '  ') || ' ', $2, '', 'g')), '  ', ' '), ''), words), ' ') as words
       from named where words <> ''
     )
     select json_agg(id) from bare
     group by replace(regexp_replace(array_to_string(words, ' '), '([0-9]) (?=[0-9])', '\1.', 'g'), ' ', '')
     having count(*) > 1
     union all
     select json_agg(id) from bare where cardinality(words) > 1
     group by array(select word from unnest(words) with ordinality as each (word, place)
       order by case when word ~ '^[0-9]+$' then place end, word)
     having count(*) > 1`,
    [businessNo, legalFormPattern],
  );
  return sets.map(([ids]) => ids);
}
