import { isFault } from '../../db/database-fault.js';
import type { Transaction } from '../../db/database.js';
import { nextStamp } from '../../db/jobs.js';
import { reserveIds } from '../../db/objects/objects.js';
import type { Draft } from '../../domain/draft.js';
import { type Kind, type Operation, specs } from '../../domain/kinds.js';
import { limits, overLimit } from '../../domain/limits.js';
import type { JobOptions } from '../../domain/options.js';
import type { Outcome } from '../../domain/outcomes.js';
import type { BusinessRef } from '../../domain/objects/stored-object.js';
import { bufferSource } from '../../formats/bytes/byte-source.js';
import type { Row } from '../../formats/contract.js';
import { openFile } from '../../formats/open-file.js';
import { unusedCure, unusedWarningStart } from '../../formats/table/plan/columns/column-binding.js';
import type { Engine } from '../engine.js';
import { decoderFor, readRequestOf } from '../staging/staged.js';
import { applyForms } from './apply-forms.js';
import { JobMemory } from './job-memory.js';

// Forms applied within a request, with no job and no queue, by the same reader and the same rules.

export interface Immediate {
  business: BusinessRef;
  kind: Kind;
  operation: Operation;
  options: JobOptions;
}

/** `unused` says which keys are no field, if any. */
export async function readDrafts(
  engine: Engine,
  asked: Immediate,
  json: Buffer,
): Promise<{ drafts: Draft[]; unused?: string }> {
  const request = readRequestOf(engine, { ...asked, options: { ...asked.options, format: 'json' } });
  const file = await openFile(bufferSource(json), { ...request, isLiteral: true });
  const rows: Row[] = [];
  for await (const batch of file.batches) {
    if (rows.length + batch.length > limits.maxIssuedForms)
      throw overLimit('maxIssuedForms', 'The number of forms', 'Submit them as a batch.');
    rows.push(...batch);
  }
  const { layout, warnings } = file.finish();
  const unused = warnings.find((warning) => warning.startsWith(unusedWarningStart));
  return { drafts: rows.map(decoderFor(layout, request)), unused: unused?.replace(unusedCure, '') };
}

export async function applyNow(
  engine: Engine,
  trx: Transaction,
  asked: Immediate & { keyId: string },
  drafts: Draft[],
): Promise<Outcome[]> {
  const { business, kind, operation, options } = asked;
  const firstId = operation === 'create' ? await reserveIds(trx, drafts.length) : 0;
  const scope = {
    ...{ sql: trx, keyring: engine.keyring, business, spec: specs[kind], options },
    jobId: null,
    keyId: asked.keyId,
    stamp: await nextStamp(trx),
    memory: new JobMemory(),
    awaitEarlierForms: () => Promise.resolve(),
  };
  const forms = drafts.map((draft, index) => ({ line: index + 1, newId: firstId + index, draft }));
  return (await applyForms(scope, operation, forms)).outcomes;
}

/** A transaction for a waiting caller. A deadlock is tried again at once; a long wait for a lock is the caller's to repeat. */
export async function transactNow<T>(engine: Engine, work: (trx: Transaction) => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await engine.database.transaction(work);
    } catch (error) {
      if (!isFault(error, 'busy') || error.sqlState !== '40P01' || tries === 3) throw error;
    }
  }
}
