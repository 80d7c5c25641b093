import { checkWritable, readInstallationId } from '../db/upkeep.js';
import type { Engine } from './engine.js';
import { withinDeadline } from './queue/deadline.js';

const probeMillis = 2000;

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return withinDeadline(work, probeMillis, 'A probe').then(
    () => true,
    () => false,
  );
}

/** Whether each does, just now, what it is needed for. An answer alone is not enough: it may refuse writes. */
export async function probeDependencies({
  database,
  replica,
  queues,
}: Engine): Promise<{ postgres: boolean; queue: boolean; replica?: boolean }> {
  const [postgres, queue, answers] = await Promise.all([
    succeeds(checkWritable(database)),
    succeeds(queues.tryWrite()),
    replica !== database && succeeds(readInstallationId(replica)),
  ]);
  return { postgres, queue, ...(replica !== database && { replica: answers }) };
}
