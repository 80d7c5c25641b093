import { PaybatchError } from '../../../../domain/errors.js';
import { listOf, normalizeName, quote } from '../../../../domain/text.js';
import type { ReadRequest } from '../../../contract.js';
import { nameKey, quoteColumn, targetsOf } from './column-names.js';

/** One entry of the `map` option. */
export interface MapEntry {
  name: string;
  target: string;
}

const maxListedColumns = 40;

export function mapError(message: string): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', message, { field: 'map' });
}

export function listColumns(headers: string[]): string {
  const names = headers.filter((name) => name !== '');
  if (names.length === 0) return `#1 to #${headers.length}`;
  const more = names.length > maxListedColumns ? [`${names.length - maxListedColumns} more`] : [];
  return listOf([...names.slice(0, maxListedColumns).map(quoteColumn), ...more]);
}

export function parseMapEntry(entry: string, request: ReadRequest): MapEntry {
  const cut = entry.lastIndexOf('=');
  const given = nameKey(entry.slice(cut + 1));
  const wanted = given === 'id' && request.operation === 'create' ? 'externalid' : given;
  const targets = [...targetsOf(request), 'ignore'];
  const target = targets.find((each) => nameKey(each) === wanted);
  if (cut > 0 && target) return { name: normalizeName(entry.slice(0, cut)), target };
  throw mapError(`The map ${quote(entry)} must be a column, "=" and one of ${listOf(targets, 'or')}.`);
}

/** The columns that a name stands for: by their very name, else by place (`#3`), else loosely, else `A|B`. */
export function columnsNamed(headers: string[], name: string): number[] {
  const where = (test: (header: string, column: number) => boolean): number[] =>
    headers.flatMap((header, column) => (test(header, column) ? [column] : []));
  const exact = where((header) => header === name);
  if (exact.length > 0) return exact;
  const place = /^-?#(\d+)$/.exec(name)?.[1];
  if (place) return where((_, column) => `${column + 1}` === place);
  if (name.includes('|'))
    return (
      name
        .split('|')
        .map((each) => columnsNamed(headers, each.trim()))
        .find((found) => found.length > 0) ?? []
    );
  const key = nameKey(name);
  return key === '' ? [] : where((header) => nameKey(header) === key);
}

/** The names in `First+Last`, unless a column is called just that. */
export function joinedNames(headers: string[], name: string): string[] {
  return headers.includes(name) || !/.\+./.test(name) ? [name] : name.split('+').map((each) => each.trim());
}

/** How an option can name a column: by its name where that is short, plain and its own, else by its place. */
export function optionName(headers: string[], column: number): string {
  const name = headers[column] ?? '';
  const isFit = name.length <= 100 && /^[^=\p{Cc}]+$/u.test(name) && quoteColumn(name).slice(1, -1) === name;
  return isFit && headers.indexOf(name) === headers.lastIndexOf(name) ? name : `#${column + 1}`;
}

/** For a sentence. */
export function describeColumn(headers: string[], column: number): string {
  return headers[column] ? quoteColumn(headers[column]) : `#${column + 1}`;
}

/** The earlier entries, less those whose column or field a new entry takes over, and then the new. */
export function mergeMaps(earlier: string[], request: ReadRequest): string[] {
  const added = (request.options.map ?? []).filter((entry) => !earlier.includes(entry));
  const taken = added.map((entry) => parseMapEntry(entry, request));
  const kept = earlier.filter((entry) => {
    const { name, target } = parseMapEntry(entry, request);
    return !taken.some(
      (other) => nameKey(other.name) === nameKey(name) || (other.target === target && target !== 'ignore'),
    );
  });
  return [...kept, ...added];
}
