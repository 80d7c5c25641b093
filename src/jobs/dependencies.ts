import { checkWritable, readInstallationId } from '../db/upkeep.js';
import type { Engine } from './engine.js';
import { withinDeadline } from './queue/deadline.js';
import { isRefusal } from './queue/queues.js';

interface Probe {
  isUp: { postgres: boolean; queue: boolean; replica?: boolean };
  /** The queue is there, and says no. */
  queueRefuses: boolean;
}

const probeMillis = 2000;

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return withinDeadline(work, probeMillis, 'A probe').then(
    () => true,
    () => false,
  );
}

function probeQueue(queues: Engine['queues']): Promise<'ok' | 'refusing' | 'down'> {
  return withinDeadline(queues.tryWrite(), probeMillis, 'A probe').then(
    () => 'ok',
    (error: unknown) => (isRefusal(error) ? 'refusing' : 'down'),
  );
}

/** Whether each does, just now, what it is needed for. An answer alone is not enough: it may refuse writes. */
export async function probeDependencies({ database, replica, queues }: Engine): Promise<Probe> {
  const [postgres, queue, answers] = await Promise.all([
    succeeds(checkWritable(database)),
    probeQueue(queues),
    replica !== database && succeeds(readInstallationId(replica)),
  ]);
  const isUp = { postgres, queue: queue === 'ok', ...(replica !== database && { replica: answers }) };
  return { isUp, queueRefuses: queue === 'refusing' };
}
