import { quote } from '../../../../domain/text.js';
import { anyCell, toldRules } from '../../rows/told-rules.js';
import { columnOf } from '../../table-layout.js';
import { qualifierWords, valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import type { Settling } from '../settling.js';

// No payer pays into a credit card: its credits are the holder's repayments, and refunds of purchases.

/** What gives the card away, as a sentence. */
type Sign = string | undefined;

/** A repayment goes against the purchases, whichever sign the card's issuer gives those. */
function repaymentIn({ layout, head, isStatement }: Settling, amount: number): Sign {
  const { numbers, negatives } = head.shape(amount);
  // On a current account, the repayment of a card is one debit among others.
  const mayBeInverted =
    negatives < numbers.length / 2 && !layout.headers.some((name) => isNamed(name, 'balance', 'bank'));
  const isRepayment = (cell: string, row: number): boolean => {
    const number = numbers[row] ?? 0;
    if (number > 0) return isStatement && valueWords('cardRepayment').standsIn(cell);
    return (
      number < 0 &&
      mayBeInverted &&
      (valueWords('cardRepayment').standsIn(cell) || valueWords('paymentIn').is(cell))
    );
  };
  for (const column of layout.headers.keys()) {
    const { cells, holdsText } = head.shape(column);
    const found = holdsText && cells.find(isRepayment);
    if (found) return `It has the row ${quote(found)}`;
  }
  return undefined;
}

/** A current account names a card only where one was used, and a list of payments has a card for each payer. */
function cardOnEveryRow({ layout, head, survey, isStatement }: Settling): Sign {
  const column = layout.headers.findIndex((name, at) => {
    const { filled, cells, distinct } = head.shape(at);
    return isNamed(name, 'card') && filled.length === cells.length && distinct.length <= cells.length / 2;
  });
  const hasBalance = layout.headers.some((name) => isNamed(name, 'balance'));
  const namesPayers = columnOf(layout.bindings, 'payerId') !== undefined && !isStatement;
  if (column < 0 || hasBalance || namesPayers || survey.outgoing === 0) return undefined;
  return `Every row names a card in ${describeColumn(layout.headers, column)}`;
}

function cardInTitle({ head, isStatement }: Settling): Sign {
  const title = isStatement && head.titles.find((each) => qualifierWords('ofCard').standsIn(each));
  return title ? `It has the title ${quote(title.trim())}` : undefined;
}

export function askAboutCard(settling: Settling): Doubt | undefined {
  const { layout, request, survey } = settling;
  const { headers, bindings } = layout;
  const amount = columnOf(bindings, 'amount');
  const hasCredits = survey.rows - survey.leftOut - survey.moneyless > survey.outgoing;
  if (amount === undefined || layout.profile || !hasCredits) return undefined;
  const counted = `${optionName(headers, amount)}=${anyCell}`;
  if (toldRules(headers, request.options).length > 0) return undefined;
  const hasAccounts = headers.some(
    (name, at) => /^account(?: name)?$/i.test(name) && settling.head.shape(at).distinct.length > 1,
  );
  if (hasAccounts) return undefined;
  const sign = repaymentIn(settling, amount) ?? cardOnEveryRow(settling) ?? cardInTitle(settling);
  if (!sign) return undefined;
  const problem = `This looks like a credit card's statement, which lists purchases, repayments and refunds. ${sign}`;
  return {
    option: 'only',
    message: `${problem}. If it does hold payments received, pass the option only, like ${quote(counted)}.`,
    question: {
      text: `${problem}. Does it hold payments received?`,
      answers: [
        { label: 'No: leave out every row', options: { skip: [counted] }, recommended: true },
        { label: 'Yes: count its positive amounts', options: { only: [counted] } },
      ],
    },
  };
}
