import type { Job, JobOperation, JobState, Standing } from '../domain/jobs.js';
import type { Kind } from '../domain/kinds.js';
import type { JobOptions } from '../domain/options.js';
import { emptyTally, type Tally } from '../domain/outcomes.js';
import type { Question } from '../domain/questions.js';
import type { Reading } from '../domain/reading.js';
import type { RepairCounts } from '../domain/repair/repairs.js';
import type { BusinessRef } from '../domain/objects/stored-object.js';
import type { Sql } from './database.js';
import { isReal, jobCondition, type JobFilter } from './job-filter.js';
import type { Filter } from './lookups.js';

/** Where a job's forms come from. */
export type JobSource =
  /** `isRefused`: a dry run that the same-file guard would have stopped. `name`: the id of a resumable upload. */
  | { type: 'upload'; uploadId: number; name?: string; isRefused?: boolean }
  | { type: 'matching'; filter: Filter }
  /** The rows of `jobId` whose lines are open, or all of them if control totals are still to be checked. */
  | {
      type: 'retry';
      jobId: number;
      takesAll?: boolean;
      filter?: Filter;
      repair?: RepairCounts & { id: number };
    }
  | { type: 'undo'; jobId: number };

export interface NewJob {
  business: BusinessRef;
  kind: Kind;
  operation: JobOperation;
  options: JobOptions;
  keyId: string;
  source: JobSource;
  /** Quick to prepare, so it need not queue behind large ones. */
  isSmall: boolean;
  contentHash?: Buffer | null;
  retryOf?: number | null;
  undoOf?: number | null;
  /** All the jobs that an undo takes back, newest first. */
  undoes?: number[];
  /** The job of the same bytes whose open lines this one was accepted for. */
  resubmits?: number | null;
  /** Null until its input has been read. */
  fileId?: number | null;
  warnings?: string[];
}

export interface JobRow extends Required<NewJob> {
  id: number;
  state: JobState;
  undone: boolean;
  correctionOf: number | null;
  reverses: Job['reverses'];
  /** A job that read the file, still has its rows and was not undone: this one, or else the newest. */
  retryFrom: number | null;
  /** Null without a file, and for a file of version 0.1.0 until `accounted` has been called. */
  standing: Standing | null;
  /** Null until its chunks are staged. */
  total: number | null;
  /** The form at index n creates the object with this id plus n. */
  firstObjectId: number | null;
  isSerial: boolean;
  layout: Buffer | null;
  reading: Reading | null;
  questions: Question[];
  examined: number;
  tally: Tally;
  error: Job['error'];
  retriedBy: number[];
  undoneBy: number[];
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
  erasedAt: string | null;
}

const selectJobs = `select j.id, j.kind, j.operation, j.state, j.options, j.key_id as "keyId", j.source,
    j.is_small as "isSmall", j.content_hash as "contentHash", j.retry_of as "retryOf", j.undo_of as "undoOf", j.undone,
    j.total, j.first_object_id as "firstObjectId", j.is_serial as "isSerial", j.layout, j.reading, j.warnings,
    j.questions, j.examined, j.tally, j.error, j.created_at as "createdAt", j.started_at as "startedAt",
    j.finished_at as "finishedAt", j.erased_at as "erasedAt",
    json_build_object('no', b.no, 'id', b.id, 'timeZone', b.time_zone, 'currency', b.currency) as business,
    to_json(array(select id from jobs where retry_of = j.id order by id)) as "retriedBy",
    to_json(array(
      select id from jobs where file_id = j.file_id and (undo_of = j.id or j.id = any(undoes)) order by id
    )) as "undoneBy",
    (select operation from jobs where id = j.undo_of) as reverses,
    j.file_id as "fileId", j.correction_of as "correctionOf", j.resubmits, to_json(j.undoes) as undoes,
    (select json_build_object('imported', imported, 'leftOut', left_out, 'open', f.size - imported - left_out)
     from files f, lateral (
       select coalesce(sum(imported), 0) as imported, coalesce(sum(left_out), 0) as left_out
       from file_lines where file_id = f.id
     ) as lines
     where f.id = j.file_id and f.is_accounted) as standing,
    (select r.id from jobs r
     where r.file_id = j.file_id and r.source ->> 'type' in ('upload', 'matching') and r.total is not null
       and (r.correction_of is null or r.id = j.id) and r.erased_at is null and not r.undone and ${isReal('r')}
       and not exists (
         select from jobs u where u.file_id = r.file_id and r.id = any(u.undoes) and ${isReal('u')}
           and (u.finished_at is null or (u.tally ->> 'succeeded')::int > 0)
       )
     order by r.id = j.id desc, r.id desc limit 1) as "retryFrom"
  from jobs j join businesses b on b.no = j.business_no`;

