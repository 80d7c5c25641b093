import type { SkipSummary } from './jobs.js';
import { TotalsByCurrency } from './money.js';

/** A reason can quote a cell, so a file could otherwise give a million of them. */
const maxReasons = 200;
const otherReasons = 'Other reasons; the results give each.';

/** Counts the skipped forms, and adds up their money, by reason. */
export class SkipCounts {
  private readonly byReason = new Map<string, { count: number; totals: TotalsByCurrency }>();

  private entryOf(given: string): { count: number; totals: TotalsByCurrency } {
    const reason = this.byReason.has(given) || this.byReason.size < maxReasons ? given : otherReasons;
    let entry = this.byReason.get(reason);
    if (!entry) this.byReason.set(reason, (entry = { count: 0, totals: new TotalsByCurrency() }));
    return entry;
  }

  add(reason: string, amount?: string, currency?: string): void {
    const entry = this.entryOf(reason);
    entry.count++;
    entry.totals.addIfReadable(currency, amount);
  }

  addAll(summaries: SkipSummary[] = []): this {
    for (const { reason, count, totals } of summaries) {
      const entry = this.entryOf(reason);
      entry.count += count;
      entry.totals.addAll(totals);
    }
    return this;
  }

  /** The commonest first. */
  toJSON(): SkipSummary[] {
    return [...this.byReason]
      .map(([reason, { count, totals }]) => ({ reason, count, totals: totals.toJSON() }))
      .sort((a, b) => b.count - a.count || (a.reason < b.reason ? -1 : 1));
  }
}
