import { useSearchParams } from 'wouter';
import type { Query } from '../api/request.js';

export interface Address {
  get: (name: string) => string | undefined;
  all: (name: string) => string[];
  /** Changes the named parameters, and keeps the others. */
  set: (changes: Query, how?: { replace: boolean }) => void;
}

/** A screen's state, which lives in the URL so that it survives a reload and can be passed on. */
export function useAddress(): Address {
  const [params, setParams] = useSearchParams();
  return {
    get: (name) => params.get(name) ?? undefined,
    all: (name) => params.getAll(name),
    set(changes, how) {
      const next = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries(changes)) {
        next.delete(name);
        for (const item of [value ?? []].flat()) if (item !== '') next.append(name, String(item));
      }
      setParams(next, how);
    },
  };
}
