import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import { isUnderWay, useSteps } from '../api/jobs.js';
import { describeStep, moneyOf } from '../job/file-story.js';
import { Badge } from '../parts/badge.js';
import { Money } from '../parts/money.js';
import { StandingBar } from '../parts/standing-bar.js';
import { formatCount, formatInstant } from '../words/figures.js';
import { stepOf, titleOf, verdictOf } from '../words/jobs.js';

const shownSteps = 3;

/** A file, with its latest repairs and undos beneath it. */
export function FileRows({ newest }: { newest: Job }): ReactNode {
  const hasEarlier =
    Boolean(newest.retryOf ?? newest.correctionOf ?? newest.undoOf) ||
    (newest.standing?.imported ?? 0) > newest.counts.succeeded;
  const { data, refetch } = useSteps(newest.id, hasEarlier);
  useEffect(() => void (hasEarlier && data && refetch()), [newest.state]);
  const steps = hasEarlier ? data : [newest];
  const first = steps?.[0] ?? newest;
  const later = steps?.slice(1) ?? [];
  const { standing } = newest;
  return (
    <tbody>
      <tr>
        <td className="lead">
          <Link href={`/jobs/${newest.id}`}>{titleOf(first)}</Link>
          <div className="quiet small">{formatInstant(first.createdAt)}</div>
          {later.length > 0 && (
            <ul className="substeps">
              {later.length > shownSteps && <li>{later.length - shownSteps} earlier</li>}
              {later.slice(-shownSteps).map((step) => (
                <li key={step.id}>
                  {stepOf(step)}: {describeStep(step)}
                </li>
              ))}
            </ul>
          )}
        </td>
        <td className={isUnderWay(newest) ? 'state calm' : 'state'}>
          <Badge {...verdictOf(newest)} />
          {standing && newest.operation !== 'undo' && <StandingBar standing={standing} />}
        </td>
        <td className="figure wide-only">
          {standing ? formatCount(standing.imported + standing.leftOut + standing.open) : '–'}
        </td>
        <td className="figure last">{steps && <Money totals={moneyOf(steps)} />}</td>
      </tr>
    </tbody>
  );
}
