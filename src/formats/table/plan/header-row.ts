import { PaybatchError } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { normalizeName } from '../../../domain/text.js';
import { parseAmount } from '../../cells/amount-text.js';
import { currencySign } from '../../cells/currency-signs.js';
import { looksLikeDate } from '../../cells/date-text.js';
import type { ReadRequest } from '../../contract.js';
import { isOutcomeColumn } from '../../results/csv-writer.js';
import { parseMapEntry } from './column-map.js';
import { meaningFinder, nameKey } from './column-names.js';
import { type RawRow, isFilled } from '../table-layout.js';

/** How many filled rows are searched for the header. */
export const headerSearchRows = 100;

export interface HeaderGuess {
  row: RawRow;
  /** How many of its cells are names that we know. */
  score: number;
}

export function headerError(problem: string): PaybatchError {
  const message = `${problem}. Set headerLine to the line that holds the column names.`;
  return new PaybatchError('INVALID_ARGUMENT', message, { field: 'headerLine' });
}

export function filledCount(row: RawRow): number {
  return row.cells.filter(isFilled).length;
}

/** A file of results starts with its header, whatever the options said of the file that it came from. */
export function isResultsHeader(row: RawRow | undefined): row is RawRow {
  return row?.line === 1 && row.cells.some(isOutcomeColumn);
}

function headerScorer(request: ReadRequest): (row: RawRow) => number {
  const meaningOf = meaningFinder(request);
  const mapped = new Set(request.options.map?.map((entry) => nameKey(parseMapEntry(entry, request).name)));
  return ({ cells }) => {
    const names = cells.slice(0, limits.maxColumns).filter(isFilled).map(normalizeName);
    const meanings = names.map((name) => (mapped.has(nameKey(name)) ? name : meaningOf(name)?.target));
    const score = new Set(meanings.filter(Boolean)).size;
    // "Currency:" labels a value in a title row.
    const labels = names.filter((name) => name.endsWith(':')).length;
    return score <= labels && labels < names.length ? 0 : score;
  };
}

/** The first row with the most known names. With no known name, the first that is about as wide as any. */
export function guessHeader(rows: RawRow[], request: ReadRequest): HeaderGuess | undefined {
  const scoreOf = headerScorer(request);
  const { headerLine } = request.options;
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
  return best;
}

function holdsValues({ cells }: RawRow): boolean {
  return cells.slice(0, limits.maxColumns).some((cell) => looksLikeDate(cell) || parseAmount(cell.trim()));
}

/** Rows above the header are passed over as titles, so one that looks like a payment must stop the file. */
export function refuseDataAbove(titles: RawRow[], header: RawRow): void {
  const stray = titles.find(({ cells }) => {
    const filled = cells.slice(0, limits.maxColumns).filter(isFilled);
    const amounts = filled.filter((cell) => !looksLikeDate(cell) && parseAmount(cell.trim()));
    const wide = filled.length >= Math.max(3, filledCount(header) - 1);
    return (
      wide && amounts.length > 0 && filled.some(looksLikeDate) && !filled.some((cell) => /:\s*$/.test(cell))
    );
  });
  if (stray)
    throw headerError(`Line ${stray.line} looks like data, but the header seems to be line ${header.line}`);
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
