import type { Knex } from 'knex';

const rehearsed = `
-- What a dry run would have created, for its later chunks to find. No row is ever committed.
create unlogged table rehearsed (
  name text collate "C" not null,
  job_id bigint not null,
  object text not null,
  primary key (name, job_id)
);`;

export async function up(knex: Knex): Promise<void> {
  await knex.raw(rehearsed);
}
