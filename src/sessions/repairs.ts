import { z } from 'zod';
import { limits } from '../domain/limits.js';
import { wholeNumber } from '../domain/options.js';
import type { Preview } from '../domain/preview.js';
import { previewJob } from '../jobs/results/preview-job.js';
import type { Caller } from './access.js';
import { openJob } from './jobs.js';
import { defaultPageSize } from './paging.js';

export const previewQuery = z.strictObject({
  limit: wholeNumber(1, limits.maxPageSize, 'maxPageSize')
    .optional()
    .describe(`Rows to show; ${defaultPageSize} if not given`),
});

export async function getPreview(
  caller: Caller,
  jobId: string,
  { limit }: z.infer<typeof previewQuery>,
): Promise<Preview> {
  return previewJob(caller.engine, await openJob(caller, jobId), limit ?? defaultPageSize);
}
