import type { Draft } from '../../../domain/draft.js';
import type { Fault } from '../../../domain/errors.js';
import { normalizeName } from '../../../domain/text.js';
import { isStandardDate, rememberingDateParser } from '../../cells/date-text.js';
import type { ReadRequest, Row, RowDecoder, RowKeys } from '../../contract.js';
import { lostDigits, nameOf, readBoolean, readDate, spreadsheetError, textOf } from './cell-values.js';
import { MoneyCells } from './money-cells.js';
import { rivalKeyResolver } from './rival-keys.js';
import { type TableLayout, syntaxOf } from '../table-layout.js';

type ValueReader = (text: string) => string | Fault;

const keyNames = ['id', 'externalId', 'formId'] as const;
const moneyTargets = ['amount', 'currency', 'moneyOut', 'direction'];

function isKeyName(target: string): target is keyof RowKeys {
  return keyNames.some((name) => name === target);
}

function valueReader(field: string, layout: TableLayout): ValueReader {
  const syntax = syntaxOf(field);
  if (syntax === 'boolean') return (text) => readBoolean(text, field);
  if (syntax === 'date') {
    const parse = rememberingDateParser();
    return (text) => (isStandardDate(text) ? text : readDate(text, parse(text), field, layout));
  }
  if (field === 'displayName') return normalizeName;
  if (syntax === 'name' || syntax === 'peer') return (text) => lostDigits(text, field) ?? normalizeName(text);
  const holdsDigits = field === 'reference' || ['card', 'account', 'routing'].includes(syntax);
  return holdsDigits ? (text) => lostDigits(text, field) ?? text : (text) => text;
}

export function createTableDecoder(layout: TableLayout, request: ReadRequest): RowDecoder {
  const steps = layout.bindings
    .filter(({ target }) => !moneyTargets.includes(target))
    .map(({ column, target }) => ({ column, target, read: valueReader(target, layout) }));
  const hasMoney = steps.length < layout.bindings.length;
  const money = hasMoney ? new MoneyCells(layout, request) : undefined;
  const resolve = rivalKeyResolver(layout);
  const keysOf = tableKeysReader(layout);
  const fromSpreadsheet = layout.origin !== 'json';

  return (row) => {
    if (row.skip !== undefined) return { values: {}, skip: row.skip };
    if (row.fault) return { values: { ...keysOf(row) }, fault: row.fault };
    const surest = resolve?.(row.cells);
    const cells = surest?.cells ?? row.cells;
    const draft: Draft = { values: {} };
    let fault = surest?.fault;
    for (const { column, target, read } of steps) {
      const text = textOf(cells[column]);
      if (text === undefined) continue;
      const value = text && ((fromSpreadsheet ? spreadsheetError(text, target) : undefined) ?? read(text));
      if (value === null || typeof value === 'string') draft.values[target] = value;
      else fault ??= value;
    }
    const moneyFault = money?.read(cells, draft);
    fault ??= moneyFault;
    if (!fault || draft.skip !== undefined) return draft;
    return { values: { ...draft.values, ...keysOf(row) }, fault };
  };
}

export function tableKeysReader(layout: TableLayout): (row: Row) => RowKeys {
  const keys = layout.bindings.flatMap(({ column, target }) => (isKeyName(target) ? { column, target } : []));
  const resolve = rivalKeyResolver({
    ...layout,
    bindings: layout.bindings.filter(({ target }) => isKeyName(target)),
  });
  return (row) => {
    const found: RowKeys = {};
    if (row.skip !== undefined) return found;
    const cells = resolve?.(row.cells).cells ?? row.cells;
    for (const { column, target } of keys) {
      const name = nameOf(cells[column]);
      if (name) found[target] = name;
    }
    return found;
  };
}
