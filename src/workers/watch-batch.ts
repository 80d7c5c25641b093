import type { Job as Entry } from 'bullmq';
import pLimit, { type LimitFunction } from 'p-limit';
import { listPendingChunks } from '../db/chunks.js';
import { countJobAttempt } from '../db/job-progress.js';
import { findJob, type JobRow, loadJob } from '../db/jobs.js';
import { parseJobId } from '../domain/ids.js';
import { hasEnded, type Job } from '../domain/jobs.js';
import { applyWhole } from '../jobs/apply/apply-whole.js';
import { attemptStep, type Verdict } from '../jobs/queue/attempts.js';
import { pause } from '../jobs/queue/deadline.js';
import type { Engine } from '../jobs/engine.js';
import { prepareJob } from '../jobs/prepare/prepare-job.js';
import { presentJob } from '../jobs/results/present-job.js';
import type { BatchEntry } from '../jobs/queue/queues.js';
import { runsWhole } from '../jobs/queue/recover-jobs.js';
import { BoardReport } from './board-report.js';
import { longStepsPerLane } from './connection-budget.js';

const watchMillis = 250;

/** Sees a job through from its entry in `batches`, which stays active meanwhile so that Bull Board shows its progress. */
export class BatchWatcher {
  private readonly lanes = { small: pLimit(longStepsPerLane), large: pLimit(longStepsPerLane) };

  constructor(
    private readonly engine: Engine,
    private readonly stopping: AbortSignal,
    /** Turns at the connections that steps may hold. */
    private readonly turns: LimitFunction,
  ) {}

  private runLongStep(job: JobRow): Promise<Verdict> {
    const { engine, stopping } = this;
    const [name, step] =
      job.total === null ? ['Reading the input', prepareJob] : ['Applying the job', applyWhole];
    const lane = (job.total === null ? job.isSmall : job.total <= engine.settings.chunkSize)
      ? 'small'
      : 'large';
    const attempt = async (): Promise<Verdict> => {
      if (stopping.aborted) return 'done';
      const count = (change: 1 | -1): Promise<number | undefined> =>
        countJobAttempt(engine.database, job.id, change);
      return attemptStep(engine, { jobId: job.id, name, count, run: () => step(engine, job, stopping) });
    };
    return this.lanes[lane](() => this.turns(attempt));
  }

  private async runWatched(job: JobRow, report: BoardReport): Promise<void> {
    const show = (): void =>
      void loadJob(this.engine.database, job.id).then(
        (now) => report.show(presentJob(now)),
        () => undefined,
      );
    const timer = setInterval(show, 2 * watchMillis);
    const verdict = await this.runLongStep(job).finally(() => clearInterval(timer));
    if (verdict !== 'done') await pause(verdict.againInMillis, this.stopping);
  }

  /** The ended job; 'interrupted' if this process is stopping; undefined if Postgres knows no such job. */
  async watch(entry: Entry<BatchEntry>): Promise<Job | 'interrupted' | undefined> {
    const { database, queues, log } = this.engine;
    const report = new BoardReport(entry, log);
    for (let enqueued = false; ;) {
      const job = await findJob(database, parseJobId(entry.data.jobId) ?? 0);
      if (!job) return undefined;
      const shown = presentJob(job);
      const showing = report.show(shown);
      if (hasEnded(job.state)) return showing.then(() => shown);
      if (this.stopping.aborted) return 'interrupted';
      if (job.total === null || runsWhole(job)) await this.runWatched(job, report);
      else if (enqueued) await pause(watchMillis, this.stopping);
      else {
        await queues.addChunks(job.id, await listPendingChunks(database, job.id, null));
        enqueued = true;
      }
    }
  }
}
