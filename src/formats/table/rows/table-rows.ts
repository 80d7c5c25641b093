import { errorFromFault } from '../../../domain/errors.js';
import { limits, overLimit } from '../../../domain/limits.js';
import { normalizeName } from '../../../domain/text.js';
import { withEvidentPoint } from '../../cells/amount-text.js';
import type { ReadRequest, Row } from '../../contract.js';
import { bindColumns } from '../plan/column-binding.js';
import { ColumnSurvey } from '../survey/column-survey.js';
import { requireColumns } from '../plan/required-columns.js';
import { ResubmittedRows } from './resubmitted-rows.js';
import { RowShape } from './row-shape.js';
import { removeSecurityCodes, securityCodeColumns } from './security-codes.js';
import { SideRows } from './side-rows.js';
import { type RawRow, type TableLayout, columnsWith, isFilled } from '../table-layout.js';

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

/** Turns the rows below a header into rows to stage. */
export class TableRows {
  readonly layout: TableLayout;
  readonly survey: ColumnSurvey;
  forms = 0;
  /** The first line with a value that stands under no name. */
  unnamedLine: number | undefined;
  /** The first row that an unused column calls a debit. That may be money out, or a debit card. */
  debit: { line: number; column: string } | undefined;
  private readonly sideRows: SideRows;
  private readonly shape: RowShape | undefined;
  private readonly resubmitted: ResubmittedRows;
  private readonly creates: boolean;
  private readonly typeColumn: number;
  private readonly codeColumns: number[];
  private readonly amountColumns: number[];
  private readonly unnamedColumns: number[];

  /** A sheet has no delimiter. */
  constructor(header: RawRow, delimiter: string | undefined, request: ReadRequest) {
    this.resubmitted = new ResubmittedRows(header);
    this.creates = request.operation === 'create';
    const own = { ...header, cells: this.resubmitted.ownCells(header.cells) };
    const origin = delimiter === undefined ? 'sheet' : 'text';
    const columns = { headers: namesIn(own, request), origin, map: request.options.map ?? [] } as const;
    const bindings = bindColumns(columns, request);
    this.layout = { type: 'table', ...columns, bindings };
    requireColumns(this.layout, request, header.line);
    this.survey = new ColumnSurvey(this.layout, request);
    this.sideRows = new SideRows(this.layout, header.line);
    this.shape = delimiter === undefined ? undefined : new RowShape(this.layout, own, delimiter);
    const isUnusedType = (name: string, column: number): boolean =>
      /^(transaction ?)?type$/i.test(name) && !bindings.some((binding) => binding.column === column);
    this.typeColumn =
      this.creates && request.kind === 'payments' ? columns.headers.findIndex(isUnusedType) : -1;
    this.codeColumns = securityCodeColumns(columns.headers);
    this.amountColumns = columnsWith(bindings, 'amount');
    this.unnamedColumns = columns.headers.flatMap((name, column) =>
      name === '' && !bindings.some((binding) => binding.column === column) ? column : [],
    );
  }

  take(raw: RawRow): Row {
    const applied = this.creates ? this.resubmitted.reasonNotToCreate(raw) : undefined;
    const knownForm = this.resubmitted.dropOutcome(raw, this.shape && this.layout.headers.length);
    const { line, cells, numberSigns } = raw;
    const verdict = raw.fault ?? applied ?? (knownForm ? undefined : this.sideRows.judge(raw));
    const fault = typeof verdict === 'string' ? undefined : (verdict ?? this.shape?.faultOf(raw));
    if (this.codeColumns.length > 0) removeSecurityCodes(cells, this.codeColumns, fault !== undefined);
    if (typeof verdict === 'string') return { line, cells: cells.slice(0, limits.maxColumns), skip: verdict };
    this.forms++;
    if (fault) return { line, cells: cells.slice(0, limits.maxColumns), fault };
    this.survey.observe(cells, line, numberSigns);
    if (this.typeColumn >= 0 && /^\s*(debit|dr|dbit)\s*$/i.test(cells[this.typeColumn] ?? '')) {
      this.debit ??= { line, column: this.layout.headers[this.typeColumn] ?? '' };
    }
    if (numberSigns) this.spellNumbers(cells, numberSigns);
    const width = this.layout.headers.length;
    if (cells.length > width || this.unnamedColumns.length > 0) this.trimUnnamed(raw, width);
    return { line, cells };
  }

  /** A staged cell is only text, so a number's point and its format's currency must show in it. */
  private spellNumbers(cells: string[], signs: (string | undefined)[]): void {
    for (const column of this.amountColumns) {
      const sign = signs[column];
      if (sign !== undefined) cells[column] = `${withEvidentPoint(cells[column] ?? '')} ${sign}`.trimEnd();
    }
  }

  private trimUnnamed({ cells, line }: RawRow, width: number): void {
    const beyond = cells.splice(width);
    if (beyond.some(isFilled) || this.unnamedColumns.some((column) => isFilled(cells[column]))) {
      this.unnamedLine ??= line;
    }
  }
}
