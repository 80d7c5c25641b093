import { createHash, randomBytes } from 'node:crypto';
import { type Agent, type ApiKey, permissions } from '../../domain/permissions.js';
import type { Sql } from '../database.js';

const agentColumns = 'id, name, business_ids as "businessIds", permissions';
const keyColumns = `${agentColumns}, created_at as "createdAt", revoked_at as "revokedAt"`;

// A fast hash is enough: keys are long random strings, not passwords, and one is checked on every request.
export function hashOf(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}

function newKeyId(): string {
  return `key_${randomBytes(8).toString('hex')}`;
}

export function newSecret(): string {
  return `pb_${randomBytes(24).toString('hex')}`;
}

export async function findAgent(sql: Sql, secret: string): Promise<Agent | undefined> {
  const agents = await sql.rows<Agent>(
    `select ${agentColumns} from api_keys where hash = $1 and revoked_at is null and not superseded`,
    [hashOf(secret)],
  );
  return agents[0];
}

/** Undefined for the library's own caller, which has no key. */
export async function findAgentById(sql: Sql, id: string): Promise<Agent | undefined> {
  return (await sql.rows<Agent>(`select ${agentColumns} from api_keys where id = $1`, [id]))[0];
}

export async function insertKey(sql: Sql, secret: string, key: Omit<Agent, 'id'>): Promise<ApiKey> {
  const rows = await sql.rows<ApiKey>(
    `insert into api_keys (id, name, hash, business_ids, permissions, origin) values ($1, $2, $3, $4, $5, 'issued')
     returning ${keyColumns}`,
    [newKeyId(), key.name, hashOf(secret), key.businessIds, key.permissions],
  );
  return rows[0] as ApiKey;
}

/**
 * Makes the server's own key an administrator's. A key that was issued with less, or revoked, stays as it is.
 * A new PAYBATCH_API_KEY replaces the last, since a leak is the usual reason to change it.
 */
export async function registerServerKey(
  sql: Sql,
  secret: string,
  origin: 'setting' | 'generated',
): Promise<void> {
  const hash = hashOf(secret);
  await sql.run(
    `insert into api_keys (id, name, hash, permissions, origin) values ($1, $2, $3, $4, $5)
     on conflict (hash) do nothing`,
    [newKeyId(), origin === 'setting' ? 'PAYBATCH_API_KEY' : 'data folder', hash, permissions, origin],
  );
  await sql.run(
    `update api_keys set superseded = hash <> $1
     where origin = 'setting' and exists (select from api_keys where hash = $1 and origin = 'setting')`,
    [hash],
  );
}

/** Whether anyone has chosen or issued a key yet. */
export async function hasKeys(sql: Sql): Promise<boolean> {
  return (await sql.run("select from api_keys where origin <> 'generated' limit 1")) > 0;
}

/** Keys that reach no further than `within`, where null means all businesses. */
export function listKeys(
  sql: Sql,
  within: string[] | null,
  afterId: string,
  limit: number,
): Promise<ApiKey[]> {
  return sql.rows<ApiKey>(
    `select ${keyColumns} from api_keys
     where ($1::text[] is null or business_ids <@ $1) and not superseded and id > $2 order by id limit $3`,
    [within, afterId, limit],
  );
}

export async function revokeKey(sql: Sql, within: string[] | null, id: string): Promise<boolean> {
  const revoked = await sql.run(
    `update api_keys set revoked_at = coalesce(revoked_at, now())
     where id = $2 and ($1::text[] is null or business_ids <@ $1)`,
    [within, id],
  );
  return revoked > 0;
}
