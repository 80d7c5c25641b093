import type { ReactNode } from 'react';
import type { Totals } from '../../domain/money.js';
import type { TotalsGroup } from '../../domain/payers/readable.js';
import { useGet } from '../api/queries.js';
import { Money } from '../parts/money.js';
import { Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';
import { MonthChart } from './month-chart.js';

function lastDayOf(month: string): string {
  const date = new Date(`${month}-01`);
  date.setUTCMonth(date.getUTCMonth() + 1, 0);
  return date.toISOString().slice(0, 10);
}

/** What all the payments of the filter add up to, whichever page is shown. */
export function FilterTotal({ filter, isFiltered }: { filter: object; isFiltered: boolean }): ReactNode {
  const address = useAddress();
  const sums = useGet<{ count: number; totals: Totals; groups: TotalsGroup[] }>(
    `${useBooks().path}/payments/totals`,
    {
      ...filter,
      groupBy: 'month',
      limit: 1000,
    },
  );
  return (
    <section
      className={sums.isPlaceholderData ? 'card overview stale' : 'card overview'}
      aria-label="Total"
      aria-busy={sums.isPlaceholderData}
    >
      <Loaded query={sums}>
        {({ count, totals, groups }) => {
          const currencies = Object.keys(totals).sort();
          const currency = currencies.find((code) => code === address.get('chart')) ?? currencies[0];
          return (
            <div className="summary">
              <div className="headline">
                <h2>{isFiltered ? 'Total of this filter' : 'Total of all payments'}</h2>
                <Money totals={totals} none="Nothing" />
                <p className="quiet small facts">{countOf(count, 'payment')}</p>
              </div>
              {currency && (
                <div className="by-month">
                  {currencies.length > 1 && (
                    <div className="tabs" role="group" aria-label="Currency of the chart">
                      {currencies.map((code) => (
                        <button
                          key={code}
                          aria-pressed={code === currency}
                          onClick={() => address.set({ chart: code }, { replace: true })}
                        >
                          {code}
                        </button>
                      ))}
                    </div>
                  )}
                  <MonthChart
                    groups={groups}
                    currency={currency}
                    onMonth={(month) =>
                      address.set({ from: `${month}-01`, to: lastDayOf(month), page: null, pick: null })
                    }
                  />
                </div>
              )}
            </div>
          );
        }}
      </Loaded>
    </section>
  );
}
