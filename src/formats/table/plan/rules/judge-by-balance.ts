import { Head } from '../../survey/head.js';
import { directionsByBalance } from '../../survey/running-balance.js';
import type { ValueCounts } from '../../survey/value-counts.js';
import { columnOf } from '../../table-layout.js';
import { valueKey } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import type { Judgement } from './judge-values.js';
import type { Settling } from '../settling.js';

type Ways = (number | undefined)[];

/** The way that the balance goes for each value of a column, unless one value goes both ways. */
function waysByValue(cells: string[], ways: Ways): Map<string, number> | undefined {
  const found = new Map<string, number>();
  for (const [row, way] of ways.entries()) {
    const key = valueKey(cells[row] ?? '');
    if (way && found.get(key) === -way) return undefined;
    if (way) found.set(key, way);
  }
  return found;
}

/** A balance that goes both ways: in the first rows, or else with the later ones at which it turns. */
function findSteps(
  { head: first, survey, unread }: Settling,
  amount: number,
): { head: Head; balance: number; ways: Ways } | undefined {
  const turns = survey.watched.lookouts.balance?.pairs.flat() ?? [];
  for (const head of [first, ...(turns.length > 0 ? [new Head([...first.rows, ...turns])] : [])]) {
    for (const balance of unread.filter((column) => head.shape(column).holdsAmounts)) {
      const ways = directionsByBalance(head, balance, amount);
      if (ways) return { head, balance, ways };
    }
  }
  return undefined;
}

/**
 * Amounts with no sign, beside a balance that goes both up and down by them, are not all payments. A column whose
 * values go with the balance gives the direction, in any language. Without one the file must stop.
 */
export function judgeByBalance(settling: Settling): { counts: ValueCounts; judged: Judgement } | undefined {
  const { layout, survey } = settling;
  const { headers } = layout;
  const amount = columnOf(layout.bindings, 'amount');
  if (amount === undefined || survey.amounts.marked.in.count + survey.amounts.marked.out.count > 0)
    return undefined;
  const steps = findSteps(settling, amount);
  if (!steps) return undefined;
  const { head, balance, ways } = steps;
  const [best] = survey.counts
    .filter(
      ({ column, overflowed }) =>
        !overflowed && !head.shape(column).holdsNumbers && !head.shape(column).holdsDates,
    )
    .flatMap((counts) => {
      const found = waysByValue(head.shape(counts.column).cells, ways);
      return found && (found.size === 2 || found.size <= ways.filter(Boolean).length / 2)
        ? { counts, found }
        : [];
    })
    .sort((a, b) => a.found.size - b.found.size);
  if (best) {
    const meaningOf: Judgement['meaningOf'] = ({ text }) => {
      const way = best.found.get(valueKey(text));
      return way === undefined ? undefined : way > 0 ? 'payment' : 'moneyOut';
    };
    return { counts: best.counts, judged: { sort: 'direction', meaningOf } };
  }
  settling.doubts.push({
    option: 'only',
    message:
      `The amounts have no sign, but the balance in ${describeColumn(headers, balance)} goes both up and down by them, so some are money out. ` +
      'Export the file with signs, or with columns for credit and debit. ' +
      `If you have chosen the payments with the option only or skip, add the map "${optionName(headers, balance)}=ignore".`,
  });
  return undefined;
}
