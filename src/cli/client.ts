import { type IncomingMessage, type OutgoingHttpHeaders, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { type ErrorCode, PaybatchError } from '../domain/errors.js';
import { printable } from '../domain/text.js';
import type { Page } from '../sessions/paging.js';

export type Query = Record<string, string | number | boolean | string[] | undefined>;

export interface RequestParts {
  query?: Query;
  json?: unknown;
  file?: { stream: Readable; size?: number };
  bytes?: Buffer;
  headers?: OutgoingHttpHeaders;
  idempotencyKey?: string;
}

/** Joins a path's parts, each encoded, under /v1. */
export function pathOf(...parts: string[]): string {
  return `/v1/${parts.map(encodeURIComponent).join('/')}`;
}

function queryString(query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value ?? []].flat().map((item): [string, string] => [name, String(item)]),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs).toString()}` : '';
}

/** For an answer that is not paybatch's own, and so most likely that of a proxy in front of it. */
function describeForeign({ statusCode: status = 0, headers }: IncomingMessage): string {
  if (status === 413)
    return 'A proxy in front of paybatch refused the request as too large (413). Raise its limit (client_max_body_size in nginx), or gzip or split the file.';
  if (status === 504)
    return 'A proxy gave up waiting for paybatch (504). Raise its time limit (proxy_read_timeout in nginx); an accepted job goes on.';
  if (status === 502 || status === 503)
    return `A proxy could not reach paybatch (${status}). Check that the server behind it is running.`;
  if (status >= 300 && status < 400 && headers.location)
    return `The server redirects to ${printable(headers.location.split('/v1/')[0] as string)}. If that is paybatch, give that URL.`;
  return `The server answered ${status}, and not as paybatch does. Check its URL.`;
}

async function errorOf(response: IncomingMessage): Promise<PaybatchError> {
  const status = response.statusCode;
  const body = await readText(response).catch(() => '');
  if (!response.headers['content-type']?.includes('problem+json') || body === '') {
    return new PaybatchError('OPERATION_FAILED', describeForeign(response), { status });
  }
  const { code, detail, jobId } = JSON.parse(body) as { code: ErrorCode; detail: string; jobId?: string };
  return new PaybatchError(code, detail, { status, jobId });
}

/** Longer than the server takes over one statement, so that its own account of a delay comes first. */
const usualSilenceSeconds = 150;

/** Talks to a paybatch server. It uses node:http, whose uploads stream and may take any time while they move. */
export class Client {
  constructor(
    readonly url: string,
    private readonly apiKey: string,
    private readonly silenceSeconds = usualSilenceSeconds,
  ) {}

  /** The open response to a request that succeeded. An unreachable server is an error with status 503. */
  async send(
    method: string,
    path: string,
    { query, json, file, bytes, headers: given, idempotencyKey }: RequestParts = {},
  ): Promise<IncomingMessage> {
    const headers = {
      ...given,
      authorization: `Bearer ${this.apiKey}`,
      ...(json === undefined ? {} : { 'content-type': 'application/json' }),
      ...(file?.size === undefined ? {} : { 'content-length': file.size }),
      ...(idempotencyKey === undefined ? {} : { 'idempotency-key': idempotencyKey }),
    };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const open = this.url.startsWith('https:') ? httpsRequest : httpRequest;
      const request = open(
        this.url.replace(/(\/v1)?\/*$/, '') + path + queryString(query),
        { method, headers },
        resolve,
      );
      const seconds = this.silenceSeconds + Number(query?.wait ?? 0);
      request.setTimeout(seconds * 1000, () => request.destroy(new Error(`silent for ${seconds} s`)));
      // From here on the pace is also the reader's, who may be paging through a long list.
      request.once('response', () => request.setTimeout(0));
      request.on('error', (error: NodeJS.ErrnoException) => {
        const message = `No answer from ${new URL(this.url).origin} (${error.code ?? error.message}). Check that the server is running.`;
        reject(new PaybatchError('OPERATION_FAILED', message, { status: 503 }));
      });
      if (!file) return void request.end(json === undefined ? bytes : JSON.stringify(json));
      file.stream.on('error', (error) => (reject(error), request.destroy())).pipe(request);
    });
    if ((response.statusCode ?? 500) < 300) return response;
    const error = await errorOf(response);
    file?.stream.destroy();
    response.socket?.destroy();
    throw error;
  }

  async json<T>(method: string, path: string, parts?: RequestParts): Promise<T> {
    const body = await readText(await this.send(method, path, parts));
    return (body === '' ? undefined : JSON.parse(body)) as T;
  }

  /** Up to `most` items of a list. */
  async list<T>(path: string, query: Query = {}, most = Infinity): Promise<{ items: T[]; hasMore: boolean }> {
    const items: T[] = [];
    let cursor: string | undefined;
    do {
      const page = await this.json<Page<T>>('GET', path, {
        query: { ...query, cursor, limit: Math.min(most - items.length, 1000) },
      });
      items.push(...page.data);
      cursor = page.nextCursor ?? undefined;
      // A running job's results have no more for now.
      if (page.data.length === 0) break;
    } while (cursor !== undefined && items.length < most);
    return { items, hasMore: cursor !== undefined };
  }
}
