import { PaybatchError } from '../../../domain/errors.js';
import { noProfile, type Profile, type ProfileFields } from '../../../domain/profiles.js';
import { listOf, quote } from '../../../domain/text.js';
import type { ReadRequest } from '../../contract.js';
import { readDataFiles } from '../../data-files.js';
import { ruleOptions, splitRule, toldRules } from '../rows/told-rules.js';
import { columnsNamed, listColumns, parseMapEntry } from './columns/column-map.js';
import { meaningFinder, nameKey } from './columns/column-names.js';

let builtIn: Profile[] | undefined;

export function builtInProfiles(): Profile[] {
  return (builtIn ??= readDataFiles<ProfileFields & { samples?: unknown }>(
    new URL('../profiles/', import.meta.url),
  ).map(([name, { samples, ...fields }]) => ({ name, builtIn: true, hasMoneyOut: true, ...fields })));
}

/** Evidence and profiles are for new payments from a file. A single form means just what its keys say. */
export function takesEvidence({ kind, operation, isLiteral }: ReadRequest): boolean {
  return kind === 'payments' && operation === 'create' && !isLiteral;
}

/** The profile that the request names, if it names one. A saved one outranks a built-in one. */
function namedProfile(request: ReadRequest): Profile | undefined {
  const name = request.options.profile;
  if (name === undefined || name === noProfile || !takesEvidence(request)) return undefined;
  const profile = [...(request.profiles ?? []), ...builtInProfiles()].find((each) => each.name === name);
  if (profile) return profile;
  const message = `There is no profile ${quote(name)}. Choose one from the list of profiles, or leave the option out.`;
  throw new PaybatchError('NOT_FOUND', message, { field: 'profile' });
}

/** Some options decide what the cells are, so a profile's own count only when it is asked for by name. */
export function withNamedProfile(request: ReadRequest): ReadRequest {
  const { encoding, delimiter, sheet, headerLine } = namedProfile(request)?.options ?? {};
  return { ...request, options: { encoding, delimiter, sheet, headerLine, ...request.options } };
}

/** The request with what a profile adds to it. A rule of the caller's replaces the profile's rules on that column. */
export function underProfile(
  request: ReadRequest,
  profile: Profile | undefined,
  headers: string[],
): ReadRequest {
  if (!profile?.options) return request;
  const { options } = request;
  const told = toldRules(headers, options).map(({ column }) => column);
  const isKept = (entry: string): boolean => !told.includes(splitRule(entry, headers).columns[0] ?? -1);
  const [only, skip, refund] = ruleOptions.map((name) => [
    ...(profile.options?.[name]?.filter(isKept) ?? []),
    ...(options[name] ?? []),
  ]);
  const currency = options.currency ?? profile.options.currency;
  const negatives = options.negatives ?? profile.options.negatives;
  return {
    ...request,
    defaultCurrency: currency ?? request.defaultCurrency,
    options: { ...options, only, skip, refund, currency, negatives },
  };
}

/**
 * A profile's columns, less those that the caller has other plans for. One who says who pays keeps the file's customers,
 * and one who names a default payer and lets none be created has no use for the payers that a built-in profile finds.
 */
export function impliedMap(profile: Profile, request: ReadRequest): string[] | undefined {
  const { defaultPayer, createMissing, map = [] } = request.options;
  if (!profile.builtIn || request.options.profile) return profile.options?.map;
  const namesPayer = (entry: string): boolean => parseMapEntry(entry, request).target === 'payerId';
  const meaningOf = meaningFinder(request);
  const hidesCustomer = (entry: string): boolean =>
    entry.endsWith('=ignore') && meaningOf(entry.replace('=ignore', ''))?.target === 'customerId';
  const saysWhoPays = defaultPayer !== undefined || map.some(namesPayer);
  return profile.options?.map?.filter((entry) =>
    namesPayer(entry) ? !defaultPayer || createMissing : !(saysWhoPays && hidesCustomer(entry)),
  );
}

const keysByProfile = new WeakMap<Profile, string[][]>();

/** For each header of a profile, the keys of its spellings. A header that starts with `!` must be absent. */
function headerKeys(profile: Profile): string[][] {
  const keys = keysByProfile.get(profile) ?? profile.headers.map((header) => header.split('|').map(nameKey));
  keysByProfile.set(profile, keys);
  return keys;
}

function unmetHeaders(profile: Profile, present: Set<string>): string[] {
  const keys = headerKeys(profile);
  return profile.headers.filter(
    (header, at) => header.startsWith('!') === keys[at]?.some((key) => present.has(key)),
  );
}

/** One header is little to go by, so a built-in profile that has no other needs it letter for letter. */
function isChanceFit({ builtIn, headers: [only = '', other] }: Profile, headers: string[]): boolean {
  return builtIn && other === undefined && !headers.includes(only);
}

/** The profile that fits these headers: a saved one before a built-in one, and then the one with the most headers. */
export function recognizeProfile(headers: string[], request: ReadRequest): Profile | undefined {
  if (request.options.profile === noProfile || !takesEvidence(request)) return undefined;
  const present = new Set(headers.map(nameKey));
  const named = namedProfile(request);
  return (named ? [named] : [...(request.profiles ?? []), ...builtInProfiles()])
    .filter((profile) => profile.headers.length > 0 && unmetHeaders(profile, present).length === 0)
    .filter((profile) => !isChanceFit(profile, headers))
    .sort((a, b) => Number(a.builtIn) - Number(b.builtIn) || b.headers.length - a.headers.length)[0];
}

/** A profile that is asked for by name is used although some of its headers are missing, but not if most are. */
export function chooseProfile(headers: string[], request: ReadRequest): Profile | undefined {
  if (request.earlier && takesEvidence(request)) return request.earlier;
  const named = namedProfile(request);
  if (!named) return recognizeProfile(headers, request);
  const missing = unmetHeaders(named, new Set(headers.map(nameKey))).filter(
    (header) => !header.startsWith('!'),
  );
  const lacksRule = Object.keys(named.values ?? {}).some(
    (name) => missing.includes(name) && columnsNamed(headers, name).length === 0,
  );
  if (missing.length <= named.headers.length / 2 && !lacksRule) return named;
  const message =
    `The profile ${quote(named.name)} is for files with ${listOf(missing.map(quote))}, but the columns are ` +
    `${listColumns(headers)}. Export the file again with those, or leave the option out.`;
  throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'profile' });
}
