import type { Database } from '../../db/database.js';
import { type Pulse, readPulses } from '../../db/job-progress.js';
import { hasEnded } from '../../domain/jobs.js';
import { pause } from '../queue/deadline.js';

/** Asks after all the jobs that a process waits for in one query, so that a crowd of callers takes one connection. */
class PulseReader {
  private next: { ids: Set<number>; pulses: Promise<Map<number, Pulse>> } | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly database: Database) {}

  async read(id: number): Promise<Pulse> {
    if (!this.next) {
      const ids = new Set<number>();
      const pulses = this.last.then(async () => {
        this.next = undefined;
        return new Map((await readPulses(this.database, [...ids])).map((pulse) => [pulse.id, pulse]));
      });
      // A pause lets callers gather for the next query; a quick database would otherwise answer each alone.
      const rest = (): Promise<void> => pause(ids.size > 1 ? 20 : 1);
      this.next = { ids, pulses };
      this.last = pulses.then(rest, rest);
    }
    this.next.ids.add(id);
    return (await this.next.pulses).get(id) as Pulse;
  }
}

const readers = new WeakMap<Database, PulseReader>();

function readPulse(database: Database, id: number): Promise<Pulse> {
  const reader = readers.get(database) ?? new PulseReader(database);
  readers.set(database, reader);
  return reader.read(id);
}

/**
 * Returns how many forms the job has answered once that is above `answered`, it has ended, the time is up or the signal
 * fires. It polls quickly at first, for small jobs, and then no more than ten times a second.
 */
export async function awaitProgress(
  database: Database,
  id: number,
  {
    answered = Infinity,
    maxMillis = Infinity,
    signal,
  }: { answered?: number; maxMillis?: number; signal?: AbortSignal },
): Promise<number> {
  const until = Date.now() + maxMillis;
  for (let round = 1; ; round++) {
    const pulse = await readPulse(database, id);
    if (hasEnded(pulse.state) || pulse.answered > answered || signal?.aborted || Date.now() >= until)
      return pulse.answered;
    await pause(Math.min(round * 5, 100), signal);
  }
}
