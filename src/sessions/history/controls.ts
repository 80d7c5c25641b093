import { z } from 'zod';
import { kinds } from '../../domain/kinds.js';
import { limits } from '../../domain/limits.js';
import { parseArguments } from '../../domain/options.js';
import { enter } from '../access.js';
import { nameOf } from '../osid/arguments.js';
import type { HistoryControls, ChangeControls } from '../osid/control-types.js';
import { listOfPages, type SignIn } from '../osid/lists.js';
import { allPages } from '../paging.js';
import { changesQuery, pageOfChanges } from './change-feed.js';
import { pageOfHistory } from './object-history.js';

/** The key is checked again this often while nothing changes. */
const followWaitSeconds = 20;

export function historyControls(signIn: SignIn): HistoryControls {
  return {
    list: (businessId, kind, id) =>
      listOfPages(async () => {
        const access = await enter(await signIn(), businessId);
        parseArguments(z.object({ kind: z.enum(kinds) }), { kind });
        return allPages((page) => pageOfHistory(access, kind, nameOf(id, 'id'), page));
      }),
  };
}

export function changeControls(signIn: SignIn): ChangeControls {
  const read: ChangeControls['read'] = async (businessId, { signal, ...query } = {}) =>
    pageOfChanges(await enter(await signIn(), businessId), parseArguments(changesQuery, query), signal);
  return {
    read,
    async *follow(businessId, options = {}) {
      for (let { cursor } = options; !options.signal?.aborted;) {
        const page = await read(businessId, {
          limit: limits.maxPageSize,
          ...options,
          cursor,
          wait: followWaitSeconds,
        });
        // An empty page may still move the cursor, past changes of other kinds, and so keep it from growing old.
        if (page.nextCursor !== cursor) yield page;
        cursor = page.nextCursor;
      }
    },
  };
}
