import { looksLikeDate } from '../../cells/date-text.js';
import { isDataRow } from '../survey/head.js';
import { isFilled } from '../table-layout.js';
import { isSumLabel, mentionsSum } from './sum-labels.js';

/** The name of the column that is added where headings stand in a column that the rows use for something else. */
export const headingName = 'Heading';

const groupTotal = 'The total of a group, not a row of data.';
const reason = 'A heading, not a row of data.';

function headingIn(cells: string[]): string | undefined {
  const first = cells[0];
  if (!first || cells.findLastIndex(isFilled) !== 0) return undefined;
  const text = first.trim();
  const isName =
    /\p{L}/u.test(text) && text.length <= 120 && !/\d[.,]\d\d\b|[;\t|]/.test(text) && !looksLikeDate(text);
  return isName && !isSumLabel(text) ? text : undefined;
}

/** Reports that are grouped by customer give each name once, as a row above its payments. */
export class Headings {
  private current = '';

  private constructor(readonly column: number) {}

  /** Headings stand alone in the first column, and the first of them comes before any payment. */
  static find(rows: string[][], width: number): Headings | undefined {
    const data = rows.filter(isDataRow);
    const firstData = rows.indexOf(data[0] ?? []);
    if (width < 3 || !rows.slice(0, Math.max(firstData, 0)).some(headingIn)) return undefined;
    if (data.every((cells) => !isFilled(cells[0]))) return new Headings(0);
    const lastData = rows.lastIndexOf(data.at(-1) ?? []);
    const isGrouped =
      rows.slice(0, lastData).filter(headingIn).length > 1 &&
      data.every((cells) => looksLikeDate(cells[0] ?? ''));
    return isGrouped ? new Headings(width) : undefined;
  }

  /** The reason to skip the row, if it is a heading or the total under one. */
  take(cells: string[]): string | undefined {
    const heading = headingIn(cells);
    const [first = ''] = cells;
    const endsGroup =
      this.current !== '' &&
      first !== this.current &&
      first.includes(this.current) &&
      mentionsSum(first.replace(this.current, ''));
    if (endsGroup) return groupTotal;
    if (heading !== undefined) this.current = heading;
    else if (this.column === 0 && isFilled(cells[0])) this.current = '';
    return heading && reason;
  }

  fill(cells: string[]): void {
    while (cells.length <= this.column) cells.push('');
    if (!isFilled(cells[this.column])) cells[this.column] = this.current;
  }

  /** Copies of some rows, as they will be staged. */
  fillAll(rows: string[][]): string[][] {
    const trial = new Headings(this.column);
    return rows.flatMap((given) => {
      const cells = [...given];
      if (trial.take(cells)) return [];
      trial.fill(cells);
      return [cells];
    });
  }
}
