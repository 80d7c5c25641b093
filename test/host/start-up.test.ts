import { pino } from 'pino';
import { describe, expect, it } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { Database } from '../../src/db/database.js';
import { migrate } from '../../src/db/migrate.js';
import { runStack } from '../../src/host/run-stack.js';
import { readSettings } from '../../src/host/settings.js';
import { submitPayments } from '../support/payment-files.js';
import { closedAfterTest, folderForTest, launch } from '../support/processes.js';
import { encryptionKey, freshEnvironment, httpClient, startStack } from '../support/stack.js';

const startApi = async (environment) => {
  const settings = readSettings({ ...environment, PAYBATCH_DATA_DIR: folderForTest() });
  return closedAfterTest(
    await runStack(settings, pino({ level: 'silent' }), { api: 'public', workers: false }),
  );
};

describe('a wrong setting', () => {
  it.each([
    ['DATABASE_URL', 'mysql://user:hunter2@127.0.0.1/db'],
    ['DATABASE_URL', 'postgres://user:hunter2@127.0.0.1:port/db'],
    ['REDIS_URL', 'hunter2'],
    ['REDIS_URL', 'redis://:hunter2@127.0.0.1:port'],
    ['REDIS_URL', 'redis+sentinel://:hunter2@127.0.0.1'],
    ['PAYBATCH_PUBLIC_URL', 'https://user:hunter2@example.com'],
    ['PAYBATCH_TRUSTED_PROXIES', '10.0.0.0/8,hunter2'],
    ['PAYBATCH_MAX_CONNECTIONS', '4'],
    ['PORT', '70000'],
    ['PAYBATCH_ENCRYPTION_KEY', 'hunter2'],
    ['PAYBATCH_API_KEY', 'hunter2 and more'],
    ['PAYBATCH_CONCURRENCY', '0'],
    ['PAYBATCH_RETENTION_DAYS', '-1'],
    ['LOG_LEVEL', 'loud'],
  ])('is named but not quoted: %s=%s', (name, value) => {
    expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} (?!.*hunter2)`));
  });

  it('stops the command with one line', async () => {
    const environment = await freshEnvironment();
    const url = Object.assign(new URL(environment.DATABASE_URL), { password: 'hunter2' });
    const server = launch(['api'], { ...environment, DATABASE_URL: url.href });

    expect(await server.exited).toBe(1);
    expect(server.stderr).toMatch(
      /^paybatch: DATABASE_URL cannot be used.*password authentication failed.*\n$/,
    );
    expect(server.stdout + server.stderr).not.toContain('hunter2');
  });

  it('is named when it proves wrong in use', async () => {
    const running = closedAfterTest(await startStack({ workers: false }));
    const wrong = {
      PORT: new URL(running.url).port,
      DATABASE_READ_URL: new URL('/missing', running.environment.DATABASE_URL).href,
      PAYBATCH_ENCRYPTION_KEY: '',
    };
    for (const [name, value] of Object.entries(wrong))
      await expect(startApi({ ...running.environment, [name]: value })).rejects.toThrow(name);
  });
});

describe('the encryption key', () => {
  it('must be the right one, and rotates through PAYBATCH_PREVIOUS_ENCRYPTION_KEY', async () => {
    const first = closedAfterTest(await startStack({ workers: false }));
    const restart = (key, previous) =>
      startApi({
        ...first.environment,
        PAYBATCH_ENCRYPTION_KEY: key,
        PAYBATCH_PREVIOUS_ENCRYPTION_KEY: previous,
      });
    const payer = { resourceId: 'R', creditCardNumber: '4539578763621486' };
    await first.call('POST', '/v1/businesses/default/payers', {
      query: { createMissing: true },
      body: payer,
    });
    const waiting = await submitPayments(first, 2);
    const newKey = 'c3'.repeat(32);
    const refusal = 'PAYBATCH_ENCRYPTION_KEY is not the key';

    await expect(restart(newKey)).rejects.toThrow(refusal);
    await expect(restart(newKey, '11'.repeat(32))).rejects.toThrow(refusal);
    await restart(newKey, encryptionKey);
    await expect(restart(encryptionKey)).rejects.toThrow(refusal);
    const settings = { ...first.environment, PAYBATCH_ENCRYPTION_KEY: newKey };
    const rotated = closedAfterTest(await startStack({ workers: false, settings }));
    expect(await rotated.list('payers', { reveal: true })).toMatchObject([
      { creditCardNumber: payer.creditCardNumber },
    ]);
    await expect(submitPayments(rotated, 2, { force: false })).rejects.toMatchObject({ jobId: waiting.id });
    rotated.startWorkers();
    expect(await rotated.finish(waiting)).toMatchObject({ state: 'completed' });
  });
});

describe('migrations', () => {
  it('run once when started together, and again do nothing', async () => {
    const { DATABASE_URL } = await freshEnvironment();
    const runs = await Promise.all(Array.from({ length: 4 }, () => migrate(DATABASE_URL)));

    expect(runs.filter((names) => names.length > 0)).toEqual([expect.arrayContaining(['0001-first-schema'])]);
    expect(await migrate(DATABASE_URL)).toEqual([]);
  });

  it('refuse a newer database', async () => {
    const { DATABASE_URL } = await freshEnvironment();
    await migrate(DATABASE_URL);
    const database = closedAfterTest(new Database(DATABASE_URL, 1));
    await database.run("insert into paybatch_migrations (name, batch) values ('9999-future', 2)");

    await expect(migrate(DATABASE_URL)).rejects.toThrow('newer paybatch (9999-future)');
  });
});

it('serves probes and metrics from an API and from a worker', async () => {
  const stack = closedAfterTest(await startStack({ workers: false }));
  const job = await submitPayments(stack, 3);
  expect(await stack.call('GET', '/metrics')).toMatch(/^paybatch_unfinished_jobs 1$/m);
  const process = launch(['worker'], { ...stack.environment, PAYBATCH_WORKER_PORT: '0' });
  const worker = httpClient(await process.ready());
  await stack.finish(job);

  for (const server of [stack, worker]) {
    expect((await server.request('GET', '/healthz', { key: '' })).body).toEqual({ status: 'ok' });
    await waitFor(
      'readiness',
      async () => (await server.request('GET', '/readyz', { key: '' })).body.queue === 'ok',
    );
    expect((await server.request('GET', '/metrics', { key: '' })).status).toBe(401);
    expect(await server.call('GET', '/metrics')).toMatch(/^paybatch_unfinished_jobs 0$/m);
  }
  expect(await worker.call('GET', '/metrics')).toContain(
    'paybatch_forms_total{kind="payments",operation="create",status="succeeded"} 3',
  );
  expect((await worker.request('GET', '/v1/jobs')).status).toBe(404);
});
