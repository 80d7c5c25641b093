import { PaybatchError } from '../../../domain/errors.js';
import { type DecimalMark, isAmbiguous, parseAmount, plainDecimals } from '../../cells/amount-text.js';
import { currencySign } from '../../cells/currency-signs.js';
import type { Cell, ReadRequest } from '../../contract.js';
import { DateEvidence, orderInNames } from './date-evidence.js';
import { SpellingVotes } from './spelling-votes.js';
import { type TableLayout, columnOf, columnsWith, isFilled, nullCell } from '../table-layout.js';

/** Watches the amounts, dates and currencies of a whole file go by, and then settles how to read them. */
export class ColumnSurvey {
  private readonly marks = new SpellingVotes<DecimalMark>(['point', 'comma'], 'decimal', 'the decimal mark');
  private readonly dates = new DateEvidence();
  private amountColumns: number[] = [];
  private dateColumns: number[] = [];
  private currencyColumn: number | undefined;
  private namesCurrency = false;
  private hasRows = false;
  /** Our own exports write a decimal point, also in a file of nothing but dinars. */
  private isExport = false;
  /** JSON amounts like "1.250". They have a point, but are too weak a witness to settle other cells. */
  private plainThousandths = 0;

  constructor(
    private readonly layout: TableLayout,
    private readonly request: ReadRequest,
  ) {
    this.followBindings();
  }

  /** JSON gains columns as it is read. */
  followBindings(): void {
    const { bindings, headers } = this.layout;
    this.isExport = headers.includes('businessIds');
    this.amountColumns = columnsWith(bindings, 'amount');
    this.dateColumns = this.request.options.dateOrder ? [] : columnsWith(bindings, 'date');
    this.currencyColumn = columnOf(bindings, 'currency');
  }

  /** A sheet's number cells say nothing of how its text cells are spelled. */
  observe(cells: Cell[], line: number, numberSigns?: (string | undefined)[]): void {
    this.hasRows = true;
    for (const column of this.amountColumns) {
      const cell = cells[column];
      const sign = numberSigns?.[column];
      if (cell && sign === undefined) this.observeAmount(cell, line);
      else if (sign && currencySign(sign)?.names) this.namesCurrency = true;
    }
    for (const column of this.dateColumns) {
      const cell = cells[column];
      if (cell) this.dates.observe(cell, line);
    }
    if (this.namesCurrency || this.currencyColumn === undefined) return;
    const currency = cells[this.currencyColumn];
    this.namesCurrency = isFilled(currency) && currency !== nullCell;
  }

  private observeAmount(text: string, line: number): void {
    const decimals = plainDecimals(text);
    if (decimals === 0) return;
    if (decimals > 0 && (decimals !== 3 || this.isExport)) return this.marks.first.add(text, line);
    const amount = parseAmount(text.trim());
    if (!amount) return;
    if (amount.sign?.names) this.namesCurrency = true;
    if (isAmbiguous(amount)) {
      if (decimals < 0 || this.layout.origin !== 'json') this.marks.ambiguous.add(text, line);
      else this.plainThousandths++;
    } else if (amount.point !== amount.comma) {
      (amount.point ? this.marks.first : this.marks.second).add(text, line);
    }
  }

  /** Writes the decimal mark and date order into the layout, or fails the file. */
  settle(): void {
    const { layout, request } = this;
    const lenient = layout.origin === 'json';
    const named = orderInNames(this.dateColumns.map((column) => layout.headers[column] ?? ''));
    layout.decimal = request.options.decimal ?? this.settleMark(lenient);
    layout.dateOrder = request.options.dateOrder ?? this.dates.settle(lenient, named);
    if (!lenient && this.lacksCurrency()) {
      const message = 'No row names a currency, and the business has none. Set currency, like USD.';
      throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'currency' });
    }
  }

  private settleMark(lenient: boolean): DecimalMark | undefined {
    const mark = this.marks.settle(lenient);
    return mark === 'comma' && this.plainThousandths > this.marks.second.count ? undefined : mark;
  }

  private lacksCurrency(): boolean {
    const { kind, operation, options, defaultCurrency } = this.request;
    if (kind !== 'payments' || operation !== 'create' || options.onExisting || defaultCurrency) return false;
    const inHeader = this.layout.bindings.some(({ currency }) => currency && currencySign(currency)?.names);
    return this.hasRows && !this.namesCurrency && !inHeader && !this.layout.titleCurrency;
  }
}
