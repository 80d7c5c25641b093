import { findNextChunk } from '../../../db/chunks.js';
import { type JobRow, listJobsFailedWith } from '../../../db/jobs.js';
import type { Store } from '../../../db/objects/objects.js';
import { hasOwnLines } from '../../../formats/results/csv-writer.js';
import type { Origin } from '../../../formats/results/read-origins.js';
import { accountedIn } from '../../lines/earlier-files.js';
import { readOutcomes } from '../../staging/staged.js';

// Results name no job if version 0.1.0 wrote them, or if their last column was cut off. Their lines and messages can
// still show which one they came from.

const comparedFailures = 100;
const maxCandidates = 200;

async function firstFailures(origins: AsyncIterable<Origin[]>): Promise<Origin['cells'][]> {
  const found: Origin['cells'][] = [];
  for await (const batch of origins) {
    found.push(
      ...batch.map(({ cells }) => cells).filter(({ job, line, code }) => job === undefined && line && code),
    );
    if (found.length >= comparedFailures) break;
  }
  return found.slice(0, comparedFailures);
}

async function failedAlike(store: Store, jobId: number, rows: Origin['cells'][]): Promise<boolean> {
  const unmatched = new Set(rows.map(({ line, message }) => `${line} ${message}`));
  const lastLine = Math.max(...rows.map(({ line }) => Number(line)));
  for (let no = 0; unmatched.size > 0;) {
    const chunk = await findNextChunk(store.sql, jobId, no, 'failed', false);
    if (!chunk) break;
    const outcomes = await readOutcomes(store.sql, jobId, chunk.no);
    for (const { line, fault } of outcomes) if (fault) unmatched.delete(`${line} ${fault.message}`);
    if (outcomes.some(({ line }) => line > lastLine)) break;
    no = chunk.no + 1;
  }
  return unmatched.size === 0;
}

function isRehearsalOf(job: JobRow, others: JobRow[]): boolean {
  const isRealRun = ({ options, contentHash }: JobRow): boolean =>
    !options.dryRun && contentHash !== null && job.contentHash?.equals(contentHash) === true;
  return job.options.dryRun === true && others.some(isRealRun);
}

/** The job whose failures these are, if the jobs of just one file failed so. */
export async function recognizeResults(
  store: Store,
  job: JobRow,
  origins: AsyncIterable<Origin[]>,
): Promise<JobRow | undefined> {
  const rows = await firstFailures(origins);
  if (rows.length === 0 || job.options.force) return undefined;
  const code = rows[0]?.code as string;
  const old = await listJobsFailedWith(store.sql, job, code, true, maxCandidates + 1);
  if (old.length > maxCandidates) return undefined;
  const failed: JobRow[] = [];
  for (const candidate of [...(await listJobsFailedWith(store.sql, job, code, false, maxCandidates)), ...old])
    if (await failedAlike(store, candidate.id, rows)) failed.push(candidate);
  const alike = failed.filter((each) => !isRehearsalOf(each, failed));
  const [newest] = alike;
  // In other formats rows can share a line, and those results had no index.
  if (!newest || !hasOwnLines(newest.reading?.format) || alike.some(({ fileId }) => fileId !== newest.fileId))
    return undefined;
  return accountedIn(store.sql, newest);
}

/** For results that no job was found for. */
export async function warnOfLostJob(job: JobRow, origins: AsyncIterable<Origin[]>): Promise<void> {
  for await (const batch of origins) {
    if (!batch.some(({ cells }) => cells.line)) continue;
    job.warnings = [
      ...job.warnings,
      'These rows are results of another job, but have no paybatch_job to say which. Their lines stay open there, and a retry of that job would double rows that have no externalId. To close those lines, undo this job and import the file with that column put back.',
    ];
    return;
  }
}
