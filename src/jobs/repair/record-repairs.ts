import { recordRepairs } from '../../db/history/record.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import type { Outcome } from '../../domain/outcomes.js';
import type { RowRepair } from '../../formats/contract.js';
import type { JobScope } from '../apply/job-scope.js';
import { Family } from '../lines/family.js';
import { Ledger } from '../lines/ledger.js';
import { repairIdOf } from './kept-repairs.js';

/**
 * For a chunk that has been applied, with its rows' repairs by offset. Those that went in show in their objects'
 * history. One that was left out is marked with the job that asked for it, whose undo opens it again.
 */
export function noteRepairs(
  scope: JobScope,
  repaired: Map<number, RowRepair>,
  outcomes: Outcome[],
): Promise<void> {
  const rows = [...repaired].flatMap(([offset, { changes, leftOutBy }]) => {
    const outcome = outcomes[offset] as Outcome;
    const { status, id, line } = outcome;
    if (leftOutBy !== undefined) outcome.twinOf = leftOutBy;
    return status === 'succeeded' && id !== null && changes.length > 0 ? { id, line, repairs: changes } : [];
  });
  return recordRepairs(scope, scope.spec.kind, rows);
}

/** For an undo that has ended: what its jobs' repairs left out is open again, even if it had no step to take. */
export async function reopenLeftOut(sql: Sql, undo: JobRow): Promise<void> {
  const fileId = undo.fileId as number;
  const family = await Family.load(sql, fileId);
  const undone = undo.undoes.filter((id) => repairIdOf(family.get(id)) !== undefined);
  if (undone.length === 0) return;
  await Ledger.revise(sql, fileId, (mark) =>
    mark.state === 'leftOut' && (undone.includes(mark.job) || undone.includes(mark.twinOf ?? 0))
      ? { state: 'open', job: mark.job }
      : mark,
  );
}
