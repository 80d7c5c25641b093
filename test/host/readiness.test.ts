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
const refusing = { status: 503, body: { detail: expect.stringContaining('The queue refuses writes') } };
const untilReady = (server) =>
  waitFor('readiness', async () => (await readiness(server)).body.queue === 'ok');

it.skipIf(!backends.includes('redis'))(
  'is not ready while the queue answers reads but refuses writes',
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

    for (const server of [worker, api]) expect(await readiness(server)).toMatchObject(refusing);
    expect(api.logs.join('')).toContain('Raise its maxmemory');
    expect(await api.call('GET', '/metrics')).toContain('paybatch_dependency_up{dependency="queue"} 0');
    await redis.tell('config', 'set', 'maxmemory', 0);
    for (const server of [worker, api]) await untilReady(server);
  },
);

it('is not ready while the queue in Postgres refuses writes', async () => {
  const api = await start({}, { workers: false });
  await untilReady(api);
  await api.sql('alter table bullmq.meta add constraint closed check (false) not valid');

  expect(await readiness(api)).toMatchObject(refusing);
});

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
