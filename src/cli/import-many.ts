import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { PaybatchError } from '../domain/errors.js';
import { describeTotals, formatCount } from '../domain/job-wording.js';
import { hasEnded, type Job } from '../domain/jobs.js';
import { TotalsByCurrency } from '../domain/money.js';
import { pathOf } from './client.js';
import { kebab, UsageError } from './flags.js';
import type { JobFlags } from './follow-job.js';
import { summarize, withFlags } from './job-summary.js';
import { print, printJson, printTable } from './output.js';
import type { Connection } from './with-client.js';

/**
 * Imports one file as the command does for a single one, which sets the exit status. It passes each submission
 * through `watch`.
 */
export type ImportOne = (
  path: string,
  flags: JobFlags,
  watch: (submission: Promise<Job>) => Promise<Job>,
) => Promise<void>;

interface FileResult {
  file: string;
  /** Its own job, or the earlier one if it was already imported. */
  job: Job | null;
  /** The jobs before that one which imported some of its rows, and then asked a question. */
  asking: Job[];
  alreadyImported: boolean;
  /** Why it has no job. */
  error: string | null;
  exitStatus: number;
}

/** These describe one file, and would be wrong for the next. */
const singleFileFlags = ['idempotencyKey', 'expectCount', 'expectTotal', 'fileName', 'upload'];
/** A file that did not go in outranks one with failed rows. */
const statusesWorstFirst = [1, 3, 0];

const isFolder = (path: string): Promise<boolean | undefined> =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => undefined,
  );

/** A shell hands on a pattern that matches nothing, as with an empty drop folder, and on Windows every pattern. */
async function expand(path: string): Promise<string[] | undefined> {
  const pattern = basename(path);
  if (!pattern.includes('*') || (await isFolder(path)) !== undefined) return undefined;
  const names = await readdir(dirname(path)).catch(() => undefined);
  const literal = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');
  const matching = new RegExp(`^(?!\\.)${pattern.split('*').map(literal).join('.*')}$`);
  return names
    ?.filter((name) => matching.test(name))
    .sort()
    .map((name) => join(dirname(path), name));
}

/** The files to import one after another, or undefined if the arguments name just one. */
export async function manyFiles(paths: string[], flags: object): Promise<string[] | undefined> {
  const expanded = await Promise.all(paths.map(expand));
  if (paths.length === 1 && !expanded[0]) return undefined;
  if (paths.includes('-')) throw new UsageError('Standard input (-) cannot be one of several files.');
  const single = singleFileFlags.find((name) => flags[name as keyof object] !== undefined);
  if (single) throw new UsageError(`--${kebab(single)} is for one file. Import each file by itself.`);
  const files: string[] = [];
  for (const path of paths.flatMap((path, place) => expanded[place] ?? path)) {
    if (await isFolder(path)) print([`${path} is a folder, and was passed over.`], process.stderr);
    else files.push(path);
  }
  return files;
}

/** A fault of the server or the key would meet every later file too. */
function isOfFile(error: unknown): error is Error {
  if (error instanceof UsageError) return true;
  return (
    error instanceof PaybatchError && ![401, 403, 404, 502, 503, 504].includes(error.details.status ?? 0)
  );
}

async function importNext(
  { client }: Connection,
  file: string,
  wait: boolean | undefined,
  importOne: ImportOne,
): Promise<FileResult> {
  const result: FileResult = {
    file,
    job: null,
    asking: [],
    alreadyImported: false,
    error: null,
    exitStatus: 1,
  };
  const askingIds: string[] = [];
  const show = (id: string): Promise<Job> => client.json<Job>('GET', pathOf('jobs', id));
  const watch = async (submission: Promise<Job>): Promise<Job> => {
    if (result.job && !result.job.options.dryRun) askingIds.push(result.job.id);
    result.job = null;
    try {
      return (result.job = await submission);
    } catch (error) {
      const earlierId =
        error instanceof PaybatchError && error.code === 'ALREADY_EXISTS' && error.details.jobId;
      if (earlierId) result.job = await show(earlierId).catch(() => null);
      // An earlier job that was left unfinished is seen through now, and so counts as this run's.
      result.alreadyImported = Boolean(earlierId) && (!result.job || hasEnded(result.job.state));
      throw error;
    }
  };
  try {
    process.exitCode = 0;
    await importOne(file, { wait, quiet: true }, watch);
    if (result.job && !result.alreadyImported) result.job = await show(result.job.id);
    result.exitStatus = Number(process.exitCode);
  } catch (error) {
    if (!isOfFile(error)) throw error;
    result.error = withFlags(error.message);
  }
  result.asking = (await Promise.all(askingIds.map(show))).filter(({ counts }) => counts.succeeded > 0);
  return result;
}

function tableRow({ file, job, alreadyImported, error, exitStatus }: FileResult): object {
  const own = alreadyImported ? undefined : job;
  const count = (name: 'succeeded' | 'failed' | 'skipped'): string =>
    own ? formatCount(own.counts[name]) : '';
  const repeated = exitStatus === 0 ? 'already imported' : 'already imported, with errors';
  return {
    result: error ? 'not imported' : (own?.state.replaceAll('_', ' ') ?? repeated),
    job: job?.id ?? '',
    succeeded: count('succeeded'),
    failed: count('failed'),
    skipped: count('skipped'),
    total: describeTotals(own?.totals ?? {}),
    file,
  };
}

function printResults(files: FileResult[]): void {
  if (files.length === 0) return print(['There are no files to import.']);
  const results = files.flatMap((result) => [
    ...result.asking.map((job) => ({ ...result, job, alreadyImported: false, error: null })),
    result,
  ]);
  printTable(results.map(tableRow), ['result', 'job', 'succeeded', 'failed', 'skipped', 'total', 'file']);
  const jobs = results.flatMap(({ job, alreadyImported }) => (job && !alreadyImported ? job : []));
  const totals = jobs.reduce((sum, job) => sum.addAll(job.totals), new TotalsByCurrency()).toJSON();
  const rehearsed = jobs.some((job) => job.options.dryRun) ? ' (dry run: nothing was changed)' : '';
  if (Object.keys(totals).length > 0) print([`Total of this run: ${describeTotals(totals)}${rehearsed}`]);
}

/** A job for each file, in order. A bad file does not stop the rest, and the exit status is the worst of all. */
export async function importMany(
  connection: Connection,
  files: string[],
  { wait, json }: JobFlags,
  importOne: ImportOne,
): Promise<void> {
  const results: FileResult[] = [];
  try {
    for (const [place, file] of files.entries()) {
      // Jobs have no order among themselves, so only the last one can be left running.
      const result = await importNext(connection, file, wait || place < files.length - 1, importOne);
      results.push(result);
      if (result.error) print([`paybatch: ${file}: ${result.error}`], process.stderr);
      else if (result.job && !result.alreadyImported && !json)
        print([file, ...summarize(result.job, { path: file }), '']);
    }
  } finally {
    // With --json nothing is asked.
    if (json) printJson(results.map(({ asking, ...result }) => result));
    else if (results.length > 0 || files.length === 0) printResults(results);
  }
  const statuses = results.map(({ exitStatus }) =>
    statusesWorstFirst.includes(exitStatus) ? exitStatus : 1,
  );
  process.exitCode = statusesWorstFirst.find((status) => statuses.includes(status)) ?? 0;
}
