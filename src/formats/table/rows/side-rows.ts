import { type Fault, invalid } from '../../../domain/errors.js';
import { DecimalSum } from '../../../domain/money.js';
import { normalizeName } from '../../../domain/text.js';
import { parseAmount } from '../../cells/amount-text.js';
import { currencySign } from '../../cells/currency-signs.js';
import { looksLikeDate } from '../../cells/date-text.js';
import { type RawRow, type TableLayout, columnOf, isFilled } from '../table-layout.js';

const totalWords = 'totals?|sum|summe|gesamt(?:summe|betrag)?|totaal|totale|balance|saldo|solde|kontostand';
/** No payer is called any of these. */
const sureWords =
  '(?:grand |sub[- ]?)totals?|zwischensumme|total g[ée]n[ée]ral|(?:opening|closing|starting|beginning|ending) balance|' +
  '(?:balance )?(?:brought|carried) forward|balance [bc]/?f|(?:anfangs|end|schluss)saldo';
const qualifier =
  '(?: (?:amount|paid|received|payments?|rows|records|(?:for|of|as of|as at|on|in) .{1,30}))?' +
  '(?: ?\\(.{1,30}\\))?(?: ?:.{0,30}| [\\d.,/ -]{1,20}(?: (?:payments|rows|records|items))?)?';
