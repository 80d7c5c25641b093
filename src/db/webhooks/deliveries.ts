import type { Delivery, DeliveryState } from '../../domain/webhooks/types.js';
import type { Sql } from '../database.js';

// A delivery is stored by `endJob`, in the statement that ends its job.

export interface DeliveryRow extends Omit<Delivery, 'id' | 'webhookId' | 'jobId' | 'type'> {
  id: number;
  webhookId: number;
  jobId: number;
}

const selection = `id, webhook_id as "webhookId", job_id as "jobId", state, attempts, created_at as "createdAt",
  last_attempt_at as "lastAttemptAt", last_status as "lastStatus", last_error as "lastError", due_at as "nextAttemptAt"`;

/** Newest first. */
export function listDeliveries(
  sql: Sql,
  webhookId: number,
  state: DeliveryState | undefined,
  beforeId: number | undefined,
  limit: number,
): Promise<DeliveryRow[]> {
  return sql.rows<DeliveryRow>(
    `select ${selection} from deliveries
     where webhook_id = $1 and ($2::text is null or state = $2) and ($3::bigint is null or id < $3)
     order by id desc limit $4`,
    [webhookId, state, beforeId, limit],
  );
}

/** Makes it due now, with all its retries before it. An attempt that is under way no longer counts. */
export async function restartDelivery(
  sql: Sql,
  webhookId: number,
  id: number,
): Promise<DeliveryRow | undefined> {
  const rows = await sql.rows<DeliveryRow>(
    `update deliveries set state = 'pending', due_at = default, is_sending = false, earlier_attempts = attempts
     where id = $2 and webhook_id = $1 returning ${selection}`,
    [webhookId, id],
  );
  return rows[0];
}

/** The next attempt at a delivery. Whatever moves the delivery on changes `dueAt`. */
export interface Due {
  id: number;
  jobId: number;
  dueAt: string;
}

/** The oldest that are due, so that no webhook has more than `most` under way and none can take every worker's time. */
export function listDue(sql: Sql, most: number, webhookId?: number): Promise<Due[]> {
  return sql.rows<Due>(
    `select d.id, d.job_id as "jobId", d.due_at as "dueAt" from webhooks w, lateral (
       select id, job_id, due_at from deliveries where webhook_id = w.id and due_at <= now() order by due_at, id
       limit greatest(0, $1 - (select count(*) from deliveries where webhook_id = w.id and is_sending and due_at > now()))
     ) as d where $2::bigint is null or w.id = $2`,
    [most, webhookId],
  );
}

/** Its URL and secret are still encrypted. */
export interface Attempt {
  id: number;
  webhookId: number;
  jobId: number;
  url: string;
  secret: string;
  no: number;
  /** Its number since the delivery was last asked for. */
  noInRound: number;
}

/** Undefined if another has taken this attempt. If no result is stored in time, the delivery is due again. */
export async function startAttempt(
  sql: Sql,
  { id, dueAt }: Pick<Due, 'id' | 'dueAt'>,
  leaseSeconds: number,
): Promise<Attempt | undefined> {
  const rows = await sql.rows<Attempt>(
    `update deliveries d set attempts = attempts + 1, is_sending = true, last_attempt_at = now(),
       due_at = now() + make_interval(secs => $3)
     from webhooks w where d.id = $1 and d.due_at = $2 and w.id = d.webhook_id
     returning d.id, w.id as "webhookId", d.job_id as "jobId", w.url, w.secret, attempts as no,
       attempts - earlier_attempts as "noInRound"`,
    [id, dueAt, leaseSeconds],
  );
  return rows[0];
}

export interface AttemptResult {
  status: number | null;
  /** Null for a success. */
  error: string | null;
}

/** Without `retrySeconds`, a failure is the last. */
export async function endAttempt(
  sql: Sql,
  { id, no }: Attempt,
  { status, error }: AttemptResult,
  retrySeconds: number | undefined,
): Promise<void> {
  const state: DeliveryState =
    error === null ? 'delivered' : retrySeconds === undefined ? 'failed' : 'pending';
  await sql.run(
    `update deliveries set state = $3, is_sending = false, last_status = $4, last_error = $5,
       due_at = now() + make_interval(secs => $6)
     where id = $1 and attempts = $2 and is_sending`,
    [id, no, state, status, error, state === 'pending' ? retrySeconds : null],
  );
}

/** Erases some of those that ended more than `days` ago. */
export async function eraseOldDeliveries(sql: Sql, days: number): Promise<void> {
  await sql.run(
    `delete from deliveries where id = any(array(
       select id from deliveries where due_at is null and last_attempt_at < now() - $1::float8 * interval '1 day'
       limit 1000 for update skip locked
     ))`,
    [days],
  );
}
