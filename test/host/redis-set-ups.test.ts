import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cleanEnvironment } from '../../harness/paybatch-process.js';
import { lacksProgram } from '../../harness/scratch-program.js';
import { RedisPair, ScratchRedis } from '../../harness/scratch-redis.js';
import { waitFor } from '../../harness/wait.js';
import { freePort } from '../../src/host/embedded/embedded-postgres.js';
import { sentinelOptions } from '../../src/jobs/queue/redis-url.js';
import { submitPayments, totalsOf } from '../support/payment-files.js';
import { closedAfterTest, folderForTest, launch } from '../support/processes.js';
import { backends, freshEnvironment, httpClient } from '../support/stack.js';
import { start } from './set-ups.js';

async function startRedis(...lines) {
  const redis = await ScratchRedis.start(...lines);
  onTestFinished(() => redis.stop());
  return redis;
}

const asUser = (redis, credentials) => ({ REDIS_URL: redis.url.replace('//', `//${credentials}@`) });

async function expectImports(stack, total) {
  expect(await stack.finish(await submitPayments(stack, 3))).toMatchObject({ state: 'completed' });
  expect(await stack.totals()).toEqual(totalsOf(total));
}

it('reads a URL that names Sentinels', () => {
  expect(
    sentinelOptions('rediss+sentinel://app:p%40ss@one,[::1]:5000/main/2?sentinelPassword=s'),
  ).toMatchObject({
    sentinels: [
      { host: 'one', port: 26379 },
      { host: '::1', port: 5000 },
    ],
    ...{ name: 'main', db: 2, username: 'app', password: 'p@ss', sentinelPassword: 's', tls: {} },
  });
  for (const wrong of ['redis+sentinel://one', 'redis+sentinel://one:x/main', 'redis+sentinel://:%@one/main'])
    expect(sentinelOptions(wrong)).toBeUndefined();
});

describe.skipIf(!backends.includes('redis'))('Redis', () => {
  it('works for a user without INFO, and Bull Board still sees the worker', async () => {
    const redis = await startRedis('user app on >secret ~paybatch-* +@all -@dangerous');
    const stack = await start(asUser(redis, 'app:secret'));

    await expectImports(stack, 3);
    const { queues } = await stack.call('GET', '/admin/queues/api/queues');
    expect(queues.map(({ hasWorkers }) => hasWorkers)).toEqual([true, true, true]);
    expect(stack.logs.filter((line) => JSON.parse(line).level >= 40)).toEqual([]);
  });

  it('is asked at a calm pace while it refuses', async () => {
    const redis = await startRedis('user app on >secret ~* +@all');
    const stack = await start(asUser(redis, 'app:secret'));
    await expectImports(stack, 3);
    await redis.tell('acl', 'setuser', 'app', '-@scripting');
    const refusals = async () =>
      Number(/errorstat_NOPERM:count=(\d+)/.exec(await redis.tell('info', 'errorstats'))?.[1]);
    await waitFor('refusals', async () => (await refusals()) >= 8);

    // Between two looks a worker that spins is refused hundreds of times.
    expect(await refusals()).toBeLessThan(60);
    expect(stack.logs.join('')).toContain('Its user lacks a right');
  });

  it('stops start-up for a wrong password, a missing right or a cluster', async () => {
    const redis = await startRedis('requirepass secret', 'user reader on >secret ~* +@read +@connection');
    const cluster = await startRedis('cluster-enabled yes', `cluster-port ${await freePort()}`);

    await expect(start(asUser(redis, ':hunter2'))).rejects.toThrow(
      /^REDIS_URL cannot be used. Redis refuses its user or password(?!.*hunter2)/,
    );
    await expect(start({ REDIS_URL: redis.url })).rejects.toThrow('refuses its user or password');
    await expect(start(asUser(redis, 'reader:secret'))).rejects.toThrow('+@all -@dangerous');
    await cluster.tell('cluster', 'addslotsrange', 0, 16383);
    await expect(start({ REDIS_URL: cluster.url })).rejects.toThrow(/Redis Cluster.*unset REDIS_URL/);
  });

  it.skipIf(lacksProgram('openssl'))('works over TLS, and names each way of getting that wrong', async () => {
    const folder = folderForTest();
    const [key, certificate, port] = [join(folder, 'key'), join(folder, 'crt'), await freePort()];
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
      stdio: 'ignore',
    });
    const files = [`tls-key-file ${key}`, `tls-cert-file ${certificate}`, `tls-ca-cert-file ${certificate}`];
    const redis = await startRedis(`tls-port ${port}`, ...files);
    const trusting = {
      ...(await freshEnvironment()),
      NODE_EXTRA_CA_CERTS: certificate,
    };
    const serve = (host) => launch(['serve'], { ...trusting, REDIS_URL: `rediss://${host}:${port}` }).ready();

    await expect(start({ REDIS_URL: `redis://localhost:${port}` })).rejects.toThrow('with rediss://');
    await expect(start({ REDIS_URL: `rediss://localhost:${redis.port}` })).rejects.toThrow('its tls-port');
    await expect(serve('localhost')).rejects.toThrow('tls-auth-clients');
    await redis.tell('config', 'set', 'tls-auth-clients', 'no');
    await expect(start({ REDIS_URL: `rediss://localhost:${port}` })).rejects.toThrow('NODE_EXTRA_CA_CERTS');
    await expect(serve('127.0.0.1')).rejects.toThrow('for another host');
    await expectImports(httpClient(await serve('localhost')), 3);
  });

  it('is followed through a failover behind one address', async () => {
    const pair = closedAfterTest(await RedisPair.start());
    const stack = await start({ REDIS_URL: pair.link.url });
    await expectImports(stack, 3);
    await pair.failOver();

    await expectImports(stack, 6);
  });

  it("is followed through a Sentinel's failover", async () => {
    const primary = await startRedis();
    const replica = await startRedis(`replicaof 127.0.0.1 ${primary.port}`);
    await waitFor('the replica', async () =>
      (await primary.tell('info', 'replication')).includes('state=online'),
    );
    const sentinel = await startRedis(`sentinel monitor main 127.0.0.1 ${primary.port} 1`);
    const address = `redis+sentinel://127.0.0.1:${sentinel.port}`;
    await expect(start({ REDIS_URL: sentinel.url })).rejects.toThrow('It is a Sentinel');
    await expect(start({ REDIS_URL: `${address}/other` })).rejects.toThrow('no primary of that name');
    const stack = await start({ REDIS_URL: `${address}/main` });
    await expectImports(stack, 3);

    await waitFor('the failover to begin', () =>
      sentinel.tell('sentinel', 'failover', 'main').catch(() => false),
    );
    await waitFor('the promotion', async () => (await replica.tell('role'))[0] === 'master');
    await primary.stop();
    await expectImports(stack, 6);
  });

  it.each([
    ['from the start', 'before'],
    ['since the workers started', 'after'],
  ])('lets a program exit after close() when it is down %s', async (_name, when) => {
    const redis = await startRedis();
    if (when === 'before') await redis.stop();
    const program = `import { connect } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))};
      const billing = await connect({ logLevel: 'silent' });
      await billing.startWorkers();
      console.log('ready');
      for await (const _line of process.stdin);
      await billing.close();`;
    const env = cleanEnvironment({ ...(await freshEnvironment()), REDIS_URL: redis.url });
    const child = spawn(process.execPath, ['--input-type=module', '--eval', program], { env });
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    if (when === 'after')
      await waitFor('a waiting worker', async () =>
        (await redis.tell('client', 'list')).includes('bzpopmin'),
      );
    await redis.stop();
    child.stdin.end();

    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
