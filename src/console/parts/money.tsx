import type { ReactNode } from 'react';
import type { Totals } from '../../domain/money.js';
import { formatMoney } from '../words/figures.js';

/** One line for each currency, since they cannot be added up. */
export function Money({ totals, none = '–' }: { totals: Totals; none?: string }): ReactNode {
  const sums = Object.entries(totals).sort(([a], [b]) => a.localeCompare(b));
  return (
    <span className="money">
      {sums.length === 0 && <span className="quiet">{none}</span>}
      {sums.map(([currency, sum]) => (
        <span key={currency}>{formatMoney(sum, currency)}</span>
      ))}
    </span>
  );
}
