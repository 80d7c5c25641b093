import { type Syntax, kinds, specs } from '../../domain/kinds.js';
import type { Profile, ValueMeanings } from '../../domain/profiles.js';
import type { DecimalMark } from '../cells/amount-text.js';
import type { DateOrder } from '../cells/date-text.js';
import type { Layout, Row } from '../contract.js';

/** A column taken as a field, or as `moneyOut`, `direction` or `creditCardCode`. */
export interface Binding {
  column: number;
  target: string;
  /** How sure the match is. JSON can bind several keys to one field: each form then uses its surest. */
  rank: number;
  /** The currency sign or code in the column's name. */
  currency?: string;
  /** Where several columns are mapped to one field: its place among them. */
  place?: number;
  /** Its cell is joined to that of the column before it in that order. */
  joins?: boolean;
  /** Its amount is added to that of the column before it in that order, with this sign. */
  adds?: '+' | '-';
  /** Neither `map` nor the column's ordinary name gave it, but a profile or the column's cells. */
  guessed?: boolean;
}

/** What the values of one column mean for their rows. */
export interface RowRule {
  column: number;
  values: ValueMeanings;
  /** Of those that the file has, the ones that do not simply count. */
  met?: ValueMeanings;
  /** A value that is not listed fails its row, where otherwise the row counts. */
  closed?: boolean;
}

export interface TableLayout extends Layout {
  type: 'table';
  /** Sheets and JSON have real numbers, whose decimal mark is a point whatever the text cells use. */
  origin: 'text' | 'sheet' | 'json';
  bindings: Binding[];
  /** The `map` option that the bindings follow. */
  map: string[];
  /** Entries like those of `map`, from a profile or from evidence. `map` outranks them. */
  implied?: string[];
  /** The job's own copy. */
  profile?: Profile;
  rules?: RowRule[];
  /** A negative amount is money out: whatever the options say, or unless `negatives` is given. */
  negativesOut?: 'always' | 'unlessTold';
  /** Where amounts have Cr or Dr after them, one with neither is money out. */
  unmarkedOut?: boolean;
  /** The payer of rows that name none, unless `defaultPayer` is given. */
  unnamedPayer?: string;
  /** The file lists rows that move no money, so a zero is no mistake. */
  skipsZeros?: boolean;
  minorUnits?: boolean;
  /** A column of unique ids, which tells a refund from the payment whose externalId it shares. */
  refundIdColumn?: number;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** For dates with no year: the month in which they end. Those of later months are of the year before `year`. */
  lastMonth?: number;
  year?: number;
  /** From a line like "Currency: CHF" above the header. */
  titleCurrency?: string;
  /** The amounts come from a column that was staged as something else. */
  rebound?: boolean;
}

/** A row of a table before its header is known. */
export interface RawRow extends Row {
  cells: string[];
  /** A quoted cell holds a line break. */
  multiline?: boolean;
  /** The file ends here without a line end. */
  unended?: boolean;
  /** Set for each number cell of a sheet: the currency sign of its format, or ''. */
  numberSigns?: (string | undefined)[];
}

export function isTable(layout: Layout): layout is TableLayout {
  return layout.type === 'table';
}

export const nullCell = '<null>';

const syntaxes = new Map<string, Syntax>([
  ...kinds.flatMap((kind) => specs[kind].fields.map(({ name, syntax }) => [name, syntax] as const)),
  ...['id', 'aliasId', 'intoId', 'formId'].map((name) => [name, 'name'] as const),
  ['moneyOut', 'amount'],
]);

export function syntaxOf(target: string): Syntax {
  return syntaxes.get(target) ?? 'text';
}

export function columnOf(bindings: Binding[], target: string): number | undefined {
  return bindings.find((binding) => binding.target === target)?.column;
}

/** In the order in which they count. */
export function bindingsOf(bindings: Binding[], target: string): Binding[] {
  return bindings.filter((each) => each.target === target).sort((a, b) => (a.place ?? 0) - (b.place ?? 0));
}

export function columnsOf(bindings: Binding[], target: string): number[] {
  return bindingsOf(bindings, target).map(({ column }) => column);
}

export function columnsWith(bindings: Binding[], ...wanted: Syntax[]): number[] {
  const bound = bindings.filter(({ target }) => wanted.includes(syntaxOf(target)));
  return [...new Set(bound.map(({ column }) => column))];
}

export function isFilled(cell: string | null | undefined): cell is string {
  return cell !== null && cell !== undefined && cell.trim() !== '';
}
