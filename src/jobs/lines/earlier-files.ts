import { listChunks } from '../../db/chunks.js';
import type { Database, Sql } from '../../db/database.js';
import { type JobRow, listJobsOfFile, loadJob } from '../../db/jobs.js';
import { insertOpenBlocks } from '../../db/lines/file-lines.js';
import {
  type Content,
  type FileOfContent,
  findFilesOfContent,
  type IdRange,
  listIdRanges,
  lockFile,
  saveFile,
} from '../../db/lines/files.js';
import { findExistingIds } from '../../db/objects/objects.js';
import { readOutcomes } from '../staging/staged.js';
import { Family } from './family.js';
import { Ledger, type Mark } from './ledger.js';
import { noPlace, placesOf, storePlaces } from './places.js';
import { leavesOpen, markOf, placesLeftOpen } from './record-lines.js';

// Version 0.1.0 kept no account of a file's lines. It is worked out from the jobs' responses when it is first needed.

/** A retry of that version took, in order, the forms that the job before it left open. */
async function placesLeftBy(sql: Sql, earlier: JobRow): Promise<number[]> {
  const left: number[] = [];
  for (const chunk of await listChunks(sql, earlier.id))
    for (const place of await placesLeftOpen(sql, earlier.id, chunk))
      if (place !== undefined) left.push(place);
  return left;
}

async function findTakenBack(sql: Sql, undos: JobRow[]): Promise<Set<number | null>> {
  const ids = new Set<number | null>();
  for (const undo of undos)
    for (const { no, done } of await listChunks(sql, undo.id))
      for (const outcome of done ? await readOutcomes(sql, undo.id, no) : [])
        if (!leavesOpen(outcome)) ids.add(outcome.id);
  return ids;
}

/** The mark of a form that was skipped for an object which some job had made. */
function twinMark(mark: Mark, id: number, exists: boolean, ranges: IdRange[]): Mark {
  const creator = ranges.find(({ first, total }) => id >= first && id < first + total);
  return creator?.hasUndo && !exists ? { state: 'open', job: mark.job } : { ...mark, twinOf: creator?.jobId };
}

async function replay(sql: Sql, family: Family, job: JobRow): Promise<void> {
  const creates = job.operation === 'create';
  const takenBack = await findTakenBack(sql, family.undosOf(job));
  const ranges = creates && job.tally.skipped > 0 ? await listIdRanges(sql, job.business.no, job.kind) : [];
  for (const chunk of (await listChunks(sql, job.id)).filter(({ done }) => done)) {
    const [places, outcomes] = [placesOf(chunk), await readOutcomes(sql, job.id, chunk.no)];
    const doubted = outcomes.filter(
      ({ status, id }) => creates && (status === 'skipped' || takenBack.has(id)),
    );
    const existing = await findExistingIds(
      sql,
      job.kind,
      doubted.flatMap(({ id }) => id ?? []),
    );
    const ledger = await Ledger.lock(sql, job.fileId as number, places);
    outcomes.forEach((outcome, offset) => {
      const { id, updated } = outcome;
      const place = places[offset] as number;
      let mark = markOf(job.id, outcome);
      // An object that an undo found deleted may have been brought back since.
      const isGone = takenBack.has(id) && (updated === true || !existing.has(id as number));
      if (mark.state === 'imported' && isGone) mark = { state: 'open', job: job.id };
      if (mark.state === 'leftOut' && id !== null) mark = twinMark(mark, id, existing.has(id), ranges);
      if (ledger.holderOf(place) === undefined) ledger.set(place, mark);
    });
    await ledger.save();
  }
}

/** An undo that is still to finish has steps with no places. Their lines open when it ends. */
function placesOfRetryOrUndo(sql: Sql, family: Family, job: JobRow): Promise<number[]> {
  if (job.operation === 'undo')
    return Promise.resolve(new Array<number>(job.total ?? 0).fill(noPlace.needed));
  return placesLeftBy(sql, family.get(job.retryOf as number));
}

/** Works out the marks of a file's lines, unless it has them. Call it in a transaction. */
async function accountFor(sql: Sql, fileId: number): Promise<void> {
  const file = await lockFile(sql, fileId);
  if (file.isAccounted) return;
  await insertOpenBlocks(sql, fileId, file.size);
  const family = await Family.load(sql, fileId);
  for (const job of await listJobsOfFile(sql, fileId)) {
    if (job.total === null) continue;
    if ('jobId' in job.source) await storePlaces(sql, job.id, await placesOfRetryOrUndo(sql, family, job));
    if (job.operation !== 'undo' && !job.options.dryRun) await replay(sql, family, job);
  }
  await saveFile(sql, fileId, file);
}

function lacksAccount({ fileId, standing }: JobRow): boolean {
  return fileId !== null && standing === null;
}

/** The job with its standing, within a transaction. */
export async function accountedIn(trx: Sql, job: JobRow): Promise<JobRow> {
  if (!lacksAccount(job)) return job;
  await accountFor(trx, job.fileId as number);
  return loadJob(trx, job.id);
}

/** The job with its standing. */
export async function accounted(database: Database, job: JobRow): Promise<JobRow> {
  return lacksAccount(job) ? database.transaction((trx) => accountedIn(trx, job)) : job;
}

/** The files that were read from some bytes, each with its account. */
export async function accountedFilesOf(trx: Sql, content: Content): Promise<FileOfContent[]> {
  const files = await findFilesOfContent(trx, content);
  const lacking = files.filter(({ isAccounted }) => !isAccounted);
  for (const { id } of lacking) await accountFor(trx, id);
  return lacking.length > 0 ? findFilesOfContent(trx, content) : files;
}
