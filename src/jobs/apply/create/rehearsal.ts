import type { Chunk } from '../../../db/chunks.js';
import type { Sql } from '../../../db/database.js';
import type { JobRow } from '../../../db/jobs.js';
import { lockNames } from '../../../db/names.js';
import { NewRows } from '../../../db/objects/new-rows.js';
import { hasOtherRules, loadRehearsed, RehearsedRows } from '../../../db/objects/rehearsed.js';
import type { Kind } from '../../../domain/kinds.js';
import { externalIdOf } from '../../../domain/objects/stored-object.js';
import type { Layout } from '../../../formats/contract.js';
import { isTable } from '../../../formats/table/table-layout.js';
import type { JobScope } from '../job-scope.js';
import type { NamedObjects } from '../named-objects.js';

// A dry run of a create decides every form as the real run would, but leaves its objects out of their table. Chunks
// that share no key do not see each other's objects in a real run either, so most need not be kept anywhere.

/** What becomes of a chunk's new objects: they are `kept` aside if it may share a key with another chunk. */
export type Rehearsal = 'kept' | 'dropped';

type Rows = Pick<NewRows, 'add' | 'write'>;

const nowhere: Rows = {
  add: () => undefined,
  write(_trx, addMore) {
    while (addMore?.());
    return Promise.resolve();
  },
};

/** For each chunk of the job. Empty if the job must write its objects. */
export async function planRehearsal(
  sql: Sql,
  job: JobRow,
  layout: Layout | null,
  chunks: Chunk[],
): Promise<Rehearsal[]> {
  const { dryRun, onExisting } = job.options;
  if (job.operation !== 'create' || !dryRun || onExisting || (await hasOtherRules(sql))) return [];
  // A refund may be given a name that is in no cell, so nobody has looked for its repeats.
  if (layout && isTable(layout) && layout.refundIdColumn !== undefined) return chunks.map(() => 'kept');
  const lastAwaited = chunks.reduce((last, { after }) => Math.max(last, after ?? -1), -1);
  return chunks.map(({ no, after }) => (no <= lastAwaited || after !== null ? 'kept' : 'dropped'));
}

/** Where new objects go. Peers that are made on the way are always written, since more than a key can find them. */
export function rowsFor({ spec, keyring, rehearsal }: JobScope, kind: Kind): Rows {
  if (!rehearsal || kind !== spec.kind) return new NewRows(kind, keyring);
  return rehearsal === 'kept' ? new RehearsedRows(kind, keyring) : nowhere;
}

/** Adds the objects that earlier chunks would have created under these names. */
export async function addRehearsed(scope: JobScope, named: NamedObjects, names: string[]): Promise<void> {
  if (scope.rehearsal !== 'kept') return;
  for (const object of await loadRehearsed(scope, scope.spec.kind, scope.jobId as number, names))
    named.add(externalIdOf(object) as string, object);
}

export async function isAnyRehearsed(scope: JobScope, names: string[]): Promise<boolean> {
  if (scope.rehearsal !== 'kept' || names.length === 0) return false;
  return (await loadRehearsed(scope, scope.spec.kind, scope.jobId as number, names)).length > 0;
}

/** A rehearsal writes no name, so it keeps nobody from one. */
export async function lockOwnNames(scope: JobScope, mode: 'shared' | 'alone'): Promise<void> {
  if (!scope.rehearsal) await lockNames(scope.sql, scope.spec.kind, scope.business.no, mode);
}
