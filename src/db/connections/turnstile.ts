interface Waiter {
  since: number;
  admit: () => void;
  refuse: (error: Error) => void;
}

/**
 * The line for a pool's connections. The pool's own gives up after a fixed time, which takes a crowd for an outage.
 * This one gives up only when the line has stopped moving.
 */
export class Turnstile {
  private readonly waiting: Waiter[] = [];
  private movedAt = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private free: number,
    private readonly maxStandstillMillis: number,
  ) {}

  enter(): Promise<void> {
    if (this.free > 0) {
      this.free--;
      return Promise.resolve();
    }
    return new Promise((admit, refuse) => {
      this.waiting.push({ since: Date.now(), admit, refuse });
      if (!this.timer) this.watch();
    });
  }

  /** `wasServed` is false if Postgres could not be reached, which is no movement. */
  leave(wasServed: boolean): void {
    if (wasServed) this.movedAt = Date.now();
    const next = this.waiting.shift();
    if (next) next.admit();
    else this.free++;
  }

  private watch(): void {
    this.timer = undefined;
    for (let first; (first = this.waiting[0]); this.waiting.shift()) {
      const left = Math.max(first.since, this.movedAt) + this.maxStandstillMillis - Date.now();
      if (left > 0) return void (this.timer = setTimeout(() => this.watch(), left).unref());
      // The pool's own words, by which the cure is found.
      first.refuse(new Error('timeout exceeded when trying to connect'));
    }
  }
}
