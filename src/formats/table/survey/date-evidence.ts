import {
  type DateOrder,
  type DateText,
  hasTwoReadings,
  rememberingDateParser,
  withYear,
} from '../../cells/date-text.js';
import { SpellingVotes, Tally, Unsettled } from './spelling-votes.js';

const maxYearless = 2000;

class Spread {
  private least = Infinity;
  private most = -Infinity;

  add(number: number): void {
    this.least = Math.min(this.least, number);
    this.most = Math.max(this.most, number);
  }

  get width(): number {
    return this.most - this.least;
  }
}

/** The order that a header like "Date (dd/mm/yyyy)" gives. */
export function orderInNames(names: string[]): DateOrder | undefined {
  const orders = names.map((name) => /\b(d+\W+m+\W+y+|m+\W+d+\W+y+|yy\W+m+\W+d+)\b/i.exec(name)?.[1]);
  const order = orders.find(Boolean)?.toLowerCase();
  return order?.replace(/(\w)\1*\W*/g, '$1') as DateOrder | undefined;
}

/** What the date cells of a file say about the order of day and month. */
export class DateEvidence {
  private readonly votes = new SpellingVotes<DateOrder>(['dmy', 'mdy'], 'the order of day and month');
  private readonly parse = rememberingDateParser();
  /** Dates like 03.04.2024, which are day first unless another cell says otherwise. */
  private readonly dotted = new Tally();
  private readonly shortYears = new Tally();
  private readonly firstNumbers = new Spread();
  private readonly lastNumbers = new Spread();
  private yearMayLead = true;
  private hyphenated = false;

  /** Each date that has no year, once. */
  readonly yearless = new Set<string>();

  /** Unless such dates are usual in the file, they are slips, and have no say in its order. */
  constructor(private readonly lacksYears = false) {}

  observe(text: string, line: number): void {
    // A year in front leaves no choice.
    if (text.charCodeAt(4) === 45 && text.charCodeAt(7) === 45) return;
    if (this.yearless.size > 0 && this.yearless.has(text)) return;
    let date = this.parse(text);
    const dated = (date.fixed ?? date.dmy ?? date.mdy) === undefined && withYear(text);
    if (dated && this.yearless.size < maxYearless) this.yearless.add(structuredClone(text));
    if (dated && this.lacksYears) date = this.parse(dated);
    if (date.ends) this.observeShortYear(date, date.ends, text, line);
    if (hasTwoReadings(date)) (date.separator === '.' ? this.dotted : this.votes.ambiguous).add(text, line);
    else if (date.dmy !== date.mdy) (date.dmy ? this.votes.first : this.votes.second).add(text, line);
  }

  private observeShortYear(
    date: DateText,
    [first, last]: [number, number],
    text: string,
    line: number,
  ): void {
    if ((date.dmy ?? date.mdy) === undefined) return;
    if (date.ymd === undefined) this.yearMayLead = false;
    if (date.ymd !== date.dmy) this.shortYears.add(text, line);
    this.hyphenated ||= date.separator === '-';
    this.firstNumbers.add(first);
    this.lastNumbers.add(last);
  }

  /** Days vary more than years do. With hyphens the year so often leads that it takes evidence to say it does not. */
  private yearSeemsToLead(): boolean {
    const lead = this.lastNumbers.width - this.firstNumbers.width;
    return this.shortYears.count > 0 && this.yearMayLead && lead >= (this.hyphenated ? 0 : 2);
  }

  settle(lenient: boolean, named?: DateOrder): DateOrder | Unsettled<DateOrder> | undefined {
    const { votes, dotted, shortYears } = this;
    if (named === 'ymd' && this.yearMayLead) return named;
    if (named && named !== 'ymd' && (named === 'dmy' ? votes.second : votes.first).count === 0) return named;
    if (this.yearSeemsToLead()) {
      if (lenient && this.shortYears.count === 1) return undefined;
      const problem = `${shortYears.example} may start or end with its year`;
      return new Unsettled(problem, ['dmy', 'mdy', 'ymd'], shortYears.cell, false);
    }
    const order = votes.settle(lenient);
    if (dotted.count === 0 || order === 'dmy' || order instanceof Unsettled) return order;
    if (order === undefined) return votes.ambiguous.count + votes.second.count === 0 ? 'dmy' : undefined;
    if (lenient && votes.ambiguous.count + votes.second.count === 1) return undefined;
    const problem = `${dotted.example} would be day first, but ${votes.second.example} is month first`;
    return new Unsettled(problem, ['dmy', 'mdy'], dotted.cell, true);
  }
}
