import type { Chunk, ChunkResult } from '../../db/chunks.js';
import type { Transaction } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { specs } from '../../domain/kinds.js';
import type { Tally } from '../../domain/outcomes.js';
import type { Row, RowDecoder, RowRepair } from '../../formats/contract.js';
import type { Engine } from '../engine.js';
import { HeldLines } from '../lines/held-lines.js';
import { copyFailures } from '../repair/failed-rows.js';
import { findLeftOutByHand } from '../repair/left-out-by-hand.js';
import { noteRepairs } from '../repair/record-repairs.js';
import { packOutcomes, packSealed } from '../staging/packing.js';
import type { UndoStep } from '../staging/staged-form.js';
import { fromStagedText } from '../staging/staged-text.js';
import { decoderFor, layoutOf, readRequestOf, readStaged, readStagedText } from '../staging/staged.js';
import { toUndoText } from '../staging/undo-text.js';
import { applyForms, applyUndo } from './apply-forms.js';
import { notingExportedIds } from './create/exported-ids.js';
import type { Rehearsal } from './create/rehearsal.js';
import type { Applied, Form } from './form.js';
import type { JobMemory } from './job-memory.js';
import type { JobScope } from './job-scope.js';
import { operationRules } from './operations.js';

export interface ChunkPlace {
  engine: Engine;
  trx: Transaction;
  job: JobRow;
  chunk: Chunk;
  memory: JobMemory;
  rehearsal?: Rehearsal;
  /** Returns once every chunk up to this one is done. */
  awaitChunks: (upTo: number) => Promise<void>;
}

export interface Worked extends Applied {
  /** A copy of the rows that failed, if they are few. */
  failures?: string;
}

interface StagedRows {
  text: string;
  decode: RowDecoder;
  held: HeldLines;
  /** By offset. It gains the repairs that the rows themselves carry. */
  repaired: Map<number, RowRepair>;
  firstId: number;
}

function* formsOf({ text, decode, held, repaired, firstId }: StagedRows): Generator<Form> {
  let offset = 0;
  for (const row of fromStagedText<Row>(text)) {
    if (row.repair) repaired.set(offset, row.repair);
    else if (repaired.size > 0) row.repair = repaired.get(offset);
    yield held.screen({ line: row.line, newId: firstId + offset, draft: decode(row) }, offset++);
  }
}

function scopeOf(place: ChunkPlace, learnPeers: () => Promise<void>): JobScope {
  const { engine, trx, job, chunk, memory, rehearsal, awaitChunks } = place;
  return {
    sql: trx,
    keyring: engine.keyring,
    business: job.business,
    spec: specs[job.kind],
    options: job.options,
    jobId: job.id,
    keyId: job.keyId,
    stamp: job.id,
    memory,
    rehearsal,
    criteria: 'filter' in job.source ? job.source.filter : undefined,
    awaitEarlierForms: () => awaitChunks(chunk.no - 1).then(learnPeers),
  };
}

/** Reads a chunk's staged forms and applies them in the caller's transaction. */
export async function workChunk(place: ChunkPlace): Promise<Worked> {
  const { engine, trx, job, chunk, memory, awaitChunks } = place;
  const layout = job.operation === 'undo' ? null : await layoutOf(engine, job);
  const learnPeers = async (): Promise<void> => {
    if (job.operation === 'create' && layout?.type !== 'bank') await memory.learnPeers(trx, job);
  };
  const scope = scopeOf(place, learnPeers);
  if (job.operation === 'undo') {
    const steps = await readStaged<UndoStep>(scope, job, chunk.no);
    if (chunk.after !== null) await awaitChunks(chunk.after);
    return applyUndo(scope, job.undoOf as number, steps);
  }
  const plain = decoderFor(layout, readRequestOf(engine, job));
  const decode = job.operation === 'create' ? notingExportedIds(plain, job.kind, layout) : plain;
  const text = await readStagedText(scope, job, chunk.no);
  if (chunk.after !== null) await awaitChunks(chunk.after);
  const held = await HeldLines.read(trx, job, chunk);
  const repaired = await findLeftOutByHand(trx, job, chunk);
  const staged = { text, decode, held, repaired, firstId: (job.firstObjectId ?? 0) + chunk.firstIndex };
  await memory.refresh(trx, job.business.no);
  await learnPeers();
  const quick = await operationRules[job.operation].applyQuickly?.(scope, formsOf(staged));
  const applied = quick ?? (await applyForms(scope, job.operation, [...formsOf(staged)]));
  held.excuse(applied.outcomes);
  await noteRepairs(scope, repaired, applied.outcomes);
  // A skipped form never got as far as taking the default currency.
  const currency = job.operation === 'create' ? (job.options.currency ?? job.business.currency) : null;
  if (currency) for (const outcome of applied.outcomes) if (outcome.amount) outcome.currency ??= currency;
  return { ...applied, failures: copyFailures(text, applied.outcomes) };
}

export async function packResult(
  engine: Engine,
  { outcomes, undo, failures }: Worked,
  tally: Tally,
): Promise<ChunkResult> {
  const [responses, sealedUndo, sealedFailures] = await Promise.all([
    packOutcomes(outcomes),
    undo.length > 0 ? packSealed(engine.keyring, toUndoText(undo)) : null,
    failures ? packSealed(engine.keyring, failures) : null,
  ]);
  return {
    succeeded: tally.succeeded,
    failed: tally.failed,
    skipped: tally.skipped,
    responses,
    undo: sealedUndo,
    failures: sealedFailures,
  };
}
