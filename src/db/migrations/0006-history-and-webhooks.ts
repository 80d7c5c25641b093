import type { Knex } from 'knex';

const history = `
-- One row for each block of changes that one statement made to objects. A creation needs none: the object's first state
-- is in its first change here, or else is the one that it still has.
create table history (
  no bigint generated always as identity,
  at timestamptz(3) not null default statement_timestamp(),
  job_id bigint,
  -- Where the changes were asked for.
  business_no int not null,
  -- Whether an object gained or lost an alias or a business.
  has_ties boolean not null,
  -- Null in a job, which has the key.
  key_id text,
  kind text not null,
  ids int8multirange not null,
  -- The ids, each divided by 64. Neighbours share an index entry, and scattered ids are found just as quickly.
  buckets bigint[] not null,
  -- For each business that lost an object: its number, and the externalId by which it may still ask for it.
  lost_names text[] collate "C",
  -- JSON, compressed.
  edits bytea not null
);
alter table history alter edits set storage external, alter lost_names set storage external;
-- A list of pending entries would have to be read through by every search.
create index history_by_bucket on history using gin (buckets) with (fastupdate = off);
create index history_by_lost_name on history using gin (lost_names) with (fastupdate = off) where lost_names is not null;
create index history_by_time on history (at);

-- Who made the objects that no job's responses account for: peers, and the objects of single calls.
create table origins (
  ids int8multirange not null,
  at timestamptz(3) not null default now(),
  business_no int not null,
  key_id text not null,
  -- One for each id, in order. Null outside a job.
  lines int[]
);
create index origins_by_id on origins using gist (ids);
create index origins_by_time on origins (at);

-- At most one row: history before this time has been erased.
create table history_horizon (
  is_only boolean primary key default true check (is_only),
  at timestamptz(3) not null
);`;

const feed = `
-- One row for each set of objects that a transaction wrote. It gets its position only after it has committed.
create table changes (
  id bigint generated always as identity primary key,
  position bigint,
  business_no int not null,
  size int not null,
  kind text not null,
  ids int8multirange not null
);
create index changes_unnumbered on changes (business_no, id) where position is null;
create index changes_in_order on changes (business_no, position) where position is not null;
create index changes_by_kind on changes (business_no, kind, position) where position is not null;

create table feeds (
  business_no int primary key references businesses,
  -- The last position that was given out.
  head bigint not null default 0,
  -- The last position that was erased.
  horizon bigint not null default 0
);`;

const webhooks = `
create table webhooks (
  id bigint primary key default nextval('job_ids'),
  business_no int not null references businesses,
  -- Both are encrypted: a URL often holds a token.
  url text not null,
  secret text not null,
  created_at timestamptz(3) not null default now()
);
create index webhooks_by_business on webhooks (business_no, id);

-- The end of one job, on its way to one webhook.
create table deliveries (
  id bigint primary key default nextval('job_ids'),
  webhook_id bigint not null references webhooks on delete cascade,
  job_id bigint not null references jobs,
  state text not null default 'pending' check (state in ('pending', 'delivered', 'failed')),
  attempts int not null default 0,
  -- The attempts before it was last asked for again, which the backoff leaves out.
  earlier_attempts int not null default 0,
  -- The next attempt. While one is under way, the time at which its worker is taken for dead.
  due_at timestamptz(3) default date_trunc('milliseconds', clock_timestamp()),
  is_sending boolean not null default false,
  created_at timestamptz(3) not null default clock_timestamp(),
  last_attempt_at timestamptz(3),
  last_status int,
  last_error text,
  constraint pending_deliveries_are_due check ((due_at is not null) = (state = 'pending'))
);
create index deliveries_by_webhook on deliveries (webhook_id, id);
create index deliveries_due on deliveries (webhook_id, due_at, id) where due_at is not null;
create index deliveries_under_way on deliveries (webhook_id) where is_sending;
create index deliveries_to_erase on deliveries (last_attempt_at) where due_at is null;`;

export async function up(knex: Knex): Promise<void> {
  for (const statements of [history, feed, webhooks]) await knex.raw(statements);
}
