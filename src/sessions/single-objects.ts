import type { Transaction } from '../db/database.js';
import { findEarlierResult, rememberResult } from '../db/idempotency.js';
import { loadObjects } from '../db/objects/objects.js';
import type { Draft } from '../domain/draft.js';
import { errorFromFault, PaybatchError } from '../domain/errors.js';
import { formatObjectId } from '../domain/ids.js';
import type { Kind, Operation } from '../domain/kinds.js';
import type { BillingObject } from '../domain/objects/objects.js';
import { type JobOptions, jobOptionsSchema } from '../domain/options.js';
import type { Outcome } from '../domain/outcomes.js';
import { applyNow, readDrafts, transactNow } from '../jobs/apply/apply-now.js';
import { permissionsFor } from '../jobs/apply/operations.js';
import { storeOf } from '../jobs/engine.js';
import { idempotentRequest } from '../jobs/submit/submit-job.js';
import { type Access, need, submitterOf } from './access.js';
import { checkOptionsFit } from './batches.js';
import { showObjects } from './show-objects.js';

// One object, at once, by the rules of a batch. A form's error is the call's.

export const singleOptions = jobOptionsSchema.pick({
  createMissing: true,
  matchNames: true,
  currency: true,
  negatives: true,
  onExisting: true,
  dateOrder: true,
  decimal: true,
});

export async function applyOne(
  access: Access,
  trx: Transaction,
  kind: Kind,
  operation: Operation,
  draft: Draft,
  options: JobOptions = {},
): Promise<Outcome & { id: number }> {
  const [outcome] = (await applyNow(
    access.engine,
    trx,
    { business: access.business, keyId: access.agent.id, kind, operation, options },
    [draft],
  )) as [Outcome];
  if (outcome.fault) throw errorFromFault(outcome.fault);
  if (outcome.id === null)
    throw new PaybatchError('INVALID_ARGUMENT', `Nothing was stored. ${outcome.reason}`);
  return { ...outcome, id: outcome.id };
}

async function readOneDraft(
  access: Access,
  kind: Kind,
  operation: Operation,
  json: Buffer,
  options: JobOptions,
): Promise<Draft> {
  need(access, ...permissionsFor(operation, options));
  checkOptionsFit(kind, operation, options, true);
  const { drafts, unused } = /^\uFEFF?\s*\{/.test(json.toString('utf8', 0, 1024))
    ? await readDrafts(access.engine, { business: access.business, kind, operation, options }, json)
    : { drafts: [] };
  // A job would warn. This reply cannot, and a mistyped field must not pass for a change.
  if (unused) throw new PaybatchError('INVALID_ARGUMENT', `${unused} Check the spelling, or leave it out.`);
  if (drafts.length === 1) return drafts[0] as Draft;
  throw new PaybatchError(
    'INVALID_ARGUMENT',
    'The body must be one JSON object. Send several forms as a batch.',
  );
}

async function showOne(access: Access, trx: Transaction, kind: Kind, id: number): Promise<BillingObject> {
  const objects = await loadObjects(storeOf(access.engine, trx), kind, [id], 'none');
  const [shown] = await showObjects(access, trx, kind, [...objects.values()]);
  if (shown) return shown;
  throw new PaybatchError(
    'NOT_FOUND',
    `This request made ${formatObjectId(kind, id)}, which has since been deleted.`,
  );
}

/** `created` is false when the externalId already named the object. */
export async function createOne(
  access: Access,
  kind: Kind,
  json: Buffer,
  options: JobOptions,
  idempotencyKey?: string,
): Promise<{ object: BillingObject; created: boolean }> {
  const draft = await readOneDraft(access, kind, 'create', json, options);
  const repeatable = idempotentRequest(access.engine, submitterOf(access, idempotencyKey), [
    kind,
    options,
    json.toString(),
  ]);
  return transactNow(access.engine, async (trx) => {
    const earlier = repeatable && (await findEarlierResult(trx, repeatable));
    if (earlier) return { object: await showOne(access, trx, kind, earlier), created: true };
    const { id, status, updated } = await applyOne(access, trx, kind, 'create', draft, options);
    if (repeatable) await rememberResult(trx, repeatable, id);
    return { object: await showOne(access, trx, kind, id), created: status === 'succeeded' && !updated };
  });
}

/** Without `name`, the form itself says which object it is for. */
export async function updateOne(
  access: Access,
  kind: Kind,
  name: string | undefined,
  json: Buffer,
  options: JobOptions,
): Promise<BillingObject> {
  const draft = await readOneDraft(access, kind, 'update', json, options);
  const ownId = draft.values.id;
  if (name !== undefined) draft.values.id = name;
  return transactNow(access.engine, async (trx) => {
    const { id } = await applyOne(access, trx, kind, 'update', draft, options);
    if (ownId && ownId !== draft.values.id && ownId !== formatObjectId(kind, id)) {
      throw new PaybatchError('NO_ACCESS', 'id is read-only. Leave it out.', { field: 'id' });
    }
    return showOne(access, trx, kind, id);
  });
}

export async function deleteOne(access: Access, kind: Kind, id: string): Promise<void> {
  need(access, 'delete');
  await transactNow(access.engine, (trx) => applyOne(access, trx, kind, 'delete', { values: { id } }));
}

export async function aliasOne(access: Access, kind: Kind, id: string, aliasId: string): Promise<void> {
  need(access, 'alias');
  await transactNow(access.engine, (trx) =>
    applyOne(access, trx, kind, 'alias', { values: { id, aliasId } }),
  );
}
