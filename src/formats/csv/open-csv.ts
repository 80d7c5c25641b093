import { PaybatchError } from '../../domain/errors.js';
import { quote } from '../../domain/text.js';
import type { OpenFile, ReadRequest } from '../contract.js';
import { filledCount, guessHeader, headerSearchRows, isResultsHeader } from '../table/plan/header-row.js';
import { openTable } from '../table/open-table.js';
import { isDataRow } from '../table/survey/head.js';
import type { RawRow } from '../table/table-layout.js';
import { type TextHead, inBlocks } from '../bytes/text-blocks.js';
import type { TextSource } from '../bytes/text-decoding.js';
import { CsvParser } from './csv-parser.js';

const usualDelimiters = [',', ';', '\t', '|'];
const delimiterNames = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|' }),
);
const separatorLine = /^"?sep=([^"\r\n])"?[,;\t]*(?:[\r\n]|$)/i;

function givenDelimiter({ options }: ReadRequest): string | undefined {
  if (options.delimiter === undefined) return options.format === 'tsv' ? '\t' : undefined;
  const delimiter = delimiterNames.get(options.delimiter.toLowerCase()) ?? options.delimiter;
  if (/^[^"\r\n]$/.test(delimiter)) return delimiter;
  const message = `The delimiter ${quote(delimiter)} must be one character other than a quote, or "tab".`;
  throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'delimiter' });
}

/** The rows before the first error, which a wrong delimiter can cause. */
function trialRows(head: TextHead, delimiter: string): RawRow[] {
  const rows: RawRow[] = [];
  try {
    new CsvParser(delimiter).push(head.text, head.whole, rows);
  } catch (error) {
    if (!(error instanceof PaybatchError)) throw error;
  }
  return rows;
}

/** The delimiter that gives the most known column names, then the widest header. Dates and amounts outweigh one name. */
function findDelimiter(head: TextHead, request: ReadRequest): string {
  const present = usualDelimiters.filter((delimiter) => head.text.includes(delimiter));
  const trials = [...new Set([',', ...present])].map((delimiter) => {
    const rows = trialRows(head, delimiter);
    const guess = guessHeader(rows, request);
    const judged = guess?.row ?? rows.slice(0, headerSearchRows).at(-1);
    const results = isResultsHeader(rows[0]);
    return {
      delimiter,
      results,
      score:
        (guess?.score ?? 0) +
        (rows.slice(0, headerSearchRows).some(({ cells }) => isDataRow(cells)) ? 1.5 : 0),
      width: judged ? filledCount(judged) : 0,
    };
  });
  const [best] = trials.toSorted((a, b) => b.score - a.score || b.width - a.width);
  const stated = givenDelimiter(request) ?? separatorLine.exec(head.text)?.[1];
  return trials.find(({ results }) => results)?.delimiter ?? stated ?? best?.delimiter ?? ',';
}

async function* readRows(text: TextSource, delimiter: string, firstLine: number): AsyncGenerator<RawRow[]> {
  const parser = new CsvParser(delimiter);
  const wanted = (rows: RawRow[]): RawRow[] =>
    (rows[0]?.line ?? firstLine) < firstLine ? rows.slice(1) : rows;
  for await (const block of inBlocks(text)) yield wanted(parser.push(block, false));
  yield wanted(parser.push('', true));
}

export function openCsv(text: TextSource, head: TextHead, request: ReadRequest): OpenFile {
  const delimiter = findDelimiter(head, request);
  const format = delimiter === '\t' ? 'tsv' : 'csv';
  return openTable(
    {
      rows: readRows(text, delimiter, separatorLine.test(head.text) ? 2 : 1),
      delimiter,
      describe: () => ({
        reading: { format, encoding: text.encoding(), delimiter },
        warnings: text.warnings(),
      }),
    },
    request,
  );
}
