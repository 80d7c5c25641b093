import type { ReadRequest } from '../../../contract.js';
import type { Head, Shape } from '../../survey/head.js';
import type { Binding } from '../../table-layout.js';
import type { Role } from '../../vocabulary.js';
import { bindByName, bindMapped, type Columns, fieldOf } from './column-binding.js';
import { optionName } from './column-map.js';
import { isNamed } from './column-roles.js';

export interface Column {
  column: number;
  name: string;
  shape: Shape;
}

/** A column that a question offers for a field. */
export interface Offer {
  column: number;
  /** With it goes this column for money out. */
  moneyOut?: number;
  /** With it goes this column for the currency. */
  currency?: number;
  /** With it go these columns, which are added to it or taken off. */
  parts?: { column: number; isTakenOff: boolean }[];
  /** Its name fits the field as well as its cells do. */
  fits?: boolean;
}

/** A field that the first rows leave open. */
export interface ColumnDoubt {
  field: string;
  /** The likeliest first, which stands in for the field while the rest of the file is read. */
  offers: Offer[];
  /** One more answer, and its place among the others: the likeliest offer with its parts. */
  whole?: { offer: Offer; place: number };
  /** The offers are rivals, and the first is taken if they agree in every row. Otherwise it must be asked. */
  areRivals: boolean;
}

/** The columns of a table while it is being decided what they are, and what has been decided so far. */
export class OpenColumns {
  readonly implied: string[] = [];
  readonly doubts: ColumnDoubt[] = [];
  /** About choices that cannot change the total. */
  readonly warnings: string[] = [];
  readonly all: Column[];
  /** No column is for the payer, and none is worth asking about. */
  namesNobody = false;
  private readonly mapped: Binding[];
  private readonly named: Binding[];
  private readonly taken: Pick<Binding, 'column' | 'target'>[] = [];

  constructor(
    readonly columns: Columns,
    readonly head: Head,
    readonly request: ReadRequest,
  ) {
    this.all = columns.headers.map((name, column) => ({ column, name, shape: head.shape(column) }));
    this.mapped = bindMapped(columns, request);
    this.named = bindByName(columns, request, this.mapped);
  }

  /** The column that is mapped to a field, or has been taken for it. */
  columnFor(field: string): Column | undefined {
    const binding = [...this.mapped, ...this.taken].find(({ target }) => fieldOf(target) === field);
    return binding && this.all[binding.column];
  }

  /** Those that are neither mapped nor taken, nor by their name a key or a secret. */
  get free(): Column[] {
    const keys = this.named.filter(({ target }) =>
      ['externalId', 'formId', 'creditCardCode'].includes(target),
    );
    const used = [...this.mapped, ...this.taken, ...keys].map(({ column }) => column);
    return this.all.filter(({ column }) => !used.includes(column));
  }

  freeNamed(...roles: Role[]): Column[] {
    return this.free.filter(({ name }) => isNamed(name, ...roles));
  }

  /** The columns whose ordinary name gives this field. */
  namedFor(field: string): (Column & Binding)[] {
    return this.named
      .filter(
        ({ target, column }) =>
          fieldOf(target) === field && !this.taken.some((each) => each.column === column),
      )
      .map((binding) => ({ ...binding, ...(this.all[binding.column] as Column) }));
  }

  /** Neither `map` nor an ordinary name gives the field, and no option stands in for it. */
  isGuessed(field: string): boolean {
    const column = this.columnFor(field)?.column;
    if (column === undefined) return !this.request.options.defaultPayer;
    return ![...this.mapped, ...this.named].some(
      (each) => each.column === column && fieldOf(each.target) === field,
    );
  }

  /** The column keeps the meaning that its name gives it, so nothing need be implied. */
  keep({ column }: Column, target: string): void {
    this.taken.push({ column, target });
  }

  take({ column }: Pick<Column, 'column'>, target: string): void {
    this.taken.push({ column, target });
    this.implied.push(`${optionName(this.columns.headers, column)}=${target}`);
  }

  /** The column's name gives it a meaning that its cells rule out. */
  dismiss({ column }: Column): void {
    this.implied.push(`${optionName(this.columns.headers, column)}=ignore`);
  }

  /** Takes the first of these columns for a field, and has the survey watch that the others agree with it. */
  takeFirst(rivals: Column[], field: string, best?: Column): void {
    const [first] = rivals;
    if (!first) return;
    const byName = this.namedFor(field);
    const isSurest = byName.some(
      ({ column, rank }) =>
        column === first.column && byName.every((other) => other.column === column || other.rank < rank),
    );
    if (isSurest) this.keep(first, field);
    else this.take(first, field);
    const offers = rivals.map(({ column }) => ({ column, fits: column === best?.column }));
    if (rivals.length > 1) this.doubts.push({ field, offers, areRivals: true });
  }

  /** No column is sure enough to be the field. */
  ask(field: string, offers: Offer[]): void {
    this.doubts.push({ field, offers, areRivals: false });
    const [first] = offers;
    if (!first || this.columns.origin === 'json') return;
    this.take(first, field);
    if (first.moneyOut !== undefined) this.take({ column: first.moneyOut }, 'moneyOut');
  }
}
