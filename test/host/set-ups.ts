import { expect } from 'vitest';
import { startNginx } from '../../harness/scratch-proxies.js';
import { Database } from '../../src/db/database.js';
import { freePort } from '../../src/host/embedded/embedded-postgres.js';
import { closedAfterTest } from '../support/processes.js';
import { freshEnvironment, startStack } from '../support/stack.js';

export const start = async (settings, options = {}) =>
  closedAfterTest(await startStack({ settings, ...options }));

export const withOptions = (url, options) => `${url.split('?')[0]}?options=${encodeURIComponent(options)}`;

/** A new database with these defaults, and a superuser's connection to it. */
export async function administer(defaults = {}) {
  const { DATABASE_URL: url } = await freshEnvironment();
  const owner = closedAfterTest(new Database(url, 2));
  const name = new URL(url).pathname.slice(1);
  for (const [setting, value] of Object.entries(defaults))
    await owner.run(`alter database ${name} set ${setting} = '${value}'`);
  return { url, owner, name };
}

/** A stack that nginx serves under /billing, with nginx's own limit of 1 MB on a body. */
export async function startBehindNginx({ takesPrefixOff = true, settings = {} } = {}) {
  const port = await freePort();
  const publicUrl = `http://127.0.0.1:${port}/billing`;
  const stack = await start({ PAYBATCH_PUBLIC_URL: `${publicUrl}/`, ...settings });
  const location = `location /billing/ { proxy_pass ${stack.url}${takesPrefixOff ? '/' : ''};
    proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for; }`;
  closedAfterTest(await startNginx(port, location));
  return { stack, publicUrl };
}

/** Takes a long amount, a day that could be read two ways, and empty fields through create, update and undo. */
export async function expectExactBooks(stack) {
  const payment = {
    externalId: 'A',
    paymentDate: '2026-03-04',
    amount: '12345678901234567.89',
    currency: 'USD',
  };
  const created = await stack.run('payments', 'create', [{ ...payment, payerId: 'P' }], {
    createMissing: true,
  });
  const updated = await stack.run('payments', 'update', [{ externalId: 'A', reference: 'a\\b' }]);

  expect([created.state, updated.state]).toEqual(['completed', 'completed']);
  const [stored] = await stack.list('payments');
  expect(stored).toMatchObject({ ...payment, reference: 'a\\b', description: null, version: 2 });
  for (const instant of [created.createdAt, stored.updatedAt])
    expect(Math.abs(Date.parse(instant) - Date.now())).toBeLessThan(600_000);
  await stack.followUp(updated, 'undo');
  expect(await stack.list('payments')).toMatchObject([{ ...payment, reference: null }]);
}
