import type { FastifyRequest } from 'fastify';
import { findSession } from '../../db/access/console-passes.js';
import { readInstallationId } from '../../db/upkeep.js';
import { PaybatchError } from '../../domain/errors.js';
import type { Engine } from '../../jobs/engine.js';
import type { Caller } from '../../sessions/access.js';

/**
 * A browser sends its cookies whoever made the request. It sends a header like this one to another origin only after
 * that origin has agreed, and this server never does.
 */
export function demandOwnOrigin({ headers }: FastifyRequest): void {
  const site = headers['sec-fetch-site'] ?? 'same-origin';
  if (headers['paybatch-console'] !== undefined && site === 'same-origin') return;
  throw new PaybatchError(
    'PERMISSION_DENIED',
    'Only the console itself can make changes with its session. Send the header "Authorization: Bearer <key>".',
  );
}

/** The cookie of a browser that has signed in to the console. */
export class SessionCookie {
  private knownName: string | undefined;

  constructor(private readonly engine: Engine) {}

  /** Browsers do not keep cookies apart by port, so two installations on one host need two names. */
  async name(): Promise<string> {
    return (this.knownName ??= `paybatch-${(await readInstallationId(this.engine.database)).slice(0, 8)}`);
  }

  async read({ headers }: FastifyRequest): Promise<string | undefined> {
    if (!headers.cookie) return undefined;
    const start = `${await this.name()}=`;
    return headers.cookie
      .split(/;\s*/)
      .find((pair) => pair.startsWith(start))
      ?.slice(start.length);
  }

  /** Undefined if the request has no such cookie. The key is checked each time, so revoking it acts at once. */
  async callerOf(request: FastifyRequest): Promise<Caller | undefined> {
    const secret = await this.read(request);
    if (!secret) return undefined;
    if (request.method !== 'GET' && request.method !== 'HEAD') demandOwnOrigin(request);
    const session = await findSession(this.engine.database, secret);
    if (!session || session.isRevoked) {
      const message = session
        ? 'Your key has been revoked. Ask for a new one, and sign in with it.'
        : 'Your session has ended. Sign in again.';
      throw new PaybatchError('PERMISSION_DENIED', message, { status: 401 });
    }
    const { isRevoked, ...agent } = session;
    return { engine: this.engine, agent };
  }
}
