import type { JobRow } from '../../db/jobs.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { hasEnded } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';

// What retries, corrections and undos share.

export const smallJobForms = 10_000;
/** Staged rows were cut from the file with these. */
export const shapeOptions = [
  'format',
  'encoding',
  'delimiter',
  'sheet',
  'headerLine',
  'profile',
  'achSide',
  'ignoreControls',
] as const;

export function refuse(job: JobRow, why: string): PaybatchError {
  const jobId = formatJobId(job.id);
  return new PaybatchError('ILLEGAL_STATE', `${jobId} ${why}`, { jobId });
}

export function checkEnded(job: JobRow): void {
  if (!hasEnded(job.state)) throw refuse(job, `is still ${job.state}. Wait for it to end, or cancel it.`);
}

/** A later entry replaces an earlier one for the same column or the same field. */
function mergeMaps(earlier: string[], later: string[]): string[] {
  const sides = (entry: string): string[] => {
    const cut = entry.lastIndexOf('=');
    return [`column ${entry.slice(0, cut)}`, `field ${entry.slice(cut + 1)}`].map((side) =>
      side.toLowerCase(),
    );
  };
  const taken = new Set(later.flatMap(sides).filter((side) => side !== 'field ignore'));
  return [...earlier.filter((entry) => !sides(entry).some((side) => taken.has(side))), ...later];
}

export function mergeOptions(kept: JobOptions, changes: JobOptions): JobOptions {
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  return { ...kept, ...given, ...(changes.map && kept.map && { map: mergeMaps(kept.map, changes.map) }) };
}
