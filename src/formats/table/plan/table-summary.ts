import type { Reading } from '../../../domain/reading.js';
import type { FileSummary, ReadRequest } from '../../contract.js';
import { bindColumns, describeBindings, unusedColumnWarnings, unusedWarningStart } from './column-binding.js';
import { mergeMaps } from './column-map.js';
import { requireColumns } from './required-columns.js';
import { type TableLayout, columnsWith } from '../table-layout.js';

export const noFormsWarning = 'The file holds no forms.';

export function summarizeTable(
  layout: TableLayout,
  request: ReadRequest,
  reading: Reading,
  warnings: string[],
): FileSummary {
  const { decimal, dateOrder, ...rest } = reading;
  return {
    layout,
    reading: {
      ...rest,
      columns: describeBindings(layout),
      ...(layout.decimal && { decimal: layout.decimal }),
      ...(layout.dateOrder && { dateOrder: layout.dateOrder }),
    },
    warnings: [...warnings, ...unusedColumnWarnings(layout, request)],
  };
}

/**
 * What the file settled holds only for the columns that settled it. Under a newly mapped column, a cell that can be
 * read in two ways fails its form until the option is given.
 */
export function reviseTable(summary: FileSummary, earlier: TableLayout, request: ReadRequest): FileSummary {
  const { options } = request;
  const map = mergeMaps(earlier.map, request);
  const bindings = bindColumns({ ...earlier, map }, request);
  const gains = (syntax: 'amount' | 'date'): boolean =>
    columnsWith(bindings, syntax).some((column) => !columnsWith(earlier.bindings, syntax).includes(column));
  const layout: TableLayout = {
    ...earlier,
    map,
    bindings,
    decimal: options.decimal ?? (gains('amount') ? undefined : earlier.decimal),
    dateOrder: options.dateOrder ?? (gains('date') ? undefined : earlier.dateOrder),
    titleCurrency: options.currency ? undefined : earlier.titleCurrency,
    rebound: earlier.rebound === true || gains('amount'),
  };
  if (layout.origin !== 'json') requireColumns(layout, request, summary.reading.headerLine);
  const warnings = summary.warnings.filter((warning) => !warning.startsWith(unusedWarningStart));
  return summarizeTable(layout, request, summary.reading, warnings);
}
