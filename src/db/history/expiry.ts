import type { Sql } from '../database.js';

/** A row of history holds hundreds of changes. */
const erasedAtOnce = 1000;

function eraseOldest(sql: Sql, table: 'history' | 'origins'): Promise<number> {
  return sql.run(
    `delete from ${table} where ctid = any(array(
       select ctid from ${table} where at < (select at from history_horizon) order by at limit $1 for update skip locked
     ))`,
    [erasedAtOnce],
  );
}

/** A feed loses only its oldest sets, and says up to where, so that a cursor before that can be told from one after. */
function eraseChanges(sql: Sql): Promise<number> {
  return sql.run(
    `with old as (
       select f.business_no, c.id, c.position from feeds f, lateral (
         select id, position from changes
         where business_no = f.business_no and position < (select extract(epoch from at) * 1e6 from history_horizon)::bigint
         order by position limit $1
       ) as c
     ), moved as (
       update feeds f set horizon = greatest(f.horizon, last.position)
       from (select business_no, max(position) as position from old group by business_no) as last
       where f.business_no = last.business_no
     )
     delete from changes where id = any(array(select id from old))`,
    [erasedAtOnce],
  );
}

/** Erases some of the history and the changes that are older than `days`. True if there may be more. */
export async function eraseOldHistory(sql: Sql, days: number): Promise<boolean> {
  // The horizon moves first, so that no reader takes an object's oldest remaining state for the one it was made with.
  await sql.run(
    `insert into history_horizon (at) values (now() - $1::float8 * interval '1 day')
     on conflict (is_only) do update set at = greatest(history_horizon.at, excluded.at)`,
    [days],
  );
  const erased = [
    await eraseOldest(sql, 'history'),
    await eraseOldest(sql, 'origins'),
    await eraseChanges(sql),
  ];
  return erased.some((count) => count >= erasedAtOnce);
}
