import { formatObjectId } from '../../domain/ids.js';
import type { Kind } from '../../domain/kinds.js';
import type { StoredObject } from '../../domain/objects/stored-object.js';
import { columnName } from '../columns.js';
import { idArray } from '../encoding/array-text.js';
import { CopyText } from '../encoding/copy-text.js';
import type { Sql, Transaction } from '../database.js';
import { findNames, isHeld } from '../names.js';
import { type Reference, rowsReferring } from '../objects/referrers.js';
import { readThrough } from './cursor.js';
import { nameOf } from './peer-names.js';

/** Referrers are loaded whole, for their history, and each may be as large as a form. */
export const movedAtOnce = 1000;
const batchesAtOnce = 20;

/** Those of the names that a merge gave to their present holder. */
export async function findMergedNames(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  names: string[],
): Promise<Set<string>> {
  if (names.length === 0) return new Set();
  const found = await sql.tuples<[string]>(
    `select l.name from ${kind}_links l where l.business_no = $1 and l.name = any($2::text[]) and l.is_alias
       and (select operation from jobs where id = l.changed_by) = 'merge'`,
    [businessNo, names],
  );
  return new Set(found.flat());
}

/** For each id, the object that it stands for now: itself, or the one that it was merged into. */
export async function findSurvivors(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  ids: number[],
): Promise<Map<number, number>> {
  const idsByName = new Map([...new Set(ids)].map((id) => [formatObjectId(kind, id), id]));
  const found = await findNames(sql, kind, businessNo, [...idsByName.keys()]);
  return new Map([...found].map(([name, { id }]) => [idsByName.get(name) as number, id]));
}

/** Those of the targets that something refers to which the business does not hold. */
export async function findUsedElsewhere(
  sql: Sql,
  { kind, field }: Reference,
  businessNo: number,
  targetIds: number[],
): Promise<number[]> {
  const found = await sql.tuples<[number]>(
    `select distinct ${columnName(field)} from (${rowsReferring({ kind, field }, '= any($2::bigint[])')}) as o
     where not ${isHeld(kind, 'o')}`,
    [businessNo, idArray(targetIds)],
  );
  return found.flat();
}

export async function* referrerIds(
  trx: Transaction,
  by: Reference,
  targetIds: number[],
): AsyncGenerator<number[]> {
  const query = `select id from (${rowsReferring(by, '= any($1::bigint[])')}) as o`;
  for await (const rows of readThrough<[number]>(trx, query, [idArray(targetIds)], movedAtOnce))
    yield rows.flat();
}

/** Keeps the names and accounts of objects that are about to be merged away. */
export async function rememberMerged(sql: Sql, kind: Kind, ids: number[]): Promise<void> {
  const account = kind === 'payers' ? 'o.account_hash, o.bank_routing_number' : 'null, null';
  await sql.run(
    `insert into merged (id, business_no, alias, name, account_hash, routing)
     select o.id, o.business_no, given.alias, ${nameOf(kind)}, ${account}
     from unnest($1::bigint[], $2::text[]) as given (id, alias) join ${kind} o using (id)`,
    [idArray(ids), ids.map((id) => formatObjectId(kind, id))],
  );
}

export async function forgetMerged(sql: Sql, jobId: number, ids: number[]): Promise<void> {
  await sql.run(
    `with moves as (delete from merge_moves where job_id = $1 and merged_id = any($2::bigint[]))
     delete from merged where id = any($2::bigint[])`,
    [jobId, idArray(ids)],
  );
}

/** An object that a merge moved, with the marks that it had before. */
export interface Move extends Pick<StoredObject, 'id' | 'changedBy' | 'updatedAt'> {
  mergedId: number;
}

type PackedMove = [id: number, changedBy: number | null, updatedAt: string | null];

export async function saveMoves(trx: Transaction, jobId: number, kind: Kind, moves: Move[]): Promise<void> {
  const byMerged = new Map<number, PackedMove[]>();
  for (const { mergedId, id, changedBy, updatedAt } of moves) {
    if (!byMerged.has(mergedId)) byMerged.set(mergedId, []);
    byMerged.get(mergedId)?.push([id, changedBy, updatedAt]);
  }
  const text = new CopyText();
  for (const [mergedId, packed] of byMerged)
    text.add(jobId).add(mergedId).add(kind).add(JSON.stringify(packed)).endRow();
  if (moves.length > 0)
    await trx.copy('merge_moves', ['job_id', 'merged_id', 'kind', 'referrers'], text.toBuffer());
}

export async function* readMoves(
  trx: Transaction,
  jobId: number,
  kind: Kind,
  mergedIds: number[],
): AsyncGenerator<Move[]> {
  const query = `select merged_id, referrers from merge_moves where job_id = $1 and merged_id = any($2::bigint[]) and kind = $3`;
  const moves: Move[] = [];
  for await (const batches of readThrough<[number, string]>(
    trx,
    query,
    [jobId, idArray(mergedIds), kind],
    batchesAtOnce,
  ))
    for (const [mergedId, packed] of batches) {
      for (const [id, changedBy, updatedAt] of JSON.parse(packed) as PackedMove[])
        moves.push({ mergedId, id, changedBy, updatedAt });
      if (moves.length >= movedAtOnce) yield moves.splice(0, movedAtOnce);
    }
  if (moves.length > 0) yield moves;
}
