import { specs } from '../../../../domain/kinds.js';
import type { Answer } from '../../../../domain/questions.js';
import { listOf, printable } from '../../../../domain/text.js';
import type { ReadRequest } from '../../../contract.js';
import type { Head } from '../../survey/head.js';
import { columnOf, type TableLayout } from '../../table-layout.js';
import { bindByName, bindMapped, fieldOf, surestFor } from './column-binding.js';
import { describeColumn, listColumns, optionName } from './column-map.js';
import { whichColumn } from '../questions/column-questions.js';
import type { Doubt } from '../doubts.js';

// What any operation needs of a table's names. The fields of new payments are found by evidence, in choose-columns.ts.

const resourceHint = /resource|owner|person|name/i;
const idHint = /id\b|number|key|code|ref/i;

/** Each entry is met by any one of its fields. */
function requirementsOf(layout: TableLayout, { kind, operation, options }: ReadRequest): string[][] {
  if (operation === 'update') return [['id', 'externalId', 'formId']];
  if (operation === 'delete') return [['id', 'externalId']];
  if (operation === 'alias') return [['id', 'externalId'], ['aliasId']];
  if (operation === 'reassign') return [['id', 'externalId'], ['payerId']];
  if (operation === 'merge') return [['id', 'externalId'], ['intoId']];
  if (options.onExisting) return [['externalId']];
  if (kind === 'payments') return [];
  const issued = columnOf(layout.bindings, 'formId') !== undefined;
  const needsResource = specs[kind].fieldsByName.has('resourceId') && !issued && !options.createMissing;
  if (needsResource) return [['resourceId']];
  return layout.bindings.length === 0 ? [['externalId', 'displayName']] : [];
}

function columnAnswers({ headers }: TableLayout, head: Head, field: string, columns: number[]): Answer[] {
  return columns.map((column) => {
    const name = optionName(headers, column);
    // A column that may hold a card's number or its code shows no cells.
    const cells = head.shape(column).holdsText ? ` (${head.shape(column).examples})` : '';
    return { label: printable(name) + cells, options: { map: [`${name}=${field}`] } };
  });
}

function missingColumn(layout: TableLayout, head: Head, fields: string[], headerLine?: number): Doubt {
  const { headers, bindings } = layout;
  const [field = ''] = fields;
  const hint = field === 'resourceId' ? resourceHint : idHint;
  const likely = headers.flatMap((name, column) =>
    hint.test(name) && !/\d{3}/.test(name) && !bindings.some((each) => each.column === column) ? column : [],
  );
  const answers = columnAnswers(layout, head, field, likely);
  if (field === 'resourceId')
    answers.unshift({ label: 'None: create a resource for each row', options: { createMissing: true } });
  const example = `"${likely[0] === undefined ? 'Column' : printable(optionName(headers, likely[0]))}=${field}"`;
  const where = headerLine ? ` on line ${headerLine}` : '';
  const otherCure = bindings.length === 0 ? ' If that line is not the header, set headerLine.' : '';
  return {
    option: 'map',
    message: `No column was found for ${listOf(fields, 'or')}. The columns${where} are ${listColumns(headers)}. Name the right one with the option map, like ${example}.${otherCure}`,
    question: answers.length > 0 ? { text: whichColumn(field), answers } : undefined,
  };
}

/** An update would overwrite with the wrong column, and a key would name the wrong object, so those ties are asked. */
function tiedColumns(layout: TableLayout, head: Head, request: ReadRequest): Doubt[] {
  const named = bindByName(layout, request, bindMapped(layout, request));
  const fields = [...new Set(named.map(({ target }) => fieldOf(target)))].filter(
    (field) => field !== 'creditCardCode',
  );
  const matters = (field: string): boolean =>
    request.operation !== 'create' ||
    (request.kind !== 'payments' &&
      (field === 'externalId' || specs[request.kind].fieldsByName.get(field)?.required === true));
  return fields.filter(matters).flatMap((field) => {
    const columns = surestFor(named, field).map(({ column }) => column);
    if (columns.length < 2) return [];
    const names = listOf(columns.map((column) => describeColumn(layout.headers, column)));
    const example = `"${printable(optionName(layout.headers, columns[0] ?? 0))}=${field}"`;
    return {
      option: 'map',
      message: `The columns ${names} could each be ${field}. Choose one with the option map, like ${example}.`,
      question: { text: whichColumn(field), answers: columnAnswers(layout, head, field, columns) },
    };
  });
}

export function doubtsAboutNames(
  layout: TableLayout,
  head: Head,
  request: ReadRequest,
  headerLine?: number,
): Doubt[] {
  const missing = requirementsOf(layout, request).filter((fields) =>
    fields.every((field) => columnOf(layout.bindings, field) === undefined),
  );
  return [
    ...tiedColumns(layout, head, request),
    ...missing.map((fields) => missingColumn(layout, head, fields, headerLine)),
  ];
}
