import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { label, parseArguments } from '../domain/options.js';
import { normalizeName } from '../domain/text.js';
import { type Access, type Caller, enter } from '../sessions/access.js';

/** What a handler works with. Path parameters are checked names. */
export interface Call<Query, Body> {
  request: FastifyRequest;
  reply: FastifyReply;
  caller: Caller;
  query: Query;
  body: Body;
  /** Fires when the client has gone or the server is closing. */
  signal: AbortSignal;
  uploadIdleMillis: number;
  param: (name: string) => string;
  /** The business in the path. */
  access: () => Promise<Access>;
}

/** One row of the route table, from which both the server and the OpenAPI document are made. */
export interface Route<Query = unknown, Body = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS';
  /** With `{name}` for a parameter. */
  path: string;
  operationId: string;
  tag: string;
  summary: string;
  query?: z.ZodType<Query>;
  /** A JSON body that is parsed and checked before the handler runs. */
  body?: z.ZodType<Body>;
  /** A body that the handler reads as bytes, so that no amount becomes a number. */
  rawBody?: { schema: z.ZodType; isFile?: boolean; example?: unknown };
  /** The content type of a body that is only bytes. */
  bytesType?: string;
  /** The headers that the handler reads, each with what it means. */
  headers?: Record<string, string>;
  takesIdempotencyKey?: boolean;
  /** 200 if not given. */
  status?: 201 | 202 | 204;
  reply?: z.ZodType;
  /** It can also answer as NDJSON and CSV. */
  streams?: boolean;
  handle(call: Call<Query, Body>): Promise<unknown>;
}

export function route<Query = unknown, Body = unknown>(definition: Route<Query, Body>): Route {
  return definition;
}

export const businessPath = '/v1/businesses/{businessId}';

export function pathAccess(
  request: FastifyRequest,
  caller: Caller,
): Pick<Call<unknown, unknown>, 'param' | 'access'> {
  const params = parseArguments(z.record(z.string(), label), { ...(request.params as object) });
  const param = (name: string): string => normalizeName(params[name] ?? '');
  return { param, access: () => enter(caller, param('businessId')) };
}

/** Bare, or quoted as a structured header is. */
export function idempotencyKeyOf(request: FastifyRequest): string | undefined {
  const header = request.headers['idempotency-key'];
  if (header === undefined) return undefined;
  const key = String(header).replace(/^"(.*)"$/, '$1');
  return parseArguments(z.object({ 'Idempotency-Key': label }), { 'Idempotency-Key': key })[
    'Idempotency-Key'
  ];
}
