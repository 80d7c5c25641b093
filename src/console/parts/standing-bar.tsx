import type { ReactNode } from 'react';
import type { Standing } from '../../domain/jobs.js';
import { formatCount } from '../words/figures.js';

const parts = ['imported', 'leftOut', 'open'] as const;

/** A part that is not empty always shows, however small its share. */
export function StandingBar({ standing }: { standing: Standing }): ReactNode {
  const { imported, leftOut, open } = standing;
  const label = `${formatCount(imported)} imported, ${formatCount(leftOut)} left out, ${formatCount(open)} open`;
  return (
    <div className="bar" role="img" aria-label={label}>
      {parts.map(
        (part) =>
          standing[part] > 0 && <span key={part} className={part} style={{ flexGrow: standing[part] }} />,
      )}
    </div>
  );
}

interface SumProps {
  standing: Standing;
  names: Record<keyof Standing, string>;
  /** Open rows ask for nothing, as after an undo. */
  isCalm?: boolean;
}

/** The bar, with the sum that it stands for. */
export function StandingSum({ standing, names, isCalm }: SumProps): ReactNode {
  return (
    <div className={isCalm ? 'standing calm' : 'standing'}>
      <dl className="sum">
        {parts.map((part) => (
          <div key={part} className={part}>
            <dt>{names[part]}</dt>
            <dd>{formatCount(standing[part])}</dd>
          </div>
        ))}
        <div className="whole">
          <dt>Rows in the file</dt>
          <dd>{formatCount(standing.imported + standing.leftOut + standing.open)}</dd>
        </div>
      </dl>
      <StandingBar standing={standing} />
    </div>
  );
}
