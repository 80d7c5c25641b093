import pLimit from 'p-limit';
import { type DatabaseFault, isPassing } from '../../db/database-fault.js';
import type { Sql } from '../../db/database.js';
import type { BusinessRef } from '../../domain/objects/stored-object.js';
import type { Engine } from '../engine.js';

/** One submission holds the business's lock, and the next waits for it in Postgres. */
const submissionsAtOnce = 2;

/** The submissions of one business in this process. */
class Line {
  private readonly limit = pLimit(submissionsAtOnce);
  private lastFault: DatabaseFault | undefined;

  /** Those behind one that waited in vain get its answer, rather than each wait as long again. */
  run<T>(work: () => Promise<T>): Promise<T> {
    const faultOnArrival = this.lastFault;
    return this.limit(async () => {
      const { lastFault } = this;
      if (lastFault && lastFault !== faultOnArrival) throw lastFault;
      try {
        return await work();
      } catch (error) {
        if (isPassing(error)) this.lastFault = error;
        throw error;
      }
    });
  }
}

const lines = new WeakMap<Engine, Map<number, Line>>();

/** A business's submissions take turns in Postgres too, but there each would hold a connection while it waits. */
export function transactInTurn<T>(
  engine: Engine,
  { no }: BusinessRef,
  work: (trx: Sql) => Promise<T>,
): Promise<T> {
  const byBusiness = lines.get(engine) ?? new Map<number, Line>();
  const line = byBusiness.get(no) ?? new Line();
  lines.set(engine, byBusiness.set(no, line));
  return line.run(() => engine.database.transaction(work));
}
