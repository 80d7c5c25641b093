import type { JobOptions } from '../../../domain/options.js';
import { type Profile, type ProfileFields, profileOptionsSchema } from '../../../domain/profiles.js';
import type { Reading } from '../../../domain/reading.js';
import type { ReadRequest } from '../../contract.js';
import { splitRule } from '../rows/told-rules.js';
import { bindingsOf, type TableLayout } from '../table-layout.js';
import { bindMapped } from './columns/column-binding.js';
import { optionName } from './columns/column-map.js';
import { ranks } from './columns/column-names.js';
import { underProfile } from './profile-match.js';

// A settled layout said again in the words of the options, and as a profile.

function withoutEmpty<T extends object>(fields: T): T {
  const isSet = (value: unknown): boolean =>
    value !== undefined && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isSet(value))) as T;
}

/** The entries for the columns that their own names would not give. */
function mapOf({ bindings, headers }: TableLayout): string[] {
  const mapped = bindings.filter(({ rank }) => rank === ranks.mapped);
  return [...new Set(mapped.map(({ target }) => target))].flatMap((target) => {
    const names: string[] = [];
    for (const { column, joins, adds } of bindingsOf(mapped, target)) {
      const name = optionName(headers, column);
      names.push((joins ?? adds) ? `${names.pop()}+${adds === '-' ? '-' : ''}${name}` : name);
    }
    return names.map((name) => `${name}=${target}`);
  });
}

export function planAsOptions(layout: TableLayout, { options }: ReadRequest): JobOptions {
  const rulesFor = (...meanings: ('skip' | 'refund' | 'reversal')[]): string[] =>
    (layout.rules ?? []).flatMap(({ column, met }) =>
      meanings
        .flatMap((meaning) => met?.[meaning] ?? [])
        .map((text) => `${optionName(layout.headers, column)}=${text}`),
    );
  return withoutEmpty({
    map: mapOf(layout),
    only: options.only,
    skip: [...new Set([...(options.skip ?? []), ...rulesFor('skip')])],
    refund: [...new Set([...(options.refund ?? []), ...rulesFor('refund', 'reversal')])],
    minorUnits: layout.minorUnits,
    negatives: options.negatives ?? (layout.negativesOut && 'skip'),
    defaultPayer: options.defaultPayer ?? layout.unnamedPayer,
  });
}

/** How a job's file was read, for the next file of its layout. */
export function profileOf(layout: TableLayout, asked: ReadRequest, reading: Reading | null): ProfileFields {
  const { headers, profile, rules = [] } = layout;
  const request = underProfile(asked, profile, headers);
  const {
    only,
    skip,
    refund,
    createMissing,
    matchNames,
    currency,
    negatives,
    encoding,
    delimiter,
    defaultPayer,
  } = request.options;
  const mapped = bindMapped(layout, request);
  const isRead = (column: number): boolean =>
    [...layout.bindings, ...rules].some((each) => each.column === column);
  // A built-in profile has decided that its other columns do not matter.
  const ignored = [...headers.keys()].filter((column) =>
    profile?.builtIn && layout.origin !== 'json'
      ? !isRead(column)
      : mapped.some((each) => each.column === column && each.target === 'ignore'),
  );
  const isRuled = (entry: string): boolean =>
    rules.some(({ column }) => column === splitRule(entry, headers).columns[0]);
  const options = withoutEmpty({
    ...{ skip, refund, createMissing, matchNames, currency, negatives, encoding, delimiter },
    // A column with a table of values needs no `only`, which would leave a new value out where the table asks.
    only: only?.filter((entry) => !isRuled(entry)),
    map: [...mapOf(layout), ...ignored.map((column) => `${optionName(headers, column)}=ignore`)],
    headerLine: reading?.headerLine === 0 ? 0 : undefined,
    decimal: layout.decimal,
    dateOrder: layout.dateOrder,
    minorUnits: layout.minorUnits ?? request.options.minorUnits,
    defaultPayer: defaultPayer ?? layout.unnamedPayer,
  });
  const isHeader = (name: string): boolean =>
    /^[^!|][^|]*$/.test(name) && name.length <= 100 && !(layout.origin === 'json' && name.includes('.'));
  return {
    headers: [...new Set(headers.filter(isHeader))],
    ...withoutEmpty({
      options: profileOptionsSchema.parse(options),
      values:
        rules.length > 0
          ? Object.fromEntries(rules.map(({ column, values }) => [optionName(headers, column), values]))
          : undefined,
      hasMoneyOut: layout.negativesOut ? true : undefined,
      refundedColumns: profile?.refundedColumns,
      minorDecimals: profile?.minorDecimals,
    }),
  };
}

/** A corrected file has too few rows to show what the whole one did, so it is read as that was. */
export function profileForCorrection(layout: TableLayout, request: ReadRequest): Profile | undefined {
  const { implied, rules, profile, negativesOut, unnamedPayer } = layout;
  if (!(implied ?? rules ?? profile ?? negativesOut ?? unnamedPayer)) return undefined;
  return {
    ...profileOf(layout, request, null),
    name: profile?.name ?? '',
    builtIn: profile?.builtIn ?? false,
  };
}
