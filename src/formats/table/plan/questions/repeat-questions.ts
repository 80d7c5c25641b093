import { quote } from '../../../../domain/text.js';
import { textOf } from '../../rows/cell-values.js';
import { RowRules } from '../../rows/row-rules.js';
import type { StageWatch } from '../../survey/stage-watch.js';
import { valueKey, valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { namesTransaction } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import { statusSense } from '../rules/value-words.js';
import type { Settling } from '../settling.js';

/** Two stages that both count, and that two rows with one id and one amount have between them. */
function stagesOfOnePayment(
  { layout, request }: Settling,
  watch: StageWatch,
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

/** A log of events has a row for each stage of a payment, such as captured and settled, and each looks like money. */
export function askRepeatedStages(settling: Settling): Doubt | undefined {
  const { headers } = settling.layout;
  const watch = settling.survey.watched.lookouts.stages;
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
