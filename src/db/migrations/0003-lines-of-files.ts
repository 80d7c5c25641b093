import type { Knex } from 'knex';

const tables = `
-- A file takes the id of the job that first read it.
create table files (
  id bigint primary key references jobs,
  size int not null,
  -- The lines that later jobs added to it, each with the key by which it is known again.
  added json not null default '[]',
  -- False until the lines of a file from before this migration have been worked out from its jobs' responses.
  is_accounted boolean not null default true
);

-- What became of each line of a file, in blocks of lines.
create table file_lines (
  file_id bigint not null references files,
  no int not null,
  imported int not null,
  left_out int not null,
  marks json not null,
  -- The jobs whose objects some of these lines were left out for.
  twins_of bigint[],
  primary key (file_id, no)
);
create index file_lines_by_twin on file_lines using gin (twins_of) where twins_of is not null;

alter table jobs
  add file_id bigint references jobs,
  add correction_of bigint references jobs,
  add resubmits bigint references jobs,
  add undoes bigint[] not null default '{}',
  -- False for the jobs from before this migration, whose results had no column for it.
  add names_itself boolean not null default false;
alter table jobs alter names_itself set default true;
create index jobs_by_file on jobs (file_id) where file_id is not null;

-- The line of the file that each form stands for. Null where that is the form's own index.
alter table chunks add places json;

-- A row replaces those before it whenever a name in the business may have come to mean something else.
create table peer_changes (
  id bigint generated always as identity primary key,
  business_no int not null
);
create index peer_changes_by_business on peer_changes (business_no);`;

/** The jobs that read the same bytes in the same way share a file, unless one was forced. Retries and undos follow. */
const earlierJobs = `
update jobs set undoes = array[undo_of] where undo_of is not null;

with recursive family (id, file_id) as (
  select id,
    case when content_hash is null or options ->> 'force' = 'true' then id
    else min(id) over (partition by business_no, kind, content_hash, reading ->> 'sheet', total, options ->> 'force')
    end
  from jobs where total is not null and source ->> 'type' in ('upload', 'matching')
  union
  select j.id, f.file_id from family f join jobs j on j.retry_of = f.id or j.undo_of = f.id
  where j.source ->> 'type' in ('retry', 'undo')
)
update jobs set file_id = family.file_id from family where jobs.id = family.id;

-- A job that could not read its input belongs to the file that a retry of it read.
with recursive unread (id, file_id) as (
  select retry_of, file_id from jobs where retry_of is not null and file_id is not null
  union
  select j.retry_of, u.file_id from unread u join jobs j on j.id = u.id where j.retry_of is not null
)
update jobs set file_id = unread.file_id from unread where jobs.id = unread.id and jobs.file_id is null;

insert into files (id, size, is_accounted) select id, total, false from jobs where file_id = id;`;

export async function up(knex: Knex): Promise<void> {
  for (const statements of [tables, earlierJobs]) await knex.raw(statements);
}
