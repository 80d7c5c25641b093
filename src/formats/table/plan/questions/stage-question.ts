import { quote } from '../../../../domain/text.js';
import { RowRules } from '../../rows/row-rules.js';
import { columnOf } from '../../table-layout.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, namesStatus, namesType } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import { statusSense } from '../rules/value-words.js';
import type { Settling } from '../settling.js';

/** Two stages that both count, and that two rows with one id and one amount have between them. */
function stagesOfOnePayment(
  { layout, head, request }: Settling,
  column: number,
  id: number,
  amount: number,
): [string, string] | undefined {
  const rules = new RowRules(layout.headers, layout.rules ?? [], request.options);
  const [stages = [], ids = [], amounts = []] = [column, id, amount].map((each) => head.shape(each).cells);
  const earlier = new Map<string, string>();
  for (const [row, stage] of stages.entries()) {
    if (!ids[row] || statusSense(stage) !== 'received' || rules.judge(head.rows[row] ?? [])) continue;
    const key = `${ids[row]} ${amounts[row]}`;
    const other = earlier.get(key) ?? stage;
    if (other.toLowerCase() !== stage.toLowerCase()) return [other, stage];
    earlier.set(key, stage);
  }
  return undefined;
}

/** A log of events has a row for each stage of a payment, such as captured and settled, and each looks like money. */
export function askRepeatedStages(settling: Settling): Doubt | undefined {
  const { layout, unread } = settling;
  const { headers, bindings, profile } = layout;
  const amount = columnOf(bindings, 'amount');
  const id = unread.find((column) => isNamed(headers[column] ?? '', 'id', 'document'));
  if (amount === undefined || id === undefined || profile || columnOf(bindings, 'externalId') !== undefined)
    return undefined;
  for (const column of unread) {
    const header = headers[column] ?? '';
    const isOpen = namesStatus(header) || namesType(header);
    const stages = isOpen && stagesOfOnePayment(settling, column, id, amount);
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
