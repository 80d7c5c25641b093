import { randomBytes } from 'node:crypto';
import type { Agent } from '../../domain/permissions.js';
import type { Sql } from '../database.js';
import { hashOf } from './keys.js';

export const passSeconds = { link: 10 * 60, session: 12 * 60 * 60 };

/** Returns the secret, of which only the hash is kept. Passes that have expired go at the same time. */
export async function issuePass(sql: Sql, kind: keyof typeof passSeconds, keyId: string): Promise<string> {
  const secret = randomBytes(24).toString('base64url');
  await sql.run(
    `with expired as (
       delete from console_passes where hash in
         (select hash from console_passes where expires_at < now() for update skip locked)
     )
     insert into console_passes (hash, kind, key_id, expires_at) values ($1, $2, $3, now() + make_interval(secs => $4))`,
    [hashOf(secret), kind, keyId, passSeconds[kind]],
  );
  return secret;
}

/** The id of the link's key. Of two requests that bring the same link, only one deletes the row. */
export async function spendLink(sql: Sql, secret: string): Promise<string | undefined> {
  const [row] = await sql.tuples<[string]>(
    `delete from console_passes p using api_keys k
     where p.hash = $1 and p.kind = 'link' and p.expires_at > now()
       and k.id = p.key_id and k.revoked_at is null and not k.superseded
     returning p.key_id`,
    [hashOf(secret)],
  );
  return row?.[0];
}

export async function findSession(
  sql: Sql,
  secret: string,
): Promise<(Agent & { isRevoked: boolean }) | undefined> {
  const [session] = await sql.rows<Agent & { isRevoked: boolean }>(
    `select k.id, k.name, k.business_ids as "businessIds", k.permissions,
       k.revoked_at is not null or k.superseded as "isRevoked"
     from console_passes p join api_keys k on k.id = p.key_id
     where p.hash = $1 and p.kind = 'session' and p.expires_at > now()`,
    [hashOf(secret)],
  );
  return session;
}

export async function endSession(sql: Sql, secret: string): Promise<void> {
  await sql.run('delete from console_passes where hash = $1', [hashOf(secret)]);
}
