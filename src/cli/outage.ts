import { setTimeout as sleep } from 'node:timers/promises';
import { PaybatchError } from '../domain/errors.js';
import { print } from './output.js';

export const maxOutageMillis = 120_000;

/** The HTTP status of a failed request, or 0 for any other error. */
export function statusOf(error: unknown): number {
  return (error instanceof PaybatchError && error.details.status) || 0;
}

/** Whether the server, or the way to it, is down for now. */
export function isOutage(error: unknown): boolean {
  return statusOf(error) >= 502;
}

/** Says whether to try again after a lost connection or a restart, and waits first. */
export class Outage {
  private since: number | undefined;
  private tries = 0;

  /** `passing` has the statuses below 502 that another try can mend. */
  constructor(private readonly passing: number[] = []) {}

  async waitOut(error: unknown): Promise<boolean> {
    if (!isOutage(error) && !this.passing.includes(statusOf(error))) return false;
    this.since ??= Date.now();
    if (Date.now() - this.since > maxOutageMillis) return false;
    if (this.tries === 3) print([`${(error as Error).message} Trying again.`], process.stderr);
    await sleep(Math.min(50 * 2 ** this.tries++, 2000));
    return true;
  }

  end(): void {
    [this.since, this.tries] = [undefined, 0];
  }
}
