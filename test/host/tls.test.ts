import { execFileSync } from 'node:child_process';
import { chownSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startScratchPostgres } from '../../harness/scratch-postgres.js';
import { lacksProgram } from '../../harness/scratch-program.js';
import { waitFor } from '../../harness/wait.js';
import { Database } from '../../src/db/database.js';
import { closedAfterTest, launch } from '../support/processes.js';
import { expectExactBooks, start } from './set-ups.js';

it.skipIf(lacksProgram('openssl'))(
  'names the cures for a self-signed certificate, and both work',
  async () => {
    const postgres = await startScratchPostgres({ fsync: 'off', shared_buffers: '16MB' });
    onTestFinished(() => postgres.release());
    const under = (query) => ({ DATABASE_URL: `${postgres.url.split('?')[0]}?${query}` });
    await expect(start(under('sslmode=require'))).rejects.toThrow(/does not support SSL.*sslmode=disable/);

    const cwd = postgres.cluster.path;
    const request =
      'req -x509 -newkey rsa:2048 -nodes -days 2 -keyout server.key -out server.crt -subj /CN=localhost';
    execFileSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1,DNS:localhost'], {
      cwd,
      stdio: 'ignore',
    });
    chownSync(join(cwd, 'server.key'), statSync(cwd).uid, statSync(cwd).gid);
    const server = closedAfterTest(new Database(postgres.url, 1));
    for (const statement of ['alter system set ssl = on', 'select pg_reload_conf()'])
      await server.run(statement);
    await waitFor('TLS', async () => (await server.rows('show ssl'))[0].ssl === 'on');

    const refused = launch(['migrate'], under('sslmode=require'));
    expect(await refused.exited).toBe(1);
    expect(refused.stderr).toMatch(
      /^paybatch: DATABASE_URL .*self-signed.*sslrootcert=.*sslmode=no-verify.*\n$/,
    );
    await expect(start(under('sslrootcert=/nowhere.crt'))).rejects.toThrow(
      'Check the files that sslrootcert',
    );
    await expectExactBooks(await start(under(`sslmode=require&sslrootcert=${join(cwd, 'server.crt')}`)));
    const unverified = await start(under('sslmode=no-verify'), { workers: false });
    expect(await unverified.sql('select ssl from pg_stat_ssl where pid = pg_backend_pid()')).toEqual([
      { ssl: true },
    ]);
  },
);
