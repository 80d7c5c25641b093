import { type Chunk, readChunkData } from '../../db/chunks.js';
import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import type { Fault } from '../../domain/errors.js';
import type { Outcome } from '../../domain/outcomes.js';
import type { Row } from '../../formats/contract.js';
import { unpackSealed } from '../staging/packing.js';
import { fromStagedText } from '../staging/staged-text.js';
import { readOutcomes, readStaged } from '../staging/staged.js';

export interface FailedRow {
  offset: number;
  line: number;
  fault: Fault;
  /** Undefined once the job's input is erased. */
  row: Row | undefined;
}

/** Where more of a chunk fails, a copy would save little reading. */
const maxCopiedShare = 1 / 4;

/** A copy of a chunk's failed rows, which spares whoever groups them from unpacking all the rest. Stored as it is. */
export function copyFailures(stagedText: string, outcomes: Outcome[]): string | undefined {
  const failed: [offset: number, fault: Fault][] = [];
  outcomes.forEach(({ fault }, offset) => fault && failed.push([offset, fault]));
  if (failed.length === 0 || failed.length > maxCopiedShare * outcomes.length) return undefined;
  const lines = stagedText.split('\n');
  return JSON.stringify(failed.map(([offset, fault]) => [offset, fault, lines[offset]]));
}

export async function readFailedRows(store: Store, job: JobRow, { no }: Chunk): Promise<FailedRow[]> {
  const copy = await readChunkData(store.sql, job.id, no, 'failures');
  if (copy) {
    const failures = JSON.parse(await unpackSealed(store.keyring, copy)) as [number, Fault, string][];
    return failures.map(([offset, fault, text]) => {
      const [row] = fromStagedText<Row>(text);
      return { offset, line: (row as Row).line, fault, row };
    });
  }
  const rows = job.erasedAt ? [] : await readStaged<Row>(store, job, no);
  return (await readOutcomes(store.sql, job.id, no)).flatMap(({ line, fault }, offset) =>
    fault ? { offset, line, fault, row: rows[offset] } : [],
  );
}
