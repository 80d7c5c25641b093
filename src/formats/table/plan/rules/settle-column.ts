import type { ValueMeaning, ValueMeanings } from '../../../../domain/profiles.js';
import { listOf, quote } from '../../../../domain/text.js';
import { ColumnRule } from '../../rows/row-rules.js';
import { toldRules } from '../../rows/told-rules.js';
import type { ValueCount, ValueCounts } from '../../survey/value-counts.js';
import type { RowRule } from '../../table-layout.js';
import { valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { askAboutValues } from '../questions/value-questions.js';
import type { Settling } from '../settling.js';
import { guessByRows } from './guess-by-rows.js';
import type { Judgement } from './judge-values.js';

type Meant = readonly [text: string, meaning: ValueMeaning | undefined];
type JudgedValue = ValueCount & { meaning: ValueMeaning | undefined };

/** How many of the values that were met are kept to be shown. */
const maxMet = 50;

function tableOf(meanings: Meant[], earlier: ValueMeanings = {}): ValueMeanings {
  const table = structuredClone(earlier);
  for (const [text, meaning] of meanings) if (meaning) (table[meaning] ??= []).push(text);
  return table;
}

function sumOf(values: JudgedValue[], figure: 'count' | 'outgoing' | 'unnamed'): number {
  return values.reduce((sum, value) => sum + value[figure], 0);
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

/** Among marks that are known, a rare one that is not is a slip, which fails its row alone. */
function isRareSlip(judged: Judgement, values: JudgedValue[], rows: number): boolean {
  const unknown = values.filter(({ meaning }) => !meaning);
  const isRare = unknown.length < values.length && sumOf(unknown, 'count') <= Math.max(1, rows / 20);
  return judged.sort === 'direction' && judged.isNamed === true && isRare;
}

function askAboutUnknown(
  settling: Settling,
  counts: ValueCounts,
  judged: Judgement,
  values: JudgedValue[],
  all: Meant[],
): void {
  const { layout, survey } = settling;
  const kept = all.filter(([, meaning]) => meaning && meaning !== 'skip').map(([text]) => text);
  const incoming = survey.rows - survey.leftOut - survey.moneyless - survey.outgoing;
  const questions = askAboutValues({
    name: optionName(layout.headers, counts.column),
    described: describeColumn(layout.headers, counts.column),
    unknown: values.filter(({ meaning }) => !meaning),
    guessOf: (value) => guessByRows(settling, counts.column, value) ?? judged.guessOf?.(value),
    kept: [...new Set(kept)],
    namesSomePayers: survey.unnamed.count < incoming,
    overflowed: counts.overflowed,
  });
  settling.doubts.push(...questions);
}

/** A negative amount or a missing payer that a rule accounts for raises no question of its own. */
function explainOddRows(settling: Settling, values: JudgedValue[]): void {
  const others = values.filter(({ meaning }) => meaning !== 'payment');
  const leftOut = others.filter(({ meaning }) => meaning === 'skip' || meaning === 'moneyOut');
  settling.explain(sumOf(others, 'outgoing'), sumOf(leftOut, 'unnamed'));
}

/** Gives every value of a column its meaning, and asks about those that have none. The options win over `judged`. */
export function settleColumn(
  settling: Settling,
  counts: ValueCounts,
  counted: ValueCount[],
  judged: Judgement,
  earlier?: RowRule,
): RowRule {
  const { layout, request, survey } = settling;
  const { column, overflowed } = counts;
  const told = toldRules(layout.headers, request.options).find((rule) => rule.column === column);
  const found = tableOf(counted.map((value) => [value.text, judged.meaningOf(value)]));
  const name = optionName(layout.headers, column);
  const rule = new ColumnRule(column, name, { column, values: found, closed: true }, told);
  const values = counted.map((value) => ({ ...value, meaning: rule.judge(value.text).meaning }));

  // The survey counted neither the values that the options leave out nor those that the profile lists.
  const seen = survey.known.on(column)?.seen.filter(([, verdict]) => verdict.meaning) ?? [];
  const known = seen.map(([text, { meaning }]): Meant => [text, meaning]);
  const toldOut = seen.filter(([, { isTold, meaning }]) => isTold && meaning === 'skip');
  // An attempt that failed may have no amount.
  const unpaid = [...counts.moneyless]
    .map((text) => text.trim())
    .filter(
      (text) => judged.sort === 'status' && valueWords('notReceived').is(text) && !rule.judge(text).meaning,
    );
  const listed = [
    ...unpaid.map((text): Meant => [text, 'skip']),
    ...values.map(({ text, meaning }): Meant => [text, meaning]),
    ...toldOut.map(([text]): Meant => [text, 'skip']),
  ];

  if (!isRareSlip(judged, values, survey.rows))
    askAboutUnknown(settling, counts, judged, values, earlier ? [...known, ...listed] : listed);
  if (judged.isBlind && !told && values.filter(({ text }) => text).length > 1)
    settling.warnings.push(blindWarning(layout.headers, column, values));
  explainOddRows(settling, values);

  const met = new Map([...known, ...listed].filter(([, meaning]) => meaning !== 'payment'));
  return {
    column,
    values: tableOf(listed, earlier?.values),
    met: tableOf([...met].slice(0, maxMet)),
    closed: !judged.isBlind && (!overflowed || earlier !== undefined),
  };
}
