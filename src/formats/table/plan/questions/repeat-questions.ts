import { quote } from '../../../../domain/text.js';
import { textOf } from '../../rows/cell-values.js';
import { RowRules } from '../../rows/row-rules.js';
import type { RepeatWatch } from '../../survey/repeat-watch.js';
import { valueKey, valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, namesTransaction } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import { statusSense } from '../rules/value-words.js';
import type { Settling } from '../settling.js';

// One payment may have several rows, each of which looks like money.

/** Two stages that both count, and that two rows with one id and one amount have between them. */
function stagesOfOnePayment(
  { layout, request }: Settling,
  watch: RepeatWatch,
  column: number,
): [string, string] | undefined {
  const rules = new RowRules(layout.headers, layout.rules ?? [], request.options);
  const isOfOnePayment = namesTransaction(layout.headers[watch.columns.id] ?? '');
  // One sale can be paid in equal parts by cash and card, or for two purposes.
  const areParts = (stages: string[]): boolean =>
    stages.every((stage) => valueWords('method').is(stage) || valueWords('purpose').standsIn(stage));
  const areStages = (stages: string[]): boolean =>
    isOfOnePayment ? !areParts(stages) : stages.every((stage) => statusSense(stage) === 'received');
  return watch.pairs
    .filter((pair) => pair.every((cells) => !rules.judge(cells)?.meaning))
    .map(([one, other]): [string, string] => [textOf(one[column]) ?? '', textOf(other[column]) ?? ''])
    .find((stages) => valueKey(stages[0]) !== valueKey(stages[1]) && areStages(stages));
}

/** A log of events has a row for each stage of a payment, such as captured and settled. */
export function askRepeatedStages(settling: Settling): Doubt | undefined {
  const { headers } = settling.layout;
  const watch = settling.survey.watched.lookouts.repeats;
  if (!watch) return undefined;
  const { id } = watch.columns;
  for (const column of watch.columns.stages) {
    const stages = stagesOfOnePayment(settling, watch, column);
    if (!stages) continue;
    const [first, second] = stages.map((stage) => `${optionName(headers, column)}=${stage}`) as [
      string,
      string,
    ];
    const problem = `One payment in ${describeColumn(headers, id)} has a row for ${quote(stages[0])} and another for ${quote(stages[1])}`;
    return {
      option: 'skip',
      message: `${problem}. Leave one stage out with the option skip, like ${quote(second)}.`,
      question: {
        text: `${problem}. Which rows count?`,
        answers: [
          { label: `${quote(stages[0])}, and not ${quote(stages[1])}`, options: { skip: [second] } },
          { label: `${quote(stages[1])}, and not ${quote(stages[0])}`, options: { skip: [first] } },
          {
            label: 'Both: they are different payments',
            options: { map: [`${optionName(headers, id)}=ignore`] },
          },
        ],
      },
    };
  }
  return undefined;
}

/** No two of the first rows share a cell of the column, unless they are alike throughout. */
function tellsRowsApart({ head }: Settling, column: number): boolean {
  const rows = head.rows.filter((cells) => textOf(cells[column]));
  return new Set(rows.map((cells) => cells.join('\n'))).size === head.shape(column).distinct.length;
}

/** Two exports that overlap may have been pasted into one file. In a list of items, one sale can have equal rows. */
export function askCopiedRows(settling: Settling): Doubt | undefined {
  const { layout, request, survey } = settling;
  const { headers } = layout;
  const watch = survey.watched.lookouts.repeats;
  if (!watch || headers.some((name) => isNamed(name, 'quantity', 'item'))) return undefined;
  const { id } = watch.columns;
  const rules = new RowRules(headers, layout.rules ?? [], request.options);
  const copy = [...watch.copies.values()].find(({ cells }) => !rules.judge(cells)?.meaning);
  if (!copy || !namesTransaction(headers[id] ?? '') || !tellsRowsApart(settling, id)) return undefined;
  const [once, each] = ['externalId', 'ignore'].map((target) => `${optionName(headers, id)}=${target}`) as [
    string,
    string,
  ];
  const problem = `Line ${copy.line} repeats an earlier row, with its ${quote(textOf(copy.cells[id]) ?? '')} in ${describeColumn(headers, id)}`;
  return {
    option: 'map',
    message: `${problem}. To count such rows once, pass the option map, like ${quote(once)}; to count each, ${quote(each)}.`,
    question: {
      text: `${problem}. How many payments are they?`,
      answers: [
        { label: 'One: count each id once', options: { map: [once] }, recommended: true },
        { label: 'Two: count every row', options: { map: [each] } },
      ],
    },
  };
}
