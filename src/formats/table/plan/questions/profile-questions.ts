import type { ValueMeaning } from '../../../../domain/profiles.js';
import { quote } from '../../../../domain/text.js';
import type { ColumnRule } from '../../rows/row-rules.js';
import { columnOf } from '../../table-layout.js';
import { valueKey, valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, isOtherFigure, mentions, namesType } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import type { Settling } from '../settling.js';

// Rows that a profile leaves out as a rule, but that this file gives reason to count.

/** The values of a column that have one of these meanings, and of which no option speaks. */
function valuesMeaning(rule: ColumnRule, ...meanings: ValueMeaning[]): string[] {
  return rule.seen.flatMap(([text, { meaning, isTold }]) =>
    !isTold && meaning && meanings.includes(meaning) ? text : [],
  );
}

/** The amounts of the first rows that have one of these values, without their signs. */
function sizesOf({ head }: Settling, amount: number, column: number, texts: string[]): number[] {
  const [{ cells }, keys] = [head.shape(column), texts.map(valueKey)];
  return head
    .shape(amount)
    .numbers.flatMap((number, row) =>
      number && keys.includes(valueKey(cells[row] ?? '')) ? Math.abs(number) : [],
    );
}

/** The answer that counts one more value, and keeps those that count already. */
function alsoCounting({ layout }: Settling, rule: ColumnRule, text: string): string[] {
  const kept = valuesMeaning(rule, 'payment', 'refund', 'reversal');
  return [...kept, text].map((each) => `${optionName(layout.headers, rule.column)}=${each}`);
}

/** Money that comes back after a chargeback counts just if the chargeback was taken off, perhaps by an earlier file. */
function askWonDisputes(settling: Settling, rule: ColumnRule, amount: number): Doubt[] {
  const { layout, survey, head } = settling;
  const { headers } = layout;
  const lost = valuesMeaning(rule, 'refund', 'reversal');
  const lostSizes = sizesOf(settling, amount, rule.column, lost);
  const won = valuesMeaning(rule, 'skip').filter((text) => valueWords('wonDispute').is(text));
  return won.map((text) => {
    const problem = `The rows where ${describeColumn(headers, rule.column)} is ${quote(text)} give back money that had gone to a payer`;
    const entry = `${optionName(headers, rule.column)}=${text}`;
    const takesOff =
      survey.rows > head.rows.length
        ? lost.length > 0
        : sizesOf(settling, amount, rule.column, [text]).some((size) => lostSizes.includes(size));
    const yes = {
      label: 'Yes: put the money back on the total',
      options: { only: alsoCounting(settling, rule, text) },
    };
    const no = { label: 'No: leave them out', options: { skip: [entry] } };
    return {
      option: 'only',
      message: `${problem}. If an import took that money off, count them with the option only; if not, leave them out with skip, like ${quote(entry)}.`,
      question: {
        text: `${problem}. Does this file, or did an earlier one, take that money off the total?`,
        answers: takesOff ? [yes, no] : [no, yes],
      },
    };
  });
}

/** Where a payment has a row for each stage, its amount may stand in another column at a later one. */
function mapForStage(settling: Settling, amount: number, column: number, text: string): string[] {
  const { layout, head } = settling;
  const rows = head.shape(column).cells.flatMap((cell, row) => (cell === text ? row : []));
  const figure = layout.headers.findIndex(
    (name, at) =>
      mentions(name, 'amount') &&
      !isOtherFigure(name) &&
      rows.every((row) => (head.shape(at).numbers[row] ?? 0) > 0),
  );
  if (figure < 0 || figure === amount) return [];
  const currency = [figure - 1, figure + 1].filter((at) => at >= 0 && head.shape(at).holdsCurrencies);
  return [
    `${optionName(layout.headers, figure)}=amount`,
    ...currency.slice(0, 1).map((at) => `${optionName(layout.headers, at)}=currency`),
  ];
}

/** A report can be cut down to a later stage of its payments than the one that the profile counts. */
function askLaterStage(settling: Settling, rule: ColumnRule, amount: number): Doubt[] {
  const { headers } = settling.layout;
  const stages = valuesMeaning(rule, 'skip').filter((text) => valueWords('settled').is(text));
  const [text] = stages;
  if (text === undefined || rule.seen.some(([, { meaning }]) => meaning === 'payment')) return [];
  const [only, map] = [alsoCounting(settling, rule, text), mapForStage(settling, amount, rule.column, text)];
  const entry = `${optionName(headers, rule.column)}=${text}`;
  const problem = `The file has rows where ${describeColumn(headers, rule.column)} is ${quote(text)}, but none of the earlier stage at which payments are counted`;
  return [
    {
      option: 'only',
      message: `${problem}. Count them with the option only, or leave them out with skip, like ${quote(entry)}.`,
      question: {
        text: `${problem}. Do they count?`,
        answers: [
          {
            label: 'Yes: no other file brings these payments',
            options: { only, ...(map.length > 0 && { map }) },
          },
          { label: 'No: an earlier file brought them', options: { skip: [entry] } },
        ],
      },
    },
  ];
}

export function doubtsAboutProfile(settling: Settling): Doubt[] {
  const { layout, survey } = settling;
  const amount = columnOf(layout.bindings, 'amount');
  if (!layout.profile?.builtIn || amount === undefined) return [];
  return survey.known.columns
    .filter(
      ({ column }) =>
        namesType(layout.headers[column] ?? '') || isNamed(layout.headers[column] ?? '', 'description'),
    )
    .flatMap((rule) => [...askWonDisputes(settling, rule, amount), ...askLaterStage(settling, rule, amount)]);
}
