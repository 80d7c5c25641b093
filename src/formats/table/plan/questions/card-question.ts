import { quote } from '../../../../domain/text.js';
import { anyCell, toldRules } from '../../rows/told-rules.js';
import type { Head } from '../../survey/head.js';
import { columnOf } from '../../table-layout.js';
import { qualifierWords, valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, namesType } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import { typeSense } from '../rules/value-words.js';
import type { Settling } from '../settling.js';

// No payer pays into a credit card: its credits are the holder's repayments, and refunds of purchases.

/** What gives the card away, as a sentence. */
type Sign = string | undefined;

/** A repayment goes against the purchases, whichever sign the card's issuer gives those. */
function repaymentIn({ layout, survey, isStatement }: Settling, rows: Head, amount: number): Sign {
  const { numbers } = rows.shape(amount);
  // On a current account, the repayment of a card is one debit among others.
  const mayBeInverted =
    survey.amounts.negatives.count < survey.rows / 2 &&
    !layout.headers.some((name) => isNamed(name, 'balance', 'bank'));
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
    const { cells, holdsText } = rows.shape(column);
    const found = holdsText && cells.find(isRepayment);
    if (found) return `It has the row ${quote(found)}`;
  }
  return undefined;
}

/** Among many purchases and with no balance, each credit is a bare "Payment" or comes back from a shop. */
function noPayerIn({ layout, survey }: Settling, rows: Head, amount: number): Sign {
  const { headers, bindings } = layout;
  const isOfAccount = headers.some((name) => isNamed(name, 'balance', 'bank', 'payer', 'net', 'fee'));
  if (isOfAccount || survey.outgoing <= survey.rows / 2) return undefined;
  const { numbers } = rows.shape(amount);
  const [texts = [], types = []] = [columnOf(bindings, 'description'), headers.findIndex(namesType)].map(
    (column = -1) => rows.shape(column).cells,
  );
  const [credits, debits] = [true, false].map((isIn) =>
    numbers.flatMap((number = 0, row) => (number > 0 === isIn ? row : [])),
  ) as [number[], number[]];
  const shops = new Set(debits.map((row) => texts[row]));
  const hasPurchases = debits.some((row) => valueWords('purchase').is(types[row] ?? ''));
  const isRepayment = (row: number): boolean =>
    [texts[row], hasPurchases ? types[row] : ''].some((cell = '') => valueWords('barePayment').is(cell));
  const isRefund = (row: number): boolean =>
    shops.has(texts[row]) ||
    [texts[row], types[row]].some((cell = '') => /refund/i.test(typeSense(cell) ?? ''));
  const repaid = credits.find(isRepayment);
  if (repaid === undefined || !credits.every((row) => isRepayment(row) || isRefund(row))) return undefined;
  return `No credit names a payer, and one says ${quote(texts[repaid] || (types[repaid] ?? ''))}`;
}

/**
 * A current account names a card only where one was used, and a list of payments has a card for each payer. Under the
 * name of a credit card, the purchases are enough.
 */
function cardInRows({ layout, head, survey, isStatement }: Settling): Sign {
  const column = layout.headers.findIndex((name, at) => {
    const { filled, cells, distinct } = head.shape(at);
    const isOnPurchases = filled.length > cells.length / 2 && survey.outgoing > survey.rows / 2;
    if (qualifierWords('ofCard').standsIn(name) && isOnPurchases) return true;
    return isNamed(name, 'card') && filled.length === cells.length && distinct.length <= cells.length / 2;
  });
  const hasBalance = layout.headers.some((name) => isNamed(name, 'balance'));
  const namesPayers = columnOf(layout.bindings, 'payerId') !== undefined && !isStatement;
  if (column < 0 || hasBalance || namesPayers || survey.outgoing === 0) return undefined;
  return `Its rows name a card in ${describeColumn(layout.headers, column)}`;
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
  const rows = settling.sample('texts');
  const sign =
    repaymentIn(settling, rows, amount) ??
    noPayerIn(settling, rows, amount) ??
    cardInRows(settling) ??
    cardInTitle(settling);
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
