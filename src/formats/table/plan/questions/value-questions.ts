import { formatCount } from '../../../../domain/job-wording.js';
import type { ValueMeaning } from '../../../../domain/profiles.js';
import type { Answer } from '../../../../domain/questions.js';
import { listOf, quote } from '../../../../domain/text.js';
import type { ValueCount } from '../../survey/value-counts.js';
import type { Doubt } from '../doubts.js';
import { statusSense, typeSense } from '../rules/value-words.js';

/** A column with values that nothing explains. */
export interface OpenValues {
  /** As an option names it. */
  name: string;
  /** For a sentence. */
  described: string;
  unknown: ValueCount[];
  /** What a value most likely means, where more than its own words speak for that. */
  guessOf(value: ValueCount): ValueMeaning | undefined;
  /** The values that are known to count, which an answer must keep. */
  kept: string[];
  /** The file has rows with no payer, and others with one. */
  namesSomePayers: boolean;
  /** There were too many values to keep them all. */
  overflowed: boolean;
}

/** Beyond this, the values are asked about together. */
const maxQuestions = 12;

function describeRows({ count, line, amount }: ValueCount): string {
  const first = amount.trim() ? `${quote(amount.trim()).slice(1, -1)} on line ${line}` : `line ${line}`;
  return count === 1 ? `1 row: ${first}` : `${formatCount(count)} rows, such as ${first}`;
}

/** The likeliest first. One is recommended only where a word of the value speaks for it. */
function answersFor(open: OpenValues, value: ValueCount): Answer[] {
  const rule = `${open.name}=${value.text}`;
  const rows = describeRows(value);
  const only = [...open.kept.map((text) => `${open.name}=${text}`), rule];
  const count = { label: `Payments received (${rows})`, options: { only } };
  const skip = { label: `Not payments: leave them out (${rows})`, options: { skip: [rule] } };
  const refund = { label: `Refunds: take them off the total (${rows})`, options: { refund: [rule] } };
  const [status, type] = [statusSense(value.text), typeSense(value.text)];
  const guess = open.guessOf(value);
  if (
    (status === 'notReceived' && guess !== 'refund') ||
    type === 'conversion' ||
    (type === 'other' && guess !== 'payment')
  )
    return [{ ...skip, recommended: true }, count, refund];
  if (value.outgoing === value.count)
    return type === 'refund' || guess === 'refund'
      ? [status === 'notReceived' ? refund : { ...refund, recommended: true }, skip]
      : [skip, refund];
  if (status === 'received') return [{ ...count, recommended: true }, skip, refund];
  if (guess === 'refund') return [refund, skip, count];
  if (guess) return guess === 'payment' ? [count, skip, refund] : [skip, count, refund];
  // "Refunded" is said of the payment that was received, where "Refund" is the money going back.
  const noun = /(?:refund|rimborso|reembolso)$/i.exec(value.text);
  if (noun?.index === 0) return [refund, skip, count];
  if (!noun && /(?:ed|t|[oaé])$/i.test(value.text) && status === 'refunded' && type === 'refund')
    return [count, skip, refund];
  const isNameless = open.namesSomePayers && value.unnamed === value.count - value.outgoing;
  const speaksAgainst = status !== undefined || (type !== undefined && type !== 'payment');
  return isNameless || speaksAgainst ? [skip, count, refund] : [count, skip, refund];
}

function askTogether({ name, described, unknown, kept, overflowed }: OpenValues): Doubt {
  const examples = listOf(unknown.slice(0, 3).map(({ text }) => quote(text)));
  const only = kept.map((text) => `${name}=${text}`);
  const onlyKnown = {
    label: `Only those with ${listOf(kept.slice(0, 5).map(quote), 'or')}`,
    options: { only },
  };
  return {
    option: 'only',
    message: `The column ${described} has many values that are not known, such as ${examples}. Name those that are payments with the option only.`,
    question: {
      text: `The column ${described} has many values that are not known, such as ${examples}. Which rows are payments?`,
      answers: [
        ...(kept.length > 0 && !overflowed ? [onlyKnown] : []),
        { label: 'All of them: that column does not matter', options: { map: [`${name}=ignore`] } },
      ],
    },
  };
}

export function askAboutValues(open: OpenValues): Doubt[] {
  if (open.unknown.length > maxQuestions || (open.overflowed && open.unknown.length > 0))
    return [askTogether(open)];
  return open.unknown.map((value) => {
    const said = `${open.described} is ${value.text ? quote(value.text) : 'empty'}`;
    return {
      option: 'only',
      message: `It is not known whether the rows where ${said} are payments (${describeRows(value)}). Say so with the option only, skip or refund.`,
      question: { text: `What are the rows where ${said}?`, answers: answersFor(open, value) },
    };
  });
}
