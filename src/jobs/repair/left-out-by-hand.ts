import type { Chunk } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import type { RowRepair } from '../../formats/contract.js';
import { Family } from '../lines/family.js';
import { Ledger, type Mark } from '../lines/ledger.js';
import { placesOf } from '../lines/places.js';
import { repairingJobs } from './kept-repairs.js';

// A job that reads the same bytes again decides each line afresh, except those that somebody chose to leave out.

/** Gives, for a line's mark, the retry whose repair keeps the line out of this job. */
export function keeperFinder(
  family: Family,
  { options }: JobRow,
): (mark: Mark | undefined) => number | undefined {
  const repairing = options.force ? [] : repairingJobs(family).map(({ id }) => id);
  return (mark) =>
    mark?.state === 'leftOut' && repairing.includes(mark.twinOf ?? 0) ? mark.twinOf : undefined;
}

/** The repairs that leave out rows of such a job's chunk, by their offset. */
export async function findLeftOutByHand(
  sql: Sql,
  job: JobRow,
  chunk: Chunk,
): Promise<Map<number, RowRepair>> {
  const found = new Map<number, RowRepair>();
  const fileId = job.fileId as number;
  if (job.source.type !== 'upload' || job.correctionOf !== null || fileId === job.id) return found;
  const places = placesOf(chunk);
  const [ledger, keeperOf] = [
    await Ledger.read(sql, fileId, places),
    keeperFinder(await Family.load(sql, fileId), job),
  ];
  places.forEach((place, offset) => {
    const leftOutBy = keeperOf(ledger.at(place));
    if (leftOutBy)
      found.set(offset, { leftOutBy, jobs: [leftOutBy], changes: [], since: job.id, was: { cells: [] } });
  });
  return found;
}
