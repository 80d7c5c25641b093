import { z } from 'zod';
import { PaybatchError, required } from '../../domain/errors.js';
import type { DeleteCriteria } from '../../domain/jobs.js';
import { type Operation, operations, specs } from '../../domain/kinds.js';
import type { BillingObject } from '../../domain/objects/objects.js';
import { jobOptionsSchema, parseArguments } from '../../domain/options.js';
import type { Access } from '../access.js';
import { assign, unassign } from '../assignment.js';
import { criteriaSchema, deleteMatching, plainJobOptions, submitBatch, type Batch } from '../batches.js';
import { formRequestSchema, issueForms, supportsRecordTypes } from '../forms.js';
import { aliasOne, createOne, deleteOne, singleOptions, updateOne } from '../single-objects.js';
import type {
  AdminMethods,
  AssignmentMethods,
  EffectiveAdminMethods,
  Many,
  MergeMethods,
  PaymentAdminMethods,
} from './admin-types.js';
import { idempotent, listed, nameOf, withDays } from './arguments.js';
import { IssuedForm } from './issued-form.js';
import { responsesOf } from './lists.js';
import type { BatchOptions, DateInput, Form, ResponseList } from './session-types.js';
import type { SessionCore } from './session.js';

const batchOptions = jobOptionsSchema.extend({ ...idempotent, operation: z.enum(operations).optional() });
const pieceCharacters = 64 * 1024;

