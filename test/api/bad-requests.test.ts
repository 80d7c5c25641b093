import pLimit from 'p-limit';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { routeTable } from '../../src/api/route-table.js';
import { errorCodes } from '../../src/domain/errors.js';
import { submitPayments } from '../support/payment-files.js';
import { openRequest } from '../support/raw-http.js';
import { startStack } from '../support/stack.js';

const huge = '9'.repeat(30);
const oddTexts = [
  '',
  ' ',
  '\0',
  "'; --",
  '-1',
  huge,
  '__proto__',
  '0000-01-01',
  '2026-02-30',
  '9999-12-31T23:59:59-23:59',
  'é'.repeat(300),
];
const oddSegments = [
  '%00',
  '%ff',
  '%ED%A0%80',
  '%20',
  "'%3B--",
  'x'.repeat(300),
  `job_${huge}`,
  `pay_${'z'.repeat(13)}`,
];
const oddCursors = [
  null,
  -1,
  1e30,
  2 ** 53 - 1,
  '\0',
  '\ud800',
  [],
  [-1, 0],
  [2 ** 31 - 1, 2 ** 31 - 1],
  ['x', 1],
  {},
].map((position) => Buffer.from(JSON.stringify(position)).toString('base64url'));
const oddValues = [null, true, -1e300, '', '\0', '\ud800', [], [null], ['\0'], { '\0': '\ud800' }];
const oddBodies = [
  '',
  'null',
  '7',
  '[]',
  '[[]]',
  '{',
  '{"__proto__":{"a":1}}',
  '{"\\u0000":1}',
  Buffer.from([0xff, 0xfe, 0, 0xd8]),
];
const oddHeaders = [
  { 'content-type': 'multipart/form-data' },
  { 'content-type': 'multipart/form-data; boundary=x' },
  { 'content-type': ';;' },
  { 'idempotency-key': '""' },
  { 'idempotency-key': 'ÿ'.repeat(3000) },
  { authorization: 'Bearer' },
];

// Bodies that pass, so that one odd field at a time gets beyond the first check.
const payment = {
  payerId: 'P',
  paymentDate: '2026-03-14',
  amount: '1',
  currency: 'USD',
  externalId: null,
  records: null,
  formId: null,
  genusType: null,
};
const type = { displayName: 'T', parentId: null, kind: 'payers', schema: {} };
const goodBodies = {
  createBusiness: { id: 'b', displayName: 'B', timeZone: 'UTC', currency: 'USD' },
  updateBusiness: { displayName: 'B', timeZone: 'UTC', currency: 'USD' },
  createType: { id: 't', ...type },
  replaceType: type,
  createKey: { name: 'k', businessIds: ['default'], permissions: ['lookup'] },
  createPayment: payment,
  updatePayment: { amount: '2', processDate: null, reference: null, id: null },
  getPaymentForms: { operation: 'create', peers: [{ payerId: 'P' }], recordTypes: [] },
  getPayerForms: { operation: 'update', ids: ['P'] },
  deleteMatchingPayments: { payerId: 'P' },
  deleteMatchingPayers: { ineffectiveBefore: '2020-01-01' },
};

let stack, job;
beforeAll(async () => {
  stack = await startStack({ workers: false });
  const workers = stack.startWorkers();
  job = await stack.finish(await submitPayments(stack, 2));
  await stack.call('PUT', `/v1/businesses/default/payments/${job.responses[0].id}/aliases/P`);
  await stack.call('POST', '/v1/businesses', { body: { id: 'P' } });
  await workers.stop();
});
afterAll(() => stack.close());

function pathOf(route, odd = {}) {
  const usual = { businessId: 'default', id: route.tag === 'jobs' ? job.id : 'P' };
  return route.path.replace(/\{(\w+)\}/g, (_, name) => odd[name] ?? usual[name] ?? 'P');
}

function* oddRequests(route) {
  const path = pathOf(route);
  const hasBody = route.method !== 'GET' && route.method !== 'HEAD';
  const good = goodBodies[route.operationId];
  const body = hasBody ? (good ?? '{}') : undefined;
  for (const [, name] of route.path.matchAll(/\{(\w+)\}/g))
    for (const segment of oddSegments) yield [pathOf(route, { [name]: segment }), { body }];
  // The four uploads of each kind share their options, so one stands for all.
  const sharesQuery = route.rawBody?.isFile && route.operationId !== 'createPayments';
  for (const name of sharesQuery ? [] : Object.keys(route.query?.shape ?? {})) {
    const values = [...oddTexts, ['1', '2'], ...(name === 'cursor' ? oddCursors : [])];
    for (const value of values) yield [path, { query: { [name]: value }, body }];
  }
  for (const headers of oddHeaders) yield [path, { headers, body }];
  if (route.body ?? route.rawBody) for (const odd of oddBodies) yield [path, { body: odd }];
  for (const name of Object.keys(good ?? {}))
    for (const value of oddValues) yield [path, { body: { ...good, [name]: value } }];
}

function isProper({ status, headers, body }, method) {
  if (status < 400) return true;
  if (method === 'HEAD') return status < 500;
  const isProblem = headers.get('content-type').startsWith('application/problem+json');
  return status < 500 && isProblem && body.status === status && errorCodes.includes(body.code);
}

it('answers every odd request to every route properly', { timeout: 300_000 }, async () => {
  const improper = [];
  // Payers stand for customers and resources. Deletes go last, so that the others have something to act on.
  const routes = routeTable
    .filter(({ tag }) => tag !== 'customers' && tag !== 'resources')
    .toSorted((a, b) => (a.method === 'DELETE') - (b.method === 'DELETE'));
  for (const route of routes) {
    await pLimit(8).map([...oddRequests(route)], async ([path, options]) => {
      const answer = await stack.request(route.method, path, options);
      if (!isProper(answer, route.method))
        improper.push(`${answer.status} ${route.method} ${path} ${JSON.stringify(options)}`.slice(0, 300));
    });
  }
  expect(improper).toEqual([]);
});

it('refuses an unknown parameter on every route', async () => {
  for (const route of routeTable) {
    const { status, body } = await stack.request(route.method, pathOf(route), { query: { colour: 'red' } });
    expect([route.operationId, status, body?.detail]).toEqual([
      route.operationId,
      400,
      route.method === 'HEAD' ? undefined : expect.stringContaining('colour'),
    ]);
  }
});

it.each([
  ['a method that does not exist', 'FETCH /v1/jobs', {}, 400],
  ['a length that is no number', 'POST /v1/keys', { 'content-length': 'many' }, 400],
  ['headers that are too large', 'GET /v1/jobs', { cookie: 'x'.repeat(530_000) }, 431],
  ['a route that does not exist', 'GET /v2', { 'content-length': 0 }, 404],
])('gives problem details for %s', async (_name, line, headers, status) => {
  const answer = await openRequest(stack.url, line, headers).answer();

  expect(answer).toMatchObject({
    status,
    head: expect.stringContaining('application/problem+json'),
    body: { status },
  });
});
