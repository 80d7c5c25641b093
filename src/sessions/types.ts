import { z } from 'zod';
import { lockHierarchies } from '../db/businesses.js';
import type { Sql } from '../db/database.js';
import { findTypeFamily, listTypes, loadTypes, saveType } from '../db/types.js';
import { Fault, PaybatchError } from '../domain/errors.js';
import { kinds } from '../domain/kinds.js';
import { limits, overLimit } from '../domain/limits.js';
import type { BillingType } from '../domain/objects/objects.js';
import { label } from '../domain/options.js';
import { demandEverywhere } from '../domain/permissions.js';
import { compileSchema } from '../domain/objects/record-schemas.js';
import { normalizeRecords } from '../domain/objects/records.js';
import { quote } from '../domain/text.js';
import type { Caller } from './access.js';
import { objectName } from './lookup-schema.js';
import { type Page, type PageQuery, readPage } from './paging.js';

// Types are shared by all businesses, and never deleted, since objects may hold them.

export const typeFields = z
  .strictObject({
    category: z.enum(['genus', 'record']).describe('record if there is a schema, else genus'),
    displayName: label.nullable(),
    parentId: objectName.nullable().describe('A genus type above this one'),
    kind: z.enum(kinds).nullable().describe('The kind that a record type applies to'),
    schema: z.record(z.string(), z.unknown()).nullable().describe("A record type's JSON Schema"),
  })
  .partial();
export const newType = typeFields.extend({ id: objectName });

function refuse(message: string): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', message);
}

function checkSchema(schema: Record<string, unknown>): void {
  const text = JSON.stringify(schema);
  if (text.length > limits.maxFormBytes) throw overLimit('maxFormBytes', 'The schema', 'Shorten it.');
  const storable = normalizeRecords(text);
  if (storable instanceof Fault) throw refuse(storable.message.replace('records', 'schema'));
  compileSchema(schema);
}

function complete(given: z.infer<typeof newType>): BillingType {
  const { id, displayName = null, parentId = null, kind = null, schema = null } = given;
  const category = given.category ?? (schema || kind ? 'record' : 'genus');
  if (category === 'record' && (!schema || !kind || parentId))
    throw refuse('A record type needs a kind and a schema, and has no parent.');
  if (category === 'genus' && (schema || kind))
    throw refuse('A genus type has no kind or schema. Leave them out.');
  if (schema) checkSchema(schema);
  return { id, category, displayName, parentId, kind, schema };
}

async function checkParent(sql: Sql, { id, parentId }: BillingType): Promise<void> {
  if (parentId === null) return;
  if ((await findTypeFamily(sql, id)).includes(parentId))
    throw refuse(`${quote(parentId)} is this type or lies beneath it, so it cannot be its parent.`);
  if ((await loadTypes(sql, [parentId])).get(parentId)?.category === 'genus') return;
  throw new PaybatchError('NOT_FOUND', `${quote(parentId)} is not a genus type. Define it first.`, {
    field: 'parentId',
  });
}

/** A changed schema applies to records written from then on. */
export async function defineType(
  { engine, agent }: Caller,
  given: z.infer<typeof newType>,
  mayReplace: boolean,
): Promise<BillingType> {
  demandEverywhere(agent, 'admin');
  const type = complete(given);
  await engine.database.transaction(async (trx) => {
    await lockHierarchies(trx);
    const old = (await loadTypes(trx, [type.id])).get(type.id);
    if (old && !mayReplace)
      throw new PaybatchError(
        'ALREADY_EXISTS',
        `The type ${quote(type.id)} exists already. Replace it, or choose another id.`,
      );
    if (old && (old.category !== type.category || old.kind !== type.kind)) {
      throw new PaybatchError('NO_ACCESS', "A type's category and kind are read-only. Define another type.");
    }
    await checkParent(trx, type);
    await saveType(trx, type);
  });
  return type;
}

export async function getType({ engine }: Caller, id: string): Promise<BillingType> {
  const type = (await loadTypes(engine.database, [id])).get(id);
  if (type) return type;
  throw new PaybatchError('NOT_FOUND', `There is no type ${quote(id)}.`);
}

export function pageOfTypes({ engine }: Caller, query: PageQuery): Promise<Page<BillingType>> {
  return readPage(
    query,
    label,
    (after = '', count) => listTypes(engine.database, after, count),
    ({ id }) => id,
  );
}
