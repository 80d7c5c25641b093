import type { ReadRequest } from '../contract.js';
import { meaningFinder, ranks } from '../table/plan/columns/column-names.js';
import { isNamed } from '../table/plan/columns/column-roles.js';
import { typeSense } from '../table/plan/rules/value-words.js';
import { takesEvidence } from '../table/plan/profile-match.js';
import { entriesOf, extentOf, memberAt, skipSpace } from './json-values.js';

const listKeys = ['forms', 'data', 'items', 'rows', 'results', 'ids', 'transactions', 'charges', 'purchases'];
/** Unlike a name or a description, none of these is a mere label on the object around a list. */
const vitalFields = ['amount', 'currency', 'payerId', 'customerId', 'resourceId'];

/** Where the forms stand in a JSON file. */
export interface JsonShape {
  type: 'lines' | 'objects' | 'list' | 'wrapped';
  /** The place after the list's opening bracket. */
  listStart: number;
  /** For another system's list: how many objects stand around it. */
  depth?: number;
  /** The list's key is not known, so another list of money beside it has as good a claim. */
  isGuessed?: boolean;
}

/** Whether a key is a list of forms, or a field: beside the list, either would be lost. */
export function keySorter(request: ReadRequest): (key: string) => 'list' | 'field' | undefined {
  const meaningOf = meaningFinder(request);
  return (key) => {
    if ([...listKeys, request.kind].includes(key.toLowerCase())) return 'list';
    if (key === 'externalId') return 'field';
    const meaning = meaningOf(key);
    return meaning && meaning.rank > ranks.fallback && vitalFields.includes(meaning.target)
      ? 'field'
      : undefined;
  };
}

/** The members of the object at `start`, until it shows itself to be a form or the head ends. */
function* membersOf(
  head: string,
  start: number,
  request: ReadRequest,
): Generator<{ key: string; start: number }> {
  const sortOf = keySorter(request);
  for (let at = start; head[at] === (at === start ? '{' : ',');) {
    const member = memberAt(head, skipSpace(head, at + 1));
    if (!member || sortOf(member.key) === 'field') return;
    yield member;
    const { end } = extentOf(head, member.start);
    if (end < 0) return;
    at = skipSpace(head, end);
  }
}

/** The place after the bracket in `{"forms": [`. */
function wrappedListStart(head: string, start: number, request: ReadRequest): number | undefined {
  const sortOf = keySorter(request);
  for (const member of membersOf(head, start, request))
    if (sortOf(member.key) === 'list' && head[member.start] === '[') return member.start + 1;
  return undefined;
}

/** What other systems call their list of payments, and the objects that they put around it. */
const foreignList =
  /^(?:payments?|transactions?(?:_?list)?|booked|orders|donations|entries|records|content|value|list|result|feed_?items|movements|operations|sales|data|items|results|charges)$/i;
const foreignWrapper = /^(?:_embedded|data|result|response|transactions|payload|body)$/i;
const maxWrappers = 3;

/** Whether the list that has this key and starts at this place is one of payments. */
type ListTest = (key: string, text: string, start: number) => boolean;

const isKnownList: ListTest = (key) => foreignList.test(key);

/** Under any key, a list is one of money if its first object has a day and an amount, however deep. */
const holdsMoney: ListTest = (_key, text, start) => {
  const first = skipSpace(text, start + 1);
  const form = text.slice(first, Math.max(first, extentOf(text, first).end));
  return (
    /:\s*(?:"\d{1,4}[-/.]\d\d?[-/.]\d\d|1\d{9}\b)/.test(form) &&
    [...form.matchAll(/"([\w ]{1,100})"\s*:/g)].some(([, key = '']) => isNamed(key, 'amount', 'gross'))
  );
};

/** A list of refunds or invoices has days and amounts too. */
const mayHoldPayments: ListTest = (key, text, start) =>
  [undefined, 'payment'].includes(typeSense(key.replace(/s$/, ''))) && holdsMoney(key, text, start);

/** One form may hold a list of its own, with its fields after it. */
function isOneForm(head: string, start: number, request: ReadRequest): boolean {
  const sortOf = keySorter(request);
  const mapped = (request.options.map ?? []).map((entry) => entry.split(/[=.]/)[0]);
  const entries = entriesOf(head.slice(start, Math.max(start, extentOf(head, start).end))) ?? [];
  return entries.some(({ key }) => sortOf(key) === 'field' || mapped.includes(key));
}

function foreignListIn(
  head: string,
  start: number,
  request: ReadRequest,
  isList: ListTest,
  depth = 1,
): JsonShape | undefined {
  for (const member of membersOf(head, start, request)) {
    const holdsForms = head[member.start] === '[' && head[skipSpace(head, member.start + 1)] === '{';
    if (holdsForms && isList(member.key, head, member.start))
      return { type: 'wrapped', listStart: member.start + 1, depth };
    const within =
      depth < maxWrappers &&
      foreignWrapper.test(member.key) &&
      foreignListIn(head, member.start, request, isList, depth + 1);
    if (within) return within;
  }
  return undefined;
}

function findForeignList(head: string, start: number, request: ReadRequest): JsonShape | undefined {
  const known = foreignListIn(head, start, request, isKnownList);
  if (known) return known;
  const other = foreignListIn(head, start, request, mayHoldPayments);
  return other && !isOneForm(head, start, request) ? { ...other, isGuessed: true } : undefined;
}

/** The name of a further list of payments in what follows the first, at any depth. */
export function foreignListAfter(tail: string, { isGuessed }: JsonShape): string | undefined {
  return [...tail.matchAll(/"(\w+)"\s*:\s*(?=\[\s*\{)/g)].find(
    ({ 0: opening, 1: key = '', index }) =>
      foreignList.test(key) || (isGuessed && holdsMoney(key, tail, index + opening.length)),
  )?.[1];
}

/** A table's header may start with a bracket too, as in [Date],[Amount]. */
const listOpening = /^\s*\[\s*(?:[{["\]]|(?:-?\d[\d.]*|null|true|false)\s*[,\]]|\/[/*]|$)/;
/** JSON under a comment or a code fence is not valid, but it is no table either. */
const prefacedJson = /^\s*(?:```|\/[/*]|#).*\n\s*(?:\[\s*)?\{\s*"/;

/** Undefined if the text does not start as JSON does. Its lines must end in a line feed. */
export function findJsonShape(head: string, request: ReadRequest): JsonShape | undefined {
  const { format } = request.options;
  const start = skipSpace(head, 0);
  const [first = '', ...rest] = head.trim().split(/\n+/, 50);
  const objectLines = rest.filter((line) => /^\{.*\}\s*$/s.test(line)).length;
  const firstIsWhole = /^[{[]/.test(first) && extentOf(first, 0).end > 0;
  const more = first.startsWith('{') ? rest.length : objectLines;
  if (format === 'ndjson' || (firstIsWhole && more > 0)) return { type: 'lines', listStart: 0 };

  const listStart = wrappedListStart(head, start, request);
  if (listStart !== undefined) return { type: 'wrapped', listStart };
  const foreign = takesEvidence(request) ? findForeignList(head, start, request) : undefined;
  if (foreign) return foreign;
  if (head[start] === '[' && (format === 'json' || listOpening.test(head)))
    return { type: 'list', listStart: start + 1 };
  // The first line of NDJSON can be the bad one.
  if (objectLines > 0 && (head[start] === '{' || objectLines >= rest.length / 2))
    return { type: 'lines', listStart: 0 };
  const isJson = head[start] === '{' || format === 'json' || prefacedJson.test(head);
  return isJson ? { type: 'objects', listStart: 0 } : undefined;
}
