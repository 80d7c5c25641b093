import type { Knex } from 'knex';

// Where the table of pairs was empty when a write was planned, the plan read all of it again for each payment. Once
// another writer had filled it, that took minutes.

export async function up(knex: Knex): Promise<void> {
  await knex.raw('alter function require_pairs() set enable_seqscan = off');
}
