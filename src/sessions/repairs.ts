import { z } from 'zod';
import { limits } from '../domain/limits.js';
import { jobOptionsSchema, label, wholeNumber } from '../domain/options.js';
import type { Preview } from '../domain/preview.js';
import { type Cause, type OpenLine, repairsSchema } from '../domain/repair/repairs.js';
import { findCauses, findOpenLines } from '../jobs/repair/causes.js';
import { OpenRows } from '../jobs/repair/open-rows.js';
import { previewJob } from '../jobs/results/preview-job.js';
import type { Caller } from './access.js';
import { openJob } from './jobs.js';
import {
  defaultPageSize,
  type Page,
  type PageQuery,
  pageQuery,
  readCursor,
  readPage,
  writeCursor,
} from './paging.js';

export const previewQuery = z.strictObject({
  limit: wholeNumber(1, limits.maxPageSize, 'maxPageSize')
    .optional()
    .describe(`Rows to show; ${defaultPageSize} if not given`),
});

export const openLinesQuery = pageQuery.extend({
  cause: label.optional().describe('Only the lines of the cause with this id'),
});

/** Changed options, and repairs. */
export const retryBody = jobOptionsSchema.extend(repairsSchema.shape);

export async function getPreview(
  caller: Caller,
  jobId: string,
  { limit }: z.infer<typeof previewQuery>,
): Promise<Preview> {
  return previewJob(caller.engine, await openJob(caller, jobId), limit ?? defaultPageSize);
}

/** They are worked out afresh for each request, so the library takes them all at once. */
export async function allCauses(caller: Caller, jobId: string): Promise<Cause[]> {
  const open = await OpenRows.of(caller.engine, await openJob(caller, jobId));
  return open ? findCauses(open) : [];
}

export async function pageOfCauses(caller: Caller, jobId: string, query: PageQuery): Promise<Page<Cause>> {
  const start = readCursor(z.int().min(0), query.cursor) ?? 0;
  const [causes, end] = [await allCauses(caller, jobId), start + (query.limit ?? defaultPageSize)];
  return { data: causes.slice(start, end), nextCursor: end < causes.length ? writeCursor(end) : null };
}

export async function pageOfOpenLines(
  caller: Caller,
  jobId: string,
  query: z.infer<typeof openLinesQuery>,
): Promise<Page<OpenLine>> {
  const open = await OpenRows.of(caller.engine, await openJob(caller, jobId));
  return readPage(
    query,
    z.int(),
    async (after, count) => (open ? findOpenLines(open, query.cause, after ?? -Infinity, count) : []),
    ({ place }) => place,
  );
}
