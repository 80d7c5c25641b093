import type { JobOptions } from '../../../domain/options.js';
import type { Reading } from '../../../domain/reading.js';
import type { FileSummary, ReadRequest } from '../../contract.js';
import { checkToldRules, toldRules } from '../rows/told-rules.js';
import { Head } from '../survey/head.js';
import { columnsOf, columnsWith, type TableLayout } from '../table-layout.js';
import {
  bindColumns,
  bindMapped,
  describeBindings,
  unusedColumnWarnings,
  unusedWarningStart,
} from './columns/column-binding.js';
import { mergeMaps } from './columns/column-map.js';
import { stopInDoubt } from './doubts.js';
import { planAsOptions } from './plan-as-options.js';
import { doubtsAboutNames } from './columns/required-columns.js';

export const noFormsWarning = 'The file holds no rows.';

/** The options of a profile that the engine applies, where the others are the reader's. */
function optionsOfProfile({ profile }: TableLayout): JobOptions {
  const { createMissing, matchNames, currency, negatives } = profile?.options ?? {};
  return {
    ...(createMissing && { createMissing }),
    ...(matchNames && { matchNames }),
    ...(currency && { currency }),
    ...(negatives && { negatives }),
  };
}

export function summarizeTable(
  layout: TableLayout,
  request: ReadRequest,
  reading: Reading,
  warnings: string[],
): FileSummary {
  const { decimal, dateOrder, plan: _earlier, ...rest } = reading;
  const ruled = [...(layout.rules ?? []), ...toldRules(layout.headers, request.options)].map(
    ({ column }) => column,
  );
  const plan = planAsOptions(layout, request);
  return {
    layout,
    reading: {
      ...rest,
      columns: describeBindings(layout),
      ...(layout.decimal && { decimal: layout.decimal }),
      ...(layout.dateOrder && { dateOrder: layout.dateOrder }),
      ...(layout.profile?.name && { profile: layout.profile.name }),
      ...(Object.keys(plan).length > 0 && { plan }),
    },
    warnings: [
      ...warnings,
      ...unusedColumnWarnings(layout, request, [...ruled, layout.refundIdColumn ?? -1]),
    ],
    ...(layout.profile && { options: optionsOfProfile(layout) }),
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
  const silenced = columnsOf(bindMapped({ ...earlier, map, implied: [] }, request), 'ignore');
  const layout: TableLayout = {
    ...earlier,
    map,
    bindings,
    rules: earlier.rules?.filter(({ column }) => !silenced.includes(column)),
    minorUnits: options.minorUnits ?? (gains('amount') && !earlier.profile ? undefined : earlier.minorUnits),
    decimal: options.decimal ?? (gains('amount') ? undefined : earlier.decimal),
    dateOrder: options.dateOrder ?? (gains('date') ? undefined : earlier.dateOrder),
    year: options.year ?? earlier.year,
    titleCurrency: options.currency ? undefined : earlier.titleCurrency,
    rebound: earlier.rebound === true || gains('amount'),
  };
  checkToldRules(layout.headers, options);
  if (layout.origin !== 'json')
    stopInDoubt(doubtsAboutNames(layout, new Head([]), request, summary.reading.headerLine));
  const warnings = summary.warnings.filter((warning) => !warning.startsWith(unusedWarningStart));
  return summarizeTable(layout, request, summary.reading, warnings);
}
