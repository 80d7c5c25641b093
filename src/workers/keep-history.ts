import { eraseOldHistory } from '../db/history/expiry.js';
import { advanceFeed, listFeedsBehind } from '../db/history/feed.js';
import { eraseOldDeliveries } from '../db/webhooks/deliveries.js';
import type { Engine } from '../jobs/engine.js';

/** Numbers the changes that no reader has asked for, so that they age and no first reader meets a backlog. */
export async function keepHistory({ database, settings }: Engine, stopping: AbortSignal): Promise<void> {
  for (const businessNo of await listFeedsBehind(database)) await advanceFeed(database, businessNo);
  const days = settings.historyDays;
  if (days === undefined) return;
  await eraseOldDeliveries(database, days);
  for (let hasMore = true; hasMore && !stopping.aborted;) hasMore = await eraseOldHistory(database, days);
}
