import type { Sql } from './database.js';

/** For the rest of the transaction, or until a rollback to an earlier savepoint. */
export async function limitLockWait(sql: Sql, millis: number): Promise<void> {
  await sql.run(`set local lock_timeout = ${Math.ceil(millis)}`);
}

/** The locks that end a chunk are held for moments, and giving up then would waste all its work. */
export const closingWaitMillis = 2000;
