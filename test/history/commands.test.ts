import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { cleanEnvironment } from '../../harness/paybatch-process.js';
import { waitFor } from '../../harness/wait.js';
import { WebhookReceiver } from '../../harness/webhook-receiver.js';
import { openBooks, payment, shareStack } from '../support/books.js';
import { closedAfterTest, folderForTest, launch } from '../support/processes.js';
import { adminKey } from '../support/stack.js';

const stack = shareStack({ settings: { PAYBATCH_WEBHOOK_ALLOW: '127.0.0.1' } });
const client = () => ({ PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: adminKey });
const start = (books, ...words) => launch([...words, '--business', books.id], client());
const linesOf = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

async function run(books, ...words) {
  const command = start(books, ...words);
  expect(await command.exited, command.stderr).toBe(0);
  return command.stdout;
}

it('prints a history, follows the feed from a cursor in a file, and keeps the example mirror', async () => {
  const [books, folder] = [await openBooks(stack), folderForTest()];
  const [cursorFile, mirrorFile] = [join(folder, 'cursor'), join(folder, 'mirror.json')];
  const example = fileURLToPath(new URL('../../examples/mirror.js', import.meta.url));
  const mirror = () =>
    promisify(execFile)(process.execPath, [example, mirrorFile, books.id], {
      env: cleanEnvironment(client()),
    });
  const job = await books.pay([payment('A'), payment('B')], { createMissing: true, fileName: 'march.json' });
  const feed = ['changes', '--kind', 'payments', '--cursor-file', cursorFile];
  const [listed] = await Promise.all([run(books, ...feed), mirror()]);
  expect(linesOf(listed)).toMatchObject([{ object: { externalId: 'A' } }, { object: { externalId: 'B' } }]);

  await books.call('DELETE', '/payments/B');
  const follower = start(books, ...feed, '--follow');
  await waitFor('the delete', () => linesOf(follower.stdout).length === 1);
  await books.patch('payments', 'A', { amount: '12.00' });
  await waitFor('the update', () => linesOf(follower.stdout).length === 2);
  expect(linesOf(follower.stdout)).toMatchObject([{ object: null }, { object: { amount: '12.00' } }]);

  const [history] = await Promise.all([run(books, 'history', 'payments', 'A'), mirror()]);
  expect(history).toMatch(
    new RegExp(
      `created  by key_\\w+, in ${job.id}, march.json, line 1\n[^]*updated .*\n  amount  10.00 → 12.00\n$`,
    ),
  );
  const stored = Object.values(await books.snapshot()).flat();
  expect(JSON.parse(readFileSync(mirrorFile, 'utf8')).objects).toEqual(
    Object.fromEntries(stored.map((each) => [each.id, each])),
  );
});

it('adds a webhook, and sends a delivery again', async () => {
  const [books, receiver] = [await openBooks(stack), closedAfterTest(await WebhookReceiver.start())];
  const { id } = JSON.parse(await run(books, 'webhooks', 'create', receiver.urlOf('here'), '--json'));
  const job = await books.run('resources', 'create', [{}]);
  const { headers } = await waitFor('the event', () => receiver.received[0]);

  expect(await run(books, 'webhooks', 'deliveries', id)).toMatch(
    new RegExp(`${headers['webhook-id']} +${job.id}`),
  );
  await run(books, 'webhooks', 'resend', id, headers['webhook-id']);
  expect((await waitFor('it to come again', () => receiver.received[1])).body).toBe(
    receiver.received[0].body,
  );
});
