import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { FastifyAdapter } from '@bull-board/fastify';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { PaybatchError } from '../domain/errors.js';
import { demandEverywhere } from '../domain/permissions.js';
import type { Engine } from '../jobs/engine.js';
import type { Queues } from '../jobs/queue/queues.js';
import { sendProblem } from './problems.js';
import type { Gate } from './sign-in.js';

const basePath = '/admin/queues';

async function checkRequest({ method, routeOptions }: FastifyRequest, queues: Queues): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') {
    const message = 'The board is read-only. Cancel or retry a job through the API.';
    throw new PaybatchError('UNSUPPORTED', message, { status: 405 });
  }
  if (!routeOptions.url?.startsWith(`${basePath}/api/`)) return;
  // The board's own calls to the queue have no deadline.
  await queues.ping().catch(() => {
    throw new PaybatchError('OPERATION_FAILED', 'The queue cannot be reached.', { status: 503 });
  });
}

/** Bull Board has no authentication of its own, and it shows every business's jobs. */
export async function registerBoard(app: FastifyInstance, { queues }: Engine, gate: Gate): Promise<void> {
  const serverAdapter = new FastifyAdapter().setBasePath(basePath);
  createBullBoard({
    serverAdapter,
    queues: [
      new BullMQAdapter(queues.batches, {
        readOnlyMode: true,
        description: 'One entry for each job, with its progress, log and counts.',
      }),
      new BullMQAdapter(queues.chunks, {
        readOnlyMode: true,
        description: 'Pieces of running jobs. Each leaves when it is done.',
      }),
    ],
    options: {
      uiConfig: { boardTitle: 'paybatch', pollingInterval: { forceInterval: 1 }, hideRedisDetails: true },
    },
  });
  await app.register(async (board) => {
    board.addHook('onRequest', async (request, reply) => {
      try {
        reply.header('www-authenticate', 'Basic realm="paybatch", charset="UTF-8"');
        demandEverywhere((await gate.signIn(request, true)).agent, 'admin');
        reply.removeHeader('www-authenticate');
        await checkRequest(request, queues);
      } catch (error) {
        // The board's own error handler would answer 500.
        sendProblem(error, request, reply);
        return reply;
      }
    });
    await board.register(serverAdapter.registerPlugin(), { prefix: basePath });
  });
}
