import currencyCodes from 'currency-codes';
import { type Fault, invalid } from './errors.js';
import { describeLimit, limits } from './limits.js';
import { quote } from './text.js';

// Old systems hold withdrawn currencies, which the library leaves out, and it lags on the newest.
const twoDecimals = 'ANG ATS BGN CUC CYP DEM EEK FIM FRF HRK IEP LTL LVL MTL NLG SIT SKK SLL XCG ZWG ZWL';
const noDecimals = 'BEF BYR ESP GRD ITL LUF PTE TRL';
// ISO 4217 codes that name no money: "no currency" and "for testing".
const notMoney = ['XXX', 'XTS'];

const decimalsByCurrency = new Map<string, number>([
  ...twoDecimals.split(' ').map((code) => [code, 2] as const),
  ...noDecimals.split(' ').map((code) => [code, 0] as const),
  ...currencyCodes.data
    .filter(({ code }) => !notMoney.includes(code))
    .map(({ code, digits }) => [code, digits] as const),
]);

/** The decimals that ISO 4217 gives an upper-case code, or undefined if it is no currency. */
export function decimalsOf(currency: string): number | undefined {
  return decimalsByCurrency.get(currency);
}

const decimalPattern = /^([+-]?)0*(\d+)(?:\.(\d+))?$/;

/** Needs no rewriting in a currency with two decimals. */
const usualAmount = /^[1-9]\d{0,14}\.\d\d$/;

export function isDecimal(text: string): boolean {
  return decimalPattern.test(text);
}

export function notAnAmount(text: string): Fault {
  return invalid('amount', `${quote(text)} is not an amount. Write it like 1204.50.`);
}

/** Writes an amount with exactly its currency's decimals. It never rounds. */
export function normalizeAmount(text: string, currency: string): string | Fault {
  if (decimalsOf(currency) === 2 && usualAmount.test(text)) return text;
  const match = decimalPattern.exec(text);
  if (!match) return notAnAmount(text);
  const [, sign, whole = '', fraction = ''] = match;
  const decimals = decimalsOf(currency) ?? 0;
  if (fraction.length > decimals && /[1-9]/.test(fraction.slice(decimals))) {
    const allowed = ['no decimals', 'one decimal', 'two decimals', 'three decimals', 'four decimals'][
      decimals
    ];
    return invalid(
      'amount',
      `${quote(text)} is too fine: ${currency} has ${allowed}. Amounts are never rounded.`,
    );
  }
  if (whole === '0' && !/[1-9]/.test(fraction)) {
    return invalid('amount', 'The amount is zero. Correct it, or leave the row out.');
  }
  if (whole.length > limits.maxAmountDigits) {
    return invalid('amount', describeLimit('maxAmountDigits', 'The amount', 'Check the cell.'));
  }
  const point = decimals === 0 ? '' : `.${fraction.slice(0, decimals).padEnd(decimals, '0')}`;
  return (sign === '-' ? '-' : '') + whole + point;
}

/** An exact running sum of decimal strings. It keeps the most decimals that it has seen. */
export class DecimalSum {
  private units = 0n;
  private scale = 0;

  add(text: string): this {
    const point = text.indexOf('.');
    const scale = point < 0 ? 0 : text.length - point - 1;
    const units = BigInt(point < 0 ? text : text.slice(0, point) + text.slice(point + 1));
    if (scale > this.scale) {
      this.units *= 10n ** BigInt(scale - this.scale);
      this.scale = scale;
    }
    this.units += scale === this.scale ? units : units * 10n ** BigInt(this.scale - scale);
    return this;
  }

  equals(text: string): boolean {
    return new DecimalSum().add(this.toString()).add(negate(text)).units === 0n;
  }

  toString(): string {
    return fromMinorUnits(this.units, this.scale);
  }
}

export function negate(text: string): string {
  return text.startsWith('-') ? text.slice(1) : `-${text.replace('+', '')}`;
}

/** 12050n with two decimals is "120.50". */
export function fromMinorUnits(units: bigint, decimals: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(decimals + 1, '0');
  const point = decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  return units < 0n ? `-${point}` : point;
}

/** Sums by currency, such as `{ "USD": "105.00" }`. */
export type Totals = Record<string, string>;

export class TotalsByCurrency {
  private readonly sums = new Map<string, DecimalSum>();

  add(currency: string, amount: string): void {
    let sum = this.sums.get(currency);
    if (!sum) this.sums.set(currency, (sum = new DecimalSum()));
    sum.add(amount);
  }

  /** For the money of a row that was never checked, or that failed. */
  addIfReadable(currency?: string | null, amount?: string | null): void {
    if (!amount || !currency || !isDecimal(amount) || decimalsOf(currency) === undefined) return;
    const exact = normalizeAmount(amount, currency);
    if (typeof exact === 'string') this.add(currency, exact);
  }

  addAll(totals: Totals): this {
    for (const [currency, amount] of Object.entries(totals)) this.add(currency, amount);
    return this;
  }

  toJSON(): Totals {
    const sorted = [...this.sums].sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(sorted.map(([currency, sum]) => [currency, sum.toString()]));
  }
}