export async function findJob(sql: Sql, id: number): Promise<JobRow | undefined> {
  return (await sql.rows<JobRow>(`${selectJobs} where j.id = $1`, [id]))[0];
}

/** For an id that came from the database: jobs are never deleted. */
export async function loadJob(sql: Sql, id: number): Promise<JobRow> {
  return (await findJob(sql, id)) as JobRow;
}

/** Newest first. */
export function listJobs(
  sql: Sql,
  filter: JobFilter,
  beforeId: number | undefined,
  limit: number,
): Promise<JobRow[]> {
  const { text, values } = jobCondition(filter);
  return sql.rows<JobRow>(
    `${selectJobs} where ${text} and ($10::bigint is null or j.id < $10) order by j.id desc limit $11`,
    [...values, beforeId, limit],
  );
}

export function listUnfinishedJobs(sql: Sql): Promise<JobRow[]> {
  return sql.rows<JobRow>(`${selectJobs} where j.finished_at is null order by j.id`);
}

/** Makes one business's submissions take turns, so that each guard sees the job before it. */
export async function lockSubmissions(sql: Sql, businessNo: number): Promise<void> {
  await sql.run('select pg_advisory_xact_lock($1, -1)', [businessNo]);
}

export function countUnfinishedJobs(sql: Sql, businessNo: number): Promise<number> {
  return sql.run('select from jobs where business_no = $1 and finished_at is null', [businessNo]);
}

/** The create jobs of these bytes that wrote or may still write something, or whose retries may have. Oldest first. */
export function listJobsOfContent(
  sql: Sql,
  businessNo: number,
  kind: Kind,
  contentHash: Buffer,
): Promise<JobRow[]> {
  return sql.rows<JobRow>(
    `${selectJobs}
     where j.content_hash = $3 and j.business_no = $1 and j.kind = $2 and ${isReal('j')}
       and (j.finished_at is null or j.total is not null)
     order by j.id`,
    [businessNo, kind, contentHash],
  );
}

/** Oldest first. */
export function listJobsOfFile(sql: Sql, fileId: number): Promise<JobRow[]> {
  return sql.rows<JobRow>(`${selectJobs} where j.file_id = $1 order by j.id`, [fileId]);
}

/** The real jobs like this one that came just before it, newest first. */
export function listRecentJobs(sql: Sql, like: JobRow, limit: number): Promise<JobRow[]> {
  return sql.rows<JobRow>(
    `${selectJobs}
     where j.business_no = $1 and j.kind = $2 and j.operation = $3 and j.id < $4 and ${isReal('j')}
     order by j.id desc limit $5`,
    [like.business.no, like.kind, like.operation, like.id, limit],
  );
}

/** The jobs like this one, of version 0.1.0 or else of a later one, in which a form failed with the code. Newest first. */
export function listJobsFailedWith(
  sql: Sql,
  like: JobRow,
  code: string,
  isFirstVersion: boolean,
  limit: number,
): Promise<JobRow[]> {
  return sql.rows<JobRow>(
    `${selectJobs}
     where j.business_no = $1 and j.kind = $2 and j.operation = $3 and j.names_itself <> $6
       and exists (select from json_array_elements(j.tally -> 'errors') as fault where fault ->> 'code' = $4)
     order by j.id desc limit $5`,
    [like.business.no, like.kind, like.operation, code, limit, isFirstVersion],
  );
}

/** The real retries that descend from a job, oldest first. */
export async function findRetries(sql: Sql, id: number): Promise<number[]> {
  const ids = await sql.tuples<[number]>(
    `with recursive line (id) as (
       select $1::bigint union all select j.id from jobs j join line on j.retry_of = line.id where ${isReal('j')}
     )
     select id from line where id <> $1 order by id`,
    [id],
  );
  return ids.flat();
}

export async function insertJob(sql: Sql, job: NewJob): Promise<number> {
  const [row] = await sql.tuples<[number]>(
    `insert into jobs (business_no, kind, operation, options, key_id, source, upload_id, is_small, content_hash,
       retry_of, undo_of, warnings, tally, undoes, resubmits, file_id)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16) returning id`,
    [
      job.business.no,
      job.kind,
      job.operation,
      JSON.stringify(job.options),
      job.keyId,
      JSON.stringify(job.source),
      job.source.type === 'upload' ? job.source.uploadId : null,
      job.isSmall,
      job.contentHash,
      job.retryOf,
      job.undoOf,
      JSON.stringify(job.warnings ?? []),
      JSON.stringify(emptyTally),
      job.undoes ?? [],
      job.resubmits,
      job.fileId,
    ],
  );
  return (row as [number])[0];
}

/** A stamp for a change made outside any job. */
export async function nextStamp(sql: Sql): Promise<number> {
  const [row] = await sql.tuples<[number]>(`select nextval('job_ids')`);
  return (row as [number])[0];
}
