SELECT pg_catalog.set_config('search_path', '', false);
CREATE FUNCTION public.hold_stripes_to_delete(stripes bigint) RETURNS void
    LANGUAGE plpgsql
    AS $$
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
end $$;
CREATE FUNCTION public.hold_stripes_to_write(stripes bigint) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.instant(iso text, zone text, is_end boolean) RETURNS timestamp with time zone
    LANGUAGE sql STABLE STRICT PARALLEL SAFE
    AS $_$
  select case
    when length(iso) = 10 and is_end then ((iso::date + 1)::timestamp at time zone zone) - interval '1 microsecond'
    when length(iso) > 10 and iso ~ '(Z|[+-]..:..)$' then iso::timestamptz
    else iso::timestamp at time zone zone
  end $_$;
CREATE FUNCTION public.name_words(name text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
declare
  plain text collate "C" := name;
begin
  if octet_length(plain) > length(plain) then
    plain := translate(normalize(plain, nfkd), 'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔՕՖςҐØøŁłĐđÐðĦħıÞẞÆŒ', 'αβγδεζηθικλμνξοπρστυφχψωѐёђѓєѕіїјљњћќѝўџабвгдежзийклмнопрстуфхцчшщъыьэюяաբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրցւփքօֆσґoollddddhhiþßæœ');
    plain := replace(replace(replace(plain, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe');
    plain := regexp_replace(plain,
      '[\u00ad\u02bc\u0300-\u036f\u0591-\u05c7\u064b-\u0652\u200b-\u200f\u2018\u2019\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]', '', 'g');
    plain := regexp_replace(plain, '[\u0080-\u00bf\u060c\u2000-\u206f\u2212\u3000-\u3003\u3008-\u301f\u30fb]', ' ', 'g');
  end if;
  return trim(regexp_replace(replace(lower(plain), '''', ''), '[^a-z0-9\u00c0-\U0010ffff]+', ' ', 'g'));
end $$;
CREATE FUNCTION public.name_key(name text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ((name ~~ '%_@_%._%'::text) AND (name !~~ '% %'::text)) THEN lower((name COLLATE "C")) ELSE NULLIF(replace(regexp_replace((public.name_words(name) COLLATE "C"), '([0-9]) (?=[0-9])'::text, '\1.'::text, 'g'::text), ' '::text, ''::text), ''::text) END;
CREATE FUNCTION public.peer_stripe(payer_id bigint) RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN ((1)::bigint << (((payer_id >> 16) & (31)::bigint))::integer);
CREATE FUNCTION public.refuse_pairs_in_use() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET jit TO 'off'
    AS $_$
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
end $_$;
CREATE FUNCTION public.require_fresh_snapshot() RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog'
    AS $$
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
CREATE FUNCTION public.require_pairs() RETURNS trigger
    LANGUAGE plpgsql
    SET jit TO 'off'
    SET enable_hashjoin TO 'on'
    SET enable_nestloop TO 'on'
    SET enable_seqscan TO 'off'
    AS $_$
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
end $_$;
CREATE FUNCTION public.reserve_ids(count integer) RETURNS bigint
    LANGUAGE plpgsql
    AS $$
declare
  first bigint;
begin
  begin
    perform pg_advisory_xact_lock(0, 1);
    first := nextval('object_ids');
    perform setval('object_ids', first + count);
    raise sqlstate 'PB000';
  exception when sqlstate 'PB000' then
    return first;
  end;
end $$;
CREATE TABLE public.api_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    hash bytea NOT NULL,
    business_ids text[],
    permissions text[] NOT NULL,
    origin text NOT NULL,
    superseded boolean DEFAULT false NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    revoked_at timestamp(3) with time zone,
    CONSTRAINT api_keys_origin_check CHECK ((origin = ANY (ARRAY['issued'::text, 'setting'::text, 'generated'::text])))
);
CREATE TABLE public.business_children (
    parent_no integer NOT NULL,
    child_no integer NOT NULL,
    CONSTRAINT not_its_own_child CHECK ((parent_no <> child_no))
);
CREATE TABLE public.businesses (
    no integer NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    display_name text,
    time_zone text DEFAULT 'UTC'::text NOT NULL,
    currency text
);
ALTER TABLE public.businesses ALTER COLUMN no ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.businesses_no_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.changes (
    id bigint NOT NULL,
    "position" bigint,
    business_no integer NOT NULL,
    size integer NOT NULL,
    kind text NOT NULL,
    ids int8multirange NOT NULL
);
ALTER TABLE public.changes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.chunks (
    job_id bigint NOT NULL,
    no integer NOT NULL,
    first_index integer NOT NULL,
    size integer NOT NULL,
    after integer,
    attempts integer DEFAULT 0 NOT NULL,
    done boolean DEFAULT false NOT NULL,
    succeeded integer DEFAULT 0 NOT NULL,
    failed integer DEFAULT 0 NOT NULL,
    skipped integer DEFAULT 0 NOT NULL,
    forms bytea,
    responses bytea,
    undo bytea,
    places json,
    failures bytea,
    CONSTRAINT every_form_answered CHECK (((NOT done) OR ((responses IS NOT NULL) AND (((succeeded + failed) + skipped) = size))))
);
ALTER TABLE ONLY public.chunks ALTER COLUMN forms SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.chunks ALTER COLUMN responses SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.chunks ALTER COLUMN undo SET STORAGE EXTERNAL;
CREATE TABLE public.console_passes (
    hash bytea NOT NULL,
    kind text NOT NULL,
    key_id text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp(3) with time zone NOT NULL,
    CONSTRAINT console_passes_kind_check CHECK ((kind = ANY (ARRAY['link'::text, 'session'::text])))
);
CREATE TABLE public.customers (
    id bigint NOT NULL,
    job_id bigint,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    business_no integer NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    resource_id bigint NOT NULL,
    customer_number text COLLATE pg_catalog."C",
    activity_id text COLLATE pg_catalog."C",
    start_date text,
    end_date text,
    external_id text COLLATE pg_catalog."C",
    display_name text,
    description text,
    genus_type text COLLATE pg_catalog."C",
    records json,
    changed_by bigint,
    updated_at timestamp(3) with time zone
);
CREATE TABLE public.customers_links (
    object_id bigint NOT NULL,
    changed_by bigint,
    business_no integer NOT NULL,
    is_alias boolean NOT NULL,
    name text COLLATE pg_catalog."C",
    CONSTRAINT alias_has_name CHECK (((name IS NOT NULL) OR (NOT is_alias)))
);
CREATE SEQUENCE public.job_ids
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE public.deliveries (
    id bigint DEFAULT nextval('public.job_ids'::regclass) NOT NULL,
    webhook_id bigint NOT NULL,
    job_id bigint NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    earlier_attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, clock_timestamp()),
    is_sending boolean DEFAULT false NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    last_attempt_at timestamp(3) with time zone,
    last_status integer,
    last_error text,
    CONSTRAINT deliveries_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'delivered'::text, 'failed'::text]))),
    CONSTRAINT pending_deliveries_are_due CHECK (((due_at IS NOT NULL) = (state = 'pending'::text)))
);
CREATE TABLE public.encryption_keys (
    id smallint NOT NULL,
    wrapped bytea NOT NULL
);
CREATE TABLE public.feeds (
    business_no integer NOT NULL,
    head bigint DEFAULT 0 NOT NULL,
    horizon bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.file_lines (
    file_id bigint NOT NULL,
    no integer NOT NULL,
    imported integer NOT NULL,
    left_out integer NOT NULL,
    marks json NOT NULL,
    twins_of bigint[]
);
CREATE TABLE public.files (
    id bigint NOT NULL,
    size integer NOT NULL,
    added json DEFAULT '[]'::json NOT NULL,
    is_accounted boolean DEFAULT true NOT NULL
);
CREATE TABLE public.forms (
    id text NOT NULL COLLATE pg_catalog."C",
    business_no integer NOT NULL,
    kind text NOT NULL,
    operation text NOT NULL,
    subject jsonb NOT NULL,
    spent boolean DEFAULT false NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT forms_operation_check CHECK ((operation = ANY (ARRAY['create'::text, 'update'::text])))
);
CREATE TABLE public.history (
    no bigint NOT NULL,
    at timestamp(3) with time zone DEFAULT statement_timestamp() NOT NULL,
    job_id bigint,
    business_no integer NOT NULL,
    has_ties boolean NOT NULL,
    key_id text,
    kind text NOT NULL,
    ids int8multirange NOT NULL,
    buckets bigint[] NOT NULL,
    lost_names text[] COLLATE pg_catalog."C",
    edits bytea NOT NULL
);
ALTER TABLE ONLY public.history ALTER COLUMN lost_names SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.history ALTER COLUMN edits SET STORAGE EXTERNAL;
CREATE TABLE public.history_horizon (
    is_only boolean DEFAULT true NOT NULL,
    at timestamp(3) with time zone NOT NULL,
    CONSTRAINT history_horizon_is_only_check CHECK (is_only)
);
ALTER TABLE public.history ALTER COLUMN no ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.history_no_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.idempotent_requests (
    key_id text NOT NULL,
    idempotency_key text NOT NULL,
    request_hash bytea NOT NULL,
    result_id bigint NOT NULL
);
CREATE TABLE public.installation (
    id text DEFAULT substr(md5((random())::text), 1, 10) NOT NULL
);
CREATE TABLE public.jobs (
    id bigint DEFAULT nextval('public.job_ids'::regclass) NOT NULL,
    business_no integer NOT NULL,
    kind text NOT NULL,
    operation text NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    options jsonb NOT NULL,
    key_id text NOT NULL,
    source jsonb NOT NULL,
    upload_id bigint,
    is_small boolean NOT NULL,
    content_hash bytea,
    retry_of bigint,
    undo_of bigint,
    undone boolean DEFAULT false NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    total integer,
    first_object_id bigint,
    is_serial boolean DEFAULT false NOT NULL,
    layout bytea,
    reading json,
    warnings json DEFAULT '[]'::json NOT NULL,
    examined integer DEFAULT 0 NOT NULL,
    tally json NOT NULL,
    error json,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    started_at timestamp(3) with time zone,
    finished_at timestamp(3) with time zone,
    erased_at timestamp(3) with time zone,
    questions json DEFAULT '[]'::json NOT NULL,
    file_id bigint,
    correction_of bigint,
    resubmits bigint,
    undoes bigint[] DEFAULT '{}'::bigint[] NOT NULL,
    names_itself boolean DEFAULT true NOT NULL,
    glimpse bytea,
    CONSTRAINT ended_jobs_have_a_finish CHECK (((finished_at IS NULL) = (state = ANY (ARRAY['queued'::text, 'running'::text])))),
    CONSTRAINT jobs_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'running'::text, 'completed'::text, 'completed_with_errors'::text, 'failed'::text, 'cancelled'::text])))
);
CREATE TABLE public.merge_moves (
    job_id bigint NOT NULL,
    merged_id bigint NOT NULL,
    kind text NOT NULL,
    referrers text NOT NULL
);
CREATE TABLE public.merged (
    id bigint NOT NULL,
    business_no integer NOT NULL,
    alias text NOT NULL COLLATE pg_catalog."C",
    name text,
    account_hash text COLLATE pg_catalog."C",
    routing text
);
CREATE SEQUENCE public.object_ids
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE public.origins (
    ids int8multirange NOT NULL,
    at timestamp(3) with time zone DEFAULT now() NOT NULL,
    business_no integer NOT NULL,
    key_id text NOT NULL,
    lines integer[]
);
CREATE TABLE public.paybatch_migrations (
    id integer NOT NULL,
    name character varying(255),
    batch integer,
    migration_time timestamp with time zone
);
CREATE SEQUENCE public.paybatch_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.paybatch_migrations_id_seq OWNED BY public.paybatch_migrations.id;
CREATE TABLE public.paybatch_migrations_lock (
    index integer NOT NULL,
    is_locked integer
);
CREATE SEQUENCE public.paybatch_migrations_lock_index_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.paybatch_migrations_lock_index_seq OWNED BY public.paybatch_migrations_lock.index;
CREATE TABLE public.payers (
    id bigint NOT NULL,
    job_id bigint,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    business_no integer NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    resource_id bigint NOT NULL,
    customer_id bigint,
    uses_activity boolean,
    uses_cash boolean,
    credit_card_number text,
    credit_card_expiration text,
    bank_routing_number text,
    bank_account_number text,
    account_hash text COLLATE pg_catalog."C",
    start_date text,
    end_date text,
    external_id text COLLATE pg_catalog."C",
    display_name text,
    description text,
    genus_type text COLLATE pg_catalog."C",
    records json,
    changed_by bigint,
    updated_at timestamp(3) with time zone,
    CONSTRAINT activity_needs_customer CHECK (((uses_activity IS NULL) OR (customer_id IS NOT NULL))),
    CONSTRAINT one_means CHECK ((num_nonnulls(uses_activity, uses_cash, credit_card_number, bank_account_number) <= 1)),
    CONSTRAINT payers_uses_activity_check CHECK (uses_activity),
    CONSTRAINT payers_uses_cash_check CHECK (uses_cash)
);
CREATE TABLE public.payers_links (
    object_id bigint NOT NULL,
    changed_by bigint,
    business_no integer NOT NULL,
    is_alias boolean NOT NULL,
    name text COLLATE pg_catalog."C",
    CONSTRAINT alias_has_name CHECK (((name IS NOT NULL) OR (NOT is_alias)))
);
CREATE TABLE public.payment_accounts (
    payment_id bigint NOT NULL,
    account_hash text NOT NULL COLLATE pg_catalog."C",
    routing text
);
CREATE TABLE public.payment_peers (
    payer_id bigint NOT NULL,
    customer_id bigint
);
CREATE TABLE public.payments (
    id bigint NOT NULL,
    job_id bigint,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    business_no integer NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    payer_id bigint NOT NULL,
    customer_id bigint,
    payment_date date NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    payment_time text,
    process_date text,
    period_id text COLLATE pg_catalog."C",
    reference text,
    external_id text COLLATE pg_catalog."C",
    display_name text,
    description text,
    genus_type text COLLATE pg_catalog."C",
    records json,
    changed_by bigint,
    updated_at timestamp(3) with time zone,
    CONSTRAINT amount_is_not_zero CHECK ((amount <> (0)::numeric))
);
CREATE TABLE public.payments_links (
    object_id bigint NOT NULL,
    changed_by bigint,
    business_no integer NOT NULL,
    is_alias boolean NOT NULL,
    name text COLLATE pg_catalog."C",
    CONSTRAINT alias_has_name CHECK (((name IS NOT NULL) OR (NOT is_alias)))
);
CREATE TABLE public.peer_changes (
    id bigint NOT NULL,
    business_no integer NOT NULL
);
ALTER TABLE public.peer_changes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.peer_changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.profiles (
    business_no integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    body json NOT NULL
);
CREATE TABLE public.reassignments (
    payment_id bigint NOT NULL,
    job_id bigint NOT NULL,
    form_index integer NOT NULL,
    business_no integer NOT NULL,
    from_payer_id bigint NOT NULL,
    from_customer_id bigint,
    to_payer_id bigint NOT NULL,
    account_hash text COLLATE pg_catalog."C",
    routing text
);
CREATE UNLOGGED TABLE public.rehearsed (
    name text NOT NULL COLLATE pg_catalog."C",
    job_id bigint NOT NULL,
    object text NOT NULL
);
CREATE TABLE public.repairs (
    id bigint NOT NULL,
    file_id bigint NOT NULL,
    data bytea NOT NULL
);
ALTER TABLE public.repairs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.repairs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.resources (
    id bigint NOT NULL,
    job_id bigint,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    business_no integer NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    external_id text COLLATE pg_catalog."C",
    display_name text,
    description text,
    genus_type text COLLATE pg_catalog."C",
    records json,
    changed_by bigint,
    updated_at timestamp(3) with time zone
);
CREATE TABLE public.resources_links (
    object_id bigint NOT NULL,
    changed_by bigint,
    business_no integer NOT NULL,
    is_alias boolean NOT NULL,
    name text COLLATE pg_catalog."C",
    CONSTRAINT alias_has_name CHECK (((name IS NOT NULL) OR (NOT is_alias)))
);
CREATE UNLOGGED TABLE public.slow_statements (
    pid integer NOT NULL,
    seen_at timestamp with time zone NOT NULL
);
CREATE TABLE public.types (
    id text NOT NULL COLLATE pg_catalog."C",
    category text NOT NULL,
    display_name text,
    parent_id text COLLATE pg_catalog."C",
    kind text,
    schema json,
    CONSTRAINT record_type_has_schema CHECK (((category = 'record'::text) = ((schema IS NOT NULL) AND (kind IS NOT NULL)))),
    CONSTRAINT types_category_check CHECK ((category = ANY (ARRAY['genus'::text, 'record'::text])))
);
CREATE TABLE public.upload_parts (
    upload_id bigint NOT NULL,
    no integer NOT NULL,
    data bytea NOT NULL
);
ALTER TABLE ONLY public.upload_parts ALTER COLUMN data SET STORAGE EXTERNAL;
CREATE TABLE public.uploads (
    id bigint NOT NULL,
    key_id text NOT NULL,
    idempotency_key text,
    size bigint,
    touched_at timestamp with time zone DEFAULT now() NOT NULL,
    name text COLLATE pg_catalog."C",
    length bigint,
    received bigint DEFAULT 0 NOT NULL,
    metadata bytea,
    content_hash bytea,
    expires_at timestamp(3) with time zone
);
ALTER TABLE public.uploads ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.uploads_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.webhooks (
    id bigint DEFAULT nextval('public.job_ids'::regclass) NOT NULL,
    business_no integer NOT NULL,
    url text NOT NULL,
    secret text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE UNLOGGED TABLE public.workers (
    id text NOT NULL,
    host text NOT NULL,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    alive_until timestamp with time zone NOT NULL
);
ALTER TABLE ONLY public.paybatch_migrations ALTER COLUMN id SET DEFAULT nextval('public.paybatch_migrations_id_seq'::regclass);
ALTER TABLE ONLY public.paybatch_migrations_lock ALTER COLUMN index SET DEFAULT nextval('public.paybatch_migrations_lock_index_seq'::regclass);
INSERT INTO public.api_keys VALUES ('key_fc51d34c58c4f058', 'PAYBATCH_API_KEY', '\x944650a7cd0f9e14d5c4fb15edbffb7fa45fb9ed36a4fa9be3d7e5476ae51bd9', NULL, '{lookup,create,update,delete,alias,reveal,admin}', 'setting', false, '2026-12-24 23:20:01.845+00', NULL);
INSERT INTO public.business_children VALUES (1, 2);
INSERT INTO public.businesses OVERRIDING SYSTEM VALUE VALUES (1, 'default', NULL, 'UTC', NULL);
INSERT INTO public.businesses OVERRIDING SYSTEM VALUE VALUES (2, 'north', NULL, 'Europe/Oslo', 'NOK');
INSERT INTO public.businesses OVERRIDING SYSTEM VALUE VALUES (3, 'south', NULL, 'UTC', 'EUR');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (1, NULL, 1, 2, 'resources', '{[2646422320590614,2646422320590616)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (2, NULL, 1, 2, 'payers', '{[2646422320590611,2646422320590613)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (3, NULL, 1, 2, 'payments', '{[2646422320590617,2646422320590619)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (4, NULL, 1, 1, 'payments', '{[2646422320590619,2646422320590620)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (5, NULL, 1, 1, 'payments', '{[2646422320590617,2646422320590618)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (6, NULL, 1, 2, 'payments', '{[2646422320590618,2646422320590620)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (7, NULL, 1, 1, 'payments', '{[2646422320590619,2646422320590620)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (8, NULL, 2, 1, 'payments', '{[2646422320590619,2646422320590620)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (9, NULL, 1, 1, 'payments', '{[2646422320590619,2646422320590620)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (10, NULL, 2, 1, 'payments', '{[2646422320590619,2646422320590620)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (11, NULL, 1, 1, 'resources', '{[2646422320590628,2646422320590629)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (12, NULL, 1, 1, 'customers', '{[2646422320590629,2646422320590630)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (13, NULL, 1, 1, 'payers', '{[2646422320590630,2646422320590631)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (14, NULL, 1, 2, 'payments', '{[2646422320590622,2646422320590624)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (15, NULL, 3, 2, 'resources', '{[2646422320590639,2646422320590641)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (16, NULL, 3, 2, 'customers', '{[2646422320590641,2646422320590643)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (17, NULL, 3, 2, 'payers', '{[2646422320590643,2646422320590645)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (18, NULL, 3, 2, 'payments', '{[2646422320590634,2646422320590636)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (19, NULL, 3, 1, 'resources', '{[2646422320590648,2646422320590649)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (20, NULL, 3, 1, 'customers', '{[2646422320590649,2646422320590650)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (21, NULL, 3, 1, 'payers', '{[2646422320590650,2646422320590651)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (22, NULL, 3, 1, 'payments', '{[2646422320590646,2646422320590647)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (23, NULL, 3, 1, 'payments', '{[2646422320590634,2646422320590635)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (24, NULL, 3, 1, 'payments', '{[2646422320590635,2646422320590636)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (25, NULL, 3, 1, 'payers', '{[2646422320590644,2646422320590645)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (26, NULL, 3, 1, 'payers', '{[2646422320590643,2646422320590644)}');
INSERT INTO public.chunks VALUES (380809155671181, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x00012b7529be833ddad2080ad1ca58ccdcd0579f875e71f1504f47e3302bfaf7de5b59a750efbd514903683925da1d4eb88d108cd2154328f29ab20b193807523b9813a289f1d18ba04014fa3a213fdf6845c5fe9235', '\x0315805b5b322c302c323634363432323332303539303631312c22416461225d2c5b312c302c312c22426f225d5d03', '\x0001d3bcc54d769256114f57d850a73182b12e89e22e194debd148669794711c4e9c20433d2cedf9eb69e14db1e7b25b0730227ef4b2f5d57e9ecbd125fcf750bd9af37a4abbfa0f04a156faa73691eabb43318f0151b1d8a3b4e8c18509ee278a5286ce99313d16d7517787ed8bca5d7b261f22958845a218617f648c37daff7574110835ebcf617f68787a974c4246d493d5ae31f8002fac0464e9e1a541ca2ef6cb948d1f55c0546aa02322a66e3eb706130c8c6ad1dc703d4b19dd0ffe233c3d82ff45037600f9ec17eeb0cadbc9', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671182, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001b825e8129699ed48827d2488744c65cc459b733e2c9782159ac3508025d8d838e100cc53781c5a47b839da4a7f83252a087219d9af1de5ee8a27670de95f4a335d00b9dd4ed2a886f402fee9ce0dbfeb65bcd824b3174e4ad25e97fd972b9951a1323588426a09c39c9b4dff757b579338e41646eba09eaceb7a6b8b135227dd17e9d7bd6f66a54a2e7f2eb4d4e8f6860e0b42ab122194f5bc13964ecdefd19a5b', '\x8315805b5b312c302c323634363432323332303539303631372c22412d31225d2c5b302c302c312c22412d32225d5d03', NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671182, 1, 2, 2, NULL, 1, true, 1, 1, 0, '\x0001e5404641aed622e124f2d7afde19aa386e1de86973e2d0660c5922acf41eb29401c733455a6c2e6032312497c2f7866b456160e5227ad72b9d43500507f4108a965947437cd612236c0820947c3111e780595afa4f7f14cdef6d5f950c96ef1a8bc51a7f881796c2f0d9cf361b0bacf08e0dc12a5739ff3369394f16ccdd45e4e7a40b6e3a80f58c0b0bfc55fc8c8e67e8f19924a2120e8b7793c65b489ba5fcb194b7560343f2', '\x0353805b5b312c302c323634363432323332303539303631392c22412d33225d2c5b302c312c6e756c6c2c22412d6f6f7073222c7b226661756c74223a7b22636f6465223a22494e56414c49445f415247554d454e54222c226669656c64223a22616d6f756e74222c226d657373616765223a225c226f6f70735c22206973206e6f7420616e20616d6f756e742e205772697465206974206c696b6520313230342e35302e227d7d5d5d03', NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671190, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x0001f08f9a23f55c740beebb540decd9c3831c2b47edbd0688d6100dab30992b0fa55f8eb270a6bf8b82e8c44c00fbc94f13dc0ce8ec5a76a1a3af2f9ba3a3fbb1e82c1f46cc3d3d4a7b73654422c1cab4daeb9c9353c392a33cbf079b83ab7246b1e5a672553fc2ebf86b026bf2c2d52a19b82ac9804a0a2025be0b9f6f7c7bd1b6b6e9cfe419efcd889cc41e87f86d840e354d41d48bd0519d5939243d27f3f7d520779db7610eb15af9a98a886a86200c47c758a6e9d7220379a9e556d8d73400dd43abb6e3124183c2815031e9b5aa49fdf678d1227645993ffe531ce4825eef6085e8c8a099633aa36fed36885277cc803f9d563434', '\x830e805b5b352c302c323634363432323332303539303634362c22532d34225d5d03', '\x00017327b300b69f98f9b7af19a65d34357b5a05f69217dc1e4b1e104f0eef854b7bb175bffcad25e07bf7a20fe86cd361b5b4e525e69cf8217a66b4c12f94ddafd330a26a0287f3bf62dbde4df7fe377e63ded5e5cdaefcc789b79e1b9f14e3dd778a837b93699f607722d54a6300a7f9ed28cfaa4d25a8d7f02123578d234737837e5c10ebbc31839c719c1144a9f3c3ebf11e051effbb58e32304b8b4a3f29ad5e13e81b05839af013f2264333c083e471338c54fdf77fabf4d85c561f980e13a51eaadd37fd70406cbc2ed05cfc09caffc3bb2eb7d9d', '[[3,1]]', NULL);
INSERT INTO public.chunks VALUES (380809155671183, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x000145cdd9fdf8cd82f739f767052e5b5786f2bbd37ccea5ed4efc21620527389b5dd70fc1c430861f5275', '\x830e805b5b322c302c323634363432323332303539303631372c22412d31225d5d03', '\x0001aa7af69f488200b7bc3113a7e7ed4dc0221733cf83b7a76748d63d4a27fe1aad0d32dacca28b8da2d26408d9931d6a8425698ccf05c443b73a441561c1652e1210d9e73435c3c2b1134b0312fa2b1f46ca8bdd426b3c831d8386207cf54f9aff73fd2ccd1b34dcdca24508cfb7fab7c4d824252b7a17c29ffb6d20a9683b17acc9c7491660aee5eec0999edb62255627229679b67ad3bcfc2d4e2b89b9180e179c65ce52c67abd17ec9c2911c204991440c61e7b89a62c5494f400318076eaca1cc64fc760b149ba6e97f11356c330be40a248f96cb995a8dabb6b9cb4023717efec001a38b3b2f517540d1f3a945b5f037a1f6793782fd1f60fea041e753dac43287150e9dc878d1f713876f7718e7c9c7ba174e5282477e5424d0a082a57c4a1c056dcd68b27cc25d715f6dbe57231baf919a3aaffcf9921e1f7c43db31f859de0538865626feffac1619510d24739805b76da4c8629dbb3dbcb41e72c28bcfc8ec80e2e558f3102bda07b133c39', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671184, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001bd6170f3c0a169b91940ed7e58a1c078ee2ee6073e6861818717a9e562ed22a0c4c5807415588341a564d43f65e608587a9dca684f3b1c', '\x8315805b5b322c302c323634363432323332303539303631382c22412d32225d2c5b312c302c312c22412d33225d5d03', '\x0001a63b10167d48fa1f06220b66a97018ca65c69fbfb3bd987fcac4bfd0db252b1516639e86e3c419106b48f4112b69a7e10386f78f159f3c34af0aa4041aea21a6475c831be727ad6feca5fb720eadae9173d556afa3ce8c47476363d76e82311d08234bfb49395f5781e43faaeba828938835de3241454aa217680f2617798f8aa32b039f01dcef5ae7171c4ceb217955cb81a88ec95009a0d3b74d876575df19a500a9089417f51b1aad31a7c2fe1ee6ca998ba7295c03be68396e4096ea6e0311bfda314d70c918aa70fd1a1b21a63c436eb0f3211db05a44ce77c749e56b56f08a7b6fb637fccf', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671185, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x00014a1b0d4baf6627e993b64829262adcf266b0e88f715d6f58569719fc858a649f208a03d4c1', '\x830e805b5b322c302c323634363432323332303539303631392c22412d33225d5d03', '\x00013a1f9854d6391c485d5ec577821b447d37b2f497ed582fec8b204eb6a395064c53e6fd0d0a214b2f56969a747873dc3e3426be7cfe136fa7fa26fbf301a3b66db229c063c167dc640152cf59b84710a5252f348b0d9da28507a04a22e6a2c2126adf998538f2cea5c706ed7f4b05283780d3f729c3af804e49d6a7f9d2229409c1531c1f4e25761dec40ea7eede7a7ffc5fd9b86876a23c300f67a3b624251a8f8856de5a8d0452697bd8e50f3acaea352aa1c42f274fe080c46c28dff15158902c29f5419cb0e3325df387568ed1fe04a08181d6b9ca0e5f3c325d7affc64ef13e5b534a919ea05fa1a7d4737d736508bbd4e922270892f9f09cd4d9f762e303d65c8994ebfed51b0582d0ea14b24e56312c734db992a797bcdf3fbec386d31cfc38568e014b5f94b86414dae39b89840fea7bbbbcb311d8c3248292c7b07f11b440408b9f7acad4e3dcc054ffc9b33582eee0bd4af8c44019d9787cac6f27d55a84191e59070ebae08484f29f7b8a16803747c2e74677034d374b3fd1abff19d8049c96c03a26149f1e0477bb7e87069eca6dceabe4b0a5c232c5c54fc237dbcea70a83f1431411f733e9dd557809e925e2794', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671186, 1, 2, 2, NULL, 0, false, 0, 0, 0, '\x0001e80b516359df3b02123581bb0f27ac45651501bac734d1bb62f3f6d5de32fa5c064f32c02df4b783cabbd67b7edfb3d7e72f69b15cbae4e55c8a217dac2758fb59c156b41e41cc9f34b744e94e55a819c8', NULL, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671186, 2, 4, 1, NULL, 0, false, 0, 0, 0, '\x000102b84492b7f697747450f6a43977f15e165f5b8b9158539ffc211158c8b3e8187d2e10b0510c9fa19a211ab60f1cbcec3eaafd5d49', NULL, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671191, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x0001b34b2b192e9c884bc72be04084067c9bb49f90365affb5945dde7a25217f4b3b430b180ef95b7d0b', '\x830e805b5b322c302c323634363432323332303539303633342c22532d31225d5d03', '\x0001c5012c25c36acf5835f2a9a201b96ab763622c9d51f368e5e153009c069a56ed6b9ccecec78780d34fd7f474e86f4e68473f06a907067a12d5046e29788d12dd623569c328b7d3a6ca7df02af88939d644bb7f023387490b52eee250e032407afc27b8f07b58e988bde923dcd22e3b61eab40eaf157fdb06e05a65ef37a2699d594e033c904bf1963d0235634e3cb9700238d02b25335aa0c4c7834ddf15bc6929b4574f2268816ff8087020ead511fbfa3fa1683f58be53126f9fbaf3d0deb9ac170f979af1c9a7950bc6ab77158a3922261ffa47fc4b9b890d60d796927592a1a9463f62fd09a4ffe289e8ff473f7e67554cd7c0b193af81a17fc96fc69aaebac8d2729422324de92e5dc1be1b203cebd9c1283190133e1e628c56e892aad89e4bdfdef69fdedc2b0881ed70728d24f535321ee3e45c0d4ca987474b4ccfb208e32d12d983f9ec4c1f2b9604f3', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671186, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001f6072d02c8d050d567b2e9f74b0bcb913558e16cd166c954460c71cb0eab0a013837b3cd95f07ac97df6d8c83bbc6231f302b60fe776dec92c175681073d3ea17c8c105d506caa2bdf39811fe037238b3e', '\x8314805b5b322c302c323634363432323332303539303632322c6e756c6c5d2c5b312c302c312c6e756c6c5d5d03', '\x00015998cb21248fe4051d1313bf74a739d9ce1b993ef2b8f9cb5724787c7e1035bfb413ee854b8fb291799138396482246ea9fbf1850b8c3f07f5992264714580a91592fb8f548e232da51279e3f6e49d1e7127ab34b150ff91fdd238b7a3f0fff3d1dfb2270ece3248cb0624cb10fd2a619d055abe08714d96a7288ce45063a810a9546b22b648bff7fe88bda3bd6b0770de0ae126f8467e8fabe0e61d10ba47636d75aa3ed293b0f6ab828fa9007ea1ef70039655c85f42938048384447f7c230f77f7d512e0d47e491b0759601f0e19a742e1bd0f8d709', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671187, 0, 0, 1, NULL, 0, false, 0, 0, 0, '\x0001fce454e53d42951a8b892783d9a998ea158cbe59cf7982e021158ca7b81c330204f291b2cddebecae2ec4ce76708022baec1cdb8a0e99b9e3baa41376901f3cf30a95bfb9a416d4c4b05cef3732ed70e040d0b8b6480cde07f1b7c9d63c064bf9f1f4c48a40817694a8004e3365bc3dd4db3f2cc81951921762a0d5e89041660c7342f371699ca4af917da1b138c00211f19a4eb', NULL, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671189, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001c4eb7e6a0b402ee6185a5a2978f32ee70ec7f51cba78d3b34d995986d052805133583906fa81847b5aad2bc4748a915c7e01e6589b71da5bc5d873d5fcfe60d41fb4946eb37e0e540667c2dd44056879e5450d9181b1', '\x8315805b5b322c302c323634363432323332303539303633342c22532d31225d2c5b312c302c312c22532d32225d5d03', '\x000165393f3681a028f448c8a86c8486224cd85f73ef1f334733dcdceaaade93ce4ceea1864414e7648cd96240244bb2cac351928d0b1e4d067edbbe131cc6a632d064473a2ed7e5233e468421193bbdf881d122ed234bc274fd0fa2f4135d078a7e039b938337de4050a4fa3894f55566b2869a50038df60baa8632c5f5f1e95e53869d872f3eb022d813ec953fac09eb4a4ce89d9ef5715eeb1bbf9c92efe55922857607fa2d7225cc393ac0132dcbf8be8d7b1782ac1d9dd875ca2cc4c5f8306832d8c8b5956397bbdfc2553333b65a22619520ce1c32c15e947d4d0825ac47851551e8e9b4a01efadd25d06e222159', NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671189, 1, 2, 2, NULL, 1, true, 0, 1, 1, '\x00014b9b1aaac4937f7712a1b312ae1c25180754c428434ee826aca993354d85675fd8b137d29cb8c2a2083092ea9e708786a6da954b0a6db209e3739b2b674b9a3b493a59f88639268548c471398fe56da79c933817d6f7de', '\x0365805b5b342c322c6e756c6c2c22532d33222c7b22726561736f6e223a22537461747573206973205c226661696c65645c222e227d5d2c5b312c312c6e756c6c2c22532d34222c7b226661756c74223a7b22636f6465223a22494e56414c49445f415247554d454e54222c226669656c64223a227061796d656e7444617465222c226d657373616765223a225c22323032362d30322d33305c22206973206e6f742061207265616c20646174652e205772697465206974206c696b6520323032362d30332d31342e227d7d5d5d03', NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (380809155671192, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x00017d9301703b5fbd44f92e0a9ab5543a15277543da905208b36647e40a2c5c56e0a44fe18dfd43698e', '\x830e805b5b322c302c323634363432323332303539303634342c22446565225d5d03', '\x0001a34c62986c6b180a1fc88ba6291a0d2833a26c766b0b34efe7835526d4f02a014b4619d693c77c69165e356f6a0967724af363b3abf4d0d5c8cdef014e19525797c6e4852079a8e86f191053696a93b5a95007f37b3cc6e614cabd78017f7b0bb075bc8b1647466434e0aae3205929163f5c121bcb74f053bddb1b95605cad81b37aa08d80eaf0a7254c18f71ea80f21f8db3cca14c7d7e03bf1fbe5925ee24f324b8227792103bf4331925e7560febf0d652e6cc8185ef4c305c60d2d3e03b3bed468a4aeee1ce6d4eea111f5b5c86a3661807e833e341b5d9ffac46c83117ac56108e28f88bf3e870fa6ac399f254015e1560248bb3104c5c67a349acaced201118767416cba90de943398ed33619ac84fd298af6007c8ac0c4e5dd1cbbd1cca8800bceb2fa6d1e04264c7f061e15238824101abe76143fe2a6609a35fb6788632b8e5', NULL, NULL);
INSERT INTO public.customers VALUES (2646422320590629, 380809155671186, '2026-12-24 23:20:03+00', 1, 1, 2646422320590628, NULL, NULL, NULL, NULL, 'Cy', 'Cy', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.customers VALUES (2646422320590641, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 1, 2646422320590639, NULL, NULL, NULL, NULL, 'Di', 'Di', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.customers VALUES (2646422320590642, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 1, 2646422320590640, NULL, NULL, NULL, NULL, 'Dee', 'Dee', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.customers VALUES (2646422320590649, 380809155671190, '2026-12-24 23:20:03.466+00', 3, 1, 2646422320590648, NULL, NULL, NULL, NULL, 'Ed', 'Ed', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.encryption_keys VALUES (1, '\x0000322ee55cb5d536bd5615aa9bcf9c4577959a3fa7e52dcd2746e6397579367eb583e621958ececf8d0acb5ec26118961f444ad3272dfaf45b5e02f0aa');
INSERT INTO public.file_lines VALUES (380809155671181, 0, 2, 0, '[[2,"imported",380809155671181]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671182, 0, 3, 0, '[[3,"imported",380809155671182],[1,"open",380809155671182]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671183, 0, 1, 0, '[[1,"imported",380809155671183]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671184, 0, 2, 0, '[[2,"imported",380809155671184]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671185, 0, 1, 0, '[[1,"imported",380809155671185]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671186, 0, 2, 0, '[[2,"imported",380809155671186],[3,"open",380809155671186]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671187, 0, 0, 0, '[[1, "open", 380809155671187]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671189, 0, 3, 1, '[[2,"imported",380809155671189],[1,"leftOut",380809155671189],[1,"imported",380809155671190]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671191, 0, 1, 0, '[[1,"imported",380809155671191]]', NULL);
INSERT INTO public.file_lines VALUES (380809155671192, 0, 1, 0, '[[1,"imported",380809155671192]]', NULL);
INSERT INTO public.files VALUES (380809155671181, 2, '[]', true);
INSERT INTO public.files VALUES (380809155671182, 4, '[]', true);
INSERT INTO public.files VALUES (380809155671183, 1, '[]', true);
INSERT INTO public.files VALUES (380809155671184, 2, '[]', true);
INSERT INTO public.files VALUES (380809155671185, 1, '[]', true);
INSERT INTO public.files VALUES (380809155671186, 5, '[]', true);
INSERT INTO public.files VALUES (380809155671187, 1, '[]', true);
INSERT INTO public.files VALUES (380809155671189, 4, '[]', true);
INSERT INTO public.files VALUES (380809155671191, 1, '[]', true);
INSERT INTO public.files VALUES (380809155671192, 1, '[]', true);
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-24 23:20:02.625+00', 380809155671183, 1, false, NULL, 'payments', '{[2646422320590617,2646422320590618)}', '{41350348759228}', NULL, '\x03ec000080aaaaaaeaff740d90abab3988aaa9a9b9c9cd01fce297b8b8c7c9dd0feaaa1ae11660a66aa04b403828e8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18fe856c184e233106760c252569f802acc164828a9a410bdc06142c54706dae4397820289bd5d95960b0ccde010906afb0581713107060f0d2e9927576403916d71abb25f65e779e25cddea5f4193207e5cfc59438fc303883dff03c5ba0fe80079cf830a891f3836060a2d3d9d96306028142755c74427e889e04128abd3cf43b44688de5e6e5afbbffeca2d7cbd902c1b1e3c060d36f17cfe0b8583903bd820ebf087c8f080c4c89d179f30682afcb293cce57e7f3496707b94a5fc0bee3f28a13f548883b14141cbeff1fe74bbabe370704dfce0183e84c88360141bd4388d6c53b50bd830f77a0b13568edc16e1592cb4015f273b883b84784d61e8f01');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-24 23:20:02.719+00', 380809155671184, 1, true, NULL, 'payments', '{[2646422320590618,2646422320590620)}', '{41350348759228}', NULL, '\x036d000080aaaaaaeaff74e7b33880a9babb81bb9cfde8000e77053d28a828801b809aaa83abea4940feefaa7fcfbdd53da3babc8de1ae78b1b0b0b0b1b1aa9719d5c1870f3f0683c138ce64550d0683c1603098439d11a9288dc261a19d64ef097e884191fb6a13ec09b9d775b601561c02568c597e031cfc7edb6fde5ffd767f6ebb7b908b4648791ebd8191ea91461110ead14ae05327dff0d9b75729ff01868319257cf0cd9d6433cad1e89b3bf936b3484191448a80437084cffb75f188d1e8dec5e915315a8c03');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-24 23:20:02.758+00', NULL, 1, true, 'key_fc51d34c58c4f058', 'payments', '{[2646422320590619,2646422320590620)}', '{41350348759228}', NULL, '\x03e3000080aaaaaaeaff740d90abab39a88a9aa9bbc9cd01fce297b878c4c9dc0eeaaa1aee1660a6eaa04b403828e8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18f62aa6042f119483030612d9b4f4015160b84aa573da2443e8c5c8991813679091e08744acbc33b0b0c9e61b52e2620100c81c153a76bd6d901e5585c6b6c4ae6bdeedc4b5abc4be933640bca9f8b2959f8610806bfe17eb140f2c88f7c14c3a00e421c9181894e67674f190890a3ea0476d87fa024e4c4713f20ee3887d6586e5efebafbcf2e7abd5e2c109c3a090c5efaede2051017ab60a037a0e11741ee390706a6c4e8bc7903c1f7f51c1ee79bf3f9acb3835ca52f70d989fe8b8f243971bee348c1e187f370bea4aff7cb01c18f73c0203a13a24d40506f10a275f106546fe0c30de8d01ab436b3a982b6d659a069c2796ef33c');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-24 23:20:02.858+00', 380809155671185, 1, true, NULL, 'payments', '{[2646422320590619,2646422320590620)}', '{41350348759228}', '{"1 A-3","2 A-3"}', '\x03f0000080aaaaaaeaff740d906ba805a88a9aa9bbc9cd01fce200011187f03899db415d5523dc02cc541d7471080705fdbfabfe3df756f78ceaf23686bbe2c5c2c2c2c6c6aa5e6654071f3efc180c06e338935535180c0683c1600e7546a4a2340a87857692bd27f8714d154c283e03090626ac65f309a8c2628150f5aa4794c887912b3132d0262fc1038175abcbce028375f10e0819dcc26a5d4c40201802839b4e5f596707946371adb1a926f74e77ae252ddea5f411b207e5e1624a1e7e1882c15fb89e2c90dcf33d1fc530a89d107b6460a2d3d9d9430602e4a83a811df62f280939717c1b105f3987d658c15ffebafbcf2e7abd9e2c101c3a090ceefae9e2092017ab60a037e0e11741be710e0c4c89d179f30482efaf63789c6fcee7a3ce0e7295bec06527fa331f4972e2fc952305871ff2aff3259d9f7707043fce0183e84c88360141bd4088d6c50b50bd800f17a05d6bd0dacca60ad16de1e12cd03489994d82c1e7fbb19330b309e7b9cdf3');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-24 23:20:03.516+00', 380809155671190, 3, false, NULL, 'payments', '{[2646422320590646,2646422320590647)}', '{41350348759228}', NULL, '\x836d000080aaaaaaeaff74e7b31880ba98b942849cfd7233b083829a3a84022c62a0cb214041ffefaa7fcfbdd53da3babc8de1ae78b1b0b0b0b1b1aa9719d5c1870f3f0683c138ce64550d0683c1603098439d11a9288dc261a19d64ef097ec8e784d7513ae445f09a462e0d32116f08dbc31ecc3b9bf7afb1872538dfa316086a785cace10621c512206fc29fa63bd406c18eb5e88c7d74e34ef25a74f315f5a2732276fc3e1ae49cf8c6906e081ef79f43e91fd70308dfaa1902366c37c3db6e40e88aab8719ff605debba06');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-24 23:20:03.608+00', 380809155671191, 3, false, NULL, 'payments', '{[2646422320590634,2646422320590635)}', '{41350348759228}', NULL, '\x03ee000080aaaaaaeaff740d906ba839a88a2eee2ab7008838d8250ee11027073fa8ab2a845b8099aa832e01e160a0ff77d5bfe7deea9e515ddec67057bc585858d8d858d5cb8ceae0c3871f83c1601c67b2aa0683c1603018cca1ce88549446e1b0d04eb2f7043faecb0e3ef7d48004039fd7bea50ab4c31280d028a31025726db9918a81f36dc909084a74b52e3f290660b02e290221837b5e432c15082430b8bb7a6eae45a0567a1c835dd27bafafdc7a5d52acf5330349067fb1d4f4e1872118fce6db1c80e4899fb8155a9ba31027cbc097e85a0c6f0d0890a399044ea85e501272e2f28047fdca398cc172f3f2d7e37f8b25b9750e40709e043078b8672c33442edd519281efb5e5cdc74b5530701b6cf18b200e9c0303df4b89c93f81e0e3fb2b76fc2eb698dabb6b110890a399b89c848231aeecb2438d0d68cfc42b4273f7da6ac7b85e07');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-24 23:20:03.739+00', 380809155671192, 3, false, NULL, 'payments', '{[2646422320590635,2646422320590636)}', '{41350348759228}', NULL, '\x03df000080aaaaaaeaff740d906ba839a88a2eee26b7008838d8250ee11027073fa8ab2a845b8099aa832e01e1a0a0ff77d5bfe7deea9e515ddec67057bc585858d8d858d5cb8ceae0c3871f83c1601c67b2aa0683c1603018cca1ce88549446e1b0d04eb2f7043fae4b07975aac4082814b5bdb6301eab07a2034ca2844895ccfdc48cdc0babaa6080439d852d69f183c30d8d6188090c13d6d3ee402041218dc6d39575b0350cd2d8cc12ee9bdd7576eadac3194f299802483bf904bfaf0c3100c7ed36df140f2c44f7c165a9ba310a79981cbc1d6e0df2a10204733099c50bda024e4c4e5018ffa95731883e5e6e5af87ff1a72b4dbe281e03c213078d867c80b442edd518a816ba5a6ddc74b1519d81db6f845c003e7c0c0b59c43744f20f8f8fe8a1de77b88f5ddd600794e5fe172120ac6b8b24b87122a50cfc46baa1ce37a1d');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-24 23:20:03.755+00', 380809155671192, 3, true, NULL, 'payers', '{[2646422320590644,2646422320590645)}', '{41350348759228}', '{"3 Dee"}', '\x03ce000080aaaaaaeaff740d906ba807a88a2e6e26b700f08b5dfc1247033b98ab0a846b80996a802e0e116060ff77d5bfe7deea9e515ddec67057bc585858d8d858d5cb8ceae0c3871f83c1601c67b2aa0683c1603018cca1ce88549446e1b0d04eb2f7043fa2f9009f7b6a404a80cf5bdf53053a20062074c619448dd28ed2192360f52de604043b976f0e20608b898150c0336f814b05020d029e6bfd6a6b63a0563a9fa7988fb4dee92b8f5e63e25aef19480b7871a969c30f4309f8c98f2900e9410e7254d6baab52c328c0175e1b87cf060428d15d145ed0bca1269424f5075eedbb94709ea2d42f7f13ff352e69dda6000437661050b8e65e3c4f00b9784f0af0bdb6bc73f171f913141062fdddd6fffbba739ce95bce7311f30185f7fce20034cf7a5904c4d47234978b3e9765');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-24 23:20:03.765+00', 380809155671192, 3, true, NULL, 'payers', '{[2646422320590643,2646422320590644)}', '{41350348759228}', NULL, '\x8362000080aaaaaaeaff74e7b31c0c44cd0dc0e5ec979b828283828a02b801a8a99a9baafa020afa7f57fd7beeadee19d5e56d0c77c58b8585858d8d55bdcca80e3e7cf831180cc67126ab6a30180c0683c11cea8c484569140e0bed247b4ff0c3b003a1f4dc204c0825f52357c8c0ae10ded66d6536bcdceecbb61a820f6d2f19029f765fa38290f61c2380cf5e2569bc2a04067352e4075fdc499e93521d7d7127dfd59c8eec80578d0ab1d610cefff57c33b7e3e4cfef0be7260d4fa7f3478c706e3a37');
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'payers', '\x21eb47d80f50089addc86bd3bf64608530ba898205f5592efc3241cdf7ec4409', 380809155671181);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'created', '\x92e364a121186c8acc8c517e9368a34551216c1ae3a5b3da76481f38b23cce4b', 380809155671182);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'updated', '\x8de5404ae26f05b7d8d98c2facac30919b84ca7abe2de5f831c6c66f41d928ed', 380809155671183);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'aliased', '\x01df92f8c12a9d72dfb30fd78848aa7d2562f3fca56481cdb07ed8315cb4fb18', 380809155671184);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'deleted', '\xff1e7dbab0e6147e7a5d3069db9549584c019a08781210ef021026b047cf6af5', 380809155671185);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'half', '\xd2ed52e7d4fd59df861bf9b835777c1635a8994d5816d1e1fc199a8659595a86', 380809155671186);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'statement', '\x323f5ec220c6bfe3520dee453b4681c6157f7b453360d1be5c2432ba64cae4a1', 380809155671187);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'unread', '\xd0dec4dfe64085060155807fb1ee8a26821e8ca7aabcb1fe85e7d5900f72a92d', 380809155671188);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'export', '\x3115edd0fc28c6264b99085073c510f49100d71624e66003d60490cd075be86e', 380809155671189);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'reassigned', '\x228280b5211a7c29ff7c2c085726fbae8e49ce480a47cbb47f8700c5e747dcb1', 380809155671191);
INSERT INTO public.idempotent_requests VALUES ('key_fc51d34c58c4f058', 'merged', '\xb55b9d2aece7eaedbbe4787c10c5625577f075738405b3423790889ec7917330', 380809155671192);
INSERT INTO public.installation VALUES ('aa9f6e9417');
INSERT INTO public.jobs VALUES (380809155671181, 1, 'payers', 'create', 'completed', '{"fileName": "payers", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 1}', 1, true, '\x91c01f8064c1713f02c561827aad70725f7634c239e2ac8002a8977f7ffadc87', NULL, NULL, false, 0, 2, 2646422320590611, false, '\x0001f4b5bbc6f1955bbd37f28aa3154a51e261cc9aa3da2939fa0272cece44d22303987ade95c52bbb4647ddcc40ee1b6107e451d0c3aeac6b602e9715d7a31fc3867690729b1746c5a3ad355937089af9341a20d56225e5961ced9b97cb3e927d6c1b44e6654ab5aab45a257ce71a11bd739c7cc6209ec59099d6bf4f1fea53a10f54da2de1a8d6cfd565ac9493e089faef812063fbf5abf1234e40b71556b2e30275b36767cf61482e48f4c5f14c47e3acbfde8c8a3c306bcc81493a62ef014556555735ea70e59760df58d5575cea4d9adc7e767db2ae08794300bfc82be17a0e3a5cf08d1ef66ae51f67b4', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","creditCardNumber":"creditCardNumber","bankAccountNumber":"bankAccountNumber"}}', '[]', 0, '{"succeeded":2,"failed":0,"skipped":0,"totals":{},"errors":[],"skips":[],"peers":{"resources":2}}', NULL, '2026-12-24 23:20:02.186+00', NULL, '2026-12-24 23:20:02.378+00', NULL, '[]', 380809155671181, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671183, 1, 'payments', 'update', 'completed', '{"fileName": "updated"}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 3}', 3, true, NULL, NULL, NULL, false, 0, 1, NULL, false, '\x000176e46370e9eaac34dfe1f36364f95961b49446bb9f41bda0cb338b77ff07686f85576ab5d6df0b58a17415bef7cc84e6260ff437ae652de12f6f0d7d6786a68a0443c341814e7159ff274b8014428ec6d9160b953ea9e9f04918d324054264f52c0aeb5d33fea4f27e34d9bdac142dce2a7b08d84514986e2706d31646799d83a7dde01aea5febdb66f2ffc969c71f3bb0789a9570a9ff0a3a2aa680717aabcb6055b58f7b0ee455e85f5e0c3aa5357f498ee8b98c67a1c882bd4bad0faf4c7c29a637eef44d558758b16318', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","amount":"amount"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"USD":"100.00"},"errors":[],"skips":[]}', NULL, '2026-12-24 23:20:02.561+00', NULL, '2026-12-24 23:20:02.642+00', NULL, '[]', 380809155671183, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671182, 1, 'payments', 'create', 'completed_with_errors', '{"fileName": "created", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 2}', 2, true, '\xb8ad5e622078fa2cbb3ee58a9b5317054dcb36428b6abc8b5f668cd4908c6bbd', NULL, NULL, false, 0, 4, 2646422320590617, false, '\x00016493405a917e59450fee0450137984b5b05708bb1d0ff432e49d7ed697e86a00c0ef08bbb95462212118b27ffcaab4fdb60dd96e88531c682a2ea3ae04f0e47d905f57c7dec01174db131ec9e33a8db745f1f1d492cd298c842325005cd9ecd6fbe71b913932cecd31e6347520e88be518fa937b6e70393340dd0586713447a23da78f84612181f5d43a8be90e55144f0590006c122ce3d0b2343d93073b124399e10530cf329b65bb6d5362c665bcfcfe40b558289fe69fba45a3a92ee550b203963fcfe3da85034255d38b61b90759f661fbc49384e503436a94e9494834c9a2f299d091640df3b9622fa955ef67b7255f9dcd5d8ad28f7d43f33d728fdfb003e1cbaab52b8f1e220eb5711569185f27f48ef5a6f970e3acb026c2ad948643ec', '{"format":"json","encoding":"utf-8","columns":{"externalId":"externalId","amount":"amount","genusType":"genusType","records":"records","payerId":"payerId","currency":"currency","paymentDate":"paymentDate"}}', '[]', 0, '{"succeeded":3,"failed":1,"skipped":0,"totals":{"USD":"6.00"},"errors":[{"code":"INVALID_ARGUMENT","field":"amount","count":1,"example":"\"oops\" is not an amount. Write it like 1204.50.","firstIndex":3}],"skips":[]}', NULL, '2026-12-24 23:20:02.392+00', NULL, '2026-12-24 23:20:02.543+00', NULL, '[]', 380809155671182, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671185, 1, 'payments', 'delete', 'completed', '{"fileName": "deleted"}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 5}', 5, true, NULL, NULL, NULL, false, 0, 1, NULL, true, '\x00014295c3cea9feef36f73b3f3afcf78b3a89abe554da1bbf95bacca688d623ea75aa96a714f46cf2515c35e969e1f2a23f3c21f30fac248062b83cd30b15e575fb608527d5067c7b79bda71472b1bcb25936a74371e9ec99c2a1806511fa2110cded07a4b9058d70456d5f894a4ed2e63225fbd7d95ff71abeb47e05f7b1dc16054c81be9322fdc6ee21d9a839783f317812a559a5e7a397e90433d3', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"USD":"3.00"},"errors":[],"skips":[]}', NULL, '2026-12-24 23:20:02.781+00', NULL, '2026-12-24 23:20:02.875+00', NULL, '[]', 380809155671185, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671184, 1, 'payments', 'alias', 'completed', '{"fileName": "aliased"}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 4}', 4, true, NULL, NULL, NULL, false, 0, 2, NULL, false, '\x000186928c4431c5e3818c5775e327f60bcdedebf0eaf11bf6cb8cf6bd2fb2a7bdd13eca1b7327be1f8cf49171540378f44fa133ad8e953dddd5c261375e5a6935c488c5b21b3d324afa449866b9154ceafe30796754d19afa3efa7f1c8522404efa984f1e8f5995eacb14aa2a474eb561e34a1c4a6c367474a87c86f95bf234194b0b989374a996f3deacda64ca1ffbfe9334474570e5d005fdc373b4ebdbcd38e20d8395da6df62dbc136ac909a064625db73c3f107588519665928dc9d87bc075c81c8a1312017ad5a0617e69', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","aliasId":"aliasId"}}', '[]', 0, '{"succeeded":2,"failed":0,"skipped":0,"totals":{"USD":"5.00"},"errors":[],"skips":[]}', NULL, '2026-12-24 23:20:02.659+00', NULL, '2026-12-24 23:20:02.742+00', NULL, '[]', 380809155671184, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671187, 1, 'payments', 'create', 'queued', '{"fileName": "statement", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 7}', 7, true, '\x3f067ab92fc15f52965661bf4d8e63a25a868dfe37a3097b21bb61e3ff6245b0', NULL, NULL, false, 0, 1, 2646422320590632, false, '\x0001219e09ecf00a5db7de46861c8fbde2046e17b8e0e6f586ce49f672174d1914f026345b3b4243fbca56d7b1a74ad109f7548e36d39eed3768f58b5d32c93771963dc514327dbce876e7897d7368d613b8cea2ff5008521b824e70577e25c3dc994372d22a22a28b95b8d218b1f5619c5a447b7ff82c4174196670337e42e989f45de3765e7045980cd703b05863bfa579455c330378f1bf23fe01570c6ee3d6e7574a7744064c1b1c29624bda0b0c8575f77032f78e3a8867af05', '{"format":"mt940","encoding":"utf-8"}', '[]', 0, '{"succeeded":0,"failed":0,"skipped":0,"totals":{},"errors":[]}', NULL, '2026-12-24 23:20:03.101+00', NULL, NULL, NULL, '[]', 380809155671187, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671186, 1, 'payments', 'create', 'queued', '{"currency": "EUR", "fileName": "half", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 6}', 6, true, '\xee4ef2c7aaa7dfa73838ba052bffdb91f1fe12362be6d9e815d13f0fa2aea6cf', NULL, NULL, false, 0, 5, 2646422320590622, false, '\x0001e44533b861c881674c6988e5bcb6a37dbdf6cebb35caa55f759a12f2f132e949f10ad0f6811621594c13d80ea0736f0206de4a241f0d6105650f11753727754243565e4b921939069088cd2d19b576c1550ac6463855066040dbd4d4ddffc506e7a5a0faa7a1b740971177ffff679facd598ffedfa67ad46db26a7ee57a5448cd38a05858efea5f6706322ac753563855169c05d8396726cfc83897ee15fd45b6f1d7696de51828c5df084e1b0e771a03a978953203e9b5868aab41da0696bf0d157c4126e2d41fb57d1bb02c5448488720d37f981253f99a09c3e7c0d818a1ce1ab2f31e961e9a8efc80cd4def43b046b1d3ce65750', '{"format":"csv","encoding":"utf-8","delimiter":";","headerLine":1,"columns":{"Payer":"payerId","Date":"paymentDate","Amount":"amount"},"decimal":"comma","dateOrder":"dmy"}', '[]', 0, '{"succeeded":2,"failed":0,"skipped":0,"totals":{"EUR":"2001.00"},"errors":[],"skips":[],"peers":{"resources":1,"customers":1,"payers":1}}', NULL, '2026-12-24 23:20:02.885+00', NULL, NULL, NULL, '[]', 380809155671186, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671188, 1, 'payments', 'create', 'queued', '{"fileName": "unread", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 8}', 8, true, '\xd01e4dead2603692057d5be6aa210f0446f9fe36eeb2b1a87d186fd55b4dfd1c', NULL, NULL, false, 0, NULL, NULL, false, NULL, NULL, '[]', 0, '{"succeeded":0,"failed":0,"skipped":0,"totals":{},"errors":[]}', NULL, '2026-12-24 23:20:03.169+00', NULL, NULL, NULL, '[]', NULL, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671189, 3, 'payments', 'create', 'completed_with_errors', '{"fileName": "export", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 9}', 9, true, '\xcc2c2cb3790fefb50838c03ee45c3a83c9e1d9bdeb15ae99baff0bcd3ead4508', NULL, NULL, false, 0, 4, 2646422320590634, false, '\x0001aee3f45ee968665e87ff190b6b77767bd126ef59c6f2fee80e5549347a9d446acd26c83b3bbbe4734c0f94cc5903c0f9780462aec631e8f60b7b2e1e9db8aa56a6761c9096ba5065d644885b076b735a3e2df58cb05f4017ae01ee2cf3b0106cd7d830e6fb7be7a0c42bf98fa1421e4a0a5c03892f1f18d9ecd1d20c0d12ec22e76268a992dcfe36668231be56b16bfa7c0d4c8615199b63dddaedbe75d22410578c702f76d752768632fa8fc9f352796c321de7f328affe874ebc9390808959d8dfb20bd1752f0c821d3992196c9f12dd844d242452ea8753ec1d7ac4b0188c7c5a2ea44745123f4a3a0defdb2106d78b5706a7122c1a8d82ce3bac9619e53d83bbc303dd6199e2ee3360816fd75175b6e2ce7add28f638d90373eb60a97b4c60a2bc11dd59bdbeea9895f733bb970d10e11e', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","Payer":"payerId","Date":"paymentDate","Amount":"amount"},"plan":{"skip":["Status=failed"]}}', '[]', 0, '{"succeeded":2,"failed":1,"skipped":1,"totals":{"EUR":"3.00"},"errors":[{"code":"INVALID_ARGUMENT","field":"paymentDate","count":1,"example":"\"2026-02-30\" is not a real date. Write it like 2026-03-14.","firstIndex":3}],"skips":[{"reason":"Status is \"failed\".","count":1,"totals":{"EUR":"4.00"}}],"peers":{"resources":2,"customers":2,"payers":2}}', NULL, '2026-12-24 23:20:03.209+00', NULL, '2026-12-24 23:20:03.363+00', NULL, '[]', 380809155671189, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671190, 3, 'payments', 'create', 'completed', '{"fileName": "export", "createMissing": true}', 'key_fc51d34c58c4f058', '{"type": "retry", "jobId": 380809155671189, "repair": {"id": 1, "changed": 1, "leftOut": 0}, "takesAll": false}', NULL, true, '\xcc2c2cb3790fefb50838c03ee45c3a83c9e1d9bdeb15ae99baff0bcd3ead4508', 380809155671189, NULL, false, 0, 1, 2646422320590646, false, '\x0001c8268d87ba74ac06fcaca805910a643ce8d17e3f24aba48a98010492fbd37ec29c09bff14c7144fb3b4b0dae986ce1d4ea94c70d256ecec86f176496f7030d86f47c98722888020173c0bb0539e510c7902d99af50aa628ecab41bba3bcf0a3178d3db24dcc0b08ec5b021e46428e014da8ed2d89d8a714f00205580e017222a18767f3e7aed8b849169d3e3707d79235f1b6c2f85a0ca45c907e1c2bbc9972dd7cc113c20ab6a453b0de6ad754c736011fc7134b8cf8da2568a5f0c3bb21db84d1ab19d6395154d5e96c91b62e1d954eed0bb8c66f3a8dd254ecc558fd0986dddbe82db48218c6914dfe275b024b0d081edbd96669c8d8f6a7e6d080f0a3f4674fc593f5797d8509bbe17aaaee049d5360d88d83efc40c24e531297fd3dd168796b2c816c7b7240b5ce7e87be7bc1bd285b1cc07dc26596621e967f', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","Payer":"payerId","Date":"paymentDate","Amount":"amount"},"plan":{"skip":["Status=failed"]}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"EUR":"8.00"},"errors":[],"skips":[],"peers":{"resources":1,"customers":1,"payers":1}}', NULL, '2026-12-24 23:20:03.406+00', NULL, '2026-12-24 23:20:03.531+00', NULL, '[]', 380809155671189, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671191, 3, 'payments', 'reassign', 'completed', '{"fileName": "reassigned"}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 10}', 10, true, NULL, NULL, NULL, false, 0, 1, NULL, false, '\x0001eba17686a09b29db4f940d767e0af0322b4ea277e3e60b0c97ba1ee5217d0c91bf562fef3d9bc7eff394e12f63dceeaba5d9d778c1678b607304a87d588833edb635d8ece4c10da71645c4f58c7ef85889ce5430d476fae31596e901853ee94ac2788bb5070d57b17e37af99495b45f4d56f0c1e1b5865d807b3121f4e6e86f5dc103793f7b9757ad3289fec0c48c00dac004d4146832e2995d53d35a1c98c743734735d567d0bee05ab9543cfdc430e53e62217568cc5e113a1a8dd71cd8eae68f6e7c52c5dfb2911761724', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","payerId":"payerId"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"EUR":"1.00"},"errors":[],"skips":[]}', NULL, '2026-12-24 23:20:03.551+00', NULL, '2026-12-24 23:20:03.636+00', NULL, '[]', 380809155671191, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (380809155671192, 3, 'payers', 'merge', 'completed', '{"fileName": "merged"}', 'key_fc51d34c58c4f058', '{"type": "upload", "uploadId": 11}', 11, true, NULL, NULL, NULL, false, 0, 1, NULL, true, '\x00014649329745dfeb3a6890994eced9c070de4e886944b866f714564dbbb435a621c37bdb238b05d8f0db04701f5b5c96b64c73d13d6c58f35711f2ee2ab091daf2e0f65f3e55bf602657b39f4f51541e80894a9aa4ebadf5e74fa83e53a8c46bc603510b572b2cc5940f8df98d97203017a5d6cc045e176db9bf32824f0958df4a5b5ea668bc29d6a50ec8a4975fdd8ff238df922a6d76b44bbc24e40adb3e266493be823b59a06dcc596bdbd8b2b3daf22cc1c524733a0039ab3d13aa', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"id":"id","intoId":"intoId"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{},"errors":[],"skips":[],"remarks":[{"topic":"customerStays","text":"The payments of \"Dee\" keep their customer, cus_q22tmp2vxu, while the payer that stays has cus_q22tmp2vxt.","count":1,"firstIndex":0}]}', NULL, '2026-12-24 23:20:03.646+00', NULL, '2026-12-24 23:20:03.786+00', NULL, '[]', 380809155671192, NULL, NULL, '{}', true, NULL);
INSERT INTO public.merge_moves VALUES (380809155671192, 2646422320590644, 'payments', '[[2646422320590635,null,null]]');
INSERT INTO public.merged VALUES (2646422320590644, 3, 'pyr_q22tmp2vxw', 'Dee', NULL, NULL);
INSERT INTO public.origins VALUES ('{[2646422320590614,2646422320590616)}', '2026-12-24 23:20:02.329+00', 1, 'key_fc51d34c58c4f058', '{2,3}');
INSERT INTO public.origins VALUES ('{[2646422320590628,2646422320590631)}', '2026-12-24 23:20:03+00', 1, 'key_fc51d34c58c4f058', '{2,2,2}');
INSERT INTO public.origins VALUES ('{[2646422320590639,2646422320590645)}', '2026-12-24 23:20:03.275+00', 3, 'key_fc51d34c58c4f058', '{2,3,2,3,2,3}');
INSERT INTO public.origins VALUES ('{[2646422320590648,2646422320590651)}', '2026-12-24 23:20:03.466+00', 3, 'key_fc51d34c58c4f058', '{5,5,5}');
INSERT INTO public.paybatch_migrations VALUES (1, '0001-first-schema', 1, '2026-12-24 23:20:01.459+00');
INSERT INTO public.paybatch_migrations VALUES (2, '0002-profiles-and-questions', 1, '2026-12-24 23:20:01.471+00');
INSERT INTO public.paybatch_migrations VALUES (3, '0003-lines-of-files', 1, '2026-12-24 23:20:01.488+00');
INSERT INTO public.paybatch_migrations VALUES (4, '0004-signs-of-life', 1, '2026-12-24 23:20:01.496+00');
INSERT INTO public.paybatch_migrations VALUES (5, '0005-uploads-and-repairs', 1, '2026-12-24 23:20:01.509+00');
INSERT INTO public.paybatch_migrations VALUES (6, '0006-history-and-webhooks', 1, '2026-12-24 23:20:01.55+00');
INSERT INTO public.paybatch_migrations VALUES (7, '0007-merges-and-reassignments', 1, '2026-12-24 23:20:01.606+00');
INSERT INTO public.paybatch_migrations VALUES (8, '0008-console-passes', 1, '2026-12-24 23:20:01.626+00');
INSERT INTO public.paybatch_migrations VALUES (9, '0009-peers-checked-by-sets', 1, '2026-12-24 23:20:01.645+00');
INSERT INTO public.paybatch_migrations VALUES (10, '0010-rehearsed-objects', 1, '2026-12-24 23:20:01.651+00');
INSERT INTO public.paybatch_migrations VALUES (11, '0011-pairs-found-by-index', 1, '2026-12-24 23:20:01.653+00');
INSERT INTO public.paybatch_migrations VALUES (12, '0012-pairs-read-in-one-pass', 1, '2026-12-24 23:20:01.656+00');
INSERT INTO public.paybatch_migrations_lock VALUES (1, 0);
INSERT INTO public.payers VALUES (2646422320590611, 380809155671181, '2026-12-24 23:20:02.329+00', 1, 1, 2646422320590614, NULL, NULL, NULL, 'AAFgsDAvIS4d2hJRjjwNIofyAP+UUpsFs2Yn/1MpQTkuEXzexMPl4LuKLVNv8w==', NULL, NULL, NULL, NULL, NULL, NULL, 'Ada', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (2646422320590612, 380809155671181, '2026-12-24 23:20:02.329+00', 1, 1, 2646422320590615, NULL, NULL, NULL, NULL, NULL, NULL, 'AAHmIygnaB+GNLFlIwzuExAB3ZI8ihMyW/N6IoM8qubTo/gdSxAIr0/4I2xX4maN7Eiq3w==', '129bb04890a0414d9e08a1722d6585b8', NULL, NULL, 'Bo', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (2646422320590630, 380809155671186, '2026-12-24 23:20:03+00', 1, 1, 2646422320590628, 2646422320590629, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Cy', 'Cy', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (2646422320590643, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 1, 2646422320590639, 2646422320590641, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Di', 'Di', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (2646422320590650, 380809155671190, '2026-12-24 23:20:03.466+00', 3, 1, 2646422320590648, 2646422320590649, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Ed', 'Ed', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers_links VALUES (2646422320590643, 380809155671192, 3, true, 'pyr_q22tmp2vxw');
INSERT INTO public.payers_links VALUES (2646422320590643, 380809155671192, 3, true, 'Dee');
INSERT INTO public.payment_peers VALUES (2646422320590611, NULL);
INSERT INTO public.payment_peers VALUES (2646422320590630, 2646422320590629);
INSERT INTO public.payment_peers VALUES (2646422320590643, 2646422320590641);
INSERT INTO public.payment_peers VALUES (2646422320590650, 2646422320590649);
INSERT INTO public.payment_peers VALUES (2646422320590643, 2646422320590642);
INSERT INTO public.payments VALUES (2646422320590618, 380809155671182, '2026-12-24 23:20:02.483+00', 1, 1, 2646422320590611, NULL, '2026-03-14', 2.00, 'USD', 'T09:30:00+02:00', NULL, NULL, NULL, 'A-2', NULL, NULL, 'fee', '{"order":{"no":7}}', NULL, NULL);
INSERT INTO public.payments VALUES (2646422320590617, 380809155671182, '2026-12-24 23:20:02.483+00', 1, 2, 2646422320590611, NULL, '2026-03-14', 100.00, 'USD', 'T09:30:00+02:00', NULL, NULL, NULL, 'A-1', NULL, NULL, 'fee', '{"order":{"no":7}}', 380809155671183, '2026-12-24 23:20:02.622+00');
INSERT INTO public.payments VALUES (2646422320590622, 380809155671186, '2026-12-24 23:20:03+00', 1, 1, 2646422320590630, 2646422320590629, '2026-03-14', 1000.50, 'EUR', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (2646422320590623, 380809155671186, '2026-12-24 23:20:03+00', 1, 1, 2646422320590630, 2646422320590629, '2026-03-14', 1000.50, 'EUR', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (2646422320590646, 380809155671190, '2026-12-24 23:20:03.466+00', 3, 1, 2646422320590650, 2646422320590649, '2026-02-28', 8.00, 'EUR', NULL, NULL, NULL, NULL, 'S-4', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (2646422320590634, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 2, 2646422320590650, 2646422320590649, '2026-03-14', 1.00, 'EUR', NULL, NULL, NULL, NULL, 'S-1', NULL, NULL, NULL, NULL, 380809155671191, '2026-12-24 23:20:03.602+00');
INSERT INTO public.payments VALUES (2646422320590635, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 2, 2646422320590643, 2646422320590642, '2026-03-14', 2.00, 'EUR', NULL, NULL, NULL, NULL, 'S-2', NULL, NULL, NULL, NULL, 380809155671192, '2026-12-24 23:20:03.734+00');
INSERT INTO public.payments_links VALUES (2646422320590618, 380809155671184, 1, true, 'OLD-2');
INSERT INTO public.peer_changes OVERRIDING SYSTEM VALUE VALUES (1, 3);
INSERT INTO public.profiles VALUES (3, 'shop', '{"headers":["externalId","Payer","Date","Amount","Status"],"options":{"createMissing":true},"values":{"Status":{"payment":["paid"],"skip":["failed"]}}}');
INSERT INTO public.reassignments VALUES (2646422320590634, 380809155671191, 0, 3, 2646422320590643, 2646422320590641, 2646422320590650, NULL, NULL);
INSERT INTO public.repairs OVERRIDING SYSTEM VALUE VALUES (1, 380809155671189, '\x00011d2f3df4896fc1bb3f332f170a4487a5415e8fd5ac765eda5f31bc6596028250b62609433c6c67bbc3dc4b91e9f70613a66d100801eb08d4812d30e0ffef0fa1044a41e38c1028139e5d5f66fddd67f7cc3640a1657f4ea581713dca4b');
INSERT INTO public.resources VALUES (2646422320590614, 380809155671181, '2026-12-24 23:20:02.329+00', 1, 1, 'Ada', 'Ada', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (2646422320590615, 380809155671181, '2026-12-24 23:20:02.329+00', 1, 1, 'Bo', 'Bo', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (2646422320590628, 380809155671186, '2026-12-24 23:20:03+00', 1, 1, 'Cy', 'Cy', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (2646422320590639, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 1, 'Di', 'Di', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (2646422320590640, 380809155671189, '2026-12-24 23:20:03.275+00', 3, 1, 'Dee', 'Dee', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (2646422320590648, 380809155671190, '2026-12-24 23:20:03.466+00', 3, 1, 'Ed', 'Ed', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.types VALUES ('fee', 'genus', NULL, NULL, NULL, NULL);
INSERT INTO public.types VALUES ('order', 'record', NULL, NULL, 'payments', '{"type":"object"}');
INSERT INTO public.upload_parts VALUES (1, 0, '\x00011452cbc84666ad26f054927837a077bc28f2854ce10dd1ca257cb2e885ba9f2c3d7de63bb07c384ad4f5efb99a47433a5bfedadd1ec3f4925b35bab94eb4a291051834b9051c8b66f12f4ad651b52ad3511d10da08d43ad3d478f10ffed9084e87f66b797f86352f9c60faf7210dd9d8a209d65f325db9450834ca');
INSERT INTO public.upload_parts VALUES (2, 0, '\x0001124f4ac7428f7b6826136dfdc0bed71919a5448b2aeb7b49b85ef16f995499e17073e98a57231e73e7d28d6c44066baec50de4b7ffd14b911c0f4a044f349e221f8cc655aa768b683c39b67e10c44701b6dffcdeb5641ec9c0a65441c408ae63a0447e18d9dfa44df0b9ddd8ba12292d0b315b285d49e669074c03873a1e04f720748f82e6c100298b3191ab4411de31e60fa22aee088f23a4ef929f8577889b9e1f8f215d7676479bc91406f27467312a7255207a3f35b8ea643bd25bb5d6ebe8829597bf652bd23be6dfd32653efbec6ebd48ab973aacf7f39ceb1f1e038675c81a2eaa9f4252dd3cdd92c4f77bcecda53d172788df4412608b99a593f7c8e6903c80e5f64ed6268c90d6ef4f217221dd5cd2296614b9403bb0deb5db0eb91c573895abf397fbb27ca9c4663a8a753b2ea0016c87450c17109a24ab7be1c30a6c14842bf0b1b5be8715889909f5a3fd98dbfaab930b1d12ea7cd25e389c87994a6718baba7bb46f92b2bab5e7e723e786790c83d0532f00df1f7be0c527aeb47011a871275b73edf7e34713c73125c85ed4d8bc2ba5b6db65d644ee5311e93f3f4cd6c88f31df242aa65e80aafff7e00bc6b7598ebaad70cffd5cffa645902c65d386e52ba47e9597bb7d4401c980f1bfba3abc00d0e86ea6ab6f883f9d586fc3275a23a6897aa7c068b76aab9c22872286b18ade817ba2a2016164a2c1a05f29a2a92a99996b96c6ee0bc602170851125c7433a0b297612d67a8b8bca396042fa371c57b438565fba42285d8717b5ae2a6a7a4fabd7aa5b04a8dc0f0913abeebdac9095bc8c9f8c4dea44cb444842aece90155b09abf2fc60ddc843fdd81050fe0fcd1a6c5458c9de95c6e31c13a2850f33a64f1080a2cbbaa8b6aae79c0a79423ae9551961c217dca93a518bb0fad6a71b');
INSERT INTO public.upload_parts VALUES (3, 0, '\x0001739c3e311248f553af63fea8131527072536581b6c379b57abc2ca75399b2daad302ce207a08e0fd4a744b4d08cfdd5f8fd17f621efb');
INSERT INTO public.upload_parts VALUES (4, 0, '\x000143b1d4cdb993276b3f4650c00db361f2092c1fbc8b1221db60167aa4b91a491156d04d67b967517d76d37b236554bbdbcae987d8123b07c5f0e9882b46f096ef9e5640');
INSERT INTO public.upload_parts VALUES (5, 0, '\x00017943ff5a156a59417d82da6339ca4651e86f058c387184352a521ec6ba2909469b156445b66bb654d49ac9');
INSERT INTO public.upload_parts VALUES (6, 0, '\x0001e4b8821ae61a25968d0a62a0d56d7b750ad8bdef6a74d3f323215c00167c942f7b8b639fe260016e762b793e6d0197e3497999b6c20647154647c02f27cb57d298e8910bb071a6e0c231b6a074941827e0979a33ca56a52be6cbf2d2c4b0d27b71fac75274954338a7a1a4f0ba71d6082d6eb4b52011f74264c75f19ba9fe930bdd4594462717739bd1e81b813200b2d76ef08ad26bcdf9549c91edaeca2');
INSERT INTO public.upload_parts VALUES (7, 0, '\x00018448875fff3e46975f3e28d9551665bb115e261c296dbc1641000a42d94ab06d0735ef51107752b436d6ef4aa200c95386f31390236688ebcb28ee661eb3150396d739586b7ae5ef4d443f26d93bd4a7de787dcd83a9acf5b4bc387ed4c89e28b0fdc1065f924b06f7b14225cb6a01eb2c34e9fd5ede72cda117e6b69d5104f727b6a456a6f39639d7f35b221ec1815decbcd8d2026d48e7b23641785fb03cee110f198290794919d49e2a');
INSERT INTO public.upload_parts VALUES (8, 0, '\x0001005946ec0e78d877437f87bcb99875bb7f225a45d8b468ad9e944183e2ed445a130854f460d41dc87352a685913d90753ded8d7cb89ded8b558d3ed5a8f5d53020');
INSERT INTO public.upload_parts VALUES (9, 0, '\x00013d31f2a2ae20e9cf6c589f9ded7825c49077427c8c53b32ee1771564bf3a443b7dafdc3d742093ae5e1258545fe6643ca77801fbc4beead55b390fd2a1fa83b9d951621ca2987db855a82edabee5ca613a144cb762a0594642c1d5a95f3679876cbeb5a6b3b91c4f804d7a11efcebb2557f46583dfdd0377331c5cc75e4c246fddb6ba6203022b007fe540cbf3e6b6e61240fda46c952ec1ca2addefd29aaf1ea45e89e05886c0');
INSERT INTO public.upload_parts VALUES (10, 0, '\x0001ccb630002fcbfaa91605bbf93b352d005ef6f58bf278a490d07b868c1924d1062ebf60953148d690b2e43ca4c58eedf9b0d361b661dd');
INSERT INTO public.upload_parts VALUES (11, 0, '\x000191059fc15dd38bc10ad713b7e134cf43f87f3ba5fa56d00a8a46e7bec167b6f9720d11b773a56de7212449e288');
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (1, 'key_fc51d34c58c4f058', NULL, 95, '2026-12-24 23:20:02.178346+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (2, 'key_fc51d34c58c4f058', NULL, 631, '2026-12-24 23:20:02.382975+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (3, 'key_fc51d34c58c4f058', NULL, 26, '2026-12-24 23:20:02.546066+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (4, 'key_fc51d34c58c4f058', NULL, 39, '2026-12-24 23:20:02.64972+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (5, 'key_fc51d34c58c4f058', NULL, 15, '2026-12-24 23:20:02.773142+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (6, 'key_fc51d34c58c4f058', NULL, 130, '2026-12-24 23:20:02.877512+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (7, 'key_fc51d34c58c4f058', NULL, 143, '2026-12-24 23:20:03.08135+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (8, 'key_fc51d34c58c4f058', NULL, 37, '2026-12-24 23:20:03.158084+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (9, 'key_fc51d34c58c4f058', NULL, 139, '2026-12-24 23:20:03.198378+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (10, 'key_fc51d34c58c4f058', NULL, 26, '2026-12-24 23:20:03.537129+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (11, 'key_fc51d34c58c4f058', NULL, 17, '2026-12-24 23:20:03.639647+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.webhooks VALUES (380809155671193, 2, 'AAFuEGgiTRd36sKRdh/jMNcad6nnHduPD2SKp8QVz1Kd2gGYhFYkYf51Pm3sMT6N1335ha10Oxo=', 'AAGQHPUeHk1bBoqqGJyVnaJJNMmrt1iQBziBQMKra6QKq8hx0FRSpw+MiGwuWK+iugKPUdzjAMhL9geNT945ISjOofgQCiibSum8KMMwFXk=', '2026-12-24 23:20:03.797+00');
SELECT pg_catalog.setval('public.businesses_no_seq', 3, true);
SELECT pg_catalog.setval('public.changes_id_seq', 26, true);
SELECT pg_catalog.setval('public.history_no_seq', 9, true);
SELECT pg_catalog.setval('public.job_ids', 380809155671193, true);
SELECT pg_catalog.setval('public.object_ids', 2646422320590651, true);
SELECT pg_catalog.setval('public.paybatch_migrations_id_seq', 12, true);
SELECT pg_catalog.setval('public.paybatch_migrations_lock_index_seq', 1, true);
SELECT pg_catalog.setval('public.peer_changes_id_seq', 1, true);
SELECT pg_catalog.setval('public.repairs_id_seq', 1, true);
SELECT pg_catalog.setval('public.uploads_id_seq', 11, true);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.business_children
    ADD CONSTRAINT business_children_pkey PRIMARY KEY (parent_no, child_no);
ALTER TABLE ONLY public.businesses
    ADD CONSTRAINT businesses_id_key UNIQUE (id);
ALTER TABLE ONLY public.businesses
    ADD CONSTRAINT businesses_pkey PRIMARY KEY (no);
ALTER TABLE ONLY public.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT chunks_pkey PRIMARY KEY (job_id, no);
ALTER TABLE ONLY public.console_passes
    ADD CONSTRAINT console_passes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.encryption_keys
    ADD CONSTRAINT encryption_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.feeds
    ADD CONSTRAINT feeds_pkey PRIMARY KEY (business_no);
ALTER TABLE ONLY public.file_lines
    ADD CONSTRAINT file_lines_pkey PRIMARY KEY (file_id, no);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.forms
    ADD CONSTRAINT forms_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.history_horizon
    ADD CONSTRAINT history_horizon_pkey PRIMARY KEY (is_only);
ALTER TABLE ONLY public.idempotent_requests
    ADD CONSTRAINT idempotent_requests_pkey PRIMARY KEY (key_id, idempotency_key);
ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.merged
    ADD CONSTRAINT merged_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.paybatch_migrations_lock
    ADD CONSTRAINT paybatch_migrations_lock_pkey PRIMARY KEY (index);
ALTER TABLE ONLY public.paybatch_migrations
    ADD CONSTRAINT paybatch_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payers
    ADD CONSTRAINT payers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payment_accounts
    ADD CONSTRAINT payment_accounts_pkey PRIMARY KEY (payment_id);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.peer_changes
    ADD CONSTRAINT peer_changes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.profiles
    ADD CONSTRAINT profiles_pkey PRIMARY KEY (business_no, name);
ALTER TABLE ONLY public.rehearsed
    ADD CONSTRAINT rehearsed_pkey PRIMARY KEY (name, job_id);
ALTER TABLE ONLY public.repairs
    ADD CONSTRAINT repairs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.resources
    ADD CONSTRAINT resources_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.slow_statements
    ADD CONSTRAINT slow_statements_pkey PRIMARY KEY (pid);
ALTER TABLE ONLY public.types
    ADD CONSTRAINT types_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.upload_parts
    ADD CONSTRAINT upload_parts_pkey PRIMARY KEY (upload_id, no);
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_key_id_idempotency_key_key UNIQUE (key_id, idempotency_key);
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_name_key UNIQUE (name);
ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);
CREATE INDEX changes_by_kind ON public.changes USING btree (business_no, kind, "position") WHERE ("position" IS NOT NULL);
CREATE INDEX changes_in_order ON public.changes USING btree (business_no, "position") WHERE ("position" IS NOT NULL);
CREATE INDEX changes_unnumbered ON public.changes USING btree (business_no, id) WHERE ("position" IS NULL);
CREATE INDEX chunks_pending ON public.chunks USING btree (job_id, no) WHERE (NOT done);
CREATE INDEX console_passes_by_expiry ON public.console_passes USING btree (expires_at);
CREATE UNIQUE INDEX customers_assignments ON public.customers_links USING btree (business_no, object_id) WHERE (NOT is_alias);
CREATE INDEX customers_by_business ON public.customers USING btree (business_no, id) WHERE (id > 0);
CREATE UNIQUE INDEX customers_by_external_id ON public.customers USING btree (external_id, business_no) WHERE (external_id IS NOT NULL);
CREATE INDEX customers_by_genus ON public.customers USING btree (genus_type, business_no, id) WHERE (genus_type IS NOT NULL);
CREATE INDEX customers_by_job ON public.customers USING btree (job_id, id);
CREATE INDEX customers_by_name_key ON public.customers USING btree (public.name_key(COALESCE(display_name, external_id)));
CREATE INDEX customers_by_number ON public.customers USING btree (customer_number, id) WHERE (customer_number IS NOT NULL);
CREATE INDEX customers_by_resource ON public.customers USING btree (resource_id, id);
CREATE INDEX customers_links_by_business ON public.customers_links USING btree (business_no) WHERE ((name IS NOT NULL) AND (object_id > 0));
CREATE UNIQUE INDEX customers_links_by_name ON public.customers_links USING btree (name, business_no) WHERE (name IS NOT NULL);
CREATE INDEX customers_links_by_object ON public.customers_links USING btree (object_id);
CREATE INDEX customers_with_records ON public.customers USING btree (business_no, id) WHERE (records IS NOT NULL);
CREATE INDEX deliveries_by_webhook ON public.deliveries USING btree (webhook_id, id);
CREATE INDEX deliveries_due ON public.deliveries USING btree (webhook_id, due_at, id) WHERE (due_at IS NOT NULL);
CREATE INDEX deliveries_to_erase ON public.deliveries USING btree (last_attempt_at) WHERE (due_at IS NULL);
CREATE INDEX deliveries_under_way ON public.deliveries USING btree (webhook_id) WHERE is_sending;
CREATE INDEX file_lines_by_twin ON public.file_lines USING gin (twins_of) WHERE (twins_of IS NOT NULL);
CREATE INDEX forms_by_expiry ON public.forms USING btree (expires_at);
CREATE INDEX history_by_bucket ON public.history USING gin (buckets) WITH (fastupdate=off);
CREATE INDEX history_by_lost_name ON public.history USING gin (lost_names) WITH (fastupdate=off) WHERE (lost_names IS NOT NULL);
CREATE INDEX history_by_time ON public.history USING btree (at);
CREATE INDEX jobs_by_business ON public.jobs USING btree (business_no, id);
CREATE INDEX jobs_by_content ON public.jobs USING btree (content_hash) WHERE (content_hash IS NOT NULL);
CREATE INDEX jobs_by_file ON public.jobs USING btree (file_id) WHERE (file_id IS NOT NULL);
CREATE INDEX jobs_by_retry ON public.jobs USING btree (retry_of) WHERE (retry_of IS NOT NULL);
CREATE INDEX jobs_by_undo ON public.jobs USING btree (undo_of) WHERE (undo_of IS NOT NULL);
CREATE INDEX jobs_by_upload ON public.jobs USING btree (upload_id) WHERE (upload_id IS NOT NULL);
CREATE INDEX jobs_to_erase ON public.jobs USING btree (finished_at) WHERE (erased_at IS NULL);
CREATE INDEX jobs_unfinished ON public.jobs USING btree (business_no) WHERE (finished_at IS NULL);
CREATE INDEX merge_moves_by_job ON public.merge_moves USING btree (job_id, merged_id);
CREATE INDEX merged_by_account ON public.merged USING btree (account_hash) WHERE (account_hash IS NOT NULL);
CREATE INDEX merged_by_name_key ON public.merged USING btree (public.name_key(name));
CREATE INDEX origins_by_id ON public.origins USING gist (ids);
CREATE INDEX origins_by_time ON public.origins USING btree (at);
CREATE UNIQUE INDEX payers_assignments ON public.payers_links USING btree (business_no, object_id) WHERE (NOT is_alias);
CREATE INDEX payers_by_account ON public.payers USING btree (account_hash) WHERE (account_hash IS NOT NULL);
CREATE INDEX payers_by_business ON public.payers USING btree (business_no, id) WHERE (id > 0);
CREATE INDEX payers_by_customer ON public.payers USING btree (customer_id, id) WHERE (customer_id IS NOT NULL);
CREATE UNIQUE INDEX payers_by_external_id ON public.payers USING btree (external_id, business_no) WHERE (external_id IS NOT NULL);
CREATE INDEX payers_by_genus ON public.payers USING btree (genus_type, business_no, id) WHERE (genus_type IS NOT NULL);
CREATE INDEX payers_by_job ON public.payers USING btree (job_id, id);
CREATE INDEX payers_by_name ON public.payers USING btree (lower(display_name));
CREATE INDEX payers_by_name_key ON public.payers USING btree (public.name_key(COALESCE(display_name, external_id)));
CREATE INDEX payers_by_resource ON public.payers USING btree (resource_id, id);
CREATE INDEX payers_links_by_business ON public.payers_links USING btree (business_no) WHERE ((name IS NOT NULL) AND (object_id > 0));
CREATE UNIQUE INDEX payers_links_by_name ON public.payers_links USING btree (name, business_no) WHERE (name IS NOT NULL);
CREATE INDEX payers_links_by_object ON public.payers_links USING btree (object_id);
CREATE INDEX payers_with_records ON public.payers USING btree (business_no, id) WHERE (records IS NOT NULL);
CREATE INDEX payment_peers_by_customer ON public.payment_peers USING btree (customer_id);
CREATE INDEX payment_peers_by_payer ON public.payment_peers USING btree (payer_id, COALESCE(customer_id, (0)::bigint));
CREATE UNIQUE INDEX payments_assignments ON public.payments_links USING btree (business_no, object_id) WHERE (NOT is_alias);
CREATE INDEX payments_by_business ON public.payments USING btree (business_no, id) WHERE (id > 0);
CREATE INDEX payments_by_date ON public.payments USING btree (business_no, payment_date, id) WHERE (id > 0);
CREATE UNIQUE INDEX payments_by_external_id ON public.payments USING btree (external_id, business_no) WHERE (external_id IS NOT NULL);
CREATE INDEX payments_by_genus ON public.payments USING btree (genus_type, business_no, id) WHERE (genus_type IS NOT NULL);
CREATE INDEX payments_by_peers ON public.payments USING btree (payer_id, customer_id);
CREATE INDEX payments_by_period ON public.payments USING btree (period_id, business_no, id) WHERE (period_id IS NOT NULL);
CREATE INDEX payments_links_by_business ON public.payments_links USING btree (business_no) WHERE ((name IS NOT NULL) AND (object_id > 0));
CREATE UNIQUE INDEX payments_links_by_name ON public.payments_links USING btree (name, business_no) WHERE (name IS NOT NULL);
CREATE INDEX payments_links_by_object ON public.payments_links USING btree (object_id);
CREATE INDEX payments_with_records ON public.payments USING btree (business_no, id) WHERE (records IS NOT NULL);
CREATE INDEX peer_changes_by_business ON public.peer_changes USING btree (business_no);
CREATE INDEX reassignments_by_account ON public.reassignments USING btree (account_hash, business_no, job_id, form_index) WHERE (account_hash IS NOT NULL);
CREATE INDEX reassignments_by_payment ON public.reassignments USING btree (payment_id);
CREATE INDEX repairs_by_file ON public.repairs USING btree (file_id);
CREATE UNIQUE INDEX resources_assignments ON public.resources_links USING btree (business_no, object_id) WHERE (NOT is_alias);
CREATE INDEX resources_by_business ON public.resources USING btree (business_no, id) WHERE (id > 0);
CREATE UNIQUE INDEX resources_by_external_id ON public.resources USING btree (external_id, business_no) WHERE (external_id IS NOT NULL);
CREATE INDEX resources_by_genus ON public.resources USING btree (genus_type, business_no, id) WHERE (genus_type IS NOT NULL);
CREATE INDEX resources_by_job ON public.resources USING btree (job_id, id);
CREATE INDEX resources_by_name ON public.resources USING btree (lower(display_name));
CREATE INDEX resources_by_name_key ON public.resources USING btree (public.name_key(display_name)) WHERE (display_name IS NOT NULL);
CREATE INDEX resources_links_by_business ON public.resources_links USING btree (business_no) WHERE ((name IS NOT NULL) AND (object_id > 0));
CREATE UNIQUE INDEX resources_links_by_name ON public.resources_links USING btree (name, business_no) WHERE (name IS NOT NULL);
CREATE INDEX resources_links_by_object ON public.resources_links USING btree (object_id);
CREATE INDEX resources_with_records ON public.resources USING btree (business_no, id) WHERE (records IS NOT NULL);
CREATE INDEX webhooks_by_business ON public.webhooks USING btree (business_no, id);
CREATE TRIGGER changed_pairs_are_unused AFTER UPDATE ON public.payment_peers REFERENCING OLD TABLE AS gone FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_pairs_in_use();
CREATE TRIGGER changed_rows_have_pairs AFTER UPDATE ON public.payments REFERENCING OLD TABLE AS earlier NEW TABLE AS written FOR EACH STATEMENT EXECUTE FUNCTION public.require_pairs();
CREATE TRIGGER deleted_pairs_are_unused AFTER DELETE ON public.payment_peers REFERENCING OLD TABLE AS gone FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_pairs_in_use();
CREATE TRIGGER new_rows_have_pairs AFTER INSERT ON public.payments REFERENCING NEW TABLE AS written FOR EACH STATEMENT EXECUTE FUNCTION public.require_pairs();
CREATE TRIGGER truncated_pairs_are_unused AFTER TRUNCATE ON public.payment_peers FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_pairs_in_use();
ALTER TABLE ONLY public.business_children
    ADD CONSTRAINT business_children_child_no_fkey FOREIGN KEY (child_no) REFERENCES public.businesses(no);
ALTER TABLE ONLY public.business_children
    ADD CONSTRAINT business_children_parent_no_fkey FOREIGN KEY (parent_no) REFERENCES public.businesses(no);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT chunks_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.console_passes
    ADD CONSTRAINT console_passes_key_id_fkey FOREIGN KEY (key_id) REFERENCES public.api_keys(id);
ALTER TABLE ONLY public.customers_links
    ADD CONSTRAINT customers_links_object_id_fkey FOREIGN KEY (object_id) REFERENCES public.customers(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_resource_id_fkey FOREIGN KEY (resource_id) REFERENCES public.resources(id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.feeds
    ADD CONSTRAINT feeds_business_no_fkey FOREIGN KEY (business_no) REFERENCES public.businesses(no);
ALTER TABLE ONLY public.file_lines
    ADD CONSTRAINT file_lines_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.files(id);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_id_fkey FOREIGN KEY (id) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.forms
    ADD CONSTRAINT forms_business_no_fkey FOREIGN KEY (business_no) REFERENCES public.businesses(no);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_business_no_fkey FOREIGN KEY (business_no) REFERENCES public.businesses(no);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_correction_of_fkey FOREIGN KEY (correction_of) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_resubmits_fkey FOREIGN KEY (resubmits) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_retry_of_fkey FOREIGN KEY (retry_of) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_undo_of_fkey FOREIGN KEY (undo_of) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.payers
    ADD CONSTRAINT payers_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customers(id);
ALTER TABLE ONLY public.payers_links
    ADD CONSTRAINT payers_links_object_id_fkey FOREIGN KEY (object_id) REFERENCES public.payers(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.payers
    ADD CONSTRAINT payers_resource_id_fkey FOREIGN KEY (resource_id) REFERENCES public.resources(id);
ALTER TABLE ONLY public.payment_peers
    ADD CONSTRAINT payment_peers_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customers(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.payment_peers
    ADD CONSTRAINT payment_peers_payer_id_fkey FOREIGN KEY (payer_id) REFERENCES public.payers(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.payments_links
    ADD CONSTRAINT payments_links_object_id_fkey FOREIGN KEY (object_id) REFERENCES public.payments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.profiles
    ADD CONSTRAINT profiles_business_no_fkey FOREIGN KEY (business_no) REFERENCES public.businesses(no);
ALTER TABLE ONLY public.repairs
    ADD CONSTRAINT repairs_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.files(id);
ALTER TABLE ONLY public.resources_links
    ADD CONSTRAINT resources_links_object_id_fkey FOREIGN KEY (object_id) REFERENCES public.resources(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.types
    ADD CONSTRAINT types_parent_id_fkey FOREIGN KEY (parent_id) REFERENCES public.types(id);
ALTER TABLE ONLY public.upload_parts
    ADD CONSTRAINT upload_parts_upload_id_fkey FOREIGN KEY (upload_id) REFERENCES public.uploads(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_business_no_fkey FOREIGN KEY (business_no) REFERENCES public.businesses(no);
