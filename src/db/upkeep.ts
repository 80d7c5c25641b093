import { transactionName } from './connections/session-settings.js';
import type { Sql } from './database.js';

export async function readInstallationId(sql: Sql): Promise<string> {
  const [row] = await sql.tuples<[string]>('select id from installation');
  return (row as [string])[0];
}

/** It changes nothing, and is refused wherever a real write would be: on a standby, or in read-only mode. */
export async function checkWritable(sql: Sql): Promise<void> {
  await sql.run('delete from uploads where false');
}

/**
 * Ends this installation's transactions that wait on a process which has gone silent, to free their locks. One that
 * is in a long COPY or result looks the same from here, so its process vouches for it meanwhile.
 */
export function endFrozenTransactions(sql: Sql, silenceSeconds: number): Promise<number> {
  return sql.run(
    `with forgotten as (
       delete from slow_statements where pid in
         (select pid from slow_statements where seen_at < now() - interval '1 day' for update skip locked)
     )
     select pg_terminate_backend(pid) from pg_stat_activity a
     where datname = current_database() and usename = current_user and application_name = ${transactionName}
       and wait_event_type = 'Client' and state_change < now() - make_interval(secs => $1)
       and not exists (select from slow_statements where pid = a.pid and seen_at > now() - make_interval(secs => $1))`,
    [silenceSeconds],
  );
}

export interface LiveWorker {
  id: string;
  host: string;
  ageSeconds: number;
}

/** Says that a worker is alive, and for how long that may be believed. */
export async function announceWorker(sql: Sql, id: string, host: string, seconds: number): Promise<void> {
  await sql.run(
    `with forgotten as (
       delete from workers where id in (select id from workers where id <> $1 and alive_until < now() for update skip locked)
     )
     insert into workers (id, host, alive_until) values ($1, $2, now() + make_interval(secs => $3))
     on conflict (id) do update set alive_until = excluded.alive_until`,
    [id, host, seconds],
  );
}

export async function retireWorker(sql: Sql, id: string): Promise<void> {
  await sql.run('delete from workers where id = $1', [id]);
}

export function listLiveWorkers(sql: Sql): Promise<LiveWorker[]> {
  return sql.rows<LiveWorker>(
    `select id, host, extract(epoch from now() - started_at)::int as "ageSeconds"
     from workers where alive_until > now() order by started_at`,
  );
}

/** Erases the staged forms and undo data of some jobs that are past retention, and says how many. */
export function eraseOldJobs(sql: Sql, retentionDays: number): Promise<number> {
  return sql.run(
    `with old as (
       select id, file_id from jobs j
       where erased_at is null and finished_at < now() - $1::float8 * interval '1 day'
         -- A retry or undo that is under way still reads them.
         and not exists (select from jobs where finished_at is null and (source ->> 'jobId')::bigint = j.id)
       limit 20 for no key update skip locked
     ), emptied as (
       update chunks set forms = null, undo = null, failures = null where job_id in (select id from old)
     ), unmoved as (
       delete from merge_moves where job_id = any(array(select id from old))
     ), mended as (
       delete from repairs r where file_id in (select file_id from old)
         and not exists (select from jobs where file_id = r.file_id and erased_at is null and id not in (select id from old))
     )
     update jobs set erased_at = now(), layout = null, glimpse = null where id in (select id from old)`,
    [retentionDays],
  );
}

export interface Backlog {
  unfinishedJobs: number;
  oldestSeconds: number;
}

export async function readBacklog(sql: Sql): Promise<Backlog> {
  const rows = await sql.rows<Backlog>(
    `select count(*) as "unfinishedJobs", coalesce(extract(epoch from now() - min(created_at)), 0)::float8 as "oldestSeconds"
     from jobs where finished_at is null`,
  );
  return rows[0] as Backlog;
}
