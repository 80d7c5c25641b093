import { lookup } from 'node:dns';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { LookupFunction } from 'node:net';
import type { AttemptResult } from '../../db/webhooks/deliveries.js';
import { barredAddress, mayReach, namesBarredAddress } from '../../domain/webhooks/address-guard.js';

export interface Posting {
  url: URL;
  headers: Record<string, string>;
  body: string;
  /** The addresses and ranges that may be reached although they are not public. */
  allowed: readonly string[];
  /** For everything, from the look-up of the name to the reply's status. */
  maxMillis: number;
  signal?: AbortSignal;
}

class Refusal extends Error {}

const barred = `The URL ${barredAddress}`;
const maxHeaderBytes = 16 * 1024;

/** The socket connects to the very addresses that were judged, so a name cannot change its meaning in between. */
function guardedLookup(allowed: readonly string[]): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      const fit = error ? [] : found.filter(({ address }) => mayReach(address, allowed));
      if (!fit[0]) done(error ?? new Refusal(barred), []);
      else if (options.all) done(null, fit);
      else done(null, fit[0].address, fit[0].family);
    });
}

function resultOf(status: number): AttemptResult {
  if (status >= 200 && status < 300) return { status, error: null };
  const cure =
    status >= 300 && status < 400 ? ' Redirects are not followed, so add a webhook with the final URL.' : '';
  return { status, error: `The receiver answered ${status}.${cure}` };
}

/** Only the code: a message may hold the URL, or what the receiver said. */
function describe(error: NodeJS.ErrnoException): string {
  if (error instanceof Refusal) return error.message;
  if (error.name === 'AbortError') return 'The worker stopped before the receiver had answered.';
  return `The receiver could not be reached (${error.code ?? 'the connection broke'}).`;
}

/** Never rejects. It follows no redirect, and reads nothing of the reply beyond its headers. */
export function postEvent({
  url,
  headers,
  body,
  allowed,
  maxMillis,
  signal,
}: Posting): Promise<AttemptResult> {
  if (namesBarredAddress(url, allowed)) return Promise.resolve({ status: null, error: barred });
  return new Promise<AttemptResult>((resolve) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json', 'user-agent': 'paybatch' },
      // A connection of its own: the process's agent may lead through a proxy, or keep sockets that were never judged.
      agent: false,
      lookup: guardedLookup(allowed),
      maxHeaderSize: maxHeaderBytes,
      signal,
    });
    const end = (result: AttemptResult): void => {
      clearTimeout(timer);
      resolve(result);
      request.destroy();
    };
    const late = `The receiver did not answer within ${maxMillis / 1000} s.`;
    const timer = setTimeout(() => end({ status: null, error: late }), maxMillis);
    request.on('response', ({ statusCode = 0 }) => end(resultOf(statusCode)));
    request.on('error', (error) => end({ status: null, error: describe(error) }));
    request.end(body);
  }).catch((error: NodeJS.ErrnoException) => ({ status: null, error: describe(error) }));
}
