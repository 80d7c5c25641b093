import { parseArguments } from '../../domain/options.js';
import type { Delivery, DeliveryState, Webhook } from '../../domain/webhooks/types.js';
import { type Access, enter } from '../access.js';
import { nameOf } from '../osid/arguments.js';
import { listOfPages, type SignIn } from '../osid/lists.js';
import type { List } from '../osid/session-types.js';
import { allPages } from '../paging.js';
import * as webhooks from './webhooks.js';

export interface WebhookControls {
  /** From now on the URL is told of every job that ends. `secret` is shown this once. */
  create(businessId: string, webhook: { url: string }): Promise<Webhook & { secret: string }>;
  list(businessId: string): List<Webhook>;
  get(businessId: string, webhookId: string): Promise<Webhook>;
  delete(businessId: string, webhookId: string): Promise<void>;
  /** Newest first. */
  deliveries(businessId: string, webhookId: string, filters?: { state?: DeliveryState }): List<Delivery>;
  /** Sends it again, under the same id. */
  resend(businessId: string, webhookId: string, deliveryId: string): Promise<Delivery>;
}

export function webhookControls(signIn: SignIn): WebhookControls {
  const within = async (businessId: string): Promise<Access> => enter(await signIn(), businessId);
  const named = (webhookId: string): string => nameOf(webhookId, 'webhookId');
  return {
    create: async (businessId, webhook) =>
      webhooks.createWebhook(await within(businessId), parseArguments(webhooks.newWebhook, webhook)),
    list: (businessId) =>
      listOfPages(async () => {
        const access = await within(businessId);
        return allPages((page) => webhooks.pageOfWebhooks(access, page));
      }),
    get: async (businessId, id) => webhooks.getWebhook(await within(businessId), named(id)),
    delete: async (businessId, id) => webhooks.removeWebhook(await within(businessId), named(id)),
    deliveries: (businessId, id, filters = {}) =>
      listOfPages(async () => {
        const [access, query] = [await within(businessId), parseArguments(webhooks.deliveryQuery, filters)];
        return allPages((page) => webhooks.pageOfDeliveries(access, named(id), { ...query, ...page }));
      }),
    resend: async (businessId, id, deliveryId) =>
      webhooks.resendDelivery(await within(businessId), named(id), nameOf(deliveryId, 'deliveryId')),
  };
}
