import { type Edit, type Tie, tieOf } from '../../domain/history/edits.js';
import type { Kind } from '../../domain/kinds.js';
import { externalIdOf, type Link, type StoredObject } from '../../domain/objects/stored-object.js';
import { idArray } from '../encoding/array-text.js';
import { CopyText } from '../encoding/copy-text.js';
import type { Sql, Transaction } from '../database.js';
import { recordEdits, type Writer } from '../history/record.js';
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

/** For this folder alone: it leaves history to its caller. */
export async function copyLinks(trx: Transaction, kind: Kind, links: Link[]): Promise<void> {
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

/** A link, with the line that asks for it and its object's home, where those are known. */
export type NewLink = Link & Pick<Edit, 'line' | 'homeNo'>;

export async function insertLinks(writer: Writer, kind: Kind, links: NewLink[]): Promise<void> {
  await copyLinks(writer.sql, kind, links);
  const edits = links.map((link): Edit => {
    return {
      id: link.objectId,
      action: link.isAlias ? 'aliased' : 'assigned',
      line: link.line,
      homeNo: link.homeNo,
      added: [tieOf(link)],
    };
  });
  await recordEdits(writer, kind, edits);
}

/** `lineByName` has the aliases to delete, each with the line that asks for it. */
export async function deleteAliases(
  writer: Writer,
  kind: Kind,
  businessNo: number,
  lineByName: ReadonlyMap<string, number>,
): Promise<void> {
  if (lineByName.size === 0) return;
  await noteNamesChanged(writer.sql, kind, businessNo);
  const deleted = await writer.sql.tuples<[number, string]>(
    `delete from ${kind}_links where business_no = $1 and name = any($2::text[]) and is_alias returning object_id, name`,
    [businessNo, [...lineByName.keys()]],
  );
  const edits = deleted.map(([id, name]): Edit => {
    return { id, action: 'unaliased', line: lineByName.get(name), removed: [[businessNo, name]] };
  });
  await recordEdits(writer, kind, edits);
}

export async function addHolder(
  writer: Writer,
  kind: Kind,
  state: StoredObject,
  businessNo: number,
): Promise<void> {
  const { id } = state;
  await copyLinks(writer.sql, kind, [
    { objectId: id, businessNo, name: externalIdOf(state), isAlias: false, changedBy: null },
  ]);
  await recordEdits(writer, kind, [{ id, action: 'assigned', state, added: [[businessNo]] }]);
}

/** Takes an object out of a business, with its aliases there. If that was its home, `heir` becomes the new one. */
export async function dropHolder(
  writer: Writer,
  kind: Kind,
  state: StoredObject,
  businessNo: number,
  heir: number,
): Promise<void> {
  const { sql } = writer;
  const { id } = state;
  const links = await sql.rows<Link>(
    `delete from ${kind}_links where object_id = $1 and business_no = $2 returning ${selection}`,
    [id, businessNo],
  );
  await noteNamesChanged(sql, kind, businessNo);
  const removed: Tie[] = [[businessNo], ...links.filter(({ isAlias }) => isAlias).map(tieOf)];
  await recordEdits(writer, kind, [{ id, action: 'unassigned', state, removed }]);
  if (state.businessNo !== businessNo) return;
  await noteNamesChanged(sql, kind, heir);
  await sql.run(`delete from ${kind}_links where object_id = $1 and business_no = $2 and not is_alias`, [
    id,
    heir,
  ]);
  await sql.run(`update ${kind} set business_no = $2 where id = $1`, [id, heir]);
}
