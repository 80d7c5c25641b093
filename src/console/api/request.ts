import { Store } from './store.js';

export const consolePath = new URL(document.baseURI).pathname.replace(/\/$/, '');
/** A proxy's prefix, or empty. */
const serverPath = consolePath.replace(/\/console$/, '');
/** Shows the server that a request comes from this origin. */
export const ownHeaders = { 'paybatch-console': '1' };

export const isUnreachable = new Store(false);
/** Why the server no longer takes this browser's session. */
export const signedOutBecause = new Store<string | undefined>(undefined);

export type Query = Record<string, string | number | boolean | string[] | null | undefined>;

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

export interface Sending {
  query?: object;
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

export class Problem extends Error {
  constructor(
    message: string,
    /** 0 if nothing answered. */
    readonly status: number,
    readonly code?: string,
    readonly jobId?: string,
  ) {
    super(message);
  }

  /** Asking again can help: the server, or the way to it, is down for now. */
  get isPassing(): boolean {
    return [0, 502, 503, 504].includes(this.status);
  }
}

export function searchOf(query: object): string {
  const pairs = Object.entries(query as Query).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((item) => (item === '' ? [] : [[name, String(item)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs).toString()}` : '';
}

export function urlOf(path: string, query: object = {}): string {
  return serverPath + path + searchOf(query);
}

/** A proxy's own error page is no problem details. */
export function problemOf(status: number, text: string): Problem {
  try {
    const { detail, code, jobId } = JSON.parse(text) as Record<string, string | undefined>;
    if (detail) return new Problem(detail, status, code, jobId);
  } catch {
    // It gets the general words below.
  }
  const what = status === 0 ? 'The server cannot be reached' : `The server answered with status ${status}`;
  return new Problem(`${what}. Nothing is lost. Check your connection, and try again.`, status);
}

export async function request<T>(method: string, path: string, sending: Sending = {}): Promise<T> {
  const { query, body, headers, signal } = sending;
  const [status, text] = await fetch(urlOf(path, query), {
    method,
    signal,
    headers: { ...ownHeaders, ...headers, ...(body ? { 'content-type': 'application/json' } : {}) },
    body: body ? JSON.stringify(body) : undefined,
  })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => (signal?.throwIfAborted(), [0, ''] as const));
  const problem = status >= 200 && status < 300 ? undefined : problemOf(status, text);
  // A 503 with a code is the server's own, and says more than "unreachable" would.
  isUnreachable.set(Boolean(problem?.isPassing && !problem.code));
  if (status === 401 && path.startsWith('/v1/')) signedOutBecause.set(problem?.message);
  if (problem) throw problem;
  return (text ? JSON.parse(text) : undefined) as T;
}
