import type { Transaction } from '../database.js';

/** A query's rows as they were at its start, some at a time. A transaction can read only one query in this way at once. */
export async function* readThrough<T extends unknown[]>(
  trx: Transaction,
  query: string,
  values: unknown[],
  atOnce: number,
): AsyncGenerator<T[]> {
  // After a failure the rollback closes it.
  await trx.run(`declare through no scroll cursor for ${query}`, values);
  for (let rows: T[] | undefined; !rows || rows.length === atOnce;) {
    rows = await trx.tuples<T>(`fetch ${atOnce} from through`);
    if (rows.length > 0) yield rows;
  }
  await trx.run('close through');
}
