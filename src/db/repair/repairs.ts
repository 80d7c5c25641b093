import type { Chunk } from '../chunks.js';
import type { Sql } from '../database.js';

export async function insertRepair(sql: Sql, fileId: number, sealed: Buffer): Promise<number> {
  const [row] = await sql.tuples<[number]>(
    'insert into repairs (file_id, data) values ($1, $2) returning id',
    [fileId, sealed],
  );
  return (row as [number])[0];
}

/** They are erased with the last job of their file. */
export async function readRepairs(sql: Sql, ids: number[]): Promise<Map<number, Buffer>> {
  return new Map(
    await sql.tuples<[number, Buffer]>('select id, data from repairs where id = any($1::bigint[])', [ids]),
  );
}

export async function listFailedChunkNos(sql: Sql, jobId: number): Promise<Set<Chunk['no']>> {
  return new Set(
    (await sql.tuples<[number]>('select no from chunks where job_id = $1 and failed > 0', [jobId])).flat(),
  );
}
