import type { Draft } from '../../../domain/draft.js';
import type { JobOptions } from '../../../domain/options.js';
import type { TableLayout } from '../table-layout.js';
import type { Verdict } from './row-rules.js';

const moneyOutReason = 'Money out, not a payment received.';

function makeNegative({ values }: Draft): void {
  if (values.amount && !values.amount.startsWith('-')) values.amount = `-${values.amount}`;
}

/**
 * Makes a row a payment, a refund or a row to skip, from what its rules say and which way its money goes. A row that is
 * skipped keeps its amount, negative if it goes out, for the job's summary.
 */
export function giveMeaning(
  draft: Draft,
  verdict: Verdict | undefined,
  goesOut: boolean,
  layout: TableLayout,
  { negatives }: JobOptions,
): void {
  const { amount } = draft.values;
  const isNegative = amount?.charCodeAt(0) === 45;
  const meaning = verdict?.meaning;
  if (goesOut) makeNegative(draft);
  if (meaning === 'skip') {
    draft.skip = `${verdict?.said}.`;
  } else if (layout.skipsZeros && amount && !/[1-9]/.test(amount)) {
    draft.skip = 'The amount is zero.';
  } else if (meaning === 'refund' || (meaning === 'reversal' && (goesOut || isNegative))) {
    makeNegative(draft);
    if (verdict?.isTold || negatives !== 'skip') draft.isRefund = true;
  } else if (meaning === 'reversal') {
    draft.skip = `${verdict?.said}, but the money comes in: it is your own, coming back.`;
  } else if (
    goesOut ||
    (isNegative && (layout.negativesOut === 'always' || (layout.negativesOut && !negatives)))
  ) {
    draft.skip = moneyOutReason;
  }
}
