import type { Edit, EditDetail } from '../../domain/history/edits.js';
import type { Kind } from '../../domain/kinds.js';
import type { Reading } from '../../domain/reading.js';
import { idArray } from '../copy-text.js';
import type { Sql } from '../database.js';
import { readRanges } from './id-ranges.js';

/** Who made a change, in which business, and for which line. */
export interface Source {
  businessNo: number;
  jobId: number | null;
  keyId: string | null;
  line: number | null;
}

export interface HistoryRow extends Source {
  no: number;
  at: string;
  action: Edit['action'];
  holders: number[];
  detail: EditDetail;
}

const selectRows = `select no, at, action, holders, detail::json, business_no as "businessNo", job_id as "jobId",
  key_id as "keyId", line from history`;

export interface HistoryWindow {
  afterNo: number;
  upToNo: number;
  /** Only the changes while one of these businesses held the object. Null means all. */
  businessNos: number[] | null;
}

export function listHistory(
  sql: Sql,
  id: number,
  window: HistoryWindow,
  limit: number,
): Promise<HistoryRow[]> {
  return sql.rows<HistoryRow>(
    `${selectRows} where object_id = $1 and no > $2 and no <= $3 and ($4::int[] is null or holders && $4)
     order by no limit $5`,
    [id, window.afterNo, window.upToNo, window.businessNos, limit],
  );
}

/** The oldest change that kept the object's state. */
export async function findFirstState(sql: Sql, id: number): Promise<HistoryRow | undefined> {
  const rows = await sql.rows<HistoryRow>(
    `${selectRows} where object_id = $1 and action not in ('aliased', 'unaliased', 'repaired') order by no limit 1`,
    [id],
  );
  return rows[0];
}

/** The changes to aliases and businesses after a row, newest first. */
export async function listLaterTies(sql: Sql, id: number, afterNo: number): Promise<EditDetail[]> {
  const details = await sql.tuples<[EditDetail]>(
    `select detail::json from history
     where object_id = $1 and no > $2 and action not in ('updated', 'reassigned', 'reverted', 'repaired') order by no desc`,
    [id, afterNo],
  );
  return details.flat();
}

/** The change by which a business lost the object of this id or, failing that, the last one of this externalId. */
export async function findDeparture(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  id: number | undefined,
  name: string | undefined,
): Promise<{ id: number; no: number } | undefined> {
  const lastLoss = `and $1 = any(lost_by) and kind = $2 order by no desc limit 1`;
  const rows = await sql.rows<{ id: number; no: number }>(
    `(select object_id as id, no from history where object_id = $3 ${lastLoss})
     union all (select object_id, no from history where last_name = $4 ${lastLoss})`,
    [businessNo, kind, id, name],
  );
  return rows[0];
}

export async function findOrigin(sql: Sql, id: number): Promise<Omit<Source, 'jobId'> | undefined> {
  const [row] = await sql.tuples<[number, string, string, number[] | null]>(
    'select business_no, key_id, ids, lines from origins where ids @> $1::bigint',
    [id],
  );
  if (!row) return undefined;
  const [businessNo, keyId, ids, lines] = row;
  return { businessNo, keyId, line: lines?.[readRanges(ids).indexOf(id)] ?? null };
}

/** What history needs to know of a job. None of it is erased with the job's input. */
export interface JobFacts {
  id: number;
  businessNo: number;
  keyId: string;
  fileName: string | null;
  /** False where its forms came from criteria, so that their numbers are no lines. */
  hasLines: boolean;
  firstObjectId: number | null;
  /** It was submitted to version 0.1.0, which kept no history. */
  isFromBefore: boolean;
  undoOf: number | null;
  endedAt: string;
  members: Reading['members'] | null;
}

export async function loadJobFacts(sql: Sql, ids: number[]): Promise<Map<number, JobFacts>> {
  const jobs = await sql.rows<JobFacts>(
    `select j.id, j.business_no as "businessNo", j.key_id as "keyId", j.options ->> 'fileName' as "fileName",
       coalesce(f.source, j.source) ->> 'type' <> 'matching' as "hasLines", j.first_object_id as "firstObjectId",
       not j.names_itself as "isFromBefore", j.reading -> 'members' as members,
       j.undo_of as "undoOf", coalesce(j.finished_at, j.created_at) as "endedAt"
     from jobs j left join jobs f on f.id = j.file_id where j.id = any($1::bigint[])`,
    [idArray(ids)],
  );
  return new Map(jobs.map((job) => [job.id, job]));
}

/** The answered chunk that holds a job's form. */
export async function findChunkOf(
  sql: Sql,
  jobId: number,
  index: number,
): Promise<{ no: number; firstIndex: number } | undefined> {
  const chunks = await sql.rows<{ no: number; firstIndex: number }>(
    `select no, first_index as "firstIndex" from chunks
     where job_id = $1 and done and $2::bigint >= first_index and $2::bigint < first_index + size limit 1`,
    [jobId, index],
  );
  return chunks[0];
}

/** History before this time has been erased. */
export async function readHorizon(sql: Sql): Promise<string | undefined> {
  return (await sql.tuples<[string]>('select at from history_horizon'))[0]?.[0];
}

export async function findBusinessNos(sql: Sql, ids: string[]): Promise<number[]> {
  return (await sql.tuples<[number]>('select no from businesses where id = any($1::text[])', [ids])).flat();
}
