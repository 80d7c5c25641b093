import { isFault, isPassing } from '../../db/database-fault.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import type { Engine } from '../engine.js';
import { failJob, JobEnded } from '../job-end.js';

/** Thrown when a step cannot run yet through no fault of its own. */
export class NotYet extends Error {}

/** What the queue should do with an entry. */
export type Verdict = 'done' | { againInMillis: number };

/**
 * Attempts are counted in Postgres before they start, so one that kills its worker counts too, and a time when
 * Postgres is down does not.
 */
const maxAttempts = 15;

export interface Step {
  jobId: number;
  /** "Chunk 3" */
  name: string;
  /** Moves the count of attempts and returns it, or undefined if there is nothing to do now. */
  count(change: 1 | -1): Promise<number | undefined>;
  run(): Promise<void>;
}

function givenUp(step: Step, cause: string): PaybatchError {
  const message = `${step.name} was tried ${maxAttempts} times and never finished: ${cause}. Once that is mended, retry the job.`;
  return new PaybatchError('OPERATION_FAILED', message);
}

async function judge(engine: Engine, step: Step, attempt: number, error: unknown): Promise<Verdict> {
  if (error instanceof JobEnded) return 'done';
  if (error instanceof NotYet || isFault(error, 'busy')) {
    await step.count(-1);
    return { againInMillis: 100 + Math.round(Math.random() * 400) };
  }
  if (isPassing(error) && attempt < maxAttempts) {
    engine.log.warn(
      { jobId: formatJobId(step.jobId), attempt, cause: error.message },
      `${step.name} will be tried again`,
    );
    return { againInMillis: Math.min(100 * 2 ** attempt, 2000) };
  }
  await failJob(engine, step.jobId, isPassing(error) ? givenUp(step, error.message) : error);
  return 'done';
}

/** Runs one step of a job. A passing fault asks for another try; any other fails the job. It never throws. */
export async function attemptStep(engine: Engine, step: Step): Promise<Verdict> {
  let attempt = 0;
  try {
    const counted = await step.count(1);
    if (counted === undefined) return 'done';
    attempt = counted;
    if (attempt > maxAttempts) throw givenUp(step, 'its worker died or lost Postgres each time');
    await step.run();
    return 'done';
  } catch (error) {
    return judge(engine, step, attempt, error).catch(() => ({ againInMillis: 1000 }));
  }
}
