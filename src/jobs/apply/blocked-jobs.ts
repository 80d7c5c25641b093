import { setTimeout as sleep } from 'node:timers/promises';
import { listPendingChunks } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { Engine } from '../engine.js';
import { NotYet } from '../queue/attempts.js';

// A chunk that waits for a lock holds a worker's slot, and the lock may be a dry run's, held for minutes. So it waits
// only briefly and then tries again after longer and longer pauses, while its job's later chunks stay out of the slots.

const shortWaitMillis = 100;
/** Long enough to get a lock that another job's chunks hand on from one to the next. */
const longWaitMillis = 500;
const firstPauseMillis = 150;
const longestPauseMillis = 2500;
/** A chunk gives up its slot if those ahead have not moved for this long, and are not in this process's hands. */
const maxStandstillMillis = 1500;

/** A twentieth of the wait so far: little delay behind a live chunk, and little load behind a dead worker's. */
function pollMillis(since: number): number {
  return Math.max(4, (Date.now() - since) / 20);
}

interface Block {
  chunkNo: number;
  pauseMillis: number;
  /** By then it has been tried again, if not here then by another process. */
  expiresAt: number;
}

/** Decides how long this process's chunks wait, for a lock or for the chunks before them. */
export class BlockedJobs {
  private static readonly byEngine = new WeakMap<Engine, BlockedJobs>();
  /** The jobs that have lately met a lock. */
  private readonly blocks = new Map<number, Block>();
  /** The chunks that this process is working on, each as its job's id and its number. */
  private readonly inHand = new Set<string>();
  private lastLongWaitAt = 0;

  static of(engine: Engine): BlockedJobs {
    const blocked = this.byEngine.get(engine) ?? new BlockedJobs();
    this.byEngine.set(engine, blocked);
    return blocked;
  }

  private find(jobId: number): Block | undefined {
    const block = this.blocks.get(jobId);
    return block && block.expiresAt > Date.now() ? block : undefined;
  }

  /** How long a chunk should stay away, if one before it is blocked. */
  pauseBehind(jobId: number, chunkNo: number): number | undefined {
    const block = this.find(jobId);
    return block && block.chunkNo < chunkNo ? Math.round(block.pauseMillis * (1 + Math.random())) : undefined;
  }

  /** How long a chunk may wait for a lock. The blocked jobs share one long wait in each longest pause. */
  waitMillis(jobId: number): number {
    if (!this.find(jobId)) return shortWaitMillis;
    if (Date.now() - this.lastLongWaitAt < longestPauseMillis) return shortWaitMillis / 5;
    this.lastLongWaitAt = Date.now();
    return longWaitMillis;
  }

  takeUp(jobId: number, chunkNo: number): void {
    this.inHand.add(`${jobId} ${chunkNo}`);
  }

  putDown(jobId: number, chunkNo: number): void {
    this.inHand.delete(`${jobId} ${chunkNo}`);
  }

  /** Returns once every chunk up to this one is done. It throws NotYet if they are blocked or stand still. */
  async awaitChunks(sql: Sql, jobId: number, upTo: number): Promise<void> {
    for (let head = -1, since = 0; ; await sleep(pollMillis(since))) {
      const [first] = await listPendingChunks(sql, jobId, 1);
      if (first === undefined || first > upTo) return;
      if (this.pauseBehind(jobId, upTo + 1)) throw new NotYet();
      if (first !== head) [head, since] = [first, Date.now()];
      else if (!this.inHand.has(`${jobId} ${first}`) && Date.now() - since > maxStandstillMillis)
        throw new NotYet();
    }
  }

  /** Returns the pause before the chunk's next try. */
  note(jobId: number, chunkNo: number): number {
    for (const id of this.blocks.keys()) if (!this.find(id)) this.blocks.delete(id);
    const before = this.find(jobId);
    if (before && before.chunkNo < chunkNo) return before.pauseMillis;
    const pauseMillis = before ? Math.min(2 * before.pauseMillis, longestPauseMillis) : firstPauseMillis;
    this.blocks.set(jobId, { chunkNo, pauseMillis, expiresAt: Date.now() + 2 * pauseMillis + 1000 });
    return pauseMillis;
  }

  clear(jobId: number, chunkNo: number): void {
    if (this.blocks.get(jobId)?.chunkNo === chunkNo) this.blocks.delete(jobId);
  }
}
