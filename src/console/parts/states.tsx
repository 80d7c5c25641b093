import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { plainly } from '../words/plain.js';
import { Notice } from './notice.js';

function Loading(): ReactNode {
  return (
    <div className="loading" role="status" aria-label="Loading">
      <span />
      <span />
      <span />
    </div>
  );
}

/** What a query has read, or else that it is reading, or why it could not. */
export function Loaded<T>(props: { query: UseQueryResult<T>; children: (data: T) => ReactNode }): ReactNode {
  const { data, error, failureReason, refetch } = props.query;
  if (data !== undefined && !error) return props.children(data);
  const fault = error ?? failureReason;
  if (!fault) return <Loading />;
  return (
    <Notice tone="fault">
      <span>{plainly(fault.message)}</span>
      {error && <button onClick={() => void refetch()}>Try again</button>}
    </Notice>
  );
}

export function Empty(props: { title: string; isPage?: boolean; children?: ReactNode }): ReactNode {
  const Title = props.isPage ? 'h1' : 'h2';
  return (
    <div className="empty">
      <Title>{props.title}</Title>
      {props.children}
    </div>
  );
}
