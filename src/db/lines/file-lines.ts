import type { Sql } from '../database.js';

/** The lines whose marks share a row. It cannot change, since stored blocks are found by it. */
export const linesPerBlock = 8192;

export type LineState = 'imported' | 'leftOut' | 'open';

/** Neighbouring lines that stand alike, with the job that last had a say in them. */
export type MarkRun = [length: number, state: LineState, job: number, twinOf?: number];

export interface Block {
  no: number;
  marks: MarkRun[];
}

/** All of a new file's lines, open. */
export async function insertOpenBlocks(sql: Sql, fileId: number, size: number): Promise<void> {
  await sql.run(
    `insert into file_lines (file_id, no, imported, left_out, marks)
     select $1::bigint, first / $3, 0, 0, json_build_array(json_build_array(least($3, $2 - first), 'open', $1::bigint))
     from generate_series(0, $2::int - 1, $3::int) as first`,
    [fileId, size, linesPerBlock],
  );
}

export async function listBlockNos(sql: Sql, fileId: number): Promise<number[]> {
  return (
    await sql.tuples<[number]>('select no from file_lines where file_id = $1 order by no', [fileId])
  ).flat();
}

/** Locks in order, so that two chunks over the same blocks queue rather than deadlock. */
export function readBlocks(sql: Sql, fileId: number, nos: number[], lock: boolean): Promise<Block[]> {
  return sql.rows<Block>(
    `select no, marks from file_lines where file_id = $1 and no = any($2::int[]) order by no
     ${lock ? 'for no key update' : ''}`,
    [fileId, nos],
  );
}

function withCounts({ no, marks }: Block): object {
  const count = (wanted: LineState): number =>
    marks.reduce((sum, [length, state]) => (state === wanted ? sum + length : sum), 0);
  const twins = [...new Set(marks.flatMap(([, , , twinOf]) => twinOf ?? []))];
  return {
    no,
    marks,
    imported: count('imported'),
    left_out: count('leftOut'),
    twins_of: twins.length > 0 ? twins : null,
  };
}

export async function writeBlocks(sql: Sql, fileId: number, blocks: Block[]): Promise<void> {
  if (blocks.length === 0) return;
  await sql.run(
    `insert into file_lines (file_id, no, imported, left_out, marks, twins_of)
     select $1, b.* from json_to_recordset($2) as b (no int, imported int, left_out int, marks json, twins_of bigint[])
     on conflict (file_id, no) do update
       set imported = excluded.imported, left_out = excluded.left_out, marks = excluded.marks, twins_of = excluded.twins_of`,
    [fileId, JSON.stringify(blocks.map(withCounts))],
  );
}

/** How many lines of the file each job has imported and still holds. */
export async function countHeldLines(sql: Sql, fileId: number): Promise<Map<number, number>> {
  const counts = await sql.tuples<[number, number]>(
    `select (run ->> 2)::bigint, sum((run ->> 0)::int) from file_lines, json_array_elements(marks) as run
     where file_id = $1 and imported > 0 and run ->> 1 = 'imported' group by 1`,
    [fileId],
  );
  return new Map(counts);
}

/** The blocks, of any file, with lines that were left out for objects of these jobs. */
export function findTwinBlocks(sql: Sql, jobIds: number[]): Promise<[fileId: number, nos: number[]][]> {
  return sql.tuples<[number, number[]]>(
    `select file_id, array_agg(no order by no) from file_lines
     where twins_of is not null and twins_of && $1::bigint[] group by file_id order by file_id`,
    [jobIds],
  );
}
