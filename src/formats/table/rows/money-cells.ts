import type { Draft } from '../../../domain/draft.js';
import { Fault, invalid } from '../../../domain/errors.js';
import { DecimalSum, decimalsOf, fromMinorUnits, negate } from '../../../domain/money.js';
import { quote } from '../../../domain/text.js';
import { parseAmount, plainDecimals } from '../../cells/amount-text.js';
import { currencyInCell, type CurrencySign, currencySign } from '../../cells/currency-signs.js';
import type { Cell, ReadRequest } from '../../contract.js';
import { type Binding, bindingsOf, type TableLayout } from '../table-layout.js';
import { readAmount, textOf } from './cell-values.js';
import { type CellReader, cellReader } from './field-cells.js';

const outward = /^(?:d|dr|db|dbit|debit|s|soll|af|out|-)$/i;
const inward = /^(?:c|cr|crdt|credit|h|haben|bij|in|\+)$/i;

/** Banks fill the unused one of their two columns with a zero or a dash. */
function holdsMoney(text: string | null | undefined): text is string {
  if (!text || /^[^\p{L}\d]+$/u.test(text)) return false;
  return /[1-9]/.test(text) || parseAmount(text) === undefined;
}

/** Of several columns, the first with money in it, else the first that the row has. */
function present(bindings: Binding[], cells: Cell[]): Binding | undefined {
  if (bindings.length < 2) return bindings[0];
  return (
    bindings.find(({ column }) => holdsMoney(textOf(cells[column]))) ??
    bindings.find(({ column }) => textOf(cells[column]) !== undefined)
  );
}

function textIn(binding: Binding | undefined, cells: Cell[]): string | null | undefined {
  return binding && textOf(cells[binding.column]);
}

/** Reads a payment's amount and currency, which several cells and the header can have a say in. */
export class MoneyCells {
  /** The row last read has its money among the debits, by its column or its mark. Its amount is as written. */
  goesOut = false;
  private readonly amounts: Binding[];
  private readonly hasParts: boolean;
  private readonly outs: Binding[];
  private readonly currencyIn: CellReader;
  private readonly directionIn: CellReader;
  private readonly fallback: string | undefined;
  private lastCurrency: CurrencySign = { text: '', fits: [] };

  constructor(
    private readonly layout: TableLayout,
    private readonly request: ReadRequest,
  ) {
    const bound = (name: string): Binding[] => bindingsOf(layout.bindings, name);
    this.amounts = bound('amount');
    this.outs = bound('moneyOut');
    this.hasParts = [...this.amounts, ...this.outs].some(({ adds }) => adds);
    this.currencyIn = cellReader(bound('currency'));
    const hasNoRule = ({ column }: Binding): boolean => !layout.rules?.some((rule) => rule.column === column);
    this.directionIn = cellReader(bound('direction').filter(hasNoRule));
    // An update that names no currency keeps the payment's own, whatever the default.
    const byDefault = request.operation === 'create' ? request.defaultCurrency : null;
    this.fallback = layout.titleCurrency ?? byDefault ?? undefined;
  }

  read(cells: Cell[], draft: Draft): Fault | undefined {
    this.goesOut = false;
    const binding = this.findMoney(cells);
    if (binding instanceof Fault) return binding;
    const cell = textIn(binding, cells);
    const text = this.layout.skipsZeros && cell && /^[-–—]+$/.test(cell) ? undefined : cell;
    let sign: CurrencySign | undefined;
    if (text && !this.isPlain(text)) {
      const amount = readAmount(text, this.layout);
      if (amount instanceof Fault) return amount;
      draft.values.amount = amount.value;
      sign = amount.sign;
      if (amount.mark === 'out' || (this.layout.unmarkedOut && !amount.mark)) this.goesOut = true;
    } else if (text !== undefined) {
      draft.values.amount = text;
      if (text && this.layout.unmarkedOut) this.goesOut = true;
    }
    const fault =
      this.readCurrency(cells, draft, sign, text ? binding?.currency : undefined) ??
      (this.hasParts && binding ? this.addParts(binding, cells, draft) : undefined);
    return fault ?? (this.layout.minorUnits ? this.fromMinorUnits(draft) : undefined);
  }

