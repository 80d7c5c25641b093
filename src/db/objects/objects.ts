import { type Edit, type Tie, tieOf } from '../../domain/history/edits.js';
import type { Kind } from '../../domain/kinds.js';
import type { Link, StoredObject } from '../../domain/objects/stored-object.js';
import { anyOf, arrayText, idArray } from '../encoding/array-text.js';
import { objectSelection, type ObjectTuple, toObject } from '../columns.js';
import type { Sql } from '../database.js';
import { recordEdits, type Writer } from '../history/record.js';
import type { Keyring } from '../access/keyring.js';
import { copyLinks, loadLinks } from './links.js';
import { NewRows } from './new-rows.js';
import { notePeersChanged } from './peer-changes.js';
import { lockPairs } from './referrers.js';
import { type HeldUpdates, runUpdate, updateOf } from './updates.js';

/** A connection, with the keys for the secrets that pass through it. */
export interface Store<S extends Sql = Sql> {
  sql: S;
  keyring: Keyring;
  heldUpdates?: HeldUpdates;
}

export type Lock = 'none' | 'key share' | 'no key update' | 'update';

/** The first of `count` consecutive ids. */
export async function reserveIds(sql: Sql, count: number): Promise<number> {
  const [row] = await sql.tuples<[number]>('select reserve_ids($1)', [count]);
  return (row as [number])[0];
}

/**
 * Locks in id order, so that two writers of the same objects queue rather than deadlock. The "+ 0" keeps the planner from
 * getting that order by reading the whole primary key.
 */
async function loadWhere(
  store: Store,
  kind: Kind,
  condition: string,
  values: unknown[],
  lock: Lock,
): Promise<Map<number, StoredObject>> {
  const { sql, keyring, heldUpdates } = store;
  const tuples = await sql.tuples<ObjectTuple>(
    `select ${objectSelection[kind]} from ${kind} o where ${condition} order by o.id + 0
     ${lock === 'none' ? '' : `for ${lock}`}`,
    values,
  );
  if (heldUpdates && tuples.some((tuple) => heldUpdates.has(tuple[0]))) {
    await heldUpdates.write(sql);
    return loadWhere(store, kind, condition, values, lock);
  }
  const objects = new Map<number, StoredObject>();
  for (const tuple of tuples) objects.set(tuple[0], toObject(kind, tuple, keyring));
  if (lock === 'update') await lockPairs(sql, kind, [...objects.keys()]);
  return objects;
}

export async function loadObjects(
  store: Store,
  kind: Kind,
  ids: readonly number[],
  lock: Lock,
): Promise<Map<number, StoredObject>> {
  if (ids.length === 0) return new Map();
  return loadWhere(store, kind, 'o.id = any($1::bigint[])', [idArray(ids)], lock);
}

/** Finds only objects whose home is the business. */
export async function loadByExternalIds(
  store: Store,
  kind: Kind,
  businessNo: number,
  names: readonly string[],
  lock: Lock,
): Promise<Map<number, StoredObject>> {
  if (names.length === 0) return new Map();
  const condition = `o.business_no = $1 and o.external_id = ${anyOf('$2', 'text')}`;
  return loadWhere(store, kind, condition, [businessNo, arrayText(names)], lock);
}

export async function findExistingIds(sql: Sql, kind: Kind, ids: readonly number[]): Promise<Set<number>> {
  return new Set(
    (
      await sql.tuples<[number]>(`select id from ${kind} where id = any($1::bigint[])`, [idArray(ids)])
    ).flat(),
  );
}

function tiesOf({ businessNo }: StoredObject, links: Link[] = []): Tie[] {
  return [[businessNo], ...links.map(tieOf)];
}

/** Brings deleted objects back as they were, with their aliases and assignments. */
export async function reinsertObjects(
  writer: Store & Writer,
  kind: Kind,
  deleted: { line: number; before: StoredObject; links: Link[] }[],
): Promise<void> {
  const rows = new NewRows(kind, writer.keyring);
  for (const { before } of deleted) rows.add(before);
  await rows.write(writer.sql);
  await copyLinks(
    writer.sql,
    kind,
    deleted.flatMap(({ links }) => links),
  );
  const edits = deleted.map(({ line, before, links }): Edit => {
    return { id: before.id, action: 'restored', line, state: before, added: tiesOf(before, links) };
  });
  await recordEdits(writer, kind, edits);
}

/** Writes the named fields of each object, and its version. `edits` are the steps that led there, for history. */
export async function updateObjects(
  writer: Store & Writer,
  kind: Kind,
  objects: StoredObject[],
  fields: ReadonlySet<string>,
  edits: readonly Edit[],
): Promise<void> {
  const { sql, keyring } = writer;
  await recordEdits(writer, kind, edits);
  if (objects.length === 0) return;
  const update = updateOf(keyring, kind, objects, fields);
  if (fields.has('customerId')) await notePeersChanged(sql, kind, update.ids);
  if (!writer.heldUpdates?.hold(update)) await runUpdate(sql, update);
}

/** Frees names before an update hands them on: uniqueness is checked row by row, not at the statement's end. */
export async function clearExternalIds(sql: Sql, kind: Kind, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  await notePeersChanged(sql, kind, ids);
  await sql.run(`update ${kind} set external_id = null where id = any($1::bigint[])`, [idArray(ids)]);
}

/** Each object comes as it is now, with the line that deletes it and any that it is merged into. Its links go with it. */
export async function deleteObjects(
  writer: Writer,
  kind: Kind,
  doomed: { line: number; before: StoredObject; links?: Link[]; intoId?: number }[],
): Promise<void> {
  if (doomed.length === 0) return;
  const { sql } = writer;
  const ids = doomed.map(({ before }) => before.id);
  const found = await loadLinks(
    sql,
    kind,
    ids.filter((_id, place) => !doomed[place]?.links),
  );
  const edits = doomed.map(({ line, before, intoId, links = found.get(before.id) }): Edit => {
    const action = intoId === undefined ? 'deleted' : 'merged';
    return { id: before.id, action, line, intoId, state: before, removed: tiesOf(before, links) };
  });
  await notePeersChanged(sql, kind, ids);
  await sql.run(`delete from ${kind} where id = any($1::bigint[])`, [idArray(ids)]);
  await recordEdits(writer, kind, edits);
}
