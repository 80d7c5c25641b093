import { z } from 'zod';
import * as db from '../db/businesses.js';
import { PaybatchError } from '../domain/errors.js';
import type { Business } from '../domain/objects/objects.js';
import { currencyCode, label } from '../domain/options.js';
import { demand, holdsBusiness } from '../domain/permissions.js';
import { quote } from '../domain/text.js';
import { type Access, type Caller, enter, need } from './access.js';
import { type Page, type PageQuery, readPage } from './paging.js';

export const businessId = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, 'must be 1 to 64 letters, digits, dots, hyphens or underscores');

export const businessChanges = z
  .strictObject({
    displayName: label.nullable().describe('A name to show'),
    timeZone: label.describe('An IANA zone such as Europe/Zurich; UTC if not given'),
    currency: currencyCode.nullable().describe('For payments that name no currency'),
  })
  .partial();
export const newBusiness = businessChanges.extend({ id: businessId });

export type BusinessChanges = z.infer<typeof businessChanges>;

function hideOthers({ agent }: Caller, business: Business): Business {
  const held = (ids: string[]): string[] => ids.filter((id) => holdsBusiness(agent, id));
  return { ...business, parentIds: held(business.parentIds), childIds: held(business.childIds) };
}

export async function getBusiness(access: Access): Promise<Business> {
  const [business] = await db.listBusinesses(access.engine.database, [access.business.id], '', 1);
  return hideOthers(access, business as Business);
}

export async function pageOfBusinesses(caller: Caller, query: PageQuery): Promise<Page<Business>> {
  const { engine, agent } = caller;
  const read = (after = '', count: number): Promise<Business[]> =>
    db.listBusinesses(engine.database, agent.businessIds, after, count);
  const page = await readPage(query, label, read, ({ id }) => id);
  return { ...page, data: page.data.map((business) => hideOthers(caller, business)) };
}

/** Both Node.js and Postgres work with the zone, so both must know it. */
async function checkTimeZone({ engine }: Caller, timeZone: string): Promise<void> {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    if (await db.knowsTimeZone(engine.database, timeZone)) return;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const message = `${quote(timeZone)} is not a time zone. Use an IANA name such as Europe/Zurich.`;
  throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'timeZone' });
}

export async function createBusiness(caller: Caller, given: z.infer<typeof newBusiness>): Promise<Business> {
  demand(caller.agent, given.id, 'admin');
  const { id, displayName = null, timeZone = 'UTC', currency = null } = given;
  if (given.timeZone !== undefined) await checkTimeZone(caller, timeZone);
  if (!(await db.insertBusiness(caller.engine.database, { id, displayName, timeZone, currency }))) {
    throw new PaybatchError('ALREADY_EXISTS', `The business "${id}" exists already. Choose another id.`);
  }
  return getBusiness(await enter(caller, id));
}

export async function updateBusiness(access: Access, changes: BusinessChanges): Promise<Business> {
  need(access, 'admin');
  if (changes.timeZone !== undefined) await checkTimeZone(access, changes.timeZone);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  await db.updateBusiness(access.engine.database, {
    ...(await getBusiness(access)),
    ...Object.fromEntries(given),
  });
  return getBusiness(access);
}

export async function addChild(parent: Access, childId: string): Promise<void> {
  need(parent, 'admin');
  const { business: child } = await enter(parent, childId, 'admin');
  await parent.engine.database.transaction(async (trx) => {
    await db.lockHierarchies(trx);
    if ((await db.findFamily(trx, child.no)).some(({ no }) => no === parent.business.no)) {
      const message = `"${parent.business.id}" is "${child.id}" or lies beneath it, so this would make a cycle. Remove that link first.`;
      throw new PaybatchError('INVALID_ARGUMENT', message);
    }
    await db.insertChild(trx, parent.business.no, child.no);
  });
}

export async function removeChild(parent: Access, childId: string): Promise<void> {
  need(parent, 'admin');
  const { business: child } = await enter(parent, childId, 'admin');
  if (await db.deleteChild(parent.engine.database, parent.business.no, child.no)) return;
  throw new PaybatchError('NOT_FOUND', `"${child.id}" is not a child of "${parent.business.id}".`);
}
