/** Jobs being read, or applied whole, at once in one process: this many small ones, and as many large ones. */
export const longStepsPerLane = 2;
/** For requests and short statements, beside those that chunks and long steps hold. */
const spareConnections = 8;
const mostForQueue = 8;
/** The watchdog's, two for the queue (one of them listens), one for a step and one for requests. */
export const fewestConnections = 5;

/** The sizes of one process's pools. */
export interface Budget {
  main: number;
  queue: number;
  replica: number;
}

/** Shares out PAYBATCH_MAX_CONNECTIONS, which holds for each server. Nothing takes more than it can use. */
export function budgetFor(concurrency: number, hasQueue: boolean, maxConnections = Infinity): Budget {
  const besideWatchdog = maxConnections - 1;
  const queue = hasQueue ? Math.min(mostForQueue, Math.max(2, Math.floor(besideWatchdog / 4))) : 0;
  return {
    main: Math.min(concurrency + 2 * longStepsPerLane + spareConnections, besideWatchdog - queue),
    queue,
    replica: Math.min(spareConnections, besideWatchdog),
  };
}

/** How many of the main pool's connections steps may hold, so that requests and the sweep always find one. */
export function connectionsForSteps(main: number): number {
  return Math.max(1, main - Math.min(spareConnections, Math.ceil(main / 3)));
}
