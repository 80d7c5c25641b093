import { businessIdsByNo, findBusinessNos } from '../../db/businesses.js';
import type { Sql } from '../../db/database.js';
import { findDeparture, listLaterTies } from '../../db/history/read-history.js';
import { findNames } from '../../db/names.js';
import { loadLinks } from '../../db/objects/links.js';
import { loadObjects } from '../../db/objects/objects.js';
import { type EditDetail, type Tie, tieOf } from '../../domain/history/edits.js';
import { Ties } from '../../domain/history/field-changes.js';
import { parseObjectId } from '../../domain/ids.js';
import { type Kind, type KindSpec, specs } from '../../domain/kinds.js';
import type { StoredObject } from '../../domain/objects/stored-object.js';
import type { Access } from '../access.js';
import { unknownName } from '../lookup-filter.js';

/** One object, and how much of its past the caller may see. */
export interface Subject {
  sql: Sql;
  spec: KindSpec;
  id: number;
  now: StoredObject | undefined;
  ties: Tie[];
  /** A business sees nothing of what happened after it lost the object. */
  upToNo: number;
  /** The businesses that the key holds. Null means all. */
  businessNos: number[] | null;
}

export function holds({ businessNos }: Subject, businessNo: number): boolean {
  return businessNos?.includes(businessNo) ?? true;
}

export async function openSubject(access: Access, kind: Kind, name: string): Promise<Subject> {
  const { engine, agent, business } = access;
  const { replica: sql, keyring } = engine;
  const held = (await findNames(sql, kind, business.no, [name])).get(name);
  // The id of a merged object is an alias of the survivor, and still names its own history.
  const lost =
    held?.via === 'id'
      ? undefined
      : await findDeparture(sql, kind, business.no, parseObjectId(kind, name), held ? undefined : name);
  const found = lost ?? (held && { id: held.id, no: Number.MAX_SAFE_INTEGER });
  if (!found) throw unknownName(access, kind, name);
  const { id, no: upToNo } = found;
  const now = (await loadObjects({ sql, keyring }, kind, [id], 'none')).get(id);
  const links = (await loadLinks(sql, kind, [id])).get(id) ?? [];
  const ties: Tie[] = now ? [[now.businessNo], ...links.map(tieOf)] : [];
  const businessNos = agent.businessIds && (await findBusinessNos(sql, agent.businessIds));
  return { sql, spec: specs[kind], id, now, ties, upToNo, businessNos };
}

/** Its aliases and businesses just after a row, as far as the caller may see them, ready to go back through `earlier`. */
export async function tiesAfter(subject: Subject, no: number, earlier: EditDetail[] = []): Promise<Ties> {
  const later = await listLaterTies(subject.sql, subject.id, no);
  const named = [...subject.ties, ...[...later, ...earlier].flatMap(({ removed = [] }) => removed)];
  const visible = [...new Set(named.map(([businessNo]) => businessNo))].filter((each) =>
    holds(subject, each),
  );
  const ties = new Ties(subject.ties, await businessIdsByNo(subject.sql, visible));
  for (const detail of later) ties.takeBack(detail);
  return ties;
}
