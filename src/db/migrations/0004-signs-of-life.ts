import type { Knex } from 'knex';

// Both tables are rewritten every few seconds and mean nothing after a crash, so they are kept out of the log.

const signsOfLife = `
-- Server processes whose client is alive and in the middle of a long statement.
create unlogged table slow_statements (
  pid int primary key,
  seen_at timestamptz not null
);

create unlogged table workers (
  id text primary key,
  host text not null,
  started_at timestamptz not null default now(),
  alive_until timestamptz not null
);`;

export async function up(knex: Knex): Promise<void> {
  await knex.raw(signsOfLife);
}
