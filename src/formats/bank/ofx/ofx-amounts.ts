import { PaybatchError } from '../../../domain/errors.js';
import { decimalsOf } from '../../../domain/money.js';
import { quote } from '../../../domain/text.js';
import { readAmount } from '../bank-values.js';

type Mark = 'point' | 'comma';

const signedFigure = /^([+-]?)(?:\p{Lu}{0,2}\p{Sc})?([+-]?)([\d.,]+)(-?)$/u;
/** The format has no thousands marks, but banks write them, so `1,250` can be either. */
const ambiguous = /^[1-9]\d{0,2}[.,]\d{3}$/;
const grouped = { point: /^\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d*)?$/, comma: /^\d{1,3}(?:\.\d{3})+(?:,\d*)?$/ };

function split(text: string): { figure: string; isNegative: boolean } {
  const [, before, after, figure = '', trailing] =
    signedFigure.exec(text.replace(/[\s']/g, '').replace('−', '-')) ?? [];
  return { figure, isNegative: [before, after, trailing].includes('-') };
}

/** Reads the amounts of one file, once it has seen them all. */
export class OfxAmounts {
  hasNegatives = false;
  private readonly marks = new Set<Mark>();

  constructor(private readonly given: Mark | undefined) {}

  survey(text: string): void {
    const { figure, isNegative } = split(text);
    this.hasNegatives ||= isNegative;
    if (/[.,]\d\d?$/.test(figure)) this.marks.add(/,\d\d?$/.test(figure) ? 'comma' : 'point');
  }

  /** The amount is missing if the text is none. */
  read(text: string, currency: string, line: number): { amount: string | undefined; isNegative: boolean } {
    const { figure, isNegative } = split(text);
    const mark = ambiguous.test(figure)
      ? this.markOfAmbiguous(figure, currency, line)
      : (['point', 'comma'] as const).find((each) => grouped[each].test(figure));
    const plain = mark ? figure.replaceAll(mark === 'point' ? ',' : '.', '') : figure;
    return { amount: readAmount(plain), isNegative };
  }

  private markOfAmbiguous(figure: string, currency: string, line: number): Mark {
    const written = figure.includes(',') ? 'comma' : 'point';
    const known = this.given ?? (this.marks.size === 1 ? [...this.marks][0] : undefined);
    if (known) return known;
    if (decimalsOf(currency) === 3 || (written === 'point' && this.marks.size === 0)) return written;
    const message = `Line ${line}: ${quote(figure)} may have decimals or thousands. Pass decimal=point or decimal=comma.`;
    throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'decimal' });
  }
}
