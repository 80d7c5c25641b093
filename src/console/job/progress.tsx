import { type ReactNode, useState } from 'react';
import type { Job } from '../../domain/jobs.js';
import { useChange } from '../api/queries.js';
import { request } from '../api/request.js';
import { Failure } from '../parts/notice.js';
import { formatCount, formatWait } from '../words/figures.js';
import { doingOf } from '../words/jobs.js';

/** Goes by the pace that this page has seen, since the job's own start includes reading the file and waiting. */
function useSecondsLeft({ examined, counts: { total } }: Job): number | undefined {
  const [first, setFirst] = useState<{ examined: number; at: number }>();
  if (!first && examined > 0) setFirst({ examined, at: Date.now() });
  if (!first || total === null || examined <= first.examined) return undefined;
  return (((Date.now() - first.at) / 1000) * (total - examined)) / (examined - first.examined);
}

export function Progress({ job, canCancel }: { job: Job; canCancel: boolean }): ReactNode {
  const { total } = job.counts;
  const secondsLeft = useSecondsLeft(job);
  const cancelling = useChange(() => request('POST', `/v1/jobs/${job.id}/cancel`));
  const before = job.state === 'queued' ? 'Waiting for its turn' : 'Reading the rows';
  return (
    <section className="card stack" aria-label="Progress">
      <div className="card-head">
        <div>
          <h2>{doingOf(job)}…</h2>
          <p className="quiet numbers">
            {total === null ? before : `${formatCount(job.examined)} of ${formatCount(total)} rows`}
            {secondsLeft ? ` · about ${formatWait(secondsLeft)} left` : ''}
          </p>
        </div>
        {canCancel && (
          <button disabled={cancelling.isPending} onClick={() => cancelling.mutate()}>
            Cancel
          </button>
        )}
      </div>
      <progress
        aria-label="Rows worked through"
        max={total ?? 1}
        value={total === null ? undefined : job.examined}
      />
      <p className="quiet small">You can close this tab. The work goes on without it.</p>
      <Failure error={cancelling.error} />
    </section>
  );
}
