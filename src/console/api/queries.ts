import {
  keepPreviousData,
  QueryClient,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useRef } from 'react';
import { Problem, request } from './request.js';

const isPassing = (error: Error): boolean => error instanceof Problem && error.isPassing;

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      // The server may be on this very machine, so the browser's idea of being offline says nothing.
      networkMode: 'always',
      retry: (_count, error) => isPassing(error),
      retryDelay: (count) => Math.min(500 * 2 ** count, 4000),
      // Pages that have been left are let go, so that the tab never comes to hold a whole list.
      gcTime: 30_000,
    },
    mutations: { networkMode: 'always' },
  },
});

/** A GET. While another page or filter of the same list loads, the last one stays in view. */
export function useGet<T>(path: string, query: object = {}, enabled = true): UseQueryResult<T> {
  return useQuery<T>({
    queryKey: [path, query],
    queryFn: ({ signal }) => request<T>('GET', path, { query, signal }),
    placeholderData: (last, lastQuery) =>
      lastQuery?.queryKey[0] === path ? keepPreviousData(last) : undefined,
    enabled,
  });
}

export type Once = Record<'idempotency-key', string>;

function newOnce(): Once {
  return { 'idempotency-key': crypto.getRandomValues(new Uint32Array(4)).join('-') };
}

/**
 * A change. It keeps its `once` header until the server has answered, so a double click, or a second try after a
 * lost answer, makes one job. Then all that is on the screen is read again.
 */
export function useChange<Result, Given = void>(
  send: (given: Given, once: Once) => Promise<Result>,
): UseMutationResult<Result, Error, Given> {
  const once = useRef(newOnce());
  return useMutation({
    mutationFn: (given: Given) => send(given, once.current),
    async onSettled(_result, error) {
      if (error && isPassing(error)) return;
      await queries.invalidateQueries({ predicate: ({ meta }) => !meta?.isFixed });
      once.current = newOnce();
    },
  });
}
