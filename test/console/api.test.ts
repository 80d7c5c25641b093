import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { adminKey, startStack } from '../support/stack.js';

let stack, second;
beforeAll(async () => {
  stack = await startStack();
  second = await startStack({ workers: false, settings: { DATABASE_URL: stack.environment.DATABASE_URL } });
});
afterAll(() => Promise.all([stack.close(), second.close()]));

const own = { 'paybatch-console': '1' };
const cookieOf = ({ headers }) => headers.get('set-cookie').split(';')[0];
const signIn = (key = adminKey, headers = {}) =>
  stack.request('POST', '/console/session', { key, headers: { ...own, ...headers } });
const asBrowser = (cookie, method, path, headers = {}, server = stack) =>
  server.request(method, path, {
    key: null,
    headers: { cookie, ...headers },
    body: method === 'POST' ? {} : undefined,
  });
const newLink = async (key) => (await stack.call('POST', '/console/links', { key })).url.split('#link=')[1];
const spend = (link, server = stack) =>
  server.request('POST', '/console/session', { key: null, headers: { ...own, 'paybatch-link': link } });
const newKey = () => stack.call('POST', '/v1/keys', { body: { permissions: ['lookup'] } });

describe('signing in to the console', () => {
  it('gives a cookie that no script reads, that every API process takes, and that ends on signing out', async () => {
    const reply = await signIn();
    const cookie = cookieOf(reply);

    expect(reply.headers.get('set-cookie')).toMatch(/; Path=\/; Max-Age=43200; HttpOnly; SameSite=Strict$/);
    expect((await signIn(adminKey, { origin: 'https://books.example' })).headers.get('set-cookie')).toMatch(
      /; Secure$/,
    );
    expect((await asBrowser(cookie, 'GET', '/v1/jobs', {}, second)).status).toBe(200);
    await asBrowser(cookie, 'DELETE', '/console/session', own, second);
    expect((await asBrowser(cookie, 'GET', '/v1/jobs')).body.detail).toContain('has ended');
    expect((await signIn('pb_wrong')).status).toBe(401);
  });

  it('spends a link once, even if two processes get it at the same time, and keeps no secret', async () => {
    const link = await newLink();
    const replies = await Promise.all([spend(link), spend(link, second), spend(link)]);

    expect(replies.map(({ status }) => status).sort()).toEqual([204, 401, 401]);
    const secret = cookieOf(replies.find(({ status }) => status === 204)).split('=')[1];
    const kept = JSON.stringify([
      stack.logs,
      second.logs,
      await stack.sql("select encode(hash, 'escape') from console_passes"),
    ]);
    for (const each of [link, secret, adminKey]) expect(kept).not.toContain(each);
  });

  it('takes neither a link nor a session that has expired, or whose key was revoked', async () => {
    const [link, cookie] = [await newLink(), cookieOf(await signIn())];
    await stack.sql("update console_passes set expires_at = now() - interval '1 second'");
    expect((await spend(link)).status).toBe(401);
    expect((await asBrowser(cookie, 'GET', '/v1/jobs')).status).toBe(401);

    const { id, key } = await newKey();
    const [itsLink, itsCookie] = [await newLink(key), cookieOf(await signIn(key))];
    await stack.call('DELETE', `/v1/keys/${id}`);
    expect((await spend(itsLink)).status).toBe(401);
    expect((await asBrowser(itsCookie, 'GET', '/v1/jobs')).body.detail).toContain('revoked');
  });

  it('lets a session make neither a link nor another session, and no link serve as a session', async () => {
    const cookie = cookieOf(await signIn());
    for (const path of ['/console/links', '/console/session'])
      expect((await asBrowser(cookie, 'POST', path, own)).status).toBe(401);
    expect((await asBrowser(`${cookie.split('=')[0]}=${await newLink()}`, 'GET', '/v1/jobs')).status).toBe(
      401,
    );
  });

  it('changes nothing for a request that the console did not make', async () => {
    const cookie = cookieOf(await signIn());
    for (const headers of [
      {},
      { ...own, 'sec-fetch-site': 'same-site' },
      { ...own, 'sec-fetch-site': 'cross-site' },
    ])
      for (const [method, path] of [
        ['PUT', '/v1/businesses/default/profiles/mine'],
        ['POST', '/v1/keys'],
        ['DELETE', '/console/session'],
      ])
        expect((await asBrowser(cookie, method, path, headers)).status).toBe(403);
    const asked = await asBrowser(cookie, 'OPTIONS', '/v1/keys', { origin: 'http://127.0.0.1:1' });
    expect([...asked.headers.keys()].filter((name) => name.startsWith('access-control'))).toEqual([]);
  });
});

it('lists jobs by file', async () => {
  const run = (fileName, rows, options) =>
    stack.run('payments', 'create', `Payer,Date,Amount\n${rows}`, {
      fileName,
      createMissing: true,
      currency: 'USD',
      ...options,
    });
  const ids = async (query) => (await stack.listAll('/v1/jobs', query)).map(({ id }) => id);
  const rehearsal = await run('March.csv', 'A,2026-03-14,1.00\nA,2026-03-15,-2.00\nA,2026-03-15,x\n', {
    dryRun: true,
  });
  const march = await run('March.csv', 'A,2026-03-14,1.00\nA,2026-03-15,-2.00\nA,2026-03-15,x\n');
  const retry = await stack.followUp(march, 'retry', { negatives: 'refund' });
  const unread = await run('april.csv', 'A,03/04/2026,1.00\n');
  const read = await stack.followUp(unread, 'retry', { dateOrder: 'dmy' });

  expect(unread.state).toBe('failed');
  expect(await ids({ dryRun: true })).toEqual([rehearsal.id]);
  expect(await ids({ dryRun: false, perFile: true })).toEqual([read.id, retry.id]);
  expect(await ids({ dryRun: false, q: 'mARCH' })).toEqual([retry.id, march.id]);
  expect(await ids({ dryRun: false, perFile: true, open: true })).toEqual([retry.id]);
  for (const { id } of [unread, read]) expect(await ids({ fileOf: id })).toEqual([read.id, unread.id]);
  const undo = await stack.followUp(march, 'undo', { all: true });
  expect(await ids({ dryRun: false, fileOf: retry.id })).toEqual([undo.id, retry.id, march.id]);
  expect(await ids({ open: true })).toEqual([]);
});

it("lists a file's payments with those of its retries, the latest first", async () => {
  const options = { createMissing: true, currency: 'USD' };
  const first = await stack.run(
    'payments',
    'create',
    'Payer,Date,Amount\nB,2026-05-02,1.00\nB,2026-05-03,-2.00\nB,2026-05-01,3.00\nB,2026-05-02,4.00\n',
    options,
  );
  await stack.run('payments', 'create', 'Payer,Date,Amount\nB,2026-05-02,9.00\n', options);
  const retry = await stack.followUp(first, 'retry', { negatives: 'refund' });

  const listed = await stack.list('payments', { fileOf: first.id, order: 'newest', limit: 1 });
  expect(listed.map(({ amount }) => amount)).toEqual(['-2.00', '4.00', '1.00', '3.00']);
  expect(await stack.totals({ fileOf: retry.id })).toEqual({ count: 4, totals: { USD: '6.00' } });
  expect(await stack.list('payments', { fileOf: 'job_unknown' })).toEqual([]);
});
