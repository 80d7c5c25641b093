import type { Knex } from 'knex';

// A foreign key runs a query for each row, which was a third of Postgres's work in an import. These triggers keep the
// same rule with the same locks, and run one query for each statement. They plan it anew each time, since one
// statement has a row and the next ten thousand.

const writeSide = `
-- Takes pairs of arguments: a table of peers, and the column that names one.
create function require_peers() returns trigger language plpgsql set jit = off as $$
declare
  wanted bigint[];
  held int;
begin
  for place in 0..tg_nargs - 1 by 2 loop
    -- A peer that the rows had before is still held by those rows, for whoever cannot see this change yet.
    execute format('select array(select distinct %1$I from written where %1$I is not null '
      || case tg_op when 'UPDATE' then 'except select %1$I from earlier ' else '' end || 'order by 1)',
      tg_argv[place + 1]) into wanted;
    continue when cardinality(wanted) = 0;
    execute format('select count(*) from (select from %I.%I where id = any($1) for key share) as peers',
      tg_table_schema, tg_argv[place]) into held using wanted;
    if held < cardinality(wanted) then
      raise foreign_key_violation using message = format('a payment''s %s is not in %s', tg_argv[place + 1], tg_argv[place]),
        table = tg_table_name, column = tg_argv[place + 1];
    end if;
  end loop;
  return null;
end $$;

create trigger new_rows_have_peers after insert on payments referencing new table as written
  execute function require_peers('payers', 'payer_id', 'customers', 'customer_id');
create trigger changed_rows_have_peers after update on payments referencing old table as earlier new table as written
  execute function require_peers('payers', 'payer_id', 'customers', 'customer_id');`;

const deleteSide = `
-- Above read committed, a transaction cannot see payments that were committed since it began. So it may remove a peer
-- only if nothing at all was, and must else be tried again. Writers that hold the peer have ended by now.
create function require_fresh_snapshot() returns void language plpgsql set search_path = pg_catalog as $$
declare
  seen pg_snapshot := pg_current_snapshot();
  later bigint := pg_snapshot_xmax(seen)::text;
begin
  if current_setting('transaction_isolation') like 'read %committed' then return; end if;
  if not exists (select from pg_snapshot_xip(seen) as running where pg_xact_status(running) = 'committed') then
    while pg_xact_status(later::text::xid8) <> 'committed' loop later := later + 1; end loop;
  end if;
  raise serialization_failure using message = 'could not serialize access: payments may have been written meanwhile',
    hint = 'Try again, or delete payers and customers at the isolation level read committed.';
exception when invalid_parameter_value then
  -- That transaction id has not been given out yet.
  return;
end $$;

create function refuse_peers_in_use() returns trigger language plpgsql set enable_seqscan = off set jit = off as $$
declare
  used bigint;
begin
  if tg_op = 'DELETE' then
    if not exists (select from gone) then return null; end if;
    execute format('select gone.id from gone, lateral (select from %I.payments where %I = gone.id limit 1 for key share) as one
      limit 1', tg_table_schema, tg_argv[0]) into used;
  else
    execute format('select %2$I from %1$I.payments where %2$I is not null limit 1', tg_table_schema, tg_argv[0]) into used;
  end if;
  if used is not null then
    raise foreign_key_violation using message = format('payments still refer to the id %s in %s', used, tg_table_name),
      table = 'payments', column = tg_argv[0];
  end if;
  execute format('select %I.require_fresh_snapshot()', tg_table_schema);
  return null;
end $$;

create function refuse_new_id() returns trigger language plpgsql as $$
begin
  raise foreign_key_violation using message = format('an id in %s cannot change', tg_table_name);
end $$;`;

function guard(table: string, column: string): string {
  return `
alter table payments drop constraint payments_${column}_fkey;
create trigger deleted_rows_are_unused after delete on ${table} referencing old table as gone
  execute function refuse_peers_in_use('${column}');
create trigger truncated_rows_are_unused after truncate on ${table} execute function refuse_peers_in_use('${column}');
create trigger ids_stay before update of id on ${table} for each row when (old.id <> new.id)
  execute function refuse_new_id();`;
}

export async function up(knex: Knex): Promise<void> {
  const guards = [guard('payers', 'payer_id'), guard('customers', 'customer_id')];
  for (const statements of [writeSide, deleteSide, ...guards]) await knex.raw(statements);
}
