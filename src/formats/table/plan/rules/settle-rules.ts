import type { ValueMeaning, ValueMeanings } from '../../../../domain/profiles.js';
import { listOf, quote } from '../../../../domain/text.js';
import { ColumnRule } from '../../rows/row-rules.js';
import { toldRules } from '../../rows/told-rules.js';
import type { ValueCount, ValueCounts } from '../../survey/value-counts.js';
import { columnsOf, type RowRule, type TableLayout } from '../../table-layout.js';
import { qualifierWords, type Role, valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, namesStatus } from '../columns/column-roles.js';
import { marksIn } from '../columns/direction-marks.js';
import { judgeByBalance } from './judge-by-balance.js';
import {
  type FileSigns,
  judgeDirection,
  type Judgement,
  judgeNamedDirection,
  judgeStatus,
  judgeType,
} from './judge-values.js';
import type { Settling } from '../settling.js';
import { askAboutValues } from '../questions/value-questions.js';
import { typeSense } from './value-words.js';

const maxMet = 50;

function signsOf({ layout, head, survey, isStatement }: Settling): FileSigns {
  const { headers, bindings } = layout;
  const hasFigure = (role: Role): boolean =>
    headers.some((name, column) => isNamed(name, role) && head.shape(column).holdsNumbers);
  const isSigned = survey.amounts.negatives.count > 0 || columnsOf(bindings, 'moneyOut').length > 0;
  const holdsMarks = (counts: ValueCounts): boolean => {
    const texts = counts.values().flatMap(({ text }) => text || []);
    return !counts.overflowed && marksIn(headers[counts.column] ?? '', texts, isSigned).size > 1;
  };
  const hasMarks = survey.amounts.marked.out.count > 0 || survey.counts.some(holdsMarks);
  return {
    ...{ isSigned, hasMarks, isStatement: isStatement || hasMarks },
    isProvider: hasFigure('net') || (hasFigure('fee') && hasFigure('gross')),
    hasBalance: hasFigure('balance'),
    hasRefundedColumn: survey.refunded.size > 0,
  };
}

/** Beside a "Payment status", an "Order status" is about the goods. */
function isOutranked(headers: string[], name: string): boolean {
  const isOfPayment = (each: string): boolean =>
    namesStatus(each) && qualifierWords('ofPayment').isPartOf(each);
  return namesStatus(name) && !isOfPayment(name) && headers.some(isOfPayment);
}

function judgeColumn(
  settling: Settling,
  { column, overflowed }: ValueCounts,
  values: ValueCount[],
  signs: FileSigns,
): Judgement | undefined {
  const { headers, bindings, profile } = settling.layout;
  const name = headers[column] ?? '';
  const targets = bindings.filter((binding) => binding.column === column).map(({ target }) => target);
  if (targets.includes('direction')) return judgeNamedDirection(values);
  if (!settling.takesEvidence) return undefined;
  if (profile?.builtIn) return isNamed(name, 'status') ? judgeStatus(name, values, signs) : undefined;
  if (overflowed) return namesStatus(name) ? judgeStatus(name, values, signs) : undefined;
  const direction =
    columnsOf(bindings, 'direction').length > 0 ? undefined : judgeDirection(name, values, signs);
  if (direction || targets.length > 0 || isOutranked(headers, name)) return direction;
  const [first, second] = namesStatus(name) ? [judgeStatus, judgeType] : [judgeType, judgeStatus];
  const judged = first(name, values, signs);
  return judged && !judged.isBlind ? judged : (second(name, values, signs) ?? judged);
}

function tableOf(
  meanings: (readonly [string, ValueMeaning | undefined])[],
  earlier: ValueMeanings = {},
): ValueMeanings {
  const table = structuredClone(earlier);
  for (const [text, meaning] of meanings) if (meaning) (table[meaning] ??= []).push(text);
  return table;
}

