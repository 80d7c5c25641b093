import type { Sql } from '../../db/database.js';
import { type JobRow, listJobsOfFile } from '../../db/jobs.js';
import { hasEnded } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';

/** Equal for two jobs that take the same rows of the same bytes. */
export function selectionOf({ sheet, only = [], skip = [], profile }: JobOptions): string {
  return JSON.stringify([sheet, only.toSorted(), skip.toSorted(), profile]);
}

/** The jobs of one file: those that read it, and their retries, corrections and undos. */
export class Family {
  /** Oldest first, without dry runs. */
  readonly jobs: JobRow[];
  private readonly byId: Map<number, JobRow>;

  private constructor(all: JobRow[]) {
    this.jobs = all.filter((job) => !job.options.dryRun);
    this.byId = new Map(all.map((job) => [job.id, job]));
  }

  static async load(sql: Sql, fileId: number): Promise<Family> {
    return new Family(await listJobsOfFile(sql, fileId));
  }

  get(id: number): JobRow {
    return this.byId.get(id) as JobRow;
  }

  /** The jobs that read rows of their own, from an upload or by criteria. Retries take theirs from these. */
  get readers(): JobRow[] {
    return this.jobs.filter(({ source, total }) => total !== null && !('jobId' in source));
  }

  readerOf(job: JobRow): JobRow {
    return job.source.type === 'retry' ? this.readerOf(this.get(job.source.jobId)) : job;
  }

  /** The job, its retries and corrections, and theirs in turn, oldest first. */
  lineageOf(first: JobRow): JobRow[] {
    const ids = new Set<number | null>([first.id]);
    for (const { id, retryOf, correctionOf, resubmits } of this.byId.values())
      if (ids.has(retryOf) || ids.has(correctionOf) || ids.has(resubmits)) ids.add(id);
    return this.jobs.filter(({ id }) => ids.has(id));
  }

  /** With their retries. */
  undosOf(job: JobRow): JobRow[] {
    return this.jobs.filter(({ undoes }) => undoes.includes(job.id));
  }

  /** An undo that is under way, or that left something, counts too. */
  isUndone(job: JobRow): boolean {
    return (
      job.undone || this.undosOf(job).some(({ state, tally }) => !hasEnded(state) || tally.succeeded > 0)
    );
  }

  /**
   * The jobs that took another selection of the same bytes. A line that one of them left open is still wanted, though
   * this job's rules would leave it out.
   */
  rivalsOf(job: JobRow): Set<number> {
    const own = this.readerOf(job);
    const isRival = (reader: JobRow): boolean =>
      reader.correctionOf === null &&
      reader.source.type === 'upload' &&
      selectionOf(reader.options) !== selectionOf(own.options) &&
      !this.isUndone(reader);
    const rivals = own.correctionOf === null ? this.jobs.filter((each) => isRival(this.readerOf(each))) : [];
    return new Set(rivals.map(({ id }) => id));
  }
}
