import { listOf, quote } from '../../../../domain/text.js';
import type { Head } from '../../survey/head.js';
import { anyCell, toldRules } from '../../rows/told-rules.js';
import { columnOf } from '../../table-layout.js';
import { valueWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import type { Settling } from '../settling.js';

// A wallet lists its holder's own top-ups and rewards among the payments.

/** A column's cells in the rows whose money comes in, and that nothing leaves out yet. */
function creditsIn({ survey }: Settling, rows: Head, amount: number, column: number): string[] {
  const { numbers } = rows.shape(amount);
  return rows
    .shape(column)
    .cells.filter((_cell, row) => (numbers[row] ?? 0) > 0 && !survey.known.judge(rows.rows[row] ?? []));
}

/** The word alone, or with one more before or after it, such as the wallet's name. */
function isBareTopUp(cell: string): boolean {
  const spellings = [cell, cell.replace(/^\S+ /, ''), cell.replace(/ \S+$/, '')];
  return spellings.some((text) => valueWords('topUp').is(text));
}

function askAboutColumn(settling: Settling, amount: number, column: number): Doubt | [] {
  const { headers, bindings, profile } = settling.layout;
  // On a bank's statement every credit counts, but no bank is topped up from a card.
  const isOfBank = (name: string, at: number): boolean =>
    isNamed(name, 'balance', 'bank') ||
    (isNamed(name, 'type') &&
      settling.head.shape(at).distinct.some((cell) => valueWords('ofBank').standsIn(cell)));
  const isWallet = !profile && !headers.some(isOfBank);
  // In some languages a provider calls every transfer that comes in a top-up, and names its sender.
  const isByCard = (cell: string): boolean =>
    /\*\d{4}\b/.test(cell) || (profile !== undefined && !valueWords('topUpFrom').standsIn(cell));
  // A payer may well be called Bonus.
  const isReward = (cell: string): boolean =>
    column !== columnOf(bindings, 'payerId') && valueWords('reward').standsIn(cell);
  const isOwn = (cell: string): boolean =>
    (valueWords('topUp').standsIn(cell) && isByCard(cell)) ||
    (isWallet && (isBareTopUp(cell) || isReward(cell)));
  const texts = [...new Set(creditsIn(settling, settling.sample('texts'), amount, column))].filter(isOwn);
  if (texts.length === 0) return [];
  const name = optionName(headers, column);
  const skip = texts.map((text) => `${name}=${text}`);
  const first = creditsIn(settling, settling.head, amount, column);
  // A profile counts top-ups, since a payer's card can make one too. An account that lives on them is the holder's purse.
  if (profile && first.filter(isOwn).length < first.length / 2) {
    settling.warnings.push(
      `Top-ups count as payments. If they are your own money, leave them out with the option skip: ${listOf(skip.slice(0, 3).map(quote))}.`,
    );
    return [];
  }
  const problem = `Money comes in where ${describeColumn(headers, column)} is ${listOf(texts.slice(0, 5).map(quote), 'or')}`;
  return {
    option: 'skip',
    message: `${problem}. If it is your own, leave it out with the option skip, like ${quote(skip[0] ?? '')}.`,
    question: {
      text: `${problem}. What is it?`,
      answers: [
        { label: 'Top-ups or rewards: leave them out', options: { skip } },
        { label: 'Payments received', options: { only: [`${name}=${anyCell}`] } },
      ],
    },
  };
}

export function askOwnMoney(settling: Settling): Doubt[] {
  const { layout, request, isStatement } = settling;
  const { headers, bindings, profile, map, rules = [] } = layout;
  const amount = columnOf(bindings, 'amount');
  if (amount === undefined || !isStatement) return [];
  const told = toldRules(headers, request.options);
  const isOpen = (column: number): boolean => {
    const isRuled = rules.some((rule) => rule.column === column);
    const name = headers[column] ?? '';
    if (told.some((rule) => rule.column === column && rule.only.size > 0)) return false;
    if (map.some((entry) => entry.startsWith(`${optionName(headers, column)}=`))) return false;
    return profile
      ? profile.builtIn && isRuled && column === columnOf(bindings, 'description')
      : !isRuled &&
          (isNamed(name, 'type', 'description') ||
            ['description', 'payerId'].some((field) => column === columnOf(bindings, field)));
  };
  return [...headers.keys()].filter(isOpen).flatMap((column) => askAboutColumn(settling, amount, column));
}
