import { kinds } from '../domain/kinds.js';
import type { Route } from './route.js';
import { administrationRoutes } from './routes/administration.js';
import { batchRoutes } from './routes/batches.js';
import { changesRoute, historyRoute } from './routes/history.js';
import { jobRoutes } from './routes/jobs.js';
import { lookupRoutes } from './routes/lookups.js';
import { objectRoutes } from './routes/objects.js';
import { duplicatesRoute } from './routes/payers.js';
import { profileRoutes } from './routes/profiles.js';
import { repairRoutes } from './routes/repairs.js';
import { uploadRoutes } from './routes/uploads.js';
import { webhookRoutes } from './routes/webhooks.js';

const [payments, ...otherKinds] = kinds
  .toReversed()
  .map((kind) => [...batchRoutes(kind), ...lookupRoutes(kind), ...objectRoutes(kind), historyRoute(kind)]);

/** Everything under /v1, in the order that /docs shows it. */
export const routeTable: Route[] = [
  ...(payments ?? []),
  ...jobRoutes,
  ...repairRoutes,
  ...uploadRoutes,
  ...profileRoutes,
  changesRoute,
  duplicatesRoute,
  ...webhookRoutes,
  ...otherKinds.flat(),
  ...administrationRoutes,
];
