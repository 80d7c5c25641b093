import { type Chunk, listChunks } from '../../db/chunks.js';
import { awaitRevivals } from '../../db/lines/files.js';
import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import { type Kind, kinds } from '../../domain/kinds.js';
import { Family } from '../lines/family.js';
import { Ledger } from '../lines/ledger.js';
import { placesOf, noPlace } from '../lines/places.js';
import type { UndoStep } from '../staging/staged-form.js';
import { readOutcomes, readUndoSteps, erasedError, reverseByHand } from '../staging/staged.js';
import type { Staging, Staged } from './staging.js';

interface PlacedStep {
  step: UndoStep;
  place: number;
}

/** The steps for the job's own objects. Creates need no undo data: their responses name the objects. */
async function ownSteps(store: Store, job: JobRow, chunk: Chunk, stored: UndoStep[]): Promise<PlacedStep[]> {
  const places = placesOf(chunk);
  const ledger = await Ledger.read(store.sql, job.fileId as number, places);
  const heldPlaces = new Map<string, number>();
  const removals: PlacedStep[] = [];
  (await readOutcomes(store.sql, job.id, chunk.no)).forEach(({ status, updated, line, id }, offset) => {
    if (status !== 'succeeded') return;
    const own = places[offset] as number;
    const place = ledger.holderOf(own) === job.id ? own : noPlace.needed;
    if (job.operation === 'create' && !updated)
      removals.push({ step: { line, kind: job.kind, id: id as number, action: 'remove' }, place });
    else heldPlaces.set(`${line} ${id}`, place);
  });
  const placed = stored.map((step) => ({
    step,
    place: heldPlaces.get(`${step.line} ${step.id}`) ?? noPlace.needed,
  }));
  return [...placed, ...removals];
}

/** A job that has been undone before has only what it still holds to give back, and the peers that it made. */
async function stepsOf(
  store: Store,
  job: JobRow,
  chunk: Chunk,
  kind: Kind,
  isRepeat: boolean,
): Promise<PlacedStep[]> {
  const stored = (await readUndoSteps(store, job.id, chunk.no)).filter((step) => step.kind === kind);
  const steps =
    kind === job.kind
      ? await ownSteps(store, job, chunk, stored)
      : stored.map((step) => ({ step, place: noPlace.needed }));
  return steps
    .filter(({ step, place }) => !isRepeat || place >= 0 || (kind !== job.kind && step.action === 'remove'))
    .sort((a, b) => a.step.line - b.step.line);
}

/**
 * The jobs' own objects first, then the peers that they made, each kind before those that it refers to. Within a kind
 * the newest job goes first, since it may have changed what an older one made.
 */
export async function stageUndo({ store, stager, job: undo }: Staging): Promise<Staged> {
  await awaitRevivals(store.sql, undo.business.no);
  const family = await Family.load(store.sql, undo.fileId as number);
  const jobs = undo.undoes.map((id) => family.get(id));
  const erased = jobs.find((job) => job.erasedAt);
  if (erased) throw erasedError(erased, reverseByHand);
  const madePeers = jobs.some((job) => job.operation === 'create' || job.options.createMissing);
  // A merge may have folded away the survivor of an earlier one, so merges are taken back last first.
  const isMerge = jobs.some((job) => job.operation === 'merge');
  const inTurn = <T>(items: T[]): T[] => (isMerge ? items.toReversed() : items);
  // Apart from that only renames tie an undo's steps together, and a job that could rename was serial.
  const mayRename = jobs.some((job) => job.operation === 'update' && job.isSerial);
  // Writers of aliases hold the names alone, so side by side their chunks would only time out and start again.
  stager.isSerial = isMerge || mayRename || jobs.some((job) => job.operation === 'alias');
  const places: number[] = [];
  for (const kind of madePeers ? kinds.slice(0, kinds.indexOf(undo.kind) + 1).reverse() : [undo.kind]) {
    for (const job of jobs) {
      await stager.startPhase();
      const isRepeat = job.undone || family.undosOf(job).some(({ tally }) => tally.succeeded > 0);
      for (const chunk of inTurn(await listChunks(store.sql, job.id)).filter(({ done }) => done)) {
        const steps = inTurn(await stepsOf(store, job, chunk, kind, isRepeat));
        for (const { place } of steps) places.push(place);
        await stager.add(steps.map(({ step }) => (job.id === undo.undoOf ? step : { ...step, of: job.id })));
      }
    }
  }
  return { places };
}
