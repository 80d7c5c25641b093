import { readChunkData, type Chunk } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import type { Operation } from '../../domain/kinds.js';
import type { Outcome } from '../../domain/outcomes.js';
import type { Layout, ReadRequest, RowDecoder } from '../../formats/contract.js';
import { createDecoder } from '../../formats/row-decoder.js';
import type { Engine } from '../engine.js';
import { unpackOutcomes, unpackSealed } from './packing.js';
import type { StagedForm, UndoStep } from './staged-form.js';
import { fromStagedText } from './staged-text.js';
import { fromUndoText } from './undo-text.js';

export const reverseByHand = 'Reverse it with an update or delete job.';

export function erasedError(job: JobRow, cure: string): PaybatchError {
  return new PaybatchError(
    'ILLEGAL_STATE',
    `The stored input and undo data of ${formatJobId(job.id)} were erased after PAYBATCH_RETENTION_DAYS. ${cure}`,
  );
}

export async function readStagedText(store: Store, job: JobRow, no: number): Promise<string> {
  const sealed = await readChunkData(store.sql, job.id, no, 'forms');
  if (!sealed) throw erasedError(job, 'Submit the file again.');
  return unpackSealed(store.keyring, sealed);
}

export async function readStaged<F extends StagedForm>(store: Store, job: JobRow, no: number): Promise<F[]> {
  const text = await readStagedText(store, job, no);
  return job.operation === 'undo' ? (fromUndoText(text) as F[]) : [...fromStagedText<F>(text)];
}

/** For a chunk that is done. */
export async function readOutcomes(sql: Sql, jobId: number, no: number): Promise<Outcome[]> {
  return unpackOutcomes((await readChunkData(sql, jobId, no, 'responses')) as Buffer);
}

/** The line of each of a chunk's forms. It is empty if they were never answered and their rows are erased. */
export async function readLines(store: Store, job: JobRow, { no, done }: Chunk): Promise<number[]> {
  if (!done && job.erasedAt) return [];
  const forms = await (done ? readOutcomes(store.sql, job.id, no) : readStaged(store, job, no));
  return forms.map(({ line }) => line);
}

export async function readUndoSteps({ sql, keyring }: Store, jobId: number, no: number): Promise<UndoStep[]> {
  const sealed = await readChunkData(sql, jobId, no, 'undo');
  return sealed ? fromUndoText(await unpackSealed(keyring, sealed)) : [];
}

export function readRequestOf(
  engine: Engine,
  { kind, operation, options, business }: Pick<JobRow, 'kind' | 'operation' | 'options' | 'business'>,
): ReadRequest {
  const defaultCurrency = options.currency ?? business.currency;
  return {
    kind,
    operation: operation as Operation,
    options,
    defaultCurrency,
    maxBytes: engine.settings.maxUploadBytes,
  };
}

/** Null for a job whose forms came from no file. */
export async function layoutOf(engine: Engine, job: JobRow): Promise<Layout | null> {
  return job.layout && (JSON.parse(await unpackSealed(engine.keyring, job.layout)) as Layout);
}

export function decoderFor(layout: Layout | null, request: ReadRequest): RowDecoder {
  // A delete by criteria stages one cell a row: the id.
  if (!layout) return (row) => ({ values: { id: row.cells[0] } });
  const decode = createDecoder(layout, request);
  // A row that is left out is read all the same, so that the job can say how much money it holds.
  return (row) =>
    row.repair?.leftOutBy ? { values: decode(row).values, skip: 'Left out by hand.' } : decode(row);
}
