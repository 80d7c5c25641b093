import type { Knex } from 'knex';

// A foreign key runs a query for each row, which was a third of Postgres's work in an import. So the keys move to a
// table with a row for each pair of payer and customer that payments have had. Triggers keep the one rule that is
// left, with one query for each statement: every payment's pair is in that table.

const pairs = `
-- Not unique, so that two writers of a new pair never wait for each other.
create table payment_peers as select distinct payer_id, customer_id from payments;
alter table payment_peers alter payer_id set not null,
  add foreign key (payer_id) references payers on delete cascade,
  add foreign key (customer_id) references customers on delete cascade;
create index payment_peers_by_payer on payment_peers (payer_id, coalesce(customer_id, 0));
create index payment_peers_by_customer on payment_peers (customer_id);

-- A customer's payments are found by way of its pairs, which spares every payment an index entry.
alter table payments drop constraint payments_payer_id_fkey, drop constraint payments_customer_id_fkey;
drop index payments_by_payer, payments_by_customer;
create index payments_by_peers on payments (payer_id, customer_id);`;

// A large write holds its pairs by stripes, since a row lock on each would cost a tenth of its time. Writers share one
// advisory lock of a stripe and deleters the other, and each side takes its own before it tries the other's. An exception
// frees the locks of its block.
const stripes = `
-- Payers that were made at about the same time share one of 32 bits.
create function peer_stripe(payer_id bigint) returns bigint language sql immutable parallel safe
  return 1::bigint << ((payer_id >> 16) & 31)::int;

-- False, with nothing held, if a deleter has or wants one of the stripes.
create function hold_stripes_to_write(stripes bigint) returns boolean language plpgsql as $$
declare
  nos int[] := array(select no from generate_series(0, 31) as no where stripes >> no & 1 = 1);
begin
  if exists (select from unnest(nos) as no where not pg_try_advisory_xact_lock_shared(-1, no)) then
    raise sqlstate 'PB001';
  end if;
  begin
    if exists (select from unnest(nos) as no where not pg_try_advisory_xact_lock(-2, no)) then
      raise sqlstate 'PB001';
    end if;
    raise sqlstate 'PB002';
  exception when sqlstate 'PB002' then
    return true;
  end;
exception when sqlstate 'PB001' then
  return false;
end $$;

-- Waits for the writers that hold the stripes, and makes later ones lock their pairs row by row.
create function hold_stripes_to_delete(stripes bigint) returns void language plpgsql as $$
declare
  nos int[] := array(select no from generate_series(0, 31) as no where stripes >> no & 1 = 1);
begin
  perform pg_advisory_xact_lock_shared(-2, no) from unnest(nos) as no;
  begin
    perform pg_advisory_xact_lock(-1, no) from unnest(nos) as no;
    raise sqlstate 'PB002';
  exception when sqlstate 'PB002' then
    return;
  end;
end $$;`;

// The queries are planned anew each time, since one statement has a row and the next ten thousand.
const writeSide = `
create function require_pairs() returns trigger language plpgsql
set jit = off set enable_hashjoin = on set enable_seqscan = on as $$
declare
  -- A pair that the rows had before is still held by those rows, for whoever cannot see this change yet.
  wanted text := 'select payer_id, customer_id from written'
    || case tg_op when 'UPDATE' then ' except select payer_id, customer_id from earlier' else '' end;
  size bigint;
  stripes bigint;
  is_held boolean := false;
begin
  execute format('select count(*), bit_or(%I.peer_stripe(payer_id)) from (%s) as w', tg_table_schema, wanted)
    into size, stripes;
  if size = 0 then return null; end if;
  -- The pairs must stay until this transaction ends. Stripes do only if the next query gets a new snapshot.
  if size >= 1000 and current_setting('transaction_isolation') = 'read committed' then
    execute format('select %I.hold_stripes_to_write($1)', tg_table_schema) into is_held using stripes;
  end if;
  execute format('insert into %1$I.payment_peers select distinct * from (%2$s) as w where not exists (
      select from %1$I.payment_peers p
      where p.payer_id = w.payer_id and coalesce(p.customer_id, 0) = coalesce(w.customer_id, 0)
        and p.customer_id is not distinct from w.customer_id %3$s
    )', tg_table_schema, wanted, case when is_held then '' else 'for key share' end);
  return null;
end $$;

create trigger new_rows_have_pairs after insert on payments referencing new table as written
  execute function require_pairs();
create trigger changed_rows_have_pairs after update on payments referencing old table as earlier new table as written
  execute function require_pairs();`;

const deleteSide = `
-- Above read committed, a transaction cannot see payments that were committed since it began. So it may remove a pair
-- only if nothing at all was, and must else be tried again. Writers that hold the pair have ended by now.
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

create function refuse_pairs_in_use() returns trigger language plpgsql set enable_seqscan = off set jit = off as $$
declare
  used bigint;
begin
  if tg_op = 'TRUNCATE' then
    execute format('select id from %I.payments limit 1', tg_table_schema) into used;
  else
    if not exists (select from gone) then return null; end if;
    execute format('select %1$I.hold_stripes_to_delete(bit_or(%1$I.peer_stripe(payer_id))) from gone', tg_table_schema);
    -- No lock: after waiting for one, the query would pass over a row that has gone, and not see one that took its pair.
    execute format('select id from (select case when customer_id is null
        then (select id from %1$I.payments where payer_id = gone.payer_id and customer_id is null limit 1)
        else (select id from %1$I.payments where payer_id = gone.payer_id and customer_id = gone.customer_id limit 1)
      end as id from gone offset 0) as found where id is not null limit 1', tg_table_schema) into used;
  end if;
  if used is not null then
    raise foreign_key_violation using table = 'payments',
      message = format('the payment with the id %s still refers to this payer or customer', used);
  end if;
  execute format('select %I.require_fresh_snapshot()', tg_table_schema);
  return null;
end $$;

create trigger deleted_pairs_are_unused after delete on payment_peers referencing old table as gone
  execute function refuse_pairs_in_use();
create trigger changed_pairs_are_unused after update on payment_peers referencing old table as gone
  execute function refuse_pairs_in_use();
create trigger truncated_pairs_are_unused after truncate on payment_peers execute function refuse_pairs_in_use();`;

export async function up(knex: Knex): Promise<void> {
  for (const statements of [pairs, stripes, writeSide, deleteSide]) await knex.raw(statements);
}
