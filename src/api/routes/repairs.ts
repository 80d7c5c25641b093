import { z } from 'zod';
import { statuses } from '../../domain/jobs.js';
import type { Preview } from '../../domain/preview.js';
import { type Cause, mendingOptions, type OpenLine } from '../../domain/repair/repairs.js';
import { pageQuery } from '../../sessions/paging.js';
import * as repairs from '../../sessions/repairs.js';
import { pageOf, code, fault, maybeText, text } from '../reply-schemas.js';
import { type Route, route } from '../route.js';

const column = z.object({ name: text, key: text, field: maybeText, decides: z.boolean() });

const preview = z.object({
  columns: z.array(column.extend({ cells: z.array(text) })),
  fields: z.array(text),
  profile: maybeText,
  rows: z.array(
    z.object({
      index: z.int(),
      line: z.int().nullable(),
      member: text.optional(),
      cells: z.array(maybeText),
      values: z.record(text, text),
      status: z.enum(statuses).nullable(),
      error: fault.nullable(),
      reason: text.optional(),
    }),
  ),
}) satisfies z.ZodType<Preview>;

const openLine = z.object({
  line: z.int(),
  member: text.optional(),
  place: z.int(),
  cause: text,
  message: text,
  cells: z.record(text, maybeText),
}) satisfies z.ZodType<OpenLine>;

const cause = z.object({
  id: text,
  code: code.nullable(),
  field: maybeText,
  column: maybeText,
  value: maybeText,
  message: text,
  option: z.enum(mendingOptions).nullable(),
  count: z.int(),
  totals: z.record(text, text),
  examples: z.array(openLine),
}) satisfies z.ZodType<Cause>;

export const repairRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/v1/jobs/{id}/causes',
    operationId: 'getJobCauses',
    tag: 'jobs',
    summary: "The open lines of a job's file by cause, largest first",
    query: pageQuery,
    reply: pageOf(cause),
    handle: ({ caller, param, query }) => repairs.pageOfCauses(caller, param('id'), query),
  }),
  route({
    method: 'GET',
    path: '/v1/jobs/{id}/open-lines',
    operationId: 'getJobOpenLines',
    tag: 'jobs',
    summary: "The open lines of a job's file with their cells, in the file's order",
    query: repairs.openLinesQuery,
    reply: pageOf(openLine),
    handle: ({ caller, param, query }) => repairs.pageOfOpenLines(caller, param('id'), query),
  }),
  route({
    method: 'GET',
    path: '/v1/jobs/{id}/preview',
    operationId: 'previewJob',
    tag: 'jobs',
    summary: "The columns and first rows of a job's file, also if it stopped with questions",
    query: repairs.previewQuery,
    reply: preview,
    handle: ({ caller, param, query }) => repairs.getPreview(caller, param('id'), query),
  }),
];
