import { z } from 'zod';
import { duplicateReasons, type LikelyDuplicates } from '../../domain/payers/readable.js';
import { pageQuery } from '../../sessions/paging.js';
import { pageOfDuplicates } from '../../sessions/payers/duplicates.js';
import { pageOf } from '../reply-schemas.js';
import { businessPath, route } from '../route.js';

const payer = z.object({
  id: z.string(),
  displayName: z.string().nullable(),
  count: z.int(),
  totals: z.record(z.string(), z.string()),
});

export const duplicatesRoute = route({
  method: 'GET',
  path: `${businessPath}/payers/duplicates`,
  operationId: 'getPayerDuplicates',
  tag: 'payers',
  summary: 'Suggest payers that may be the same',
  query: pageQuery,
  reply: pageOf(
    z.object({
      reason: z.enum(duplicateReasons),
      payers: z.array(payer),
    }) satisfies z.ZodType<LikelyDuplicates>,
  ),
  handle: async ({ access, query }) => pageOfDuplicates(await access(), query),
});