function blindWarning(headers: string[], column: number, values: ValueCount[]): string {
  const texts = values.map(({ text }) => text).filter(Boolean);
  const listed = [...texts.slice(0, 8).map(quote), ...(texts.length > 8 ? [`${texts.length - 8} more`] : [])];
  const example = quote(`${optionName(headers, column)}=${texts.at(-1)}`);
  return (
    `The column ${describeColumn(headers, column)} has the values ${listOf(listed)}, and all its rows count as ` +
    `payments. If some are not, leave them out with the option skip, like ${example}.`
  );
}

/** Gives every value of a column its meaning, and asks about those that have none. */
function settleColumn(
  settling: Settling,
  counts: ValueCounts,
  values: ValueCount[],
  judged: Judgement,
  earlier?: RowRule,
): RowRule {
  const { layout, request, survey } = settling;
  const { column, overflowed } = counts;
  const name = optionName(layout.headers, column);
  const told = toldRules(layout.headers, request.options).find((rule) => rule.column === column);
  const found = tableOf(values.map((value) => [value.text, judged.meaningOf(value)]));
  const rule = new ColumnRule(column, name, { column, values: found, closed: true }, told);
  const meanings = values.map((value): [ValueCount, ValueMeaning | undefined] => [
    value,
    rule.judge(value.text).meaning,
  ]);
  const unknown = meanings.filter(([, meaning]) => !meaning).map(([value]) => value);
  // Among marks that are known, one that is not is a slip, which fails its row alone.
  const isRareSlip =
    judged.sort === 'direction' &&
    unknown.length < values.length &&
    unknown.reduce((sum, { count }) => sum + count, 0) <= Math.max(1, survey.rows / 20) &&
    judged.isNamed;
  // The survey counted neither the values that the options leave out nor those that the profile lists.
  const known = survey.known.on(column)?.seen.filter(([, verdict]) => verdict.meaning) ?? [];
  const leftOut = known.filter(([, { isTold, meaning }]) => isTold && meaning === 'skip');
  const listed = [
    ...meanings.map(([{ text }, meaning]) => [text, meaning] as const),
    ...leftOut.map(([text]) => [text, 'skip'] as const),
  ];
  const table = tableOf(listed, earlier?.values);
  const counting = [
    ...(earlier ? known.map(([text, { meaning }]) => [text, meaning] as const) : []),
    ...listed,
  ];
  const kept = [
    ...new Set(counting.filter(([, meaning]) => meaning && meaning !== 'skip').map(([text]) => text)),
  ];
  const namesSomePayers =
    survey.unnamed.count < survey.rows - survey.leftOut - survey.moneyless - survey.outgoing;
  const described = describeColumn(layout.headers, column);
  if (!isRareSlip)
    settling.doubts.push(...askAboutValues({ name, described, unknown, kept, namesSomePayers, overflowed }));
  if (judged.isBlind && !told && values.filter(({ text }) => text).length > 1)
    settling.warnings.push(blindWarning(layout.headers, column, values));
  const explained = meanings.filter(([, meaning]) => meaning !== 'payment').map(([value]) => value);
  settling.explain(
    explained.reduce((sum, { outgoing }) => sum + outgoing, 0),
    meanings
      .filter(([, meaning]) => meaning === 'skip' || meaning === 'moneyOut')
      .reduce((sum, [{ unnamed }]) => sum + unnamed, 0),
  );
  const met = [...known.map(([text, { meaning }]) => [text, meaning] as const), ...listed].filter(
    ([, meaning]) => meaning !== 'payment',
  );
  return {
    column,
    values: table,
    met: tableOf([...new Map(met)].slice(0, maxMet)),
    closed: !judged.isBlind && (!overflowed || earlier !== undefined),
  };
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
  }
  const needsBalance =
    settling.takesEvidence &&
    !signs.isSigned &&
    !layout.profile &&
    [...rules.values()].every(({ values }) => !values.moneyOut && !values.refund && !values.skip);
  const byBalance = needsBalance && settling.doubts.length === 0 ? judgeByBalance(settling) : undefined;
  if (byBalance) settle(byBalance.counts, byBalance.judged);
  if (rules.size > 0) layout.rules = [...rules.values()];
}
