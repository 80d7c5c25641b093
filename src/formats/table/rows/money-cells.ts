import type { Draft } from '../../../domain/draft.js';
import { Fault, invalid } from '../../../domain/errors.js';
import { quote } from '../../../domain/text.js';
import { parseAmount, plainDecimals } from '../../cells/amount-text.js';
import { type CurrencySign, currencySign } from '../../cells/currency-signs.js';
import type { Cell, ReadRequest } from '../../contract.js';
import { readAmount, textOf } from './cell-values.js';
import type { Binding, TableLayout } from '../table-layout.js';

const moneyOutReason = 'Money out, not a payment received.';
const outward = /^(?:d|dr|db|dbit|debit|s|soll|af|out|-)$/i;
const inward = /^(?:c|cr|crdt|credit|h|haben|bij|in|\+)$/i;

/** Banks fill the unused one of their two columns with a zero or a dash. */
function holdsMoney(text: string | null | undefined): text is string {
  if (!text || /^[^\p{L}\d]+$/u.test(text)) return false;
  return /[1-9]/.test(text) || parseAmount(text) === undefined;
}

function present(bindings: Binding[], cells: Cell[]): Binding | undefined {
  if (bindings.length < 2) return bindings[0];
  return bindings.find(({ column }) => typeof cells[column] === 'string');
}

function textIn(binding: Binding | undefined, cells: Cell[]): string | null | undefined {
  return binding && textOf(cells[binding.column]);
}

/** Reads a payment's amount and currency, which several cells and the header can have a say in. */
export class MoneyCells {
  private readonly amounts: Binding[];
  private readonly currencies: Binding[];
  private readonly outs: Binding[];
  private readonly directions: Binding[];
  private readonly fallback: string | undefined;
  private lastCurrency: CurrencySign = { text: '', fits: [] };

  constructor(
    private readonly layout: TableLayout,
    request: ReadRequest,
  ) {
    const bound = (name: string): Binding[] => layout.bindings.filter(({ target }) => target === name);
    this.amounts = bound('amount');
    this.currencies = bound('currency');
    this.outs = bound('moneyOut');
    this.directions = bound('direction');
    // An update that names no currency keeps the payment's own, whatever the default.
    const byDefault = request.operation === 'create' ? request.defaultCurrency : null;
    this.fallback = layout.titleCurrency ?? byDefault ?? undefined;
  }

  read(cells: Cell[], draft: Draft): Fault | undefined {
    const binding = present(this.amounts, cells);
    const text = textIn(binding, cells);
    if (this.outs.length + this.directions.length > 0) {
      const out = this.isMoneyOut(text, cells);
      if (out instanceof Fault) return out;
      if (out) return void (draft.skip = moneyOutReason);
    }
    let sign: CurrencySign | undefined;
    if (text && !this.isPlain(text)) {
      const amount = readAmount(text, this.layout);
      if (amount instanceof Fault) return amount;
      draft.values.amount = amount.value;
      sign = amount.sign;
    } else if (text !== undefined) {
      draft.values.amount = text;
    }
    return this.readCurrency(cells, draft, sign, text ? binding?.currency : undefined);
  }

  private isPlain(text: string): boolean {
    const decimals = plainDecimals(text);
    return decimals === 0 || (decimals > 0 && this.layout.decimal === 'point');
  }

  private isMoneyOut(amount: string | null | undefined, cells: Cell[]): boolean | Fault {
    const direction = textIn(present(this.directions, cells), cells);
    if (direction && outward.test(direction)) return true;
    if (direction && !inward.test(direction)) {
      const cure = 'If that column says something else, map it to ignore.';
      return invalid('amount', `${quote(direction)} is neither debit nor credit. ${cure}`);
    }
    const out = textIn(present(this.outs, cells), cells);
    if (!holdsMoney(out)) return false;
    if (holdsMoney(amount)) return invalid('amount', 'The row has both money in and money out. Keep one.');
    return parseAmount(out) ? true : invalid('amount', `The money out, ${quote(out)}, is not an amount.`);
  }

  /** What is no currency goes on in capitals, for the form's own check to name. */
  private currencyIn(text: string): CurrencySign {
    if (text === this.lastCurrency.text) return this.lastCurrency;
    const code = text.toUpperCase();
    return (this.lastCurrency = { ...(currencySign(text) ?? { fits: [code], names: code }), text });
  }

  private readCurrency(cells: Cell[], draft: Draft, sign?: CurrencySign, header?: string): Fault | undefined {
    const text = textIn(present(this.currencies, cells), cells);
    const column = text ? this.currencyIn(text) : undefined;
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
