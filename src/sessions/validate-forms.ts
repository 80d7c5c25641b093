import { lockForms } from '../db/forms.js';
import type { Draft } from '../domain/draft.js';
import type { Fault } from '../domain/errors.js';
import { findFieldFaults } from '../domain/objects/field-rules.js';
import { type Kind, specs } from '../domain/kinds.js';
import type { JobOptions } from '../domain/options.js';
import { isStorable } from '../domain/text.js';
import { applyNow, readDrafts, transactNow } from '../jobs/apply/apply-now.js';
import { permissionsFor } from '../jobs/apply/operations.js';
import { type Access, need } from './access.js';
import { checkOptionsFit } from './batches.js';

export interface Validation {
  index: number;
  formId: string | null;
  valid: boolean;
  messages: Fault[];
}

/** Issued forms know what they are for; others are taken as creates. */
async function inferOperation({ engine, business }: Access, drafts: Draft[]): Promise<'create' | 'update'> {
  const formId = drafts[0]?.values.formId;
  const form =
    formId && isStorable(formId) ? (await lockForms(engine.database, [formId])).get(formId) : undefined;
  return form?.businessNo === business.no ? form.operation : 'create';
}

/** Applies the forms and takes that back, so the answer is the engine's own. It adds any other field that is wrong. */
export async function validateForms(
  access: Access,
  kind: Kind,
  json: Buffer,
  { operation: given, ...options }: JobOptions & { operation?: 'create' | 'update' },
): Promise<Validation[]> {
  const { engine, business } = access;
  const read = async (operation: 'create' | 'update'): Promise<Draft[]> =>
    (await readDrafts(engine, { business, kind, operation, options }, json)).drafts;
  const operation = given ?? (await inferOperation(access, await read('update')));
  need(access, ...permissionsFor(operation, options));
  checkOptionsFit(kind, operation, options, true);
  const drafts = await read(operation);
  const outcomes = await transactNow(engine, async (trx) => {
    await trx.run('savepoint validation');
    const tried = await applyNow(
      engine,
      trx,
      { business, keyId: access.agent.id, kind, operation, options },
      drafts,
    );
    await trx.run('rollback to savepoint validation');
    return tried;
  });
  return outcomes.map(({ fault, formId = null }, index) => {
    const others = fault ? findFieldFaults(specs[kind], drafts[index]?.values ?? {}) : [];
    const messages = fault ? [fault, ...others.filter(({ field }) => field !== fault.field)] : [];
    return { index, formId, valid: !fault, messages };
  });
}
