import { type DateOrder, parseDate, withYear } from '../../cells/date-text.js';
import { columnsOf } from '../table-layout.js';
import { isForeignWord } from '../vocabulary.js';
import { isForeign } from './rules/judge-unknown.js';
import type { Settling } from './settling.js';

// Where every date can be read in two ways, the rest of the file may still show whether the day or the month is first.

interface Hint {
  order: DateOrder;
  /** Two are enough to settle an export. */
  weight: number;
  /** What the order fits, for a warning. */
  fits: string;
}

const monthFirstCurrencies = ['USD', 'PHP'];

/** A bank keeps accounts in its country's currency, but also in dollars, and a provider in any. */
function byCurrency({ isStatement, layout }: Settling, currencies: string[]): Hint | undefined {
  const [currency, other] = new Set(currencies);
  if (currency === undefined || other !== undefined || currency === 'CAD') return undefined;
  const order = monthFirstCurrencies.includes(currency) ? 'mdy' : 'dmy';
  return { order, weight: order === 'dmy' && isStatement && !layout.profile ? 2 : 1, fits: 'their currency' };
}

/** Only English puts the month first. */
function byLanguage({ layout }: Settling): Hint | undefined {
  const names = layout.headers.filter(isForeignWord);
  return names.length > 1 ? { order: 'dmy', weight: 2, fits: "the file's language" } : undefined;
}

/** An export covers a stretch of days. One payment in each of several months in a row looks just the same. */
function byNearness({ layout, head }: Settling): Hint | undefined {
  const dates = columnsOf(layout.bindings, 'paymentDate').flatMap((column) =>
    head.shape(column).distinct.map((cell) => parseDate(withYear(cell) ?? cell)),
  );
  const monthsUnder = (order: DateOrder): number[] => [
    ...new Set(dates.flatMap(({ [order]: day }) => (day ? +day.slice(0, 4) * 12 + +day.slice(5, 7) : []))),
  ];
  const [order, other] =
    monthsUnder('dmy').length === 1 ? (['dmy', 'mdy'] as const) : (['mdy', 'dmy'] as const);
  const months = monthsUnder(other);
  if (monthsUnder(order).length !== 1 || months.length < 2) return undefined;
  const hasGaps = Math.max(...months) - Math.min(...months) >= months.length;
  return {
    order,
    weight: months.length === 2 ? (hasGaps ? 1 : 0) : hasGaps ? 2 : 1,
    fits: 'a span of one month',
  };
}

/** The order on which all hints agree. `fits` is set if they are enough to settle it, which in a plain list they never are. */
export function likelyOrder(
  settling: Settling,
  currencies: string[],
): { order: DateOrder; fits?: string[] } | undefined {
  const hints = [byCurrency(settling, currencies), byLanguage(settling), byNearness(settling)].filter(
    (hint): hint is Hint => hint !== undefined && hint.weight > 0,
  );
  const order = hints[0]?.order;
  if (!order || hints.some((hint) => hint.order !== order)) return undefined;
  const isExport = settling.takesEvidence && (settling.isStatement || isForeign(settling));
  const isSure = isExport && hints.reduce((sum, { weight }) => sum + weight, 0) >= 2;
  return { order, ...(isSure && { fits: hints.map(({ fits }) => fits) }) };
}
