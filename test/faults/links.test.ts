import { describe, expect, it } from 'vitest';
import { PostgresTap } from '../../harness/postgres-tap.js';
import { RedisPair } from '../../harness/scratch-redis.js';
import { waitFor } from '../../harness/wait.js';
import { Database } from '../../src/db/database.js';
import { migrate } from '../../src/db/migrate.js';
import { endFrozenTransactions } from '../../src/db/upkeep.js';
import { administer, start } from '../host/set-ups.js';
import { submitPayments, totalsOf } from '../support/payment-files.js';
import { closedAfterTest } from '../support/processes.js';
import { backends } from '../support/stack.js';

const patience = { silenceSeconds: 2, statementSeconds: 60 };
const megabit = 125_000;

async function startTapped(options) {
  const { url } = await administer();
  const tap = closedAfterTest(await PostgresTap.open(url));
  const settings = { DATABASE_URL: tap.url, PAYBATCH_SILENCE_SECONDS: '2', PAYBATCH_CHUNK_SIZE: '5' };
  return { tap, stack: await start(settings, options) };
}

/** Sweeps as a worker on a good link would, until `work` has ended. Returns how many transactions that ended. */
async function sweepDuring(owner, work) {
  let [ended, isOver] = [0, false];
  const over = work.finally(() => (isOver = true));
  over.catch(() => undefined);
  await waitFor(
    'the work',
    async () => ((ended += await endFrozenTransactions(owner, patience.silenceSeconds)), isOver),
  );
  await over;
  return ended;
}

async function openTapped() {
  const { url, owner } = await administer();
  await migrate(url);
  await owner.run('create table notes (note text)');
  const tap = closedAfterTest(await PostgresTap.open(url));
  const database = closedAfterTest(new Database(tap.url, 4, patience));
  database.watchdog.vouches = true;
  return { tap, owner, database };
}

const lines = (count) => Buffer.from(`${'x'.repeat(999)}\n`.repeat(count));

describe('at 1 Mbit/s', () => {
  it('a COPY, a value, a result and a wait that each outlast the silence are left alone', async () => {
    const { tap, owner, database } = await openTapped();
    tap.bytesPerSecond = megabit;
    const steps = [
      (trx) => trx.copy('notes', ['note'], lines(220)),
      (trx) => trx.run('insert into notes values ($1)', ['x'.repeat(220_000)]),
      (trx) => trx.run("select repeat('x', 440000)"),
      (trx) => trx.run('select pg_sleep(3.5)'),
    ];

    expect(await sweepDuring(owner, Promise.all(steps.map((step) => database.transaction(step))))).toBe(0);
    expect(await owner.run('select from notes')).toBe(221);
  });
});

describe('a link that goes silent', () => {
  it('is given up in the middle of a COPY although new connections work, and its locks are freed', async () => {
    const { tap, owner, database } = await openTapped();
    tap.trap = { statement: /xxxx/, spring: () => ((tap.trap = undefined), tap.goSilent(), tap.heal()) };
    const copying = database.transaction((trx) => trx.copy('notes', ['note'], lines(5000)));

    await expect(copying).rejects.toThrow('no answer came for PAYBATCH_SILENCE_SECONDS (2)');
    await waitFor(
      'the sweep',
      async () => (await endFrozenTransactions(owner, patience.silenceSeconds)) === 1,
    );
    expect(await database.run('select from notes')).toBe(0);
  });

  it('gives a request a 503, and the job that it caught is finished once', async () => {
    const { tap, stack } = await startTapped({ workers: false });
    const job = await submitPayments(stack, 12);
    await new Promise((resolve) => {
      tap.trap = {
        statement: /update chunks set done/,
        spring: () => ((tap.trap = undefined), resolve(tap.goSilent())),
      };
      stack.startWorkers();
    });

    expect((await stack.request('GET', '/v1/jobs')).status).toBe(503);
    tap.heal();
    const show = () => stack.request('GET', `/v1/jobs/${job.id}`);
    await waitFor('the job', async () => (await show()).body.state === 'completed', 50);
    expect(await stack.totals()).toEqual(totalsOf(12));
  });

  it.skipIf(!backends.includes('redis'))('to Redis is replaced', async () => {
    const { link } = closedAfterTest(await RedisPair.start());
    const stack = await start({ REDIS_URL: link.url, PAYBATCH_SILENCE_SECONDS: '1' });
    await stack.finish(await submitPayments(stack, 3));
    link.goSilent();
    link.heal();

    expect(await stack.finish(await submitPayments(stack, 4))).toMatchObject({ state: 'completed' });
  });
});
