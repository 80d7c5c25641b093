import { DecimalSum, fromMinorUnits } from '../../../domain/money.js';
import type { AmountText, DecimalMark } from '../../cells/amount-text.js';

/** Below this, adding another amount of up to 13 digits stays exact in a double. */
const mostCents = 2 ** 52;

/** The exact sum of a column whose decimal mark is not settled yet. */
export class MoneySum {
  /** Nearly every cell is added here, at a tenth of the cost of a BigInt. */
  private cents = 0;
  private readonly rest = { point: new DecimalSum(), comma: new DecimalSum() };

  /** For text like `-1204.5`, whose `decimals` are known. */
  addPlain(text: string, decimals: number): void {
    if (decimals > 2 || text.length > 13 || Math.abs(this.cents) > mostCents) return this.addBoth(text, text);
    let digits = 0;
    for (let at = 0; at < text.length; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit >= 0) digits = digits * 10 + digit;
    }
    const cents = digits * (decimals === 2 ? 1 : decimals === 1 ? 10 : 100);
    this.cents += text.charCodeAt(0) === 45 ? -cents : cents;
  }

  add({ point, comma }: AmountText): void {
    const text = point ?? comma ?? '0';
    if (text !== (comma ?? text)) return this.addBoth(text, comma ?? text);
    const mark = text.indexOf('.');
    this.addPlain(text, mark < 0 ? 0 : text.length - mark - 1);
  }

  private addBoth(point: string, comma: string): void {
    this.rest.point.add(point);
    this.rest.comma.add(comma);
  }

  under(mark: DecimalMark = 'point'): DecimalSum {
    return new DecimalSum().add(this.rest[mark].toString()).add(fromMinorUnits(BigInt(this.cents), 2));
  }
}
