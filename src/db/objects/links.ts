import type { Kind } from '../../domain/kinds.js';
import type { Link } from '../../domain/stored-object.js';
import { CopyText, idArray } from '../copy-text.js';
import type { Sql, Transaction } from '../database.js';
import { noteNamesChanged } from './peer-changes.js';

const selection = `object_id as "objectId", business_no as "businessNo", name, is_alias as "isAlias",
  changed_by as "changedBy"`;

/** The aliases and assignments of those objects that have any. */
export async function loadLinks(
  sql: Sql,
  kind: Kind,
  objectIds: readonly number[],
): Promise<Map<number, Link[]>> {
  const byObject = new Map<number, Link[]>();
  if (objectIds.length === 0) return byObject;
  const links = await sql.rows<Link>(
    `select ${selection} from ${kind}_links where object_id = any($1::bigint[])`,
    [idArray(objectIds)],
  );
  for (const link of links) {
    const others = byObject.get(link.objectId);
    if (others) others.push(link);
    else byObject.set(link.objectId, [link]);
  }
  return byObject;
}

export async function loadAliases(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  names: string[],
): Promise<Map<string, Link>> {
  if (names.length === 0) return new Map();
  const links = await sql.rows<Link>(
    `select ${selection} from ${kind}_links where business_no = $1 and name = any($2::text[]) and is_alias`,
    [businessNo, names],
  );
  return new Map(links.map((link) => [link.name as string, link]));
}

export async function insertLinks(trx: Transaction, kind: Kind, links: Link[]): Promise<void> {
  if (links.length === 0) return;
  const text = new CopyText();
  for (const { objectId, businessNo, name, isAlias, changedBy } of links) {
    text.add(objectId).add(businessNo).add(name).add(isAlias).add(changedBy).endRow();
  }
  await trx.copy(
    `${kind}_links`,
    ['object_id', 'business_no', 'name', 'is_alias', 'changed_by'],
    text.toBuffer(),
  );
}

export async function deleteAliases(
  sql: Sql,
  kind: Kind,
  businessNo: number,
  names: string[],
): Promise<void> {
  if (names.length === 0) return;
  await noteNamesChanged(sql, kind, businessNo);
  await sql.run(`delete from ${kind}_links where business_no = $1 and name = any($2::text[]) and is_alias`, [
    businessNo,
    names,
  ]);
}

/** Drops an object's assignment to a business and, unless it is to stay there, its aliases in that business. */
export async function deleteLinksIn(
  sql: Sql,
  kind: Kind,
  objectId: number,
  businessNo: number,
  keepAliases: boolean,
): Promise<void> {
  await noteNamesChanged(sql, kind, businessNo);
  await sql.run(
    `delete from ${kind}_links where object_id = $1 and business_no = $2 and not (is_alias and $3)`,
    [objectId, businessNo, keepAliases],
  );
}
