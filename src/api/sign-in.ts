import { createHash } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { PaybatchError } from '../domain/errors.js';
import { describeLimit, limits } from '../domain/limits.js';
import type { Engine } from '../jobs/engine.js';
import { authenticate, type Caller } from '../sessions/access.js';
import { SessionCookie } from './console/session-cookie.js';

const maxProvenKeys = 10_000;

function secretOf(request: FastifyRequest, takesBasic: boolean): string | undefined {
  const [, scheme = '', credentials = ''] = /^(\w+) +(.+)$/.exec(request.headers.authorization ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return credentials;
  // Browsers send Basic credentials unasked, so only read-only pages may take them.
  if (scheme.toLowerCase() !== 'basic' || !takesBasic) return undefined;
  const pair = Buffer.from(credentials, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}

function tooManyFailures(): PaybatchError {
  const message = describeLimit(
    'maxFailedSignIns',
    'The number of wrong keys from this address',
    'Wait a minute.',
  );
  return new PaybatchError('PERMISSION_DENIED', message, { status: 429 });
}

/** Checks API keys, and stops an address that keeps guessing. */
export class Gate {
  private readonly failures = new RateLimiterMemory({ points: limits.maxFailedSignIns, duration: 60 });
  /** Keys that have worked go on being checked, so that a guesser behind the same proxy locks nobody out. */
  private readonly proven = new Set<string>();

  readonly cookie: SessionCookie;

  constructor(private readonly engine: Engine) {
    this.cookie = new SessionCookie(engine);
  }

  /** By a key or, where the request brings none, by the console's session. */
  async signIn(request: FastifyRequest, takesBasic = false): Promise<Caller> {
    const bySession = secretOf(request, takesBasic) ? undefined : await this.cookie.callerOf(request);
    return bySession ?? this.signInByKey(request, takesBasic);
  }

  async signInByKey(request: FastifyRequest, takesBasic = false): Promise<Caller> {
    const secret = secretOf(request, takesBasic);
    if (!secret) {
      const cure = takesBasic
        ? 'Sign in with any name and an admin key as the password.'
        : 'Send the header "Authorization: Bearer <key>".';
      throw new PaybatchError('PERMISSION_DENIED', `This needs an API key. ${cure}`, { status: 401 });
    }
    const fingerprint = createHash('sha256').update(secret).digest('base64');
    if (!this.proven.has(fingerprint)) await this.checkFailures(request.ip);
    const caller = await authenticate(this.engine, secret).catch(async (error: unknown) => {
      if (!(error instanceof PaybatchError) || error.code !== 'PERMISSION_DENIED') throw error;
      this.proven.delete(fingerprint);
      const { consumedPoints } = await this.failures.penalty(request.ip);
      throw consumedPoints > limits.maxFailedSignIns ? tooManyFailures() : error;
    });
    // Guesses that are sent at once all pass the first check, and a right one among them must not stand out.
    if (!this.proven.has(fingerprint)) await this.checkFailures(request.ip);
    if (this.proven.size < maxProvenKeys) this.proven.add(fingerprint);
    return caller;
  }

  private async checkFailures(address: string): Promise<void> {
    if ((await this.failures.get(address))?.remainingPoints === 0) throw tooManyFailures();
  }
}