  /** Adds the columns that follow the first with money in a map like `Gift+Match=amount`. */
  private addParts(first: Binding, cells: Cell[], { values }: Draft): Fault | undefined {
    if (first.adds === '-') return invalid('amount', 'The row has a sum to take off, but no amount. Add it.');
    const columns = this.outs.includes(first) ? this.outs : this.amounts;
    for (const part of columns.slice(columns.indexOf(first) + 1)) {
      if (!part.adds) break;
      const text = textIn(part, cells);
      if (!holdsMoney(text)) continue;
      const amount = readAmount(text, this.layout);
      if (amount instanceof Fault) return amount;
      const currency = values.currency ?? this.fallback;
      const signs = [amount.sign, currencySign(part.currency ?? '')];
      if (amount.mark ?? (currency && signs.some((sign) => sign && !sign.fits.includes(currency))))
        return invalid(
          'amount',
          `${quote(text)} has another currency or a mark, and cannot be added. Correct it.`,
        );
      values.amount = new DecimalSum()
        .add(values.amount ?? '0')
        .add(part.adds === '-' ? negate(amount.value) : amount.value)
        .toString();
    }
    return undefined;
  }

  private isPlain(text: string): boolean {
    const decimals = plainDecimals(text);
    return decimals === 0 || (decimals > 0 && this.layout.decimal === 'point');
  }

  /** The column that holds the row's money. */
  private findMoney(cells: Cell[]): Binding | Fault | undefined {
    const moneyIn = present(this.amounts, cells);
    const direction = this.directionIn(cells);
    if (direction && outward.test(direction)) this.goesOut = true;
    else if (direction && !inward.test(direction)) {
      const cure = 'If that column says something else, map it to ignore.';
      return invalid('amount', `${quote(direction)} is neither debit nor credit. ${cure}`);
    }
    const moneyOut = present(this.outs, cells);
    const out = textIn(moneyOut, cells);
    if (!holdsMoney(out)) return moneyIn;
    if (holdsMoney(textIn(moneyIn, cells)))
      return invalid('amount', 'The row has both money in and money out. Keep one.');
    if (!parseAmount(out)) return invalid('amount', `The money out, ${quote(out)}, is not an amount.`);
    this.goesOut = true;
    return moneyOut;
  }

  private fromMinorUnits({ values }: Draft): Fault | undefined {
    if (!values.amount) return undefined;
    const currency = values.currency ?? this.fallback ?? this.request.options.currency;
    const decimals = currency && (this.layout.profile?.minorDecimals?.[currency] ?? decimalsOf(currency));
    const whole = /^(-?\d+)(?:\.0+)?$/.exec(values.amount)?.[1];
    if (whole === undefined) {
      const cure = 'Correct it, or set minorUnits to false.';
      return invalid(
        'amount',
        `${quote(values.amount)} has decimals, but amounts are read in minor units. ${cure}`,
      );
    }
    if (typeof decimals === 'number') return void (values.amount = fromMinorUnits(BigInt(whole), decimals));
    if (currency)
      return invalid('currency', `${quote(currency)} is not a currency. Use an ISO 4217 code such as USD.`);
    return invalid(
      'currency',
      'An amount in minor units needs its currency. Name it in the row, or set currency.',
    );
  }

  /** What is no currency goes on in capitals, for the form's own check to name. */
  private signOf(text: string): CurrencySign {
    if (text === this.lastCurrency.text) return this.lastCurrency;
    const code = text.toUpperCase();
    return (this.lastCurrency = { ...(currencyInCell(text) ?? { fits: [code], names: code }), text });
  }

  private readCurrency(cells: Cell[], draft: Draft, sign?: CurrencySign, header?: string): Fault | undefined {
    const text = this.currencyIn(cells);
    const column = text ? this.signOf(text) : undefined;
    if (!sign && !header && (!column || (column.names && column.fits.length === 1))) {
      const named = column?.names ?? (draft.values.amount ? this.layout.titleCurrency : undefined) ?? text;
      if (named !== undefined) draft.values.currency = named;
      return undefined;
    }
    const signs = [column, sign, header ? currencySign(header) : undefined].filter(
      (each) => each !== undefined,
    );
    const named = this.currencyNamedBy(signs);
    const currency = named ?? this.fallback;
    if (named ?? this.layout.titleCurrency) draft.values.currency = currency;
    const odd = currency === undefined ? undefined : signs.find(({ fits }) => !fits.includes(currency));
    if (!odd) return undefined;
    const cure = named ? 'Correct one of them.' : 'Name the currency in the row, or set currency.';
    return invalid(
      'currency',
      `${quote(odd.text)} does not fit the currency ${quote(currency ?? '')}. ${cure}`,
    );
  }

  private currencyNamedBy(signs: CurrencySign[]): string | undefined {
    const naming = signs.filter(({ names }) => names !== undefined);
    const surest = naming.find(({ fits }) => fits.length === 1) ?? naming[0];
    return this.fallback && surest?.fits.includes(this.fallback) ? this.fallback : surest?.names;
  }
}
