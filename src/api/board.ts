import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import type { Queue } from 'bullmq';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Sql } from '../db/database.js';
import { listLiveWorkers } from '../db/upkeep.js';
import { PaybatchError } from '../domain/errors.js';
import { demandEverywhere } from '../domain/permissions.js';
import type { Engine } from '../jobs/engine.js';
import type { Queues } from '../jobs/queue/queues.js';
import { sendProblem } from './problems.js';
import type { Gate } from './sign-in.js';
import { FastifyAdapter } from './web-libraries.js';

const basePath = '/admin/queues';

/** BullMQ counts workers by the names of their connections, which a pooler or a restricted Redis does not show. */
class QueueView extends BullMQAdapter {
  constructor(
    queue: Queue,
    description: string,
    private readonly sql: Sql,
  ) {
    super(queue, { readOnlyMode: true, description });
  }

  override async getWorkers(): ReturnType<BullMQAdapter['getWorkers']> {
    const workers = await listLiveWorkers(this.sql);
    return workers.map(({ id, host, ageSeconds }) => ({ id, name: null, addr: host, age: ageSeconds }));
  }
}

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
export async function registerBoard(
  app: FastifyInstance,
  { queues, database }: Engine,
  gate: Gate,
  prefix: string,
): Promise<void> {
  const serverAdapter = new FastifyAdapter().setBasePath(prefix + basePath);
  createBullBoard({
    serverAdapter,
    queues: [
      new QueueView(queues.batches, 'One entry for each job, with its progress, log and counts.', database),
      new QueueView(queues.chunks, 'Pieces of running jobs. Each leaves when it is done.', database),
      new QueueView(
        queues.webhooks,
        'One entry for each attempt to tell a webhook that a job ended.',
        database,
      ),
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
