import type { Sql } from '../../db/database.js';
import { type JobRow, type NewJob, loadJob } from '../../db/jobs.js';
import { countHeldLines } from '../../db/lines/file-lines.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { countOf } from '../../domain/job-wording.js';
import { hasEnded } from '../../domain/jobs.js';
import type { UndoOptions } from '../../domain/options.js';
import { listOf } from '../../domain/text.js';
import { Family } from '../lines/family.js';
import { repairIdOf } from '../repair/kept-repairs.js';
import { erasedError, reverseByHand } from '../staging/staged.js';
import { checkEnded, refuse, smallJobForms } from './follow-up.js';

const nothingDone = 'changed nothing, so there is nothing to undo.';

function hasUndo(job: JobRow, undo: JobRow): PaybatchError {
  const jobId = formatJobId(undo.id);
  const message = `${formatJobId(job.id)} already has an undo, ${jobId}. To finish what that one left, retry it.`;
  return new PaybatchError('ALREADY_EXISTS', message, { jobId });
}

/** What a job's file holds, and what has been undone of it. */
class Undoable {
  constructor(
    private readonly family: Family,
    private readonly held: Map<number, number>,
  ) {}

  /** An undone job can hold lines again, once a delete of its objects has been undone. */
  hasWork(job: JobRow): boolean {
    const didSomething = job.tally.succeeded > 0 || repairIdOf(job) !== undefined;
    return this.held.has(job.id) || (didSomething && this.family.undosOf(job).length === 0);
  }

  /** The undo to carry on with, rather than start another. */
  unfinishedUndoOf(job: JobRow): JobRow | undefined {
    const undos = this.family.undosOf(job);
    const last = undos.at(-1);
    return last && last.state !== 'completed' ? undos.findLast(({ retryOf }) => retryOf === null) : undefined;
  }

  /** Says which other jobs keep lines of the file in, and how to take those back too. */
  describeRest(job: JobRow, undone: JobRow[]): string[] {
    const lineage = this.family.lineageOf(job);
    const rest = this.family.jobs.filter((each) => this.held.has(each.id) && !undone.includes(each));
    const say = (jobs: JobRow[], which: string, cure: string): string[] => {
      const count = jobs.reduce((sum, { id }) => sum + (this.held.get(id) ?? 0), 0);
      const names = listOf(jobs.map(({ id }) => formatJobId(id)));
      return count > 0
        ? [`${which} (${names}) are not undone, and keep ${countOf(count, 'line')} in. ${cure}`]
        : [];
    };
    return [
      ...say(
        rest.filter((each) => lineage.includes(each)),
        'Its retries and corrections',
        `To take those back too, undo ${formatJobId(job.id)} with the option all.`,
      ),
      ...say(
        rest.filter((each) => each.id > job.id && !lineage.includes(each)),
        'Later jobs of the same file',
        'Each has an undo of its own.',
      ),
    ];
  }
}

/** The jobs to take back, newest first, and what the user should know of the others. */
async function chooseJobs(
  sql: Sql,
  asked: JobRow,
  all: boolean,
): Promise<{ jobs: JobRow[]; warnings: string[] }> {
  const family = await Family.load(sql, asked.fileId as number);
  const undoable = new Undoable(family, await countHeldLines(sql, asked.fileId as number));
  const job = family.get(asked.id);
  const wanted = family.lineageOf(job).filter((each) => all || each === job);
  for (const each of wanted) {
    checkEnded(each);
    const unfinished = undoable.unfinishedUndoOf(each);
    if (unfinished && !(all && family.undosOf(each).every(({ state }) => hasEnded(state))))
      throw hasUndo(each, unfinished);
  }
  const jobs = wanted.filter((each) => undoable.hasWork(each)).reverse();
  const warnings = undoable.describeRest(job, jobs);
  if (jobs.length > 0) return { jobs, warnings };
  const earlier = wanted.flatMap((each) => family.undosOf(each)).findLast(({ retryOf }) => retryOf === null);
  if (earlier) {
    const jobId = formatJobId(earlier.id);
    const message = [`${formatJobId(job.id)} already has an undo, ${jobId}.`, ...warnings].join(' ');
    throw new PaybatchError('ALREADY_EXISTS', message, { jobId });
  }
  throw refuse(
    job,
    [job.options.dryRun ? 'is a dry run, so there is nothing to undo.' : nothingDone, ...warnings].join(' '),
  );
}

export async function planUndo(
  sql: Sql,
  id: number,
  keyId: string,
  { all = false, ...options }: UndoOptions,
): Promise<NewJob> {
  const job = await loadJob(sql, id);
  checkEnded(job);
  if (job.operation === 'undo') {
    throw new PaybatchError('UNSUPPORTED', 'An undo cannot be undone. Submit the first job again.');
  }
  if (job.fileId === null) throw refuse(job, nothingDone);
  const { jobs, warnings } = await chooseJobs(sql, job, all);
  const erased = jobs.find(({ erasedAt }) => erasedAt);
  if (erased) throw erasedError(erased, reverseByHand);
  return {
    business: job.business,
    kind: job.kind,
    operation: 'undo',
    options: { fileName: job.options.fileName, ...options },
    keyId,
    source: { type: 'undo', jobId: (jobs.at(-1) as JobRow).id },
    isSmall: jobs.reduce((sum, { total }) => sum + (total ?? 0), 0) <= smallJobForms,
    undoOf: id,
    undoes: jobs.map((each) => each.id),
    fileId: job.fileId,
    warnings,
  };
}
