import { replyFields } from '../../../domain/kinds.js';
import { printable, quote } from '../../../domain/text.js';
import type { ReadRequest } from '../../contract.js';
import { type MapEntry, columnsNamed, listColumns, mapError, parseMapEntry } from './column-map.js';
import {
  currencyInName,
  isSecurityCodeName,
  meaningFinder,
  nameKey,
  quoteColumn,
  ranks,
} from './column-names.js';
import { type Binding, type TableLayout, syntaxOf } from '../table-layout.js';

/** What binding needs to know of a file. */
type Columns = Pick<TableLayout, 'headers' | 'origin' | 'map'>;

const replyKeys = new Set(replyFields.map(nameKey));

function fieldOf(target: string): string {
  return target === 'moneyIn' ? 'amount' : target;
}

function bindEntry({ name, target }: MapEntry, { headers, origin }: Columns): Binding[] {
  const columns = columnsNamed(headers, name);
  if (origin !== 'json' && columns.length === 0) {
    throw mapError(`The map names a column ${quote(name)}, but the columns are ${listColumns(headers)}.`);
  }
  if (origin !== 'json' && columns.length > 1 && target !== 'ignore') {
    const example = `#${(columns[0] ?? 0) + 1}=${target}`;
    throw mapError(`Several columns are called ${quote(name)}. Map one by its place, like ${example}.`);
  }
  return columns.map((column) => {
    const isMoney = syntaxOf(fieldOf(target)) === 'amount';
    const currency = isMoney ? currencyInName(headers[column] ?? '') : undefined;
    return { column, target, rank: ranks.mapped, currency };
  });
}

function bindByName({ headers, origin }: Columns, request: ReadRequest): Binding[] {
  const meaningOf = meaningFinder(request);
  const takesValues = request.operation === 'create' || request.operation === 'update';
  return headers.flatMap((name, column) => {
    if (takesValues && isSecurityCodeName(name))
      return { column, target: 'creditCardCode', rank: ranks.exact };
    // An edited export carries its version, so that it cannot revert a change made since.
    const isChecked =
      origin === 'json' ? replyFields.includes(name) : name === 'version' && headers.includes('businessIds');
    if (isChecked && request.operation === 'update') {
      return { column, target: name, rank: ranks.exact };
    }
    const meaning = meaningOf(name);
    // In JSON a fallback would stand in for the field in just those forms that lack it.
    return meaning && (origin !== 'json' || meaning.rank > ranks.fallback) ? { column, ...meaning } : [];
  });
}

function ambiguity(rivals: Binding[], headers: string[]): Error {
  const { column, target } = rivals[0] as Binding;
  const names = rivals.map((rival) => headers[rival.column] ?? '');
  const name = names[0] === names[1] ? `#${column + 1}` : printable(names[0] ?? '');
  const field = fieldOf(target);
  return mapError(
    `The columns ${listColumns(names)} could each be ${field}. Choose one with the option map, like "${name}=${field}".`,
  );
}

function surestOfEach(bindings: Binding[], headers: string[]): Binding[] {
  return bindings.filter((binding) => {
    if (binding.target === 'creditCardCode') return true;
    const rivals = bindings.filter(({ target }) => fieldOf(target) === fieldOf(binding.target));
    if (rivals.some(({ rank }) => rank > binding.rank)) return false;
    const equals = rivals.filter(({ rank }) => rank === binding.rank);
    if (equals.length > 1) throw ambiguity(equals, headers);
    return true;
  });
}

/** Decides what each column is taken as. It fails where `map` is wrong, or two columns could be one field. */
export function bindColumns(columns: Columns, request: ReadRequest): Binding[] {
  const entries = [...new Set(columns.map)].map((entry) => parseMapEntry(entry, request));
  const mapped = entries.flatMap((entry) => bindEntry(entry, columns));
  const named = bindByName(columns, request).filter(
    ({ column, target }) =>
      !mapped.some((other) => other.column === column) &&
      !entries.some((entry) => fieldOf(entry.target) === fieldOf(target)),
  );
  const candidates = [...mapped.filter(({ target }) => target !== 'ignore'), ...named];
  const chosen = columns.origin === 'json' ? candidates : surestOfEach(candidates, columns.headers);
  // Beside a plain "Amount", a "Debit" column can mean anything.
  const hasMoneyIn = chosen.some(
    ({ target, rank }) => target === 'moneyIn' || (target === 'amount' && rank === ranks.mapped),
  );
  return chosen
    .filter(({ target, rank }) => target !== 'moneyOut' || rank >= ranks.exact || hasMoneyIn)
    .map((binding) => ({ ...binding, target: fieldOf(binding.target) }))
    .sort((a, b) => a.column - b.column);
}

/** The field that each used column was taken as. */
export function describeBindings({ headers, bindings }: TableLayout): Record<string, string> {
  const targets = new Map<string, string[]>();
  for (const { column, target } of bindings) {
    const name = printable(headers[column] || `#${column + 1}`);
    targets.set(name, [...(targets.get(name) ?? []), target]);
  }
  return Object.fromEntries([...targets].map(([name, fields]) => [name, fields.join(', ')]));
}

export const unusedWarningStart = 'Not used: ';
export const unusedCure = ' To use one, map it to a field.';

/** Names the columns that nothing reads, bar those ignored on purpose and those that our own exports add. */
export function unusedColumnWarnings(layout: TableLayout, request: ReadRequest): string[] {
  const { headers, bindings, map } = layout;
  const entries = map.map((entry) => parseMapEntry(entry, request));
  const known = new Set([
    ...bindings.map(({ column }) => column),
    ...entries.flatMap(({ name }) => columnsNamed(headers, name)),
  ]);
  const unused = headers.filter(
    (name, column) => name !== '' && name !== 'id' && !known.has(column) && !replyKeys.has(nameKey(name)),
  );
  const noun = (layout.origin === 'json' ? 'key' : 'column') + (unused.length > 1 ? 's' : '');
  const absent = entries.filter(({ name }) => columnsNamed(headers, name).length === 0);
  return [
    ...(unused.length > 0 ? [`the ${noun} ${listColumns(unused)}.${unusedCure}`] : []),
    ...absent.map(({ name }) => `the map for ${quoteColumn(name)}, since no form has that key.`),
  ].map((warning) => unusedWarningStart + warning);
}
