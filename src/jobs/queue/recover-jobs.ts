import { listPendingChunks } from '../../db/chunks.js';
import { deleteOldForms } from '../../db/forms.js';
import { type JobRow, listUnfinishedJobs } from '../../db/jobs.js';
import { deleteSpentUploads } from '../../db/uploads/uploads.js';
import { endFrozenTransactions, eraseOldJobs } from '../../db/upkeep.js';
import type { Engine } from '../engine.js';

/** A job's entry enqueues all its chunks whenever it starts; the sweep need only mend the head of the line. */
const chunksPerSweep = 16;

/** Dry runs and atomic jobs are applied whole, in one transaction, rather than chunk by chunk. */
export function runsWhole({ options }: JobRow): boolean {
  return options.dryRun === true || options.atomic === true;
}

/** Frees the locks of processes that have gone silent. It needs no queue. */
export async function endFrozen({ database, settings, log }: Engine): Promise<void> {
  const frozen = await endFrozenTransactions(database, settings.silenceSeconds);
  if (frozen > 0) log.warn({ count: frozen }, 'Ended transactions whose process had gone silent');
}

/** Enqueues whatever Postgres says is unfinished and the queue has lost. Adding what is there does nothing. */
export async function recoverJobs({ database, queues }: Engine): Promise<void> {
  for (const job of await listUnfinishedJobs(database)) {
    await queues.restoreBatch(job);
    if (job.total === null || runsWhole(job)) continue;
    await queues.addChunks(job.id, await listPendingChunks(database, job.id, chunksPerSweep));
  }
}

/** Erases what is past its time. It needs no queue. */
export async function eraseExpired({ database, settings, log }: Engine): Promise<void> {
  const erased = await eraseOldJobs(database, settings.retentionDays);
  if (erased > 0) log.info({ count: erased }, 'Erased the stored input and undo data of old jobs');
  await deleteSpentUploads(database);
  await deleteOldForms(database);
}
