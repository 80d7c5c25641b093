import { Webhook as Verifier } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { WebhookReceiver } from '../../harness/webhook-receiver.js';
import { endJob } from '../../src/db/job-progress.js';
import { parseJobId } from '../../src/domain/ids.js';
import { backoffSeconds } from '../../src/domain/webhooks/backoff.js';
import { postEvent } from '../../src/workers/webhooks/post-event.js';
import { openBooks, payment, refused, shareStack } from '../support/books.js';
import { adminKey, backends } from '../support/stack.js';

let receiver;
beforeAll(async () => (receiver = await WebhookReceiver.start()));
afterAll(() => receiver.close());

describe('an attempt', () => {
  const post = (url, more = {}) =>
    postEvent({
      url: new URL(url),
      headers: {},
      body: '{}',
      allowed: ['127.0.0.1'],
      maxMillis: 50_000,
      ...more,
    });

  it('connects to our own receiver, by address or by name, only if that is allowed', async () => {
    const urls = [receiver.urlOf('guarded'), receiver.urlOf('guarded').replace('127.0.0.1', 'localhost')];
    for (const url of urls)
      expect((await post(url, { allowed: [] })).error).toContain('PAYBATCH_WEBHOOK_ALLOW');
    expect(receiver.connections).toBe(0);
    for (const url of urls) expect(await post(url)).toEqual({ status: 204, error: null });
  });

  it('follows no redirect, reads no endless reply and waits for no slow one', async () => {
    receiver.answers.set('moved', (response) =>
      response.writeHead(307, { location: receiver.urlOf('there') }).end(),
    );
    receiver.answers.set('endless', (response) => response.writeHead(200).write('and so on'));
    receiver.answers.set('wordy', (response) => response.writeHead(200, { long: 'x'.repeat(100_000) }).end());
    receiver.answers.set('silent', () => undefined);

    expect(await post(receiver.urlOf('moved'))).toEqual({
      status: 307,
      error: expect.stringContaining('not followed'),
    });
    expect(await post(receiver.urlOf('endless'))).toEqual({ status: 200, error: null });
    expect((await post(receiver.urlOf('wordy'))).error).toContain('HPE_HEADER_OVERFLOW');
    expect((await post(receiver.urlOf('silent'), { maxMillis: 50 })).error).toContain('did not answer');
    expect(receiver.receivedAt('there')).toEqual([]);
  });
});