const sureLabel = new RegExp(`^(?:${sureWords})${qualifier}$`, 'i');
const totalLabel = new RegExp(`^(?:${sureWords}|${totalWords})${qualifier}$`, 'i');
const totalMention = new RegExp(`\\b(?:${sureWords}|${totalWords})\\b`, 'i');
const noteStart =
  /^(?:#\s|\*|©|[-=_]{3}|disclaimer\b|(?:notes?|sources?|hinweis) ?:|end of (?:report|file|list|data|export|statement)|page \d|\d+ (?:rows|records)\b|\(\d+ rows?\b|(?:report )?(?:generated|exported|printed|downloaded|created|erstellt)(?::| (?:on|by|at|from|with|am)\b| \d))/i;

/** A ruled line, or a row of units. */
const rule = /^[-=_+*~`%\p{Sc} ]+$/u;

/** Beyond this many rows, a total with no label is not added up, and fails as a form. */
const maxSummedRows = 10_000;

const reasons = {
  total: 'A total or balance, not a form.',
  note: 'A note, not a form.',
  header: 'The header again, not a form.',
};

function isFigure(text: string): boolean {
  return parseAmount(text) !== undefined || currencySign(text) !== undefined || /^[-–—]+$/.test(text);
}

/** `apart` is whether something stands between the row and the last form. */
function isNote(cells: string[], apart: boolean): boolean {
  const filled = cells.filter(isFilled);
  const first = filled[0]?.trim() ?? '';
  if (filled.length <= 2 && (noteStart.test(first) || first.endsWith(':'))) return !totalMention.test(first);
  // Commas cut an unquoted sentence into cells, each of which then starts with a space.
  if (!filled.slice(1).every((cell) => /^ \D/.test(cell)) || !(apart || isFilled(cells[0]))) return false;
  const text = filled.join('').trim();
  // A row with the wrong separator is one long cell too, but it holds an amount.
  if (/\d[.,]\d\d(?![.\d])|[;|\t]\s?\d|,\d/.test(text)) return false;
  const words = text.split(/\s+/).length;
  return words >= (apart ? 5 : /[.!]$/.test(text) ? 6 : 10);
}

/**
 * Tells totals, balances, notes and repeated headers from forms. A doubtful row is left as a form, which then
 * fails in plain sight: a wrong skip would lose a payment.
 */
export class SideRows {
  private readonly payer: number | undefined;
  private readonly date: number | undefined;
  private readonly amount: number | undefined;
  private readonly amounts: string[] = [];
  private readonly sums = { point: new DecimalSum(), comma: new DecimalSum() };
  private summed = 0;
  private lastFormLine: number;

  constructor(
    private readonly layout: TableLayout,
    headerLine: number,
  ) {
    this.payer = columnOf(layout.bindings, 'payerId');
    this.date = columnOf(layout.bindings, 'paymentDate');
    this.amount = columnOf(layout.bindings, 'amount');
    this.lastFormLine = headerLine;
  }

  /** A reason to skip the row, a fault if it could be either a total or a payment, or nothing for a form. */
  judge(row: RawRow): string | Fault | undefined {
    const verdict = this.isPlainPayment(row.cells) ? undefined : this.examine(row);
    if (verdict !== undefined) return verdict;
    this.lastFormLine = row.line;
    if (this.amount !== undefined && this.amounts.length <= maxSummedRows) {
      this.amounts.push(row.cells[this.amount] ?? '');
    }
    return undefined;
  }

  private isPlainPayment(cells: string[]): boolean {
    if (this.payer === undefined || this.date === undefined || this.amount === undefined) return false;
    const payer = cells[this.payer];
    const first = cells[this.date]?.charCodeAt(0) ?? 0;
    if (!payer || !cells[this.amount] || !(first >= 48 && first <= 57)) return false;
    return payer.charCodeAt(0) !== 32 && !totalMention.test(payer);
  }

  private examine(row: RawRow): string | Fault | undefined {
    const { headers } = this.layout;
    if (headers.length === 1) return undefined;
    const cells = row.cells.map((cell) => cell.trim());
    if (headers.every((name, column) => name === normalizeName(cells[column] ?? ''))) return reasons.header;
    const filled = cells.filter(isFilled);
    if (filled.every((cell) => rule.test(cell))) return reasons.note;
    if (this.amount === undefined || this.date === undefined) return this.examineOther(filled);
    const amount = cells[this.amount] ?? '';
    if (!parseAmount(amount) && isNote(row.cells, row.line > this.lastFormLine + 1)) return reasons.note;
    return this.examineTotal(cells, amount, cells[this.date] ?? '');
  }

  /** Without an amount and a date, one cell can be a whole form, so only unmistakable wording counts. */
  private examineOther([first = '', ...rest]: string[]): string | undefined {
    if (rest.length === 0 && noteStart.test(first) && !first.startsWith('*')) return reasons.note;
    if (!totalLabel.test(first) || !rest.every(isFigure)) return undefined;
    return rest.length > 0 || /\d/.test(first) || sureLabel.test(first) ? reasons.total : undefined;
  }

  private examineTotal(cells: string[], amount: string, date: string): string | Fault | undefined {
    const payer = cells[this.payer ?? -1] ?? '';
    const words = cells.filter((cell) => cell !== '' && !isFigure(cell) && !looksLikeDate(cell));
    const [label = ''] = words;
    if (sureLabel.test(payer || (this.payer === undefined ? '' : label))) return reasons.total;
    const id = cells[columnOf(this.layout.bindings, 'externalId') ?? -1];
    if (isFilled(id) && id !== label) return undefined;
    // A mistyped date is a date too, but a total may have its count of rows in that column.
    const dated = date !== label && /\d/.test(date) && !/^\d{1,4}$/.test(date);
    if (dated) return totalLabel.test(payer) && this.isSum(amount) ? this.doubt() : undefined;
    if (label === '') return payer === '' && this.isSum(amount) ? reasons.total : undefined;
    if (payer !== '' && payer !== label && !isFigure(payer)) return undefined;
    const couldBeName = label === payer && / (?:for|of|on|in) \D+$/i.test(label);
    if (words.length === 1 && totalLabel.test(label) && !couldBeName) return reasons.total;
    const mentioned = label === payer ? totalLabel.test(label) : totalMention.test(label);
    return mentioned && this.isSum(amount) ? reasons.total : undefined;
  }

  private doubt(): Fault {
    const cure = 'Remove it, or if it is a payment, submit it by itself.';
    return invalid('payerId', `The row looks like the total of the rows above it, but has a date. ${cure}`);
  }

  /** The decimal mark is not settled yet, so either may make the figures add up. */
  private isSum(text: string): boolean {
    const total = parseAmount(text);
    if (!total || this.amounts.length < 2 || this.amounts.length > maxSummedRows) return false;
    for (const earlier of this.amounts.slice(this.summed)) {
      const amount = parseAmount(earlier.trim());
      this.sums.point.add(amount?.point ?? amount?.comma ?? '0');
      this.sums.comma.add(amount?.comma ?? amount?.point ?? '0');
    }
    this.summed = this.amounts.length;
    const { point, comma } = total;
    return (!!point && this.sums.point.equals(point)) || (!!comma && this.sums.comma.equals(comma));
  }
}
