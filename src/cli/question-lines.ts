import type { Job } from '../domain/jobs.js';
import type { JobOptions } from '../domain/options.js';
import { type Answer, type Question, withAnswer } from '../domain/questions.js';
import { kebab, negations } from './flags.js';

/** Where an import's file came from, so that the command can be given again. */
export interface Origin {
  path: string;
  /** Given in place of a file. */
  upload?: string;
  url?: string;
  /** The name under which its profile is to be saved. */
  saveAs?: string;
}

/** Double quotes read the same in every shell, unless the text has something that POSIX shells expand in them. */
export function forShell(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function asFlags(options: JobOptions): string {
  const words = Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    if (typeof value === 'boolean')
      return value ? `--${kebab(name)}` : name in negations ? `--no-${kebab(name)}` : [];
    const items = [value ?? []].flat() as (string | number)[];
    return items.flatMap((item) => [`--${kebab(name)}`, forShell(String(item))]);
  });
  return words.join(' ');
}

function likeliestAnswer({ answers }: Question): Answer {
  return answers.find(({ recommended }) => recommended) ?? (answers[0] as Answer);
}

/** Only the rows that failed are to be taken again, where otherwise nothing was written and the whole file is. */
export function goesOnByRetry({ options, counts }: Job, origin?: Origin): boolean {
  if (options.dryRun) return false;
  // A retry would not save the profile, and the same file with an answer takes only its open lines too.
  return !origin || origin.path === '-' || (counts.succeeded > 0 && origin.saveAs === undefined);
}

/** A retry replaces an option, so a list that an answer adds to is given whole. */
export function changesFor(job: Job, answers: Answer[]): JobOptions {
  const merged = answers.reduce((options, answer) => withAnswer(options, answer.options), job.options);
  const changed = new Set(answers.flatMap(({ options }) => Object.keys(options)));
  return Object.fromEntries(Object.entries(merged).filter(([name]) => changed.has(name)));
}

function commandFor(job: Job, origin: Origin | undefined): string {
  const changes = changesFor(job, job.questions.map(likeliestAnswer));
  const server = origin?.url ? ` --url ${forShell(origin.url)}` : '';
  if (goesOnByRetry(job, origin)) return `paybatch jobs retry ${job.id} ${asFlags(changes)}${server}`;
  const { fileName, ...options } = { ...job.options, ...changes };
  const operation = job.operation === 'create' ? '' : ` --operation ${job.operation}`;
  const business = job.businessId === 'default' ? '' : ` --business ${forShell(job.businessId)}`;
  const file = origin?.upload
    ? `--upload ${forShell(origin.upload)}`
    : forShell(origin?.path ?? fileName ?? 'FILE');
  const saving = origin?.saveAs ? ` --save-profile ${forShell(origin.saveAs)}` : '';
  return `paybatch import ${job.kind} ${file}${operation}${business} ${asFlags(options)}${saving}${server}`;
}

export function answerLine({ label, recommended }: Answer, place: number): string {
  return `${place + 1}. ${label}${recommended ? ' [recommended]' : ''}`;
}

/** A question for a reader who will answer with flags. */
export function questionLines({ text, answers }: Question): string[] {
  return [
    text,
    ...answers.flatMap((answer, place) => [
      `  ${answerLine(answer, place)}`,
      `       ${asFlags(answer.options)}`,
    ]),
  ];
}

export function commandLines(job: Job, origin: Origin | undefined): string[] {
  const isSure = job.questions.every(
    ({ answers }) => answers.length === 1 || answers.some(({ recommended }) => recommended),
  );
  const lead = isSure
    ? 'If the recommended answers are right, run:'
    : 'Only you can know the answers. This takes the first of each; change the flags where another is right:';
  return [lead, commandFor(job, origin)];
}
