import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { readDatabaseUrl } from '../../src/db/connections/database-url.js';
import { Database } from '../../src/db/database.js';
import { migrate } from '../../src/db/migrate.js';
import { submitPayments, totalsOf } from '../support/payment-files.js';
import { closedAfterTest } from '../support/processes.js';
import { beforePayments } from '../support/triggers.js';
import { administer, expectExactBooks, start, withOptions } from './set-ups.js';

it("is not touched by a host program's parsers and defaults for pg", async () => {
  const { url } = await administer();
  const parsers = [16, 17, 20, 23, 25, 114, 1009, 1184, 1700, 3802].map((oid) => [
    oid,
    pg.types.getTypeParser(oid),
  ]);
  const defaults = {
    binary: true,
    ssl: true,
    query_timeout: 1,
    options: '-c default_transaction_read_only=on',
  };
  const before = Object.fromEntries(Object.keys(defaults).map((name) => [name, pg.defaults[name]]));
  onTestFinished(() => {
    for (const [oid, parse] of parsers) pg.types.setTypeParser(oid, parse);
    Object.assign(pg.defaults, before);
  });
  for (const [oid] of parsers) pg.types.setTypeParser(oid, parseFloat);
  Object.assign(pg.defaults, defaults);

  await expectExactBooks(await start({ DATABASE_URL: url.split('?')[0] }));
  expect(pg.defaults).toMatchObject(defaults);
});

it.each(['SQL, DMY', 'German'])(
  'starts several at once and keeps exact books under DateStyle %s',
  async (style) => {
    const { url } = await administer({
      DateStyle: style,
      TimeZone: 'Asia/Kathmandu',
      default_transaction_isolation: 'serializable',
      bytea_output: 'escape',
      array_nulls: 'off',
      standard_conforming_strings: 'off',
    });
    const stacks = await Promise.all([1, 2, 3].map(() => start({ DATABASE_URL: url })));

    await expectExactBooks(stacks[0]);
  },
);

describe('a schema', () => {
  it.each([
    ['-c search_path=a,public', 'a,public', ''],
    ['-c work_mem=8MB -csearch_path=a --search-path="b\\ c"', '"b c"', '-c work_mem=8MB'],
    ['endpoint=ep-1', undefined, 'endpoint=ep-1'],
  ])('is read from the options %s', (options, searchPath, rest) => {
    expect(readDatabaseUrl(withOptions('postgres://u@127.0.0.1/d', options))).toEqual({
      config: { connectionString: 'postgres://u@127.0.0.1/d', options: rest },
      searchPath,
    });
  });

  it("keeps its installation's entries from the others in the database", async () => {
    const { url } = await administer();
    const [plain, north, south] = await Promise.all([
      start({ DATABASE_URL: withOptions(url, '-c work_mem=8MB') }),
      start({ DATABASE_URL: withOptions(url, '-c search_path=north') }),
      start({ DATABASE_URL: withOptions(url, '-c search_path="South-2"') }, { workers: false }),
    ]);
    const waiting = await submitPayments(south, 5);
    await Promise.all(
      [plain, north].map(async (stack, n) => stack.finish(await submitPayments(stack, n + 1))),
    );

    await waitFor(
      'its entry',
      async () => (await south.engine.queues.batches.getJobState(waiting.id)) === 'waiting',
    );
    expect(await north.engine.queues.batches.getJobState(waiting.id)).toBe('unknown');
    south.startWorkers();
    await south.finish(waiting);
    expect(await Promise.all([plain, north, south].map((stack) => stack.totals()))).toEqual(
      [1, 2, 5].map(totalsOf),
    );
    expect(await plain.sql('show work_mem')).toEqual([{ work_mem: '8MB' }]);
  });

  it('is created although a later one exists, unless that holds an installation', async () => {
    const { url, owner } = await administer();
    await migrate(withOptions(url, '-c search_path=north,public'));
    expect(await owner.tuples("select schemaname from pg_tables where tablename = 'payments'")).toEqual([
      ['north'],
    ]);

    const stack = await start(
      { DATABASE_URL: withOptions(url, '-c search_path=south,north') },
      { workers: false },
    );
    expect(stack.logs.join('')).toContain('south does not exist, so the installation in north is used');
  });

  it("is the cure for another program's table, which is left alone", async () => {
    const { url, owner } = await administer();
    await owner.run('create table payments (note text)');
    const { message } = await start({ DATABASE_URL: url }).catch((error) => error);

    expect(message).toMatch(
      /^The schema public holds another program's .*"payments" already exists\)[^\n]{9,120}$/,
    );
    expect(await owner.tuples("select tablename from pg_tables where schemaname !~ '^(pg_|inf)'")).toEqual([
      ['payments'],
    ]);
    const stack = await start({ DATABASE_URL: url.split('?')[0] + /\?options=\S+/.exec(message)[0] });
    expect(await stack.finish(await submitPayments(stack, 2))).toMatchObject({ state: 'completed' });
  });
});

