import { limits } from '../../domain/limits.js';
import { normalizeName } from '../../domain/text.js';
import type { ReadRequest } from '../contract.js';
import { isOversized } from '../form-size.js';
import { isOutcomeColumn } from '../results/csv-writer.js';
import { meaningFinder } from '../table/plan/columns/column-names.js';
import { isNamed, sectionName } from '../table/plan/columns/column-roles.js';
import { partyKeys } from '../table/plan/columns/nested-payer.js';
import { chooseProfile, takesEvidence } from '../table/plan/profile-match.js';
import type { Opening } from '../table/plan/table-plan.js';
import { Head } from '../table/survey/head.js';
import type { FormText } from './json-splitters.js';
import { type Entry, entriesOf, extentOf } from './json-values.js';

/** The keys whose nested values become columns, each with the paths that are wanted within it. */
export type Paths = Map<string, Set<string>>;

/** What stands within an object, or within a list by its place. */
function entriesWithin({ text, type }: Entry): Entry[] {
  if (type !== 'nested') return [];
  if (text.startsWith('{')) return entriesOf(text) ?? [];
  const first = /^\[\s*/.exec(text)?.[0].length ?? 0;
  const { end } = extentOf(text, first);
  return (end > first && entriesOf(`{"0":${text.slice(first, end)}}`)) || [];
}

/** A form's entries, and one more for each wanted path that it has, such as `amount.value`. */
export function withPaths(entries: Entry[], paths: Paths): Entry[] {
  if (paths.size === 0) return entries;
  const found = entries.flatMap((entry) =>
    [...(paths.get(entry.key) ?? [])].flatMap((path) => {
      const step = (at: Entry | undefined, key: string): Entry | undefined =>
        at && entriesWithin(at).find((each) => each.key === key);
      const leaf = path.split('.').slice(1).reduce(step, entry);
      return leaf ? { ...leaf, key: path } : [];
    }),
  );
  return [...entries, ...found];
}

function pathsIn(names: string[]): Paths {
  const paths: Paths = new Map();
  for (const path of names.flatMap((name) => name.split(/[|+]/)).filter((name) => name.includes('.'))) {
    const root = path.slice(0, path.indexOf('.'));
    paths.set(root, (paths.get(root) ?? new Set<string>()).add(path.trim()));
  }
  return paths;
}

/** Many APIs give money as `{"value": "10.00", "currency": "EUR"}`. */
function moneyPaths(forms: Entry[][]): string[] {
  return forms.flat().flatMap((entry) => {
    if (entry.type !== 'nested' || !isNamed(entry.key.replace(/_?money$/i, ''), 'amount', 'gross')) return [];
    const inner = entriesWithin(entry).filter(({ key }) =>
      /^(?:value|amount|minor_?units|currency(?:_?code)?)$/i.test(key),
    );
    return inner.map(({ key }) => `${entry.key}.${key}`);
  });
}

/** A form with no amount of its own may keep its fields in an object, as in `{"attributes": {"amount": …}}`. */
function sectionEntries(forms: Entry[][]): Entry[] {
  const isAmount = ({ key }: Entry): boolean => isNamed(key, 'amountReceived', 'amount', 'gross');
  if (forms.flat().some(isAmount)) return [];
  return forms.flat().flatMap((entry) => {
    const inner = sectionName.test(`${entry.key}.`) && entry.text.startsWith('{') ? entriesWithin(entry) : [];
    return inner.some(isAmount) ? inner.map((each) => ({ ...each, key: `${entry.key}.${each.key}` })) : [];
  });
}

/** And a payer as `{"name": "Ash Ltd", …}`. */
function partyPaths(forms: Entry[][], request: ReadRequest): string[] {
  const meaningOf = meaningFinder(request);
  const isParty = (key: string): boolean =>
    isNamed(key.replace(/_?(?:info|details)$/i, ''), 'payer', 'customer') ||
    /^(payer|customer)Id$/.test(meaningOf(key)?.target ?? '');
  return forms.flat().flatMap((entry) => {
    if (entry.type !== 'nested' || !isParty(entry.key)) return [];
    const inner = entriesWithin(entry).filter(({ key }) => partyKeys.includes(key));
    return inner.map(({ key }) => `${entry.key}.${key}`);
  });
}

function entriesOfForm({ text }: FormText): Entry[] {
  const isSound = text.startsWith('{') && !isOversized(text) && extentOf(text, 0).depth <= limits.maxDepth;
  return (isSound && entriesOf(text)) || [];
}

function keysIn(forms: Entry[][], most: number): string[] {
  const keys = new Set<string>();
  for (const entries of forms) {
    const added = entries.filter(({ key }) => !keys.has(key) && !isOutcomeColumn(key));
    // A copy, since a slice would keep its whole piece of the file alive.
    if (keys.size + added.length <= most) for (const { key } of added) keys.add(structuredClone(key));
  }
  return [...keys];
}

export function headerOf(key: string): string {
  return normalizeName(key.slice(0, limits.maxNameLength));
}

/** The first forms of a file as the head of a table, with a column for each key and each path that is wanted. */
export function openingOf(
  firstForms: FormText[],
  request: ReadRequest,
  mostKeys: number,
): { opening: Opening & { keys: string[] }; paths: Paths } {
  const plain = firstForms.map(entriesOfForm);
  const profile = chooseProfile(keysIn(plain, mostKeys).map(headerOf), request);
  const named = [request.options, profile?.options].flatMap((options) => {
    const { map = [], only = [], skip = [], refund = [] } = options ?? {};
    return [...map, ...only, ...skip, ...refund].map((entry) => entry.split('=')[0] ?? '');
  });
  const section = takesEvidence(request) && !profile?.builtIn ? sectionEntries(plain) : [];
  const paths = pathsIn([
    ...section.filter(({ type }) => type !== 'nested').map(({ key }) => key),
    ...named,
    ...Object.keys(profile?.values ?? {}),
    ...(takesEvidence(request) ? moneyPaths([...plain, section]) : []),
    ...(takesEvidence(request) && !profile?.builtIn ? partyPaths([...plain, section], request) : []),
  ]);
  const forms = plain.map((entries) => withPaths(entries, paths));
  const keys = keysIn(forms, mostKeys);
  const rows = forms.map((entries) => {
    const texts = new Map(
      entries
        .filter(({ text, type }) => type === 'string' || text !== 'null')
        .map(({ key, text }) => [key, text]),
    );
    return keys.map((key) => texts.get(key) ?? null);
  });
  return { opening: { keys, headers: keys.map(headerOf), origin: 'json', head: new Head(rows) }, paths };
}
