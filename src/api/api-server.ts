import multipart from '@fastify/multipart';
import swagger, { type StaticDocumentSpec } from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { parseArguments } from '../domain/options.js';
import type { Engine } from '../jobs/engine.js';
import { registerBoard } from './board.js';
import { holdBodiesUntilRead, parseJson, readBytes } from './bodies.js';
import { registerConsolePages } from './console/pages.js';
import { registerSessionRoutes } from './console/session-routes.js';
import { Front, type FrontSettings } from './front.js';
import { describeApi } from './openapi.js';
import { buildProbeServer, type Server } from './probe-server.js';
import { routeTable } from './route-table.js';
import { pathAccess } from './route.js';
import { swaggerUi } from './web-libraries.js';

const noQuery = z.strictObject({});

function registerRoutes({ app, gate }: Server, uploadIdleMillis: number): void {
  const open = new Set<AbortController>();
  app.addHook('preClose', (done) => {
    for (const request of open) request.abort();
    done();
  });
  for (const route of routeTable) {
    app.route({
      method: route.method,
      url: route.path.replace(/\{(\w+)\}/g, ':$1'),
      async handler(request, reply) {
        const ended = new AbortController();
        open.add(ended);
        reply.raw.once('close', () => open.delete(ended) && ended.abort());
        const caller = await gate.signIn(request);
        const path = pathAccess(request, caller);
        const query = parseArguments(route.query ?? noQuery, { ...(request.query as object) });
        const body =
          route.body && parseArguments(route.body, parseJson(await readBytes(request, uploadIdleMillis)));
        reply.code(route.status ?? 200);
        return route.handle({
          request,
          reply,
          caller,
          query,
          body,
          signal: ended.signal,
          uploadIdleMillis,
          ...path,
        });
      },
    });
  }
}

async function registerPages({ app, gate }: Server, engine: Engine, front: Front): Promise<void> {
  const document = describeApi(routeTable, front.publicUrl) as unknown as StaticDocumentSpec['document'];
  await app.register(swagger, { mode: 'static', specification: { document } });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    indexPrefix: front.prefix,
    // The plain layout shows no logo, and the bundle would not find the usual one's file.
    logo: { type: 'image/svg+xml', content: '' },
    theme: { title: 'paybatch API' },
    uiConfig: { layout: 'BaseLayout' },
  });
  await registerBoard(app, engine, gate, front.prefix);
  registerSessionRoutes(app, engine, gate, front);
  await registerConsolePages(app);
}

/** `withPages` adds the console, /docs and Bull Board, which a command that serves only itself has no use for. */
export async function buildApiServer(
  engine: Engine,
  options: { uploadIdleSeconds: number; withPages: boolean; front?: FrontSettings },
): Promise<FastifyInstance> {
  const front = new Front(options.front);
  const server = buildProbeServer(engine, 'api', front);
  const { app } = server;
  holdBodiesUntilRead(app.server);
  // Handlers read their own bodies: after the key is checked, and whatever the Content-Type says.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  await app.register(multipart);
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('x-content-type-options', 'nosniff');
    done();
  });
  // The route's pattern rather than its URL, which can hold users' text.
  app.addHook('onResponse', (request, reply, done) => {
    const entry = {
      method: request.method,
      route: request.routeOptions.url,
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
    };
    request.log[request.method === 'GET' && reply.statusCode < 400 ? 'debug' : 'info'](
      entry,
      'Request answered',
    );
    done();
  });
  registerRoutes(server, options.uploadIdleSeconds * 1000);
  if (options.withPages) await registerPages(server, engine, front);
  return app;
}
