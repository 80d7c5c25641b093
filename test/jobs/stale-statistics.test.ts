import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeCamtFile } from '../../bench/camt-file.js';
import { waitFor } from '../../harness/wait.js';
import { Database } from '../../src/db/database.js';
import { closedAfterTest, folderForTest } from '../support/processes.js';
import { startStack } from '../support/stack.js';

// During an import, Postgres's statistics can be right for one table and far too low for the next. A plan that reads such
// a table once for each form takes hours on a large job, so the rows that Postgres reads are counted.

const size = 400;
const csv = (header, lineOf) =>
  [header, ...Array.from({ length: size }, (_item, no) => lineOf(no))].join('\n');
const payments = (prefix) =>
  csv(
    'externalId,payerId,paymentDate,amount,currency',
    (no) => `${prefix}${no},Payer ${prefix}${no},2026-03-14,10.00,EUR`,
  );

async function statement(entries) {
  const path = join(folderForTest(), 'camt');
  await writeCamtFile(path, entries);
  return readFileSync(path);
}

async function jobsOfEveryKind() {
  const creating = { createMissing: true };
  return [
    ['payments', 'create', payments('A'), creating],
    ['payments', 'create', payments('B'), { ...creating, matchNames: true }],
    ['payments', 'create', await statement(size), creating],
    ['payments', 'update', csv('externalId,amount', (no) => `A${no},${no + 11}.00`)],
    ['payments', 'alias', csv('externalId,aliasId', (no) => `A${no},Old ${no}`)],
    ['payments', 'reassign', csv('externalId,payerId', (no) => `A${no},Payer B${no}`)],
    ['payers', 'merge', csv('externalId,intoId', (no) => `Payer B${no},Payer A${no}`)],
    ['payments', 'create', payments('C'), { ...creating, matchNames: true }],
    ['payments', 'create', await statement(2 * size), creating],
    ['payments', 'delete', csv('externalId', (no) => `C${no}`)],
    ['payers', 'delete', csv('externalId', (no) => `Payer C${no}`)],
  ];
}

async function misjudge(stack, tables) {
  await stack.sql('analyze');
  await stack.sql(
    `update pg_class set reltuples = 0 where relnamespace = 'public'::regnamespace and relname ~ $1`,
    [`^(${tables})`],
  );
}

/** A connection reports its counts as it ends. */
async function mostRowsRead(url) {
  const database = closedAfterTest(new Database(url, 1));
  const others = `select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()`;
  await waitFor('the connections to end', async () => (await database.run(others)) === 0);
  const [most] = await database.tuples(
    `select name, count from (
       select indexrelname as name, idx_tup_read as count from pg_stat_user_indexes where schemaname = 'public'
       union all select relname, seq_tup_read from pg_stat_user_tables where schemaname = 'public'
     ) as read order by count desc limit 1`,
  );
  return most;
}

it.each(['payers|customers', 'payment|merged|reassignments|.*_links'])(
  'finds rows by key where the tables %s seem empty',
  async (tables) => {
    const stack = await startStack({});
    try {
      let last;
      for (const [kind, operation, body, options] of await jobsOfEveryKind()) {
        last = await stack.run(kind, operation, body, options);
        expect([operation, last.state]).toEqual([operation, 'completed']);
        await misjudge(stack, tables);
      }
      const undo = await stack.finish(await stack.call('POST', `/v1/jobs/${last.id}/undo`));
      expect(undo.counts.succeeded).toBe(size);
    } finally {
      await stack.close();
    }
    const [name, count] = await mostRowsRead(stack.environment.DATABASE_URL);
    expect(count, name).toBeLessThan(50 * size);
  },
);
