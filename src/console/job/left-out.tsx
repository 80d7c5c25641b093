import type { ReactNode } from 'react';
import type { SkipSummary } from '../../domain/jobs.js';
import { Money } from '../parts/money.js';
import { countOf } from '../words/figures.js';
import { plainly } from '../words/plain.js';

export function Reasons({ reasons }: { reasons: SkipSummary[] }): ReactNode {
  return (
    <ul className="rows">
      {reasons.map(({ reason, count, totals }, place) => (
        <li key={place}>
          <span>{plainly(reason)}</span>
          <span className="figure quiet">{countOf(count, 'row')}</span>
          <span className="figure">
            <Money totals={totals} />
          </span>
        </li>
      ))}
    </ul>
  );
}