describe.each(backends)('webhooks on the %s queue', (backend) => {
  const stack = shareStack({ backend, workers: false, settings: { PAYBATCH_WEBHOOK_ALLOW: '127.0.0.1' } });

  async function hook(books, title, answer) {
    const name = `${backend}-${title}`;
    if (answer) receiver.answers.set(name, answer);
    const made = await books.call('POST', '/webhooks', { body: { url: receiver.urlOf(name) } });
    const deliveries = (query) => stack.listAll(`${books.base}/webhooks/${made.id}/deliveries`, query);
    return {
      ...made,
      name,
      deliveries,
      events: () =>
        receiver.receivedAt(name).map(({ body, headers }) => new Verifier(made.secret).verify(body, headers)),
      until: (what, check) => waitFor(what, async () => (await deliveries()).find(check)),
    };
  }

  it('stores the event with the end of the job, and sends it signed once a worker runs', async () => {
    const books = await openBooks(stack);
    const webhook = await hook(books, 'signed');
    const cancelled = await books.submit('resources', 'create', [{}]);
    const endAndFail = async (trx) => {
      await endJob(trx, parseJobId(cancelled.id), 'failed');
      throw new Error('taken back');
    };
    await expect(stack.engine.database.transaction(endAndFail)).rejects.toThrow('taken back');
    expect(await webhook.deliveries()).toEqual([]);
    await stack.call('POST', `/v1/jobs/${cancelled.id}/cancel`);
    expect(await webhook.deliveries()).toMatchObject([
      { jobId: cancelled.id, state: 'pending', attempts: 0 },
    ]);

    const workers = stack.startWorkers();
    const forms = [payment('Private'), payment('bad', { amount: 'Private' })];
    const dry = await books.pay(forms, { createMissing: true, dryRun: true });
    const job = await books.pay(forms, { createMissing: true, fileName: 'Private.json' });
    await workers.stop();
    stack.startWorkers();
    await waitFor('every event', async () => (await webhook.deliveries({ state: 'delivered' })).length === 3);

    const eventOf = ({ id }) => webhook.events().find(({ data }) => data.id === id);
    expect(eventOf(job)).toEqual({
      type: 'job.ended',
      timestamp: job.finishedAt,
      data: {
        ...{
          id: job.id,
          businessId: books.id,
          kind: 'payments',
          operation: 'create',
          state: 'completed_with_errors',
        },
        ...{
          counts: { total: 2, succeeded: 1, failed: 1, skipped: 0, pending: 0 },
          totals: { USD: '10.00' },
        },
      },
    });
    expect([eventOf(dry).data.dryRun, eventOf(cancelled).data.state]).toEqual([true, 'cancelled']);
    const shown = JSON.stringify([
      await books.call('GET', '/webhooks'),
      await stack.sql('select * from webhooks'),
      stack.logs,
    ]);
    expect(shown).not.toContain(webhook.secret.slice(6));
    const authorization = `Basic ${btoa(`admin:${adminKey}`)}`;
    const board = await stack.call('GET', '/admin/queues/api/queues', {
      key: null,
      headers: { authorization },
    });
    expect(board.queues.map(({ name }) => name)).toContain('webhooks');
  });

  it.runIf(backend === 'postgres')(
    'backs off for three days, gives up, and sends again when asked',
    async () => {
      const books = await openBooks(stack);
      const webhook = await hook(books, 'failing', (response) => response.writeHead(500).end());
      await books.run('resources', 'create', [{}]);
      const first = await webhook.until('a failure', ({ lastStatus }) => lastStatus === 500);
      expect(first).toMatchObject({ state: 'pending', lastError: 'The receiver answered 500.' });
      expect(Date.parse(first.nextAttemptAt) - Date.parse(first.lastAttemptAt)).toBeGreaterThan(4000);
      expect(Math.round(backoffSeconds.reduce((sum, seconds) => sum + seconds) / 86_400)).toBe(3);

      // As it stands when a worker has died in the last attempt but one.
      await stack.sql(
        "update deliveries set attempts = $1, is_sending = true, due_at = now() where state = 'pending'",
        [backoffSeconds.length],
      );
      await webhook.until('it to be given up', ({ state }) => state === 'failed');
      receiver.answers.delete(webhook.name);
      const { webhooks } = await stack.connect();
      expect(await webhooks.resend(books.id, webhook.id, first.id)).toMatchObject({ state: 'pending' });
      await webhook.until('it to arrive', ({ state }) => state === 'delivered');

      expect(new Set(receiver.receivedAt(webhook.name).map(({ headers }) => headers['webhook-id']))).toEqual(
        new Set([first.id]),
      );
      await webhooks.delete(books.id, webhook.id);
      expect(await webhooks.list(books.id).toArray()).toEqual([]);
    },
  );

  it.runIf(backend === 'postgres')(
    'lets a receiver that hangs hold up neither jobs nor other webhooks',
    async () => {
      const books = await openBooks(stack);
      const held = [];
      const [slow, quick] = [
        await hook(books, 'slow', (response) => held.push(response)),
        await hook(books, 'quick'),
      ];
      await Promise.all(
        [...'abcdef'].map((externalId) => books.run('resources', 'create', [{ externalId }])),
      );
      await waitFor('the quick one to have all', () => quick.events().length === 6 && held.length >= 4);

      expect(held.filter((response) => !response.destroyed).length).toBeLessThanOrEqual(4);
      receiver.answers.delete(slow.name);
      for (const response of held) response.end();
      await waitFor(
        'the slow one to have all',
        () => new Set(slow.events().map(({ data }) => data.id)).size === 6,
      );
    },
  );

  it.runIf(backend === 'postgres')(
    'refuses a URL that is no web address, and a key that may not',
    async () => {
      const books = await openBooks(stack);
      const create = (url, key) => books.call('POST', '/webhooks', { body: { url }, key });
      for (const url of ['', 'not a URL', 'http://', receiver.urlOf('x').replace('http', 'ftp')])
        await refused(create(url), 'INVALID_ARGUMENT', { field: 'url' });
      for (const permission of ['lookup', 'admin'])
        await refused(create(receiver.urlOf('x'), (await books.newKey(permission)).key), 'PERMISSION_DENIED');
      const unlisted = (await stack.connect()).webhooks.create(books.id, { url: receiver.urlOf('x') });
      await refused(unlisted, 'INVALID_ARGUMENT', {
        message: expect.stringContaining('PAYBATCH_WEBHOOK_ALLOW'),
      });
    },
  );
});
