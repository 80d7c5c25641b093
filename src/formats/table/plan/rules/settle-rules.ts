import type { ValueCount, ValueCounts } from '../../survey/value-counts.js';
import { columnOf, columnsOf, type TableLayout } from '../../table-layout.js';
import { plainWords, qualifierWords, type Role, valueWords } from '../../vocabulary.js';
import { describeColumn } from '../columns/column-map.js';
import { isNamed, mentions, namesReceived, namesStatus, namesType } from '../columns/column-roles.js';
import { holdsKindsOfCard, marksIn } from '../columns/direction-marks.js';
import { judgeByBalance } from './judge-by-balance.js';
import { findUnnamed, isForeign, judgeBlind, judgeJournal } from './judge-unknown.js';
import { ruleForOwnTransfers } from './own-transfers.js';
import { ruleForDescribedRefunds } from './described-refunds.js';
import { isCustomerLedger, judgeType } from './judge-types.js';
import {
  type FileSigns,
  judgeDirection,
  type Judgement,
  judgeNamedDirection,
  judgeStatus,
} from './judge-values.js';
import type { Settling } from '../settling.js';
import { settleColumn } from './settle-column.js';
import { typeSense } from './value-words.js';

function signsOf(settling: Settling): FileSigns {
  const { layout, head, survey, isStatement } = settling;
  const { headers, bindings } = layout;
  const hasFigure = (role: Role): boolean =>
    headers.some((name, column) => isNamed(name, role) && head.shape(column).holdsNumbers);
  const isSigned = survey.amounts.negatives.count > 0 || columnsOf(bindings, 'moneyOut').length > 0;
  const hasFees = headers.some((name, column) => mentions(name, 'fee') && head.shape(column).holdsNumbers);
  const holdsMarks = (counts: ValueCounts): boolean => {
    const texts = counts.values().flatMap(({ text }) => text || []);
    return (
      !counts.overflowed &&
      marksIn(headers[counts.column] ?? '', texts, isSigned).size > 1 &&
      !holdsKindsOfCard(head, headers, counts.column)
    );
  };
  const hasMarks = survey.amounts.marked.out.count > 0 || survey.counts.some(holdsMarks);
  return {
    ...{ isSigned, hasMarks, isStatement: isStatement || hasMarks },
    isProvider: hasFigure('net') || (hasFigure('fee') && hasFigure('gross')),
    hasBalance: hasFigure('balance'),
    isPartPaid:
      hasFigure('gross') &&
      columnsOf(bindings, 'amount').some((column) => namesReceived(headers[column] ?? '')),
    isExport: isForeign(settling) || isStatement || hasFees || hasFigure('net'),
    hasFees,
    hasTypes: headers.some(namesType),
    hasAddress: headers.some((name) => qualifierWords('address').standsIn(name)),
    hasRefundedColumn: survey.refunded.size > 0,
  };
}

/** Beside a "Payment status", an "Order status" is about the goods. */
function isOutranked(headers: string[], name: string): boolean {
  const isOfPayment = (each: string): boolean =>
    namesStatus(each) && qualifierWords('ofPayment').isPartOf(each);
  return namesStatus(name) && !isOfPayment(name) && headers.some(isOfPayment);
}

/** An "Invoice status" is about something else in a list of payments, but is the row's own in a list of invoices. */
function isOfSubject({ headers, bindings }: TableLayout, column: number): boolean {
  const words = plainWords(headers[column] ?? '').split(' ');
  const subject = words.filter((word) => !isNamed(word, 'status'));
  if (subject.length === words.length || headers.some(namesStatus)) return false;
  const [date = '', amount = ''] = ['paymentDate', 'amount'].map(
    (target) => headers[columnOf(bindings, target) ?? -1],
  );
  const named = plainWords(`${date} ${amount}`).split(' ');
  const isOwn = (word: string): boolean =>
    word.length > 3 &&
    (named.includes(word) || (valueWords('invoice').is(word) && mentions(amount, 'gross')));
  return subject.some(isOwn) && !namesReceived(amount);
}

