import { type Fault, invalid } from '../../../domain/errors.js';
import { normalizeName, quote } from '../../../domain/text.js';
import { type AmountText, parseAmount } from '../../cells/amount-text.js';
import { currencySign } from '../../cells/currency-signs.js';
import { looksLikeDate } from '../../cells/date-text.js';
import { isDataRow } from '../survey/head.js';
import { MoneySum } from '../survey/money-sum.js';
import { type RawRow, type TableLayout, columnOf, columnsOf, isFilled } from '../table-layout.js';
import { valueWords } from '../vocabulary.js';
import {
  isBalanceLabel,
  isSumLabel,
  isSureLabel,
  mayBeLabel,
  mayStartAsLabel,
  mentionsBalance,
  mentionsSum,
} from './sum-labels.js';

const noteStart =
  /^(?:#\s|\*|©|[-=_]{3}|disclaimer\b|(?:notes?|sources?|hinweis) ?:|end of (?:report|file|list|data|export|statement)|page \d|\d+ (?:rows|records|record\(s\))(?!\w)|\(\d+ rows?\b|(?:report )?(?:generated|exported|printed|downloaded|created|erstellt)(?::| (?:on|by|at|from|with|am)\b| \d))/i;

/** A ruled line, or a row of units. */
const rule = /^[-=_+*~`%\p{Sc} ]+$/u;

/** Beyond this many rows, a total with no label is not added up, and fails as a form if it has no date. */
const maxSummedRows = 10_000;

const reasons = {
  total: 'A total or balance, not a row of data.',
  note: 'A note, not a row of data.',
  header: 'The header again, not a row of data.',
};

function isFigure(text: string): boolean {
  return parseAmount(text) !== undefined || currencySign(text) !== undefined || /^[-–—]+$/.test(text);
}

/** `apart` is whether something stands between the row and the last form. */
function isNote(cells: string[], apart: boolean): boolean {
  const filled = cells.filter(isFilled);
  const first = filled[0]?.trim() ?? '';
  if (filled.length <= 2 && (noteStart.test(first) || first.endsWith(':'))) return !mentionsSum(first);
  // A footer may give a label and its figure in one cell.
  if (apart && filled.length === 1 && parseAmount(/^[^\d:;,|\t]+: (.+)$/.exec(first)?.[1] ?? '')) return true;
  // Commas cut an unquoted sentence into cells, each of which then starts with a space.
  if (!filled.slice(1).every((cell) => /^ \D/.test(cell)) || !(apart || isFilled(cells[0]))) return false;
  const text = filled.join('').trim();
  // A row with the wrong separator is one long cell too, but it holds an amount.
  if (/\d[.,]\d\d(?![.\d])|[;|\t]\s?\d|,\d/.test(text)) return false;
  const words = text.split(/\s+/).length;
  return words >= (apart ? 5 : /[.!]$/.test(text) ? 6 : 10);
}

/** The total that a file ends with. */
export interface Footer {
  line: number;
  amount: string;
  /** Of all the file's totals, in case each is that of one group. */
  all: MoneySum;
}

/**
 * Tells totals, balances, notes and repeated headers from forms. A doubtful row is left as a form, which then
 * fails in plain sight: a wrong skip would lose a payment.
 */
export class SideRows {
  /** Unless a form follows it. */
  footer: Footer | undefined;
  private readonly payer: number | undefined;
  private readonly date: number | undefined;
  private readonly amount: number | undefined;
  private readonly moneyOut: number | undefined;
  private readonly amounts: string[] = [];
  private readonly sum = new MoneySum();
  private readonly totals = new MoneySum();
  private summed = 0;
  private opening: AmountText | undefined;
  private lastFormLine: number;
  /** Where the header of a small table of sums stands below the forms. */
  private sumsHeaderLine = -1;
  private lastFormHadWords = false;

  /** A statement has lines of its own among its entries, so there a row with no date and few cells is a note. */
  constructor(
    private readonly layout: TableLayout,
    headerLine: number,
    private readonly isStatement: boolean,
  ) {
    this.payer = columnsOf(layout.bindings, 'payerId')[0];
    this.date = columnsOf(layout.bindings, 'paymentDate')[0];
    this.amount = columnsOf(layout.bindings, 'amount')[0];
    this.moneyOut = columnOf(layout.bindings, 'moneyOut');
    this.lastFormLine = headerLine;
  }

  /** A reason to skip the row, a fault if it could be either a total or a payment, or nothing for a form. */
  judge(row: RawRow): string | Fault | undefined {
    const hasSums = this.date !== undefined && this.amount !== undefined;
    const isPlain = hasSums ? this.isPlainPayment(row.cells) : this.startsWithKey(row.cells);
    const verdict = isPlain ? undefined : this.examine(row);
    if (verdict !== undefined) return verdict;
    this.lastFormLine = row.line;
    this.footer = undefined;
    if (this.amount !== undefined && this.amounts.length <= maxSummedRows) {
      this.amounts.push(row.cells[this.amount] ?? '');
    }
    return undefined;
  }

  private isPlainPayment(cells: string[]): boolean {
    const first = cells[this.date ?? -1]?.charCodeAt(0) ?? 0;
    if (!(first >= 48 && first <= 57) || !(cells[this.amount ?? -1] || cells[this.moneyOut ?? -1]))
      return false;
    const payer = cells[this.payer ?? -1];
    if (payer && payer.charCodeAt(0) !== 32)
      return (this.lastFormHadWords = !(mayStartAsLabel(payer) && mayBeLabel(payer)));
    // Only among the first rows can one be known by its sum.
    return this.amounts.length > maxSummedRows && !cells.some(mayBeLabel);
  }

  /** Spares the rows of a long update or delete a closer look, which goes by their first cell too. */
  private startsWithKey([first = '']: string[]): boolean {
    const isHeader = normalizeName(first.trim()) === this.layout.headers[0];
    return /^[a-z\d]/i.test(first) && !isHeader && !mayStartAsLabel(first) && !noteStart.test(first);
  }

  private examine(row: RawRow): string | Fault | undefined {
    const { headers } = this.layout;
    if (headers.length === 1) return undefined;
    const cells = row.cells.map((cell) => cell.trim());
    if (headers.every((name, column) => name === normalizeName(cells[column] ?? ''))) return reasons.header;
    const filled = cells.filter(isFilled);
    if (filled.every((cell) => rule.test(cell))) return reasons.note;
    if (this.amount === undefined || this.date === undefined) return this.examineOther(filled);
    const [amount = '', date = ''] = [cells[this.amount], cells[this.date]];
    if (!parseAmount(amount) && isNote(row.cells, row.line > this.lastFormLine + 1)) return reasons.note;
    const words = filled.filter((cell) => !isFigure(cell) && !looksLikeDate(cell));
    const ofSums = this.examineTableOfSums(row, filled, words);
    if (ofSums) return ofSums;
    const verdict = this.examineSum(cells, words, amount, date);
    if (verdict === reasons.total) this.noteSum(row.line, words, amount);
    const found = verdict ?? (this.isStatement ? this.examineUndated(cells, filled, date) : undefined);
    if (verdict === undefined) this.lastFormHadWords = words.length > 0;
    return found;
  }

  /** Much narrower rows: one of names and then one of nothing but figures, or below a total, a label and its figure. */
  private examineTableOfSums({ line, cells }: RawRow, filled: string[], words: string[]): string | undefined {
    if (cells.length > this.layout.headers.length / 2) return undefined;
    const [label = '', figure = ''] = filled;
    if (filled.length < 3)
      return this.footer && words.includes(label) && isFigure(figure) ? reasons.total : undefined;
    if (line === this.sumsHeaderLine + 1) return filled.every(isFigure) ? reasons.total : undefined;
    if (words.length < filled.length || words.some((word) => /\d/.test(word))) return undefined;
    this.sumsHeaderLine = line;
    return reasons.note;
  }

  /** Without an amount and a date, one cell can be a whole form, so only unmistakable wording counts. */
  private examineOther([first = '', ...rest]: string[]): string | undefined {
    if (rest.length === 0 && noteStart.test(first) && !first.startsWith('*')) return reasons.note;
    if (!isSumLabel(first) || !rest.every(isFigure)) return undefined;
    return rest.length > 0 || /\d/.test(first) || isSureLabel(first) ? reasons.total : undefined;
  }

  private examineUndated(cells: string[], filled: string[], date: string): string | undefined {
    if (valueWords('notReceived').is(date)) return `Its date is ${quote(date)}.`;
    // Below entries that have a date and a text, a figure by itself is their balance.
    if (filled.length === 1 && this.lastFormHadWords && parseAmount(filled[0] ?? '')) return reasons.total;
    const hasMoney = [this.amount, this.moneyOut].some((column) => /[1-9]/.test(cells[column ?? -1] ?? ''));
    // A row with the wrong separator is one long cell, and one whose cells have moved is still a row.
    const mayBeEntry =
      isDataRow(filled.length === 1 ? (filled[0] ?? '').split(/[;,|\t]/) : filled) &&
      (filled.length === 1 || filled.length > 3);
    return looksLikeDate(date) || hasMoney || mayBeEntry ? undefined : reasons.note;
  }

  private examineSum(
    cells: string[],
    words: string[],
    amount: string,
    date: string,
  ): string | Fault | undefined {
    const payer = cells[this.payer ?? -1] ?? '';
    const [label = ''] = words;
    if (payer ? isSureLabel(payer) : words.some(isSureLabel)) return reasons.total;
    const id = cells[columnOf(this.layout.bindings, 'externalId') ?? -1];
    if (isFilled(id) && id !== label) return undefined;
    // A mistyped date is a date too, but a total may have its count of rows in that column.
    const dated = date !== label && /\d/.test(date) && !/^\d{1,4}$/.test(date);
    if (dated) return this.examineDated(payer, words, amount);
    if (label === '') return payer === '' && this.isSum(amount) ? reasons.total : undefined;
    if (payer !== '' && payer !== label && !isFigure(payer)) return undefined;
    const couldBeName = label === payer && / (?:for|of|on|in) \D+$/i.test(label);
    if (words.length === 1 && isSumLabel(label) && !couldBeName) return reasons.total;
    const mentioned = label === payer ? isSumLabel(label) : mentionsSum(label);
    return mentioned && (this.isSum(amount) || (this.isStatement && !payer)) ? reasons.total : undefined;
  }

  /** 10, 20 and 30 can all be payments, so a row that equals the sum is one only if it also lacks what they have. */
  private examineDated(payer: string, words: string[], amount: string): string | Fault | undefined {
    const isBalance = payer ? isBalanceLabel(payer) : words.some(isBalanceLabel);
    if (isBalance && (this.isStatement || this.isSum(amount))) return reasons.total;
    if (payer) return isSumLabel(payer) && this.isSum(amount) ? this.doubt() : undefined;
    if (words.some(isSumLabel) && this.isSum(amount)) return reasons.total;
    const isBare = words.length === 0 && this.lastFormHadWords;
    return (isBare && this.isSum(amount)) || (this.opening && this.isSum(amount, true))
      ? reasons.total
      : undefined;
  }

  private noteSum(line: number, words: string[], text: string): void {
    const amount = parseAmount(text);
    if (!amount) return;
    if (words.some(mentionsBalance)) {
      if (this.amounts.length === 0) this.opening = amount;
    } else if (!this.opening) {
      this.totals.add(amount);
      this.footer = { line, amount: text, all: this.totals };
    }
  }

  private doubt(): Fault {
    const cure = 'Remove it, or if it is a payment, submit it by itself.';
    return invalid('payerId', `The row looks like the total of the rows above it, but has a date. ${cure}`);
  }

  /** The decimal mark is not settled yet, so either may make the figures add up. */
  private isSum(text: string, onlyFromOpening = false): boolean {
    const total = parseAmount(text);
    if (!total || this.amounts.length < 2 || this.amounts.length > maxSummedRows) return false;
    for (const earlier of this.amounts.slice(this.summed)) this.sum.add(parseAmount(earlier.trim()) ?? {});
    this.summed = this.amounts.length;
    return (['point', 'comma'] as const).some((mark) => {
      const starts = [...(onlyFromOpening ? [] : ['0']), this.opening?.[mark]];
      return starts.some(
        (start) => start && total[mark] && this.sum.under(mark).add(start).equals(total[mark]),
      );
    });
  }
}
