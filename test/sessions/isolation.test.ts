import { afterAll, beforeAll, expect, it } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { WebhookReceiver } from '../../harness/webhook-receiver.js';
import { routeTable } from '../../src/api/route-table.js';
import { kinds } from '../../src/domain/kinds.js';
import { permissions } from '../../src/domain/permissions.js';
import { openBooks, payment, shareStack } from '../support/books.js';

const stack = shareStack({ settings: { PAYBATCH_WEBHOOK_ALLOW: '127.0.0.1' } });
const secret = 'Confidential';
const tus = { 'tus-resumable': '1.0.0' };
const patching = (offset) => ({
  ...tus,
  'content-type': 'application/offset+octet-stream',
  'upload-offset': String(offset),
});
let receiver, theirWebhook, theirDelivery;
let mine, theirs, key, theirKey, theirJob, theirObjects, theirForms, theirUpload;

beforeAll(async () => {
  [mine, theirs] = [await openBooks(stack), await openBooks(stack)];
  [{ key }, theirKey] = [await mine.newKey(...permissions), await theirs.newKey('lookup')];
  await mine.add('payments', payment('mine', { payerId: 'mine' }));
  await mine.call('PUT', `/children/${theirs.id}`);
  receiver = await WebhookReceiver.start();
  theirWebhook = await theirs.call('POST', '/webhooks', { body: { url: receiver.urlOf(secret) } });
  const forms = [payment(secret, { payerId: secret }), payment('bad', { amount: '0' })];
  theirJob = await theirs.pay(forms, { createMissing: true, fileName: secret });
  await theirs.call('PUT', '/profiles/theirs', { body: { headers: [secret] } });
  theirUpload = await stack.call('POST', '/v1/uploads', {
    headers: { ...tus, 'upload-length': '3', 'upload-metadata': `filename ${btoa(secret)}` },
  });
  await stack.call('PATCH', `/v1/uploads/${theirUpload.id}`, { headers: patching(0), body: 'a,b' });
  theirObjects = await theirs.snapshot();
  theirDelivery = await waitFor('their event', async () =>
    (await theirDeliveries()).find(({ state }) => state === 'delivered'),
  );
  theirForms = {};
  for (const kind of kinds) {
    const issued = await theirs.call('POST', `/${kind}/forms`, {
      body: { operation: 'update', ids: [secret] },
    });
    theirForms[kind] = issued.forms[0].formId;
  }
});

afterAll(() => receiver.close());

const theirDeliveries = () => stack.listAll(`${theirs.base}/webhooks/${theirWebhook.id}/deliveries`);

/** Requests that point at the other business's things in the body or the query, by the end of a route's path. */
function payloads(kind) {
  const id = theirObjects[kind]?.[0].id;
  const [resourceId, customerId, payerId] = kinds.map((each) => theirObjects[each][0].id);
  const peer = {
    resources: undefined,
    customers: { resourceId },
    payers: { resourceId },
    payments: { payerId },
  }[kind];
  const creates =
    kind === 'payments'
      ? [payment('new', peer), payment('new', { payerId: 'mine', customerId })]
      : [peer ?? {}];
  const updates = [
    { id, description: 'Changed' },
    { formId: theirForms[kind], description: 'Changed' },
  ];
  const lookups = [{ id }, { jobId: theirJob.id }, { scope: 'federated' }, ...(peer ? [peer] : [])];
  return {
    'POST /batch/create': [{ body: peer ? creates : [] }, { query: { upload: theirUpload.id } }],
    'POST /batch/update': [{ body: updates }],
    'POST /batch/delete': [{ body: [{ id }] }],
    'POST /batch/alias': [{ body: [{ id, aliasId: 'stolen' }] }],
    'POST /batch/reassign': [
      {
        body: [
          { id, payerId: 'mine' },
          { id: 'mine', payerId },
        ],
      },
    ],
    'POST /batch/merge': [
      {
        body: [
          { id, intoId: 'mine' },
          { id: 'mine', intoId: id },
        ],
      },
    ],
    'POST /batch/delete-matching': [{ body: peer ?? { all: true } }],
    'POST /forms': [
      { body: { operation: 'update', ids: [id] } },
      ...(peer ? [{ body: { operation: 'create', peers: [peer] } }] : []),
    ],
    'POST /forms/validate': [{ body: updates, query: { operation: 'update' } }],
    [`POST /${kind}`]: [{ body: creates[0] }],
    [`GET }/${kind}`]: lookups.flatMap((query) =>
      ['json', 'csv'].map((format) => ({ query: { ...query, format } })),
    ),
    'GET /totals': lookups.map((query) => ({ query })),
    'PATCH /v1/uploads/{id}': [{ headers: patching(3) }],
    'PATCH /{id}': [{ body: updates[0] }],
    'GET /results': ['json', 'ndjson', 'csv'].map((format) => ({ query: { format } })),
    'GET /v1/jobs': [{}, { query: { businessId: theirs.id } }],
    'POST /v1/uploads': [{ headers: { ...tus, 'upload-length': '1' } }],
    'HEAD /v1/uploads/{id}': [{ headers: tus }],
    'DELETE /v1/uploads/{id}': [{ headers: tus }],
    'POST /v1/uploads/{id}': [{ headers: { ...tus, 'x-http-method-override': 'DELETE' } }],
    'POST /v1/businesses': [{ body: { id: theirs.id } }],
    'PATCH /{businessId}': [{ body: { displayName: 'Changed' } }],
    'PUT /profiles/{name}': [{ body: { fromJob: theirJob.id } }],
    'POST /webhooks': [{ body: { url: receiver.urlOf('mine') } }],
    'POST /v1/types': [{ body: { id: 'type' } }],
    'PUT /{typeId}': [{ body: {} }],
    'POST /v1/keys': [[theirs.id], null].map((businessIds) => ({
      body: { businessIds, permissions: ['lookup'] },
    })),
  };
}