function judgeColumn(
  settling: Settling,
  { column, overflowed }: ValueCounts,
  values: ValueCount[],
  signs: FileSigns,
): Judgement | undefined {
  const { headers, bindings, profile } = settling.layout;
  const name = isOfSubject(settling.layout, column) ? 'status' : (headers[column] ?? '');
  const targets = settling.targetsOf(column);
  if (targets.includes('direction')) return judgeNamedDirection(values);
  if (!settling.takesEvidence) return undefined;
  if (profile?.builtIn) return isNamed(name, 'status') ? judgeStatus(name, values, signs) : undefined;
  if (overflowed) return namesStatus(name) ? judgeStatus(name, values, signs) : undefined;
  if (holdsKindsOfCard(settling.head, headers, column)) return undefined;
  const direction =
    columnsOf(bindings, 'direction').length > 0 ? undefined : judgeDirection(name, values, signs);
  if (direction || targets.length > 0 || isOutranked(headers, name)) return direction;
  const journal = judgeJournal(settling, column, values);
  if (journal) return journal;
  const [first, second] = namesStatus(name) ? [judgeStatus, judgeType] : [judgeType, judgeStatus];
  const judged = first(name, values, signs);
  if (judged && !judged.isBlind) return judged;
  const other = second(name, values, signs);
  const blind = judged ?? other;
  if (other && !other.isBlind) return other;
  return blind && judgeBlind(settling, column, blind, values, signs);
}

/** A profile lists its values. Of the others, only a plain word for money that did not come needs no question. */
function byProfile({ profile }: TableLayout): Judgement {
  return {
    sort: 'type',
    meaningOf({ text, count, outgoing }) {
      if (valueWords('notReceived').is(text)) return 'skip';
      // A bank adds kinds of debit all the time, where a provider's new kind may be a chargeback.
      const isNewDebit =
        profile?.hasMoneyOut && !profile.builtIn && outgoing === count && typeSense(text) !== 'refund';
      return isNewDebit ? 'payment' : undefined;
    },
  };
}

/** No option turns a sign round, so there is no answer to offer. */
function refuseCustomerLedger(
  { layout, doubts, survey, takesEvidence }: Settling,
  column: number,
  values: ValueCount[],
): void {
  const isSigned = survey.amounts.negatives.count > 0;
  if (!takesEvidence || layout.profile || !isSigned || survey.known.on(column) || !isCustomerLedger(values))
    return;
  doubts.push({
    option: 'only',
    message:
      `By the column ${describeColumn(layout.headers, column)}, this is an account of what customers owe: its invoices are positive and its payments negative. ` +
      'Export the payments alone, or turn their signs round.',
  });
}

/** Writes into the layout what the values of each status, type and direction column mean. */
export function settleRules(settling: Settling): void {
  const { layout, survey } = settling;
  const signs = signsOf(settling);
  if (settling.takesEvidence && !layout.profile?.builtIn) settling.isStatement = signs.isStatement;
  const rules = new Map(layout.rules?.map((rule) => [rule.column, rule]));
  const settle = (counts: ValueCounts, judged: Judgement, values = counts.values()): void => {
    rules.set(counts.column, settleColumn(settling, counts, values, judged, rules.get(counts.column)));
    if (judged.sort === 'direction') settling.noteDirection(counts.column);
  };
  for (const counts of survey.counts) {
    const values = counts.values();
    const judged = rules.has(counts.column)
      ? byProfile(layout)
      : judgeColumn(settling, counts, values, signs);
    if (judged) settle(counts, judged, values);
    refuseCustomerLedger(settling, counts.column, values);
  }
  const needsBalance =
    settling.takesEvidence &&
    !signs.isSigned &&
    !layout.profile &&
    [...rules.values()].every(({ values }) => !values.moneyOut && !values.refund && !values.skip);
  const byBalance = needsBalance && settling.doubts.length === 0 ? judgeByBalance(settling) : undefined;
  if (byBalance) settle(byBalance.counts, byBalance.judged);
  const unnamed = needsBalance && rules.size === 0 && !signs.hasMarks ? findUnnamed(settling) : undefined;
  if (unnamed) settle(unnamed.counts, unnamed.judged);
  const hasNoTypes =
    settling.takesEvidence &&
    settling.isStatement &&
    signs.isProvider &&
    !layout.profile &&
    [...rules.values()].every(({ values }) => !values.reversal && !values.refund);
  const added = ruleForOwnTransfers(settling) ?? (hasNoTypes ? ruleForDescribedRefunds(settling) : undefined);
  if (added && !rules.has(added.column)) rules.set(added.column, added);
  if (rules.size > 0) layout.rules = [...rules.values()];
}
