import { type Fault, invalid } from '../errors.js';
import { describeLimit, limits } from '../limits.js';
import { isStorable, quote } from '../text.js';

const stringOrNumber = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

function significantDigits(number: string): string {
  return number.replace(/e.*$/i, '').replace(/\D/g, '').replace(/^0+/, '').replace(/0+$/, '');
}

/** Replies are JSON, so a number that a double cannot hold would come back changed. */
function findInexactNumber(json: string): string | undefined {
  return json
    .match(stringOrNumber)
    ?.find(
      (token) => token[0] !== '"' && significantDigits(token) !== significantDigits(String(Number(token))),
    );
}

/** JSON with sorted keys, so that equal records are equal text. */
function canonical(value: unknown, depth: number): string {
  if (depth > limits.maxDepth) throw new RangeError(describeLimit('maxDepth', 'The nesting', 'Flatten it.'));
  if (typeof value === 'string' && !isStorable(value)) {
    throw new RangeError('It holds a NUL or a broken Unicode character. Remove that.');
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonical(item, depth + 1)).join(',')}]`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, item]) => `${canonical(key, depth)}:${canonical(item, depth + 1)}`).join(',')}}`;
}

/** The `records` of a form as canonical JSON text, or null if there are none. */
export function normalizeRecords(json: string): string | null | Fault {
  const notAnObject =
    'records must be a JSON object with a value for each record type, like {"po": {"number": "7"}}.';
  try {
    const records: unknown = JSON.parse(json);
    if (typeof records !== 'object' || records === null || Array.isArray(records)) {
      return invalid('records', notAnObject);
    }
    const inexact = findInexactNumber(json);
    if (inexact)
      return invalid('records', `The number ${quote(inexact)} would lose digits. Write it as a string.`);
    const text = canonical(records, 1);
    return text === '{}' ? null : text;
  } catch (error) {
    return invalid('records', error instanceof RangeError ? `records: ${error.message}` : notAnObject);
  }
}
