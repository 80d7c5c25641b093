import { z } from 'zod';
import { errorCodes } from '../domain/errors.js';
import { type FormResponse, type Job, jobStates, statuses } from '../domain/jobs.js';
import { type Field, type Kind, kinds, operations, specs } from '../domain/kinds.js';
import type { BillingType, Business } from '../domain/objects/objects.js';
import { fileFormats, jobOptionsSchema } from '../domain/options.js';
import { type ApiKey, permissions } from '../domain/permissions.js';
import { nameFieldsOf } from '../sessions/payers/peer-names.js';

// These describe replies for OpenAPI. `satisfies` holds each to the type that the code returns.

/** Schemas that the OpenAPI document names. */
export const namedSchemas = new Map<z.ZodType, string>();

function named<T extends z.ZodType>(name: string, schema: T): T {
  namedSchemas.set(schema, name);
  return schema;
}

export const text = z.string();
export const maybeText = text.nullable();
const texts = z.array(text);
export const code = z.enum(errorCodes);
export const fault = z.object({ code, field: maybeText, message: text });
const totals = z.record(text, text).describe('Exact sums by currency');

export const problem = named(
  'Problem',
  z.object({
    type: text,
    title: text,
    status: z.int(),
    code,
    detail: text,
    field: text.optional(),
    jobId: text.optional(),
  }),
);

export function pageOf(item: z.ZodType): z.ZodType {
  return z.object({ data: z.array(item), nextCursor: maybeText });
}

const question = z.object({
  text,
  answers: z.array(
    z.object({ label: text, options: jobOptionsSchema, recommended: z.literal(true).optional() }),
  ),
});

export const job = named(
  'Job',
  z.object({
    id: text,
    businessId: text,
    kind: z.enum(kinds),
    operation: z.enum([...operations, 'undo']),
    state: z.enum(jobStates),
    counts: z.object({
      total: z.int().nullable(),
      succeeded: z.int(),
      failed: z.int(),
      skipped: z.int(),
      pending: z.int(),
    }),
    standing: z.object({ imported: z.int(), leftOut: z.int(), open: z.int() }).nullable(),
    retryFrom: maybeText,
    examined: z.int(),
    totals,
    peersCreated: z.object({ payers: z.int(), customers: z.int(), resources: z.int() }),
    errorSummary: z.array(z.object({ code, field: maybeText, count: z.int(), example: text })),
    skipSummary: z.array(z.object({ reason: text, count: z.int(), totals })),
    questions: z.array(question),
    reading: z.looseObject({ format: z.enum(fileFormats) }).nullable(),
    options: jobOptionsSchema,
    warnings: texts,
    error: z.object({ code, message: text }).nullable(),
    submittedBy: text,
    upload: maybeText,
    retryOf: maybeText,
    repairs: z.object({ changed: z.int(), leftOut: z.int() }).nullable(),
    correctionOf: maybeText,
    undoOf: maybeText,
    reverses: z.enum(operations).nullable(),
    retriedBy: texts,
    undoneBy: texts,
    createdAt: text,
    startedAt: maybeText,
    finishedAt: maybeText,
    erasedAt: maybeText,
  }) satisfies z.ZodType<Job>,
);

export const response = named(
  'Response',
  z.object({
    index: z.int(),
    line: z.int(),
    formId: text,
    status: z.enum(statuses),
    id: maybeText,
    externalId: maybeText,
    error: fault.nullable(),
    member: text.optional(),
    reason: text.optional(),
    action: z.enum(['created', 'updated']).optional(),
    kind: z.enum(kinds).optional(),
  }) satisfies z.ZodType<FormResponse>,
);

export const business = named(
  'Business',
  z.object({
    id: text,
    displayName: maybeText,
    timeZone: text,
    currency: maybeText,
    parentIds: texts,
    childIds: texts,
  }) satisfies z.ZodType<Business>,
);

export const billingType = named(
  'Type',
  z.object({
    id: text,
    category: z.enum(['genus', 'record']),
    displayName: maybeText,
    parentId: maybeText,
    kind: z.enum(kinds).nullable(),
    schema: z.record(text, z.unknown()).nullable(),
  }) satisfies z.ZodType<BillingType>,
);

const permissionList = z.array(z.enum(permissions));

export const apiKey = named(
  'Key',
  z.object({
    id: text,
    name: text,
    businessIds: texts.nullable(),
    permissions: permissionList,
    createdAt: text,
    revokedAt: maybeText,
  }) satisfies z.ZodType<ApiKey>,
);

export const keyPermissions = z.object({ businessId: text, keyId: text, permissions: permissionList });
export const paymentTotals = z.object({
  count: z.int(),
  totals,
  groups: z.array(z.object({ key: maybeText, name: maybeText, count: z.int(), totals })).optional(),
  nextCursor: maybeText.optional(),
});
export const issuedForms = z.object({
  metadata: z.record(text, z.looseObject({ label: text })),
  forms: z.array(z.looseObject({ formId: text })),
});
export const validations = pageOf(
  z.object({ index: z.int(), formId: maybeText, valid: z.boolean(), messages: z.array(fault) }),
);

function fieldSchema({ syntax, required, label }: Field): z.ZodType {
  if (syntax === 'boolean') return z.boolean().describe(label);
  if (syntax === 'records') return z.record(text, z.unknown()).describe('Values by record type');
  return (required ? text : maybeText).describe(label);
}

function describeKind(kind: Kind): { object: z.ZodType; form: z.ZodType } {
  const { fields, title } = specs[kind];
  const own = Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)]));
  const added = {
    businessIds: texts,
    aliases: texts,
    version: z.int(),
    jobId: maybeText,
    createdAt: text,
    updatedAt: text,
    ...Object.fromEntries(nameFieldsOf(kind).map((name) => [name, maybeText.optional()])),
  };
  return {
    object: named(title, z.object({ id: text, ...own, ...added })),
    form: named(`${title}Form`, z.object({ formId: text, id: text, ...own }).partial()),
  };
}

export const kindSchemas = Object.fromEntries(kinds.map((kind) => [kind, describeKind(kind)])) as Record<
  Kind,
  ReturnType<typeof describeKind>
>;
