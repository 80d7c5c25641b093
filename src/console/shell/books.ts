import { createContext, use } from 'react';
import type { Business } from '../../domain/objects/objects.js';
import type { Agent, Permission } from '../../domain/permissions.js';

/** The business on the screen, and what the key may do there. */
export interface Books {
  business: Business;
  /** Its routes start with this. */
  path: string;
  may: (...needed: Permission[]) => boolean;
}

export const BooksContext = createContext<Books | undefined>(undefined);

export function booksOf(business: Business, key: Agent): Books {
  return {
    business,
    path: `/v1/businesses/${encodeURIComponent(business.id)}`,
    may: (...needed) => needed.every((permission) => key.permissions.includes(permission)),
  };
}

export function useBooks(): Books {
  return use(BooksContext) as Books;
}
