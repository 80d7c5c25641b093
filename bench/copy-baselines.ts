import { execFile, spawnSync } from 'node:child_process';
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { type Bench, secondsOf, withDatabase } from './measure.js';
import { withEmptyPaybatch } from './paybatch-server.js';
import { checkFigures, type Figures, payerCount, type Workload } from './workload.js';

/** The least that a payments table needs: two foreign keys, a unique external id, and indexes to look up by. */
const plainTables = `
  ${['payers', 'customers']
    .map(
      (table) => `create table ${table} (id bigint primary key, external_id text collate "C" unique);
        insert into ${table} select no, '${table === 'payers' ? 'P' : 'C'}-' || no from generate_series(1, ${payerCount}) as no;`,
    )
    .join('\n')}
  create table payments (
    id bigint primary key, business_id int not null, external_id text collate "C",
    payer_id bigint not null references payers, customer_id bigint not null references customers,
    payment_date timestamptz not null, amount numeric not null, currency text not null, description text
  );
  create unique index on payments (business_id, external_id);
  create index on payments (payer_id);
  create index on payments (customer_id);
  create index on payments (business_id, payment_date);
  analyze payers, customers`;

/** Times `load` on empty plain tables, and checks what it stored. */
export function timeBaseline(
  bench: Bench,
  workload: Workload,
  name: string,
  load: (url: string) => Promise<unknown>,
): Promise<number> {
  return withDatabase(bench, async (url, database) => {
    await database.run(plainTables);
    await database.run('checkpoint');
    const seconds = await secondsOf(() => load(url));
    const [found] = await database.rows<Figures>('select count(*), sum(amount)::text from payments');
    checkFigures(name, found as Figures, workload.figures());
    return seconds;
  });
}

async function copyFile(url: string, path: string, columns = ''): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await pipeline(
    createReadStream(path),
    client.query(copyStreams.from(`copy payments ${columns} from stdin (format csv)`)),
  ).finally(() => client.end());
}

async function resolvedParts(workload: Workload, parts: number): Promise<string[]> {
  const files: string[] = [];
  for (let part = 0; part < parts; part++) files.push(await workload.resolved(part, parts));
  return files;
}

export async function timeCopy(bench: Bench, workload: Workload, streams: number): Promise<number> {
  const files = await resolvedParts(workload, streams);
  return timeBaseline(bench, workload, 'COPY', (url) =>
    Promise.all(files.map((file) => copyFile(url, file))),
  );
}

/** Into paybatch's own table, with its indexes and its check of peers, in streams like the workers' chunks. */
export async function timeOwnCopy(bench: Bench, workload: Workload, streams: number): Promise<number> {
  const files = await resolvedParts(workload, streams);
  const columns =
    '(id, business_no, external_id, payer_id, customer_id, payment_date, amount, currency, description)';
  return withEmptyPaybatch(bench, workload, async (server) => {
    const numbers = `generate_series(1, ${payerCount})`;
    await server.database.run(`insert into resources (id, business_no) select *, 1 from ${numbers}`);
    for (const table of ['customers', 'payers'])
      await server.database.run(
        `insert into ${table} (id, resource_id, business_no) select id, id, 1 from resources`,
      );
    await server.settle();
    const seconds = await secondsOf(() =>
      Promise.all(files.map((file) => copyFile(server.databaseUrl, file, columns))),
    );
    await server.check(workload.figures());
    return seconds;
  });
}

export function hasPgloader(): boolean {
  return spawnSync('pgloader', ['--version']).status === 0;
}

export async function timePgloader(bench: Bench, workload: Workload): Promise<number> {
  const [file, script] = [await workload.resolved(), join(workload.folder, 'payments.load')];
  return timeBaseline(bench, workload, 'pgloader', (url) => {
    writeFileSync(
      script,
      `LOAD CSV FROM '${file}' INTO ${url} TARGET TABLE payments WITH fields terminated by ',';\n`,
    );
    return promisify(execFile)('pgloader', ['--quiet', '--root-dir', workload.folder, script]);
  });
}
