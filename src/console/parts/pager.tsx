import type { ReactNode } from 'react';
import { useAddress } from '../shell/address.js';

/** The API pages forwards only, so the address keeps the cursors that led here. */
export function useCursor(name = 'page'): string | undefined {
  return useAddress().all(name).at(-1);
}

export function Pager({ next, name = 'page' }: { next: string | null; name?: string }): ReactNode {
  const address = useAddress();
  const trail = address.all(name);
  if (trail.length === 0 && next === null) return null;
  return (
    <div className="pager">
      <span className="quiet">Page {trail.length + 1}</span>
      <button
        type="button"
        disabled={trail.length === 0}
        onClick={() => address.set({ [name]: trail.slice(0, -1) })}
      >
        Previous
      </button>
      <button
        type="button"
        disabled={next === null || next === trail.at(-1)}
        onClick={() => address.set({ [name]: [...trail, next ?? ''] })}
      >
        Next
      </button>
    </div>
  );
}
