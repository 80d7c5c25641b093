import { z } from 'zod';
import type { Sql } from '../../db/database.js';
import { findLikeNames, findSameAccounts } from '../../db/payers/duplicates.js';
import { sumPaymentsBy } from '../../db/payers/grouped-totals.js';
import { formatObjectId } from '../../domain/ids.js';
import type { LikelyDuplicates } from '../../domain/payers/readable.js';
import { type Access, need } from '../access.js';
import { type Page, type PageQuery, readPage } from '../paging.js';
import { namesFor } from './peer-names.js';

/** A thousand payers called "Cash" would swamp a page. The rest of them show once these are merged. */
const mostPayersInGroup = 100;

interface Group {
  reason: LikelyDuplicates['reason'];
  /** In rising order, so the oldest payer is first. */
  ids: number[];
}

/** Sets that share a member become one. */
function joinOverlapping(sets: number[][]): number[][] {
  const joinedById = new Map<number, Set<number>>();
  for (const ids of sets) {
    const known = [...new Set(ids.flatMap((id) => joinedById.get(id) ?? []))];
    const [joined = new Set<number>(), ...smaller] = known.sort((a, b) => b.size - a.size);
    for (const id of [...ids, ...smaller.flatMap((set) => [...set])]) joinedById.set(id, joined.add(id));
  }
  return [...new Set(joinedById.values())].map((set) => [...set]);
}

/** By their oldest payer, which is in at most one group of each reason: that of its account comes first. */
async function findGroups(sql: Sql, businessNo: number): Promise<Group[]> {
  const groupOf = (reason: Group['reason'], ids: number[]): Group => ({
    reason,
    ids: ids.sort((a, b) => a - b),
  });
  const byAccount = (await findSameAccounts(sql, businessNo)).map((ids) => groupOf('account', ids));
  const accountOf = new Map(byAccount.flatMap((group) => group.ids.map((id) => [id, group] as const)));
  const saysMore = ([first = 0, ...others]: number[]): boolean =>
    !accountOf.has(first) || others.some((id) => accountOf.get(id) !== accountOf.get(first));
  const byName = joinOverlapping(await findLikeNames(sql, businessNo)).filter(saysMore);
  return [...byAccount, ...byName.map((ids) => groupOf('name', ids))].sort(
    (a, b) => (a.ids[0] as number) - (b.ids[0] as number),
  );
}

async function presentGroups(access: Access, groups: Group[]): Promise<LikelyDuplicates[]> {
  const { engine, business } = access;
  const shown = groups.map(({ reason, ids }) => ({ reason, ids: ids.slice(0, mostPayersInGroup) }));
  const payerIds = shown.flatMap(({ ids }) => ids);
  const names = await namesFor(access, 'payers', payerIds);
  const filter = { businessNos: [business.no], timeZone: business.timeZone, payerIds };
  const sums = new Map((await sumPaymentsBy(engine.replica, filter, 'payer', 0, payerIds.length)).groups);
  return shown.map(({ reason, ids }) => ({
    reason,
    payers: ids.map((id) => ({
      id: formatObjectId('payers', id),
      displayName: names.get(id) ?? null,
      ...(sums.get(id) ?? { count: 0, totals: {} }),
    })),
  }));
}

/** Each page compares all the payers anew, so it reflects the merges made since the page before. */
export async function pageOfDuplicates(access: Access, query: PageQuery): Promise<Page<LikelyDuplicates>> {
  need(access, 'lookup');
  const { data, nextCursor } = await readPage(
    query,
    z.tuple([z.int(), z.boolean()]),
    async (after, count) => {
      const [id, isName] = after ?? [0, false];
      const groups = await findGroups(access.engine.replica, access.business.no);
      return groups
        .filter(
          ({ ids: [first = 0], reason }) => first > id || (first === id && reason === 'name' && !isName),
        )
        .slice(0, count);
    },
    ({ ids, reason }): [number, boolean] => [ids[0] as number, reason === 'name'],
  );
  return { data: await presentGroups(access, data), nextCursor };
}
