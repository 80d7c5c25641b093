import { listChunks } from '../../db/chunks.js';
import { type JobRow, loadJob } from '../../db/jobs.js';
import { type Filter, listIds } from '../../db/lookups.js';
import type { Store } from '../../db/objects.js';
import { formatObjectId } from '../../domain/ids.js';
import { kinds } from '../../domain/kinds.js';
import type { FileSummary } from '../../formats/contract.js';
import { openFile } from '../../formats/open-file.js';
import { keysReader, reviseLayout } from '../../formats/row-decoder.js';
import type { Engine } from '../engine.js';
import {
  erasedError,
  layoutOf,
  readOutcomes,
  readRequestOf,
  readStaged,
  readUndoSteps,
} from '../staging/staged.js';
import type { UndoStep } from '../staging/staged-form.js';
import { openStoredUpload } from '../submit/stored-upload.js';
import type { Stager } from './stager.js';

// The four places that a job's forms come from. Each fills the stager, and describes the file if there is one.

export interface Staging {
  engine: Engine;
  store: Store;
  job: JobRow;
  stager: Stager;
}

async function stageUpload({ engine, store, job, stager }: Staging, uploadId: number): Promise<FileSummary> {
  const file = await openFile(await openStoredUpload(store, uploadId), readRequestOf(engine, job));
  const keysOf = file.keysOf.bind(file);
  for await (const rows of file.batches) await stager.add(rows, keysOf);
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

async function stageRetry(
  { engine, store, job, stager }: Staging,
  earlier: JobRow,
): Promise<FileSummary | undefined> {
  const request = readRequestOf(engine, job);
  const layout = await layoutOf(engine, earlier);
  const summary =
    layout && earlier.reading
      ? reviseLayout({ layout, reading: earlier.reading, warnings: [] }, request)
      : undefined;
  const keysOf = summary && keysReader(summary.layout);
  // An undo's phases are not worth finding again for the few steps that it left.
  stager.isSerial = job.operation === 'undo';
  for (const chunk of await listChunks(store.sql, earlier.id)) {
    const outcomes = chunk.done ? await readOutcomes(store, earlier.id, chunk.no) : undefined;
    const open = outcomes?.map((outcome) => outcome.status === 'failed' || outcome.rolledBack === true);
    if (open && !open.includes(true)) continue;
    const forms = await readStaged(store, earlier, chunk.no);
    await stager.add(open ? forms.filter((_form, offset) => open[offset]) : forms, keysOf);
  }
  return summary;
}

/** Creates need no undo data: their responses name the objects. */
async function removalsOf(store: Store, job: JobRow, no: number): Promise<UndoStep[]> {
  return (await readOutcomes(store, job.id, no))
    .filter((outcome) => outcome.status === 'succeeded' && !outcome.updated)
    .map(({ line, id }) => ({ line, kind: job.kind, id: id as number, action: 'remove' }));
}

/** The job's own objects first, then the peers that it made, each kind before those that it refers to. */
async function stageUndo({ store, stager }: Staging, undone: JobRow): Promise<undefined> {
  const chunks = (await listChunks(store.sql, undone.id)).filter((chunk) => chunk.done);
  const madePeers = undone.operation === 'create' || undone.options.createMissing;
  const phases = madePeers ? kinds.slice(0, kinds.indexOf(undone.kind) + 1).reverse() : [undone.kind];
  // Only renames tie an undo's steps together, and a job that could rename was serial.
  stager.isSerial = undone.operation === 'update' && undone.isSerial;
  for (const kind of phases) {
    await stager.startPhase();
    for (const { no } of chunks) {
      const stored = (await readUndoSteps(store, undone.id, no)).filter((step) => step.kind === kind);
      const removals =
        kind === undone.kind && undone.operation === 'create' ? await removalsOf(store, undone, no) : [];
      await stager.add([...stored, ...removals].sort((a, b) => a.line - b.line));
    }
  }
}

export async function stageSource(staging: Staging): Promise<FileSummary | undefined> {
  const { source } = staging.job;
  if (source.type === 'upload') return stageUpload(staging, source.uploadId);
  if (source.type === 'matching') return stageMatching(staging, source.filter);
  const earlier = await loadJob(staging.store.sql, source.jobId);
  if (earlier.erasedAt) throw erasedError(earlier, 'Work from your own file.');
  return source.type === 'retry' ? stageRetry(staging, earlier) : stageUndo(staging, earlier);
}
