import { type ReactNode, useEffect, useRef } from 'react';
import { Link, useLocation } from 'wouter';
import type { Business } from '../../domain/objects/objects.js';
import type { Agent } from '../../domain/permissions.js';
import { useChange } from '../api/queries.js';
import { consolePath, urlOf } from '../api/request.js';
import { useBooks } from './books.js';
import mark from './mark.svg';
import { signOut } from './session.js';

const places = [
  { href: '/import', name: 'Import', needs: ['create'] },
  { href: '/jobs', name: 'Jobs', needs: [] },
  { href: '/payments', name: 'Payments', needs: ['lookup'] },
  { href: '/payers', name: 'Payers', needs: ['lookup'] },
] as const;

interface Props {
  agent: Agent;
  businesses: Business[];
  children: ReactNode;
}

export function Frame({ agent, businesses, children }: Props): ReactNode {
  const { business, may } = useBooks();
  const [path, navigate] = useLocation();
  const signingOut = useChange(signOut);
  const main = useRef<HTMLElement>(null);
  // As after a page load, the keyboard and a screen reader start at the top of the new screen.
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [path]);
  return (
    <>
      <header className="top">
        <div className="top-inner">
          <Link href="/jobs" className="brand">
            <img src={mark} alt="" width="24" height="24" />
            paybatch
          </Link>
          <nav aria-label="Screens">
            {places
              .filter(({ needs }) => may(...needs))
              .map(({ href, name }) => (
                <Link key={href} href={href} aria-current={path.startsWith(href) ? 'page' : undefined}>
                  {name}
                </Link>
              ))}
          </nav>
          <div className="top-aside">
            {businesses.length > 1 && (
              <select
                aria-label="Business"
                value={business.id}
                onChange={(event) => navigate(`~${consolePath}/b/${event.target.value}/jobs`)}
              >
                {businesses.map(({ id, displayName }) => (
                  <option key={id} value={id}>
                    {displayName ?? id}
                  </option>
                ))}
              </select>
            )}
            {may('admin') && agent.businessIds === null && <a href={urlOf('/admin/queues')}>Queue</a>}
            <button
              className="plain"
              title={`Signed in with the key “${agent.name}”`}
              onClick={() => signingOut.mutate()}
            >
              Sign out
            </button>
          </div>
        </div>
      </header>
      <main ref={main} tabIndex={-1} className="page">
        {children}
      </main>
    </>
  );
}
