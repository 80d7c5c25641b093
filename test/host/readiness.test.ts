import { pino } from 'pino';
import { expect, it, onTestFinished } from 'vitest';
import { Link } from '../../harness/link.js';
import { ScratchRedis } from '../../harness/scratch-redis.js';
import { waitFor } from '../../harness/wait.js';
import { runStack } from '../../src/host/run-stack.js';
import { readSettings } from '../../src/host/settings.js';
import { closedAfterTest } from '../support/processes.js';
import { backends, httpClient } from '../support/stack.js';
import { administer, start } from './set-ups.js';

const readiness = (server) => server.request('GET', '/readyz');
const untilReady = (server) =>
  waitFor('readiness', async () => (await readiness(server)).body.queue === 'ok');

it.skipIf(!backends.includes('redis'))(
  'takes a queue that answers reads but refuses writes for down',
  async () => {
    const redis = await ScratchRedis.start();
    onTestFinished(() => redis.stop());
    const api = await start({ REDIS_URL: redis.url }, { workers: false });
    const settings = readSettings({ ...api.environment, PAYBATCH_WORKER_PORT: '0' });
    const { url } = closedAfterTest(
      await runStack(settings, pino({ level: 'silent' }), { api: false, workers: true }),
    );
    const worker = httpClient(url);
    await untilReady(worker);
    await redis.tell('config', 'set', 'maxmemory', 1);

    expect(await readiness(worker)).toMatchObject({
      status: 503,
      body: { detail: expect.stringContaining('The queue') },
    });
    expect((await readiness(api)).body.queue).toBe('down');
    expect(await api.call('GET', '/metrics')).toContain('paybatch_dependency_up{dependency="queue"} 0');
    await redis.tell('config', 'set', 'maxmemory', 0);
    await untilReady(worker);
  },
);

it('is not ready while the replica is dead, or the database takes no writes', async () => {
  const { url, owner, name } = await administer();
  const [primary, replica] = [closedAfterTest(await Link.open(url)), closedAfterTest(await Link.open(url))];
  const api = await start({ DATABASE_URL: primary.url, DATABASE_READ_URL: replica.url }, { workers: false });
  await untilReady(api);
  replica.refusing = true;
  replica.cutAll();

  await waitFor('the replica to be named', async () =>
    (await readiness(api)).body.detail?.includes('DATABASE_READ_URL'),
  );
  expect(await api.call('GET', '/metrics')).toContain('paybatch_dependency_up{dependency="replica"} 0');
  replica.refusing = false;
  await untilReady(api);

  await owner.run(`alter database ${name} set default_transaction_read_only = on`);
  primary.cutAll();
  await waitFor('lookups', async () => (await api.request('GET', '/v1/jobs')).status === 200);
  expect((await readiness(api)).status).toBe(503);
});
