import type { Sql } from '../../db/database.js';
import { type JobRow, type NewJob, listJobsOfContent } from '../../db/jobs.js';
import { countHeldLines } from '../../db/lines/file-lines.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { countOf } from '../../domain/job-wording.js';
import { hasEnded } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';
import { describeOtherOptions } from '../../domain/other-options.js';
import { accountedFilesOf, accountedIn } from '../lines/earlier-files.js';
import { Family, selectionOf } from '../lines/family.js';
import { repairingJobs } from '../repair/kept-repairs.js';
import { mergeOptions } from './follow-up.js';

// The same-file guard. Each line is safe from a second import without it, but a repeat is mostly a mistake, and is
// told so. It refuses only where a retry can do all that the new job could.

/** The options that a job's failed rows ask for. */
const answers = ['createMissing', 'matchNames', 'negatives', 'defaultPayer', 'currency'] as const;
const byForce = 'the option force imports it all again, and doubles rows that have no externalId.';

/** An earlier job stands in the way, or the new one carries on with its open lines. Undefined if neither. */
type Verdict = { repeats: JobRow; earlier: JobRow } | { continues: JobRow } | undefined;

function takesSameRows(job: NewJob, earlier: JobRow): boolean {
  // A correction's stored options include those that it inherited.
  const options = earlier.correctionOf === null ? job.options : mergeOptions(earlier.options, job.options);
  return selectionOf(options) === selectionOf(earlier.options);
}

function bringsAnswer({ options }: NewJob, { options: before, standing }: JobRow): boolean {
  return Boolean(standing?.open) && answers.some((name) => options[name] && options[name] !== before[name]);
}

/** Lines that `negatives=skip` left out are not open, so no retry would take them. */
function wantsSkippedRefunds({ options }: NewJob, earlier: JobRow, family: Family): boolean {
  const mayHaveSkipped = family.jobs.some((job) => job.options.negatives === 'skip' && job.tally.skipped > 0);
  const isNew = options.negatives === 'refund' && earlier.options.negatives !== 'refund';
  return isNew && mayHaveSkipped && Boolean(earlier.standing?.leftOut);
}

/** Nor would it take the lines that a column left out, once that is to be ignored or its value means a refund. */
function overrulesSkips({ options }: NewJob, { options: before, standing }: JobRow): boolean {
  const rulesOf = ({ map = [], refund = [] }: JobOptions): string[] => [
    ...map.filter((entry) => entry.endsWith('=ignore')),
    ...refund,
  ];
  return Boolean(standing?.leftOut) && rulesOf(options).some((rule) => !rulesOf(before).includes(rule));
}

async function judge(sql: Sql, job: NewJob, earlier: JobRow): Promise<Verdict> {
  if (!hasEnded(earlier.state))
    return bringsAnswer(job, earlier) ? { continues: earlier } : { repeats: earlier, earlier };
  if (earlier.source.type !== 'upload' || !earlier.standing?.imported) return undefined;
  const family = await Family.load(sql, earlier.fileId as number);
  const held = await countHeldLines(sql, earlier.fileId as number);
  const holder = family.lineageOf(earlier).find(({ id }) => held.has(id));
  const isBeingUndone = family.jobs.some(({ operation, state }) => operation === 'undo' && !hasEnded(state));
  if (!holder || isBeingUndone) return undefined;
  const { open } = earlier.standing;
  if (family.isUndone(earlier) && (open > 0 || family.rivalsOf(earlier).size > 0)) return undefined;
  const isBeyondRetry =
    (open > 0 && earlier.erasedAt) ||
    wantsSkippedRefunds(job, earlier, family) ||
    overrulesSkips(job, earlier);
  // A new reading would not have the repaired cells.
  const isWelcome = bringsAnswer(job, earlier) && repairingJobs(family).length === 0;
  return isBeyondRetry || isWelcome ? { continues: earlier } : { repeats: holder, earlier };
}

function describeRepeat(job: NewJob, repeats: JobRow, earlier: JobRow): string {
  const said = `This file was already submitted, as ${formatJobId(repeats.id)}`;
  if (!hasEnded(repeats.state)) return `${said}, which is still ${repeats.state}. Wait for it; ${byForce}`;
  const open = repeats.standing?.open ?? 0;
  const rest =
    open > 0
      ? `${countOf(open, 'line')} of it ${open === 1 ? 'is' : 'are'} open: retry that job, which takes changed options.`
      : 'No line of it is open.';
  const afresh = earlier.erasedAt
    ? 'Only'
    : `To start afresh, undo ${formatJobId(earlier.id)} with the option all;`;
  const others = describeOtherOptions(job.options, repeats.options);
  return [`${said}.`, others, rest, afresh, byForce].filter(Boolean).join(' ');
}

/** A dry run passes with a warning. */
function refuseRepeat(job: NewJob, id: number, message: string): Partial<NewJob> {
  const jobId = formatJobId(id);
  if (!job.options.dryRun) throw new PaybatchError('ALREADY_EXISTS', message, { jobId });
  const warnings = [
    `This file was already submitted, as ${jobId}. A real run would be refused without the option force.`,
  ];
  return { warnings, source: job.source.type === 'upload' ? { ...job.source, isRefused: true } : job.source };
}

/** A forced copy of the file keeps its own account, so a retry cannot know which lines that has imported. */
async function checkCopies(sql: Sql, job: NewJob): Promise<Partial<NewJob>> {
  const files = await accountedFilesOf(sql, job);
  const own = files.find(({ id }) => id === job.fileId);
  const copy = files.find(
    (file) => file !== own && file.sheet === own?.sheet && (file.holdsLines || file.isBusy),
  );
  if (!copy) return {};
  const message = `This file was also submitted as ${formatJobId(copy.id)}, which may have imported the open lines. Undo that job, or pass the option force to retry all the same.`;
  return refuseRepeat(job, copy.id, message);
}

/** Throws if the job would only repeat an earlier one. Returns what the job should note of those that it follows. */
export async function checkSameFile(sql: Sql, job: NewJob): Promise<Partial<NewJob>> {
  if (!job.contentHash || job.options.force) return {};
  if (job.source.type !== 'upload') return checkCopies(sql, job);
  let resubmits = job.resubmits;
  for (const earlier of await listJobsOfContent(sql, job.business.no, job.kind, job.contentHash)) {
    const verdict = takesSameRows(job, earlier)
      ? await judge(sql, job, await accountedIn(sql, earlier))
      : undefined;
    if (verdict && 'continues' in verdict) resubmits = verdict.continues.id;
    else if (verdict)
      return refuseRepeat(job, verdict.repeats.id, describeRepeat(job, verdict.repeats, verdict.earlier));
  }
  return { resubmits };
}
