import { findNextChunk } from '../../db/chunks.js';
import { type JobRow, listFirstVersionJobs } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import { hasOwnLines } from '../../formats/results/csv-writer.js';
import type { Origin } from '../../formats/results/read-origins.js';
import { accountedIn } from '../lines/earlier-files.js';
import { readOutcomes } from '../staging/staged.js';

// Results that version 0.1.0 wrote name no job. Their lines and messages can still show which one they came from.

const comparedRows = 100;
const maxCandidates = 200;

async function firstFailures(origins: AsyncIterable<Origin[]>): Promise<Origin['cells'][]> {
  const found: Origin['cells'][] = [];
  for await (const batch of origins) {
    found.push(
      ...batch.map(({ cells }) => cells).filter(({ job, line, code }) => job === undefined && line && code),
    );
    if (found.length >= comparedRows) break;
  }
  return found.slice(0, comparedRows);
}

async function failedAlike(store: Store, jobId: number, rows: Origin['cells'][]): Promise<boolean> {
  const unmatched = new Set(rows.map(({ line, message }) => `${line} ${message}`));
  const lastLine = Math.max(...rows.map(({ line }) => Number(line)));
  for (let no = 0; unmatched.size > 0;) {
    const chunk = await findNextChunk(store.sql, jobId, no, 'failed', false);
    if (!chunk) break;
    const outcomes = await readOutcomes(store, jobId, chunk.no);
    for (const { line, fault } of outcomes) if (fault) unmatched.delete(`${line} ${fault.message}`);
    if (outcomes.some(({ line }) => line > lastLine)) break;
    no = chunk.no + 1;
  }
  return unmatched.size === 0;
}

/** The job of that version whose failures these are, if the jobs of just one file failed so. */
export async function recognizeResults(
  store: Store,
  job: JobRow,
  origins: AsyncIterable<Origin[]>,
): Promise<JobRow | undefined> {
  const rows = await firstFailures(origins);
  if (rows.length === 0 || job.options.force) return undefined;
  const candidates = await listFirstVersionJobs(store.sql, job, rows[0]?.code as string, maxCandidates + 1);
  if (candidates.length > maxCandidates) return undefined;
  const alike: JobRow[] = [];
  for (const candidate of candidates) if (await failedAlike(store, candidate.id, rows)) alike.push(candidate);
  const [newest] = alike;
  // In other formats rows can share a line, and those results had no index.
  if (!newest || !hasOwnLines(newest.reading?.format) || alike.some(({ fileId }) => fileId !== newest.fileId))
    return undefined;
  return accountedIn(store.sql, newest);
}
