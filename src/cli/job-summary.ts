import {
  countForms,
  countOf,
  describeCounts,
  describeReading,
  describeStanding,
  describeTotals,
} from '../domain/job-wording.js';
import type { ErrorSummary, Job, JobOperation, JobState } from '../domain/jobs.js';
import { specs } from '../domain/kinds.js';
import { jobOptionsSchema, undoOptions } from '../domain/options.js';
import { kebab } from './flags.js';
import { nextSteps } from './next-steps.js';
import { commandLines, type Origin, questionLines } from './question-lines.js';

export const exitStatuses: Record<JobState, number> = {
  queued: 0,
  running: 0,
  completed: 0,
  completed_with_errors: 3,
  failed: 1,
  cancelled: 1,
};

const totalLabels: Partial<Record<JobOperation, string>> = {
  delete: 'Deleted',
  reassign: 'Moved',
  undo: 'Reversed',
};
/** An undo's totals are the amounts as it left them, unless it deleted the payments. */
const undoLabels: Partial<Record<JobOperation, string>> = {
  update: 'Restored',
  delete: 'Restored',
  reassign: 'Moved',
};
/** What has become of a line that went through, where "imported" would be the wrong word. */
const doneWords: Partial<Record<JobOperation, string>> = { reassign: 'reassigned', merge: 'merged' };
const otherTargets: Record<string, string> = { moneyOut: 'money out', externalId: 'external id' };
const shownErrors = 5;
const shownReasons = 8;
const optionNames = Object.keys({ ...jobOptionsSchema.shape, ...undoOptions.shape }).join('|');
const quotedOrOption = new RegExp(`"[^"]*"|\\b(${optionNames})\\b(=?)`, 'g');
/** These warnings are about how the file was read, and cannot make its total wrong. */
const remark = /^(?:Not used: |The file is not UTF-8)/;

/** Messages name options as HTTP takes them; here they are flags. A plain word counts only where it must be one. */
export function withFlags(message: string): string {
  const flagged = message.replace(
    quotedOrOption,
    (whole, name: string | undefined, equals: string, at: number) => {
      const isOption =
        name &&
        (equals !== '' ||
          /[A-Z]/.test(name) ||
          /\b(option (only, (skip or )?|only or )?|set |pass |add the )$/i.test(message.slice(0, at)));
      return isOption ? `--${kebab(name)}${equals && ' '}` : whole;
    },
  );
  return flagged.replace(/set --minor-units to false/, 'pass --no-minor-units');
}

function labelled(label: string, lines: string[]): string[] {
  return lines.filter(Boolean).map((line, place) => `  ${(place === 0 ? label : '').padEnd(9)}${line}`);
}

function fieldLabel({ kind }: Job, field: string): string {
  return otherTargets[field] ?? specs[kind].fieldsByName.get(field)?.label.toLowerCase() ?? field;
}

function columnsLine(job: Job): string {
  return Object.entries(job.reading?.columns ?? {})
    .filter(([column, field]) => column !== field)
    .map(
      ([column, fields]) =>
        `${column.trim()} → ${fields
          .split(', ')
          .map((field) => fieldLabel(job, field))
          .join(' and ')}`,
    )
    .join(', ');
}

/** The person with the spreadsheet knows its columns, and not our fields. */
function errorLine(job: Job, { count, code, field, example }: ErrorSummary): string {
  const columns = Object.entries(job.reading?.columns ?? {});
  const [column] = columns.find(([, fields]) => field !== null && fields.split(', ').includes(field)) ?? [];
  const where =
    column === undefined ? field && `the ${fieldLabel(job, field)}` : `the column "${column.trim()}"`;
  const message = withFlags(example)
    .replace(/^(The|This) form\b/, '$1 row')
    .replace(`Fill in ${field}`, `Fill in ${where}`);
  return `${countForms(job, count)}${where ? `, in ${where}` : ''}${count > 1 ? ', the first' : ''}: ${message} (${code})`;
}

