import type { Status } from '../domain/jobs.js';
import type { Sql } from './database.js';

export type PlaceRun = [first: number, length: number];

export interface Chunk {
  no: number;
  firstIndex: number;
  size: number;
  /** It runs only once every chunk up to this one is done. */
  after: number | null;
  done: boolean;
  /** The lines of the file that its forms stand for, packed. Null where those are the forms' own indexes. */
  places: PlaceRun[] | null;
}

export interface ChunkResult extends Record<Status, number> {
  responses: Buffer;
  undo: Buffer | null;
  failures?: Buffer | null;
}

const selection = 'no, first_index as "firstIndex", size, after, done, places';

export async function insertChunk(
  sql: Sql,
  jobId: number,
  chunk: Omit<Chunk, 'done' | 'places'>,
  forms: Buffer,
): Promise<void> {
  await sql.run(
    'insert into chunks (job_id, no, first_index, size, after, forms) values ($1, $2, $3, $4, $5, $6)',
    [jobId, chunk.no, chunk.firstIndex, chunk.size, chunk.after, forms],
  );
}

/** `order` maps a chunk to the last one that it must follow; `serial` makes each follow the one before. */
export async function orderChunks(
  sql: Sql,
  jobId: number,
  order: Map<number, number> | 'serial',
): Promise<void> {
  if (order === 'serial') {
    await sql.run('update chunks set after = no - 1 where job_id = $1 and no > 0', [jobId]);
  } else if (order.size > 0) {
    await sql.run(
      `update chunks c set after = o.after from unnest($2::int[], $3::int[]) as o (no, after)
       where c.job_id = $1 and c.no = o.no`,
      [jobId, [...order.keys()], [...order.values()]],
    );
  }
}

export async function savePlaces(
  sql: Sql,
  jobId: number,
  chunks: Pick<Chunk, 'no' | 'places'>[],
): Promise<void> {
  await sql.run(
    `update chunks c set places = p.places from json_to_recordset($2) as p (no int, places json)
     where c.job_id = $1 and c.no = p.no`,
    [jobId, JSON.stringify(chunks)],
  );
}

export function listChunks(sql: Sql, jobId: number): Promise<Chunk[]> {
  return sql.rows<Chunk>(`select ${selection} from chunks where job_id = $1 order by no`, [jobId]);
}

export async function listPendingChunks(sql: Sql, jobId: number, limit: number | null): Promise<number[]> {
  const nos = await sql.tuples<[number]>(
    'select no from chunks where job_id = $1 and not done order by no limit $2',
    [jobId, limit],
  );
  return nos.flat();
}

/** The first chunk from `fromNo` on that holds such a response, or that is pending if `stopAtPending`. */
export async function findNextChunk(
  sql: Sql,
  jobId: number,
  fromNo: number,
  status: Status | undefined,
  stopAtPending: boolean,
): Promise<Chunk | undefined> {
  const chunks = await sql.rows<Chunk>(
    `select ${selection} from chunks
     where job_id = $1 and no >= $2 and case when done then ${status ? `${status} > 0` : 'true'} else $3 end
     order by no limit 1`,
    [jobId, fromNo, stopAtPending],
  );
  return chunks[0];
}

export async function readChunkData(
  sql: Sql,
  jobId: number,
  no: number,
  part: 'forms' | 'responses' | 'undo' | 'failures',
): Promise<Buffer | null> {
  const [row] = await sql.tuples<[Buffer | null]>(
    `select ${part} from chunks where job_id = $1 and no = $2`,
    [jobId, no],
  );
  return row?.[0] ?? null;
}

/** Moves the count of attempts, and returns it; undefined if the chunk is done or in another's hands. */
export async function countChunkAttempt(
  sql: Sql,
  jobId: number,
  no: number,
  change: 1 | -1,
): Promise<number | undefined> {
  const [row] = await sql.tuples<[number]>(
    `update chunks set attempts = attempts + $3
     where (job_id, no) in (select job_id, no from chunks where job_id = $1 and no = $2 and not done for update skip locked)
     returning attempts`,
    [jobId, no, change],
  );
  return row?.[0];
}

/** The once-only guard: whoever holds this lock and finds the chunk pending is the only one who can apply it. */
export async function lockChunk(sql: Sql, jobId: number, no: number): Promise<Chunk | undefined> {
  const chunks = await sql.rows<Chunk>(
    `select ${selection} from chunks where job_id = $1 and no = $2 for update`,
    [jobId, no],
  );
  return chunks[0];
}

export async function completeChunk(sql: Sql, jobId: number, no: number, result: ChunkResult): Promise<void> {
  await sql.run(
    `update chunks set done = true, succeeded = $3, failed = $4, skipped = $5, responses = $6, undo = $7,
       failures = $8
     where job_id = $1 and no = $2`,
    [
      jobId,
      no,
      result.succeeded,
      result.failed,
      result.skipped,
      result.responses,
      result.undo,
      result.failures,
    ],
  );
}
