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
    SET enable_seqscan TO 'on'
    AS $_$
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
INSERT INTO public.api_keys VALUES ('key_ceebdcfe94ed4d5c', 'PAYBATCH_API_KEY', '\x944650a7cd0f9e14d5c4fb15edbffb7fa45fb9ed36a4fa9be3d7e5476ae51bd9', NULL, '{lookup,create,update,delete,alias,reveal,admin}', 'setting', false, '2026-12-20 10:23:11.682+00', NULL);
INSERT INTO public.business_children VALUES (1, 2);
INSERT INTO public.businesses OVERRIDING SYSTEM VALUE VALUES (1, 'default', NULL, 'UTC', NULL);
INSERT INTO public.businesses OVERRIDING SYSTEM VALUE VALUES (2, 'north', NULL, 'Europe/Oslo', 'NOK');
INSERT INTO public.businesses OVERRIDING SYSTEM VALUE VALUES (3, 'south', NULL, 'UTC', 'EUR');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (1, NULL, 1, 2, 'resources', '{[4265702816018201,4265702816018203)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (2, NULL, 1, 2, 'payers', '{[4265702816018198,4265702816018200)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (3, NULL, 1, 2, 'payments', '{[4265702816018204,4265702816018206)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (4, NULL, 1, 1, 'payments', '{[4265702816018206,4265702816018207)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (5, NULL, 1, 1, 'payments', '{[4265702816018204,4265702816018205)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (6, NULL, 1, 2, 'payments', '{[4265702816018205,4265702816018207)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (7, NULL, 1, 1, 'payments', '{[4265702816018206,4265702816018207)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (8, NULL, 2, 1, 'payments', '{[4265702816018206,4265702816018207)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (9, NULL, 1, 1, 'payments', '{[4265702816018206,4265702816018207)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (10, NULL, 2, 1, 'payments', '{[4265702816018206,4265702816018207)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (11, NULL, 1, 1, 'resources', '{[4265702816018215,4265702816018216)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (12, NULL, 1, 1, 'customers', '{[4265702816018216,4265702816018217)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (13, NULL, 1, 1, 'payers', '{[4265702816018217,4265702816018218)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (14, NULL, 1, 2, 'payments', '{[4265702816018209,4265702816018211)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (15, NULL, 3, 2, 'resources', '{[4265702816018226,4265702816018227),[4265702816018229,4265702816018230)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (16, NULL, 3, 2, 'customers', '{[4265702816018227,4265702816018228),[4265702816018230,4265702816018231)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (17, NULL, 3, 2, 'payers', '{[4265702816018228,4265702816018229),[4265702816018231,4265702816018232)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (18, NULL, 3, 2, 'payments', '{[4265702816018221,4265702816018223)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (19, NULL, 3, 1, 'resources', '{[4265702816018235,4265702816018236)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (20, NULL, 3, 1, 'customers', '{[4265702816018236,4265702816018237)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (21, NULL, 3, 1, 'payers', '{[4265702816018237,4265702816018238)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (22, NULL, 3, 1, 'payments', '{[4265702816018233,4265702816018234)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (23, NULL, 3, 1, 'payments', '{[4265702816018221,4265702816018222)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (24, NULL, 3, 1, 'payments', '{[4265702816018222,4265702816018223)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (25, NULL, 3, 1, 'payers', '{[4265702816018231,4265702816018232)}');
INSERT INTO public.changes OVERRIDING SYSTEM VALUE VALUES (26, NULL, 3, 1, 'payers', '{[4265702816018228,4265702816018229)}');
INSERT INTO public.chunks VALUES (404212639616041, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001b715d853a45f314e6ca8d44602f9bce784508a14b931f3ba761f0467a577b4d5556d3e0ef1fe915d35b704234a5cb9d76f008fbf1262575dcdfabe365aecdc2824416d1955d28dd666e6b8d15a98a46da0d66466', '\x0315805b5b322c302c343236353730323831363031383139382c22416461225d2c5b312c302c312c22426f225d5d03', '\x00016ab277b78d0807044a8237531285eb9c0ff2d32b1074f99bd3eb5a92ed80718a94ac76726bed0fc09d7b43b3f0ac658e625cd82426cf80ff29426495ad27dd96fd1faf26d8aa40f67109fcdd6bfb1b69a5b6d2b91f23604605bec9f6a2a8d87e5c3af6a994c08f8e8905177e2142d07a810088942be76e6ab631d1f6957966506700f30e2d6e4707c51720fe9b3dea630ac6a99984be48d15486bf437b081ec87c409780382ea12617b79452cb1b86b9acbfd29261babc4ac4ce23609cd83a61e06dac07aa1020cadff83cce5a34', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616042, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x00013c8cdc34f5389da41da99b17eff673c050a256de6fac3d79bbdcd3bc4080dd10b8db870a899d68bb6029c366a6c8b24eb489e1d60ce7bf6f8e1222527f2bb7c40facdff46623802b7a0cb433118f29adda5bf90097e06a07f8825b083c875c3cdf556849a38a4ccb5fc2dd689194149d44139bd96abd139688b88eb2f685bb32919aeef7fd1162bcd1f582a366b41dd609d5543bf3991c1529f373376cc58fe8b2', '\x8315805b5b312c302c343236353730323831363031383230342c22412d31225d2c5b302c302c312c22412d32225d5d03', NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616042, 1, 2, 2, NULL, 1, true, 1, 1, 0, '\x00015fee0c85d69b0f2e0a90ac72e71f85f34e25aaa286edbab5aafd6e3e584a90d2eb9db3087e24504c906b5283c34ff5d1d5f8b5e48d82bf1b0973b30fe2ab27b79d9b10697a65233cb7ff659ce6ade5d337871f4c0471944f88142ffa0af562098fb1a93355eb5f7b77eab602288656fd6c6234a377b2dd9d14c3f6af9ecc37e431b50e2c6f99b3001130ed33070fe8dcdeebcec5838ce1163da3c842f587bc6d8bc9ec43931be1', '\x0353805b5b312c302c343236353730323831363031383230362c22412d33225d2c5b302c312c6e756c6c2c22412d6f6f7073222c7b226661756c74223a7b22636f6465223a22494e56414c49445f415247554d454e54222c226669656c64223a22616d6f756e74222c226d657373616765223a225c226f6f70735c22206973206e6f7420616e20616d6f756e742e205772697465206974206c696b6520313230342e35302e227d7d5d5d03', NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616050, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x0001740dfaecb7dee02a2377e10a2dcab949a27c5ed5e7e5497a1edad7e0aa969e6b292467acd1b9cb33fc98472e82e32f31a4847b28024ac081a1ef709885b4a25678f2a129e75270113ed5627943fbb1dd63ff06145aec5c6d021d27d45db9bfc01a9fb1c90fd568cf2d4ec2bfbdcb09fa479c1c80728e895e11b4408148cca902f8af8b66283d76a2d9df7bd3ff67aa916a3aeb30cdecbed1a850b366047d7d68c9af07f9ac7b99b1f2c43507fc2f13b1682de77261b8ab2ae5ec3f8ed9bdea662479b7304db9e9afec88d43adf5330f61d1845f353fbd7182e398c81a5e581b3c2951fa74553da85cf59657413629424600363e7f0', '\x830e805b5b352c302c343236353730323831363031383233332c22532d34225d5d03', '\x00010e1d320c4ab46f32aa51425ac7ebe9bef3546c6ce9f6630f1a04eccaeea1e47f564147b08c04eb2124708103f007882c06da79140868805108267781a498015fb51fae151e7c6dffc27a48ea9fdaf613efa5d20d71447c918a92f7643806056dcd14a146cc818d8b352c85aa12950a34066ee0450825225c22df8b8fcb0660b3f988c6e54fbbaf09aaa4a9ad5c88c64e37ab59d0f94c36c06fcec36bfc9e788188b2f9802ceb15d7eb01111f00d1aff67d659ad5c3fbef5a0822bf716eb323c45e7cb9a273d8815097efc4c12072295212ce813533b8d6f8', '[[3,1]]', NULL);
INSERT INTO public.chunks VALUES (404212639616043, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x0001ea2d59af4f1e54a9ee2b0f245c1a131b27a2a913d68e1448d5dae016500e2f222444af1b8f67740e7a', '\x830e805b5b322c302c343236353730323831363031383230342c22412d31225d5d03', '\x0001f35d74a7807a5ae9e8c4b0770e0dd8cbc8a0144574dced9fcf53cafa0e918c90746ee8424f6db08d10e9e4d4a32840ab19e144c5ec42fe70f507d17c42c70c61f5b792011a813b64448c89cbb8bdb4bd94df2a3e842c4deb61517530c28934f2002af0a6510c7c8d1d8d39cf503fbdf8ffc97f1367186cf5cae2dab67a73b44fefda3412c297ff8c2a69eaa5a6b00aaf0e09a242255cd57ffca84674604a063702478149b2e0435c44757e888ffed62d14aca28b6a73932959c12e9f2613b7e005befc40c6ae53c16731f8ba3daccd74903cdb3d59c070d890ed11e336f3a964be0b4e8657dc7883fb9904d5bf7bdafee2d2aa40b3f8b73f426928332277ac201cb9da655e837ba61826367fa12e15432988c8fc040aa4892ebcdea81eef71edbc76af3e1591cb8e84ecb83ac4ab3bbb4ba2bff7d2ebe7f94c16c7dfb235ecd787873aeeb3493963504784a61e76bdddaeb890f241740991c194b476431e64b05a3f035d256b0e94ef0d715c6f5d112b54', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616044, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x00012bbbf8d28acdcfa65e276ab5cc33a008c4fb9e76164a2509b1ea518662b3d47059da0ba9819b4b879261e258d0eb0e5e8ea0dd074c63f1', '\x8315805b5b322c302c343236353730323831363031383230352c22412d32225d2c5b312c302c312c22412d33225d5d03', '\x0001612a57adcfb510b054edbb5d990b445effdbaaefe8e8823fd85b19f24e63a3105f9dd85854cd563e1391f4fad0103e23b1ba48dbc0fe8533025725348a5a24a1425d33f52eee7d06fda6e0263c5e789cce64a2d1a9a43c1175ac62cd1787ebbc0273fcbdee03a6b9800588db0a084d9263912d0a0e4e8c175e6a2eb84c2d2939002dc6fba83e50fefd87980cc219adc84a622c82f9feedf1ed9324c87c65ca9a9810126ab40b161e2cf576222cd7fe966aaa2ed4b8c37b838590d42a8d7fee0fd56a3ed8bfb07aca25fa8f6ec0910983066bef9487ca9a301d15e289146b8fd00b05ed04ae02', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616045, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x000165d7f202c14ff3cc2314f5d8ba96667ec0ebd54e94c3247c0ce800a536f2628e2255f6c03a', '\x830e805b5b322c302c343236353730323831363031383230362c22412d33225d5d03', '\x0001f5fd6a088534f102f9129b8dde9bb3ee258afc6d71d8db660c1ad9c19a9189d2608f3632a5ac5a2350d7d4842f63c5ac7905c37668916057854b6fc4cda1d97d52879eb43c9d70d1f51d652d3e86f4ec86ffe98999c8982591c0d9d55c1d05027416788cb7fb7c185b0afe4124ae2e4dcd583a4ecd8cce4632cafebe4e371f6ac717ff6810758b1deace8498f6ef332dcc923d87c8854806451d13966b495d741122abb4b7d685e325d7c47d0aec3b6a474b5bf4bf672e6297da8ca4473edd474b244681c5ec7336b9decf14894874f15b4c01b64b70ae582bde2b52d18a9dc481e8711c6388091876e71337f8df698dc8ac5e52e530c31775b6cdbe6cd1e1ffb7cd6dfe5d34ea2b6a84cfda4eaa80f429d17bb1fafda491bc2526652ab762b207019292bb809bc1bb9cdfb015994e24cb3affe74a79ba2ed545bc62cd26a2e07d5ea50a10db6ed54e61af992d8a078c4c67c55cfb7e099f59a30079aa685ed9b0ad339944c509a7c169d5645d83836ad09ced8fc2c204ef3ccddf23f40285c30271da88a4866adf56935946f73edd7b852d25877050ac9f7542b250fb6b3e90cc798c02cc71cfb8e068645c0c95b81d398d87038a5ae482', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616046, 1, 2, 2, NULL, 0, false, 0, 0, 0, '\x0001b653f61a8a6edd19b9418fe282063c52d012b34ceccf16b5f8f5d6b68f7bdb87b0723a717a2500e913675448255be6926093b63428b16eafc84d6a9d45bac25b977187302b3ce8c730194e1949057a86b2', NULL, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616046, 2, 4, 1, NULL, 0, false, 0, 0, 0, '\x0001ce656f467fb3eda4abe887991ad06362122dabf01f340745080e0282b487c36d3dce555d99226f93535ad850ca64604fea935e70e4', NULL, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616051, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x00019455f195f0e40201b499d6ea63006e8a95e6fdcc9f594a3582351a23d5928fdb276bd27f6cdc240b', '\x830e805b5b322c302c343236353730323831363031383232312c22532d31225d5d03', '\x0001f45bea2e0fa93c638a1d6ed90c99d82185947087f9327bfc0ece845d0fe666e0671dc2d5ef3f592274aa4771199ef8030202331cf2d50273a50651c6fffc5b32e34ffdefaab72b684f8eaed79f42d100ced563372478bb100c3131f1dcddf787d6cf94b5028b4e0b03f4169de83f0356fac120d5d8458e6a3b67d59ef8ed8e55c3bc0ca969ad37cfad65e096b97c0dc8f444a762d8c72c548603e29a90e2c8d139e1ef774bfcbec2a8f4e5200852fe8505c95bd46b3b37aa3218ffb19ae6e84119ec3986ce9404fbb7737de0d572ab48be3e914564007ab4cb4dc4d05938226eb2b0b5888f19ecc1c78ed837b730c40e6333205470987f3f31a668740003124830dc8803329d20b02f10feb6fc0bb73a3f9f440133cd5540523b6160a9f132206f62680116d5a1acad6ed5d581ee79ca7e3cb266868658e353bd90a1028de6b67715630981b232ea0a9e8403d0c6', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616046, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001ff06b7befdfc85f02bbdbc72306dfa9d1cf2e11063bb204540d9546706ce2800e413243d4fd37fcb47cdbf8b3a097be6886b8803d3a769ae1bd90d422a41fcd97605749c66feb60b95cd2759d4b3807383', '\x8314805b5b322c302c343236353730323831363031383230392c6e756c6c5d2c5b312c302c312c6e756c6c5d5d03', '\x0001b62b8e7aef9e6ef050b0f10dadfd676c316402b0da43f9ce35fb3fc0c749b15ece507f038316144f077e0c15b9aabd21d8fe10959b840e3dfdc0c8c9cb409cf479f177ee126cf947b27456ccbe23f1eaebcaa6d34fac00491dbb67a4c43f6174363718ed342bcf42708eaeee27dc0460f33f288343a26dc011449e94df1b9d69f0681ef3b6461841abfc9a626a2b99efd544cad57783f8f049076d560cf217409b6e2648e54e2a6e31a2ef96e5245d02bfbd9449fabcfb50b978fb4689de9748459e8daf144d7a5fcf04bb4464edf0325633d78108efa8', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616047, 0, 0, 1, NULL, 0, false, 0, 0, 0, '\x00019bdda8dedf6ef2e37b4f0a3040510a22058ec988da32abfdc61f645a5285cabff1d922f24dbec7a5f776eb8ad502d813feec8a4f428a2100f583481801a28a1fe281c9c2ea81d8667d6cb385a3cd135b746859c02d41ac44cef9cfff8f87db8a6d0d9d4b210ffb979a54a697b44125119d122aeb154f4620b3363437228ab705d3f022378b1070a49ef6daccc21b3922a3efb11fe2ca99739958b00bdda275d38529a08a47d388c536b350d7fc43ad1332b6cd47a63b48312a4c7e457ca4', NULL, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616049, 0, 0, 2, NULL, 1, true, 2, 0, 0, '\x0001db6d65e5b78330daf0a6f342f5d0dd10d3fdfd9b9a45eac1a35d8d6850ba65570e8068491d20eafcb100ed209686b2decbac9b7126e76d1f7981e4f217229ae2203e84aaca7fcbe9821db08820e9dc0b071362bf8cc2', '\x8315805b5b322c302c343236353730323831363031383232312c22532d31225d2c5b312c302c312c22532d32225d5d03', '\x000176927a8716b16e959240c804f9e55fdfd2398affff33d86d41da21ef38aca28e17e26ca7ec4ae6569c5a524d4eabb400839ea5de2f0ae94d139b23dc0209065d53992b2ec848a542580d86c40c11c0bffa8a95cd309d46628ef2a58d35851138b6fbc0c383042e11161c36247bcc21878f277e5a0d957fc7b7295ca18785da6d721e97316dafe6f7e8f83472e132409002776aa94787fc8ad0aad250290023c4ffa5b2314d3a049ff00e745e722e6abb62101abbe8d014731e200c73135f6e3d221cb23075bc43eb9d03d70424592da2d1b8c39ac1093b94b2ca639e1384576edf565c1d46b14b30ba7d2164', NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616049, 1, 2, 2, NULL, 1, true, 0, 1, 1, '\x0001d4ab31b7338f5e8ad97f7a949a5937144e7ba3f1fc856fb99b1dcc643ad834e5542c2007f2ab930e64f56048a73a9a50ddacd2dbc76f03bd7d0689208615cb7814f240c3f08f22a925027d2cee5f27a682d3678760de6e', '\x0365805b5b342c322c6e756c6c2c22532d33222c7b22726561736f6e223a22537461747573206973205c226661696c65645c222e227d5d2c5b312c312c6e756c6c2c22532d34222c7b226661756c74223a7b22636f6465223a22494e56414c49445f415247554d454e54222c226669656c64223a227061796d656e7444617465222c226d657373616765223a225c22323032362d30322d33305c22206973206e6f742061207265616c20646174652e205772697465206974206c696b6520323032362d30332d31342e227d7d5d5d03', NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (404212639616052, 0, 0, 1, NULL, 1, true, 1, 0, 0, '\x0001c672d6a8f775d8c5b2081f4b2fe8b67a60f0eaa0903ca900c21dce0ae7caf8af4310528f96b0e820', '\x830e805b5b322c302c343236353730323831363031383233312c22446565225d5d03', '\x0001786f7f51027a9b01ecd6aaf7a838f13a3e315c8f794611366f52f2f20304a27eb6a231a609247a175f782f857a1f385f2a2d184cd3647368045e5d073b20829df44cc9e62e278f0882045b4e4c2f335a426bfb2a322194c889936d997e3ea550baa9d09400eedcca6d52946e52e69f8b2135704b26629ac1b2fac499818d80167a2cb9bcc27f463e7a4293fc3463a6049c6c213bd10bda34adcbd94bc3a34514e36fcf3fbf6ec1e9faa3ab5f2ede270b53ee08a4e9d8109ac484ef54709c8a08deadc0cda66b71610bebda92ad290642fcec39ca58c4509e9ed70451535b44a9ec059b6475e65421eb6e4690a016a477988cc27cb565d1a58bdcd804b0d608006489075a4a7b0ed60a19614c6d587dc1964ef2ac1b267481fd94856086de77728966d63f0ca59d485d9daf8e5e3828f6a35e7a9db99142b4b3a6c4750568bbb3308cd51cfaee', NULL, NULL);
INSERT INTO public.customers VALUES (4265702816018216, 404212639616046, '2026-12-20 10:23:12.694+00', 1, 1, 4265702816018215, NULL, NULL, NULL, NULL, 'Cy', 'Cy', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.customers VALUES (4265702816018227, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 1, 4265702816018226, NULL, NULL, NULL, NULL, 'Di', 'Di', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.customers VALUES (4265702816018230, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 1, 4265702816018229, NULL, NULL, NULL, NULL, 'Dee', 'Dee', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.customers VALUES (4265702816018236, 404212639616050, '2026-12-20 10:23:13.139+00', 3, 1, 4265702816018235, NULL, NULL, NULL, NULL, 'Ed', 'Ed', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.encryption_keys VALUES (1, '\x0000f4f27390981ebf7804c97dfa6b1192e08bde18c07d05192bcb1c48e244877693679096fd579998086692c9e76950cde70089787a1cb32309f58993b7');
INSERT INTO public.file_lines VALUES (404212639616041, 0, 2, 0, '[[2,"imported",404212639616041]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616042, 0, 3, 0, '[[3,"imported",404212639616042],[1,"open",404212639616042]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616043, 0, 1, 0, '[[1,"imported",404212639616043]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616044, 0, 2, 0, '[[2,"imported",404212639616044]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616045, 0, 1, 0, '[[1,"imported",404212639616045]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616046, 0, 2, 0, '[[2,"imported",404212639616046],[3,"open",404212639616046]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616047, 0, 0, 0, '[[1, "open", 404212639616047]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616049, 0, 3, 1, '[[2,"imported",404212639616049],[1,"leftOut",404212639616049],[1,"imported",404212639616050]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616051, 0, 1, 0, '[[1,"imported",404212639616051]]', NULL);
INSERT INTO public.file_lines VALUES (404212639616052, 0, 1, 0, '[[1,"imported",404212639616052]]', NULL);
INSERT INTO public.files VALUES (404212639616041, 2, '[]', true);
INSERT INTO public.files VALUES (404212639616042, 4, '[]', true);
INSERT INTO public.files VALUES (404212639616043, 1, '[]', true);
INSERT INTO public.files VALUES (404212639616044, 2, '[]', true);
INSERT INTO public.files VALUES (404212639616045, 1, '[]', true);
INSERT INTO public.files VALUES (404212639616046, 5, '[]', true);
INSERT INTO public.files VALUES (404212639616047, 1, '[]', true);
INSERT INTO public.files VALUES (404212639616049, 4, '[]', true);
INSERT INTO public.files VALUES (404212639616051, 1, '[]', true);
INSERT INTO public.files VALUES (404212639616052, 1, '[]', true);
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-20 10:23:12.433+00', 404212639616043, 1, false, NULL, 'payments', '{[4265702816018204,4265702816018205)}', '{66651606500284}', NULL, '\x03ec000080aaaaaaeaff740d90abab3988aaa9ab99cbcd01fce297b8b8c7c9cd0feaaa1ae11660a66aa04b403828e8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18fe85ec184e233106760c252569f802acc16480a7518508c5c211f054a06dae4397820289bd5d95960b0ccde010906afb0581713107060f0d2e99a7576403916d71abb27f65e779e25cddea5f4193207e5cfc59438fc303883dff0bc5820895270a1faa3e20aa56060a2d3d9d95306028142755c74023f3892e8898b7dcfe50e115a63b979f9cbee3fbbe8f572b14070ea3830d8f4dbc514a103c7941f47067a051d7e11f81e11189812a3f3e60d045fd773789cafcee7b3ce0e7295be807dc7e50d8fd42321ee505070f8fe7f9c2fe9f6de1c107c3b070ca23321da0404758210ad8b13509dc0870968680d5a7bb07b85e4325085fc1cee20ee11a1b5c763');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-20 10:23:12.536+00', 404212639616044, 1, true, NULL, 'payments', '{[4265702816018205,4265702816018207)}', '{66651606500284}', NULL, '\x036d000080aaaaaaeaff74e7b33880aa7ab887839cfde8000e77053d28a828801b809aaa83abea4940feefaa7fcfbdd53da3babc8de1ae78b1b0b0b0b1b1aa9719d5c1870f3f0683c138ce64550d0683c1603098439d11a9288dc261a19d64ef097e885151c6ee0b1c0865b47df609561c0256cc55bf131cffc2fdf6efc2c3df9d7f0477239f8c90cb3a460723b723cf2a20b4a3d7c02711c8377cf6194dea6f82e16146091fdcb9936c46391addb9936f334b141559a40a38464f78bf9e9780948cee5d9c5e9192a534');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-20 10:23:12.549+00', NULL, 1, true, 'key_ceebdcfe94ed4d5c', 'payments', '{[4265702816018206,4265702816018207)}', '{66651606500284}', NULL, '\x83e2000080aaaaaaeaff740d90abab3988aa99ab99cbcd01fce297b878c4c9cc0eeaaa1aee1660a6eaa04b401828e8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18f622ca07d76098833d07ecd9b8b40051603d40979ea510c5c221f044a064aa7c53b2050312e4f670d3078f9d5d810818033010c5e2ade934a1628856c6b656332ef75e791e3e26c8c9f3e5b50fe6c88c9c20f8333f8f58f9b01eab0135cc8f62cb9c44e30d0c1aa64cd25018140211b2e1a811f1c49b4c4c5b1ed0e88502b2be57df1cbf63fd9e0d47a334070695a60f056bb0d09420787293f0f0cd40633fc22b4474460a07308d6e91d08beefd7f05837ebd2150ee09029f802b60defbef04c2d12e2010505871fced3ba1cbff6b705821f6b8141b0da071381a04ce083b161022a13383f01f5b542ad331b0b2863ac011a4731cf759e07');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-20 10:23:12.615+00', 404212639616045, 1, true, NULL, 'payments', '{[4265702816018206,4265702816018207)}', '{66651606500284}', '{"1 A-3","2 A-3"}', '\x83ef000080aaaaaaeaff740d906ba839e8e66ae6727300bf384040c4c13d4e66765057d508b7003355075d1cc24141ffefaa7fcfbdd53da3babc8de1ae78b1b0b0b0b1b1aa9719d5c1870f3f0683c138ce64550d0683c1603098439d11a9288dc261a19d64ef097e5c6305138acf808c80096bd97c02acb05840c9d5bea77c608ab2815345409bbc040f08d6ad2e3b0b04d6c53b404ee01e56eb620204463810b8eb74c93a3bc01c8b6b8d8c35b977ba732b69f12ea5cf903d284f1753f2f0c36004fec2ed6c0125959c71250e8a292a3901139dcece1e332070ca55c778c7e91ba3c80532be13f29d52688dd4ccbcf865f79f5df47a3d5b40387602083cf4cbc504a183c7941d06027a831d7e11c48e5220604a8cce9b17207c5f4ee1b16ecee7131cc02153f0052a3a26aff4808222a5ef946370f821ff3a5fd2f5f57080f0e31c1088ce84681320d40942b42e4e8075021f26c0be35686d266385e8b6f07416701cd94c4646e0ebe3d40998c9c8e7b9cdf3');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-20 10:23:13.16+00', 404212639616050, 3, false, NULL, 'payments', '{[4265702816018233,4265702816018234)}', '{66651606500284}', NULL, '\x836d000080aaaaaaeaff74e7b318809a58b885819cfd7233b083829a3ab8022c62a0cbc14141ffefaa7fcfbdd53da3babc8de1ae78b1b0b0b0b1b1aa9719d5c1870f3f0683c138ce64550d0683c1603098439d11a9288dc261a19d64ef097ec8e780d39e1b6425388d3de50a190837e48ff7d7bfe163ddcd7af0b611ac6b413304c53f36147f831043f69017e1abf1f6a542b0614e3a631fddb8933c27dd7c45bde81c881dbf8f0a39073ec1c71b82c7fe92cfed6d9b07e1533441c086f7c5f0b219109ae2ea61c607e635af6b');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-20 10:23:13.204+00', 404212639616051, 3, false, NULL, 'payments', '{[4265702816018221,4265702816018222)}', '{66651606500284}', NULL, '\x03ee000080aaaaaaeaff740d906ba839a88aa9a9aacb2d00220e76894338c4c9c10feaaa0ae11660a6eaa04b401828d8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18febdac1a5162b9060e0d2dab658803a2c1e48a29a3447231417065130b0ae2e2902410eb694e527060f0cd625062064f048ab0fb900c1080c1eb65caaad01a8e6168e835dd37bafafdc5b596228e533018d0cfe422ee9c30f4330f84df7d903492e51a01acf4a282ecf0c5c0eb606ff56810039aa41e080fc4570c291049ece5cbe720ec7c172f3f297c37f0d39da75f6407019043078da3de41461012273c3c0b552d3e6e3a5aa19d80db6f8451027ce81816b3987e87620f8f8fe8a1de75b88f5ddd600794e5fe1e320241cc78d5d3b9450817a265e11a376af9c8cea386eb701');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-20 10:23:13.313+00', 404212639616052, 3, false, NULL, 'payments', '{[4265702816018222,4265702816018223)}', '{66651606500284}', NULL, '\x03df000080aaaaaaeaff740d906ba839a88aa9a9a9cb2d00220e76894338c4c9c10feaaa0ae11660a6eaa04b401828e8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18febdac0c61a0a906060e356f790811aac0e48a29a668e5a282e34223230b6ac310041f226e7f52778070cb635782064f0889bf32903c1080c1e265f8a291ea8a4ea7b67d7f4deeb2bf79ad7e073fe8c4023833f9f72faf0c3100c7ee37d7140924b14a8c6b3128acb33039bbc29debd1520408e6a1038207f119c702481a73397af9c43ef2c372f7fd9ff179f82d9160704970181c1d31c3ea5088e1039b9330a06b6e612771f2f55cec0ecb0c52f029e380706b6a6e4833d80e0e3fb2b769cef3e9477533ce4397d858f8390d0fb8d5d1b645f805a265e3141ddfbed36');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-20 10:23:13.321+00', 404212639616052, 3, true, NULL, 'payers', '{[4265702816018231,4265702816018232)}', '{66651606500284}', '{"3 Dee"}', '\x03ce000080aaaaaaeaff740d906ba807a88aaaa9a9cb2d00fc6217bfc4d1c00ee6aa02e11a60a61aa08b430418d8ff5df5efb9b7ba675497b731dc152f161616363656f532a33af8f0e1c7603018c799acaac16030180c0673a8332215a551382cb493ec3dc18f683ec0e79e1a9012e0f3d6f754810e8801c8a01d46894e59a91c6a2560f52de604043b976f0e20608b898150c0336f814b05020d029e6bfd6a6b63a0563a9fa7988fb4dee92b8f5e63e25aef19480b7871a969c30f4309f8c98f2900196950a1d557abac345701bef0da387c36204089f6a2f082f24d49424d0a3faed2bc4b09e7294afdf2b7f05fe392d66d0a4070630601856beec573a2d003e42e5e05f85e5bdeb9f8b8f899960242acbfdbfa7f5f778e337dcb792e623ea0f09e5f1c80e6592f8b80985a8ee66245772ecb');
INSERT INTO public.history OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-20 10:23:13.337+00', 404212639616052, 3, true, NULL, 'payers', '{[4265702816018228,4265702816018229)}', '{66651606500284}', NULL, '\x0363000080aaaaaaeaff74e7b31cd4d4dccd0de4ec979b828283ba8a02b839a8a93a98aa1e1c14e4ffaefaf7dc5bdd33aacbdb18ee8a170b0b0b1b1bab7a99511d7cf8f06330188ce34c56d56030180c068339d419918ad2281c16da49f69ee087e126621da5832d21d63cced2c01387806f76bb3f8cdd97cd2cbbb53b21c47ed40246c847684940c8474911c0679f9a255d0d8c15aa14f9c18d3bc9aa94eae8c69d7c57aa9edc44104902766e25fcfed76bd98c8dfdfbb1d71bde2bf93a9b3f5382f7eafd');
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'payers', '\x2ddad446033c03a43812dedde6f3f3cd4726cb52254cbe655af4c51f13f2b4f7', 404212639616041);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'created', '\x0bcaa985f4f97a2f37a6e785e0e070ed21c5d9cd95a634d0fc3705a7fa976099', 404212639616042);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'updated', '\x4d43a95131a316cf1a4f0a8f1530468bb960ab39be1217cdebeb463f8f7e1d28', 404212639616043);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'aliased', '\x566022e6b27e9c7f52d1dbcde5e3fd286c5c004f4655b527ee4fa896ca3df22f', 404212639616044);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'deleted', '\x5a474922c9cc3a7fe96272397e48283c286f0d7f1aa35bf6cc6b972977803723', 404212639616045);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'half', '\x381eed8bcc83cc83c81c26889350489683c9527020725835f2351f336098ee6f', 404212639616046);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'statement', '\x30c2a8b9eb256ffca00ceac50f7751b59730ac29d877c2c98f19943f3da87762', 404212639616047);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'unread', '\x21b35cf92752cffab862005095cf330af35c715f0b27c6f801fd50920dbc97cd', 404212639616048);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'export', '\xb6478adf41d39d2ab737026eac423b3fd8112e62440bfb388d219b8c9a8ef471', 404212639616049);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'reassigned', '\x30da3f88265cfbd7d1e6e246bab19d9a1578e549030e320951790189cd39cc21', 404212639616051);
INSERT INTO public.idempotent_requests VALUES ('key_ceebdcfe94ed4d5c', 'merged', '\xfa9b3797daa5b62057f2bfc3ef084759641f7110b2f97946d9fcf5589008010a', 404212639616052);
INSERT INTO public.installation VALUES ('7edca1ba10');
INSERT INTO public.jobs VALUES (404212639616041, 1, 'payers', 'create', 'completed', '{"fileName": "payers", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 1}', 1, true, '\x6784b393f62e14262b2a3ef15a9549c9730f0b8ca6a29d09da06b104f7407a0b', NULL, NULL, false, 0, 2, 4265702816018198, false, '\x00011e99216a82f285f9b10a4542b7416a85834704d74755ef061fa610e321e524a7b5f8407bf070c55613baf6e79bc177f0f803f62ab1c0c25b0be6e8589fc82304f94dd6dc6feb4e1d9dc840c71344e0b1dc2d0e0021136d699a2d82ce78509267d9959165b2521021c37bdd7032980ca45aaf0a32a253ffa9cf0d5579684eb135df457af7fdc274ef6ef90795a5b95aa5cac37afa47839649e9fa397a00019273228303397622f8ff70a3baa7d6e1691b1626970800f7a8ff03d56610ecff8c4ff2dcc229fd2fb2e5e275779b7f71b19c96a5f2f8a8bd8a5e18c093846dc3669a33a0ff6fa889d9aceb0e26', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","creditCardNumber":"creditCardNumber","bankAccountNumber":"bankAccountNumber"}}', '[]', 0, '{"succeeded":2,"failed":0,"skipped":0,"totals":{},"errors":[],"skips":[],"peers":{"resources":2}}', NULL, '2026-12-20 10:23:12+00', NULL, '2026-12-20 10:23:12.216+00', NULL, '[]', 404212639616041, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616043, 1, 'payments', 'update', 'completed', '{"fileName": "updated"}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 3}', 3, true, NULL, NULL, NULL, false, 0, 1, NULL, false, '\x00017c6cf662f1b9307db4da6ada5dc533d7e77363d14ef5d98a2b29680812cb6325fac035416f117179cf68b5322227b4070f76d6083a5997ba6647adce68752a72bf86bbec4fac84e424c0bb712451704291abc3ab52e7b2e770412c28edfc65888e401f617a5e7dc96f240f8db1f16c4fce4d42d7e23486f0ec0d18b6ac0923829e9c766f2a64ba6f48e65f624644d3a87a96dedfaa1a175d3735b3385307912e58bfbecc1487dceb1bff145ee2a4e64b59fde60ca8ce6a8fd0c5270023b766e871bda4919316983ffc02b021', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","amount":"amount"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"USD":"100.00"},"errors":[],"skips":[]}', NULL, '2026-12-20 10:23:12.378+00', NULL, '2026-12-20 10:23:12.449+00', NULL, '[]', 404212639616043, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616042, 1, 'payments', 'create', 'completed_with_errors', '{"fileName": "created", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 2}', 2, true, '\x4fcf250213ce2ab4f264be7a247b2dddaf60a9f743721f5c16680f8e7d6948f7', NULL, NULL, false, 0, 4, 4265702816018204, false, '\x00018a46ad3d3c4ce426ef1826559c399f6e0ee57ae327701f9bacbbf82c9928ac8cac59f17af91f28a2d1f8837b766b7b571e32ff5955e690c16d0bec0a5b62ee1be281722a4e6a954e0e42386cbd7cc74c5e08afb39c588d0a7411cfc254d4a5f9fa1bf43cb2a24fcc3642b3ba04c1d6683e373a00ea83ded5c1e7d1cbeeb1457b2b1f05b20436cc8b5c37a0767e796d03e04d574415c27596db3c71f2747defaed9e06cbe184e2eeb1b16df77c26578952e3f4cfdb1ddf3906ce24659397f4fe56ab8d59629df9d4b5c0303e42e40ca48ac8892e5e2bb213d1c1bc73e8677cbd99c8259181d12d75dec572b1a65a845bd4a99b87f13d2c01e980b3f6f500b6063397e70df960925fd9415f0ba56df0a50e4d91aad7906e5fd4c542c2089a15d62f8', '{"format":"json","encoding":"utf-8","columns":{"externalId":"externalId","amount":"amount","genusType":"genusType","records":"records","payerId":"payerId","currency":"currency","paymentDate":"paymentDate"}}', '[]', 0, '{"succeeded":3,"failed":1,"skipped":0,"totals":{"USD":"6.00"},"errors":[{"code":"INVALID_ARGUMENT","field":"amount","count":1,"example":"\"oops\" is not an amount. Write it like 1204.50.","firstIndex":3}],"skips":[]}', NULL, '2026-12-20 10:23:12.221+00', NULL, '2026-12-20 10:23:12.374+00', NULL, '[]', 404212639616042, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616045, 1, 'payments', 'delete', 'completed', '{"fileName": "deleted"}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 5}', 5, true, NULL, NULL, NULL, false, 0, 1, NULL, true, '\x0001017ec82841cbe4cbfd7d37ced1dc4104cb8d252212585a97b26ea898e6f26cf868a5d9b3ddc5f311b5556403b7061b87a40dc9e7becf976f0803aee417f53febe7c7eba2fb5b18f752bb2f85090d157d630f0eaf69691141341ed40883c7fe5b94c2508f18d778e50198de1383b2fcfcf753e1813b4cf340620932f0eddd7d0e2169e7cb4a68e40cad886714eb37c5b0dc3eb142072aede2849a0d', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"USD":"3.00"},"errors":[],"skips":[]}', NULL, '2026-12-20 10:23:12.558+00', NULL, '2026-12-20 10:23:12.625+00', NULL, '[]', 404212639616045, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616044, 1, 'payments', 'alias', 'completed', '{"fileName": "aliased"}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 4}', 4, true, NULL, NULL, NULL, false, 0, 2, NULL, true, '\x000179d87a449e68fa1038169a8a7b01cd4f95055ddb6030a78af897e0c1d5bf408d4e6c612b1b61b6fbfb6dbbc0fc2e72b814029187ce2e08ef4163b13b1823b7ca70a3868eb1dec9700c27bcda4bb0ab7ec38a6dcfa8259b67ee9c5a7a1f8b8550bac9f0836c75aa922fb673c6072c95eeba57c0221f9dc278ee1bff04757a22363c4b4d9345f44c451a576dd44c36e69330e592da92316c3808d2df8e38f61a34f6f98b9b34d113a669192c6a764862e877da97118c1f966455e14e055a03d76b85133076eeb289b8cb8a33de', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","aliasId":"aliasId"}}', '[]', 0, '{"succeeded":2,"failed":0,"skipped":0,"totals":{"USD":"5.00"},"errors":[],"skips":[]}', NULL, '2026-12-20 10:23:12.471+00', NULL, '2026-12-20 10:23:12.541+00', NULL, '[]', 404212639616044, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616047, 1, 'payments', 'create', 'queued', '{"fileName": "statement", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 7}', 7, true, '\x96402fc687eaa8cded3cd4af4f45c2d9f3bd901b2ced93f8789ce76f191fd669', NULL, NULL, false, 0, 1, 4265702816018219, true, '\x0001596d516298d29f7e53c928b22e7170c42099ce8b8d1e2b8c6e7820540ecd01b4ac2dcb5af87b20d558b2634bae6ae5d7f59694929ccdc8aa539f1ac7ec7003a4e13246a7010bcf390aedff734ef97fa99d30067f7c5dd9e7bb1de93c3b0f51abe87acdf9d11c3a06e3252e15b864628dfc0b1cca9efe4ee76790f6ac503ed15bf256940b803877f86867ecfe48018ef23cf6316c21966e10709c89f60d16b068422160a3ecc406f991670245315467bb1b597c2bbc7afd65ab71', '{"format":"mt940","encoding":"utf-8"}', '[]', 0, '{"succeeded":0,"failed":0,"skipped":0,"totals":{},"errors":[]}', NULL, '2026-12-20 10:23:12.754+00', NULL, NULL, NULL, '[]', 404212639616047, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616046, 1, 'payments', 'create', 'queued', '{"currency": "EUR", "fileName": "half", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 6}', 6, true, '\x046ec6a5c9002941a83f8b9d4ffade335214093b14326d4f5e909cce2ad37ff5', NULL, NULL, false, 0, 5, 4265702816018209, false, '\x00017b2fcbad0bde690e35a4653cec860b66767baeb397be08fe5fb740d9dafa4adb3bbcd1a260330b52d36dfc295a3e1c5bd297954b6e5d04afdb768dfbf0184f0b78387d4f668d1577a17b240cfd6a52968b40a443e0c0d4ec01a2f5311f1e9cea36c3471eaa42b7b8c01e61b9abe34d9e52d9dfe5959f65743a5db5110445674be66244576ad163809868f7f3c178a86e65c9dabec93c279b43030b6b9babb8406e78f5f785a7b4c0eb1ea7d2562a9292b3750da3ec733da2f031960587b8e9f8a41a2d4bd6b56bad840af3aa5234064371eac9d6d28e7428d724e5868044bb480357eedd578bbc861fce59f2c36d1641388faf61ed57', '{"format":"csv","encoding":"utf-8","delimiter":";","headerLine":1,"columns":{"Payer":"payerId","Date":"paymentDate","Amount":"amount"},"decimal":"comma","dateOrder":"dmy"}', '[]', 0, '{"succeeded":2,"failed":0,"skipped":0,"totals":{"EUR":"2001.00"},"errors":[],"skips":[],"peers":{"resources":1,"customers":1,"payers":1}}', NULL, '2026-12-20 10:23:12.63+00', NULL, NULL, NULL, '[]', 404212639616046, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616048, 1, 'payments', 'create', 'queued', '{"fileName": "unread", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 8}', 8, true, '\x9530662a8447c5091f28e3f185b41e77c4098ad8c07054c02ef92c0ad0a488fe', NULL, NULL, false, 0, NULL, NULL, false, NULL, NULL, '[]', 0, '{"succeeded":0,"failed":0,"skipped":0,"totals":{},"errors":[]}', NULL, '2026-12-20 10:23:12.835+00', NULL, NULL, NULL, '[]', NULL, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616049, 3, 'payments', 'create', 'completed_with_errors', '{"fileName": "export", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 9}', 9, true, '\x51d39862c7aeba2148a3c0c5b899fe1ce675f32486e515c5e31a6a9a1e373622', NULL, NULL, false, 0, 4, 4265702816018221, false, '\x0001bb07313214e09c34452e29afca7df8ffcde5bd3acff6764bed9c06dfedd05883b179692f3ac8dc4055a5a02b2bf7be935a3e2a2b5e574f80006e520affaa3d83f2bdfe02663823458215ac3180d01d0d63b87546a879b603a5c01434c040a603ae6ef372efbbc7f3e14f9676e3e2c7a3743e5e61ac2624ab9da0012bd275a09fd58a5ee45f977f82f50c876cd93ffcf96468e5c2abf27593f3befc0c2dfa841bcd2e39afb7675b1a3c9c36ca54b2c09ed6a62bb2db9f154c6e42559a7bf3848f165995736a959eb04c4da82a833647b966f349ddb5d77fe1e9f348445c15aae1a33d90a131466990e9469637d751557683f6c6f8491fb66a7f70fa452c63492d1df4e24132d12b5cb5e2944586455f47f1c84aca4e2e937282bcd7c3cb87ab766d752f24f6c5f48796122ac584197a67988ca0', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","Payer":"payerId","Date":"paymentDate","Amount":"amount"},"plan":{"skip":["Status=failed"]}}', '[]', 0, '{"succeeded":2,"failed":1,"skipped":1,"totals":{"EUR":"3.00"},"errors":[{"code":"INVALID_ARGUMENT","field":"paymentDate","count":1,"example":"\"2026-02-30\" is not a real date. Write it like 2026-03-14.","firstIndex":3}],"skips":[{"reason":"Status is \"failed\".","count":1,"totals":{"EUR":"4.00"}}],"peers":{"resources":2,"customers":2,"payers":2}}', NULL, '2026-12-20 10:23:12.853+00', NULL, '2026-12-20 10:23:12.982+00', NULL, '[]', 404212639616049, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616050, 3, 'payments', 'create', 'completed', '{"fileName": "export", "createMissing": true}', 'key_ceebdcfe94ed4d5c', '{"type": "retry", "jobId": 404212639616049, "repair": {"id": 1, "changed": 1, "leftOut": 0}, "takesAll": false}', NULL, true, '\x51d39862c7aeba2148a3c0c5b899fe1ce675f32486e515c5e31a6a9a1e373622', 404212639616049, NULL, false, 0, 1, 4265702816018233, false, '\x0001c9a2748ead13dcc7606951ab10f3f7bd48ffffacf71d194d3aee65b5bc244d9dbd39f3a0caf77257c0f99b22e44bf6c937fa988bf8afe5548ce1504c0f98e4266f4a34fe5368b8b1e48e0885ae3ac9727e4fe2dbcbf8361aea03dae61282442e1d5cf352e12ecff0052e013f192200e71daf5d29ebdf2fbe91e8c4e87caf0ec5559af915f5e89eed3a9697ea4b5e307eb593208595e1c0d21067d326b55a6d1fefaded2bba8793ce0cf5e285ec5c42d9dd35499aa15db17c24bab011320eb16015fdcfddb47357e435fddc7913317ff460f49e12969f7eee512414022208d3b8636a270741f617d705fe4405f88316ac603f0e492bcaf3793fd5a887a1d78e688d5a00eb67af009f066570f993a1cec3f4d08cd4cea960b0a2bc9c8ecbaa38bdc08142e203a7f3e7561f72213faa9c3b208740f58f5ebec6f11e026a', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","Payer":"payerId","Date":"paymentDate","Amount":"amount"},"plan":{"skip":["Status=failed"]}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"EUR":"8.00"},"errors":[],"skips":[],"peers":{"resources":1,"customers":1,"payers":1}}', NULL, '2026-12-20 10:23:13.033+00', NULL, '2026-12-20 10:23:13.169+00', NULL, '[]', 404212639616049, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616051, 3, 'payments', 'reassign', 'completed', '{"fileName": "reassigned"}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 10}', 10, true, NULL, NULL, NULL, false, 0, 1, NULL, false, '\x000193330b1503ead3fd8278aba351c52d1dcaa25639877cd03e98572fdd72606135ee4cdf51d302da7cebe36a6e7fcf07f6c289a046915da0f1e6f6afcc718392e757c4fcc0aff32cc358cf9089baf83f36f30e6ea43ec3b7d6b197520fcefaf2601b2984c8cec5be23c80ff5126b56af9fd829021fbc456f4642916b525e580dc5165ee5cb0bbaac7efd69746411114d05f47bbf1fe4c8c29aeaaed182feedc90792322e26ec7b83ec2e1be93d72c12315c8ed1b3424a762a6d097d266698e671c9f620ee70ec874da2e2d45b4', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"externalId":"externalId","payerId":"payerId"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{"EUR":"1.00"},"errors":[],"skips":[]}', NULL, '2026-12-20 10:23:13.174+00', NULL, '2026-12-20 10:23:13.245+00', NULL, '[]', 404212639616051, NULL, NULL, '{}', true, NULL);
INSERT INTO public.jobs VALUES (404212639616052, 3, 'payers', 'merge', 'completed', '{"fileName": "merged"}', 'key_ceebdcfe94ed4d5c', '{"type": "upload", "uploadId": 11}', 11, true, NULL, NULL, NULL, false, 0, 1, NULL, true, '\x00015f91d751982336732c719678b33374ec43b0fcd34b1a1a5eddab186a9d94b537d7b9e7678f2899052b5895289ff93399b4eb3ab25f49448b5b3101948f09e68784d9fc2cb278285fc4f40df000c181f97598b8302f9fa9f39f406e5f0ffa9f314b33544adfa3a7acdca416cb4528a9aa7ff9370026635ae4ddea7475e1848f75acbe1ff687c8e690072ba469a5c8c812a278e7b2d5e310427e68efb2087022dc326feaf06909a5407a8246645795a3a210f6c2d316dae57e558a6dcf', '{"format":"csv","encoding":"utf-8","delimiter":",","headerLine":1,"columns":{"id":"id","intoId":"intoId"}}', '[]', 0, '{"succeeded":1,"failed":0,"skipped":0,"totals":{},"errors":[],"skips":[],"remarks":[{"topic":"customerStays","text":"The payments of \"Dee\" keep their customer, cus_1602ctjh2ra, while the payer that stays has cus_1602ctjh2r7.","count":1,"firstIndex":0}]}', NULL, '2026-12-20 10:23:13.249+00', NULL, '2026-12-20 10:23:13.36+00', NULL, '[]', 404212639616052, NULL, NULL, '{}', true, NULL);
INSERT INTO public.merge_moves VALUES (404212639616052, 4265702816018231, 'payments', '[[4265702816018222,null,null]]');
INSERT INTO public.merged VALUES (4265702816018231, 3, 'pyr_1602ctjh2rb', 'Dee', NULL, NULL);
INSERT INTO public.origins VALUES ('{[4265702816018201,4265702816018203)}', '2026-12-20 10:23:12.121+00', 1, 'key_ceebdcfe94ed4d5c', '{2,3}');
INSERT INTO public.origins VALUES ('{[4265702816018215,4265702816018218)}', '2026-12-20 10:23:12.694+00', 1, 'key_ceebdcfe94ed4d5c', '{2,2,2}');
INSERT INTO public.origins VALUES ('{[4265702816018226,4265702816018232)}', '2026-12-20 10:23:12.904+00', 3, 'key_ceebdcfe94ed4d5c', '{2,2,2,3,3,3}');
INSERT INTO public.origins VALUES ('{[4265702816018235,4265702816018238)}', '2026-12-20 10:23:13.139+00', 3, 'key_ceebdcfe94ed4d5c', '{5,5,5}');
INSERT INTO public.paybatch_migrations VALUES (1, '0001-first-schema', 1, '2026-12-20 10:23:11.167+00');
INSERT INTO public.paybatch_migrations VALUES (2, '0002-profiles-and-questions', 1, '2026-12-20 10:23:11.171+00');
INSERT INTO public.paybatch_migrations VALUES (3, '0003-lines-of-files', 1, '2026-12-20 10:23:11.203+00');
INSERT INTO public.paybatch_migrations VALUES (4, '0004-signs-of-life', 1, '2026-12-20 10:23:11.21+00');
INSERT INTO public.paybatch_migrations VALUES (5, '0005-uploads-and-repairs', 1, '2026-12-20 10:23:11.227+00');
INSERT INTO public.paybatch_migrations VALUES (6, '0006-history-and-webhooks', 1, '2026-12-20 10:23:11.319+00');
INSERT INTO public.paybatch_migrations VALUES (7, '0007-merges-and-reassignments', 1, '2026-12-20 10:23:11.408+00');
INSERT INTO public.paybatch_migrations VALUES (8, '0008-console-passes', 1, '2026-12-20 10:23:11.417+00');
INSERT INTO public.paybatch_migrations VALUES (9, '0009-peers-checked-by-sets', 1, '2026-12-20 10:23:11.424+00');
INSERT INTO public.paybatch_migrations VALUES (10, '0010-rehearsed-objects', 1, '2026-12-20 10:23:11.435+00');
INSERT INTO public.paybatch_migrations_lock VALUES (1, 0);
INSERT INTO public.payers VALUES (4265702816018198, 404212639616041, '2026-12-20 10:23:12.121+00', 1, 1, 4265702816018201, NULL, NULL, NULL, 'AAHuTh1rUitHbQqB4qslhO26yFkjh/HqCLGUH8RiuuSFTs9yfrVeNQV6PaxJUg==', NULL, NULL, NULL, NULL, NULL, NULL, 'Ada', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (4265702816018199, 404212639616041, '2026-12-20 10:23:12.121+00', 1, 1, 4265702816018202, NULL, NULL, NULL, NULL, NULL, NULL, 'AAG9yw3eQiFOhdRE/fWr2b9lpef2ML6PNnQPsODSIJD+o6f5H0JAJFKVLH1e5U+Ss4ajHg==', 'e1e5baef153774027795517aad70bd47', NULL, NULL, 'Bo', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (4265702816018217, 404212639616046, '2026-12-20 10:23:12.694+00', 1, 1, 4265702816018215, 4265702816018216, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Cy', 'Cy', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (4265702816018228, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 1, 4265702816018226, 4265702816018227, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Di', 'Di', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers VALUES (4265702816018237, 404212639616050, '2026-12-20 10:23:13.139+00', 3, 1, 4265702816018235, 4265702816018236, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Ed', 'Ed', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payers_links VALUES (4265702816018228, 404212639616052, 3, true, 'pyr_1602ctjh2rb');
INSERT INTO public.payers_links VALUES (4265702816018228, 404212639616052, 3, true, 'Dee');
INSERT INTO public.payment_peers VALUES (4265702816018198, NULL);
INSERT INTO public.payment_peers VALUES (4265702816018217, 4265702816018216);
INSERT INTO public.payment_peers VALUES (4265702816018228, 4265702816018227);
INSERT INTO public.payment_peers VALUES (4265702816018237, 4265702816018236);
INSERT INTO public.payment_peers VALUES (4265702816018228, 4265702816018230);
INSERT INTO public.payments VALUES (4265702816018205, 404212639616042, '2026-12-20 10:23:12.314+00', 1, 1, 4265702816018198, NULL, '2026-03-14', 2.00, 'USD', 'T09:30:00+02:00', NULL, NULL, NULL, 'A-2', NULL, NULL, 'fee', '{"order":{"no":7}}', NULL, NULL);
INSERT INTO public.payments VALUES (4265702816018204, 404212639616042, '2026-12-20 10:23:12.314+00', 1, 2, 4265702816018198, NULL, '2026-03-14', 100.00, 'USD', 'T09:30:00+02:00', NULL, NULL, NULL, 'A-1', NULL, NULL, 'fee', '{"order":{"no":7}}', 404212639616043, '2026-12-20 10:23:12.428+00');
INSERT INTO public.payments VALUES (4265702816018209, 404212639616046, '2026-12-20 10:23:12.694+00', 1, 1, 4265702816018217, 4265702816018216, '2026-03-14', 1000.50, 'EUR', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (4265702816018210, 404212639616046, '2026-12-20 10:23:12.694+00', 1, 1, 4265702816018217, 4265702816018216, '2026-03-14', 1000.50, 'EUR', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (4265702816018233, 404212639616050, '2026-12-20 10:23:13.139+00', 3, 1, 4265702816018237, 4265702816018236, '2026-02-28', 8.00, 'EUR', NULL, NULL, NULL, NULL, 'S-4', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.payments VALUES (4265702816018221, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 2, 4265702816018237, 4265702816018236, '2026-03-14', 1.00, 'EUR', NULL, NULL, NULL, NULL, 'S-1', NULL, NULL, NULL, NULL, 404212639616051, '2026-12-20 10:23:13.201+00');
INSERT INTO public.payments VALUES (4265702816018222, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 2, 4265702816018228, 4265702816018230, '2026-03-14', 2.00, 'EUR', NULL, NULL, NULL, NULL, 'S-2', NULL, NULL, NULL, NULL, 404212639616052, '2026-12-20 10:23:13.31+00');
INSERT INTO public.payments_links VALUES (4265702816018205, 404212639616044, 1, true, 'OLD-2');
INSERT INTO public.peer_changes OVERRIDING SYSTEM VALUE VALUES (1, 3);
INSERT INTO public.profiles VALUES (3, 'shop', '{"headers":["externalId","Payer","Date","Amount","Status"],"options":{"createMissing":true},"values":{"Status":{"payment":["paid"],"skip":["failed"]}}}');
INSERT INTO public.reassignments VALUES (4265702816018221, 404212639616051, 0, 3, 4265702816018228, 4265702816018227, 4265702816018237, NULL, NULL);
INSERT INTO public.repairs OVERRIDING SYSTEM VALUE VALUES (1, 404212639616049, '\x000153f12b8ed37c7fe367924bdc733fa6eb777626935cd7e6b7f2513e2e1c99a9e3fe4ea90541821a8c599e40b3c302549bb7c0c54ff18f3dd9c5cd2efb603a10e26e42c206e2aa379072d19c1cc98f1dce529ad59830f805303ddd00308b');
INSERT INTO public.resources VALUES (4265702816018201, 404212639616041, '2026-12-20 10:23:12.121+00', 1, 1, 'Ada', 'Ada', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (4265702816018202, 404212639616041, '2026-12-20 10:23:12.121+00', 1, 1, 'Bo', 'Bo', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (4265702816018215, 404212639616046, '2026-12-20 10:23:12.694+00', 1, 1, 'Cy', 'Cy', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (4265702816018226, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 1, 'Di', 'Di', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (4265702816018229, 404212639616049, '2026-12-20 10:23:12.904+00', 3, 1, 'Dee', 'Dee', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.resources VALUES (4265702816018235, 404212639616050, '2026-12-20 10:23:13.139+00', 3, 1, 'Ed', 'Ed', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.types VALUES ('fee', 'genus', NULL, NULL, NULL, NULL);
INSERT INTO public.types VALUES ('order', 'record', NULL, NULL, 'payments', '{"type":"object"}');
INSERT INTO public.upload_parts VALUES (1, 0, '\x0001d7aa79f24ce18e1b71773d1f81bd21e46865624520eaf391548bdbc1affc00cd45bcd42c9095a1bdcde22c48d836dfee6d38e255c8f8168abb069091995efb48c66f6cb117ac6a0597a3c4edea9ccee7b89ecd7c4480cd9b0febc854dd5ddc2f91227d934f0c218be502bc45b1bf0a1a6a0c3744eb90dcf0188df0');
INSERT INTO public.upload_parts VALUES (2, 0, '\x00015f7a2a3d63667edecc0f7f974d94eae50dde7dd8e2b66b0297d91514cd6121de5e7427d4d59932b2e77deff015fe3bdc4e18a7ab3026fcd57acce5c77e251f1c904dc1949274049d50fd1e9350d36e5bc2b51fa95b39e33784b100fb489bb9fad08ad400fbaffabc0fdbd76366d2df46a1a0c4dfcaf5affdc7316ef6843b2edfc22de413a10139b1a679b0694400d092c126dbc2d9ef09b3450978c9ccdec6dc4f62e42012d684bf581d921a425b2ba83b970b24f300b32c5b70e7799635ad50bc5e046a4e62071daeaaa4842da2de2391f4346eaebd526303c17771aea64ca22f652ce4462ce79b8b50ec8004fe7b829a5ec0910a0ccfebbb3f14efa39c1430182b06a8cb912adb2a0adc41d4f9a506d7a4b14aeccf476c11195ff668a43a2b0db066b5ea69d00cd9fa7ac5cce368a6a45a885cfea3c673033cdfd8faa777f67d87e3134dc70fa440a52e73dc2d12547c68368262c3ddf20cdaf8fa4239aeee20e5405aa3a82a827123b643b406aeaeaf25959609415fad325cbb6892fc9c3dc8283c2c29c1d6e9188185336acbe4e2ace4271aaba07adbf20cec67e478b40e2560e639519c3ce65a79837304f314a1fc6aad7852503a4b81f1561c7df791f7a47709da22d8b4134bbeb2b05e1773381a9f171108c8536cca911c26192319d27d5149230eb1da9166156544bf9adfeb7d5b0389ee0c0475fc9d67b987bb157b4d4fce011066f9287f708f71068b95b8c9eab03577d9c9086326a1e24f3e359998012bc7504722fc15e6a1647ff3db71ca7c2ed9d63c008fe958cfb909379ae5fc0a0fafd0988f35529eafb05104d0e98848d881d02969662e601d68b37c8ffc39bc2af72265552a265cf235c5bed5d73d61cf8eb177758de16b149d36ee6ebfb2a9d8d6a46311e5280dbe6b34f75bceaaff4f');
INSERT INTO public.upload_parts VALUES (3, 0, '\x00015e8735ab173883ee7681c7ed3d1f342dd57f596b92193f8ec02de1e22f4ef8c1b2536c9f8bf67448bf33de059b060cd1cf4e31741d0e');
INSERT INTO public.upload_parts VALUES (4, 0, '\x00010dc91b35818c626a304810f1b61cc3d117e114e77963623fcd697e1778e24d6bb23a9d376366ff67a05db9b942d5fd10416c74b89eb94fefd920135214f7181b1995c4');
INSERT INTO public.upload_parts VALUES (5, 0, '\x00013101ffab02d7c35460382aff56dcddbd915502af0bb030262f25c854aa70f02098535ee52f7895b9ef328b');
INSERT INTO public.upload_parts VALUES (6, 0, '\x00014f69a1c869ba2184e4daffa337b875645c236700fe90722fea057f67ef86413af9a716fc0eb15c6d7f630491c4c67c6015c171bda8fec6c0ac32c90fe1f6e583011bbb4b12cfa7e62788e217fca1bb5aa85002ad2c364811b0cebef87c9336950b9f5cbfc7148f2969b0e5e53a99808e4421d54b0423bbbf58cb8135b1e31525395a98cc67707a7f4e0db328ad8f44e8280cf8ba7790d16bde6c62046806');
INSERT INTO public.upload_parts VALUES (7, 0, '\x00016238528fd6b6092bec20e2b6b8605eea37a9d1d85bf356ca6ee3bed1730c3009cf63940e9ce3fd7383caf19015b1d25b94c168a60cffa7a04a70248059f6504ef7587e399edbe94db4a5b1f534ff08c3aa79e6c7242386584a2f7944df453ceaeac9bc86b5250d76cdb2efe5329ea3e508c0a30b9726437f38f810342e9ae011bed1f94edfa9f46ee36c1bd54f5e2dfb9d7bf5bc992f8f28a87683a75fd0bfb46603dee11d6a165d1c49ec');
INSERT INTO public.upload_parts VALUES (8, 0, '\x00015e59a2277f95031b9a9566b508512eb59625496388be96fac306562632f78e05a1611e1e78c6b9e5e4128f796c3a71f1908343063736361e8ac68bf8582377a444');
INSERT INTO public.upload_parts VALUES (9, 0, '\x0001dd24b47bf770b50fbc8dd0d69f4e2c051db3f5937426838475bd24745487271cd3bd1f3a25e34af3483e984758c366c591ffed77993cd5c0c3ff63068dba07e7823717a7d9c57069cc38c2bb8597f11419e17e984e94be3c7bc3a435c50bc75923c348fe66d51ad460885f74be44c4306f0c6699d449336a01e9c0fea2236716385941ec9ae6173ad46909d951d3efdb2c1c39fe43c122ea94d959122e55fd95579aa70dbbea48');
INSERT INTO public.upload_parts VALUES (10, 0, '\x00015881b317d146de93850cb38f4ce1a5b0ca2f9e752533cc1ea7da4e464044c146ec2d342d1d4edf09b314365833cdb7c39a73a51c342b');
INSERT INTO public.upload_parts VALUES (11, 0, '\x00013f848d7b6c1b03aca157283ccc1d6ae7d7f86f89b0d88f8e71b06240a6f39c4d0ca10ea6f9fd9746232a4d21ac');
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (1, 'key_ceebdcfe94ed4d5c', NULL, 95, '2026-12-20 10:23:11.990976+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (2, 'key_ceebdcfe94ed4d5c', NULL, 631, '2026-12-20 10:23:12.218646+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (3, 'key_ceebdcfe94ed4d5c', NULL, 26, '2026-12-20 10:23:12.376208+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (4, 'key_ceebdcfe94ed4d5c', NULL, 39, '2026-12-20 10:23:12.465146+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (5, 'key_ceebdcfe94ed4d5c', NULL, 15, '2026-12-20 10:23:12.552888+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (6, 'key_ceebdcfe94ed4d5c', NULL, 130, '2026-12-20 10:23:12.627706+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (7, 'key_ceebdcfe94ed4d5c', NULL, 143, '2026-12-20 10:23:12.749328+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (8, 'key_ceebdcfe94ed4d5c', NULL, 37, '2026-12-20 10:23:12.832152+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (9, 'key_ceebdcfe94ed4d5c', NULL, 139, '2026-12-20 10:23:12.849906+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (10, 'key_ceebdcfe94ed4d5c', NULL, 26, '2026-12-20 10:23:13.1715+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.uploads OVERRIDING SYSTEM VALUE VALUES (11, 'key_ceebdcfe94ed4d5c', NULL, 17, '2026-12-20 10:23:13.247495+00', NULL, NULL, 0, NULL, NULL, NULL);
INSERT INTO public.webhooks VALUES (404212639616053, 2, 'AAGSoK4POP2JpaD5KAokPf2d9g/p2wbxox6UmWhVFymH1kZknjQqIiFrt8iTTkFF4iJ0TJIbOsk=', 'AAFEZkNMGyVL5niTUGgOveL1fpncg2A8s6GlikAHOq1+8kjohBkdT63jRfEeI5gW3k93HwuFAa1MIH2Q/UK+p8Pt8DN8l4g0pWo7sPU10VQ=', '2026-12-20 10:23:13.363+00');
SELECT pg_catalog.setval('public.businesses_no_seq', 3, true);
SELECT pg_catalog.setval('public.changes_id_seq', 26, true);
SELECT pg_catalog.setval('public.history_no_seq', 9, true);
SELECT pg_catalog.setval('public.job_ids', 404212639616053, true);
SELECT pg_catalog.setval('public.object_ids', 4265702816018238, true);
SELECT pg_catalog.setval('public.paybatch_migrations_id_seq', 10, true);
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
