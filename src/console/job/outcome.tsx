import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { Cause } from '../../domain/repair/repairs.js';
import { isUnderWay } from '../api/jobs.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { Card } from '../parts/heading.js';
import { Money } from '../parts/money.js';
import { Failure, Notice } from '../parts/notice.js';
import { StandingSum } from '../parts/standing-bar.js';
import { Loaded } from '../parts/states.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';
import { Reasons } from './left-out.js';
import { neededToRun } from './needs.js';
import { Progress } from './progress.js';

const names = { imported: 'Would go in', leftOut: 'Left out', open: 'To repair' };

function Causes({ job }: { job: Job }): ReactNode {
  const causes = useGet<Page<Cause>>(`/v1/jobs/${job.id}/causes`, { limit: 8 });
  return (
    <Loaded query={causes}>
      {({ data }) => {
        const rest = data.reduce((left, { count }) => left - count, job.counts.failed);
        const listed = data.map(({ message, count, totals }) => ({ reason: message, count, totals }));
        return (
          <Reasons
            reasons={rest > 0 ? [...listed, { reason: 'Other causes', count: rest, totals: {} }] : listed}
          />
        );
      }}
    </Loaded>
  );
}

/** What a rehearsal found. */
export function Outcome({ job }: { job: Job }): ReactNode {
  const { may } = useBooks();
  if (isUnderWay(job)) return <Progress job={job} canCancel={may(...neededToRun(job))} />;
  if (job.error) return <Failure error={job.error} />;
  if (job.state === 'cancelled') return <Notice tone="heed">The rehearsal was cancelled.</Notice>;
  const { succeeded, skipped, failed } = job.counts;
  const newPayers = job.peersCreated.payers;
  return (
    <Card title="Rehearsal" aside="Tried against your books. Nothing was changed.">
      <div className="summary">
        {job.kind === 'payments' && (
          <div className="headline">
            <h3>Would be imported</h3>
            <Money totals={job.totals} none="Nothing" />
            <p className="quiet small facts">
              {job.options.expectTotal && <span>The file adds up to the bank’s total</span>}
              {newPayers > 0 && <span>{countOf(newPayers, 'new payer')}</span>}
            </p>
          </div>
        )}
        <StandingSum standing={{ imported: succeeded, leftOut: skipped, open: failed }} names={names} />
      </div>
      {failed > 0 && (
        <>
          <h3>To repair after the import</h3>
          <Causes job={job} />
        </>
      )}
      {skipped > 0 && (
        <>
          <h3>Left out</h3>
          <Reasons reasons={job.skipSummary} />
        </>
      )}
    </Card>
  );
}
