import { invalid } from '../../../domain/errors.js';
import { checkMark, isOutcomeColumn } from '../../results/csv-writer.js';
import { type RawRow, isFilled } from '../table-layout.js';

/** The outcome columns that results add, in a file that was corrected and submitted again. */
export class ResubmittedRows {
  private readonly columns: number[];
  private readonly statusColumn: number;
  private readonly idColumn: number;
  private readonly originColumns: number[];

  constructor(header: RawRow) {
    this.columns = header.cells.flatMap((name, column) => (isOutcomeColumn(name) ? column : []));
    this.statusColumn = header.cells.indexOf('paybatch_status');
    this.idColumn = header.cells.indexOf('paybatch_id');
    this.originColumns = ['paybatch_job', 'paybatch_line'].map((name) => header.cells.indexOf(name));
  }

  ownCells<Value>(cells: Value[]): Value[] {
    return Array.from(cells).filter((_, column) => !this.columns.includes(column));
  }

  /**
   * Whole results must not create again what succeeded. A dry run's have no ids. Of a row that names its job and line,
   * the engine knows better whether it is in now.
   */
  reasonNotToCreate({ cells }: RawRow): string | undefined {
    const { statusColumn, idColumn } = this;
    if (statusColumn < 0 || cells[statusColumn] !== 'succeeded' || !isFilled(cells[idColumn]))
      return undefined;
    if (this.originColumns.every((column) => isFilled(cells[column]))) return undefined;
    return 'Its paybatch_status says that it succeeded before. Clear that cell to import it again.';
  }

  /**
   * Returns whether the outcome shows the row to be a form, which among fewer rows might look like a total.
   * `ownWidth` is given where cells can shift, which they cannot in a sheet.
   */
  dropOutcome(raw: RawRow, ownWidth: number | undefined): boolean {
    if (this.columns.length === 0) return false;
    const knownForm = this.columns.some((column) =>
      ['failed', 'succeeded'].includes(raw.cells[column] ?? ''),
    );
    // A row that has grown would lose a cell of its own here, and keep one of ours.
    if (ownWidth !== undefined && raw.cells.findLastIndex(isFilled) >= ownWidth + this.columns.length) {
      raw.fault ??= invalid(null, 'The row has more cells than the header.');
    }
    raw.cells = this.ownCells(raw.cells);
    raw.numberSigns &&= this.ownCells(raw.numberSigns);
    if (raw.cells.some((cell) => cell.startsWith(checkMark))) {
      raw.fault ??= invalid(null, `Put each cell of this row in its column, and then remove ${checkMark}.`);
    }
    return knownForm;
  }
}
