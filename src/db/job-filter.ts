import type { JobCriteria } from '../domain/job-criteria.js';

export interface JobFilter extends Omit<JobCriteria, 'businessId' | 'fileOf'> {
  /** Null means all. */
  businessIds: string[] | null;
  keyId?: string;
  fileOf?: number;
}

/** A condition on the job with this alias: that it is no dry run. */
export function isReal(alias: string): string {
  return `${alias}.options ->> 'dryRun' is distinct from 'true'`;
}

const hasLaterJob = (condition: string): string =>
  `exists (select from jobs l where l.file_id = j.file_id and l.id > j.id and ${isReal('l')} and ${condition})`;

const isOpen = `j.operation <> 'undo' and not ${hasLaterJob("l.operation = 'undo'")} and exists (
  select from files f where f.id = j.file_id
    and f.size > (select coalesce(sum(imported + left_out), 0) from file_lines where file_id = f.id))`;

// A job that could not read its input has no file, and is tied to the others by its retries alone.
const isNewest = `not ${hasLaterJob('true')} and not exists (select from jobs l where l.retry_of = j.id and ${isReal('l')})`;

const sharesFile = `j.id in (
  with recursive line (id, retry_of, file_id) as (
    select id, retry_of, file_id from jobs where id = $9
    union
    select n.id, n.retry_of, n.file_id from line join jobs n on n.id = line.retry_of or n.retry_of = line.id
  )
  select id from line union select id from jobs where file_id in (select file_id from line))`;

/** For the job `j` and its business `b`, with the parameters $1 to $9. */
export function jobCondition(filter: JobFilter): { text: string; values: unknown[] } {
  const { businessIds, keyId, state, kind, dryRun, q, open, perFile = false, fileOf } = filter;
  return {
    text: `($1::text[] is null or b.id = any($1)) and ($2::text is null or j.key_id = $2)
      and ($3::text is null or j.state = $3) and ($4::text is null or j.kind = $4)
      and ($5::boolean is null or $5 <> (${isReal('j')}))
      and ($6::text is null or strpos(lower(j.options ->> 'fileName'), lower($6)) > 0)
      and ($7::boolean is null or $7 = (${isOpen})) and (not $8::boolean or ${isNewest})
      and ($9::bigint is null or ${sharesFile}) ${filter.samples ? '' : "and j.options -> 'sample' is null"}`,
    values: [businessIds, keyId, state, kind, dryRun, q, open, perFile, fileOf],
  };
}
