import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import { isUnderWay } from '../api/jobs.js';
import { Card } from '../parts/heading.js';
import { Money } from '../parts/money.js';
import { Failure, Notice } from '../parts/notice.js';
import { StandingSum } from '../parts/standing-bar.js';
import { useBooks } from '../shell/books.js';
import { fieldName } from '../words/fields.js';
import { countOf } from '../words/figures.js';
import { plainly } from '../words/plain.js';
import { Reasons } from './left-out.js';
import { neededToRun } from './needs.js';
import { Progress } from './progress.js';

const names = { imported: 'Would go in', leftOut: 'Left out', open: 'To repair' };

/** What a rehearsal found. */
export function Outcome({ job }: { job: Job }): ReactNode {
  const { may } = useBooks();
  if (isUnderWay(job)) return <Progress job={job} canCancel={may(...neededToRun(job))} />;
  if (job.error) return <Failure error={job.error} />;
  if (job.state === 'cancelled') return <Notice tone="heed">The rehearsal was cancelled.</Notice>;
  const { succeeded, skipped, failed } = job.counts;
  const newPayers = job.peersCreated?.payers ?? 0;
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
          <ul className="rows">
            {job.errorSummary.map(({ field, count, example }, place) => (
              <li key={place}>
                <span>
                  {field && <strong>{fieldName(field, job.kind)}: </strong>}
                  {plainly(example)}
                </span>
                <span className="figure quiet">{countOf(count, 'row')}</span>
              </li>
            ))}
          </ul>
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
