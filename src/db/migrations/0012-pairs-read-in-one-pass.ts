import type { Knex } from 'knex';

// Finding each payment's pair by index is a tenth of Postgres's work in an import. One pass over the pairs is cheaper
// while they are few. Their table's real size decides, since its statistics may say that it is empty when it is not.

const requirePairs = `
create or replace function require_pairs() returns trigger language plpgsql
set jit = off set enable_hashjoin = on set enable_nestloop = on set enable_seqscan = off as $$
declare
  -- A pair that the rows had before is still held by those rows, for whoever cannot see this change yet.
  wanted text := 'select payer_id, customer_id from written'
    || case tg_op when 'UPDATE' then ' except select payer_id, customer_id from earlier' else '' end;
  size bigint;
  stripes bigint;
  is_held boolean := false;
  payer_ids bigint[];
  customer_ids bigint[];
begin
  execute format('select count(*), bit_or(%I.peer_stripe(payer_id)) from (%s) as w', tg_table_schema, wanted)
    into size, stripes;
  if size = 0 then return null; end if;
  -- The pairs must stay until this transaction ends. Stripes do only if the next query gets a new snapshot.
  if size >= 1000 and current_setting('transaction_isolation') = 'read committed' then
    execute format('select %I.hold_stripes_to_write($1)', tg_table_schema) into is_held using stripes;
  end if;
  -- Reading 400 bytes of pairs costs about as much as finding one by index.
  if is_held and pg_relation_size(format('%I.payment_peers', tg_table_schema)) < 400 * size then
    set local enable_seqscan = on;
    set local enable_nestloop = off;
  end if;
  execute format('select array_agg(payer_id), array_agg(customer_id) from (
      select distinct * from (%2$s) as w where not exists (
        select from %1$I.payment_peers p
        where p.payer_id = w.payer_id and coalesce(p.customer_id, 0) = coalesce(w.customer_id, 0)
          and p.customer_id is not distinct from w.customer_id %3$s
      )
    ) as missing', tg_table_schema, wanted, case when is_held then '' else 'for key share' end)
    into payer_ids, customer_ids;
  if payer_ids is null then return null; end if;
  -- The foreign keys keep their plans, which must still suit when the peers have grown.
  set local enable_seqscan = off;
  execute format('insert into %I.payment_peers select * from unnest($1, $2)', tg_table_schema)
    using payer_ids, customer_ids;
  return null;
end $$`;

export async function up(knex: Knex): Promise<void> {
  await knex.raw(requirePairs);
}
