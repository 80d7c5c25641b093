import { PaybatchError } from '../domain/errors.js';
import type { Engine } from '../jobs/engine.js';
import { probeDependencies } from '../jobs/dependencies.js';

/**
 * The API takes jobs and answers lookups through an outage of the queue, so it stays ready then. A queue that refuses
 * writes is no passing outage: no job will run until somebody acts. A worker has no use for the replica.
 */
export async function checkReadiness(
  engine: Engine,
  role: 'api' | 'worker',
): Promise<{ status: 'ok'; queue: 'ok' | 'down' }> {
  const { isUp, queueRefuses } = await probeDependencies(engine);
  const { postgres, replica = true, queue } = isUp;
  const lack =
    (!postgres && 'The database cannot be reached, or takes no writes.') ||
    (role === 'api' && !replica && 'The replica in DATABASE_READ_URL does not answer lookups.') ||
    (queueRefuses && 'The queue refuses writes. The log has the cause and the cure.') ||
    (role === 'worker' && !queue && 'The queue cannot be reached.');
  if (lack) throw new PaybatchError('OPERATION_FAILED', lack, { status: 503 });
  return { status: 'ok', queue: queue ? 'ok' : 'down' };
}
