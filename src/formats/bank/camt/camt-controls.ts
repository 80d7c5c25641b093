import { DecimalSum, negate, TotalsByCurrency } from '../../../domain/money.js';
import { quote } from '../../../domain/text.js';
import { readAmount, signed, spellAmount } from '../bank-values.js';
import type { CamtPart } from './camt-fields.js';
import type { Money } from './camt-money.js';
import type { Findings } from '../findings.js';

interface Balance {
  line: number;
  amount: string;
}

/** The booked balances of one currency. Interim ones open and close the pages of a long statement. */
type Balances = Partial<Record<'OPBD' | 'PRCD' | 'CLBD' | 'firstInterim' | 'lastInterim', Balance>>;

export function isBookedBalance(type: string | undefined): type is 'OPBD' | 'PRCD' | 'CLBD' | 'ITBD' {
  return type === 'OPBD' || type === 'PRCD' || type === 'CLBD' || type === 'ITBD';
}

function openingOf(balances: Balances): Balance | undefined {
  return balances.OPBD ?? balances.PRCD ?? balances.firstInterim;
}

class Tally {
  readonly credit = { count: 0, sum: new DecimalSum() };
  readonly debit = { count: 0, sum: new DecimalSum() };

  add({ amount, direction }: Money): void {
    this[direction].count++;
    this[direction].sum.add(amount);
  }

  net(): string {
    return new DecimalSum().add(this.credit.sum.toString()).add(negate(this.debit.sum.toString())).toString();
  }

  gross(): string {
    return new DecimalSum().add(this.credit.sum.toString()).add(this.debit.sum.toString()).toString();
  }
}

const unsigned = (amount: string): string => amount.replace('-', '');

/** Adds up one statement, to check its balances and its summary. */
export class StatementControls {
  summary: CamtPart<'summary'> | undefined;
  private readonly balances = new Map<string, Balances>();
  private readonly movements = new TotalsByCurrency();
  private readonly booked = new Tally();
  private readonly listed = new Tally();
  private currency = '';

  addBalance(type: 'OPBD' | 'PRCD' | 'CLBD' | 'ITBD', line: number, money: Money): void {
    const balances = this.balances.get(money.currency) ?? {};
    const balance = { line, amount: signed(money.amount, money.direction) };
    this.balances.set(money.currency, balances);
    if (type === 'ITBD') balances.firstInterim ??= balance;
    if (type === 'ITBD') balances.lastInterim = balance;
    else if (type === 'CLBD') balances.CLBD = balance;
    else balances[type] ??= balance;
  }

  addEntry(money: Money, booked: boolean): void {
    this.currency = money.currency;
    this.listed.add(money);
    if (!booked) return;
    this.booked.add(money);
    if (this.balances.size > 1) this.movements.add(money.currency, signed(money.amount, money.direction));
  }

  /** The balance after the entries so far, if the statement gave one to start from. */
  runningBalance(currency: string): string | undefined {
    const opening = openingOf(this.balances.get(currency) ?? {});
    if (!opening) return undefined;
    const moved = this.balances.size > 1 ? (this.movements.toJSON()[currency] ?? '0') : this.booked.net();
    return spellAmount(new DecimalSum().add(opening.amount).add(moved), currency);
  }

  check(findings: Findings): void {
    for (const [currency, balances] of this.balances) {
      const closing = balances.CLBD ?? balances.lastInterim;
      const found = this.runningBalance(currency);
      if (!closing || !found || closing === openingOf(balances)) continue;
      findings.control(closing.line, 'the closing balance', spellAmount(closing.amount, currency), found);
    }
    if (this.summary) this.checkSummary(this.summary, findings);
  }

  /** Banks differ on whether a summary counts pending entries, and on whether its `Sum` is gross or net. */
  private checkSummary(summary: CamtPart<'summary'>, findings: Findings): void {
    const check = (figure: string, text: string | undefined, readings: (tally: Tally) => string[]): void => {
      if (text === undefined) return;
      const spell = (value: string): string =>
        figure.includes('number') ? value : spellAmount(value, this.currency);
      const amount = readAmount(unsigned(text));
      const stated = amount ? spell(text.startsWith('-') ? negate(amount) : amount) : quote(text);
      const found = [this.listed, this.booked].flatMap(readings).map(spell);
      if (!found.includes(stated)) findings.control(summary.line, figure, stated, found[0] ?? '');
    };
    check('the number of entries', summary.count, ({ credit, debit }) => [`${credit.count + debit.count}`]);
    check('the number of credits', summary.creditCount, ({ credit }) => [`${credit.count}`]);
    check('the number of debits', summary.debitCount, ({ debit }) => [`${debit.count}`]);
    check('the sum of credits', summary.creditSum, ({ credit }) => [credit.sum.toString()]);
    check('the sum of debits', summary.debitSum && unsigned(summary.debitSum), ({ debit }) => [
      debit.sum.toString(),
    ]);
    check('the sum of entries', summary.sum, (tally) => [tally.gross(), tally.net(), unsigned(tally.net())]);
    const net = summary.net && summary.netDirection === 'DBIT' ? `-${unsigned(summary.net)}` : summary.net;
    check('the net amount', net, (tally) => [
      tally.net(),
      ...(summary.netDirection ? [] : [unsigned(tally.net())]),
    ]);
  }
}
