import type { Job, JobState } from '../domain/jobs.js';
import type { JobOptions } from '../domain/options.js';
import type { Tally } from '../domain/outcomes.js';
import type { Question } from '../domain/questions.js';
import type { Reading } from '../domain/reading.js';
import type { Sql } from './database.js';

// The steps of a job's life. Each tests the state before it, so a late or repeated step changes nothing.

export interface Progress {
  state: JobState;
  total: number | null;
  examined: number;
  tally: Tally;
}

/** With `lock`, this orders the end of a chunk against a cancel and against the ends of other chunks. */
export async function readProgress(sql: Sql, id: number, lock = false): Promise<Progress> {
  const rows = await sql.rows<Progress>(
    `select state, total, examined, tally from jobs where id = $1 ${lock ? 'for no key update' : ''}`,
    [id],
  );
  return rows[0] as Progress;
}

/** Just enough to tell whether a job has moved. */
export interface Pulse {
  id: number;
  state: JobState;
  answered: number;
}

export function readPulses(sql: Sql, ids: number[]): Promise<Pulse[]> {
  return sql.rows<Pulse>(
    `select id, state, (tally ->> 'succeeded')::int + (tally ->> 'failed')::int + (tally ->> 'skipped')::int as answered
     from jobs where id = any($1::bigint[])`,
    [ids],
  );
}

/** False if another process is preparing the job or applying it whole. */
export async function tryLockJob(sql: Sql, id: number): Promise<boolean> {
  const [row] = await sql.tuples<[boolean]>('select pg_try_advisory_xact_lock($1::bigint)', [id]);
  return row?.[0] === true;
}

/** Moves the count of attempts, and returns it; undefined if the job has ended. */
export async function countJobAttempt(sql: Sql, id: number, change: 1 | -1): Promise<number | undefined> {
  const [row] = await sql.tuples<[number]>(
    `update jobs set state = 'running', started_at = coalesce(started_at, now()), attempts = attempts + $2
     where id = $1 and finished_at is null returning attempts`,
    [id, change],
  );
  return row?.[0];
}

export interface Preparation {
  total: number;
  firstObjectId: number | null;
  isSerial: boolean;
  options: JobOptions;
  layout: Buffer | null;
  reading: Reading | null;
  warnings: string[];
}

/** False if the job was cancelled meanwhile. */
export async function savePreparation(sql: Sql, id: number, prepared: Preparation): Promise<boolean> {
  const { total, firstObjectId, isSerial, layout, reading, warnings, options } = prepared;
  const saved = await sql.run(
    `update jobs set total = $2, first_object_id = $3, is_serial = $4, layout = $5, reading = $6, warnings = $7,
       options = $8, attempts = 0
     where id = $1 and finished_at is null and total is null`,
    [
      id,
      total,
      firstObjectId,
      isSerial,
      layout,
      reading && JSON.stringify(reading),
      JSON.stringify(warnings),
      JSON.stringify(options),
    ],
  );
  return saved > 0;
}

export async function saveQuestions(sql: Sql, id: number, questions: Question[]): Promise<void> {
  if (questions.length > 0)
    await sql.run('update jobs set questions = $2 where id = $1', [id, JSON.stringify(questions)]);
}

export async function saveTally(sql: Sql, id: number, tally: Tally): Promise<void> {
  await sql.run('update jobs set tally = $2 where id = $1', [id, JSON.stringify(tally)]);
}

export async function saveExamined(sql: Sql, id: number, examined: number): Promise<void> {
  await sql.run('update jobs set examined = $2 where id = $1 and finished_at is null', [id, examined]);
}

/** False if it had ended already. The same statement stores the event for each webhook of the business. */
export async function endJob(
  sql: Sql,
  id: number,
  state: JobState,
  error: Job['error'] = null,
): Promise<boolean> {
  const ended = await sql.run(
    `with ended as (
       update jobs set state = $2, error = $3, examined = 0, finished_at = clock_timestamp()
       where id = $1 and finished_at is null returning id, business_no
     ), announced as (
       insert into deliveries (webhook_id, job_id)
       select w.id, ended.id from ended join webhooks w using (business_no) for key share of w
     )
     select from ended`,
    [id, state, error && JSON.stringify(error)],
  );
  return ended > 0;
}

export async function markUndone(sql: Sql, id: number): Promise<void> {
  await sql.run('update jobs set undone = true where id = $1', [id]);
}
