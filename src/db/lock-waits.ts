import type { Sql } from './database.js';

/** For the rest of the transaction, or until a rollback to an earlier savepoint. */
export async function limitLockWait(sql: Sql, millis: number): Promise<void> {
  await sql.run(`set local lock_timeout = ${Math.ceil(millis)}`);
}
