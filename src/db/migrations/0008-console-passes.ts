import type { Knex } from 'knex';

const passes = `
-- Stands in for an API key in a browser: a link is spent once for a session, and a session lives in a cookie.
create table console_passes (
  hash bytea primary key,
  kind text not null check (kind in ('link', 'session')),
  key_id text collate "C" not null references api_keys,
  expires_at timestamptz(3) not null
);
create index console_passes_by_expiry on console_passes (expires_at);`;

export async function up(knex: Knex): Promise<void> {
  await knex.raw(passes);
}
