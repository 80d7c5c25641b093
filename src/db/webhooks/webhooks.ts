import type { Sql } from '../database.js';

/** Its URL is still encrypted. */
export interface WebhookRow {
  id: number;
  url: string;
  createdAt: string;
}

const selection = 'id, url, created_at as "createdAt"';

export async function insertWebhook(
  sql: Sql,
  businessNo: number,
  url: string,
  secret: string,
): Promise<WebhookRow> {
  const rows = await sql.rows<WebhookRow>(
    `insert into webhooks (business_no, url, secret) values ($1, $2, $3) returning ${selection}`,
    [businessNo, url, secret],
  );
  return rows[0] as WebhookRow;
}

/** Oldest first. A business has few. */
export function listWebhooks(sql: Sql, businessNo: number): Promise<WebhookRow[]> {
  return sql.rows<WebhookRow>(`select ${selection} from webhooks where business_no = $1 order by id`, [
    businessNo,
  ]);
}

/** Makes those who add a webhook to one business take turns, so that each counts the one before. */
export async function lockWebhooks(sql: Sql, businessNo: number): Promise<void> {
  await sql.run('select pg_advisory_xact_lock($1, -16)', [businessNo]);
}

export async function deleteWebhook(sql: Sql, id: number): Promise<void> {
  await sql.run('delete from webhooks where id = $1', [id]);
}
