import type { Job as Entry } from 'bullmq';
import type { Logger } from 'pino';
import {
  describeCounts,
  describeError,
  describeReading,
  describeTotals,
  formatCount,
} from '../domain/job-wording.js';
import { hasEnded, type Job } from '../domain/jobs.js';
import { printable } from '../domain/text.js';
import { withinDeadline } from '../jobs/queue/deadline.js';
import type { BatchEntry } from '../jobs/queue/queues.js';

/** Keeps a batch's entry in Bull Board up to date. It shows figures and codes, never a form's content. */
export class BoardReport {
  private percent = -1;
  private toldTotal = false;

  constructor(
    private readonly entry: Entry<BatchEntry>,
    private readonly log: Logger,
  ) {}

  private newLines(job: Job): string[] {
    const lines = this.percent < 0 && job.counts.total === null ? ['Reading the input'] : [];
    if (job.counts.total !== null && !this.toldTotal) {
      this.toldTotal = true;
      lines.push(
        `Read ${formatCount(job.counts.total)} forms${job.reading ? ` (${describeReading(job.reading)})` : ''}`,
      );
    }
    if (!hasEnded(job.state)) return lines;
    this.log.info(
      { jobId: job.id, state: job.state, counts: job.counts, code: job.error?.code },
      'Job ended',
    );
    const totals = describeTotals(job.totals);
    const summary = `Ended ${job.state}, ${describeCounts(job)}`;
    return [
      ...lines,
      summary,
      ...(totals ? [`Total ${totals}`] : []),
      ...job.errorSummary.slice(0, 5).map(describeError),
    ];
  }

  /** Never throws: the board is a view, and a job does not depend on it. */
  async show(job: Job): Promise<void> {
    const lines = this.newLines(job);
    const { total } = job.counts;
    const percent = total === null ? 0 : total === 0 ? 100 : Math.floor((100 * job.examined) / total);
    const moved = percent !== this.percent;
    this.percent = percent;
    const write = async (): Promise<void> => {
      if (moved) await this.entry.updateProgress(percent);
      for (const line of lines) await this.entry.log(printable(line));
    };
    await withinDeadline(write(), 2000, 'The queue').catch(() => undefined);
  }
}
