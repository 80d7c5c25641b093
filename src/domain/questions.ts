import { PaybatchError } from './errors.js';
import type { JobOptions } from './options.js';

export interface Answer {
  /** What it means, with some of the file's own cells. */
  label: string;
  /** To add to the job's own. Lists are appended. */
  options: JobOptions;
  recommended?: true;
}

/** Something that a job needs to be told. */
export interface Question {
  text: string;
  answers: Answer[];
}

/** Fails a file whose meaning is in doubt, before anything is written. */
export class InDoubt extends PaybatchError {
  constructor(
    message: string,
    field: string,
    readonly questions: Question[],
    /** Some of the payers that the file names, which the business may lack. */
    readonly payers: string[] = [],
    /** The file's profile finds them by name. */
    readonly matchNames = false,
  ) {
    super('INVALID_ARGUMENT', message, { field });
  }
}

/** The options with those of an answer: its lists are appended, and its other values replace. */
export function withAnswer(options: JobOptions, added: JobOptions): JobOptions {
  const merged: Record<string, unknown> = { ...options };
  for (const [name, value] of Object.entries(added)) {
    const earlier = (merged[name] ?? []) as unknown[];
    merged[name] = Array.isArray(value) ? [...new Set([...earlier, ...(value as unknown[])])] : value;
  }
  return merged;
}

/** `example` names one that is missing, in quotes. */
export function askToCreateMissing(example: string | undefined): Question {
  return {
    text: 'The file names payers or customers that the business does not have. Should they be created?',
    answers: [
      {
        label: `Create them${example ? ` (such as ${example})` : ''}`,
        options: { createMissing: true },
        recommended: true,
      },
    ],
  };
}
