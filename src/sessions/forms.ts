import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { type FormSubject, insertForms } from '../db/forms.js';
import { loadObjects } from '../db/objects/objects.js';
import { loadTypes } from '../db/types.js';
import { errorFromFault } from '../domain/errors.js';
import { describeForm, type FormMetadata } from '../domain/objects/form-metadata.js';
import { formatObjectId } from '../domain/ids.js';
import { type Kind, specs } from '../domain/kinds.js';
import { describeLimit, limits } from '../domain/limits.js';
import type { BillingType } from '../domain/objects/objects.js';
import { presentValue, stampOf } from '../domain/objects/stored-object.js';
import { unknownRecordType } from '../domain/objects/type-rules.js';
import { storeOf } from '../jobs/engine.js';
import { type Access, need } from './access.js';
import { unknownName } from './lookup-filter.js';
import { objectName } from './lookup-schema.js';
import { requireIds } from './require-ids.js';

/** Each form can be filled in and submitted as it is. */
export interface IssuedForms {
  metadata: FormMetadata;
  forms: ({ formId: string } & Record<string, unknown>)[];
}

type PeerNames = Record<string, string | null | undefined>;

export type FormRequest =
  | { operation: 'create'; peers: PeerNames[]; recordTypes?: string[] }
  | { operation: 'update'; ids: string[] };

const peersByKind: Record<Kind, z.ZodType<PeerNames>> = (() => {
  const resource = z.preprocess(
    (peer) => (typeof peer === 'string' ? { resourceId: peer } : peer),
    z.strictObject({ resourceId: objectName }),
  );
  const payments = z.strictObject({ payerId: objectName, customerId: objectName.nullish() });
  return { resources: z.strictObject({}), customers: resource, payers: resource, payments };
})();

export function formRequestSchema(kind: Kind): z.ZodType<FormRequest> {
  const tooMany = describeLimit('maxIssuedForms', 'list', 'Ask in parts, or submit a file').trim();
  const list = <T>(item: z.ZodType<T>): z.ZodType<T[]> => z.array(item).max(limits.maxIssuedForms, tooMany);
  return z.discriminatedUnion(
    'operation',
    [
      z.strictObject({
        operation: z.literal('create'),
        peers: list(peersByKind[kind]),
        recordTypes: list(objectName).optional(),
      }),
      z.strictObject({ operation: z.literal('update'), ids: list(objectName) }),
    ],
    'must be create or update',
  );
}

async function loadRecordTypes({ engine }: Access, kind: Kind, ids: string[]): Promise<BillingType[]> {
  const types = await loadTypes(engine.database, ids);
  const unknown = ids.find((id) => types.get(id)?.kind !== kind);
  if (unknown !== undefined) throw errorFromFault(unknownRecordType(specs[kind], unknown));
  return [...types.values()];
}

export async function supportsRecordTypes({ engine }: Access, kind: Kind, ids: string[]): Promise<boolean> {
  const types = await loadTypes(engine.database, ids);
  return ids.every((id) => types.get(id)?.kind === kind);
}

interface Blank {
  subject: FormSubject;
  values: Record<string, unknown>;
}

async function blanksForCreate(access: Access, kind: Kind, peers: PeerNames[]): Promise<Blank[]> {
  const blanks = peers.map((): Blank & { subject: Required<Pick<FormSubject, 'peers'>> } => ({
    subject: { peers: {} },
    values: {},
  }));
  for (const { name: field, peer } of specs[kind].peers) {
    const naming = blanks.filter((_blank, place) => peers[place]?.[field]);
    const ids = await requireIds(
      access,
      peer,
      peers.flatMap((names) => names[field] ?? []),
    );
    naming.forEach(({ subject, values }, place) => {
      subject.peers[field] = ids[place] as number;
      values[field] = formatObjectId(peer, ids[place] as number);
    });
  }
  return blanks;
}

async function blanksForUpdate(access: Access, kind: Kind, names: string[]): Promise<Blank[]> {
  const ids = await requireIds(access, kind, names);
  const objects = await loadObjects(storeOf(access.engine), kind, ids, 'none');
  return ids.map((objectId, place) => {
    const object = objects.get(objectId);
    if (!object) throw unknownName(access, kind, names[place] as string);
    const fields = specs[kind].fields.map(
      (field) => [field.name, presentValue(field, object.values[field.name], false)] as const,
    );
    return {
      subject: { objectId, version: object.version, stamp: stampOf(object) },
      values: { id: formatObjectId(kind, objectId), ...Object.fromEntries(fields) },
    };
  });
}

export async function issueForms(access: Access, kind: Kind, request: FormRequest): Promise<IssuedForms> {
  const { operation } = request;
  need(access, operation);
  const blanks = await (operation === 'create'
    ? blanksForCreate(access, kind, request.peers)
    : blanksForUpdate(access, kind, request.ids));
  const recordTypeIds =
    operation === 'create'
      ? (request.recordTypes ?? [])
      : blanks.flatMap(({ values }) => Object.keys(values.records as object));
  const recordTypes = await loadRecordTypes(access, kind, [...new Set(recordTypeIds)]);
  if (operation === 'create' && recordTypes.length > 0)
    for (const { subject } of blanks) subject.recordTypes = recordTypes.map(({ id }) => id);
  const forms = blanks.map((blank) => ({ ...blank, id: `form_${randomBytes(12).toString('hex')}` }));
  await insertForms(access.engine.database, { businessNo: access.business.no, kind, operation }, forms);
  return {
    metadata: describeForm(specs[kind], recordTypes),
    forms: forms.map(({ id, values }) => ({ formId: id, ...values })),
  };
}
