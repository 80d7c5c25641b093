import type { Transaction } from '../../db/database.js';
import { endJob, readProgress, savePreparation, saveQuestions, tryLockJob } from '../../db/job-progress.js';
import type { JobRow } from '../../db/jobs.js';
import { reserveIds } from '../../db/objects.js';
import { emptyTally } from '../../domain/outcomes.js';
import { NotYet } from '../queue/attempts.js';
import type { Engine } from '../engine.js';
import { JobEnded, recordProgress } from '../job-end.js';
import { packSealed } from '../staging/packing.js';
import { withPayerQuestion } from './ask-about-payers.js';
import { checkControlTotals } from './control-totals.js';
import { stageSource, type Staging } from './sources.js';
import { Stager } from './stager.js';
import { withOwnMembers } from './zip-members.js';

async function stage(trx: Transaction, staging: Staging): Promise<void> {
  const { engine, job, stager } = staging;
  const file = await stageSource(staging);
  // Which payer a bank's entry finds depends on the entries before it.
  if (file?.layout.type === 'bank') stager.isSerial = true;
  await stager.finish();
  const mismatch = await checkControlTotals(staging, file?.layout ?? null);
  const { total, isSerial } = stager;
  const saved = await savePreparation(trx, job.id, {
    total,
    isSerial,
    firstObjectId: job.operation === 'create' ? await reserveIds(trx, total) : null,
    layout: file ? await packSealed(engine.keyring, JSON.stringify(file.layout)) : null,
    reading: file ? await withOwnMembers(staging, file) : null,
    warnings: [...job.warnings, ...(file?.warnings ?? [])],
  });
  if (!saved) throw new JobEnded();
  await saveQuestions(trx, job.id, await withPayerQuestion(trx, job, file ?? {}));
  if (mismatch) await endJob(trx, job.id, 'failed', { code: 'INVALID_ARGUMENT', message: mismatch });
  else if (total === 0) await recordProgress(trx, job, total, emptyTally);
}

/** Reads a job's input through and stores it as chunks, in one transaction: a bad file leaves none. */
export function prepareJob(engine: Engine, job: JobRow, stopping: AbortSignal): Promise<void> {
  return engine.database.transaction(async (trx) => {
    if (!(await tryLockJob(trx, job.id))) throw new NotYet();
    if ((await readProgress(trx, job.id)).total !== null) return;
    const store = { sql: trx, keyring: engine.keyring };
    const stager = new Stager(store, job, engine.settings.chunkSize, stopping);
    try {
      await stage(trx, { engine, store, job, stager });
    } finally {
      await stager.close();
    }
  });
}
