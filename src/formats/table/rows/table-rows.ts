import { errorFromFault, type Fault, invalid } from '../../../domain/errors.js';
import { limits, overLimit } from '../../../domain/limits.js';
import { normalizeName, quote } from '../../../domain/text.js';
import { withEvidentPoint } from '../../cells/amount-text.js';
import type { ReadRequest, Row } from '../../contract.js';
import { hasCents, recordTypeOf } from '../plan/header-row.js';
import { takesEvidence } from '../plan/profile-match.js';
import { TablePlan } from '../plan/table-plan.js';
import { Head } from '../survey/head.js';
import { type RawRow, type TableLayout, columnsWith, isFilled } from '../table-layout.js';
import { qualifierWords } from '../vocabulary.js';
import { headingName, Headings } from './headings.js';
import { ResubmittedRows } from './resubmitted-rows.js';
import type { ColumnRule } from './row-rules.js';
import { RowShape } from './row-shape.js';
import { removeSecurityCodes, securityCodeColumns } from './security-codes.js';
import { SideRows } from './side-rows.js';

function namesIn(header: RawRow, request: ReadRequest): string[] {
  if (header.fault) {
    throw errorFromFault({
      ...header.fault,
      message: `The header on line ${header.line}: ${header.fault.message}`,
    });
  }
  const named = header.cells.findLastIndex(isFilled) + 1;
  if (named > limits.maxColumns)
    throw overLimit('maxColumns', 'The header', 'Remove the columns not needed.');
  const mappedPlaces = (request.options.map ?? []).map((entry) => Number(/^#(\d+)=/.exec(entry)?.[1] ?? 0));
  const width = Math.min(Math.max(named, ...mappedPlaces), limits.maxColumns);
  return header.cells.slice(0, width).map(normalizeName);
}

/** Columns with no name after the last named one are columns all the same if the first rows fill them. */
function withUnnamed(names: string[], header: RawRow, rows: string[][], isSheet: boolean): string[] {
  // In text, a cell beyond the header's last separator has more likely been cut off another.
  const most =
    isSheet || header.line === 0 ? limits.maxColumns : Math.min(header.cells.length, limits.maxColumns);
  const widths = rows.map((cells) => cells.findLastIndex(isFilled) + 1).filter((width) => width <= most);
  return Array.from({ length: Math.max(names.length, ...widths) }, (_, column) => names[column] ?? '');
}

/** What a table shows before its first row is taken. A file with no header has an empty one, on line 0. */
export interface TableStart {
  header: RawRow;
  titles: RawRow[];
  firstRows: RawRow[];
  /** A sheet has none. */
  delimiter: string | undefined;
}

/** Turns the rows below a header into rows to stage. */
export class TableRows {
  readonly plan: TablePlan;
  readonly layout: TableLayout;
  readonly sideRows: SideRows;
  forms = 0;
  /** The first line with a value beyond the last column. */
  private overlongLine: number | undefined;
  /** For each column with no name, the first line with a value in it. */
  private readonly unnamed: { column: number; line?: number }[];
  private readonly shape: RowShape | undefined;
  private readonly resubmitted: ResubmittedRows;
  private readonly headings: Headings | undefined;
  private readonly creates: boolean;
  private readonly codeColumns: number[];
  private readonly amountColumns: number[];
  /** Of the file's own cells, without a column that was added for its headings. */
  private readonly width: number;
  /** The first cell of this table's lines, in a file of several tables. */
  private readonly recordType: string | undefined;
  private readonly rowTypes: ColumnRule | undefined;

  constructor({ header, titles, firstRows, delimiter }: TableStart, request: ReadRequest) {
    this.resubmitted = new ResubmittedRows(header);
    this.creates = request.operation === 'create';
    const own = { ...header, cells: this.resubmitted.ownCells(header.cells) };
    const isOwn =
      titles.length > 0 && takesEvidence(request) && qualifierWords('ofPayment').isPartOf(own.cells[0] ?? '');
    this.recordType = isOwn ? recordTypeOf(own, firstRows[0]) : undefined;
    const rows = firstRows
      .filter(({ fault, cells }) => !fault && !this.reasonForOtherTable(cells))
      .map(({ cells }) => this.resubmitted.ownCells(cells).slice(0, limits.maxColumns));
    const names = withUnnamed(namesIn(own, request), own, rows, delimiter === undefined);
    this.width = names.length;
    this.headings = takesEvidence(request) ? Headings.find(rows, names.length) : undefined;
    const headers = this.headings?.column === names.length ? [...names, headingName] : names;
    const head = new Head(
      this.headings?.fillAll(rows) ?? rows,
      titles.map(({ cells }) => cells.join(' ')),
    );
    const origin = delimiter === undefined ? 'sheet' : 'text';
    this.plan = new TablePlan(
      { headers, origin, head, headerLine: header.line, heading: this.headings?.column },
      request,
    );
    const { bindings, profile } = (this.layout = this.plan.layout);
    this.sideRows = new SideRows(this.layout, header.line, this.plan.isStatement);
    this.shape =
      delimiter === undefined ? undefined : new RowShape(this.layout, own, delimiter, this.width, rows);
    this.codeColumns = securityCodeColumns(headers);
    this.amountColumns = [
      ...new Set([...columnsWith(bindings, 'amount'), ...this.plan.survey.watched.offered.amount]),
    ];
    this.unnamed = header.line === 0 ? [] : names.flatMap((name, column) => (name === '' ? { column } : []));
    this.rowTypes = profile && this.plan.survey.known.on(0);
  }

  /** Once the plan is settled: the first line with a value that stands under no name and that nothing reads. */
  get unnamedLine(): number | undefined {
    const { bindings, rules = [] } = this.layout;
    const unread = this.unnamed.filter(
      ({ column }) => ![...bindings, ...rules].some((each) => each.column === column),
    );
    const lines = [this.overlongLine, ...unread.map(({ line }) => line)].filter((line) => line !== undefined);
    return lines.length > 0 ? Math.min(...lines) : undefined;
  }

  take(raw: RawRow): Row {
    const applied = this.creates ? this.resubmitted.reasonNotToCreate(raw) : undefined;
    const knownForm = this.resubmitted.dropOutcome(raw, this.shape && this.layout.headers.length);
    const { line, cells, numberSigns } = raw;
    const verdict = raw.fault ?? applied ?? (knownForm ? undefined : this.judge(raw));
    const fault =
      typeof verdict === 'string'
        ? undefined
        : (verdict ?? this.shape?.faultOf(raw) ?? this.strayMoney(cells));
    if (this.codeColumns.length > 0) removeSecurityCodes(cells, this.codeColumns, fault !== undefined);
    if (typeof verdict === 'string') return { line, cells: cells.slice(0, limits.maxColumns), skip: verdict };
    this.forms++;
    if (fault) return { line, cells: cells.slice(0, limits.maxColumns), fault };
    if (numberSigns) this.spellNumbers(cells, numberSigns);
    if (cells.length > this.width && cells.splice(this.width).some(isFilled)) this.overlongLine ??= line;
    for (const each of this.unnamed) if (!each.line && isFilled(cells[each.column])) each.line = line;
    this.headings?.fill(cells);
    this.plan.survey.observe(cells, line, numberSigns);
    return { line, cells };
  }

  private judge(raw: RawRow): string | Fault | undefined {
    return (
      this.reasonForOtherTable(raw.cells) ??
      this.headings?.take(raw.cells) ??
      this.reasonForFooter(raw) ??
      this.sideRows.judge(raw)
    );
  }

  /** A statement's row with no amount is skipped, so one whose money has slipped under no name must fail. */
  private strayMoney(cells: string[]): Fault | undefined {
    if (this.unnamed.length === 0 || !this.plan.isStatement) return undefined;
    if (this.amountColumns.some((column) => isFilled(cells[column]))) return undefined;
    const stray = this.unnamed.map(({ column }) => cells[column] ?? '').find(hasCents);
    return stray === undefined
      ? undefined
      : invalid(
          'amount',
          `The row has no amount, but ${quote(stray)} under no column name. Move it, or map that column.`,
        );
  }

  private reasonForOtherTable(cells: string[]): string | undefined {
    const { recordType } = this;
    return recordType === undefined || cells[0] === recordType
      ? undefined
      : `A line of another table than ${quote(recordType)}.`;
  }

  /** Where a profile's first column gives the kind of each line, its footers need not fit the header. */
  private reasonForFooter({ cells }: RawRow): string | undefined {
    const verdict =
      cells.length !== this.width && isFilled(cells[0]) ? this.rowTypes?.judge(cells[0]) : undefined;
    return verdict?.meaning === 'skip' ? `${verdict.said}.` : undefined;
  }

  /** A staged cell is only text, so a number's point and its format's currency must show in it. */
  private spellNumbers(cells: string[], signs: (string | undefined)[]): void {
    for (const column of this.amountColumns) {
      const sign = signs[column];
      if (sign !== undefined) cells[column] = `${withEvidentPoint(cells[column] ?? '')} ${sign}`.trimEnd();
    }
  }
}
