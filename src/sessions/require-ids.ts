import type { Sql } from '../db/database.js';
import { findNames } from '../db/names.js';
import type { Kind } from '../domain/kinds.js';
import type { Access } from './access.js';
import { unknownName } from './lookup-filter.js';

/** The id for each name in this business. One unknown name fails the call. */
export async function requireIds(
  access: Access,
  kind: Kind,
  names: string[],
  sql: Sql = access.engine.database,
): Promise<number[]> {
  const found = await findNames(sql, kind, access.business.no, [...new Set(names)]);
  return names.map((name) => {
    const named = found.get(name);
    if (named) return named.id;
    throw unknownName(access, kind, name);
  });
}