function leftOutLines(job: Job): string[] {
  const { skipSummary } = job;
  const lines = skipSummary.slice(0, shownReasons).map(({ reason, count, totals }) => {
    const money = describeTotals(totals);
    return `${countForms(job, count)}${money && `, ${money}`}: ${withFlags(reason).replace(/^This payment/, 'The payment')}`;
  });
  const rest = skipSummary.slice(shownReasons).reduce((sum, { count }) => sum + count, 0);
  return [...lines, rest > 0 ? `${countForms(job, rest)} for other reasons, which --json lists.` : ''];
}

function peersLine({ peersCreated }: Job): string {
  return Object.entries(peersCreated)
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => countOf(count, kind.slice(0, -1)))
    .join(', ');
}

function heading({
  id,
  operation,
  kind,
  state,
  options,
  createdAt,
  finishedAt,
  questions,
  counts,
}: Job): string {
  if (state === 'failed' && questions.length > 0 && counts.total === null)
    return `${id}: ${operation} ${kind} failed for want of ${questions.length === 1 ? 'an answer' : 'answers'}. Nothing was written.`;
  const seconds =
    finishedAt && ` in ${((Date.parse(finishedAt) - Date.parse(createdAt)) / 1000).toFixed(1)} s`;
  return `${id}: ${operation} ${kind} ${state.replaceAll('_', ' ')}${seconds ?? ''}${options.dryRun ? ' (dry run: nothing was changed)' : ''}`;
}

/** The commands reassign and merge send their arguments as JSON, which is no file of the user's. */
function isOfArguments({ operation, options, reading }: Job): boolean {
  return operation in doneWords && reading?.format === 'json' && options.fileName === undefined;
}

/** How the job's file stands, and how it was read. */
function fileLines(job: Job): string[] {
  const { options, reading, standing, warnings } = job;
  const done = doneWords[job.reverses ?? job.operation];
  const remarks = warnings.filter((warning) => remark.test(warning)).map(withFlags);
  if (isOfArguments(job) && remarks.length === 0) return [];
  return [
    ...labelled('Standing', [standing && !options.dryRun ? describeStanding(standing, done) : '']),
    ...labelled('Read as', [reading ? describeReading(reading) : '', columnsLine(job), ...remarks]),
  ];
}

/** What became of a job, with whatever could make its total wrong first. */
export function outcomeLines(job: Job): string[] {
  const { warnings } = job;
  const links = Object.entries({
    'retry of': [job.retryOf ?? []],
    'correction of': [job.correctionOf ?? []],
    'undo of': [job.undoOf ?? []],
    'retried by': job.retriedBy,
    'undone by': job.undoneBy,
  });
  // The questions say all that the cause does.
  const isAsked = job.questions.length > 0 && job.counts.total === null;
  return [
    heading(job),
    ...labelled('Cause', [isAsked ? '' : withFlags(job.error?.message ?? '')]),
    ...labelled('Warning', warnings.filter((warning) => !remark.test(warning)).map(withFlags)),
    ...labelled(
      'Errors',
      job.errorSummary.slice(0, shownErrors).map((error) => errorLine(job, error)),
    ),
    ...labelled(undoLabels[job.reverses ?? 'undo'] ?? totalLabels[job.operation] ?? 'Total', [
      describeTotals(job.totals),
    ]),
    ...labelled('Counts', [job.counts.total === null ? '' : describeCounts(job)]),
    ...labelled('New', [peersLine(job)]),
    ...labelled('Skipped', leftOutLines(job)),
    ...fileLines(job),
    ...labelled(
      'Links',
      links.map(([name, ids]) => (ids.flat().length > 0 ? `${name} ${ids.join(', ')}` : '')),
    ),
  ];
}

function canRetry({ id, retryOf, retryFrom }: Job): boolean {
  return retryOf === null ? retryFrom === id : retryFrom !== null;
}

export function summarize(job: Job, origin?: Origin): string[] {
  // What it asked no longer stands once its lines are closed, or a retry of it cannot reach them.
  const asks = job.questions.length > 0 && (!job.standing || job.options.dryRun === true || canRetry(job));
  return [
    ...outcomeLines(job),
    ...(asks ? job.questions.flatMap((question) => labelled('Question', questionLines(question))) : []),
    ...labelled('Next', asks ? commandLines(job, origin) : nextSteps(job)),
  ];
}
