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
import { answeredIn } from '../domain/outcomes.js';
import { awaitProgress } from '../jobs/results/await-progress.js';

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

  private runLongStep(job: JobRow, report: BoardReport): Promise<Verdict> {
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
      const show = (): void =>
        void loadJob(engine.database, job.id).then(
          (now) => report.show(presentJob(now)),
          () => undefined,
        );
      // Only now: a job that waits for its lane has nothing new to show, and there may be hundreds.
      const timer = setInterval(show, 2 * watchMillis);
      const run = (): Promise<void> => step(engine, job, stopping);
      return attemptStep(engine, { jobId: job.id, name, count, run }).finally(() => clearInterval(timer));
    };
    return this.lanes[lane](() => this.turns(attempt));
  }

  private async runWatched(job: JobRow, report: BoardReport): Promise<void> {
    const verdict = await this.runLongStep(job, report);
    if (verdict !== 'done') await pause(verdict.againInMillis, this.stopping);
  }

  private async awaitChunk({ id, tally }: JobRow): Promise<void> {
    await pause(watchMillis, this.stopping);
    await awaitProgress(this.engine.database, id, { answered: answeredIn(tally), signal: this.stopping });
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
      else if (enqueued) await this.awaitChunk(job);
      else {
        await queues.addChunks(job.id, await listPendingChunks(database, job.id, null));
        enqueued = true;
      }
    }
  }
}
