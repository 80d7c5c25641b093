import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyServerOptions } from 'fastify';

export interface FrontSettings {
  publicUrl?: string;
  trustedProxies?: string[];
}

/** What stands between callers and this server: a proxy, perhaps under a path of its own. */
export class Front {
  readonly publicUrl: string | undefined;
  /** "/paybatch", or empty. */
  readonly prefix: string;
  private readonly trustedProxies: string[];
  private readonly ownRoots = new Set<string>();

  constructor({ publicUrl, trustedProxies = [] }: FrontSettings = {}) {
    this.publicUrl = publicUrl;
    this.prefix = publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, '') : '';
    this.trustedProxies = trustedProxies;
  }

  /** Some proxies take their prefix off and some pass it on. One that starts like a route of ours must be taken off. */
  private withoutPrefix({ url = '/' }: IncomingMessage): string {
    const rest = url.slice(this.prefix.length);
    const hasPrefix = url.startsWith(this.prefix) && /^($|[/?])/.test(rest);
    if (!hasPrefix || this.ownRoots.has(rootOf(this.prefix))) return url;
    return rest.startsWith('/') ? rest : `/${rest}`;
  }

  serverOptions(): Pick<FastifyServerOptions, 'trustProxy' | 'rewriteUrl'> {
    return {
      trustProxy: this.trustedProxies.length > 0 && this.trustedProxies,
      rewriteUrl: this.prefix ? (request) => this.withoutPrefix(request) : undefined,
    };
  }

  /** Routes give their Location as a path from our own root, and need not know where that lies. */
  attach(app: FastifyInstance): void {
    if (!this.publicUrl) return;
    app.addHook('onRoute', ({ url }) => void this.ownRoots.add(rootOf(url)));
    app.addHook('onSend', (_request, reply, _payload, done) => {
      const location = reply.getHeader('location');
      if (typeof location === 'string' && location.startsWith('/'))
        reply.header('location', `${this.publicUrl}${location}`);
      done();
    });
  }
}

function rootOf(path: string): string {
  return path.split('/')[1] ?? '';
}
