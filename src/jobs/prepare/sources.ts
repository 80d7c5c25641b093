import { loadJob } from '../../db/jobs.js';
import { type Filter, listIds } from '../../db/lookups.js';
import { formatObjectId } from '../../domain/ids.js';
import type { FileSummary } from '../../formats/contract.js';
import { openFile } from '../../formats/open-file.js';
import { erasedError, readRequestOf, reverseByHand } from '../staging/staged.js';
import { openStoredUpload } from '../submit/stored-upload.js';
import { stageRetry } from './stage-retry.js';
import { stageUndo } from './stage-undo.js';
import type { Staging, Staged } from './staging.js';

// The four places that a job's forms come from. Each fills the stager, and describes the file if there is one.

async function stageUpload(
  { engine, store, job, stager, correction }: Staging,
  uploadId: number,
): Promise<FileSummary> {
  const file = await openFile(await openStoredUpload(store, uploadId), readRequestOf(engine, job));
  const keysOf = file.keysOf.bind(file);
  for await (const rows of file.batches) {
    correction?.note(rows);
    await stager.add(rows, keysOf);
  }
  return file.finish();
}

async function stageMatching({ store, job, stager }: Staging, filter: Filter): Promise<undefined> {
  for (let afterId = 0, line = 0; ;) {
    const ids = await listIds(store.sql, job.kind, filter, afterId, 10_000);
    if (ids.length === 0) return;
    await stager.add(ids.map((id) => ({ line: ++line, cells: [formatObjectId(job.kind, id)] })));
    afterId = ids.at(-1) as number;
  }
}

export async function stageSource(staging: Staging): Promise<Staged> {
  const { source, operation } = staging.job;
  if (source.type === 'upload') return { file: await stageUpload(staging, source.uploadId) };
  if (source.type === 'matching') return { file: await stageMatching(staging, source.filter) };
  if (source.type === 'undo') return stageUndo(staging);
  const earlier = await loadJob(staging.store.sql, source.jobId);
  if (earlier.erasedAt)
    throw erasedError(earlier, operation === 'undo' ? reverseByHand : 'Submit the file again.');
  return stageRetry(staging, earlier, source.takesAll === true);
}
