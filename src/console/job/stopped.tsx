import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import { importAddressOf } from '../import/draft.js';
import { useUploads } from '../import/uploads.js';
import { Failure, Notice } from '../parts/notice.js';
import { useRetry } from '../repair/retry.js';
import { countOf } from '../words/figures.js';
import { plainly } from '../words/plain.js';

function reasonOf(job: Job): string | undefined {
  const { failed, pending } = job.counts;
  if (job.error) return plainly(job.error.message);
  if (job.state === 'cancelled')
    return `This was cancelled${pending > 0 ? `, with ${countOf(pending, 'row')} not reached` : ''}. What was done by then stays.`;
  if (job.operation !== 'undo' || failed === 0) return undefined;
  return `The undo left ${countOf(failed, 'record')} alone. ${plainly(job.errorSummary[0]?.example ?? '')}`;
}

function BackToImport({ job }: { job: Job }): ReactNode {
  const { data } = useUploads();
  const upload = data?.find(({ id }) => id === job.upload);
  return (
    data && (
      <Link className="button" href={importAddressOf(job, upload?.id)}>
        {upload ? 'Back to the import' : 'Import a file'}
      </Link>
    )
  );
}

/** Why the newest job did not get to the end, and the way on. */
export function Stopped({ job, canGoOn }: { job: Job; canGoOn: boolean }): ReactNode {
  const retrying = useRetry(job);
  const reason = reasonOf(job);
  if (!reason) {
    const isUndone = job.operation === 'undo' && job.standing?.imported === 0;
    return (
      isUndone && <Notice tone="good">This has been undone, and nothing of it is left in the books.</Notice>
    );
  }
  const isForImport = job.state === 'failed' && job.operation === 'create' && !job.standing?.imported;
  return (
    <>
      <Notice tone={job.error ? 'fault' : 'heed'}>
        <span>{reason}</span>
        {canGoOn && isForImport && <BackToImport job={job} />}
        {canGoOn && !isForImport && (
          <button disabled={retrying.isPending} onClick={() => retrying.mutate({})}>
            {job.state === 'cancelled' ? 'Carry on' : 'Try the rest again'}
          </button>
        )}
      </Notice>
      <Failure error={retrying.error} />
    </>
  );
}
