import type { Sql } from '../database.js';

export async function saveGlimpse(sql: Sql, jobId: number, sealed: Buffer): Promise<void> {
  await sql.run('update jobs set glimpse = $2 where id = $1', [jobId, sealed]);
}

export async function readGlimpse(sql: Sql, jobId: number): Promise<Buffer | undefined> {
  const [row] = await sql.tuples<[Buffer | null]>('select glimpse from jobs where id = $1', [jobId]);
  return row?.[0] ?? undefined;
}
