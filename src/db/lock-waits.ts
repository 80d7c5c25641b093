import type { Sql } from './database.js';

/** For the rest of the transaction, or until a rollback to an earlier savepoint. */
export async function limitLockWait(sql: Sql, millis: number): Promise<void> {
  await sql.run(`set local lock_timeout = ${Math.ceil(millis)}`);
}

/** The locks that end a chunk are held for moments, and giving up then would waste all its work. */
export const closingWaitMillis = 2000;

/** For `work` alone. If that fails, the rollback which must follow brings the earlier limit back. */
export async function withLockWait(sql: Sql, millis: number, work: () => Promise<void>): Promise<void> {
  const [earlier] = await sql.tuples<[string]>(`select current_setting('lock_timeout')`);
  await limitLockWait(sql, millis);
  await work();
  await sql.run(`select set_config('lock_timeout', $1, true)`, earlier);
}
