import { parseArguments } from '../../domain/options.js';
import { type Access, enter } from '../access.js';
import { nameOf } from '../osid/arguments.js';
import type { WebhookControls } from '../osid/control-types.js';
import { listOfPages, type SignIn } from '../osid/lists.js';
import { allPages } from '../paging.js';
import * as webhooks from './webhooks.js';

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
