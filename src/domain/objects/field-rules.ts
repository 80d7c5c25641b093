import { compactAccount, isCardNumber, isIban, looksLikeIban, passesRoutingChecksum } from '../accounts.js';
import { isIsoDate } from '../dates.js';
import type { DraftValues } from '../draft.js';
import { Fault, invalid } from '../errors.js';
import type { Field, KindSpec, Syntax } from '../kinds.js';
import { describeLimit } from '../limits.js';
import { decimalsOf, isDecimal, notAnAmount } from '../money.js';
import { normalizeRecords } from './records.js';
import type { Value, Values } from './stored-object.js';
import { isStorable, quote } from '../text.js';

type Rule = (text: string, field: string) => Value | Fault;

/** Whether a secret is given as we show it. In an update that can mean "as it is". */
export function isMasked(text: string): boolean {
  return text.startsWith('****');
}

// No message about a card or account number quotes it.
const rules: Partial<Record<Syntax, Rule>> = {
  records: normalizeRecords,
  boolean: (text, field) =>
    text === 'true' || (text === 'false' ? null : invalid(field, `${quote(text)} is not true or false.`)),
  amount: (text) => (isDecimal(text) ? text : notAnAmount(text)),
  currency: (text, field) => (decimalsOf(text) === undefined ? checkCurrency(text, field) : text),
  date: (text, field) =>
    isIsoDate(text) ? text : invalid(field, `${quote(text)} is not a real date. Write it like 2026-03-14.`),
  card: (text, field) =>
    isMasked(text) || isCardNumber(compactAccount(text))
      ? compactAccount(text)
      : invalid(field, 'The card number fails its check digit. Look for a mistyped or missing digit.'),
  expiration: checkExpiration,
  routing: (text, field) => {
    const number = compactAccount(text);
    return /^\d{9}$/.test(number) && !passesRoutingChecksum(number)
      ? invalid(field, 'The routing number fails its check digit. Look for a mistyped digit.')
      : text;
  },
  account: (text, field) => {
    const number = compactAccount(text);
    if (!looksLikeIban(number)) return text;
    return isIban(number)
      ? number
      : invalid(field, 'The IBAN fails its check digits. Look for a mistyped character.');
  },
};

function checkCurrency(text: string, field: string): string | Fault {
  const code = text.toUpperCase();
  if (decimalsOf(code) !== undefined) return code;
  return invalid(field, `${quote(text)} is not a currency. Use an ISO 4217 code such as USD or EUR.`);
}

function checkExpiration(text: string, field: string): string | Fault {
  const yearFirst = /^(\d{4})[-/](\d\d?)(?:-\d\d)?$/.exec(text);
  const monthFirst = /^(\d\d?) ?[-/.] ?(\d\d|\d{4})$/.exec(text) ?? /^(\d\d)(\d\d)$/.exec(text);
  const year = yearFirst?.[1] ?? monthFirst?.[2];
  const month = Number(yearFirst?.[2] ?? monthFirst?.[1]);
  if (year === undefined || month < 1 || month > 12) {
    return invalid(field, `${quote(text)} is not a card's expiry. Write it like 2028-04 or 04/28.`);
  }
  return `${year.padStart(4, '20')}-${String(month).padStart(2, '0')}`;
}

/** For any text that goes to Postgres, whether as a value or as a name to look up. */
export function checkText(text: string, field: string, maxLength: number): Fault | undefined {
  if (text.length > maxLength) {
    const limit = maxLength > 1000 ? 'maxTextLength' : 'maxNameLength';
    return invalid(field, describeLimit(limit, `The length of ${field}`, 'Shorten it.', maxLength));
  }
  if (isStorable(text)) return undefined;
  return invalid(field, `${field} holds a NUL or a broken Unicode character. Remove that.`);
}

function checkField(field: Field, text: string): Value | Fault {
  const rule = rules[field.syntax];
  return checkText(text, field.name, field.maxLength) ?? (rule ? rule(text, field.name) : text);
}

const securityCodeFault = invalid(
  'creditCardCode',
  'Card security codes must not be stored. Remove the code and send the form again.',
);

/** Checks each given field by itself. Peers are still names in the result. */
export function checkFields(spec: KindSpec, given: DraftValues): Values | Fault {
  if (given.creditCardCode) return securityCodeFault;
  const values: Values = {};
  for (const name in given) {
    const text = given[name];
    const field = spec.fieldsByName.get(name);
    if (field === undefined || text === undefined) continue;
    const value = text === null ? null : checkField(field, text);
    if (value instanceof Fault) return value;
    values[name] = value;
  }
  return values;
}

/** Every field that is wrong by itself, where `checkFields` stops at the first. */
export function findFieldFaults(spec: KindSpec, given: DraftValues): Fault[] {
  return Object.entries(given)
    .map(([name, text]) => checkFields(spec, { [name]: text }))
    .filter((checked) => checked instanceof Fault);
}
