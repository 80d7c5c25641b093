import type { Knex } from 'knex';

const statements = `
-- An upload with a name arrives in pieces and outlives its jobs. One without is the body of a single request.
alter table uploads
  add name text collate "C" unique,
  -- Null until its sender has said.
  add length bigint,
  add received bigint not null default 0,
  -- Encrypted: it holds the file's name.
  add metadata bytea,
  add content_hash bytea,
  add expires_at timestamptz(3);

-- Encrypted: the first rows of a file that stopped its job before they were staged.
alter table jobs add glimpse bytea;

-- Encrypted: a copy of the few rows of a chunk that failed, so that they can be read without the rest.
alter table chunks add failures bytea;

-- Encrypted: what a retry changes in some lines of a file. The retry's source names it.
create table repairs (
  id bigint generated always as identity primary key,
  file_id bigint not null references files,
  data bytea not null
);
create index repairs_by_file on repairs (file_id);`;

export async function up(knex: Knex): Promise<void> {
  await knex.raw(statements);
}
