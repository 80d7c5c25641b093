import { type Chunk, listChunks } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import { type JobRow, loadJob } from '../../db/jobs.js';
import { countHeldLines, findTwinBlocks } from '../../db/lines/file-lines.js';
import { findExistingIds } from '../../db/objects/objects.js';
import type { Outcome } from '../../domain/outcomes.js';
import { NotYet } from '../queue/attempts.js';
import { readOutcomes } from '../staging/staged.js';
import { Family } from './family.js';
import { Ledger, type Mark } from './ledger.js';
import { placesOf } from './places.js';

export function leavesOpen({ status, rolledBack }: Outcome): boolean {
  return status === 'failed' || rolledBack === true;
}

/** The place of each of a chunk's forms that its job left open, and undefined for the others. */
export async function placesLeftOpen(sql: Sql, jobId: number, chunk: Chunk): Promise<(number | undefined)[]> {
  const outcomes = chunk.done ? await readOutcomes(sql, jobId, chunk.no) : undefined;
  return placesOf(chunk).map((place, offset) =>
    !outcomes || leavesOpen(outcomes[offset] as Outcome) ? place : undefined,
  );
}

/** What an outcome makes of a line that is not imported. */
export function markOf(job: number, outcome: Outcome): Mark {
  if (outcome.status === 'succeeded') return { state: 'imported', job, twinOf: undefined };
  return leavesOpen(outcome)
    ? { state: 'open', job, twinOf: undefined }
    : { state: 'leftOut', job, twinOf: outcome.twinOf };
}

async function recordForms(
  sql: Sql,
  job: JobRow,
  ledger: Ledger,
  places: number[],
  outcomes: Outcome[],
): Promise<void> {
  let rivals: Set<number> | undefined;
  for (let offset = 0; offset < outcomes.length; offset++) {
    const [place, outcome] = [places[offset] as number, outcomes[offset] as Outcome];
    const before = ledger.at(place);
    if (!before || outcome.heldBy !== undefined) continue;
    if (before.state === 'imported') {
      // Another job imported the line while this chunk was at work. Decided again, the form is skipped.
      if (job.operation === 'create' && outcome.status === 'succeeded' && !outcome.updated)
        throw new NotYet();
      continue;
    }
    const mark = markOf(job.id, outcome);
    if (mark.state === 'leftOut' && !mark.twinOf && before.state === 'open' && before.job !== job.id) {
      rivals ??= (await Family.load(sql, job.fileId as number)).rivalsOf(job);
      if (rivals.has(before.job)) continue;
    }
    ledger.set(place, mark);
  }
}

function release(ledger: Ledger, place: number, undo: JobRow): void {
  const job = ledger.holderOf(place);
  if (job !== undefined && undo.undoes.includes(job)) ledger.set(place, { state: 'open', job });
}

async function recordSteps(
  sql: Sql,
  undo: JobRow,
  ledger: Ledger,
  places: number[],
  outcomes: Outcome[],
): Promise<void> {
  const gone: number[] = [];
  outcomes.forEach((outcome, offset) => {
    const place = places[offset] as number;
    if (place < 0 || leavesOpen(outcome)) return;
    release(ledger, place, undo);
    if (outcome.status === 'skipped') gone.push(outcome.id as number);
  });
  // An object that was found deleted may have been brought back since, by the undo of that delete.
  if (gone.length === 0 || (await loadJob(sql, undo.undoOf as number)).operation !== 'create') return;
  if ((await findExistingIds(sql, undo.kind, gone)).size > 0) throw new NotYet();
}

/** Lines that were left out because the undone jobs had their content are wanted again, in whatever file. */
async function reopenTwins(sql: Sql, { undoes }: JobRow): Promise<void> {
  const reopen = (mark: Mark): Mark =>
    undoes.includes(mark.twinOf ?? 0) ? { state: 'open', job: mark.job } : mark;
  for (const [fileId, nos] of await findTwinBlocks(sql, undoes))
    await Ledger.revise(sql, fileId, reopen, nos);
}

/** Marks a chunk's lines, in its transaction. This is the one guard against importing a line twice. */
export async function recordLines(sql: Sql, job: JobRow, chunk: Chunk, outcomes: Outcome[]): Promise<void> {
  const places = placesOf(chunk);
  const ledger = await Ledger.lock(sql, job.fileId as number, places);
  const isUndo = job.operation === 'undo';
  await (isUndo ? recordSteps : recordForms)(sql, job, ledger, places, outcomes);
  await ledger.save();
  if (isUndo && !outcomes.every(leavesOpen)) await reopenTwins(sql, job);
}

async function findLeftObjects(sql: Sql, undo: JobRow): Promise<Set<number | null>> {
  const ids = new Set<number | null>();
  for (const chunk of await listChunks(sql, undo.id))
    for (const { status, id } of await readOutcomes(sql, undo.id, chunk.no))
      if (status === 'failed') ids.add(id);
  return ids;
}

/**
 * For an undo that has answered its last step. Some lines have no step of their own: a form that changed nothing, or
 * an object's second. They open now, unless their object had to be left.
 */
export async function releaseOtherLines(sql: Sql, undo: JobRow): Promise<void> {
  const fileId = undo.fileId as number;
  const held = await countHeldLines(sql, fileId);
  const holders = undo.undoes.filter((id) => held.has(id));
  const left = holders.length > 0 ? await findLeftObjects(sql, undo) : new Set();
  for (const id of holders) {
    const creates = (await loadJob(sql, id)).operation === 'create';
    for (const chunk of await listChunks(sql, id)) {
      const places = placesOf(chunk);
      const ledger = await Ledger.lock(sql, fileId, places);
      if (!places.some((place) => ledger.holderOf(place) === id)) continue;
      const outcomes = await readOutcomes(sql, id, chunk.no);
      const made = outcomes.flatMap((outcome) => (creates && !outcome.updated ? (outcome.id ?? []) : []));
      const existing = await findExistingIds(sql, undo.kind, made);
      outcomes.forEach((outcome, offset) => {
        const place = places[offset] as number;
        const stays = left.has(outcome.id) || existing.has(outcome.id as number);
        if (!stays && ledger.holderOf(place) === id) release(ledger, place, undo);
      });
      await ledger.save();
    }
  }
}
