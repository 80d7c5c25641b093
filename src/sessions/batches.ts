import { z } from 'zod';
import type { Filter } from '../db/lookups.js';
import { PaybatchError } from '../domain/errors.js';
import type { DeleteCriteria, Job, JobOperation } from '../domain/jobs.js';
import { type Kind, type Operation, operationsOf, specs } from '../domain/kinds.js';
import { type JobOptions, jobOptionsSchema } from '../domain/options.js';
import { noProfile } from '../domain/profiles.js';
import { listOf } from '../domain/text.js';
import { operationRules, permissionsFor } from '../jobs/apply/operations.js';
import { presentJob } from '../jobs/results/present-job.js';
import { admitJob, submitUpload } from '../jobs/submit/submit-job.js';
import { submitNamedUpload } from '../jobs/uploads/named-upload.js';
import { type Access, need, submitterOf } from './access.js';
import { isoDate, objectName } from './lookup-schema.js';
import { requireIds } from './require-ids.js';

/** The options of a job whose forms come from no file. */
export const plainJobOptions = jobOptionsSchema.pick({
  dryRun: true,
  atomic: true,
  expectCount: true,
  expectTotal: true,
  fileName: true,
});

/** An option that would be ignored is refused: its sender counts on it. */
export function checkOptionsFit(
  kind: Kind,
  operation: JobOperation,
  options: JobOptions,
  fromFile: boolean,
): void {
  const { takesValues, namesPeers } = operation === 'undo' ? {} : operationRules[operation];
  if (options.sample && !options.dryRun) {
    const message = 'The option sample imports nothing. Add the option dryRun, or leave it out.';
    throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'sample' });
  }
  const misfit = [
    options.defaultPayer &&
      (kind !== 'payments' || operation !== 'create') &&
      'defaultPayer applies only when creating payments',
    options.profile &&
      options.profile !== noProfile &&
      (kind !== 'payments' || operation !== 'create') &&
      'profile applies only when creating payments',
    (options.refund ?? options.minorUnits) &&
      (kind !== 'payments' || !takesValues) &&
      `${options.refund ? 'refund' : 'minorUnits'} applies only when creating or updating payments`,
    options.sample &&
      (options.expectCount ?? options.expectTotal) !== undefined &&
      `${options.expectTotal ? 'expectTotal' : 'expectCount'} is about the whole file, which a sample does not read`,
    options.onExisting && operation !== 'create' && 'onExisting applies only when creating',
    (options.createMissing || options.matchNames) &&
      !namesPeers &&
      `${options.createMissing ? 'createMissing' : 'matchNames'} applies only when creating, updating or reassigning`,
    options.expectTotal &&
      (kind !== 'payments' || !fromFile || !takesValues) &&
      'expectTotal applies only to a file that creates or updates payments',
  ].find(Boolean);
  if (misfit) throw new PaybatchError('INVALID_ARGUMENT', `The option ${misfit}. Leave it out.`);
}

export interface Batch {
  kind: Kind;
  operation: Operation;
  options: JobOptions;
  idempotencyKey?: string;
  /** The file's bytes, or the id of an upload that holds them. */
  body: AsyncIterable<Uint8Array> | string;
  /** Asked once the body has been read: whether each form guards itself, as issued forms do. */
  guardsItself?: () => boolean;
}

export async function submitBatch(
  access: Access,
  { kind, operation, options, idempotencyKey, body, guardsItself }: Batch,
): Promise<Job> {
  if (!operationsOf(kind).includes(operation)) {
    const message = `There is no ${operation} for ${kind}. Reassign payments, and merge payers, customers or resources.`;
    throw new PaybatchError('UNSUPPORTED', message);
  }
  need(access, ...permissionsFor(operation, options));
  checkOptionsFit(kind, operation, options, true);
  const submitter = submitterOf(access, idempotencyKey);
  if (typeof body === 'string')
    return presentJob(await submitNamedUpload(access.engine, submitter, { kind, operation, options }, body));
  return presentJob(
    await submitUpload(
      access.engine,
      submitter,
      () => ({ kind, operation, options: guardsItself?.() ? { force: true, ...options } : options }),
      body,
    ),
  );
}

export function criteriaSchema(kind: Kind): z.ZodType<DeleteCriteria> {
  const { peers, effective } = specs[kind];
  const shape = {
    ...Object.fromEntries(peers.map(({ name }) => [name, objectName])),
    ...(effective ? { ineffectiveBefore: isoDate } : {}),
    all: z.literal(true),
  };
  const one = `must give exactly one of ${listOf(Object.keys(shape), 'or')}`;
  return z
    .strictObject(shape)
    .partial()
    .refine((criteria) => Object.keys(criteria).length === 1, one) as z.ZodType<DeleteCriteria>;
}

async function filterOf(access: Access, kind: Kind, criteria: DeleteCriteria): Promise<Filter> {
  const equal: Record<string, number> = {};
  for (const { name, peer } of specs[kind].peers) {
    const given = criteria[name as 'payerId'];
    if (given !== undefined) equal[name] = (await requireIds(access, peer, [given]))[0] as number;
  }
  const { no, timeZone } = access.business;
  return { businessNos: [no], timeZone, equal, endsBefore: criteria.ineffectiveBefore };
}

export async function deleteMatching(
  access: Access,
  kind: Kind,
  criteria: DeleteCriteria,
  options: JobOptions,
  idempotencyKey?: string,
): Promise<Job> {
  need(access, 'delete');
  checkOptionsFit(kind, 'delete', options, false);
  const filter = await filterOf(access, kind, criteria);
  const submitter = submitterOf(access, idempotencyKey);
  const job = await admitJob(access.engine, submitter, [kind, criteria, options], () =>
    Promise.resolve({
      ...submitter,
      kind,
      operation: 'delete',
      options,
      source: { type: 'matching', filter },
      isSmall: !criteria.all,
    }),
  );
  return presentJob(job);
}