describe('a start', () => {
  /** Runs `work` while a transaction holds every table as pg_dump does. */
  const duringBackup = (owner, work) =>
    owner.transaction(async (trx) => {
      const [[tables]] = await trx.tuples(
        "select string_agg(schemaname || '.' || tablename, ', ') from pg_tables where schemaname in ('public', 'bullmq')",
      );
      await trx.run(`lock table ${tables} in access share mode`);
      return work();
    });

  it('does not wait for a backup, and says so if a migration would have to', async () => {
    const { url, owner } = await administer();
    await migrate(url);
    const stack = await duringBackup(owner, () => start({ DATABASE_URL: url }, { workers: false }));
    expect(await stack.totals()).toEqual(totalsOf(0));

    await owner.run(
      'delete from bullmq.migration where version = (select max(version) from bullmq.migration)',
    );
    const held = duringBackup(owner, () => migrate(url, { silenceSeconds: 1, statementSeconds: 60 }));
    await expect(held).rejects.toThrow('such as pg_dump, holds its tables');
  });

  it('needs only rights to the data, and names what is missing', async () => {
    const { url, owner } = await administer();
    const role = `app_${randomBytes(4).toString('hex')}`;
    await owner.run(`create role ${role} login password 'secret'`);
    const settings = {
      DATABASE_URL: Object.assign(new URL(url), { username: role, password: 'secret' }).href,
    };
    await expect(start(settings)).rejects.toThrow(
      /permission denied.*Run "paybatch migrate" once as a role.*CREATE on the schemas public and bullmq/,
    );

    await migrate(url);
    await owner.run(`grant usage on schema public, bullmq to ${role};
      grant select, insert, update, delete on all tables in schema public, bullmq to ${role}`);
    await expect(start(settings)).rejects.toThrow(/may not read and write .*\. Grant it that/);

    await owner.run(`grant usage, select, update on all sequences in schema public, bullmq to ${role}`);
    const stack = await start(settings);
    await expectExactBooks(stack);
    expect(stack.logs.filter((line) => JSON.parse(line).level >= 40)).toEqual([]);
  });

  it("is refused on a database that takes no writes, or with another installation's replica", async () => {
    const [ours, theirs] = [await administer(), await administer()];
    await Promise.all([migrate(ours.url), migrate(theirs.url)]);
    const readOnly = withOptions(ours.url, '-c default_transaction_read_only=on');

    await expect(start({ DATABASE_URL: readOnly })).rejects.toThrow(/^DATABASE_URL .*Connect to the primary/);
    await expect(start({ DATABASE_URL: ours.url, DATABASE_READ_URL: theirs.url })).rejects.toThrow(
      'leads to another installation',
    );
  });
});

it('keeps within PAYBATCH_MAX_CONNECTIONS, whatever the load', async () => {
  const { url, owner, name } = await administer();
  const role = `plan_${randomBytes(4).toString('hex')}`;
  // The server's own limit is the judge.
  await owner.run(`create role ${role} login password 'secret'; alter database ${name} owner to ${role}`);
  const DATABASE_URL = Object.assign(new URL(url), { username: role, password: 'secret' }).href;
  const settings = { PAYBATCH_MAX_CONNECTIONS: '5', PAYBATCH_CONCURRENCY: '8', PAYBATCH_CHUNK_SIZE: '5' };
  const stack = await start({ DATABASE_URL, ...settings });
  await owner.run(`alter role ${role} connection limit 5`);
  const options = [{}, { dryRun: true }, { dryRun: true }, { atomic: true }, {}, {}];
  await stack.finish(await submitPayments(stack, 1));
  const jobs = await Promise.all(
    options.map(async (each) => stack.finish(await submitPayments(stack, 20, each))),
  );

  expect(jobs.map(({ state }) => state)).toEqual(Array(6).fill('completed'));
  expect(await stack.totals()).toEqual(totalsOf(81));
  expect(stack.logs.join('')).not.toContain('too many connections');
  const another = closedAfterTest(new Database(DATABASE_URL, 1));
  await owner.run(`alter role ${role} connection limit 1`);
  await expect(another.run('select')).rejects.toThrow('Lower PAYBATCH_MAX_CONNECTIONS');
});

it.each([
  ['perform pg_sleep(5);', /statement timeout.*PAYBATCH_STATEMENT_SECONDS/],
  ["raise 'could not extend file' using errcode = 'disk_full';", /could not extend file.*more disk space/],
])('answers a request that meets "%s" with the cause and the cure', async (statement, detail) => {
  const stack = await start({ PAYBATCH_STATEMENT_SECONDS: '1' }, { workers: false });
  await beforePayments(stack, statement);
  const body = { payerId: 'P', paymentDate: '2026-03-14', amount: '1.00', currency: 'USD' };
  const answer = await stack.request('POST', '/v1/businesses/default/payments?createMissing=true', { body });

  expect(answer).toMatchObject({ status: 503, body: { detail: expect.stringMatching(detail) } });
});
