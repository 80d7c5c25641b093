import type { FastifyBaseLogger, FastifyInstance } from 'fastify';
import { PaybatchError } from '../domain/errors.js';
import { demandEverywhere } from '../domain/permissions.js';
import type { Engine } from '../jobs/engine.js';
import { Front } from './front.js';
import { dropUnreadBody, sendProblem, sendProtocolProblem } from './problems.js';
import { checkReadiness } from './readiness.js';
import { Gate } from './sign-in.js';
import { fastify, LogController } from './web-libraries.js';

export interface Server {
  app: FastifyInstance;
  gate: Gate;
}

/** A thousand ids fit in a query string, and a name of 255 characters, percent-encoded, in a path. */
const maxHeaderSize = 512 * 1024;
const maxParamLength = 4096;

/** The probes and metrics that every process serves. The API adds its routes to this. */
export function buildProbeServer(engine: Engine, role: 'api' | 'worker', front = new Front()): Server {
  const loggerInstance: FastifyBaseLogger = engine.log;
  const app = fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    http: { maxHeaderSize },
    routerOptions: { maxParamLength },
    frameworkErrors: sendProblem,
    clientErrorHandler: sendProtocolProblem,
    return503OnClosing: false,
    ...front.serverOptions(),
  });
  front.attach(app);
  const gate = new Gate(engine);
  app.setErrorHandler(sendProblem);
  app.addHook('onResponse', (request, _reply, done) => {
    dropUnreadBody(request);
    done();
  });
  app.setNotFoundHandler((request) => {
    throw new PaybatchError('NOT_FOUND', `There is no such ${request.method} route. /docs lists them.`);
  });

  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/readyz', () => checkReadiness(engine, role));
  app.get('/metrics', async (request, reply) => {
    demandEverywhere((await gate.signIn(request)).agent, 'lookup');
    return reply.type(engine.metrics.contentType).send(await engine.metrics.render(engine));
  });
  return { app, gate };
}
