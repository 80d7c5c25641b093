import { z } from 'zod';
import { historyActions, type HistoryEntry } from '../../domain/history/entries.js';
import { type Kind, kinds, specs } from '../../domain/kinds.js';
import { changesQuery, pageOfChanges } from '../../sessions/history/change-feed.js';
import { pageOfHistory } from '../../sessions/history/object-history.js';
import { pageQuery } from '../../sessions/paging.js';
import { kindSchemas, pageOf, maybeText, text } from '../reply-schemas.js';
import { businessPath, type Route, route } from '../route.js';

const entry = z.object({
  action: z.enum(historyActions),
  at: text,
  jobId: maybeText,
  keyId: maybeText,
  fileName: maybeText,
  line: z.int().nullable(),
  member: text.optional(),
  changes: z.record(text, z.object({ from: z.unknown().optional(), to: z.unknown() })),
  intoId: text.optional(),
  repairs: z.array(z.object({ field: text, from: maybeText, to: maybeText })).optional(),
  incomplete: z.literal(true).optional(),
}) satisfies z.ZodType<HistoryEntry>;

const change = z.union(
  kinds.map((kind) =>
    z.object({ kind: z.literal(kind), id: text, object: kindSchemas[kind].object.nullable() }),
  ),
);

export function historyRoute(kind: Kind): Route {
  const { title, singular } = specs[kind];
  return route({
    method: 'GET',
    path: `${businessPath}/${kind}/{id}/history`,
    operationId: `get${title}History`,
    tag: kind,
    summary: `List the changes to one ${singular}, oldest first, also if it is deleted`,
    query: pageQuery,
    reply: pageOf(entry),
    handle: async ({ access, param, query }) => pageOfHistory(await access(), kind, param('id'), query),
  });
}

export const changesRoute = route({
  method: 'GET',
  path: `${businessPath}/changes`,
  operationId: 'getChanges',
  tag: 'changes',
  summary: 'Read all that exists, and then what changes',
  query: changesQuery,
  reply: z.object({ data: z.array(change), nextCursor: text, hasMore: z.boolean() }),
  handle: async ({ access, query, signal }) => pageOfChanges(await access(), query, signal),
});
