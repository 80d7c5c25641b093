import type { ReactNode } from 'react';
import type { TotalsGroup } from '../../domain/payers/readable.js';
import { formatMoney, formatMonth } from '../words/figures.js';

const mostMonths = 24;

function monthBefore(month: string): string {
  const date = new Date(`${month}-01`);
  date.setUTCMonth(date.getUTCMonth() - 1);
  return date.toISOString().slice(0, 7);
}

/** The latest months with none missing, so that a gap in the payments shows as one. */
function monthsOf(groups: TotalsGroup[]): string[] {
  const [first, months] = [groups[0]?.key ?? '', [groups.at(-1)?.key ?? '']];
  while ((months[0] as string) > first && months.length < mostMonths)
    months.unshift(monthBefore(months[0] as string));
  return months;
}

interface Props {
  groups: TotalsGroup[];
  currency: string;
  onMonth: (month: string) => void;
}

/** Only the bars' heights are floats. Every figure that is read is the exact text. */
export function MonthChart({ groups, currency, onMonth }: Props): ReactNode {
  const bars = monthsOf(groups).map((month) => {
    const sum = groups.find(({ key }) => key === month)?.totals[currency];
    return { month, sum, size: Number(sum ?? 0) };
  });
  const top = Math.max(0, ...bars.map(({ size }) => size));
  const bottom = Math.min(0, ...bars.map(({ size }) => size));
  const share = (size: number): string => `${(100 * size) / (top - bottom || 1)}%`;
  return (
    <div
      className={bars.length > 12 ? 'chart dense' : 'chart'}
      role="group"
      aria-label={`${currency} by month`}
    >
      {bars.map(({ month, sum, size }, place) => {
        const label = `${formatMonth(month, { month: 'long', year: 'numeric' })}: ${sum ? formatMoney(sum, currency) : 'nothing'}`;
        return (
          <button key={month} onClick={() => onMonth(month)}>
            <span className="tip">{label}</span>
            <span className="plot">
              <span
                className={size < 0 ? 'below' : undefined}
                style={{ height: share(Math.abs(size)), bottom: share(Math.min(size, 0) - bottom) }}
              />
            </span>
            <span className="month" aria-hidden="true">
              {formatMonth(month, { month: 'short' })}
              <br />
              {place === 0 || month.endsWith('-01') ? month.slice(0, 4) : '\u00a0'}
            </span>
          </button>
        );
      })}
    </div>
  );
}
