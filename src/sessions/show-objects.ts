import { businessIdsByNo } from '../db/businesses.js';
import type { Sql } from '../db/database.js';
import { loadLinks } from '../db/objects/links.js';
import type { Kind } from '../domain/kinds.js';
import type { BillingObject } from '../domain/objects/objects.js';
import { holdsBusiness } from '../domain/permissions.js';
import { presentObject, type StoredObject } from '../domain/objects/stored-object.js';
import type { Access } from './access.js';

/** Objects as a caller may see them: secrets masked, and nothing of a business that the key does not hold. */
export async function showObjects(
  access: Access,
  sql: Sql,
  kind: Kind,
  objects: StoredObject[],
  reveal = false,
): Promise<BillingObject[]> {
  const { agent, business } = access;
  const links = await loadLinks(
    sql,
    kind,
    objects.map(({ id }) => id),
  );
  const otherNos = new Set([...objects, ...[...links.values()].flat()].map(({ businessNo }) => businessNo));
  otherNos.delete(business.no);
  const others = otherNos.size > 0 ? [...(await businessIdsByNo(sql, [...otherNos]))] : [];
  const businessIds = new Map([
    [business.no, business.id],
    ...others.filter(([, id]) => holdsBusiness(agent, id)),
  ]);
  return objects.map((object) =>
    presentObject(kind, object, links.get(object.id) ?? [], { reveal, businessIds }),
  );
}
