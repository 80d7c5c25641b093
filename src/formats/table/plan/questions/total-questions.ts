import { decimalsOf, DecimalSum } from '../../../../domain/money.js';
import { quote } from '../../../../domain/text.js';
import { parseAmount } from '../../../cells/amount-text.js';
import { looksLikeDate } from '../../../cells/date-text.js';
import { textOf } from '../../rows/cell-values.js';
import { toldRules } from '../../rows/told-rules.js';
import { columnOf, columnsOf } from '../../table-layout.js';
import { valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, namesStatus } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import { currenciesOf } from '../settle-spelling.js';
import type { Settling } from '../settling.js';
import { askCopiedRows, askRepeatedStages } from './repeat-questions.js';
import { askOwnMoney } from './own-money-question.js';
import { askAboutCard } from './card-question.js';
import { doubtsAboutProfile } from './profile-questions.js';

// Shapes of a file that would multiply its total, though every row of it reads as a good payment.

/** An API that gives only whole numbers most often gives cents, and nothing in its reply says so. */
function askMinorUnits(settling: Settling): Doubt | undefined {
  const { layout, head, request, survey } = settling;
  const { bindings, origin, profile } = layout;
  const [amount, date] = ['amount', 'paymentDate'].map((target) => columnOf(bindings, target));
  if (amount === undefined || profile || layout.minorUnits || request.options.minorUnits === false)
    return undefined;
  const isForeignJson = origin === 'json' && bindings.some(({ guessed }) => guessed);
  const isFromApi = isForeignJson || (date !== undefined && head.shape(date).holdsUnixTimes);
  const { filled, examples } = head.shape(amount);
  const areWhole = filled.every((cell) => /^-?\d+$/.test(cell)) && !survey.amounts.hasDecimals;
  const hasCents = filled.some((cell) => cell.replace('-', '').length > 2);
  const currencies = currenciesOf(settling);
  if (
    !isFromApi ||
    !areWhole ||
    !hasCents ||
    (currencies.length > 0 && currencies.every((code) => decimalsOf(code) === 0))
  )
    return undefined;
  const problem = `The amounts in ${describeColumn(layout.headers, amount)} are all whole numbers (${examples})`;
  return {
    option: 'minorUnits',
    message: `${problem}, and may be cents. Set minorUnits to true or false.`,
    question: {
      text: `${problem}. Are they in cents?`,
      answers: [
        { label: `Cents: ${filled[0]} is a hundredth of that`, options: { minorUnits: true } },
        { label: `Whole units: ${filled[0]} is just that`, options: { minorUnits: false } },
      ],
    },
  };
}

/** An export with a line for each item may repeat the whole invoice's total on each. */
function askRepeatedTotals({ layout, survey, unread, request }: Settling): Doubt | undefined {
  const { headers, bindings, profile } = layout;
  const amount = columnOf(bindings, 'amount');
  const [quantity, document] = (['quantity', 'document'] as const).map((role) =>
    unread.find((column) => isNamed(headers[column] ?? '', role)),
  );
  if (amount === undefined || document === undefined || profile?.builtIn) return undefined;
  const listsItems =
    quantity !== undefined ||
    (isNamed(headers[amount] ?? '', 'gross') &&
      unread.some((column) => isNamed(headers[column] ?? '', 'item')));
  if (!listsItems) return undefined;
  if (columnOf(bindings, 'externalId') !== undefined || request.options.onExisting) return undefined;
  const continued = survey.watched.lookouts.items?.pairs ?? [];
  const [first] = continued[0] ?? [];
  if (!first || continued.some(([one, next]) => one[amount] !== next[amount])) return undefined;
  const name = optionName(headers, document);
  const texts = [...columnsOf(bindings, 'description'), ...columnsOf(bindings, 'displayName')];
  const problem = `Several rows have ${quote(first[document]?.trim() ?? '')} in ${describeColumn(headers, document)}, each with the amount ${quote(first[amount]?.trim() ?? '')}`;
  const once = [`${name}=externalId`, ...texts.map((column) => `${optionName(headers, column)}=ignore`)];
  return {
    option: 'map',
    message: `${problem}. If they are items of one payment, pass the option map, like "${name}=externalId"; if not, "${name}=ignore".`,
    question: {
      text: `${problem}. How many payments are they?`,
      answers: [
        { label: 'One, with a row for each of its items', options: { map: once } },
        { label: 'One for each row', options: { map: [`${name}=ignore`] } },
      ],
    },
  };
}

