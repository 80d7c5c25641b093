import { setTimeout as sleep } from 'node:timers/promises';
import cliProgress from 'cli-progress';
import { PaybatchError } from '../domain/errors.js';
import { formatCount } from '../domain/job-wording.js';
import { hasEnded, type Job } from '../domain/jobs.js';
import { type Client, pathOf } from './client.js';
import { exitStatuses, summarize } from './job-summary.js';
import { isOutage, maxOutageMillis } from './outage.js';
import { print, printJson } from './output.js';
import type { Connection } from './with-client.js';
import type { Origin } from './question-lines.js';
import type { Repeat } from './repeats.js';

const barPollMillis = 150;

/** Draws on standard error, and only on a terminal. */
class ProgressBar {
  private readonly bar = new cliProgress.SingleBar(
    { format: '{bar} {percentage}%  {note}', barsize: 30, clearOnComplete: true },
    cliProgress.Presets.shades_classic,
  );
  private first: { at: number; examined: number } | undefined;

  constructor() {
    this.bar.start(1, 0, { note: 'waiting for a worker' });
  }

  show({ state, counts, examined }: Job): void {
    if (!counts.total)
      return this.bar.update(0, { note: state === 'queued' ? 'waiting for a worker' : 'reading the file' });
    this.first ??= { at: Date.now(), examined };
    const rate = (1000 * (examined - this.first.examined)) / (Date.now() - this.first.at);
    const pace =
      rate > 0
        ? `  ${formatCount(Math.round(rate))}/s  ${Math.ceil((counts.total - examined) / rate)} s left`
        : '';
    this.bar.update(examined / counts.total, {
      note: `${formatCount(examined)} of ${formatCount(counts.total)}${pace}`,
    });
  }

  stop(): void {
    this.bar.stop();
  }
}

/** Rides out a restart of the server or its database: the job goes on regardless. */
export async function waitForJob(client: Client, started: Job): Promise<Job> {
  const bar = process.stderr.isTTY ? new ProgressBar() : undefined;
  let [job, heardAt] = [started, Date.now()];
  try {
    while (!hasEnded(job.state)) {
      try {
        if (bar) await sleep(barPollMillis);
        job = await client.json<Job>('GET', pathOf('jobs', job.id), {
          query: { wait: bar ? undefined : 30 },
        });
        heardAt = Date.now();
        bar?.show(job);
      } catch (error) {
        if (!isOutage(error)) throw error;
        if (Date.now() - heardAt > maxOutageMillis) {
          throw new PaybatchError(
            'OPERATION_FAILED',
            `${(error as Error).message} The job is kept: paybatch jobs show ${job.id} --wait`,
          );
        }
        await sleep(1000);
      }
    }
    return job;
  } finally {
    bar?.stop();
  }
}

/** Goes along with an import, to act on its job once that has ended. */
export interface Companion {
  readonly origin: Origin;
  /** Returns the job that finishes what this one began, or this one. */
  carryOn(job: Job): Promise<Job>;
  afterwards(job: Job): Promise<void>;
}

export interface JobFlags {
  companion?: Companion;
  wait?: boolean;
  json?: boolean;
  /** Prints nothing of the job, for a caller that reports on many. */
  quiet?: boolean;
}

export function showJob(job: Job, { json, quiet, companion }: JobFlags): void {
  if (quiet) return;
  if (json) printJson(job);
  else print(summarize(job, companion?.origin));
}

/** Waits if asked to, prints the job, and sets the exit status by how it ended. */
export async function reportJob({ client, isOwn }: Connection, started: Job, flags: JobFlags): Promise<void> {
  const ended = flags.wait ? await waitForJob(client, started) : started;
  const job = (await flags.companion?.carryOn(ended)) ?? ended;
  showJob(job, flags);
  if (isOwn && !hasEnded(job.state))
    print(['No server is running here, so the job goes on only when a worker runs.'], process.stderr);
  process.exitCode = exitStatuses[job.state];
  await flags.companion?.afterwards(job);
}

async function reportRepeat(
  connection: Connection,
  flags: JobFlags,
  earlier: Job,
  repeat: Repeat,
  refusal: PaybatchError,
): Promise<void> {
  const say = (lines: string[]): void => {
    if (!flags.quiet) print(lines, flags.json ? process.stderr : process.stdout);
  };
  if (hasEnded(earlier.state)) {
    const { lines, isDone } = await repeat.judge(earlier, refusal);
    if (flags.quiet && !isDone) print(lines, process.stderr);
    say(lines);
    showJob(earlier, flags);
    process.exitCode = isDone ? 0 : 1;
    return flags.companion?.afterwards(earlier);
  }
  say([`${repeat.said}, by ${earlier.id}, which has not ended: carrying on with it.`]);
  const job = flags.wait ? await waitForJob(connection.client, earlier) : earlier;
  await reportJob(connection, job, flags);
  const mismatch = job.error ? undefined : await repeat.check?.(job);
  if (!mismatch) return;
  print([mismatch], process.stderr);
  process.exitCode = 1;
}

/** Starts a job. If it would repeat an earlier one, it says so, sees that one through, and exits by how that went. */
export async function startAndReport(
  connection: Connection,
  flags: JobFlags,
  start: () => Promise<Job>,
  repeat?: Repeat,
): Promise<void> {
  try {
    return await reportJob(connection, await start(), flags);
  } catch (error) {
    if (!(error instanceof PaybatchError) || error.code !== 'ALREADY_EXISTS' || !error.details.jobId)
      throw error;
    const earlier = await connection.client
      .json<Job>('GET', pathOf('jobs', error.details.jobId))
      .catch(() => undefined);
    if (!earlier || !repeat) throw error;
    await reportRepeat(connection, flags, earlier, repeat, error);
  }
}
