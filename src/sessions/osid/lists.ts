import { PaybatchError } from '../../domain/errors.js';
import type { Status } from '../../domain/jobs.js';
import { followResults } from '../../jobs/results/read-results.js';
import type { Caller } from '../access.js';
import { awaitJob, getJob, openJob } from '../jobs.js';
import { allPages, type Page, type PageQuery } from '../paging.js';
import type { List, ResponseList } from './session-types.js';

/** Checks the key afresh for each call. */
export type SignIn = () => Promise<Caller>;

/** Nothing is read until the list is iterated, and each iteration reads anew. */
export function listOfPages<T>(open: () => Promise<AsyncIterable<T[]>>): List<T> {
  return {
    async *[Symbol.asyncIterator]() {
      for await (const page of await open()) yield* page;
    },
    async toArray() {
      const pages: T[][] = [];
      for await (const page of await open()) pages.push(page);
      return pages.flat();
    },
  };
}

/** Every page that `read` gives, for a caller who is signed in once. */
export function listAll<T>(
  signIn: SignIn,
  read: (caller: Caller, page: PageQuery) => Promise<Page<T>>,
): List<T> {
  return listOfPages(async () => {
    const caller = await signIn();
    return allPages((page) => read(caller, page));
  });
}

export function responsesOf(signIn: SignIn, jobId: string, status?: Status): ResponseList {
  const list = listOfPages(async () => {
    const caller = await signIn();
    const job = await openJob(caller, jobId);
    return (async function* () {
      for await (const { responses } of followResults(caller.engine, job, status)) yield responses;
      const { counts, error, state } = await getJob(caller, jobId);
      if (counts.total !== null && counts.pending === 0 && (!error || counts.total > 0)) return;
      throw new PaybatchError(
        error?.code ?? 'ILLEGAL_STATE',
        error?.message ?? `${jobId} was ${state} with forms pending.`,
        { jobId },
      );
    })();
  });
  return { ...list, jobId, wait: async () => awaitJob(await signIn(), jobId) };
}
