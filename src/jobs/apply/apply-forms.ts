import { isFault } from '../../db/database-fault.js';
import { Fault } from '../../domain/errors.js';
import type { Operation } from '../../domain/kinds.js';
import { failed } from '../../domain/outcomes.js';
import type { UndoStep } from '../staging/staged-form.js';
import { type Applied, type Form, refuse, withFormId } from './form.js';
import type { JobScope } from './job-scope.js';
import { operationRules } from './operations.js';
import { undoSteps } from './undo/undo-steps.js';

const conflictTries = 3;

/**
 * Applies the items together if Postgres takes them. A conflict means that another job got there first, so they
 * are decided again. A row that Postgres still refuses is found by halving, and fails alone.
 */
async function applyIsolating<T extends Form | UndoStep>(
  scope: JobScope,
  items: T[],
  apply: (items: T[]) => Promise<Applied>,
): Promise<Applied> {
  for (let tries = 1; ; tries++) {
    try {
      return await scope.sql.savepoint(() => apply(items));
    } catch (error) {
      if (!isFault(error, 'conflict', 'rejected')) throw error;
      if (error.faultClass === 'conflict') scope.memory.distrust();
      if (error.faultClass === 'conflict' && tries < conflictTries) continue;
      if (items.length > 1) break;
      const [item] = items as [T];
      const fault = new Fault('OPERATION_FAILED', null, `The database refused this form (${error.message}).`);
      return {
        outcomes: ['draft' in item ? withFormId(item, refuse(item, fault)) : failed(item.line, null, fault)],
        undo: [],
      };
    }
  }
  const half = Math.ceil(items.length / 2);
  const first = await applyIsolating(scope, items.slice(0, half), apply);
  const second = await applyIsolating(scope, items.slice(half), apply);
  return { outcomes: [...first.outcomes, ...second.outcomes], undo: [...first.undo, ...second.undo] };
}

/** Gives each form the outcome that it would have if they were applied one at a time, and writes the result. */
export function applyForms(scope: JobScope, operation: Operation, forms: Form[]): Promise<Applied> {
  return applyIsolating(scope, forms, (some) => operationRules[operation].apply(scope, some));
}

export function applyUndo(scope: JobScope, undoneId: number, steps: UndoStep[]): Promise<Applied> {
  return applyIsolating(scope, steps, (some) => undoSteps(scope, undoneId, some));
}
