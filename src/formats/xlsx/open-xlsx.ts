import { PaybatchError } from '../../domain/errors.js';
import { limits } from '../../domain/limits.js';
import { InDoubt } from '../../domain/questions.js';
import { printable, quote } from '../../domain/text.js';
import type { ByteSource, OpenFile, ReadRequest } from '../contract.js';
import { listColumns } from '../table/plan/columns/column-map.js';
import { filledCount, guessHeader, headerSearchRows } from '../table/plan/header-row.js';
import { takesEvidence } from '../table/plan/profile-match.js';
import { isDataRow } from '../table/survey/head.js';
import { openTable } from '../table/open-table.js';
import type { RawRow } from '../table/table-layout.js';
import { SheetRows } from './sheet-rows.js';
import { type Sheet, type Workbook, readWorkbook, findSheet } from './workbook.js';
import { openZip } from '../bytes/zip-archive.js';

const maxSearchedSheets = 100;

function sheetError(problem: string, sheets: Sheet[], further: Partial<InDoubt> = {}): PaybatchError {
  const names = sheets.map(({ name }) => name);
  const answers = names
    .slice(0, maxSearchedSheets)
    .map((name) => ({ label: printable(name), options: { sheet: printable(name) } }));
  const question = { text: `${problem}. Which one is to be read?`, answers };
  return new InDoubt(
    `${problem}. Set sheet to one of ${listColumns(names)}.`,
    'sheet',
    [question, ...(further.questions ?? [])],
    further.payers,
    further.matchNames,
  );
}

function sheetNamed(workbook: Workbook, wanted: string): Sheet {
  const sheet = findSheet(workbook, wanted);
  if (!sheet) throw sheetError(`The workbook has no sheet ${quote(wanted)}`, workbook.sheets);
  return sheet;
}

/** A cover or "Read me" sheet has one cell to a row, and no column name. To a delete, that is a list of ids. */
async function contentOf(sheet: SheetRows, request: ReadRequest): Promise<'nothing' | 'notes' | 'data'> {
  let rows: RawRow[] = [];
  for await (const batch of sheet.read()) {
    rows = rows.concat(batch);
    if (rows.length > headerSearchRows || rows.some((row) => filledCount(row) > 1)) return 'data';
  }
  if (rows.length === 0) return 'nothing';
  return request.operation === 'delete' || guessHeader(rows, request)?.score ? 'data' : 'notes';
}

/** The header of a sheet that has dated rows of money. */
async function paymentHeaderOf(sheet: SheetRows, request: ReadRequest): Promise<string | undefined> {
  let rows: RawRow[] = [];
  for await (const batch of sheet.read()) {
    rows = rows.concat(batch).slice(0, headerSearchRows);
    if (rows.length === headerSearchRows) break;
  }
  const guess = rows.some(({ cells }) => isDataRow(cells.slice(0, limits.maxColumns)))
    ? guessHeader(rows, request)
    : undefined;
  return guess && JSON.stringify(guess.isData ? guess.row.cells.length : guess.row.cells);
}

/** What a sheet would ask once it is chosen. Any other fault of it can wait until then. */
async function questionsOf(
  workbook: Workbook,
  sheet: Sheet,
  request: ReadRequest,
): Promise<Partial<InDoubt>> {
  try {
    const file = openSheet(workbook, sheet, [], { ...request, onOpening: undefined });
    const batches = file.batches[Symbol.asyncIterator]();
    while (!(await batches.next()).done);
    return file.finish();
  } catch (error) {
    if (!(error instanceof PaybatchError)) throw error;
    return error instanceof InDoubt ? error : {};
  }
}

/** Sheets of payments come first. Where they have one layout, its questions are asked along with the choice. */
async function askForSheet(
  workbook: Workbook,
  sheets: Sheet[],
  request: ReadRequest,
): Promise<PaybatchError> {
  const headers = new Map<Sheet, string>();
  for (const sheet of takesEvidence(request) ? sheets.filter(({ hidden }) => !hidden) : []) {
    const header = await paymentHeaderOf(new SheetRows(workbook, sheet, request.maxBytes), request);
    if (header !== undefined) headers.set(sheet, header);
  }
  const [first] = headers.keys();
  const further =
    first && new Set(headers.values()).size === 1 ? await questionsOf(workbook, first, request) : {};
  return sheetError('Several sheets hold data', [...new Set([...headers.keys(), ...sheets])], further);
}

/** The one sheet with data that the user can see, and the hidden sheets and notes passed over for it. */
async function chooseSheet(
  workbook: Workbook,
  request: ReadRequest,
): Promise<{ sheet: Sheet; passed: Sheet[] }> {
  const { sheets } = workbook;
  if (request.options.sheet !== undefined)
    return { sheet: sheetNamed(workbook, request.options.sheet), passed: [] };
  if (sheets.length > maxSearchedSheets) throw sheetError(`The workbook has ${sheets.length} sheets`, sheets);
  const filled: Sheet[] = [];
  const tables: Sheet[] = [];
  for (const sheet of sheets) {
    const content =
      sheets.length === 1
        ? 'data'
        : await contentOf(new SheetRows(workbook, sheet, request.maxBytes), request);
    if (content !== 'nothing') filled.push(sheet);
    if (content === 'data' && !sheet.hidden) tables.push(sheet);
  }
  const [sheet, ...others] = tables.length > 0 ? tables : filled;
  if (!sheet) throw new PaybatchError('INVALID_ARGUMENT', 'The workbook is empty.');
  if (others.length > 0) throw await askForSheet(workbook, filled, request);
  return { sheet, passed: filled.filter((each) => each !== sheet) };
}

function warningsOf(rows: SheetRows, passed: Sheet[]): string[] {
  return [
    passed.length > 0 &&
      `Hidden sheets and sheets of notes were not read: ${listColumns(passed.map(({ name }) => name))}.`,
    rows.hiddenRows > 0 && `Rows that the sheet hides or filters out were read too: ${rows.hiddenRows}.`,
    rows.mergesRows && 'Some cells are merged across rows. Only the first of those rows has the value.',
  ].filter((warning) => warning !== false);
}

export async function openXlsx(source: ByteSource, request: ReadRequest): Promise<OpenFile> {
  const workbook = await readWorkbook(await openZip(source, request.maxBytes));
  const { sheet, passed } = await chooseSheet(workbook, request);
  return openSheet(workbook, sheet, passed, request);
}

function openSheet(workbook: Workbook, sheet: Sheet, passed: Sheet[], request: ReadRequest): OpenFile {
  const rows = new SheetRows(workbook, sheet, request.maxBytes);
  const reading = { format: 'xlsx', sheet: printable(sheet.name) } as const;
  return openTable(
    { rows: rows.read(), describe: () => ({ reading, warnings: warningsOf(rows, passed) }) },
    request,
  );
}
