import type { Knex } from 'knex';

function span(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_item, place) => first + place));
}

/** Greek, Cyrillic and Armenian capitals, and the Latin letters that Unicode does not take apart. */
const unusual = `${span(0x391, 0x3a1)}${span(0x3a3, 0x3a9)}${span(0x400, 0x42f)}${span(0x531, 0x556)}ςҐØøŁłĐđÐðĦħıÞẞÆŒ`;
const usual = `${span(0x3b1, 0x3c1)}${span(0x3c3, 0x3c9)}${span(0x450, 0x45f)}${span(0x430, 0x44f)}${span(0x561, 0x586)}σґoollddddhhiþßæœ`;

// These are indexed, so they spell out every rule: the database's locale may know only ASCII, and may change.
// knex takes a bare question mark for a parameter.
const names = String.raw`
-- The words of a name, in lower case and without accents, with one space between them.
create function name_words(name text) returns text language plpgsql immutable strict parallel safe as $$
declare
  plain text collate "C" := name;
begin
  if octet_length(plain) > length(plain) then
    plain := translate(normalize(plain, nfkd), '${unusual}', '${usual}');
    plain := replace(replace(replace(plain, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe');
    plain := regexp_replace(plain,
      '[\u00ad\u02bc\u0300-\u036f\u0591-\u05c7\u064b-\u0652\u200b-\u200f\u2018\u2019\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]', '', 'g');
    plain := regexp_replace(plain, '[\u0080-\u00bf\u060c\u2000-\u206f\u2212\u3000-\u3003\u3008-\u301f\u30fb]', ' ', 'g');
  end if;
  return trim(regexp_replace(replace(lower(plain), '''', ''), '[^a-z0-9\u00c0-\U0010ffff]+', ' ', 'g'));
end $$;

-- Equal for names that differ only in case, accents, spacing and punctuation. Flat 1-23 is not flat 12-3, and in an
-- email address every character counts. Null for a name with no letter or digit.
create function name_key(name text) returns text language sql immutable parallel safe
return case when name like '%_@_%._%' and name not like '% %' then lower(name collate "C")
  else nullif(replace(regexp_replace(name_words(name) collate "C", '([0-9]) (\?=[0-9])', '\1.', 'g'), ' ', ''), '') end;

create index resources_by_name_key on resources (name_key(display_name)) where display_name is not null;
create index customers_by_name_key on customers (name_key(coalesce(display_name, external_id)));
create index payers_by_name_key on payers (name_key(coalesce(display_name, external_id)));`;

const merges = `
-- What an object was known by when it was merged away. Its id is an alias of whichever object has survived it.
create table merged (
  id bigint primary key,
  business_no int not null,
  alias text collate "C" not null,
  name text,
  account_hash text collate "C",
  routing text
);
create index merged_by_name_key on merged (name_key(name));
create index merged_by_account on merged (account_hash) where account_hash is not null;

-- Undo data, in batches: the objects that referred to a merged one, each as [id, changed_by, updated_at].
create table merge_moves (
  job_id bigint not null,
  merged_id bigint not null,
  kind text not null,
  referrers text not null
);
create index merge_moves_by_job on merge_moves (job_id, merged_id);`;

// Neither table has a key to payments, so that a payment which is deleted and brought back finds its rows again.
const reassignments = `
-- The account that a bank's entry came from. Only bank files pay for it.
create table payment_accounts (
  payment_id bigint primary key,
  account_hash text collate "C" not null,
  routing text
);

-- Earlier entries did not keep their account, but went to the payer that had it.
insert into payment_accounts
select p.id, r.account_hash, upper(regexp_replace(r.bank_routing_number, '[ -]', '', 'g'))
from jobs j join payments p on p.id between j.first_object_id and j.first_object_id + j.total - 1
  join payers r on r.id = p.payer_id
where j.kind = 'payments' and j.reading ->> 'format' in ('camt', 'mt940', 'bai2', 'nacha', 'ofx')
  and r.account_hash is not null;

create table reassignments (
  payment_id bigint not null,
  job_id bigint not null,
  form_index int not null,
  business_no int not null,
  from_payer_id bigint not null,
  from_customer_id bigint,
  to_payer_id bigint not null,
  -- Later entries from this account go to that payer too.
  account_hash text collate "C",
  routing text
);
create index reassignments_by_payment on reassignments (payment_id);
create index reassignments_by_account on reassignments (account_hash, business_no, job_id, form_index)
  where account_hash is not null;`;

/** Earlier jobs did not count the peers that they made, so those that are left are counted now. */
const earlierJobs = `
update jobs j set tally = ('{"peers":' || made.counts || ',' || substr(j.tally::text, 2))::json
from (
  select job_id, json_object_agg(kind, count)::text as counts from (
    select job_id, 'resources' as kind, count(*) from resources group by job_id
    union all select job_id, 'customers', count(*) from customers group by job_id
    union all select job_id, 'payers', count(*) from payers group by job_id
  ) as each where kind <> (select kind from jobs where id = job_id) group by job_id
) as made where j.id = made.job_id;`;

export async function up(knex: Knex): Promise<void> {
  for (const statements of [names, merges, reassignments, earlierJobs]) await knex.raw(statements);
}
