import { z } from 'zod';
import type { ChangePage, HistoryEntry } from '../../domain/history/entries.js';
import { type Kind, kinds } from '../../domain/kinds.js';
import { limits } from '../../domain/limits.js';
import { parseArguments } from '../../domain/options.js';
import { enter } from '../access.js';
import { nameOf } from '../osid/arguments.js';
import { listOfPages, type SignIn } from '../osid/lists.js';
import type { List } from '../osid/session-types.js';
import { allPages } from '../paging.js';
import { changesQuery, pageOfChanges } from './change-feed.js';
import { pageOfHistory } from './object-history.js';

export interface HistoryControls {
  /** The changes to one object, oldest first, also if it is deleted. */
  list(businessId: string, kind: Kind, id: string): List<HistoryEntry>;
}

export interface ChangeOptions {
  /** The last `nextCursor`. Without one, the feed starts with all that exists. */
  cursor?: string;
  kind?: Kind;
  limit?: number;
  /** Ends a wait. */
  signal?: AbortSignal;
}

export interface ChangeControls {
  /** One page. With `wait`, it waits up to that many seconds for a change. */
  read(businessId: string, options?: ChangeOptions & { wait?: number }): Promise<ChangePage>;
  /** Page after page, waiting for more, until the signal fires or the loop is left. */
  follow(businessId: string, options?: ChangeOptions): AsyncIterable<ChangePage>;
}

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
