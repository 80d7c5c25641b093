import { z } from 'zod';
import { namedSchemas, problem } from './reply-schemas.js';
import type { Route } from './route.js';

type Json = Record<string, unknown>;

/** `inline` is a named schema to spell out rather than refer to. */
function jsonSchema(schema: z.ZodType, inline?: z.ZodType): Json {
  const { $schema, ...converted } = z.toJSONSchema(schema, {
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema: target }) => {
      const source = zodSchema as unknown as z.ZodType;
      if (target.maximum === Number.MAX_SAFE_INTEGER)
        for (const bound of ['minimum', 'maximum']) delete target[bound];
      const name = source === inline ? undefined : namedSchemas.get(source);
      if (!name) return;
      for (const key of Object.keys(target)) delete target[key];
      target.$ref = `#/components/schemas/${name}`;
    },
  });
  return JSON.parse(JSON.stringify(converted)) as Json;
}

function parametersOf({ path, query, headers, takesIdempotencyKey }: Route): Json[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string', ...(name === 'businessId' ? { default: 'default' } : {}) },
  }));
  const properties = (query ? jsonSchema(query).properties : {}) as Record<string, Json>;
  const inQuery = Object.entries(properties).map(([name, { description, ...schema }]) => ({
    name,
    in: 'query',
    description,
    schema,
  }));
  const repeatable = takesIdempotencyKey && {
    'Idempotency-Key': 'The same request again under this key returns the same result',
  };
  const inHeader = Object.entries({ ...headers, ...repeatable }).map(([name, description]) => ({
    name,
    in: 'header',
    description,
    schema: { type: 'string' },
  }));
  return [...inPath, ...inQuery, ...inHeader];
}

function bodyOf({ body, rawBody, bytesType }: Route): Json | undefined {
  const file = { type: 'string', format: 'binary' };
  if (bytesType) return { required: true, content: { [bytesType]: { schema: file } } };
  const schema = body ?? rawBody?.schema;
  if (!schema) return undefined;
  const asFile = {
    'multipart/form-data': { schema: { type: 'object', properties: { file }, required: ['file'] } },
    'application/octet-stream': { schema: file },
  };
  const asJson = { schema: jsonSchema(schema), example: rawBody?.example };
  return {
    // The option upload can stand in for a file.
    required: !rawBody?.isFile && !schema.safeParse(undefined).success,
    content: { 'application/json': asJson, ...(rawBody?.isFile ? asFile : {}) },
  };
}

function operationOf(route: Route): Json {
  const { operationId, tag, summary, status = 200, reply, streams } = route;
  // Given as further content types, the streams would make a generated client take every page for a page or a text.
  const content = reply && { 'application/json': { schema: jsonSchema(reply) } };
  const done = streams
    ? 'A page. With `format`, the whole list as text instead: application/x-ndjson or text/csv'
    : 'Done';
  return {
    operationId,
    tags: [tag],
    summary,
    parameters: parametersOf(route),
    requestBody: bodyOf(route),
    responses: {
      [status]: { description: status === 202 ? 'Accepted and kept' : done, content },
      default: {
        description: 'Problem details',
        content: { 'application/problem+json': { schema: jsonSchema(problem) } },
      },
    },
  };
}

export function describeApi(routes: Route[], publicUrl?: string): Json {
  const paths: Record<string, Json> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  const schemas = Object.fromEntries(
    [...namedSchemas].map(([schema, name]) => [name, jsonSchema(schema, schema)]),
  );
  return {
    openapi: '3.1.0',
    info: {
      title: 'paybatch',
      version: '1',
      description: 'Batch import and lookup of payments, payers, customers and resources.',
    },
    ...(publicUrl && { servers: [{ url: publicUrl }] }),
    security: [{ apiKey: [] }],
    paths,
    components: { schemas, securitySchemes: { apiKey: { type: 'http', scheme: 'bearer' } } },
  };
}
