import { compactAccount, maskAccount, maskAccountsIn } from '../../domain/accounts.js';
import { Fault } from '../../domain/errors.js';
import { isAmbiguous, parseAmount, withEvidentPoint } from '../cells/amount-text.js';
import { currencySign } from '../cells/currency-signs.js';
import { dateUnder, isStandardDate, parseDate } from '../cells/date-text.js';
import type { Cell, Layout, Row } from '../contract.js';
import { checkMark } from './csv-writer.js';
import { readAmount, textOf, yearlessDate } from '../table/rows/cell-values.js';
import { isAccountName } from '../table/plan/columns/column-names.js';
import { removedCode } from '../table/rows/security-codes.js';
import { type TableLayout, columnOf, columnsWith, isFilled } from '../table/table-layout.js';

interface ColumnRoles {
  secret: number[];
  used: number[];
  amounts: number[];
  dates: number[];
}

const rolesByLayout = new WeakMap<Layout, ColumnRoles>();

function rolesOf(layout: TableLayout): ColumnRoles {
  let roles = rolesByLayout.get(layout);
  if (roles) return roles;
  const { bindings, headers } = layout;
  const used = bindings.map(({ column }) => column);
  const named = headers.flatMap((name, column) =>
    isAccountName(name) && !used.includes(column) ? column : [],
  );
  const secret = [...columnsWith(bindings, 'card', 'account'), ...named];
  roles = { secret, used, amounts: columnsWith(bindings, 'amount'), dates: columnsWith(bindings, 'date') };
  rolesByLayout.set(layout, roles);
  return roles;
}

function maskCell(cell: Cell): Cell {
  const text = textOf(cell);
  return text ? maskAccount(compactAccount(text)) : cell;
}

function masked(cells: Cell[], { secret, used }: ColumnRoles, broken: boolean): Cell[] {
  return cells.map((cell, column) => {
    if (secret.includes(column)) return maskCell(cell);
    if (!cell || (used.includes(column) && !broken)) return cell;
    const text = maskAccountsIn(cell);
    if (!broken || secret.length === 0) return text;
    // An account number may have moved into any cell, and has no checksum to be known by.
    return text.replace(/\d(?:[ -]?\d){4,}/g, (digits) =>
      isStandardDate(digits) ? digits : (maskCell(digits) ?? ''),
    );
  });
}

/** Keeps the file's own mark, so that the cell also reads rightly if `decimal` is passed again. */
function evidentAmount(text: string, layout: TableLayout, needsCurrency: boolean): string | undefined {
  const spelled = parseAmount(text);
  const amount = readAmount(text, layout);
  if (!spelled || amount instanceof Fault) return undefined;
  const byTitle = needsCurrency && (!amount.sign || amount.sign.fits.includes(layout.titleCurrency ?? ''));
  const currency = byTitle ? layout.titleCurrency : undefined;
  const otherMark = layout.decimal !== undefined && spelled[layout.decimal] === undefined;
  if (!isAmbiguous(spelled) && !otherMark && currency === undefined) return undefined;
  const number = withEvidentPoint(amount.value).replace('.', layout.decimal === 'comma' ? ',' : '.');
  const mark = amount.mark && (amount.mark === 'in' ? 'Cr' : 'Dr');
  return [number, currency ?? amount.sign?.text, mark].filter(Boolean).join(' ');
}

function evidentDate(text: string, layout: TableLayout): string | undefined {
  if (isStandardDate(text)) return undefined;
  const date = parseDate(text);
  if (date.fixed !== undefined || layout.dateOrder === undefined) return undefined;
  const value = dateUnder(layout.dateOrder, date);
  return date.ends || (date.dmy && date.mdy) ? value : undefined;
}

/** A few failed rows no longer settle what the whole file did, so cells that leaned on it are spelled out. */
function spellOut(cells: Cell[], layout: TableLayout, { amounts, dates }: ColumnRoles): void {
  const { bindings, titleCurrency } = layout;
  const named =
    isFilled(cells[columnOf(bindings, 'currency') ?? -1]) ||
    bindings.some(({ currency }) => currency && currencySign(currency)?.names);
  for (const column of amounts) {
    const text = textOf(cells[column]);
    const spelled = text && evidentAmount(text, layout, titleCurrency !== undefined && !named);
    if (spelled) cells[column] = spelled;
  }
  for (const column of dates) {
    const text = textOf(cells[column]);
    const spelled = text && (evidentDate(text, layout) ?? yearlessDate(text, layout));
    if (spelled) cells[column] = spelled;
  }
}

/** A row cut to the header's width would read as a good one, so it is marked, with its last cells kept together. */
function markBroken(cells: Cell[], width: number): Cell[] {
  const last = Math.max(width - 1, 0);
  const tail = cells.slice(last).filter(isFilled).join(' | ');
  const kept = Array.from({ length: last }, (_, column) => cells[column] ?? null);
  return [
    ...kept,
    cells.some((cell) => cell?.startsWith(checkMark)) ? tail : `${checkMark} ${tail}`.trimEnd(),
  ];
}

/** A row's own cells as results show them: one for each header, and fit to be submitted again. */
export function shownCells(layout: Layout, row: Row, reveal: boolean): Cell[] {
  const { headers } = layout;
  if (layout.type === 'bank') {
    return headers.map((name, column) => {
      const cell = row.cells[column] ?? null;
      return name === 'payerAccount' && !reveal ? maskCell(cell) : cell;
    });
  }
  const table = layout as TableLayout;
  const roles = rolesOf(table);
  const own = row.cells.map((cell) => (cell === removedCode ? null : cell));
  if (row.skip === undefined) spellOut(own, table, roles);
  const cells = reveal ? own : masked(own, roles, row.fault !== undefined || row.skip !== undefined);
  const fitted = row.fault ? markBroken(cells, headers.length) : cells;
  return headers.map((_, column) => fitted[column] ?? null);
}
