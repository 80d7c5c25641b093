import type { Draft } from '../../../domain/draft.js';
import type { Fault } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { isStorable, normalizeName } from '../../../domain/text.js';
import { isStandardDate, rememberingDateParser } from '../../cells/date-text.js';
import type { Cell, ReadRequest, Row, RowDecoder, RowKeys } from '../../contract.js';
import { underProfile } from '../plan/profile-match.js';
import { lostDigits, nameOf, readBoolean, readDate, spreadsheetError } from './cell-values.js';
import { cellReader } from './field-cells.js';
import { MoneyCells } from './money-cells.js';
import { rivalKeyResolver } from './rival-keys.js';
import { giveMeaning } from './row-meaning.js';
import { RowRules } from './row-rules.js';
import { bindingsOf, columnOf, type TableLayout, syntaxOf } from '../table-layout.js';

type ValueReader = (text: string) => string | Fault;

const noAmountReason = 'The row has no amount.';
const keyNames = ['id', 'externalId', 'formId', 'aliasId'] as const;
const moneyTargets = ['amount', 'currency', 'moneyOut', 'direction'];

/** A store under a fixed name is several times quicker than one under a name that varies, so the usual fields have one. */
function store(values: Draft['values'], field: string, value: string | null): void {
  if (field === 'externalId') values.externalId = value;
  else if (field === 'payerId') values.payerId = value;
  else if (field === 'customerId') values.customerId = value;
  else if (field === 'paymentDate') values.paymentDate = value;
  else if (field === 'description') values.description = value;
  else if (field === 'reference') values.reference = value;
  else values[field] = value;
}

function isKeyName(target: string): boolean {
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

/** The fields in which a repeat may differ from what an earlier import, which knew less of the layout, stored. */
function guessedFields({ bindings, profile, unnamedPayer }: TableLayout): string[] | undefined {
  const guessed = bindings
    .filter((each) => each.guessed && !moneyTargets.includes(each.target))
    .map(({ target }) => target);
  if (!profile && guessed.length === 0)
    return unnamedPayer && columnOf(bindings, 'payerId') === undefined ? ['payerId'] : undefined;
  return [
    ...guessed,
    ...(unnamedPayer ? ['payerId'] : []),
    'customerId',
    'displayName',
    'description',
    'reference',
  ];
}

/** What the plan adds to a new payment beyond its own cells. */
function completer(layout: TableLayout, { options }: ReadRequest): (draft: Draft, cells: Cell[]) => void {
  const { unnamedPayer, refundIdColumn } = layout;
  const guessed = guessedFields(layout);
  return (draft, cells) => {
    const { values } = draft;
    if (guessed) draft.guessed = guessed;
    if (unnamedPayer && !options.defaultPayer && !values.formId) values.payerId ??= unnamedPayer;
    if (refundIdColumn === undefined || !values.externalId || !values.amount?.startsWith('-')) return;
    const own = nameOf(cells[refundIdColumn]);
    const refundId = own && own !== values.externalId ? `${values.externalId} ${own}` : '';
    if (refundId && refundId.length <= limits.maxNameLength && isStorable(refundId))
      draft.refundId = refundId;
  };
}

export function createTableDecoder(layout: TableLayout, asked: ReadRequest): RowDecoder {
  const request = underProfile(asked, layout.profile, layout.headers);
  const targets = [...new Set(layout.bindings.map(({ target }) => target))];
  const steps = targets
    .filter((target) => !moneyTargets.includes(target))
    .map((target) => ({
      target,
      textIn: cellReader(bindingsOf(layout.bindings, target)),
      read: valueReader(target, layout),
    }));
  const money = steps.length < targets.length ? new MoneyCells(layout, request) : undefined;
  const rules = new RowRules(layout.headers, layout.rules ?? [], request.options);
  const complete = completer(layout, request);
  const resolve = rivalKeyResolver(layout);
  const keysOf = tableKeysReader(layout);
  const fromSpreadsheet = layout.origin !== 'json';

  return (row) => {
    if (row.skip !== undefined) return { values: {}, skip: row.skip };
    if (row.fault) return { values: { ...keysOf(row) }, fault: row.fault };
    const surest = resolve?.(row.cells);
    const cells = surest?.cells ?? row.cells;
    const draft: Draft = { values: {} };
    const verdict = rules.judge(row.cells);
    let fault = surest?.fault;
    for (const { target, textIn, read } of steps) {
      const text = textIn(cells);
      if (text === undefined) continue;
      const value = text && ((fromSpreadsheet ? spreadsheetError(text, target) : undefined) ?? read(text));
      if (value === null || typeof value === 'string') store(draft.values, target, value);
      else fault ??= value;
    }
    const moneyFault = money?.read(cells, draft);
    if (layout.skipsZeros && !moneyFault && draft.values.amount === undefined) draft.skip = noAmountReason;
    giveMeaning(
      draft,
      verdict,
      verdict?.goesOut === true || money?.goesOut === true,
      layout,
      request.options,
    );
    // Money out of a kind that is not known may be a refund, and so may a reversal whose money cannot be read.
    const mayBeRefund = verdict?.fault ? draft.values.amount : verdict?.meaning === 'reversal' && moneyFault;
    if (draft.skip !== undefined && !mayBeRefund) return draft;
    fault ??= verdict?.fault ?? moneyFault;
    if (fault) return { values: { ...draft.values, ...keysOf(row) }, fault };
    complete(draft, cells);
    return draft;
  };
}

export function tableKeysReader(layout: TableLayout): (row: Row) => Omit<RowKeys, 'others'> {
  const bindings = layout.bindings.filter(({ target }) => isKeyName(target));
  const keys = keyNames
    .filter((target) => columnOf(bindings, target) !== undefined)
    .map((target) => ({ target, textIn: cellReader(bindingsOf(bindings, target)) }));
  const resolve = rivalKeyResolver({ ...layout, bindings });
  return (row) => {
    const found: RowKeys = {};
    if (row.skip !== undefined) return found;
    const cells = resolve?.(row.cells).cells ?? row.cells;
    for (const { target, textIn } of keys) {
      const name = textIn(cells);
      if (name) found[target] = normalizeName(name);
    }
    return found;
  };
}
