import { loadJob } from '../../db/jobs.js';
import { type Filter, listIds } from '../../db/lookups.js';
import { listProfiles } from '../../db/profiles.js';
import { formatObjectId } from '../../domain/ids.js';
import { noProfile } from '../../domain/profiles.js';
import type { FileSummary, ReadRequest } from '../../formats/contract.js';
import { openFile } from '../../formats/open-file.js';
import { profileForCorrection } from '../../formats/table/plan/plan-as-options.js';
import { takesEvidence } from '../../formats/table/plan/profile-match.js';
import { isTable } from '../../formats/table/table-layout.js';
import { erasedError, layoutOf, readRequestOf, reverseByHand } from '../staging/staged.js';
import { openStoredUpload } from '../submit/stored-upload.js';
import { stageRetry } from './stage-retry.js';
import { stageUndo } from './stage-undo.js';
import type { Staging, Staged } from './staging.js';

// The four places that a job's forms come from. Each fills the stager, and describes the file if there is one.

/** With the business's saved profiles and, for a correction, how the job that it corrects read its file. */
async function requestWithProfiles({ engine, store, job, correction }: Staging): Promise<ReadRequest> {
  const request = readRequestOf(engine, job);
  if (!takesEvidence(request)) return request;
  const corrected = correction && (await layoutOf(engine, correction.of));
  const earlier = corrected && isTable(corrected) ? profileForCorrection(corrected, request) : undefined;
  // A plain list stays one, whatever has been saved since.
  if (corrected) return { ...request, earlier, options: { ...request.options, profile: noProfile } };
  return { ...request, profiles: await listProfiles(store.sql, job.business.no) };
}

async function stageUpload(staging: Staging, uploadId: number): Promise<FileSummary> {
  const { engine, store, stager, correction, firstRows } = staging;
  const request = { ...(await requestWithProfiles(staging)), onOpening: firstRows.noteOpening };
  const file = await openFile(await openStoredUpload(store, uploadId), request);
  const keysOf = file.keysOf.bind(file);
  for await (const rows of firstRows.of(file.batches)) {
    correction?.note(rows);
    await stager.add(rows, keysOf);
  }
  const summary = file.finish();
  await correction?.checkColumns(engine, summary.layout);
  return { ...summary, warnings: [...firstRows.warnings, ...summary.warnings] };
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
