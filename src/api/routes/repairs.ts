import { z } from 'zod';
import { errorCodes } from '../../domain/errors.js';
import { statuses } from '../../domain/jobs.js';
import type { Preview } from '../../domain/preview.js';
import * as repairs from '../../sessions/repairs.js';
import { type Route, route } from '../route.js';

const text = z.string();
const maybeText = text.nullable();
const code = z.enum(errorCodes);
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
      error: z.object({ code, field: maybeText, message: text }).nullable(),
      reason: text.optional(),
    }),
  ),
}) satisfies z.ZodType<Preview>;

export const repairRoutes: Route[] = [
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
