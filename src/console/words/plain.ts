import { fieldWord } from './fields.js';
import { formatMoney } from './figures.js';

// The API's messages are also for programs, and name options and fields. Here the cure is a control beside the
// message, so such advice is dropped, and the rest is said in a bookkeeper's words. Quoted cells are never touched.

const optionAdvice = /\boptions? [a-z]|\b(add|with) the map\b|\b(negatives|onExisting|profile)=/;

const rewordings: [RegExp, string][] = [
  [/, and negatives=skip was given/, ''],
  [/, or pass the option \w+(=\w+)?/, ''],
  [/, pass the option currency,/, ''],
  [/; (the option force|if not,) .*/, '.'],
  [/^(Check the spelling|Fill in \w+)\.$/, ''],
  [/, as job_\w+/, ''],
  [/\bexpectTotal\b/g, "The bank's total"],
  [/\bexpectCount\b/g, 'The expected count'],
  [/\bform(s?)\b(?! of)/g, 'row$1'],
  [/\bForms\b/g, 'Rows'],
];

const currencies = new Set(Intl.supportedValuesOf('currency'));
const fieldNames =
  /\b(externalId|payerId|customerId|resourceId|periodId|paymentDate|processDate|displayName)\b/g;
const money = /\b([A-Z]{3}) (-?\d+(?:\.\d+)?)/g;

/** Quoted text is set aside as one private-use character each, so that no rule can reach into it. */
export function plainly(message: string): string {
  const quoted: string[] = [];
  const bare = message
    .replace(/ in business "[^"]*"/, '')
    .replace(/"(?:[^"\\]|\\.)*"|[\uE000-\uF8FF]/g, (text) =>
      String.fromCharCode(0xe000 + quoted.push(text) - 1),
    );
  const sentences = bare
    .split(/(?<=[.?]) (?=[A-Z\uE000-\uF8FF])/)
    .map((sentence) => rewordings.reduce((text, [from, to]) => text.replace(from, to), sentence));
  return sentences
    .filter((sentence, place) => place === 0 || (sentence && !optionAdvice.test(sentence)))
    .join(' ')
    .replace(fieldNames, (field) => fieldWord(field))
    .replace(/^[a-z]/, (first) => first.toUpperCase())
    .replace(money, (all, currency: string, amount: string) =>
      currencies.has(currency) ? formatMoney(amount, currency) : all,
    )
    .replace(/[\uE000-\uF8FF]/g, (mark) =>
      (quoted[mark.charCodeAt(0) - 0xe000] ?? '').replace(/^"(.*)"$/s, '“$1”'),
    );
}
