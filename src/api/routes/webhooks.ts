import { z } from 'zod';
import { type Delivery, deliveryStates, type Webhook } from '../../domain/webhooks/types.js';
import { pageQuery } from '../../sessions/paging.js';
import * as webhooks from '../../sessions/webhooks/webhooks.js';
import { pageOf, maybeText, text } from '../reply-schemas.js';
import { businessPath, type Route, route } from '../route.js';

const webhook = z.object({ id: text, url: text, createdAt: text }) satisfies z.ZodType<Webhook>;
const delivery = z.object({
  id: text,
  webhookId: text,
  type: z.literal('job.ended'),
  jobId: text,
  state: z.enum(deliveryStates),
  attempts: z.int(),
  createdAt: text,
  lastAttemptAt: maybeText,
  lastStatus: z.int().nullable(),
  lastError: maybeText,
  nextAttemptAt: maybeText,
}) satisfies z.ZodType<Delivery>;

const tag = 'webhooks';
const path = `${businessPath}/webhooks`;

export const webhookRoutes: Route[] = [
  route({
    method: 'POST',
    path,
    operationId: 'createWebhook',
    tag,
    summary: 'Have a URL told whenever a job ends; the secret is shown this once',
    body: webhooks.newWebhook,
    status: 201,
    reply: webhook.extend({ secret: text }),
    handle: async ({ access, body }) => webhooks.createWebhook(await access(), body),
  }),
  route({
    method: 'GET',
    path,
    operationId: 'listWebhooks',
    tag,
    summary: 'List webhooks',
    query: pageQuery,
    reply: pageOf(webhook),
    handle: async ({ access, query }) => webhooks.pageOfWebhooks(await access(), query),
  }),
  route({
    method: 'GET',
    path: `${path}/{id}`,
    operationId: 'getWebhook',
    tag,
    summary: 'Get a webhook',
    reply: webhook,
    handle: async ({ access, param }) => webhooks.getWebhook(await access(), param('id')),
  }),
  route({
    method: 'DELETE',
    path: `${path}/{id}`,
    operationId: 'deleteWebhook',
    tag,
    summary: 'Delete a webhook, with its deliveries',
    status: 204,
    handle: async ({ access, param }) => webhooks.removeWebhook(await access(), param('id')),
  }),
  route({
    method: 'GET',
    path: `${path}/{id}/deliveries`,
    operationId: 'listDeliveries',
    tag,
    summary: "List a webhook's deliveries, newest first",
    query: webhooks.deliveryQuery,
    reply: pageOf(delivery),
    handle: async ({ access, param, query }) => webhooks.pageOfDeliveries(await access(), param('id'), query),
  }),
  route({
    method: 'POST',
    path: `${path}/{id}/deliveries/{deliveryId}/resend`,
    operationId: 'resendDelivery',
    tag,
    summary: 'Send a delivery again, under the same id',
    reply: delivery,
    handle: async ({ access, param }) =>
      webhooks.resendDelivery(await access(), param('id'), param('deliveryId')),
  }),
];
