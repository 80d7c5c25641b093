import { type EditDetail, losersOf } from '../../domain/history/edits.js';
import type { Kind } from '../../domain/kinds.js';
import type { Reading } from '../../domain/reading.js';
import { idArray } from '../encoding/array-text.js';
import type { Sql } from '../database.js';
import {
  type BlockSearch,
  bucketOf,
  type HistoryRow,
  lostName,
  searchBlocks,
  type Source,
} from './block-rows.js';
import { readRanges } from './id-ranges.js';

/** One object's changes. `onlyTies` passes over the blocks in which no alias or business changed. */
function readChanges(
  sql: Sql,
  id: number,
  { onlyTies, ...search }: Pick<BlockSearch, 'afterNo' | 'newestFirst'> & { onlyTies?: true },
): AsyncGenerator<HistoryRow> {
  return searchBlocks(sql, {
    ...search,
    condition: `buckets @> array[$2::bigint] and ids @> $3::bigint ${onlyTies ? 'and has_ties' : ''}`,
    values: [bucketOf(id), id],
    wants: (edit) => edit.id === id,
  });
}

export interface HistoryWindow {
  afterNo: number;
  upToNo: number;
  /** Only the changes while one of these businesses held the object. Null means all. */
  businessNos: number[] | null;
}

export async function listHistory(
  sql: Sql,
  id: number,
  { afterNo, upToNo, businessNos }: HistoryWindow,
  limit: number,
): Promise<HistoryRow[]> {
  const rows: HistoryRow[] = [];
  for await (const row of readChanges(sql, id, { afterNo })) {
    if (row.no > upToNo) break;
    if (businessNos && !row.holders.some((no) => businessNos.includes(no))) continue;
    if (rows.push(row) === limit) break;
  }
  return rows;
}

/** The oldest change that kept the object's state. */
export async function findFirstState(sql: Sql, id: number): Promise<HistoryRow | undefined> {
  for await (const row of readChanges(sql, id, {})) if (row.detail.state) return row;
  return undefined;
}

/** The changes to aliases and businesses after a row, newest first. */
export async function listLaterTies(sql: Sql, id: number, afterNo: number): Promise<EditDetail[]> {
  const details: EditDetail[] = [];
  for await (const { detail } of readChanges(sql, id, { afterNo, newestFirst: true, onlyTies: true }))
    details.push(detail);
  return details;
}

/** The change by which a business lost the object of this id or, failing that, the last one of this externalId. */
export async function findDeparture(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  id: number | undefined,
  name: string | undefined,
): Promise<{ id: number; no: number } | undefined> {
  const isLoss = (row: HistoryRow): boolean => row.kind === kind && losersOf(row.detail).includes(businessNo);
  if (id !== undefined)
    for await (const row of readChanges(sql, id, { newestFirst: true, onlyTies: true }))
      if (isLoss(row)) return row;
  if (name === undefined) return undefined;
  const named = searchBlocks(sql, {
    condition: 'lost_names @> array[$2::text] and kind = $3',
    values: [lostName(businessNo, name), kind],
    wants: ({ detail }) => detail.state?.values.externalId === name,
    newestFirst: true,
  });
  for await (const row of named) if (isLoss(row)) return row;
  return undefined;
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
