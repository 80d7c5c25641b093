import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Link, Redirect, Route, Router, Switch, useLocation, useRoute } from 'wouter';
import type { Business } from '../../domain/objects/objects.js';
import type { Agent } from '../../domain/permissions.js';
import { queries, useGet } from '../api/queries.js';
import { isUnreachable, type Page, signedOutBecause } from '../api/request.js';
import { useStore } from '../api/store.js';
import { ImportScreen } from '../import/import-screen.js';
import { JobScreen } from '../job/job-screen.js';
import { JobsScreen } from '../jobs/jobs-screen.js';
import { Empty, Loaded } from '../parts/states.js';
import { PayersScreen } from '../payers/payers-screen.js';
import { PaymentScreen } from '../payments/payment-screen.js';
import { PaymentsScreen } from '../payments/payments-screen.js';
import { booksOf, BooksContext, useBooks } from './books.js';
import { Frame } from './frame.js';
import { readSession } from './session.js';
import { SignIn } from './sign-in.js';

function Screens(): ReactNode {
  const { may } = useBooks();
  return (
    <Switch>
      <Route path="/">
        <Redirect to="/jobs" replace />
      </Route>
      <Route path="/jobs" component={JobsScreen} />
      <Route path="/jobs/:id">{({ id }) => <JobScreen key={id} id={id} />}</Route>
      {may('create') && <Route path="/import" component={ImportScreen} />}
      {may('lookup') && <Route path="/payments" component={PaymentsScreen} />}
      {may('lookup') && <Route path="/payments/:id">{({ id }) => <PaymentScreen key={id} id={id} />}</Route>}
      {may('lookup') && <Route path="/payers" component={PayersScreen} />}
      <Route>
        <Empty title="There is no such page for this key" isPage>
          <p>Check the address, or sign in with a key that may do more.</p>
          <Link href="/jobs" className="button">
            Go to the jobs
          </Link>
        </Empty>
      </Route>
    </Switch>
  );
}

/** An address with no business, or with one that the key does not hold, leads to one that it does. */
function InBusiness({ agent, businesses }: { agent: Agent; businesses: Business[] }): ReactNode {
  const [, params] = useRoute('/b/:id/*?');
  const [path] = useLocation();
  const business = businesses.find(({ id }) => id === params?.id);
  const usual = businesses.find(({ id }) => id === 'default') ?? businesses[0];
  if (!business) return <Redirect to={`/b/${usual?.id}${params ? '/' : path + location.search}`} replace />;
  return (
    <BooksContext key={business.id} value={booksOf(business, agent)}>
      <Router base={`/b/${business.id}`}>
        <Frame agent={agent} businesses={businesses}>
          <Screens />
        </Frame>
      </Router>
    </BooksContext>
  );
}

function SignedIn({ agent }: { agent: Agent }): ReactNode {
  const businesses = useGet<Page<Business>>('/v1/businesses', { limit: 1000 });
  return <Loaded query={businesses}>{({ data }) => <InBusiness agent={agent} businesses={data} />}</Loaded>;
}

export function App(): ReactNode {
  const session = useQuery({
    queryKey: ['session'],
    queryFn: readSession,
    staleTime: Infinity,
    meta: { isFixed: true },
  });
  const reason = useStore(signedOutBecause);
  const isOffline = useStore(isUnreachable);
  // A link that is pasted into an open tab changes only the fragment, and loads nothing.
  useEffect(() => {
    const readAgain = (): void => void (location.hash.startsWith('#link=') && queries.resetQueries());
    window.addEventListener('hashchange', readAgain);
    return () => window.removeEventListener('hashchange', readAgain);
  }, []);
  return (
    <>
      <div role="status">
        {isOffline && (
          <p className="offline">
            <strong>The server cannot be reached.</strong> Nothing is lost, and this page carries on by itself
            when it is back.
          </p>
        )}
      </div>
      <Loaded query={session}>
        {(agent) => (agent && !reason ? <SignedIn agent={agent} /> : <SignIn reason={reason} />)}
      </Loaded>
    </>
  );
}
