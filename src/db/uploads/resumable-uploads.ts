import { limits } from '../../domain/limits.js';
import type { Sql } from '../database.js';
import { isReal } from '../job-filter.js';

export interface UploadRow {
  id: number;
  name: string;
  length: number | null;
  received: number;
  metadata: Buffer;
  contentHash: Buffer | null;
  expiresAt: string;
  jobId: number | null;
}

const selection = `id, name, length, received, metadata, content_hash as "contentHash", expires_at as "expiresAt",
  (select max(j.id) from jobs j
   where j.content_hash = uploads.content_hash and j.key_id = uploads.key_id and ${isReal('j')}) as "jobId"`;
const isLive = 'expires_at > clock_timestamp()';
const newExpiry = `clock_timestamp() + interval '${limits.uploadLifetimeHours} hours'`;

/**
 * What a key's uploads add up to, with `unknownLength` for each whose length is not yet given. The lock makes the key's
 * new uploads take turns, so that each is counted before the next.
 */
export async function lockHoldings(
  sql: Sql,
  keyId: string,
  unknownLength: number,
): Promise<{ count: number; bytes: number }> {
  await sql.run('select pg_advisory_xact_lock(hashtext($1), -5)', [keyId]);
  const [row] = await sql.tuples<[number, number]>(
    `select count(*), coalesce(sum(coalesce(length, $2)), 0)::bigint from uploads where key_id = $1 and ${isLive}`,
    [keyId, unknownLength],
  );
  const [count, bytes] = row as [number, number];
  return { count, bytes };
}

export async function insertUpload(
  sql: Sql,
  keyId: string,
  { name, length, metadata }: Pick<UploadRow, 'name' | 'length' | 'metadata'>,
): Promise<UploadRow> {
  const rows = await sql.rows<UploadRow>(
    `insert into uploads (key_id, name, length, metadata, expires_at) values ($1, $2, $3, $4, ${newExpiry})
     returning ${selection}`,
    [keyId, name, length, metadata],
  );
  return rows[0] as UploadRow;
}

export async function findUpload(sql: Sql, keyId: string, name: string): Promise<UploadRow | undefined> {
  const rows = await sql.rows<UploadRow>(
    `select ${selection} from uploads where key_id = $1 and name = $2 and ${isLive}`,
    [keyId, name],
  );
  return rows[0];
}

/** Newest first. */
export function listUploads(
  sql: Sql,
  keyId: string,
  beforeId: number | undefined,
  limit: number,
): Promise<UploadRow[]> {
  return sql.rows<UploadRow>(
    `select ${selection} from uploads where key_id = $1 and ${isLive} and ($2::bigint is null or id < $2)
     order by id desc limit $3`,
    [keyId, beforeId, limit],
  );
}

/** False if it has another length already, or more bytes than that. */
export async function settleLength(sql: Sql, id: number, length: number): Promise<boolean> {
  const settled = await sql.run(
    'update uploads set length = $2 where id = $1 and coalesce(length, $2) = $2 and received <= $2',
    [id, length],
  );
  return settled > 0;
}

/**
 * Stores a part, new or grown, if the upload still ends at `from`. That one test is all the locking that senders need:
 * of two that write at the same offset, through whichever processes, the second changes nothing and gets false.
 */
export async function advanceUpload(
  sql: Sql,
  id: number,
  { from, to }: { from: number; to: number },
  part: { no: number; data: Buffer },
): Promise<boolean> {
  const stored = await sql.run(
    `with advanced as (
       update uploads set received = $3, expires_at = ${newExpiry}
       where id = $1 and received = $2 and $3 <= coalesce(length, $3) and ${isLive} returning id
     )
     insert into upload_parts select id, $4, $5 from advanced
     on conflict (upload_id, no) do update set data = excluded.data`,
    [id, from, to, part.no, part.data],
  );
  return stored > 0;
}

/** From now on jobs can read it. */
export async function markWhole(sql: Sql, id: number): Promise<void> {
  await sql.run('update uploads set size = length where id = $1 and received = length', [id]);
}

export async function saveContentHash(sql: Sql, id: number, hash: Buffer): Promise<void> {
  await sql.run('update uploads set content_hash = $2 where id = $1', [id, hash]);
}

/** Nothing can delete it before the transaction ends. False if it is gone already. */
export async function prolongUpload(sql: Sql, id: number): Promise<boolean> {
  return (
    (await sql.run(`update uploads set expires_at = ${newExpiry} where id = $1 and ${isLive}`, [id])) > 0
  );
}

export async function expireUpload(sql: Sql, id: number): Promise<void> {
  await sql.run(`update uploads set expires_at = now() - interval '1 second' where id = $1`, [id]);
}
