import type { PaybatchError } from '../domain/errors.js';
import { countOf } from '../domain/job-wording.js';
import type { Job } from '../domain/jobs.js';
import { DecimalSum } from '../domain/money.js';
import type { JobOptions } from '../domain/options.js';
import { describeOtherOptions } from '../domain/other-options.js';
import { withFlags } from './job-summary.js';

/** What to say, and how to exit, when a command would only repeat an earlier job. */
export interface Repeat {
  /** "This file was already imported" */
  said: string;
  /** For an earlier job that has ended. `isDone` is whether the command's purpose is met. */
  judge(earlier: Job, refusal: PaybatchError): Promise<{ lines: string[]; isDone: boolean }>;
  /** Why an earlier job is not what this command asked for, if so. */
  check?(earlier: Job): Promise<string | undefined>;
}

type Figures = Pick<JobOptions, 'expectCount' | 'expectTotal'>;

/** Runs the file as a dry run, and gives the ended job. Absent where the input cannot be read twice or waited for. */
type Rehearse = (options: JobOptions) => Promise<Job>;

function isSameMoney(expected: string[], other: string[] = []): boolean {
  const sums = new Map(other.map((entry) => entry.split(':') as [string, string]));
  const agrees = (entry: string): boolean =>
    new DecimalSum().add(entry.slice(4)).equals(sums.get(entry.slice(0, 3)) ?? '0');
  return (
    expected.every(agrees) &&
    [...sums.keys()].every((currency) => expected.some((entry) => entry.startsWith(currency)))
  );
}

function agree({ expectCount, expectTotal }: Figures, known: Figures): boolean {
  const isCountRight = expectCount === undefined || expectCount === known.expectCount;
  return (
    isCountRight &&
    (!expectTotal || (known.expectTotal !== undefined && isSameMoney(expectTotal, known.expectTotal)))
  );
}

/** The figures that the file is known to have: those that its job was held to, or all that it stored. */
function knownFigures({ retryOf, correctionOf, options, counts, totals, standing }: Job): Figures[] {
  if (retryOf !== null || correctionOf !== null) return [];
  const isAll = standing?.open === 0 && standing.imported === counts.succeeded && counts.skipped === 0;
  const expectTotal = Object.entries(totals).map((entry) => entry.join(':'));
  return [options, ...(isAll ? [{ expectCount: counts.succeeded, expectTotal }] : [])];
}

/** Says why the figures that the command expects cannot be vouched for, if so. */
async function checkFigures(earlier: Job, wanted: Figures, rehearse?: Rehearse): Promise<string | undefined> {
  const { expectCount, expectTotal } = wanted;
  if (agree(wanted, {}) || knownFigures(earlier).some((known) => agree(wanted, known))) return undefined;
  if (!rehearse) {
    return `The expected figures are not those of ${earlier.id}. To hold the file itself to them, add --dry-run.`;
  }
  const { error } = await rehearse({
    ...earlier.options,
    expectCount,
    expectTotal,
    atomic: undefined,
    dryRun: true,
  });
  return error ? withFlags(error.message) : undefined;
}

/** Spells a message's options as they are typed: `--force` for true, and `--no-minor-units` for false. */
function withTypedFlags(message: string): string {
  return withFlags(message)
    .replace(/(--[\w-]+) true\b/g, '$1')
    .replace(/--([\w-]+) false\b/g, '--no-$1');
}

export function alreadyImported(wanted: JobOptions, rehearse?: Rehearse): Repeat {
  const said = 'This file was already imported';
  return {
    said,
    check: (earlier) => checkFigures(earlier, wanted, rehearse),
    async judge(earlier) {
      const { id, state, standing, retryFrom } = earlier;
      const open = standing?.open ?? 0;
      const ranToEnd = open === 0 || state === 'completed' || state === 'completed_with_errors';
      const mismatch = await checkFigures(earlier, wanted, rehearse);
      const first = ranToEnd
        ? `${said}, by ${id}.`
        : `This file was imported only in part, by ${id}, which ${state === 'cancelled' ? 'was cancelled' : 'failed'}.`;
      const rest =
        open === 0
          ? '0 lines are open.'
          : `${countOf(open, 'line')} ${open === 1 ? 'is' : 'are'} open: "paybatch jobs retry ${retryFrom ?? id}" tries again, and takes changed options.`;
      const force = '--force imports it all again, and doubles rows that have no externalId.';
      const others = describeOtherOptions(wanted, earlier.options);
      const afresh = `To import it with these, first run "paybatch jobs undo ${retryFrom ?? id} --all".`;
      const lines = [`${first} Nothing was changed. ${rest} ${force}`];
      if (others) lines.push(`${withTypedFlags(others)} ${afresh}`);
      if (mismatch) lines.push(mismatch);
      return { lines, isDone: ranToEnd && !mismatch };
    },
  };
}

/** A retry whose lines another job of the same bytes has taken. */
export const alreadyTaken: Repeat = {
  said: 'This file was also submitted',
  judge: ({ standing }, { message }) =>
    Promise.resolve({ lines: [withFlags(message)], isDone: standing?.open === 0 }),
};

export const alreadyUndone: Repeat = {
  said: 'This job was already undone',
  judge: ({ id }, { message }) => {
    const cure = withFlags(message.slice(message.indexOf('.') + 1));
    return Promise.resolve({
      lines: [`This job was already undone, by ${id}. Nothing was changed.${cure}`],
      isDone: true,
    });
  },
};
