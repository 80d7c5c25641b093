import { isForeseen } from '../../db/database-fault.js';
import type { Transaction } from '../../db/database.js';
import { endJob, readProgress, savePreparation, saveQuestions, tryLockJob } from '../../db/job-progress.js';
import type { JobRow } from '../../db/jobs.js';
import { reserveIds } from '../../db/objects/objects.js';
import { emptyTally } from '../../domain/outcomes.js';
import { NotYet } from '../queue/attempts.js';
import { type Engine, storeOf } from '../engine.js';
import { JobEnded, recordProgress } from '../job-end.js';
import { packSealed } from '../staging/packing.js';
import { withPayerQuestion } from './ask-about-payers.js';
import { checkControlTotals } from './control-totals.js';
import { stageSource } from './sources.js';
import type { Staged, Staging } from './staging.js';
import { Stager } from './stager.js';
import { withOwnMembers } from './zip-members.js';
import { tieToFile } from '../../db/lines/files.js';
import { accounted } from '../lines/earlier-files.js';
import { joinFile, awaitTurn } from '../lines/join-file.js';
import { storePlaces } from '../lines/places.js';
import { findCorrection } from './corrections/correction.js';
import { checkEditedOriginal } from './corrections/edited-original.js';
import { FirstRows } from './first-rows.js';
import { checkMendedElsewhere } from './corrections/mended-elsewhere.js';

/** Settles which file the job belongs to, and which of its lines each form stands for. Returns the file's id. */
async function tieLines(
  { store, job, stager, correction }: Staging,
  { file, places }: Staged,
): Promise<number> {
  const tie = places
    ? { fileId: job.fileId as number, places }
    : await (correction?.tie(job) ?? joinFile(store, job, stager.total, file?.reading));
  if (tie.places) await storePlaces(store.sql, job.id, tie.places);
  if (!places) await tieToFile(store.sql, job, tie.fileId);
  return tie.fileId;
}

async function stage(trx: Transaction, staging: Staging): Promise<void> {
  const { engine, job, stager } = staging;
  const staged = await stageSource(staging);
  const { file } = staged;
  // The job keeps what its profile adds, since the engine, a retry and a correction all go by its options.
  job.options = { ...file?.options, ...job.options };
  await stager.finish();
  const mismatch = await checkControlTotals(staging, file?.layout ?? null);
  const repeats = await checkEditedOriginal(staging, file?.layout);
  const { total, isSerial } = stager;
  const fileId = await tieLines(staging, staged);
  repeats.push(...(await checkMendedElsewhere(staging, file?.layout, fileId)));
  const saved = await savePreparation(trx, job.id, {
    total,
    isSerial,
    options: job.options,
    firstObjectId: job.operation === 'create' ? await reserveIds(trx, total) : null,
    layout: file ? await packSealed(engine.keyring, JSON.stringify(file.layout)) : null,
    reading: file ? await withOwnMembers(staging, file) : null,
    warnings: [...job.warnings, ...repeats, ...(file?.warnings ?? [])],
  });
  if (!saved) throw new JobEnded();
  await saveQuestions(trx, job.id, await withPayerQuestion(trx, job, file ?? {}));
  if (mismatch) await endJob(trx, job.id, 'failed', { code: 'INVALID_ARGUMENT', message: mismatch });
  else if (total === 0) await recordProgress(trx, job, total, emptyTally);
}

/** Reads a job's input through and stores it as chunks, in one transaction: a bad file leaves none. */
export async function prepareJob(engine: Engine, submitted: JobRow, stopping: AbortSignal): Promise<void> {
  await accounted(engine.database, submitted);
  const firstRows = new FirstRows(submitted.options.sample);
  const preparing = engine.database.transaction(async (trx) => {
    if (!(await tryLockJob(trx, submitted.id))) throw new NotYet();
    if ((await readProgress(trx, submitted.id)).total !== null) return;
    const store = storeOf(engine, trx);
    if (submitted.source.type === 'upload') await awaitTurn(trx, submitted, null);
    const correction = await findCorrection(engine, store, submitted);
    const job = correction?.adopt(submitted) ?? submitted;
    const stager = new Stager(store, job, engine.settings.chunkSize, stopping);
    try {
      await stage(trx, { engine, store, job, stager, correction, firstRows });
    } finally {
      await stager.close();
    }
  });
  await preparing.catch(async (error: unknown) => {
    if (isForeseen(error)) await firstRows.keepGlimpse(storeOf(engine), submitted.id);
    throw error;
  });
}
