import { z } from 'zod';
import { isIsoDate } from '../domain/dates.js';
import { type Kind, specs } from '../domain/kinds.js';
import { describeLimit, limits } from '../domain/limits.js';
import type { LookupQuery } from '../domain/lookup-query.js';
import { flag, label, repeatable } from '../domain/options.js';
import { groupings } from '../domain/payers/readable.js';
import { normalizeName } from '../domain/text.js';

export const objectName = label.overwrite(normalizeName).min(1);
export const isoDate = z.string().refine(isIsoDate, 'must be a real date in ISO 8601, like 2026-03-14');
const tooManyIds = describeLimit('maxIdsPerLookup', 'list', 'Ask in parts').trim();

/** The views that apply to a kind. */
export function viewShape(kind: Kind): z.ZodRawShape {
  return {
    view: z.enum(['comparative', 'plenary']).describe('plenary: all or an error, and primary ids only'),
    scope: z.enum(['isolated', 'federated']).describe('federated: this business and all beneath it'),
    ...(specs[kind].effective ? { effective: flag.describe('Only those effective now') } : {}),
    reveal: flag.describe('Show card and account numbers; needs the permission reveal'),
    ...(specs[kind].peers.length > 0
      ? { expand: z.enum(['names']).describe('names: add the name of each peer, such as payerName') }
      : {}),
  };
}

/** The filters that apply to a kind. */
export function filterShape(kind: Kind): z.ZodRawShape {
  const { fieldsByName, effective } = specs[kind];
  const fields = ['resourceId', 'customerId', 'payerId', 'periodId', 'customerNumber'].filter((name) =>
    fieldsByName.has(name),
  );
  const range = effective ? 'Effective throughout the range that' : 'Dated within the range that';
  return {
    id: repeatable(objectName)
      .refine((ids) => ids.length <= limits.maxIdsPerLookup, tooManyIds)
      .describe('An id, externalId or alias; repeatable'),
    q: objectName.describe('With this text in a name, key or reference'),
    genusType: objectName.describe('Of exactly this genus type'),
    parentGenusType: objectName.describe('Of this genus type or one beneath it'),
    recordType: objectName.describe('Holding such a record'),
    ...Object.fromEntries(fields.map((name) => [name, objectName.describe(`With this ${name}`)])),
    jobId: objectName.describe('Created by this job'),
    ...(kind === 'payments' && {
      fileOf: objectName.describe("Created by any job of this job's file: its retries and corrections too"),
      order: z.enum(['newest']).describe('newest: by date, the latest first'),
    }),
    ...(kind === 'resources'
      ? {}
      : { from: isoDate.describe(`${range} starts here`), to: isoDate.describe(`${range} ends here`) }),
  };
}

export function lookupSchema<Extra = unknown>(
  kind: Kind,
  extra: z.ZodRawShape = {},
): z.ZodType<LookupQuery & Extra> {
  return z.strictObject({ ...viewShape(kind), ...filterShape(kind), ...extra }).partial() as z.ZodType<
    LookupQuery & Extra
  >;
}

export const groupBy = z.enum(groupings).describe('Also add them up by month, payer or customer');
