import { parseAmount } from '../../cells/amount-text.js';
import { isSharedSign } from '../../cells/currency-signs.js';
import type { Cell } from '../../contract.js';
import type { ColumnRule, RowRules } from '../rows/row-rules.js';
import { columnsOf, columnsWith, isFilled, nullCell, type TableLayout } from '../table-layout.js';
import { AmountEvidence } from './amount-evidence.js';
import { DateEvidence } from './date-evidence.js';
import { MoneySum } from './money-sum.js';
import type { RivalWatch } from './rival-watch.js';
import type { RepeatWatch } from './repeat-watch.js';
import type { TellingRows } from './telling-rows.js';
import { Tally } from './spelling-votes.js';
import { type RowFacts, ValueCounts } from './value-counts.js';

/** By the check that they serve. Each is there only if the table has the columns for it. */
export type Lookouts = Partial<Record<'texts' | 'balance' | 'items' | 'parts' | 'holders', TellingRows>> & {
  repeats?: RepeatWatch;
};

/** What to watch beyond the columns that are bound. */
export interface Watched {
  rivals: RivalWatch[];
  /** Columns that a question may offer as the amount, the date or the payer. */
  offered: { amount: number[]; paymentDate: number[]; payerId: number[] };
  refunded: number[];
  lookouts: Lookouts;
  /** It is usual for the dates to have no year. */
  lacksYears: boolean;
  /** What the options and the profile say already. A row that they leave out raises no question. */
  known(earlier?: RowRules): RowRules;
  /** How many distinct values of a column are worth keeping, if any. */
  valuesToKeep(column: number): number;
}

/** A column of bad cells must not grow a sum for each. */
const maxCurrencies = 200;

function isBlank(cell: Cell | undefined): boolean {
  return !cell || (cell.charCodeAt(0) <= 32 && cell.trim() === '') || cell === nullCell;
}

function hasDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return (last >= 48 && last <= 57) || /\p{N}/u.test(text);
}

/** Watches every row of a table go by, and keeps what bears on its meaning, in memory that does not follow its size. */
export class TableSurvey {
  rows = 0;
  readonly amounts: AmountEvidence;
  readonly dates: DateEvidence;
  /** Of the amount column, as its cells are written. */
  readonly sum = new MoneySum();
  /** Rows whose money comes in and that name no payer. */
  readonly unnamed = new Tally();
  readonly noCurrency = new Tally();
  /** Rows that the options or the profile leave out. */
  leftOut = 0;
  moneyless = 0;
  /** The last row that has money and is not left out. */
  last: Cell[] = [];
  /** Rows with a negative amount, or with one among the debits, of which no known rule speaks. */
  outgoing = 0;
  /** By the text of the currency cell. */
  readonly refunded = new Map<number, Map<string, MoneySum>>();
  readonly offeredAmounts: [number, AmountEvidence][];
  readonly offeredDates: [number, DateEvidence][];
  /** The offered payer columns that are empty in some row. */
  readonly patchyPayers = new Set<number>();
  readonly counts: ValueCounts[] = [];
  private counting: ValueCounts[] = [];
  private readonly lookouts: (TellingRows | RepeatWatch)[];
  private columnsSeen = 0;
  private lastCurrency = { cell: '', namesNone: true };
  known: RowRules;
  private closed: (ColumnRule | undefined)[] = [];
  private bound = { amount: [0], moneyOut: [0], date: [0], payer: [0], currency: [0] };
  readonly row: RowFacts = { line: 0, amount: '', goesOut: false, isUnnamed: false };

  constructor(
    private readonly layout: TableLayout,
    readonly watched: Watched,
  ) {
    this.amounts = new AmountEvidence(layout.origin);
    this.dates = new DateEvidence(watched.lacksYears);
    this.offeredAmounts = watched.offered.amount.map((column) => [column, new AmountEvidence(layout.origin)]);
    this.offeredDates = watched.offered.paymentDate.map((column) => [column, new DateEvidence()]);
    for (const column of watched.refunded) this.refunded.set(column, new Map());
    this.lookouts = Object.values(watched.lookouts).filter(Boolean);
    this.known = watched.known();
    this.followBindings();
  }

