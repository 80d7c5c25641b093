import { arrayText } from '../encoding/array-text.js';
import type { Sql } from '../database.js';
import { isHeld } from '../names.js';
import { namedByResource, nameOf } from './peer-names.js';

export type NamedKind = 'payers' | 'customers';

/** Enough to tell one from several, and to name some in a message. */
const mostNamesakes = 5;

export interface Namesake {
  id: number;
  name: string;
  customerId: number | null;
}

/** Each name's key, which Postgres alone works out, and the objects that bear such a name or took over one that did. */
export function findNamesakes(
  sql: Sql,
  kind: NamedKind,
  businessNo: number,
  names: string[],
): Promise<[name: string, key: string | null, namesakes: Namesake[] | null][]> {
  const customer = kind === 'payers' ? 'o.customer_id' : 'null::bigint';
  return sql.tuples(
    `with given as materialized (select name, name_key(name) as key from unnest($2::text[]) as name),
     alike as materialized (
       select name, key, array(
         select id from ${kind} where name_key(coalesce(display_name, external_id)) = given.key
         union all
         select p.id from resources r, ${namedByResource(kind)} as p
         where r.display_name is not null and name_key(r.display_name) = given.key
         union all
         select l.object_id from merged m,
           lateral (select object_id from ${kind}_links where name = m.alias and business_no = m.business_no offset 0) as l
         where name_key(m.name) = given.key and m.business_no = $1 and exists (select from merged)
       ) as ids from given
     )
     select alike.name, alike.key, case when alike.ids <> '{}' then (
       select json_agg(found order by id) from (
         select o.id, ${nameOf(kind)} as name, ${customer} as "customerId" from ${kind} o
         where o.id = any(alike.ids) and ${isHeld(kind, 'o')}
         order by o.id limit ${mostNamesakes}
       ) as found
     ) end from alike`,
    [businessNo, arrayText(names)],
  );
}
