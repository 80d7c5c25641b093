import type { Operation } from '../../domain/kinds.js';
import type { JobOptions } from '../../domain/options.js';
import type { Permission } from '../../domain/permissions.js';
import { aliasForms, aliasQuickly } from './alias/alias-forms.js';
import { createQuickly } from './create/create-quickly.js';
import { deleteForms } from './delete/delete-forms.js';
import type { Applied, Form } from './form.js';
import type { JobScope } from './job-scope.js';
import { mergeForms } from './merge/merge-forms.js';
import { reassignForms } from './reassign/reassign-forms.js';
import { saveForms } from './save/save-forms.js';
import { updateInSlices } from './slices.js';
import { tryQuickly } from './try-quickly.js';

/** All that the engine and the sessions need to know of an operation. Its rules are in the folder of its name. */
interface OperationRules {
  apply(scope: JobScope, forms: Form[]): Promise<Applied>;
  /** Tried first for a chunk. Undefined, with nothing written, hands the forms to `apply`. */
  applyQuickly?(scope: JobScope, forms: Iterable<Form>): Promise<Applied | undefined>;
  needs: Permission[];
  undoNeeds: Permission[];
  /** Its forms carry an object's fields. */
  takesValues?: true;
  /** Its forms name peers, which `matchNames` can find and `createMissing` can make. */
  namesPeers?: true;
  /** A form can change what a later one names, so each chunk follows the one before. */
  isSerial?: true;
}

const save = (
  operation: 'create' | 'update',
): Pick<OperationRules, 'apply' | 'takesValues' | 'namesPeers'> => ({
  apply: (scope, forms) => saveForms(scope, operation, forms),
  takesValues: true,
  namesPeers: true,
});

/** The quick way differs only in that it decodes each slice when its turn comes. */
function sliced(apply: OperationRules['apply']): Pick<OperationRules, 'apply' | 'applyQuickly'> {
  return {
    apply: (scope, forms) => updateInSlices(scope, forms, apply),
    applyQuickly: (scope, forms) => tryQuickly(scope, () => updateInSlices(scope, forms, apply)),
  };
}

export const operationRules: Record<Operation, OperationRules> = {
  create: { ...save('create'), applyQuickly: createQuickly, needs: ['create'], undoNeeds: ['delete'] },
  update: {
    ...save('update'),
    ...sliced(save('update').apply),
    needs: ['update'],
    undoNeeds: ['update'],
  },
  delete: { ...sliced(deleteForms), needs: ['delete'], undoNeeds: ['create'] },
  alias: { apply: aliasForms, applyQuickly: aliasQuickly, needs: ['alias'], undoNeeds: ['alias'] },
  reassign: { ...sliced(reassignForms), needs: ['update'], undoNeeds: ['update'], namesPeers: true },
  merge: { apply: mergeForms, needs: ['update', 'delete'], undoNeeds: ['update', 'create'], isSerial: true },
};

/** Some options make a job do the work of another operation as well. */
function rulesAtWork(operation: Operation, { createMissing, onExisting }: JobOptions): OperationRules[] {
  const { create, update } = operationRules;
  return [operationRules[operation], ...(createMissing ? [create] : []), ...(onExisting ? [update] : [])];
}

export function permissionsFor(operation: Operation, options: JobOptions): Permission[] {
  return rulesAtWork(operation, options).flatMap(({ needs }) => needs);
}

export function permissionsToUndo(operation: Operation, options: JobOptions): Permission[] {
  return rulesAtWork(operation, options).flatMap(({ undoNeeds }) => undoNeeds);
}