  /** JSON gains columns as it is read. */
  followBindings(): void {
    const { bindings, headers } = this.layout;
    this.amounts.isExport = headers.includes('businessIds');
    const [amount, moneyOut, payer, currency] = ['amount', 'moneyOut', 'payerId', 'currency'].map((target) =>
      columnsOf(bindings, target),
    ) as [number[], number[], number[], number[]];
    this.bound = { amount, moneyOut, payer, currency, date: columnsWith(bindings, 'date') };
    for (; this.columnsSeen < headers.length; this.columnsSeen++) {
      const most = this.watched.valuesToKeep(this.columnsSeen);
      if (most > 0) this.counts.push(new ValueCounts(this.columnsSeen, most));
    }
    this.counting = this.counts.filter(({ overflowed }) => !overflowed);
    this.known = this.watched.known(this.known);
    this.closed = [];
    for (const { column } of this.layout.rules ?? []) this.closed[column] = this.known.on(column);
  }

  /** `numbers` is set for each number cell of a sheet. */
  observe(cells: Cell[], line: number, numbers?: (string | undefined)[]): void {
    const { row, bound } = this;
    this.rows++;
    row.line = line;
    this.observeMoney(cells, numbers);
    for (const column of bound.date) {
      const cell = cells[column];
      if (cell) this.dates.observe(cell, line);
    }
    const meaning = this.known.judge(cells)?.meaning;
    if (meaning === 'skip') return void this.leftOut++;
    // A row with no money fails or is skipped, so its other cells raise no question.
    if (bound.amount.length > 0 && !hasDigit(row.amount)) {
      for (const counts of this.counting) counts.observeMoneyless(cells[counts.column] ?? '');
      return void this.moneyless++;
    }
    for (const lookout of this.lookouts) lookout.observe(cells, this.last, row);
    this.last = cells;
    row.isUnnamed = true;
    for (const column of bound.payer) row.isUnnamed &&= isBlank(cells[column]);
    if (row.goesOut) this.outgoing += meaning ? 0 : 1;
    else if (row.isUnnamed) this.unnamed.add(row.amount, line);
    let currency = '';
    for (const column of bound.currency)
      if (!currency && !isBlank(cells[column])) currency = cells[column] ?? '';
    if (this.namesNoCurrency(currency)) this.noCurrency.add(row.amount, line);
    for (const counts of this.counting) {
      // Of a profile's column, which may hold ids, only the values that it does not list are kept.
      if (this.closed[counts.column]?.judge(cells[counts.column]).meaning) continue;
      counts.observe(cells[counts.column] ?? '', row);
      if (counts.overflowed) this.counting = this.counting.filter((each) => each !== counts);
    }
    if (this.refunded.size > 0) this.observeRefunded(cells, currency);
    if (this.watched.rivals.length + this.offeredAmounts.length + this.offeredDates.length > 0)
      this.observeCandidates(cells, numbers);
    for (const column of this.watched.offered.payerId)
      if (isBlank(cells[column])) this.patchyPayers.add(column);
  }

  /** The cell is empty, or has a sign that several currencies share. */
  private namesNoCurrency(cell: string): boolean {
    if (cell !== this.lastCurrency.cell) this.lastCurrency = { cell, namesNone: !cell || isSharedSign(cell) };
    return this.lastCurrency.namesNone;
  }

  private observeMoney(cells: Cell[], numbers?: (string | undefined)[]): void {
    const { row, bound } = this;
    row.amount = '';
    row.goesOut = false;
    for (const column of bound.amount) {
      const cell = cells[column];
      if (!cell) continue;
      const isFirst = row.amount === '';
      const goesOut = this.amounts.observe(
        cell,
        row.line,
        numbers?.[column] !== undefined,
        isFirst ? this.sum : undefined,
      );
      if (!isFirst) continue;
      row.amount = cell;
      row.goesOut = goesOut;
    }
    for (const column of bound.moneyOut) {
      const cell = cells[column];
      if (!cell || !/[1-9]/.test(cell)) continue;
      this.amounts.observeSpelling(cell, row.line, numbers?.[column] !== undefined);
      row.amount = cell;
      row.goesOut = true;
    }
  }

  private observeRefunded(cells: Cell[], currency: string): void {
    for (const [column, sums] of this.refunded) {
      const cell = cells[column];
      const amount = cell && /[1-9]/.test(cell) && parseAmount(cell.trim());
      if (!amount) continue;
      if (!sums.has(currency) && sums.size < maxCurrencies)
        sums.set(structuredClone(currency), new MoneySum());
      sums.get(currency)?.add(amount);
    }
  }

  private observeCandidates(cells: Cell[], numbers?: (string | undefined)[]): void {
    const { line } = this.row;
    for (const rivals of this.watched.rivals) rivals.observe(cells, line);
    for (const [column, evidence] of this.offeredAmounts) {
      const cell = cells[column];
      if (isFilled(cell)) evidence.observe(cell, line, numbers?.[column] !== undefined);
    }
    for (const [column, evidence] of this.offeredDates) evidence.observe(cells[column] ?? '', line);
  }
}
