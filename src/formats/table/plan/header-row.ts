import { PaybatchError } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { InDoubt } from '../../../domain/questions.js';
import { normalizeName, quote } from '../../../domain/text.js';
import { parseAmount } from '../../cells/amount-text.js';
import { currencySign } from '../../cells/currency-signs.js';
import { looksLikeDate } from '../../cells/date-text.js';
import type { ReadRequest } from '../../contract.js';
import { isOutcomeColumn } from '../../results/csv-writer.js';
import { isDataRow } from '../survey/head.js';
import { columnOf, isFilled, type RawRow, type TableLayout } from '../table-layout.js';
import { qualifierWords, type Role } from '../vocabulary.js';
import { parseMapEntry } from './columns/column-map.js';
import { meaningFinder, nameKey } from './columns/column-names.js';
import { isNamed } from './columns/column-roles.js';
import { recognizeProfile, takesEvidence } from './profile-match.js';

/** How many filled rows are searched for the header. */
export const headerSearchRows = 100;

export interface HeaderGuess {
  row: RawRow;
  /** How many of its cells are names that we know. */
  score: number;
  /** The file has no header, and `row` is its first row of data. */
  isData?: boolean;
}

const headerRoles: Role[] = [
  'date',
  'amount',
  'gross',
  'moneyIn',
  'moneyOut',
  'balance',
  'description',
  'counterparty',
];

export function headerError(problem: string): PaybatchError {
  const message = `${problem}. Set headerLine to the line that holds the column names, or to 0 if there is none.`;
  return new PaybatchError('INVALID_ARGUMENT', message, { field: 'headerLine' });
}

export function filledCount(row: RawRow): number {
  return row.cells.filter(isFilled).length;
}

/** A file of results starts with its header, whatever the options said of the file that it came from. */
export function isResultsHeader(row: RawRow | undefined): row is RawRow {
  return row?.line === 1 && row.cells.some(isOutcomeColumn);
}

function firstCells({ cells }: RawRow): string[] {
  return cells.slice(0, limits.maxColumns);
}

export function hasCents(cell: string): boolean {
  return /\d[.,]\d\d\D*$/.test(cell) && parseAmount(cell.trim()) !== undefined;
}

function headerScorer(request: ReadRequest): (row: RawRow) => number {
  const meaningOf = meaningFinder(request);
  const mapped = new Set(request.options.map?.map((entry) => nameKey(parseMapEntry(entry, request).name)));
  const roleOf = (name: string): string | undefined =>
    takesEvidence(request) ? headerRoles.find((role) => isNamed(name, role)) : undefined;
  return (row) => {
    if (request.kind === 'payments' && (isDataRow(firstCells(row)) || firstCells(row).some(hasCents)))
      return 0;
    const names = firstCells(row).filter(isFilled).map(normalizeName);
    if (names.length > 2 && recognizeProfile(names, request)) return limits.maxColumns;
    const meanings = names.map((name) =>
      mapped.has(nameKey(name)) && /\D/.test(nameKey(name))
        ? name
        : (meaningOf(name)?.target ?? roleOf(name)),
    );
    const score = new Set(meanings.filter(Boolean)).size;
    // "Currency:" labels a value in a title row.
    const labels = names.filter((name) => name.endsWith(':')).length;
    return score <= labels && labels < names.length ? 0 : score;
  };
}

function holdsValues(row: RawRow): boolean {
  return firstCells(row).some((cell) => looksLikeDate(cell) || parseAmount(cell.trim()));
}

/** With no names to go by: the row of words above the first payments, or else the first of those. */
function guessByValues(rows: RawRow[]): HeaderGuess | undefined {
  const data = rows.filter((row) => isDataRow(firstCells(row)));
  const widthOf = (row: RawRow): number => row.cells.length;
  const usual = data.map(widthOf).sort((a, b) => a - b)[Math.floor(data.length / 2)];
  if (usual === undefined) return undefined;
  const isUsual = (row: RawRow): boolean => Math.abs(widthOf(row) - usual) <= (usual > 4 ? 1 : 0);
  const lastData = data.filter(isUsual).slice(0, 3).at(-1) as RawRow;
  const least = filledCount(lastData) / 2;
  const header = rows.find(
    (row) =>
      row.line < lastData.line &&
      !holdsValues(row) &&
      filledCount(row) > Math.max(least, 1) &&
      widthOf(row) >= usual - 1,
  );
  if (header) return { row: header, score: 0 };
  // A line of an account's period and balances is narrower than the rows, and has more dates and no words.
  const datesIn = (row: RawRow): number => firstCells(row).filter(looksLikeDate).length;
  const isSummary = (row: RawRow): boolean =>
    widthOf(row) < usual && datesIn(row) > datesIn(lastData) && !/\p{L}/u.test(row.cells.join(''));
  // A first row whose date is mistyped is a row all the same.
  const first = rows.find(
    (row) => isUsual(row) && holdsValues(row) && filledCount(row) > least && !isSummary(row),
  ) as RawRow;
  return { row: first, score: 0, isData: true };
}

