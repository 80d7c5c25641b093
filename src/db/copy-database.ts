import { pipeline } from 'node:stream/promises';
import copyStreams from 'pg-copy-streams';
import { PaybatchError } from '../domain/errors.js';
import type { Connection } from './connections/connection.js';
import type { Patience } from './connections/patience.js';
import { Database, type Sql, sqlOver } from './database.js';
import { listLiveWorkers } from './upkeep.js';

// pg_dump would do, but it must be as new as the embedded server, and the embedded package has none.

/**
 * The tables that the target's migrations made, in order of creation, which puts each after those that it refers to.
 * The target keeps its own identity, unlogged tables hold nothing that lasts, and a trigger fills `payment_peers`.
 */
const ourTables = `select quote_ident(relname) from pg_class
  where relkind = 'r' and relpersistence = 'p' and relnamespace = (select relnamespace from pg_class where oid = 'installation'::regclass)
    and oid > 'installation'::regclass and relname not like 'paybatch_migrations%' and relname <> 'payment_peers'
  order by oid`;

/** The two ends may have gained their columns in different orders. */
const columnsOf = `select string_agg(quote_ident(attname), ', ') from pg_attribute
  where attrelid = $1::regclass and attnum > 0 and not attisdropped and attgenerated = ''`;

async function checkEnds(source: Sql, target: Sql): Promise<void> {
  const others = await source.run(
    `select from pg_stat_activity where datname = current_database() and application_name like 'paybatch%' and pid <> pg_backend_pid()`,
  );
  if (others > 0 || (await listLiveWorkers(source)).length > 0)
    throw new PaybatchError(
      'ILLEGAL_STATE',
      'paybatch is running on this database. Stop it first, so that the copy misses nothing.',
    );
  if ((await target.run('select from encryption_keys')) > 0) {
    throw new PaybatchError(
      'ILLEGAL_STATE',
      'paybatch has used the target database already. Copy into an empty one.',
    );
  }
}

function copyTable(source: Connection, target: Connection, table: string): Promise<number> {
  return target.inTurn(async () => {
    const into = target.client.query(copyStreams.from(`copy ${table} from stdin (format binary)`));
    await pipeline(source.client.query(copyStreams.to(`copy ${table} to stdout (format binary)`)), into);
    return into.rowCount;
  }, true);
}

async function copyRows(source: Connection, target: Connection): Promise<number> {
  const [from, to] = [sqlOver(source.query), sqlOver(target.query)];
  await checkEnds(from, to);
  await to.run('delete from businesses');
  let rows = 0;
  for (const [name] of await to.tuples<[string]>(ourTables)) {
    const columns = (await to.tuples<[string]>(columnsOf, [name])).join();
    rows += await copyTable(source, target, `${name} (${columns})`);
    await to.run(`analyze ${name}`);
  }
  const sequences = await from.tuples<[string, string]>(
    'select quote_ident(sequencename), last_value::text from pg_sequences where schemaname = current_schema() and last_value is not null',
  );
  for (const sequence of sequences) await to.run('select setval(to_regclass($1), $2)', sequence);
  return rows;
}

/** Copies all rows between two migrated databases, in one transaction, and returns how many. */
export async function copyDatabase(
  sourceUrl: string,
  targetUrl: string,
  patience: Patience,
): Promise<number> {
  const [from, to] = [new Database(sourceUrl, 1, patience), new Database(targetUrl, 1, patience)];
  const unhurried = { statement_timeout: '0', idle_in_transaction_session_timeout: '0' };
  try {
    return await from.pool.use(async (source) => {
      await source.begin({ ...unhurried, transaction_isolation: 'repeatable read' });
      return to.pool.use(async (target) => {
        await target.begin({ ...unhurried, enable_seqscan: 'off' });
        const rows = await copyRows(source, target);
        await target.commit();
        return rows;
      });
    });
  } finally {
    await Promise.all([from.close(), to.close()]);
  }
}
