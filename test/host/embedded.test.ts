import { spawn, spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { PaybatchProcess } from '../../harness/paybatch-process.js';
import { scratchFolder } from '../../harness/scratch-postgres.js';
import { waitFor } from '../../harness/wait.js';
import { Database } from '../../src/db/database.js';
import { findBinaries, findPackage, majorVersionOf } from '../../src/host/embedded/binaries.js';
import { Cluster } from '../../src/host/embedded/cluster.js';
import { useEmbeddedPostgres } from '../../src/host/embedded/embedded-postgres.js';
import { readSettings } from '../../src/host/settings.js';
import { here } from '../../src/host/whereabouts.js';
import { paymentsCsv, submitPayments, totalsOf } from '../support/payment-files.js';
import { folderForTest, launch } from '../support/processes.js';
import { httpClient } from '../support/stack.js';

/** A container of sorts: its own process ids, shared memory and network. All in it end with its first process. */
const container = ['unshare', '--pid', '--ipc', '--net', '--mount-proc', '--kill-child'];
const hasContainers =
  spawnSync(container[0], [...container.slice(1), 'ip', 'link', 'set', 'lo', 'up']).status === 0;
if (!hasContainers)
  console.warn('unshare cannot make namespaces here, so the tests that need them are skipped.');

// One folder for all, since making a database is the slow part. Only its owner can enter it: under root, Postgres cannot.
describe('the embedded database, in a mode-700 folder', () => {
  const folder = scratchFolder();
  const dataDir = join(folder, 'data');
  const settings = { PAYBATCH_DATA_DIR: dataDir, PORT: '0' };
  mkdirSync(dataDir, { mode: 0o700 });
  const cluster = new Cluster(dataDir, findBinaries(dataDir));
  afterAll(async () => {
    await cluster.stop('immediate');
    rmSync(folder, { recursive: true, force: true });
  });

  async function serve() {
    const server = launch(['serve'], settings);
    const url = await server.ready();
    return { server, api: httpClient(url, readFileSync(join(dataDir, 'api-key'), 'utf8').trim()) };
  }

  it('is made once by two commands started at once, and stopped by the last', async () => {
    const commands = [2, 3].map((count) => {
      const file = join(folder, `${count}.csv`);
      writeFileSync(file, paymentsCsv(count));
      return launch(['import', 'payments', file, '--create-missing', '--json'], settings);
    });
    const statuses = await Promise.all(commands.map(({ exited }) => exited));

    expect(statuses, commands.map(({ stderr }) => stderr).join('')).toEqual([0, 0]);
    expect(commands.map(({ stdout }) => JSON.parse(stdout).totals)).toEqual([
      { USD: '2.00' },
      { USD: '3.00' },
    ]);
    expect(cluster.server()).toBeUndefined();
    const modes = [folder, dataDir, join(dataDir, 'encryption-key'), join(dataDir, 'api-key')].map(
      (path) => statSync(path).mode & 0o777,
    );
    expect(modes).toEqual([0o700, 0o700, 0o600, 0o600]);
  });

  it('survives SIGKILL of paybatch, SIGKILL of Postgres and Ctrl-C', { timeout: 120_000 }, async () => {
    const killed = await serve();
    const { count } = await killed.api.totals();
    await killed.api.finish(await submitPayments(killed.api, 4));
    const orphan = cluster.server().pid;
    await killed.server.stop('SIGKILL');

    const { server, api } = await serve();
    expect(cluster.server().pid).toBe(orphan);
    process.kill(orphan, 'SIGKILL');
    await waitFor(
      'a new Postgres',
      () => {
        const { status, pid } = cluster.server() ?? {};
        return status === 'ready' && pid !== orphan;
      },
      60,
    );
    await waitFor('the API', async () => (await api.request('GET', '/readyz')).body.queue === 'ok');
    await api.finish(await submitPayments(api, 5));
    expect(await api.totals()).toEqual(totalsOf(count + 9));

    expect(await server.stop('SIGINT')).toBe(0);
    expect(cluster.server()).toBeUndefined();
    const list = launch(['list', 'payments', '--format', 'ndjson'], settings);
    expect(await list.exited).toBe(0);
    expect(list.stdout.trim().split('\n')).toHaveLength(count + 9);
  });

  const pidFile = join(dataDir, 'postgres', 'postmaster.pid');
  const recordFile = join(dataDir, 'run', 'postgres.json');

  function launchInContainer(args) {
    const under = [...container, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
    const process = new PaybatchProcess(args, settings, undefined, under);
    onTestFinished(async () => void (await process.stop('SIGKILL')));
    return process;
  }

  it.skipIf(!hasContainers)(
    'is never started twice from two containers, and is free when one is killed',
    async () => {
      const inside = launchInContainer(['serve']);
      await inside.ready();
      const lock = readFileSync(pidFile, 'utf8');
      const refusal = /in use from another container.*PAYBATCH_URL/;
      await expect(useEmbeddedPostgres(dataDir)).rejects.toThrow(refusal);
      expect(readFileSync(pidFile, 'utf8')).toBe(lock);

      await inside.stop('SIGKILL');
      // The kernel ends the container's other processes a moment after its first.
      const outside = await waitFor('the folder', () =>
        useEmbeddedPostgres(dataDir).catch((error) => void expect(error.message).toMatch(refusal)),
      );
      onTestFinished(() => outside.release());
      const command = launchInContainer(['totals']);
      expect([await command.exited, command.stderr]).toEqual([1, expect.stringMatching(refusal)]);
      expect(cluster.server().status).toBe('ready');
    },
  );

  it.skipIf(!hasContainers)(
    "never signals the process that has a dead server's id, also without /proc",
    async () => {
      await (await useEmbeddedPostgres(dataDir)).release();
      const bystander = spawn('sleep', ['60']);
      onTestFinished(() => void bystander.kill());
      writeFileSync(pidFile, `${bystander.pid}\n${cluster.path}\n1\n1\n\n127.0.0.1\n1 1\nready\n`);
      onTestFinished(() => rmSync(pidFile, { force: true }));
      const module = (name) =>
        JSON.stringify(new URL(`../../dist/host/embedded/${name}.js`, import.meta.url));
      const program = `import { Cluster } from ${module('cluster')};
      const cluster = new Cluster(${JSON.stringify(dataDir)}, ${JSON.stringify(findBinaries(dataDir))});
      await cluster.stop();
      await cluster.start(async () => 1, {}).catch((error) => console.log(error.message));`;
      const hideProc = ['--mount', 'sh', '-c', 'mount -t tmpfs none /proc && exec "$@"', 'sh'];
      const { stdout } = spawnSync('unshare', [
        ...hideProc,
        process.execPath,
        '--input-type=module',
        '--eval',
        program,
      ]);

      expect(stdout.toString()).toContain(`delete ${pidFile}`);
      expect(readFileSync(`/proc/${bystander.pid}/stat`, 'utf8')).toMatch(/\(sleep\) S/);
    },
  );

  it('takes a lock from another machine for stale only if it is older than this boot', async () => {
    await (await useEmbeddedPostgres(dataDir)).release();
    expect([pidFile, recordFile].filter(existsSync)).toEqual([]);
    writeFileSync(pidFile, `7\n${cluster.path}\n1\n1\n\n127.0.0.1\n1 1\nready\n`);
    writeFileSync(recordFile, JSON.stringify({ ...here, boot: 'other', pid: 7 }));
    await expect(useEmbeddedPostgres(dataDir)).rejects.toThrow(`delete ${pidFile}`);

    utimesSync(recordFile, 0, 0);
    const { release } = await useEmbeddedPostgres(dataDir);
    onTestFinished(release);
    expect(cluster.server().status).toBe('ready');
  });
});

/** Postgres finds its other folders from where its programs lie. */
function installElsewhere(binaries) {
  const root = folderForTest();
  chmodSync(root, 0o755);
  cpSync(binaries, join(root, 'bin'), { recursive: true });
  for (const name of ['lib', 'share']) symlinkSync(join(binaries, '..', name), join(root, name));
  return join(root, 'bin');
}

function withSql(url, work) {
  const database = new Database(url, 1);
  return work(database).finally(() => database.close());
}

describe('the embedded Postgres', () => {
  // A data folder opens only under the major version that made it, and the package has neither pg_upgrade nor pg_dump.
  it('is of the major version that every released data folder has, until there is a way to upgrade one', () => {
    expect(majorVersionOf(findBinaries(folderForTest()))).toBe('18');
  });

  it('refuses the data folder of another major version in one line', async () => {
    const folder = folderForTest();
    mkdirSync(join(folder, 'postgres'));
    writeFileSync(join(folder, 'postgres', 'PG_VERSION'), '17\n');

    await expect(useEmbeddedPostgres(folder)).rejects.toThrow(
      /^.* made by Postgres 17, .* has Postgres 18\. Use .*$/,
    );
  });

  it('runs on the programs that PAYBATCH_POSTGRES_BIN names, in a folder that the package made', async () => {
    const folder = folderForTest();
    const first = await useEmbeddedPostgres(folder);
    await withSql(first.url, (sql) => sql.run('create table kept as select 7 as number'));
    await first.release();

    const programs = installElsewhere(findBinaries(folder));
    const second = await useEmbeddedPostgres(
      folder,
      {},
      readSettings({ PAYBATCH_POSTGRES_BIN: programs }).postgresBin,
    );
    const query = "select number, setting from kept, pg_config where name = 'BINDIR'";
    const found = await withSql(second.url, (sql) => sql.tuples(query)).finally(() => second.release());
    expect(found).toEqual([[7, realpathSync(programs)]]);
  });

  it('refuses a PAYBATCH_POSTGRES_BIN that lacks a program or is of another version', async () => {
    const [folder, programs] = [folderForTest(), folderForTest()];
    const add = (name) =>
      writeFileSync(join(programs, name), '#!/bin/sh\necho "postgres (PostgreSQL) 15.4"', { mode: 0o755 });
    const start = () => useEmbeddedPostgres(folder, {}, programs);
    add('postgres');
    await expect(start()).rejects.toThrow(/^PAYBATCH_POSTGRES_BIN: .* has no initdb\. Name the folder/);
    ['initdb', 'pg_ctl'].forEach(add);
    chmodSync(join(programs, 'postgres'), 0o644);
    await expect(start()).rejects.toThrow(/has a postgres that .* cannot run\. Install it where/);
    for (const path of [programs, join(programs, 'postgres')]) chmodSync(path, 0o755);
    await expect(start()).rejects.toThrow(/has Postgres 15\. Name .* Postgres 18, or unset it/);
  });

  it('names DATABASE_URL on a system that it is not built for', () => {
    expect(() => findPackage('win32', 'arm64')).toThrow(
      /no embedded Postgres for win32 on arm64. Set DATABASE_URL/,
    );
    // Under musl the kernel finds the program but not its loader, as it does here.
    const binaries = folderForTest();
    writeFileSync(join(binaries, 'postgres'), '#!/lib/no-such-loader\n', { mode: 0o755 });
    expect(() => majorVersionOf(binaries)).toThrow(/needs glibc.*musl.*Set DATABASE_URL/);
  });
});
