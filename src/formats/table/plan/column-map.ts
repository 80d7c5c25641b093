import { PaybatchError } from '../../../domain/errors.js';
import { listOf, normalizeName, quote } from '../../../domain/text.js';
import type { ReadRequest } from '../../contract.js';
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

/** The columns that an entry names: by their very name, else by place (`#3`), else loosely. */
export function columnsNamed(headers: string[], name: string): number[] {
  const where = (test: (header: string, column: number) => boolean): number[] =>
    headers.flatMap((header, column) => (test(header, column) ? [column] : []));
  const exact = where((header) => header === name);
  if (exact.length > 0) return exact;
  if (/^#\d+$/.test(name)) return where((_, column) => `#${column + 1}` === name);
  const key = nameKey(name);
  return key === '' ? [] : where((header) => nameKey(header) === key);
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
