import type { Job, Standing } from '../../domain/jobs.js';
import { isUnderWay } from '../api/jobs.js';
import { kindWords } from './fields.js';
import { countOf } from './figures.js';

/** By operation: its name, that it is under way, and that a row has gone through. */
const verbs: Record<string, [string, string, string]> = {
  create: ['Import', 'Importing', 'Imported'],
  update: ['Update', 'Updating', 'Updated'],
  delete: ['Deletion', 'Deleting', 'Deleted'],
  alias: ['Further IDs', 'Naming', 'Named'],
  reassign: ['Change of payer', 'Moving', 'Moved'],
  merge: ['Merge', 'Merging', 'Merged'],
  undo: ['Undo', 'Undoing', 'Records taken back'],
};

function verbsOf({ operation }: Job): [string, string, string] {
  return verbs[operation] ?? ['Job', 'Working', 'Done'];
}

export function titleOf(job: Job): string {
  const what = job.operation === 'reassign' ? '' : ` of ${kindWords[job.kind][1]}`;
  return job.options.fileName ?? verbsOf(job)[0] + what;
}

export function doingOf(job: Job): string {
  if (job.options.dryRun) return 'Rehearsing';
  return job.retryOf && job.operation !== 'undo' ? 'Repairing' : verbsOf(job)[1];
}

export function doneOf(job: Job): string {
  return verbsOf(job)[2];
}

export function stepOf(job: Job): string {
  if (job.operation === 'undo') return 'Undo';
  return job.retryOf ? 'Repair' : job.correctionOf ? 'Corrected file' : verbsOf(job)[0];
}

export function standingNames(job: Job): Record<keyof Standing, string> {
  return { imported: doneOf(job), leftOut: 'Left out', open: 'Open' };
}

export interface Verdict {
  tone: 'good' | 'heed' | 'fault' | 'busy' | 'still';
  text: string;
}

/** How a file stands, going by its newest job. */
export function verdictOf(job: Job): Verdict {
  const { standing, state, operation } = job;
  if (isUnderWay(job)) return { tone: 'busy', text: state === 'queued' ? 'Waiting' : doingOf(job) };
  if (operation === 'undo')
    return standing?.imported ? { tone: 'heed', text: 'Partly undone' } : { tone: 'still', text: 'Undone' };
  if (state === 'failed' && !standing?.imported) return { tone: 'fault', text: 'Refused' };
  if (state === 'cancelled' && !standing?.imported) return { tone: 'still', text: 'Cancelled' };
  return standing?.open
    ? { tone: 'heed', text: countOf(standing.open, 'row open', 'rows open') }
    : { tone: 'good', text: 'Complete' };
}
