import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import type { Upload } from '../../domain/uploads.js';
import { type Once, useChange } from '../api/queries.js';
import { Problem, request } from '../api/request.js';
import { Failure, Notice } from '../parts/notice.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { BankTotal, expectedTotals } from './bank-total.js';
import type { Draft } from './draft.js';
import type { Sample } from './sample.js';

interface Props {
  upload: Upload;
  sample: Sample;
  draft: Draft;
  /** The screen still shows the reading from before the last choice. */
  isStale: boolean;
  onImported: (job: Job) => void;
}

function Refused({ error }: { error: Error | null }): ReactNode {
  if (!(error instanceof Problem) || error.code !== 'ALREADY_EXISTS' || !error.jobId)
    return <Failure error={error} />;
  return (
    <Notice tone="heed">
      <span>This file has been imported before, so nothing was imported twice.</span>
      <Link className="button" href={`/jobs/${error.jobId}`}>
        See how it stands
      </Link>
    </Notice>
  );
}

export function Finish({ upload, sample, draft, isStale, onImported }: Props): ReactNode {
  const { path } = useBooks();
  const address = useAddress();
  const expectTotal = expectedTotals(draft.totals);
  const submit = (dryRun: boolean, headers: Once): Promise<Job> =>
    request<Job>('POST', `${path}/${draft.kind}/batch/create`, {
      query: { ...draft.options, upload: upload.id, expectTotal, dryRun: dryRun || undefined },
      headers,
    });
  const rehearsing = useChange((_: void, once) => submit(true, once));
  const importing = useChange((_: void, once) => submit(false, once));
  if (sample.job.error) return null;
  const isBlocked = isStale || !expectTotal || rehearsing.isPending || importing.isPending;
  const seen = sample.preview.rows.flatMap(({ values }) =>
    /^[A-Z]{3}$/.test(values.currency ?? '') ? (values.currency ?? []) : [],
  );
  return (
    <>
      <Refused error={importing.error ?? rehearsing.error} />
      <section className="card finish" aria-label="Import">
        {draft.kind === 'payments' && (
          <BankTotal currencies={[...Object.keys(sample.job.totals), ...seen]} totals={draft.totals} />
        )}
        <div className="actions end">
          <button
            disabled={isBlocked}
            title="Try the whole file against your books, and change nothing"
            onClick={() =>
              rehearsing.mutate(undefined, { onSuccess: ({ id }) => address.set({ tried: id }) })
            }
          >
            Rehearse
          </button>
          <button
            className="primary"
            disabled={isBlocked}
            onClick={() => importing.mutate(undefined, { onSuccess: onImported })}
          >
            Import
          </button>
        </div>
      </section>
    </>
  );
}
