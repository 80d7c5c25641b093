import type { Knex } from 'knex';

export async function up(knex: Knex): Promise<void> {
  await knex.raw(`
create table profiles (
  business_no int not null references businesses,
  name text collate "C" not null,
  body json not null,
  primary key (business_no, name)
);

alter table jobs add questions json not null default '[]';`);
}
