import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Job, Standing } from '../../domain/jobs.js';
import type { Totals } from '../../domain/money.js';
import { isUnderWay } from '../api/jobs.js';
import { useGet } from '../api/queries.js';
import { Money } from '../parts/money.js';
import { StandingSum } from '../parts/standing-bar.js';
import { useBooks } from '../shell/books.js';
import { countOf, formatTotals } from '../words/figures.js';
import { doneOf, standingNames } from '../words/jobs.js';
import { moneyOf, standingSteps, whyNoSum } from './file-story.js';

export function Summary({ steps, standing }: { steps: Job[]; standing: Standing }): ReactNode {
  const { may, path } = useBooks();
  const first = steps[0] as Job;
  const current = standingSteps(steps);
  const newPayers = current.reduce((sum, job) => sum + job.peersCreated.payers, 0);
  const expected = current.findLast(({ options, counts }) => options.expectTotal && counts.succeeded)?.options
    .expectTotal;
  const bankTotals = Object.fromEntries(
    (expected ?? []).map((entry) => entry.split(':') as [string, string]),
  );
  const isSettled = !steps.some(isUnderWay);
  const isUndone = steps.at(-1)?.operation === 'undo';
  const isAsked =
    whyNoSum(steps) !== undefined &&
    isSettled &&
    first.kind === 'payments' &&
    first.operation === 'create' &&
    may('lookup');
  const left = useGet<{ totals: Totals }>(
    `${path}/payments/totals`,
    { fileOf: steps.at(-1)?.id },
    isAsked,
  ).data;
  return (
    <section className="card summary" aria-label="How the file stands">
      {first.kind === 'payments' && (
        <div className="headline">
          <h2>{isSettled ? `Total ${doneOf(first).toLowerCase()}` : `${doneOf(first)} so far`}</h2>
          <Money
            totals={(isAsked ? left?.totals : undefined) ?? moneyOf(steps)}
            none={whyNoSum(steps) ?? 'Nothing'}
          />
          <p className="quiet small facts">
            {expected && <span>The bank’s total: {formatTotals(bankTotals)}</span>}
            {newPayers > 0 && <span>{countOf(newPayers, 'new payer')}</span>}
            {first.operation === 'create' && standing.imported > 0 && may('lookup') && (
              <Link
                href={`/payments?file=${current.findLast(({ counts }) => counts.succeeded > 0)?.id ?? first.id}`}
              >
                See the payments
              </Link>
            )}
          </p>
        </div>
      )}
      <StandingSum
        standing={standing}
        names={{ ...standingNames(first), ...(isUndone && { open: 'Not in' }) }}
        isCalm={isUndone || !isSettled}
      />
    </section>
  );
}