/** A small table of sums may stand above the real one, under names that we know better than the real one's. */
function headerBelowSums(rows: RawRow[], upper: RawRow): RawRow | undefined {
  const at = rows.findIndex((row) => row.line > upper.line && isDataRow(firstCells(row)));
  const [sums, lower, first] = [rows[rows.indexOf(upper) + 1], rows[at - 1], rows[at]];
  if (!sums || !lower || !first || sums.line >= lower.line || holdsValues(lower)) return undefined;
  const fits = (header: RawRow): boolean => filledCount(header) >= filledCount(first);
  return fits(lower) && lower.cells.length !== upper.cells.length && !fits(upper) ? lower : undefined;
}

/** In a file of several tables, each line may start with the name of its own, as that table's header does. */
export function recordTypeOf(header: RawRow, next: RawRow | undefined): string | undefined {
  const [name] = header.cells;
  return isFilled(name) && next?.cells[0] === name && isDataRow(firstCells(next)) ? name : undefined;
}

/** Of such tables, the one that lists single payments. */
function headerOfRecords(rows: RawRow[]): RawRow | undefined {
  return rows.find((row, at) => {
    const name = holdsValues(row) ? undefined : recordTypeOf(row, rows[at + 1]);
    return name !== undefined && qualifierWords('ofPayment').isPartOf(name);
  });
}

/** The first row with the most known names. With no known name, the first that is about as wide as any. */
export function guessHeader(rows: RawRow[], request: ReadRequest): HeaderGuess | undefined {
  const scoreOf = headerScorer(request);
  const { headerLine } = request.options;
  if (headerLine === 0 && !isResultsHeader(rows[0]))
    return rows[0] && { row: rows[0], score: 0, isData: true };
  const given = isResultsHeader(rows[0]) ? rows[0] : rows.find(({ line }) => line === headerLine);
  if (given || headerLine !== undefined) return given && { row: given, score: scoreOf(given) };

  const searched = rows.slice(0, headerSearchRows);
  const widest = Math.max(...searched.map(filledCount));
  const firstWide = searched.find((row) => filledCount(row) > widest / 2);
  let best = firstWide && { row: firstWide, score: scoreOf(firstWide) };
  for (const row of searched) {
    const score = scoreOf(row);
    // One known word may be a title above the table, or a value within it.
    if (!best || score === 0 || (score === 1 && holdsValues(row))) continue;
    const lone = filledCount(row) === 1;
    if (score > best.score || (score === best.score && row.line < best.row.line && !lone))
      best = { row, score };
  }
  const lower =
    best && takesEvidence(request) && (headerOfRecords(searched) ?? headerBelowSums(searched, best.row));
  if (lower) return { row: lower, score: scoreOf(lower) };
  const isWeak = !best || best.score < 2 || filledCount(best.row) <= widest / 3;
  const byValues =
    request.kind === 'payments' && isWeak && (best?.score ?? 0) < 3 ? guessByValues(searched) : undefined;
  return byValues && byValues.row !== best?.row ? byValues : byValues?.isData ? byValues : best;
}

/** Rows above the header are passed over as titles, so one that looks like a payment must stop the file. */
export function refuseDataAbove(titles: RawRow[], header: RawRow, { bindings }: TableLayout): void {
  const [date, amount] = ['paymentDate', 'amount'].map((target) => columnOf(bindings, target));
  const stray = titles.find((row) => {
    const filled = firstCells(row).filter(isFilled);
    const wide = filled.length >= Math.max(3, filledCount(header) - 1);
    const own =
      date === undefined || amount === undefined ? filled : [row.cells[date] ?? '', row.cells[amount] ?? ''];
    return wide && isDataRow(own) && !filled.some((cell) => /:\s*$/.test(cell));
  });
  if (!stray) return;
  const problem = `Line ${stray.line} looks like data, but the header seems to be line ${header.line}`;
  const message = `${problem}. If it is a payment, move it below the header. If not, set headerLine to ${header.line}.`;
  const label = `No: start at line ${header.line}, and pass over ${quote(stray.cells.join(' '))}`;
  throw new InDoubt(message, 'headerLine', [
    {
      text: `${problem}. Is it a payment? If so, move it below the header.`,
      answers: [{ label, options: { headerLine: header.line } }],
    },
  ]);
}

const currencyTitle =
  /(?:\b(?:currency|w(?:ä|ae)hrung|devise|moneda)[\s:=]+|\b(?:amounts|figures|values|beträge|montants)(?: are)? (?:in|en) )([a-z]{3}\b|[€£])/giu;

/** The one currency that the title rows give, as in "Currency: CHF" or "All amounts in EUR". */
export function currencyInTitles(titles: RawRow[]): string | undefined {
  const text = titles.map(({ cells }) => cells.join(' ').normalize()).join(' | ');
  const found = [...text.matchAll(currencyTitle)].map(([, sign = '']) =>
    // "Currency: All" is a report's filter, and not the Albanian lek.
    /^all$/i.test(sign) ? undefined : currencySign(sign)?.names,
  );
  const codes = new Set(found.filter(Boolean));
  return codes.size === 1 ? [...codes][0] : undefined;
}
