import type { Transaction } from '../db/database.js';
import { findNames, lockNames } from '../db/names.js';
import type { Writer } from '../db/history/record.js';
import { addHolder, dropHolder, loadLinks } from '../db/objects/links.js';
import { loadObjects } from '../db/objects/objects.js';
import { PaybatchError } from '../domain/errors.js';
import { type Kind, specs } from '../domain/kinds.js';
import { externalIdOf, type StoredObject } from '../domain/objects/stored-object.js';
import { quote } from '../domain/text.js';
import { transactNow } from '../jobs/apply/apply-now.js';
import { storeOf } from '../jobs/engine.js';
import { type Access, enter, need } from './access.js';
import { unknownName } from './lookup-filter.js';
import { requireIds } from './require-ids.js';
import { applyOne } from './single-objects.js';

function writerOf({ business, agent }: Access, sql: Transaction): Writer {
  return { sql, business, jobId: null, keyId: agent.id };
}

/** The object, locked, and the businesses that hold it, its home first. */
async function lockHolders(
  access: Access,
  trx: Transaction,
  kind: Kind,
  name: string,
): Promise<[StoredObject, number[]]> {
  const ids = await requireIds(access, kind, [name], trx);
  const [object] = (await loadObjects(storeOf(access.engine, trx), kind, ids, 'no key update')).values();
  if (!object) throw unknownName(access, kind, name);
  const links = (await loadLinks(trx, kind, ids)).get(object.id) ?? [];
  return [object, [object, ...links.filter((link) => !link.isAlias)].map(({ businessNo }) => businessNo)];
}

/** Assigning again changes nothing. */
export async function assign(access: Access, kind: Kind, name: string, otherId: string): Promise<void> {
  need(access, 'update');
  const { business: other } = await enter(access, otherId, 'update');
  await transactNow(access.engine, async (trx) => {
    await lockNames(trx, kind, other.no, 'alone');
    const [object, holders] = await lockHolders(access, trx, kind, name);
    if (holders.includes(other.no)) return;
    const externalId = externalIdOf(object);
    if (externalId !== null && (await findNames(trx, kind, other.no, [externalId])).size > 0) {
      const message = `Business "${other.id}" already has a ${specs[kind].singular} known as ${quote(externalId)}. Rename one of them.`;
      throw new PaybatchError('ALREADY_EXISTS', message);
    }
    await addHolder(writerOf(access, trx), kind, object, other.no);
  });
}

/** Dropping the last assignment is a delete. */
export async function unassign(access: Access, kind: Kind, name: string, otherId: string): Promise<void> {
  if (!access.agent.permissions.includes('delete')) need(access, 'update');
  const { business: other } = await enter(access, otherId);
  await transactNow(access.engine, async (trx) => {
    await lockNames(trx, kind, other.no, 'alone');
    const [object, holders] = await lockHolders(access, trx, kind, name);
    if (!holders.includes(other.no)) {
      throw new PaybatchError(
        'NOT_FOUND',
        `This ${specs[kind].singular} is not assigned to business "${other.id}".`,
      );
    }
    const heir = holders.find((no) => no !== other.no);
    need(access, heir === undefined ? 'delete' : 'update');
    if (heir === undefined)
      return void (await applyOne(access, trx, kind, 'delete', { values: { id: name } }));
    if (object.businessNo === other.no) await lockNames(trx, kind, heir, 'alone');
    await dropHolder(writerOf(access, trx), kind, object, other.no, heir);
  });
}
