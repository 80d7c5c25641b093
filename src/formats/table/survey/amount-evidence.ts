import { type DecimalMark, isAmbiguous, parseAmount, plainDecimals } from '../../cells/amount-text.js';
import type { CurrencySign } from '../../cells/currency-signs.js';
import type { TableLayout } from '../table-layout.js';
import type { MoneySum } from './money-sum.js';
import { SpellingVotes, Tally, type Unsettled } from './spelling-votes.js';

/** What the amount cells of a file say about its decimal mark, its currency and its signs. */
export class AmountEvidence {
  readonly negatives = new Tally();
  /** Amounts with Cr after them, and with Dr. */
  readonly marked = { in: new Tally(), out: new Tally() };
  private cells = 0;
  /** The first sign or code beside an amount, preferring one that names a currency. */
  sign: CurrencySign | undefined;
  /** Our own exports write a decimal point, also in a file of nothing but dinars. */
  isExport = false;
  private readonly marks = new SpellingVotes<DecimalMark>(['point', 'comma'], 'the decimal mark');
  /** JSON amounts like "1.250". They have a point, but are too weak a witness to settle other cells. */
  private plainThousandths = 0;

  constructor(private readonly origin: TableLayout['origin']) {}

  get hasDecimals(): boolean {
    return this.marks.first.count + this.marks.second.count > 0;
  }

  get unmarked(): number {
    return this.cells - this.marked.in.count - this.marked.out.count;
  }

  /** Returns whether the amount is negative or a debit. A sheet's number says nothing of how text is spelled. */
  observe(text: string, line: number, isNumber: boolean, sum?: MoneySum): boolean {
    this.cells++;
    const decimals = plainDecimals(text);
    if (decimals < 0 || (decimals === 3 && !this.isExport && !isNumber))
      return this.observeSpelled(text, line, isNumber, sum);
    if (decimals > 0 && !isNumber) this.marks.first.add(text, line);
    sum?.addPlain(text, decimals);
    if (text.charCodeAt(0) !== 45) return false;
    this.negatives.add(text, line);
    return true;
  }

  /** For a cell whose sign says nothing new, since its column is for money out. */
  observeSpelling(text: string, line: number, isNumber: boolean): void {
    this.observe(text.replace(/[-−()]/g, ''), line, isNumber);
  }

  private observeSpelled(text: string, line: number, isNumber: boolean, sum?: MoneySum): boolean {
    const amount = parseAmount(text.trim());
    if (!amount) return false;
    if (amount.sign && !this.sign?.names) this.sign = amount.sign;
    sum?.add(amount);
    if (isAmbiguous(amount)) {
      if (this.origin === 'json' && plainDecimals(text) >= 0) this.plainThousandths++;
      else this.marks.ambiguous.add(text, line);
    } else if (amount.point !== amount.comma && !isNumber) {
      (amount.point ? this.marks.first : this.marks.second).add(text, line);
    }
    if (amount.mark) this.marked[amount.mark].add(text, line);
    const isNegative = (amount.point ?? amount.comma)?.charCodeAt(0) === 45;
    if (isNegative) this.negatives.add(text.trim(), line);
    return isNegative || amount.mark === 'out';
  }

  settle(lenient: boolean): DecimalMark | Unsettled<DecimalMark> | undefined {
    const mark = this.marks.settle(lenient);
    return mark === 'comma' && this.plainThousandths > this.marks.second.count ? undefined : mark;
  }
}
