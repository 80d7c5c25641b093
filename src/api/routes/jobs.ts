import { z } from 'zod';
import { limits } from '../../domain/limits.js';
import { flag, jobOptionsSchema, undoOptions, wholeNumber } from '../../domain/options.js';
import { type ChunkResponses, followResults } from '../../jobs/results/read-results.js';
import { resultsAsCsv } from '../../jobs/results/results-csv.js';
import * as jobs from '../../sessions/jobs.js';
import { pageQuery } from '../../sessions/paging.js';
import { retryBody } from '../../sessions/repairs.js';
import * as replies from '../reply-schemas.js';
import { idempotencyKeyOf, type Route, route } from '../route.js';
import { ndjsonLines, replyFormat, sendStream } from '../streams.js';
import { accepted, makesJob } from './batches.js';

const tag = 'jobs';
const path = '/v1/jobs/{id}';

const waitQuery = z.strictObject({
  wait: wholeNumber(0, limits.maxWaitSeconds, 'maxWaitSeconds')
    .optional()
    .describe('Seconds to hold the reply for the job to end'),
});

const resultsQuery = pageQuery.extend({
  ...jobs.resultFilter.shape,
  format: replyFormat.optional(),
  reveal: flag.optional().describe('In CSV, show card and account numbers; needs the permission reveal'),
});

async function* asNdjson(chunks: AsyncIterable<ChunkResponses>): AsyncGenerator<string> {
  for await (const { responses } of chunks) yield ndjsonLines(responses);
}

export const jobRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/v1/jobs',
    operationId: 'listJobs',
    tag,
    summary: 'List jobs, newest first',
    query: jobs.jobListQuery,
    reply: replies.pageOf(replies.job),
    handle: ({ caller, query }) => jobs.pageOfJobs(caller, query),
  }),
  route({
    method: 'GET',
    path,
    operationId: 'getJob',
    tag,
    summary: 'Get a job, or wait for it to end',
    query: waitQuery,
    reply: replies.job,
    handle: ({ caller, param, query, signal }) =>
      query.wait
        ? jobs.awaitJob(caller, param('id'), signal, query.wait * 1000)
        : jobs.getJob(caller, param('id')),
  }),
  route({
    method: 'GET',
    path: `${path}/results`,
    operationId: 'getJobResults',
    tag,
    summary: 'Responses in input order; a stream follows a running job to its end',
    query: resultsQuery,
    reply: replies.pageOf(replies.response),
    streams: true,
    async handle({ caller, param, query, reply, signal }) {
      const { format = 'json', status, reveal = false } = query;
      if (format === 'json') return jobs.pageOfResults(caller, param('id'), query);
      const job = await jobs.openJob(caller, param('id'), ...(reveal ? (['reveal'] as const) : []));
      const { engine } = caller;
      const text =
        format === 'csv'
          ? resultsAsCsv(engine, job, { status, reveal, signal })
          : asNdjson(followResults(engine, job, status, signal));
      return sendStream(reply, format, `${param('id')}-${status ?? 'results'}`, text);
    },
  }),
  route({
    method: 'POST',
    path: `${path}/cancel`,
    operationId: 'cancelJob',
    tag,
    summary: 'Stop a job between chunks',
    reply: replies.job,
    handle: ({ caller, param }) => jobs.cancelJob(caller, param('id')),
  }),
  route({
    method: 'POST',
    path: `${path}/retry`,
    operationId: 'retryJob',
    tag,
    summary: "Make a job of the file's open lines, with changed options and repairs",
    query: jobOptionsSchema,
    // Options in a body count too: passing over dryRun there would run the job for real.
    body: retryBody.optional(),
    ...makesJob,
    handle: async ({ caller, param, query, body, request, reply }) =>
      accepted(
        reply,
        await jobs.retryJob(caller, param('id'), { ...body, ...query }, idempotencyKeyOf(request)),
      ),
  }),
  route({
    method: 'POST',
    path: `${path}/undo`,
    operationId: 'undoJob',
    tag,
    summary: 'Make a job that reverses this one',
    query: undoOptions,
    body: undoOptions.optional(),
    ...makesJob,
    handle: async ({ caller, param, query, body, request, reply }) =>
      accepted(
        reply,
        await jobs.undoJob(caller, param('id'), { ...body, ...query }, idempotencyKeyOf(request)),
      ),
  }),
];
