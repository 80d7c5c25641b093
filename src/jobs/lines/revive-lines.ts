import { listChunks } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import { type JobRow, loadJob } from '../../db/jobs.js';
import { findUndoneCreators } from '../../db/lines/files.js';
import { Fault } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { type Kind, specs } from '../../domain/kinds.js';
import type { StoredObject } from '../../domain/objects/stored-object.js';
import { accountedIn } from './earlier-files.js';
import { Ledger } from './ledger.js';
import { placesOf } from './places.js';

function importedAgain(kind: Kind, holder: number): Fault {
  const { singular } = specs[kind];
  const jobId = formatJobId(holder);
  const message = `The line that this ${singular} came from has been imported again, by ${jobId}, so bringing it back would double it. To have this one instead, undo ${jobId}, then retry this undo.`;
  return new Fault('ALREADY_EXISTS', null, message);
}

/** The place of the line that each of a create job's objects came from. */
async function placesOfObjects(sql: Sql, job: JobRow, ids: number[]): Promise<Map<number, number>> {
  const found = new Map<number, number>();
  for (const chunk of await listChunks(sql, job.id)) {
    const firstId = (job.firstObjectId as number) + chunk.firstIndex;
    const own = ids.filter((id) => id >= firstId && id < firstId + chunk.size);
    const places = own.length > 0 ? placesOf(chunk) : [];
    for (const id of own) found.set(id, places[id - firstId] as number);
  }
  return found;
}

/**
 * For deleted objects that are about to come back. If their import was undone meanwhile, their lines are imported once
 * more. Returns why some may not come back.
 */
export async function reviveLines(
  sql: Sql,
  kind: Kind,
  objects: StoredObject[],
): Promise<Map<number, Fault>> {
  const faults = new Map<number, Fault>();
  const creators = [...new Set(objects.flatMap(({ jobId }) => jobId ?? []))];
  for (const jobId of await findUndoneCreators(sql, kind, creators)) {
    const job = await accountedIn(sql, await loadJob(sql, jobId));
    const ids = objects.filter((object) => object.jobId === jobId).map(({ id }) => id);
    const places = await placesOfObjects(sql, job, ids);
    const ledger = await Ledger.lock(sql, job.fileId as number, [...places.values()]);
    for (const [id, place] of places) {
      const holder = ledger.holderOf(place) ?? jobId;
      if (holder === jobId) ledger.set(place, { state: 'imported', job: jobId });
      else faults.set(id, importedAgain(kind, holder));
    }
    await ledger.save();
  }
  return faults;
}
