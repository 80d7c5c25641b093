import { z } from 'zod';
import { type Sum, sumPaymentsBy } from '../../db/payers/grouped-totals.js';
import { formatObjectId } from '../../domain/ids.js';
import type { LookupQuery } from '../../domain/lookup-query.js';
import type { Grouping, TotalsGroup } from '../../domain/payers/readable.js';
import type { Access } from '../access.js';
import { filterToTotal } from '../lookups.js';
import { defaultPageSize, type PageQuery, readCursor, writeCursor } from '../paging.js';
import { namesFor } from './peer-names.js';

export interface GroupedTotals extends Sum {
  groups: TotalsGroup[];
  nextCursor: string | null;
}

async function presentGroups(
  access: Access,
  grouping: Grouping,
  sums: [number, Sum][],
): Promise<TotalsGroup[]> {
  if (grouping === 'month') {
    const month = (key: number): string => String(key).padStart(6, '0').replace(/..$/, '-$&');
    return sums.map(([key, sum]) => ({ key: month(key), name: null, ...sum }));
  }
  const kind = grouping === 'payer' ? 'payers' : 'customers';
  const names = await namesFor(
    access,
    kind,
    sums.map(([id]) => id),
  );
  return sums.map(([id, sum]) => ({
    key: id === 0 ? null : formatObjectId(kind, id),
    name: names.get(id) ?? null,
    ...sum,
  }));
}

/** Months come in order of time, and peers in order of creation. `count` and `totals` cover every page. */
export async function totalPaymentsBy(
  access: Access,
  grouping: Grouping,
  query: LookupQuery & PageQuery,
): Promise<GroupedTotals> {
  const { cursor, limit = defaultPageSize } = query;
  const filter = await filterToTotal(access, query);
  const [, after = -1] = readCursor(z.tuple([z.literal(grouping), z.int()]), cursor) ?? [];
  const { all, groups } = await sumPaymentsBy(access.engine.replica, filter, grouping, after, limit + 1);
  const page = groups.slice(0, limit);
  return {
    ...all,
    groups: await presentGroups(access, grouping, page),
    nextCursor: groups.length > limit ? writeCursor([grouping, page.at(-1)?.[0]]) : null,
  };
}