function jsonOf(form: unknown): string {
  return JSON.stringify(form ?? null, (_key, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  );
}

/** A JSON array with a form on each line, made as it is sent. */
async function* asJsonArray(forms: Many<unknown>, shape: (form: unknown) => unknown): AsyncGenerator<Buffer> {
  let [text, separator] = ['[', ''];
  for await (const form of forms) {
    text += separator + jsonOf(shape(form));
    separator = ',\n';
    if (text.length < pieceCharacters) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(`${text}]`);
}

async function submit(
  access: Access,
  core: SessionCore,
  given: object,
  content: Pick<Batch, 'body' | 'guardsItself'>,
): Promise<ResponseList> {
  const { idempotencyKey, operation = 'create', ...options } = parseArguments(batchOptions, given);
  const job = await submitBatch(access, { kind: core.kind, operation, options, idempotencyKey, ...content });
  return responsesOf(core.signIn, job.id);
}

function contentOf(
  file: Uint8Array | AsyncIterable<Uint8Array> | null,
  upload: string | undefined,
): Batch['body'] {
  if (upload === undefined)
    return (file instanceof Uint8Array ? [file] : listed(required(file, 'file'), 'file')) as Batch['body'];
  if (!file) return nameOf(upload, 'upload');
  throw new PaybatchError('INVALID_ARGUMENT', 'With the option upload, pass null for the file.', {
    field: 'upload',
  });
}

async function submitForms(
  core: SessionCore,
  operation: Operation,
  forms: Many<unknown>,
  options?: BatchOptions,
): Promise<ResponseList> {
  const access = await core.access();
  // Issued forms guard themselves, each with its own response, so the same-file guard would only be in the way.
  let areAllIssued = operation === 'create';
  const shape = (form: unknown): unknown => {
    areAllIssued &&= form instanceof IssuedForm || Boolean((form as { formId?: unknown } | null)?.formId);
    if (operation === 'delete' && typeof form !== 'object') return { id: form };
    return withDays(access.business.timeZone, form ?? {});
  };
  const body = asJsonArray(listed(forms, operation === 'delete' ? 'ids' : 'forms'), shape);
  return submit(access, core, { ...options, operation }, { body, guardsItself: () => areAllIssued });
}

async function submitCriteria(
  core: SessionCore,
  criteria: Omit<DeleteCriteria, 'ineffectiveBefore'> & { ineffectiveBefore?: DateInput },
  given: BatchOptions = {},
): Promise<ResponseList> {
  for (const [name, value] of Object.entries(criteria)) required(value, name);
  const { idempotencyKey, ...options } = parseArguments(plainJobOptions.extend(idempotent), given);
  const access = await core.access();
  const checked = parseArguments(criteriaSchema(core.kind), withDays(access.business.timeZone, criteria));
  return responsesOf(
    core.signIn,
    (await deleteMatching(access, core.kind, checked, options, idempotencyKey)).id,
  );
}

async function getForms(
  core: SessionCore,
  operation: 'create' | 'update',
  lists: Record<string, Iterable<unknown>>,
): Promise<Form<BillingObject>[]> {
  const arrays = Object.entries(lists).map(([name, items]) => [name, [...listed(items, name)]] as const);
  const request = parseArguments(formRequestSchema(core.kind), { operation, ...Object.fromEntries(arrays) });
  const access = await core.access();
  const { metadata, forms } = await issueForms(access, core.kind, request);
  return forms.map((form) => new IssuedForm(specs[core.kind], access.business, metadata, form));
}

function commonMethods(core: SessionCore): AdminMethods<BillingObject, unknown> {
  const { kind, access, can } = core;
  const only = async <T>(forms: Promise<T[]>): Promise<T> => (await forms)[0] as T;
  const bytesOf = ({ business }: Access, form: unknown): Buffer =>
    Buffer.from(jsonOf(withDays(business.timeZone, required(form, 'form'))));
  return {
    getXFormsForCreate: (peers, recordTypes = []) => getForms(core, 'create', { peers, recordTypes }),
    getXFormsForUpdate: (ids) => getForms(core, 'update', { ids }),
    createXs: (forms, options) => submitForms(core, 'create', forms, options),
    updateXs: (forms, options) => submitForms(core, 'update', forms, options),
    deleteXs: (ids, options) => submitForms(core, 'delete', ids, options),
    deleteAllXs: (options) => submitCriteria(core, { all: true }, options),
    aliasXs: (requests, options) => submitForms(core, 'alias', requests, options),
    importXs: async (file, { upload, ...options } = {}) => {
      const body = contentOf(file, upload);
      return submit(await access(), core, options, { body });
    },

    getXFormForCreate: (peer, recordTypes = []) =>
      only(getForms(core, 'create', { peers: [peer], recordTypes })),
    getXFormForUpdate: (id) => only(getForms(core, 'update', { ids: [id] })),
    createX: async (form, options = {}) => {
      const own = await access();
      return (await createOne(own, kind, bytesOf(own, form), parseArguments(singleOptions, options))).object;
    },
    updateX: async (form, options = {}) => {
      const own = await access();
      return updateOne(own, kind, undefined, bytesOf(own, form), parseArguments(singleOptions, options));
    },
    deleteX: async (id) => deleteOne(await access(), kind, nameOf(id, 'id')),
    aliasX: async (id, aliasId) =>
      aliasOne(await access(), kind, nameOf(id, 'id'), nameOf(aliasId, 'aliasId')),

    canCreateXs: () => can('create'),
    canCreateXWithRecordTypes: async (recordTypes) => {
      const ids = [...listed(recordTypes, 'recordTypes')].map((id) => nameOf(id, 'recordTypes'));
      return (await can('create')) && supportsRecordTypes(await access(), kind, ids);
    },
    canUpdateXs: () => can('update'),
    canDeleteXs: () => can('delete'),
    canManageXAliases: () => can('alias'),
  };
}

export function adminMethods(core: SessionCore): object {
  const effective: EffectiveAdminMethods = {
    deleteXsForResource: (resourceId, options) => submitCriteria(core, { resourceId }, options),
    deleteIneffectiveXsByDate: (date, options) => submitCriteria(core, { ineffectiveBefore: date }, options),
  };
  const merging: MergeMethods = {
    mergeXs: (requests, options) => submitForms(core, 'merge', requests, options),
    canMergeXs: async () => (await core.can('update')) && core.can('delete'),
  };
  const payments: PaymentAdminMethods = {
    reassignXs: (requests, options) => submitForms(core, 'reassign', requests, options),
    deleteXsForPayer: (payerId, options) => submitCriteria(core, { payerId }, options),
    deleteXsForCustomer: (customerId, options) => submitCriteria(core, { customerId }, options),
  };
  const peers = { ...effective, ...merging };
  const own = { resources: merging, customers: peers, payers: peers, payments };
  return { ...commonMethods(core), ...own[core.kind] };
}

export function assignmentMethods({ kind, access, can }: SessionCore): AssignmentMethods {
  return {
    assignXToBusiness: async (id, businessId) => assign(await access(), kind, nameOf(id, 'id'), businessId),
    unassignXFromBusiness: async (id, businessId) =>
      unassign(await access(), kind, nameOf(id, 'id'), businessId),
    canAssignXs: () => can('update'),
  };
}
