import { specs } from '../../../domain/kinds.js';
import { listOf, printable } from '../../../domain/text.js';
import type { ReadRequest } from '../../contract.js';
import { listColumns, mapError } from './column-map.js';
import { type TableLayout, columnOf } from '../table-layout.js';

/** Words in the names of columns that are worth suggesting for a field, the likeliest first. */
const hints: Record<string, RegExp[]> = {
  payerId: [
    /payer|supplier|vendor|payee|merchant.*name|donor|member|tenant/i,
    /customer|client/i,
    /name|text|ref/i,
  ],
  amount: [/amount|betrag/i, /total|sum|value|gross|net|price|debit/i],
  paymentDate: [/date|datum/i, /time|day|created|when/i],
  resourceId: [/resource|owner|person/i, /name/i],
};
const idHints = [/id\b|number|key|code|ref/i];

/** Each entry is met by any one of its fields. */
function requirementsOf(layout: TableLayout, { kind, operation, options }: ReadRequest): string[][] {
  if (operation === 'update') return [['id', 'externalId', 'formId']];
  if (operation === 'delete') return [['id', 'externalId']];
  if (operation === 'alias') return [['id', 'externalId'], ['aliasId']];
  if (options.onExisting) return [['externalId']];
  const issued = columnOf(layout.bindings, 'formId') !== undefined;
  const needed = specs[kind].fields
    .filter(({ name, required, peer }) => required && name !== 'currency' && !(peer && issued))
    .filter(({ name }) => !(name === 'resourceId' && options.createMissing))
    .filter(({ name }) => !(name === 'payerId' && options.defaultPayer))
    .map(({ name }) => [name]);
  return layout.bindings.length === 0 && needed.length === 0 ? [['externalId', 'displayName']] : needed;
}

function suggestMap(field: string, { headers, bindings }: TableLayout): string {
  const free = headers.filter((_, column) => !bindings.some((binding) => binding.column === column));
  const likely = (hints[field] ?? idHints).flatMap((hint) =>
    [...free, ...headers].filter((name) => hint.test(name)),
  );
  return `"${printable(likely.find((name) => name.length <= 80 && !/\d{3}/.test(name)) ?? 'Column')}=${field}"`;
}

export function requireColumns(layout: TableLayout, request: ReadRequest, headerLine?: number): void {
  const missing = requirementsOf(layout, request).filter((fields) =>
    fields.every((field) => columnOf(layout.bindings, field) === undefined),
  );
  if (missing.length === 0) return;
  const fields = listOf(missing.map((each) => listOf(each, 'or')));
  const maps = listOf(missing.map(([field = '']) => suggestMap(field, layout)));
  const where = headerLine === undefined ? '' : ` on line ${headerLine}`;
  const otherCure = layout.bindings.length === 0 ? ' If that line is not the header, set headerLine.' : '';
  throw mapError(
    `No column was found for ${fields}. The columns${where} are ${listColumns(layout.headers)}. ` +
      `Name the right one with the option map, like ${maps}.${otherCure}`,
  );
}
