import type { ReadRequest } from '../contract.js';
import { meaningFinder, ranks } from '../table/plan/columns/column-names.js';
import { takesEvidence } from '../table/plan/profile-match.js';
import { extentOf, memberAt, skipSpace } from './json-values.js';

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

function foreignListIn(head: string, start: number, request: ReadRequest, depth = 1): JsonShape | undefined {
  for (const member of membersOf(head, start, request)) {
    const holdsForms = head[member.start] === '[' && head[skipSpace(head, member.start + 1)] === '{';
    if (holdsForms && foreignList.test(member.key))
      return { type: 'wrapped', listStart: member.start + 1, depth };
    const within =
      depth < maxWrappers &&
      foreignWrapper.test(member.key) &&
      foreignListIn(head, member.start, request, depth + 1);
    if (within) return within;
  }
  return undefined;
}

/** The name of a further list of payments in what follows the first, at any depth. */
export function foreignListAfter(tail: string): string | undefined {
  return [...tail.matchAll(/"(\w+)"\s*:\s*\[\s*\{/g)]
    .map(([, key = '']) => key)
    .find((key) => foreignList.test(key));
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
  const foreign = takesEvidence(request) ? foreignListIn(head, start, request) : undefined;
  if (foreign) return foreign;
  if (head[start] === '[' && (format === 'json' || listOpening.test(head)))
    return { type: 'list', listStart: start + 1 };
  // The first line of NDJSON can be the bad one.
  if (objectLines > 0 && (head[start] === '{' || objectLines >= rest.length / 2))
    return { type: 'lines', listStart: 0 };
  const isJson = head[start] === '{' || format === 'json' || prefacedJson.test(head);
  return isJson ? { type: 'objects', listStart: 0 } : undefined;
}
