import { PaybatchError } from '../domain/errors.js';
import type { Engine } from '../jobs/engine.js';
import { probeDependencies } from '../jobs/dependencies.js';

/** The API takes jobs and answers lookups without the queue, and a worker has no use for the replica. */
export async function checkReadiness(
  engine: Engine,
  role: 'api' | 'worker',
): Promise<{ status: 'ok'; queue: 'ok' | 'down' }> {
  const { postgres, replica = true, queue } = await probeDependencies(engine);
  const lack =
    (!postgres && 'The database cannot be reached, or takes no writes.') ||
    (role === 'api' && !replica && 'The replica in DATABASE_READ_URL does not answer lookups.') ||
    (role === 'worker' && !queue && 'The queue cannot be reached, or takes no writes.');
  if (lack) throw new PaybatchError('OPERATION_FAILED', lack, { status: 503 });
  return { status: 'ok', queue: queue ? 'ok' : 'down' };
}
