import type { Sql } from '../database.js';
import { isReal } from '../job-filter.js';

/**
 * The jobs that have imported payments, or still may, for files that began after this job and have at most `size`
 * lines. Of very many it gives the first and the last `most`.
 */
export async function listJobsOfLaterFiles(
  sql: Sql,
  businessNo: number,
  jobId: number,
  size: number,
  most: number,
): Promise<number[]> {
  const ids = await sql.tuples<[number]>(
    `with later as (
       select j.id from jobs j join files f on f.id = j.file_id
       where j.business_no = $1 and j.id > $2 and f.id > $2 and f.size <= $3
         and j.kind = 'payments' and j.operation = 'create' and ${isReal('j')}
         and j.total is not null and j.erased_at is null
         and (j.finished_at is null or (j.tally ->> 'succeeded')::int > 0)
     )
     (select id from later order by id limit $4) union (select id from later order by id desc limit $4) order by id`,
    [businessNo, jobId, size, most],
  );
  return ids.flat();
}
