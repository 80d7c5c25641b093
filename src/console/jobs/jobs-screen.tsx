import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import { pollWhileUnderWay } from '../api/jobs.js';
import { type Page, request } from '../api/request.js';
import { DropZone } from '../import/drop-zone.js';
import { SearchBox } from '../parts/form.js';
import { Heading } from '../parts/heading.js';
import { Pager, useCursor } from '../parts/pager.js';
import { Empty, Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { FileRows } from './file-rows.js';

const idleMillis = 5000;

const views: Record<string, { name: string; filter: object }> = {
  '': { name: 'All', filter: {} },
  open: { name: 'Open', filter: { open: true } },
  running: { name: 'Running', filter: { state: 'running' } },
  failed: { name: 'Refused', filter: { state: 'failed' } },
};

function Filters(): ReactNode {
  const address = useAddress();
  return (
    <div className="toolbar">
      <div className="tabs" role="group" aria-label="Show">
        {Object.entries(views).map(([show, { name }]) => (
          <button
            key={show}
            aria-pressed={show === (address.get('show') ?? '')}
            onClick={() => address.set({ show, page: null })}
          >
            {name}
          </button>
        ))}
      </div>
      <SearchBox
        label="Search file names"
        value={address.get('q')}
        onSearch={(q) => address.set({ q, page: null }, { replace: true })}
      />
    </div>
  );
}

function JobTable({ page }: { page: Page<Job> }): ReactNode {
  if (page.data.length === 0) return <Empty title="No job fits this filter" />;
  return (
    <>
      <table className="list jobs">
        <thead>
          <tr>
            <th>File</th>
            <th>Standing</th>
            <th className="figure">Rows</th>
            <th className="figure">Total</th>
          </tr>
        </thead>
        {page.data.map((job) => (
          <FileRows key={job.id} newest={job} />
        ))}
      </table>
      <Pager next={page.nextCursor} />
    </>
  );
}

export function JobsScreen(): ReactNode {
  const { business, may } = useBooks();
  const address = useAddress();
  const filter = { ...views[address.get('show') ?? '']?.filter, q: address.get('q'), cursor: useCursor() };
  const query = { businessId: business.id, dryRun: false, perFile: true, limit: 20, ...filter };
  const jobs = useQuery({
    queryKey: ['jobs', query],
    queryFn: ({ signal }) => request<Page<Job>>('GET', '/v1/jobs', { query, signal }),
    refetchInterval: ({ state }) => pollWhileUnderWay(state.data?.data) || idleMillis,
    placeholderData: keepPreviousData,
  });
  const isNew =
    jobs.data?.data.length === 0 && !jobs.isPlaceholderData && !Object.values(filter).some(Boolean);
  if (isNew)
    return (
      <>
        <Heading title="Jobs" beneath="Nothing has been imported yet." />
        {may('create') ? <DropZone /> : <Empty title="Files will show here as they are imported" />}
      </>
    );
  return (
    <>
      <Heading title="Jobs" beneath="Every file, newest first, and how it stands now.">
        {may('create') && (
          <Link href="/import" className="button primary">
            Import a file
          </Link>
        )}
      </Heading>
      <div className="card flush">
        <Filters />
        <Loaded query={jobs}>{(page) => <JobTable page={page} />}</Loaded>
      </div>
    </>
  );
}
