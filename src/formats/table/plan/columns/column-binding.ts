import { replyFields } from '../../../../domain/kinds.js';
import { printable, quote } from '../../../../domain/text.js';
import type { ReadRequest } from '../../../contract.js';
import { type Binding, type TableLayout, syntaxOf } from '../../table-layout.js';
import {
  columnsNamed,
  joinedNames,
  listColumns,
  type MapEntry,
  mapError,
  parseMapEntry,
} from './column-map.js';
import {
  currencyInName,
  isSecurityCodeName,
  meaningFinder,
  nameKey,
  quoteColumn,
  ranks,
} from './column-names.js';
import { namesPartOfName } from './column-roles.js';

/** What binding needs to know of a file. */
export type Columns = Pick<TableLayout, 'headers' | 'origin' | 'map' | 'implied'>;

const replyKeys = new Set(replyFields.map(nameKey));

export function fieldOf(target: string): string {
  return target === 'moneyIn' ? 'amount' : target;
}

function checkEntry({ name, target }: MapEntry, { headers, origin }: Columns): void {
  if (origin === 'json') return;
  for (const part of joinedNames(headers, name)) {
    const columns = columnsNamed(headers, part);
    if (columns.length === 0)
      throw mapError(`The map names a column ${quote(part)}, but the columns are ${listColumns(headers)}.`);
    if (columns.length > 1 && target !== 'ignore') {
      const example = `#${(columns[0] ?? 0) + 1}=${target}`;
      throw mapError(`Several columns are called ${quote(part)}. Map one by its place, like ${example}.`);
    }
  }
}

function bindEntry({ name, target }: MapEntry, { headers, origin }: Columns): Binding[] {
  const takesAll = origin === 'json' || target === 'ignore';
  const parts = joinedNames(headers, name).map((part) => ({
    columns: columnsNamed(headers, part).slice(0, takesAll ? undefined : 1),
    adds: part.startsWith('-') && !headers.includes(part) ? ('-' as const) : ('+' as const),
  }));
  return parts
    .filter(({ columns }) => columns.length > 0)
    .flatMap(({ columns, adds }, part) =>
      columns.map((column) => {
        const isMoney = syntaxOf(fieldOf(target)) === 'amount';
        const currency = isMoney ? currencyInName(headers[column] ?? '') : undefined;
        const link = isMoney ? { adds } : { joins: true };
        return { column, target, rank: ranks.mapped, currency, ...(part > 0 && link) };
      }),
    );
}

/** Texts are joined, and so are the parts of a person's name. For any other field the first filled column counts. */
function inOrder(mapped: Binding[], headers: string[]): Binding[] {
  const isNamePart = ({ column }: Binding): boolean =>
    namesPartOfName(headers[column] ?? '', 'firstName', 'lastName');
  return mapped.map((binding) => {
    const group = mapped.filter(({ target }) => fieldOf(target) === fieldOf(binding.target));
    if (group.length === 1) return binding;
    const place = group.indexOf(binding);
    const before = group[place - 1];
    const joins =
      before && (syntaxOf(binding.target) === 'text' || (isNamePart(before) && isNamePart(binding)));
    return { ...binding, place, ...(joins && fieldOf(binding.target) !== 'direction' && { joins }) };
  });
}

/** The bindings, `ignore` among them, that `map` gives, and then those of `implied` that it leaves room for. */
export function bindMapped(columns: Columns, request: ReadRequest): Binding[] {
  const parse = (entries: string[] = []): MapEntry[] =>
    [...new Set(entries)].map((entry) => parseMapEntry(entry, request));
  const entries = parse(columns.map);
  for (const entry of entries) checkEntry(entry, columns);
  const given = entries.flatMap((entry) => bindEntry(entry, columns));
  const isOpen = ({ column, target }: Binding): boolean =>
    !given.some((other) => other.column === column) &&
    (target === 'ignore' || !entries.some((entry) => fieldOf(entry.target) === fieldOf(target)));
  const meaningOf = meaningFinder(request);
  const implied = parse(columns.implied)
    .flatMap((entry) => bindEntry(entry, columns))
    .filter(isOpen)
    .map((binding) => {
      const named = meaningOf(columns.headers[binding.column] ?? '');
      return fieldOf(named?.target ?? '') === fieldOf(binding.target)
        ? binding
        : { ...binding, guessed: true };
    });
  const distinct = [...given, ...implied].filter(
    (binding, at, all) =>
      all.findIndex(({ column, target }) => column === binding.column && target === binding.target) === at,
  );
  return inOrder(distinct, columns.headers);
}