function requestsFor({ method, path, tag, body, rawBody }) {
  const found = Object.entries(payloads(kinds.includes(tag) ? tag : 'none')).find(([end]) => {
    const [verb, suffix] = end.split(' ');
    return verb === method && path.endsWith(suffix);
  });
  if (found) return found[1];
  if (rawBody || (body && !body.safeParse(undefined).success))
    throw new Error(`Give ${method} ${path} a payload.`);
  return [{}];
}

function fill({ path, tag }, businessId, changes = {}) {
  const values = {
    ...{
      businessId,
      childId: theirs.id,
      otherId: mine.id,
      keyId: theirKey.id,
      aliasId: 'stolen',
      typeId: 'type',
      name: 'theirs',
      deliveryId: theirDelivery.id,
    },
    id: { jobs: theirJob.id, uploads: theirUpload.id }[tag] ?? theirObjects[tag]?.[0].id,
    ...(tag === 'webhooks' && { id: theirWebhook.id }),
    ...changes,
  };
  return path.replace(
    /\{(\w+)\}/g,
    (_all, name) => values[name] ?? expect.unreachable(`Give {${name}} a value.`),
  );
}

const theirState = () =>
  Promise.all([
    theirs.snapshot(),
    theirs.call('GET', ''),
    theirs.call('GET', '/profiles/theirs'),
    stack.listAll('/v1/jobs', { businessId: theirs.id }),
    stack.listAll('/v1/uploads'),
    theirDeliveries(),
    stack.listAll('/v1/keys'),
    stack.listAll('/v1/types'),
  ]);

it('needs a key on every route', async () => {
  for (const route of routeTable) {
    const { status, body } = await stack.request(route.method, fill(route, mine.id), { key: null });
    expect(status, route.operationId).toBe(401);
    if (route.method !== 'HEAD') expect(body.code, route.operationId).toBe('PERMISSION_DENIED');
  }
});

it("refuses every route under another's business", async () => {
  for (const route of routeTable.filter(({ path }) => path.includes('{businessId}'))) {
    for (const request of requestsFor(route)) {
      const { status } = await stack.request(route.method, fill(route, theirs.id), { ...request, key });
      expect(status, route.operationId).toBe(403);
    }
  }
});

it("reads and changes nothing of another's from within its own business", async () => {
  const before = await theirState();
  for (const route of routeTable) {
    for (const request of requestsFor(route)) {
      const { status, text, body } = await stack.request(route.method, fill(route, mine.id), {
        ...request,
        key,
      });
      const where = `${route.operationId} ${JSON.stringify(request)}`;
      // A 400 would mean that the request never came as far as the check.
      expect([200, 201, 202, 204, 403, 404], where).toContain(status);
      if (/\{(id|childId|keyId|name)\}/.test(route.path)) expect([403, 404], where).toContain(status);
      const job = status === 202 ? await stack.finish(body, key) : undefined;
      expect(job?.counts.succeeded ?? 0, where).toBe(0);
      expect(text + JSON.stringify(job), where).not.toContain(secret);
      if (status < 400)
        for (const id of [`"${theirs.id}"`, theirKey.id]) expect(text, where).not.toContain(id);
      if (route.path.endsWith('/totals')) expect(body.count, where).toBe(request.query.scope ? 1 : 0);
      if (route.path.endsWith('/validate')) expect(text, where).not.toContain('"valid":true');
    }
  }
  expect(await theirState()).toEqual(before);
});

it("learns nothing of another's deleted objects, changes and events", async () => {
  const own = await mine.call('POST', '/webhooks', { body: { url: receiver.urlOf('own') }, key });
  const { nextCursor } = await mine.call('GET', '/changes', { query: { limit: 1000 }, key });
  const { id } = await theirs.add('resources', { externalId: 'gone' });
  await theirs.run('resources', 'delete', [{ id }]);

  for (const name of [id, 'gone'])
    expect((await stack.request('GET', `${mine.base}/resources/${name}/history`, { key })).status).toBe(404);
  expect((await mine.call('GET', '/changes', { query: { cursor: nextCursor }, key })).data).toEqual([]);
  expect((await mine.call('GET', `/webhooks/${own.id}/deliveries`, { key })).data).toEqual([]);
  const resend = `${mine.base}/webhooks/${own.id}/deliveries/${theirDelivery.id}/resend`;
  expect((await stack.request('POST', resend, { key })).status).toBe(404);
});

it("cannot put an object of its own into another's business", async () => {
  for (const route of routeTable.filter(({ path }) => path.includes('{otherId}'))) {
    const path = fill(route, mine.id, { id: 'mine', otherId: theirs.id });
    expect((await stack.request(route.method, path, { key })).status, route.operationId).toBe(403);
  }
});

it('sees of a shared object neither the other business nor its aliases', async () => {
  const third = await openBooks(stack);
  await third.add('resources', { externalId: 'shared' });
  await third.call('PUT', '/resources/shared/aliases/private');
  await third.call('PUT', `/resources/shared/businesses/${mine.id}`);
  expect(await mine.call('GET', '/resources/shared', { key })).toMatchObject({
    businessIds: [mine.id],
    aliases: [],
  });
});
