import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Job } from '../../domain/jobs.js';
import { type Kind, type Operation, operationsOf, specs } from '../../domain/kinds.js';
import { fileJobOptions } from '../../domain/options.js';
import { criteriaSchema, deleteMatching, plainJobOptions, submitBatch } from '../../sessions/batches.js';
import { formRequestSchema, issueForms } from '../../sessions/forms.js';
import { singleOptions } from '../../sessions/single-objects.js';
import { validateForms } from '../../sessions/validate-forms.js';
import { openUploadBody, readBytes, refuseBody } from '../bodies.js';
import * as replies from '../reply-schemas.js';
import { businessPath, idempotencyKeyOf, type Route, route } from '../route.js';

export const makesJob = { takesIdempotencyKey: true, status: 202, reply: replies.job } as const;

export function accepted(reply: FastifyReply, job: Job): Job {
  reply.header('location', `/v1/jobs/${job.id}`);
  return job;
}

const createExamples: Record<Kind, object> = {
  resources: { externalId: 'R-17', displayName: 'Example Ltd' },
  customers: { externalId: 'C-17', resourceId: 'R-17' },
  payers: { externalId: 'P-17', resourceId: 'R-17', customerId: 'C-17' },
  payments: {
    externalId: 'PAY-1',
    payerId: 'P-17',
    paymentDate: '2026-03-14',
    amount: '120.50',
    currency: 'USD',
  },
};

function formsOf(kind: Kind, operation: Operation): NonNullable<Route['rawBody']> {
  const target = z.object({ id: z.string(), externalId: z.string() }).partial();
  const { form } = replies.kindSchemas[kind];
  const schemas = {
    create: form,
    update: form,
    delete: target,
    alias: target.extend({ aliasId: z.string() }),
    reassign: target.extend({ payerId: z.string(), customerId: z.string().nullish() }),
    merge: target.extend({ intoId: z.string() }),
  };
  const named = { id: `${specs[kind].idPrefix}…` };
  const examples = {
    create: createExamples[kind],
    update: { ...named, description: 'Checked' },
    delete: named,
    alias: { ...named, aliasId: 'OLD-17' },
    reassign: { ...named, payerId: 'P-17' },
    merge: { ...named, intoId: named.id },
  };
  return { schema: z.array(schemas[operation]), example: [examples[operation]] };
}

function uploadRoute(kind: Kind, operation: Operation): Route {
  return route({
    method: 'POST',
    path: `${businessPath}/${kind}/batch/${operation}`,
    operationId: `${operation}${specs[kind].title}s`,
    tag: kind,
    summary: `Submit a file, or JSON forms, to ${operation} ${kind}`,
    query: fileJobOptions,
    rawBody: { ...formsOf(kind, operation), isFile: true },
    ...makesJob,
    async handle({ request, reply, query: { upload, ...query }, caller, uploadIdleMillis, ...call }) {
      const access = await call.access();
      const idempotencyKey = idempotencyKeyOf(request);
      if (upload !== undefined) {
        await refuseBody(request, uploadIdleMillis);
        return accepted(
          reply,
          await submitBatch(access, { kind, operation, options: query, idempotencyKey, body: upload }),
        );
      }
      const { bytes, fileName } = await openUploadBody(
        request,
        caller.engine.settings.maxUploadBytes,
        uploadIdleMillis,
      );
      const options = fileName === undefined ? query : { fileName, ...query };
      return accepted(
        reply,
        await submitBatch(access, { kind, operation, options, idempotencyKey, body: bytes }),
      );
    },
  });
}

export function batchRoutes(kind: Kind): Route[] {
  const { title } = specs[kind];
  const base = { method: 'POST', tag: kind } as const;
  return [
    ...operationsOf(kind).map((operation) => uploadRoute(kind, operation)),
    route({
      ...base,
      path: `${businessPath}/${kind}/batch/delete-matching`,
      operationId: `deleteMatching${title}s`,
      summary: `Delete the ${kind} that meet one criterion`,
      query: plainJobOptions,
      body: criteriaSchema(kind),
      ...makesJob,
      handle: async ({ request, reply, access, body, query }) =>
        accepted(reply, await deleteMatching(await access(), kind, body, query, idempotencyKeyOf(request))),
    }),
    route({
      ...base,
      path: `${businessPath}/${kind}/forms`,
      operationId: `get${title}Forms`,
      summary: 'Issue forms to fill in and submit',
      body: formRequestSchema(kind),
      reply: replies.issuedForms,
      handle: async ({ access, body }) => issueForms(await access(), kind, body),
    }),
    route({
      ...base,
      path: `${businessPath}/${kind}/forms/validate`,
      operationId: `validate${title}Forms`,
      summary: 'Check filled forms, and store nothing',
      query: singleOptions.extend({
        operation: z
          .enum(['create', 'update'])
          .optional()
          .describe('That of the first issued form, else create'),
      }),
      rawBody: formsOf(kind, 'create'),
      reply: replies.validations,
      handle: async ({ request, access, query, uploadIdleMillis }) => ({
        data: await validateForms(await access(), kind, await readBytes(request, uploadIdleMillis), query),
        nextCursor: null,
      }),
    }),
  ];
}
