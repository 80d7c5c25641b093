import type { Kind } from '../../domain/kinds.js';
import type { FileFormat, JobOptions } from '../../domain/options.js';
import type { Sql } from '../database.js';
import { isReal } from '../job-filter.js';
import { limitLockWait } from '../lock-waits.js';

/** A line that was not in the file as its first job read it. */
export interface AddedLine {
  /** How a later job knows it again. */
  key: string;
  place: number;
  /** The job that was being corrected, and the row's line in that correction. */
  correcting: number | null;
  line: number;
}

export interface FileRow {
  size: number;
  added: AddedLine[];
  isAccounted: boolean;
}

/** Whoever holds this lock may add lines to the file. */
export async function lockFile(sql: Sql, id: number): Promise<FileRow> {
  const rows = await sql.rows<FileRow>(
    'select size, added, is_accounted as "isAccounted" from files where id = $1 for no key update',
    [id],
  );
  return rows[0] as FileRow;
}

export async function saveFile(
  sql: Sql,
  id: number,
  { size, added }: Omit<FileRow, 'isAccounted'>,
): Promise<void> {
  await sql.run(
    `insert into files (id, size, added) values ($1, $2, $3)
     on conflict (id) do update set size = $2, added = $3, is_accounted = true`,
    [id, size, JSON.stringify(added)],
  );
}

export interface Content {
  business: { no: number };
  kind: Kind;
  contentHash?: Buffer | null;
}

/** A file as its first job read it. */
export interface FileOfContent {
  id: number;
  total: number;
  format: FileFormat;
  sheet: string | null;
  isAccounted: boolean;
  holdsLines: boolean;
  /** A job of it may still import something. */
  isBusy: boolean;
}

const isUnderWay = `j.finished_at is null and ${isReal('j')}`;

/** The files that were read from these bytes, oldest first: one for each sheet, and one for each forced copy. */
export function findFilesOfContent(
  sql: Sql,
  { business, kind, contentHash }: Content,
): Promise<FileOfContent[]> {
  return sql.rows<FileOfContent>(
    `select f.id, first.total, first.reading ->> 'format' as format, first.reading ->> 'sheet' as sheet,
       f.is_accounted as "isAccounted",
       exists (select from file_lines where file_id = f.id and imported > 0) as "holdsLines",
       exists (select from jobs j where j.file_id = f.id and ${isUnderWay}) as "isBusy"
     from jobs first join files f on f.id = first.id
     where first.content_hash = $3 and first.business_no = $1 and first.kind = $2 order by f.id`,
    [business.no, kind, contentHash],
  );
}

/** Makes the jobs of a business take turns at choosing their file, so that two never start one for the same bytes. */
export async function lockChoiceOfFile(sql: Sql, businessNo: number): Promise<void> {
  await sql.run('select pg_advisory_xact_lock($1, -2)', [businessNo]);
}

/** Whether an older job is still at work on these bytes, on a file that was read from them, or on `fileId`. */
export async function hasJobAhead(
  sql: Sql,
  job: Content & { id: number },
  fileId: number | null,
): Promise<boolean> {
  const found = await sql.run(
    `select from jobs j
     where j.business_no = $1 and j.kind = $2 and j.id < $3 and ${isUnderWay}
       and (j.content_hash = $4 or j.file_id = $5
         or exists (select from jobs where id = j.file_id and content_hash = $4))
     limit 1`,
    [job.business.no, job.kind, job.id, job.contentHash, fileId],
  );
  return found > 0;
}

/** Ties a job to its file, and with it the jobs before it that could not read the same upload. */
export async function tieToFile(
  sql: Sql,
  job: { id: number; options: JobOptions; correctionOf: number | null },
  fileId: number,
): Promise<void> {
  await sql.run('update jobs set file_id = $2, options = $3, correction_of = $4 where id = $1', [
    job.id,
    fileId,
    JSON.stringify(job.options),
    job.correctionOf,
  ]);
  await sql.run(
    `with recursive earlier (id) as (
       select retry_of from jobs where id = $1 union all select j.retry_of from jobs j join earlier on j.id = earlier.id
     )
     update jobs set file_id = $2 where id = any(array(select id from earlier)) and total is null`,
    [job.id, fileId],
  );
}

/** Of these create jobs, those that an undo has been asked for. No undo can start on the rest before the commit. */
export async function findUndoneCreators(sql: Sql, kind: Kind, ids: number[]): Promise<number[]> {
  await sql.run(
    `select pg_advisory_xact_lock_shared(no, -3)
     from (select distinct business_no as no from jobs where id = any($1::bigint[])) as businesses`,
    [ids],
  );
  const undone = await sql.tuples<[number]>(
    `select j.id from jobs j
     where j.id = any($1::bigint[]) and j.kind = $2 and j.operation = 'create'
       and exists (select from jobs where file_id = j.file_id and j.id = any(undoes))
     order by j.file_id, j.id`,
    [ids, kind],
  );
  return undone.flat();
}

/** Returns once every transaction that called `findUndoneCreators` has ended. It keeps no lock. */
export async function awaitRevivals(sql: Sql, businessNo: number): Promise<void> {
  await sql.run('savepoint revivals');
  // The wait is short: a dry run may hold the lock for minutes, and a worker reads only a few jobs at once.
  await limitLockWait(sql, 250);
  await sql.run('select pg_advisory_xact_lock($1, -3)', [businessNo]);
  await sql.run('rollback to savepoint revivals');
}

export interface IdRange {
  jobId: number;
  first: number;
  total: number;
  hasUndo: boolean;
}

/** The ids that each create job of a business reserved. */
export function listIdRanges(sql: Sql, businessNo: number, kind: Kind): Promise<IdRange[]> {
  return sql.rows<IdRange>(
    `select id as "jobId", first_object_id as first, total,
       exists (select from jobs u where undo_of = j.id and ${isReal('u')}) as "hasUndo"
     from jobs j where business_no = $1 and kind = $2 and first_object_id is not null`,
    [businessNo, kind],
  );
}
