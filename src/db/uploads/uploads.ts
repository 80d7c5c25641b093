import type { Sql } from '../database.js';
import { isReal } from '../job-filter.js';

/** An upload whose process has shown no sign of life for this long was cut off. */
export const staleUploadSeconds = 10;

const pieceBytes = 32 * 1024;

/** Undefined while another live upload holds the same idempotency key. */
export async function openUpload(
  sql: Sql,
  keyId: string,
  idempotencyKey?: string,
): Promise<number | undefined> {
  if (idempotencyKey !== undefined) {
    await sql.run(
      `update uploads set idempotency_key = null
       where key_id = $1 and idempotency_key = $2 and touched_at < now() - make_interval(secs => $3)`,
      [keyId, idempotencyKey, staleUploadSeconds],
    );
  }
  const [row] = await sql.tuples<[number]>(
    'insert into uploads (key_id, idempotency_key) values ($1, $2) on conflict do nothing returning id',
    [keyId, idempotencyKey ?? null],
  );
  return row?.[0];
}

export async function touchUpload(sql: Sql, id: number): Promise<void> {
  await sql.run('update uploads set touched_at = now() where id = $1', [id]);
}

export async function insertPart(sql: Sql, uploadId: number, no: number, data: Buffer): Promise<void> {
  await sql.run('insert into upload_parts values ($1, $2, $3)', [uploadId, no, data]);
}

/** False if the upload was given up for dead meanwhile. */
export async function completeUpload(sql: Sql, id: number, size: number): Promise<boolean> {
  return (
    (await sql.run('update uploads set size = $2, idempotency_key = null where id = $1', [id, size])) > 0
  );
}

export async function findUploadSize(sql: Sql, id: number): Promise<number | undefined> {
  return (await sql.tuples<[number]>('select size from uploads where id = $1', [id]))[0]?.[0];
}

/** In pieces, since `pg` reads bytes by way of a string, and each long string brings a full garbage collection nearer. */
export async function readPart(sql: Sql, uploadId: number, no: number): Promise<Buffer | undefined> {
  const pieces = await sql.tuples<[Buffer]>(
    `select substring(data from start for $3)
     from upload_parts, generate_series(1, length(data), $3::int) as start
     where upload_id = $1 and no = $2 order by start`,
    [uploadId, no, pieceBytes],
  );
  return pieces.length > 0 ? Buffer.concat(pieces.flat()) : undefined;
}

/** Spares a complete one: its job's commit may have gone through although the reply was lost. */
export async function discardUpload(sql: Sql, id: number): Promise<void> {
  await sql.run('delete from uploads where id = $1 and size is null', [id]);
}

/** Deletes uploads that broke off or expired, once every job has staged them or no longer keeps them. */
export async function deleteSpentUploads(sql: Sql): Promise<void> {
  await sql.run(
    `delete from uploads where id in (
       select id from uploads u
       where case when expires_at > now() then false
         when size is null then name is not null or touched_at < now() - interval '1 minute'
         else not exists (
           select from jobs j
           where upload_id = u.id and erased_at is null and (finished_at is null or total is null and ${isReal('j')})
         ) end
       limit 20 for update skip locked
     )`,
  );
}