/** What the columns' own names say, for the columns and fields that are not mapped. Several may say the same. */
export function bindByName(
  { headers, origin, map }: Columns,
  request: ReadRequest,
  mapped: Binding[],
): Binding[] {
  const meaningOf = meaningFinder(request);
  const takesValues = request.operation === 'create' || request.operation === 'update';
  const taken = [...mapped, ...map.map((entry) => parseMapEntry(entry, request))].map(({ target }) =>
    fieldOf(target),
  );
  const named = headers.flatMap((name, column): Binding | [] => {
    if (takesValues && isSecurityCodeName(name))
      return { column, target: 'creditCardCode', rank: ranks.exact };
    // An edited export carries its version, so that it cannot revert a change made since.
    const isChecked =
      origin === 'json' ? replyFields.includes(name) : name === 'version' && headers.includes('businessIds');
    if (isChecked && request.operation === 'update') return { column, target: name, rank: ranks.exact };
    const meaning = meaningOf(name);
    // In JSON a fallback would stand in for the field in just those forms that lack it.
    return meaning && (origin !== 'json' || meaning.rank > ranks.fallback) ? { column, ...meaning } : [];
  });
  return named.filter(
    ({ column, target }) =>
      !mapped.some((other) => other.column === column) && !taken.includes(fieldOf(target)),
  );
}

/** Those of the highest rank among the bindings of one field. */
export function surestFor(bindings: Binding[], field: string): Binding[] {
  const rivals = bindings.filter(({ target }) => fieldOf(target) === field);
  return rivals.filter(({ rank }) => rivals.every((other) => other.rank <= rank));
}

/** Decides what each column is taken as. Of two with equal claims it takes the first; the plan watches the other. */
export function bindColumns(columns: Columns, request: ReadRequest): Binding[] {
  const mapped = bindMapped(columns, request);
  const named = bindByName(columns, request, mapped);
  const isFirst = (binding: Binding): boolean =>
    binding.target === 'creditCardCode' || surestFor(named, fieldOf(binding.target))[0] === binding;
  const chosen = [
    ...mapped.filter(({ target }) => target !== 'ignore'),
    ...(columns.origin === 'json' ? named : named.filter(isFirst)),
  ];
  // Beside a plain "Amount", a "Debit" column can mean anything.
  const hasMoneyIn = chosen.some(
    ({ target, rank }) => target === 'moneyIn' || (target === 'amount' && rank === ranks.mapped),
  );
  return chosen
    .filter(({ target, rank }) => target !== 'moneyOut' || rank >= ranks.exact || hasMoneyIn)
    .map((binding) => ({ ...binding, target: fieldOf(binding.target) }))
    .sort((a, b) => a.column - b.column);
}

/** The columns that are neither bound nor ignored on purpose. */
export function unreadColumns(layout: TableLayout, request: ReadRequest): number[] {
  const read = [...layout.bindings, ...bindMapped(layout, request)].map(({ column }) => column);
  return layout.headers.flatMap((_name, column) => (read.includes(column) ? [] : column));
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

/**
 * Names the columns that nothing reads, bar those ignored on purpose and those that our own exports add. A profile
 * has accounted for its columns. `ruled` are those that row rules read.
 */
export function unusedColumnWarnings(layout: TableLayout, request: ReadRequest, ruled: number[]): string[] {
  const { headers, bindings, map } = layout;
  const names = map.flatMap((entry) => joinedNames(headers, parseMapEntry(entry, request).name));
  const known = new Set([
    ...ruled,
    ...bindings.map(({ column }) => column),
    ...names.flatMap((name) => columnsNamed(headers, name)),
  ]);
  const holdsUsedPath = (name: string): boolean =>
    [...known].some((column) => headers[column]?.startsWith(`${name}.`));
  const unused = headers.filter(
    (name, column) =>
      name !== '' &&
      name !== 'id' &&
      !known.has(column) &&
      !replyKeys.has(nameKey(name)) &&
      !holdsUsedPath(name),
  );
  const noun = (layout.origin === 'json' ? 'key' : 'column') + (unused.length > 1 ? 's' : '');
  const absent = names.filter((name) => columnsNamed(headers, name).length === 0);
  return [
    ...(unused.length > 0 && !layout.profile ? [`the ${noun} ${listColumns(unused)}.${unusedCure}`] : []),
    ...absent.map((name) => `the map for ${quoteColumn(name)}, since no form has that key.`),
  ].map((warning) => unusedWarningStart + warning);
}
