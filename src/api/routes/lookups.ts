import { z } from 'zod';
import { type Kind, replyFields, specs } from '../../domain/kinds.js';
import type { BillingObject } from '../../domain/objects/objects.js';
import type { Grouping } from '../../domain/payers/readable.js';
import type { Cell } from '../../formats/contract.js';
import { csvHeader, csvLines } from '../../formats/results/csv-writer.js';
import { groupBy, lookupSchema, viewShape } from '../../sessions/lookup-schema.js';
import { lookUpAll, lookUpOne, lookUpPage, totalPayments } from '../../sessions/lookups.js';
import { type PageQuery, pageQuery } from '../../sessions/paging.js';
import { totalPaymentsBy } from '../../sessions/payers/grouped-totals.js';
import { nameFieldsOf } from '../../sessions/payers/peer-names.js';
import * as replies from '../reply-schemas.js';
import { businessPath, type Route, route } from '../route.js';
import { ndjsonLines, replyFormat, sendStream } from '../streams.js';

function cellOf(value: unknown): Cell {
  if (value === null || typeof value === 'string') return value;
  if (Array.isArray(value)) return value.join(', ');
  const json = JSON.stringify(value);
  return json === '{}' ? null : json;
}

/** The CSV has the fields under their own names, so it can be edited and submitted as an update. */
async function* exportText(
  kind: Kind,
  format: 'ndjson' | 'csv',
  pages: AsyncIterable<BillingObject[]>,
  added: string[],
): AsyncGenerator<string> {
  const names = ['id', ...specs[kind].fields.map(({ name }) => name), ...replyFields, ...added];
  if (format === 'csv') yield csvHeader(names);
  for await (const objects of pages) {
    if (format === 'ndjson') yield ndjsonLines(objects);
    else
      yield csvLines(
        objects.map((object) => names.map((name) => cellOf(object[name as keyof BillingObject]))),
      );
  }
}

const totalsRoute = route({
  method: 'GET',
  path: `${businessPath}/payments/totals`,
  operationId: 'getPaymentTotals',
  tag: 'payments',
  summary: 'Count and add up payments',
  query: lookupSchema<PageQuery & { groupBy?: Grouping }>('payments', { groupBy, ...pageQuery.shape }),
  reply: replies.paymentTotals,
  handle: async ({ access, query }) =>
    query.groupBy
      ? totalPaymentsBy(await access(), query.groupBy, query)
      : totalPayments(await access(), query),
});

export function lookupRoutes(kind: Kind): Route[] {
  const { title, singular } = specs[kind];
  const { object } = replies.kindSchemas[kind];
  return [
    route({
      method: 'GET',
      path: `${businessPath}/${kind}`,
      operationId: `get${title}s`,
      tag: kind,
      summary: `List ${kind}`,
      query: lookupSchema<PageQuery & { format?: z.infer<typeof replyFormat> }>(kind, {
        ...pageQuery.shape,
        format: replyFormat,
      }),
      reply: replies.pageOf(object),
      streams: true,
      async handle({ reply, access, query }) {
        const { format = 'json' } = query;
        if (format === 'json') return lookUpPage(await access(), kind, query);
        return sendStream(
          reply,
          format,
          kind,
          exportText(
            kind,
            format,
            await lookUpAll(await access(), kind, query),
            query.expand ? nameFieldsOf(kind) : [],
          ),
        );
      },
    }),
    ...(kind === 'payments' ? [totalsRoute] : []),
    route({
      method: 'GET',
      path: `${businessPath}/${kind}/{id}`,
      operationId: `get${title}`,
      tag: kind,
      summary: `Get one ${singular} by id, externalId or alias`,
      query: z.strictObject(viewShape(kind)).partial(),
      reply: object,
      handle: async ({ access, param, query }) => lookUpOne(await access(), kind, param('id'), query),
    }),
  ];
}
