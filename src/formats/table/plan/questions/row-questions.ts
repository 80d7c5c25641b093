import { formatCount } from '../../../../domain/job-wording.js';
import { decimalsOf } from '../../../../domain/money.js';
import type { Answer } from '../../../../domain/questions.js';
import { quote } from '../../../../domain/text.js';
import { unidentified } from '../../../bank/entry-rows.js';
import { currencySign } from '../../../cells/currency-signs.js';
import type { Tally } from '../../survey/spelling-votes.js';
import { columnOf, columnsOf } from '../../table-layout.js';
import { qualifierWords } from '../../vocabulary.js';
import { optionName } from '../columns/column-map.js';
import { mentions } from '../columns/column-roles.js';
import type { Doubt } from '../doubts.js';
import type { Settling } from '../settling.js';

// What rows would fail for want of: a currency, a payer, or a word on negative amounts.

const usualCurrencies = ['USD', 'EUR', 'GBP', 'CHF', 'JPY'];
const maxCurrencies = 5;

function rows(count: number): string {
  return count === 1 ? '1 row has' : `${formatCount(count)} rows have`;
}

export function askCurrency({ layout, survey, request, head }: Settling): Doubt | undefined {
  const { bindings, titleCurrency, origin } = layout;
  const { sign } = survey.amounts;
  const inHeader = bindings.map(({ currency }) => currencySign(currency ?? '')).find(Boolean);
  const isKnown = request.defaultCurrency ?? titleCurrency ?? inHeader?.names ?? sign?.names;
  if (isKnown || request.options.onExisting || survey.noCurrency.count === 0) return undefined;
  const hasNone = survey.noCurrency.count === survey.rows - survey.leftOut - survey.moneyless;
  const named = columnsOf(bindings, 'currency').flatMap((column) =>
    head.shape(column).distinct.map(currencySign),
  );
  const shared = named.find((each) => each && !each.names);
  const likely = (sign ?? inHeader ?? shared)?.fits ?? [
    ...named.flatMap((each) => each?.names ?? []),
    ...usualCurrencies,
  ];
  const example = quote(survey.noCurrency.cell).slice(1, -1);
  const answers = [...new Set(likely)]
    .filter(
      (currency, _place, all) =>
        all.length === 1 || !survey.amounts.hasDecimals || decimalsOf(currency) !== 0,
    )
    .slice(0, maxCurrencies)
    .map((currency) => ({ label: `${currency} (${example})`, options: { currency } }));
  const problem = hasNone ? 'No row names a currency' : `${rows(survey.noCurrency.count)} no currency`;
  return {
    option: 'currency',
    message: `${problem}, and the business has none. Set currency, like USD.`,
    question: { text: `${problem}, and the business has none. Which is it?`, answers },
    isPartial: !hasNone || origin === 'json',
  };
}

/** `offered` are the negative amounts of other columns that may yet become the amount. */
export function askNegatives(settling: Settling, offered: Tally[]): Doubt | undefined {
  const { layout, survey, request, explained } = settling;
  const isTold = request.options.negatives ?? layout.negativesOut;
  const hasDebits = columnOf(layout.bindings, 'moneyOut') !== undefined;
  const own = hasDebits
    ? survey.amounts.negatives.count
    : Math.min(survey.amounts.negatives.count, survey.outgoing - explained.outgoing);
  const negatives = own > 0 ? survey.amounts.negatives : offered.find(({ count }) => count > 0);
  if (isTold || !negatives) return undefined;
  const cells = negatives.example.replaceAll('"', '');
  // The refunds that the file names as such stay, whatever becomes of its other negative amounts.
  const refund = (layout.rules ?? []).flatMap(({ column, values }) =>
    [...(values.refund ?? []), ...(values.reversal ?? [])].map(
      (text) => `${optionName(layout.headers, column)}=${text}`,
    ),
  );
  const answers: Answer[] = [
    { label: `Refunds: take them off the total (${cells})`, options: { negatives: 'refund' } },
    {
      label: `Money out: leave them out (${cells})`,
      options: { negatives: 'skip', ...(refund.length > 0 && { refund }) },
    },
  ];
  // A file with neither payers nor fees is more likely a bank's than a list of payments.
  const mayBeBanks =
    survey.watched.offered.payerId.length > 0 &&
    !layout.headers.some(
      (name) => mentions(name, 'fee', 'net', 'payer', 'customer') || qualifierWords('party').isPartOf(name),
    );
  const goOut = mayBeBanks || negatives.count > survey.rows / 2;
  return {
    option: 'negatives',
    message: '',
    question: {
      text: `${rows(own > 0 ? own : negatives.count)} a negative amount. What are they?`,
      answers: goOut ? answers.reverse() : answers,
    },
    isPartial: true,
  };
}

export function askDefaultPayer({ layout, survey, request, explained }: Settling): Doubt | undefined {
  const { bindings, headers, unnamedPayer } = layout;
  const count = survey.unnamed.count - explained.unnamed;
  const isProvidedFor =
    request.options.defaultPayer ??
    request.options.onExisting ??
    unnamedPayer ??
    columnOf(bindings, 'formId');
  if (isProvidedFor !== undefined || count <= 0) return undefined;
  // A payer column that was only guessed would give way to defaultPayer.
  const guessed = bindings
    .filter((each) => each.target === 'payerId' && each.guessed)
    .map(({ column }) => column);
  const map = bindings
    .filter(({ column }) => guessed.includes(column))
    .map(({ column, target }) => `${optionName(headers, column)}=${target}`);
  const label = `Put them under "${unidentified}" (${survey.unnamed.example.replaceAll('"', '').trim()})`;
  return {
    option: 'defaultPayer',
    message: '',
    question: {
      text: `${rows(count)} no payer. Whose payments are they?`,
      answers: [{ label, options: { defaultPayer: unidentified, ...(map.length > 0 && { map }) } }],
    },
    isPartial: true,
  };
}
