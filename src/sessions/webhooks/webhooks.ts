import { z } from 'zod';
import { type DeliveryRow, listDeliveries, restartDelivery } from '../../db/webhooks/deliveries.js';
import {
  deleteWebhook,
  insertWebhook,
  listWebhooks,
  lockWebhooks,
  type WebhookRow,
} from '../../db/webhooks/webhooks.js';
import { isoTime } from '../../domain/dates.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatDeliveryId, formatJobId, formatWebhookId, parseDeliveryId } from '../../domain/ids.js';
import { limits, overLimit } from '../../domain/limits.js';
import { quote } from '../../domain/text.js';
import { barredAddress, namesBarredAddress } from '../../domain/webhooks/address-guard.js';
import { newWebhookSecret } from '../../domain/webhooks/signing.js';
import { type Delivery, deliveryStates, type Webhook } from '../../domain/webhooks/types.js';
import { type Access, need } from '../access.js';
import { type Page, type PageQuery, pageQuery, readPage } from '../paging.js';

const maxUrlLength = 2000;

export const newWebhook = z.strictObject({
  url: z
    .string()
    .max(maxUrlLength)
    .refine(
      (text) => /^https?:\/\/[^\s\p{Cc}]+$/iu.test(text) && URL.canParse(text),
      'must be like https://example.com/paybatch-events',
    )
    .describe('Where to post an event whenever a job ends'),
});

export const deliveryQuery = pageQuery.extend({
  state: z.enum(deliveryStates).describe('Only those in this state').optional(),
});

function present({ engine }: Access, { id, url, createdAt }: WebhookRow): Webhook {
  return { id: formatWebhookId(id), url: engine.keyring.openText(url), createdAt: isoTime(createdAt) };
}

function presentDelivery({ id, webhookId, jobId, ...row }: DeliveryRow): Delivery {
  return {
    id: formatDeliveryId(id),
    webhookId: formatWebhookId(webhookId),
    type: 'job.ended',
    jobId: formatJobId(jobId),
    ...row,
    createdAt: isoTime(row.createdAt),
    lastAttemptAt: isoTime(row.lastAttemptAt),
    nextAttemptAt: isoTime(row.nextAttemptAt),
  };
}

/** Events tell of every job, so the key must be one that may see them. The secret is shown this once. */
export async function createWebhook(
  access: Access,
  { url }: z.infer<typeof newWebhook>,
): Promise<Webhook & { secret: string }> {
  need(access, 'admin', 'lookup');
  const { database, keyring, settings } = access.engine;
  if (namesBarredAddress(new URL(url), settings.webhookAllow))
    throw new PaybatchError('INVALID_ARGUMENT', `url ${barredAddress}`, { field: 'url' });
  const { no } = access.business;
  const secret = newWebhookSecret();
  const row = await database.transaction(async (trx) => {
    await lockWebhooks(trx, no);
    if ((await listWebhooks(trx, no)).length >= limits.maxWebhooks)
      throw overLimit('maxWebhooks', 'One more webhook', 'Delete one that is not used.');
    return insertWebhook(trx, no, keyring.sealText(url), keyring.sealText(secret));
  });
  return { ...present(access, row), secret };
}

function allWebhooks(access: Access): Promise<WebhookRow[]> {
  need(access, 'admin');
  return listWebhooks(access.engine.database, access.business.no);
}

export async function pageOfWebhooks(access: Access, query: PageQuery): Promise<Page<Webhook>> {
  const read = async (after = 0): Promise<WebhookRow[]> =>
    (await allWebhooks(access)).filter(({ id }) => id > after);
  const page = await readPage(query, z.int(), read, ({ id }) => id);
  return { ...page, data: page.data.map((row) => present(access, row)) };
}

async function openWebhook(access: Access, id: string): Promise<WebhookRow> {
  const row = (await allWebhooks(access)).find((each) => formatWebhookId(each.id) === id);
  if (row) return row;
  // Only an id is quoted back, since the caller may have given the webhook's secret by mistake.
  const given = quote(id.startsWith('wh_') ? id : '…');
  throw new PaybatchError(
    'NOT_FOUND',
    `Business "${access.business.id}" has no webhook ${given}. Give an id from its list of webhooks.`,
  );
}

export async function getWebhook(access: Access, id: string): Promise<Webhook> {
  return present(access, await openWebhook(access, id));
}

/** Its deliveries go with it, also those that are pending. */
export async function removeWebhook(access: Access, id: string): Promise<void> {
  await deleteWebhook(access.engine.database, (await openWebhook(access, id)).id);
}

export async function pageOfDeliveries(
  access: Access,
  webhookId: string,
  query: z.infer<typeof deliveryQuery>,
): Promise<Page<Delivery>> {
  const webhook = await openWebhook(access, webhookId);
  const page = await readPage(
    query,
    z.int(),
    (before, count) => listDeliveries(access.engine.database, webhook.id, query.state, before, count),
    ({ id }) => id,
  );
  return { ...page, data: page.data.map(presentDelivery) };
}

/** It is sent under the same id, and tried again as a new one would be. */
export async function resendDelivery(access: Access, webhookId: string, id: string): Promise<Delivery> {
  const webhook = await openWebhook(access, webhookId);
  const row = await restartDelivery(access.engine.database, webhook.id, parseDeliveryId(id) ?? 0);
  if (row) return presentDelivery(row);
  throw new PaybatchError(
    'NOT_FOUND',
    `${webhookId} has no delivery ${quote(id)}. Give an id from its deliveries.`,
  );
}
