import { labelWords, plainWords } from '../vocabulary.js';

// The words with which a row calls itself a total or a balance.

const totalWords = 'totals?|sum|summe|gesamt(?:summe|betrag)?|totaal|totale';
const balanceWords = 'balance|saldo|solde|kontostand';
/** No payer is called any of these. */
const sureTotalWords = '(?:grand |sub[- ]?)totals?|zwischensumme|total g[ée]n[ée]ral';
const sureBalanceWords =
  '(?:opening|closing|starting|beginning|ending) balance|(?:balance )?(?:brought|carried) forward|balance [bc]/?f|(?:anfangs|end|schluss)saldo';
const qualifier =
  '(?: (?:amount|paid|received|payments?|rows|records|(?:for|of|as of|as at|on|in) .{1,30}))?' +
  '(?: ?\\(.{1,30}\\))?(?: ?:.{0,30}| [\\d.,/ -]{1,20}(?: (?:payments|rows|records|items))?)?';
const allWords = [sureTotalWords, sureBalanceWords, totalWords, balanceWords].join('|');

const label = (words: string): RegExp => new RegExp(`^(?:${words})${qualifier}$`, 'i');
const sureLabel = label(`${sureTotalWords}|${sureBalanceWords}`);
const anyLabel = label(allWords);
const balanceLabel = label(`${sureBalanceWords}|${balanceWords}`);
const mention = new RegExp(`\\b(?:${allWords})\\b`, 'i');

let opening: RegExp | undefined;

/** Spares the keys and names of a long file the work of `plainWords`. Only ASCII text can be ruled out so. */
export function mayStartAsLabel(text: string): boolean {
  if (!opening) {
    const words = (['total', 'balance', 'sureBalance'] as const).flatMap((list) => labelWords(list).openings);
    opening = new RegExp(`^[^a-z\\d]*(?:${[...new Set(words)].join('|')})|[^ -~]`, 'i');
  }
  return text.length <= 80 && opening.test(text);
}

/** One of the list's words, with at most a date or a currency after it. */
function startsAs(text: string, list: Parameters<typeof labelWords>[0]): boolean {
  const rest = mayStartAsLabel(text) ? labelWords(list).after(plainWords(text)) : undefined;
  return rest !== undefined && /^(?:(?:\p{L}{1,3} )*\d[\d ]*|(?:in |en )?(?:eur|usd|gbp|chf))?$/u.test(rest);
}

export function isSureLabel(text: string): boolean {
  return sureLabel.test(text) || startsAs(text, 'sureBalance');
}

export function isBalanceLabel(text: string): boolean {
  return balanceLabel.test(text) || startsAs(text, 'sureBalance') || startsAs(text, 'balance');
}

/** It could also be a name, or a memo. */
export function isSumLabel(text: string): boolean {
  return anyLabel.test(text) || isBalanceLabel(text) || startsAs(text, 'total');
}

export function mentionsBalance(text: string): boolean {
  return isBalanceLabel(text) || labelWords('balance').isPartOf(text);
}

export function mentionsSum(text: string): boolean {
  return mention.test(text);
}

let hint: RegExp | undefined;

/** A quick test that every label of a dated row passes, and few other cells do. */
export function mayBeLabel(text: string): boolean {
  hint ??= new RegExp(
    ['total|sum|gesamt|totaal', ...labelWords('sureBalance').stems, ...labelWords('balance').stems].join('|'),
    'i',
  );
  return text.length <= 80 && hint.test(text);
}
