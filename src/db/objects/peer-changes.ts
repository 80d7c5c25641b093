import type { Kind } from '../../domain/kinds.js';
import { idArray } from '../encoding/array-text.js';
import type { Sql } from '../database.js';

// A running job remembers what its peers' names mean. These rows tell it when to forget. A counter would make the
// writers of a business wait for each other, and a dry run holds what it writes for minutes.

async function note(sql: Sql, kind: Kind, businessNos: string, value: unknown): Promise<void> {
  // Nothing has a payment for a peer.
  if (kind === 'payments') return;
  await sql.run(
    `with touched (no) as (${businessNos}), replaced as (
       delete from peer_changes where id in
         (select id from peer_changes where business_no in (select no from touched) for update skip locked)
     )
     insert into peer_changes (business_no) select no from touched`,
    [value],
  );
}

export function noteNamesChanged(sql: Sql, kind: Kind, businessNo: number): Promise<void> {
  return note(sql, kind, 'select $1::int', businessNo);
}

/** For every business that holds one of the objects, so call it while they still exist. */
export function notePeersChanged(sql: Sql, kind: Kind, ids: readonly number[]): Promise<void> {
  const holders = `select business_no from ${kind} where id = any($1::bigint[])
    union select business_no from ${kind}_links where object_id = any($1::bigint[])`;
  return note(sql, kind, holders, idArray(ids));
}

/** Differs from every earlier reading once a change has committed, in whatever order they commit. */
export async function readPeerRevision(sql: Sql, businessNo: number): Promise<string> {
  const ids = await sql.tuples('select id from peer_changes where business_no = $1 order by id', [
    businessNo,
  ]);
  return ids.join();
}