/** A last row with a date, no payer and the sum of all above it is a total, under a label that we do not know. */
function askLastRow({ layout, survey, head, request }: Settling): Doubt | undefined {
  const { headers, bindings, decimal = 'point', map } = layout;
  const label = columnOf(bindings, 'description');
  const text = textOf(survey.last[label ?? -1]);
  const { amount, isUnnamed, line } = survey.row;
  const last = parseAmount(amount.trim())?.[decimal];
  if (
    label === undefined ||
    !text ||
    !last ||
    !isUnnamed ||
    survey.rows < 3 ||
    columnOf(bindings, 'externalId') !== undefined
  )
    return undefined;
  const name = optionName(headers, label);
  const isTold =
    map.includes(`${name}=description`) ||
    toldRules(headers, request.options).some(({ column }) => column === label);
  const { cells } = head.shape(label);
  const isOnce = cells.filter((cell) => cell === text).length <= 1;
  if (isTold || !isOnce || !survey.sum.under(decimal).equals(new DecimalSum().add(last).add(last).toString()))
    return undefined;
  const problem = `Line ${line}, ${quote(text)}, has the sum of all the rows above it, ${last}`;
  const [rule, opening] = [`${name}=${text}`, `${name}=${cells[0]}`];
  return {
    option: 'skip',
    message: `${problem}. If it is a total, leave it out with the option skip, like ${quote(rule)}; if it is a payment, add the map "${name}=description".`,
    question: {
      text: `${problem}. What is it?`,
      answers: [
        { label: 'A total: leave it out', options: { skip: [rule] } },
        {
          label: `A closing balance: leave it out, with the opening one, ${quote(cells[0] ?? '')}`,
          options: { skip: [rule, opening] },
        },
        { label: 'A payment', options: { map: [`${name}=description`] } },
      ],
    },
  };
}

/** With no status, a day in a column such as "Voided at" is all that marks a row as undone. */
function askUndoneRows({ layout, survey, unread }: Settling): Doubt | undefined {
  const { headers, profile, rules = [] } = layout;
  if (profile || rules.some(({ column }) => namesStatus(headers[column] ?? ''))) return undefined;
  for (const counts of survey.counts) {
    const { column } = counts;
    const isOpen = unread.includes(column) && !survey.known.on(column);
    const undone =
      isOpen &&
      valueWords('undone').standsIn(headers[column] ?? '') &&
      counts.values().find(({ text }) => looksLikeDate(text));
    if (!undone) continue;
    const name = optionName(headers, column);
    const problem = `Some rows have a day in ${describeColumn(headers, column)}, such as line ${undone.line}`;
    return {
      option: 'only',
      message: `${problem}. Leave them out with the option only, like "${name}=", or add the map "${name}=ignore".`,
      question: {
        text: `${problem}. Are they payments?`,
        answers: [
          { label: 'No: leave them out', options: { only: [`${name}=`] } },
          { label: 'Yes: that column does not matter', options: { map: [`${name}=ignore`] } },
        ],
      },
    };
  }
  return undefined;
}

export function doubtsAboutTotal(settling: Settling): Doubt[] {
  return [
    askAboutCard,
    doubtsAboutProfile,
    askOwnMoney,
    askRepeatedStages,
    askCopiedRows,
    askMinorUnits,
    askRepeatedTotals,
    askLastRow,
    askUndoneRows,
  ].flatMap((ask) => ask(settling) ?? []);
}
