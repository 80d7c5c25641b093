import {
  describeCounts,
  describeError,
  describeReading,
  describeStanding,
  describeTotals,
} from '../domain/job-wording.js';
import type { Job, JobOperation, JobState } from '../domain/jobs.js';
import { jobOptionsSchema, undoOptions } from '../domain/options.js';
import { kebab } from './flags.js';
import { nextSteps } from './next-steps.js';

export const exitStatuses: Record<JobState, number> = {
  queued: 0,
  running: 0,
  completed: 0,
  completed_with_errors: 3,
  failed: 1,
  cancelled: 1,
};

const totalLabels: Partial<Record<JobOperation, string>> = { delete: 'Deleted', undo: 'Reversed' };
const shownErrors = 5;
const optionNames = Object.keys({ ...jobOptionsSchema.shape, ...undoOptions.shape }).join('|');
const quotedOrOption = new RegExp(`"[^"]*"|\\b(${optionNames})\\b(=?)`, 'g');

/** Messages name options as HTTP takes them; here they are flags. A plain word counts only where it must be one. */
export function withFlags(message: string): string {
  return message.replace(quotedOrOption, (whole, name: string | undefined, equals: string, at: number) => {
    const isOption =
      name && (equals !== '' || /[A-Z]/.test(name) || /\b(option|set|pass) $/i.test(message.slice(0, at)));
    return isOption ? `--${kebab(name)}${equals && ' '}` : whole;
  });
}

function labelled(label: string, lines: string[]): string[] {
  return lines.filter(Boolean).map((line, place) => `  ${(place === 0 ? label : '').padEnd(9)}${line}`);
}

export function summarize(job: Job): string[] {
  const { options, reading } = job;
  const seconds =
    job.finishedAt && ` in ${((Date.parse(job.finishedAt) - Date.parse(job.createdAt)) / 1000).toFixed(1)} s`;
  const columns = Object.entries(reading?.columns ?? {}).filter(([column, field]) => column !== field);
  const links = Object.entries({
    'retry of': [job.retryOf ?? []],
    'correction of': [job.correctionOf ?? []],
    'undo of': [job.undoOf ?? []],
    'retried by': job.retriedBy,
    'undone by': job.undoneBy,
  });
  return [
    `${job.id}: ${job.operation} ${job.kind} ${job.state.replaceAll('_', ' ')}${seconds ?? ''}${options.dryRun ? ' (dry run: nothing was changed)' : ''}`,
    ...labelled('Read as', [
      reading ? describeReading(reading) : '',
      columns.map(([column, field]) => `${column.trim()} → ${field}`).join(', '),
    ]),
    ...labelled('Counts', [job.counts.total === null ? '' : describeCounts(job.counts)]),
    ...labelled(totalLabels[job.operation] ?? 'Total', [describeTotals(job.totals)]),
    ...labelled('Standing', [job.standing && !options.dryRun ? describeStanding(job.standing) : '']),
    ...labelled('Warning', job.warnings.map(withFlags)),
    ...labelled(
      'Errors',
      job.errorSummary
        .slice(0, shownErrors)
        .map(
          (error) =>
            `${describeError(error)}${error.count > 1 ? ', the first' : ''}: ${withFlags(error.example)}`,
        ),
    ),
    ...labelled('Cause', [withFlags(job.error?.message ?? '')]),
    ...labelled(
      'Links',
      links.map(([name, ids]) => (ids.flat().length > 0 ? `${name} ${ids.join(', ')}` : '')),
    ),
    ...labelled('Next', nextSteps(job)),
  ];
}
