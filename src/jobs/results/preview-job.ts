import { listChunks } from '../../db/chunks.js';
import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import type { DraftValues } from '../../domain/draft.js';
import type { Preview, PreviewRow } from '../../domain/preview.js';
import type { Layout, Row } from '../../formats/contract.js';
import { describeColumns } from '../../formats/results/describe-columns.js';
import { shownCells } from '../../formats/results/shown-cells.js';
import { targetsOf } from '../../formats/table/plan/columns/column-names.js';
import { isFilled, isTable, syntaxOf } from '../../formats/table/table-layout.js';
import { type Engine, storeOf } from '../engine.js';
import { loadGlimpse } from '../prepare/first-rows.js';
import {
  decoderFor,
  erasedError,
  layoutOf,
  readOutcomes,
  readRequestOf,
  readStaged,
} from '../staging/staged.js';
import { presentResponse } from './present-job.js';

const cellsPerColumn = 3;

function shownValues(values: DraftValues): Record<string, string> {
  const isShown = (field: string): boolean =>
    !['card', 'account'].includes(syntaxOf(field)) && field !== 'creditCardCode';
  return Object.fromEntries(
    Object.entries(values).filter(
      (entry): entry is [string, string] => Boolean(entry[1]) && isShown(entry[0]),
    ),
  );
}

function unanswered(layout: Layout, row: Row, index: number): PreviewRow {
  return {
    index,
    line: row.line || null,
    cells: shownCells(layout, row, false),
    values: {},
    status: null,
    error: null,
  };
}

async function stagedRows(
  engine: Engine,
  store: Store,
  job: JobRow,
  layout: Layout,
  count: number,
): Promise<PreviewRow[]> {
  const request = readRequestOf(engine, job);
  const decode = decoderFor(layout, request);
  const shown: PreviewRow[] = [];
  for (const { no, done } of await listChunks(store.sql, job.id)) {
    if (shown.length === count) break;
    const outcomes = done ? await readOutcomes(store.sql, job.id, no) : [];
    (await readStaged<Row>(store, job, no)).slice(0, count - shown.length).forEach((row, offset) => {
      const values = shownValues(decode(row).values);
      if (values.amount && job.operation === 'create' && request.defaultCurrency)
        values.currency ??= request.defaultCurrency;
      const outcome = outcomes[offset];
      const {
        status = null,
        error = null,
        reason,
        member,
      } = outcome ? presentResponse(job, shown.length, outcome) : {};
      shown.push({ ...unanswered(layout, row, shown.length), values, status, error, reason, member });
    });
  }
  return shown;
}

/** From the job's staged rows or, if its file stopped it, from what had been read by then. */
export async function previewJob(engine: Engine, job: JobRow, count: number): Promise<Preview> {
  if (job.erasedAt) throw erasedError(job, 'Submit the file again, with dryRun and sample.');
  const store = storeOf(engine);
  const glimpse = job.total === null ? await loadGlimpse(store, job.id) : undefined;
  const layout = glimpse?.layout ?? (await layoutOf(engine, job));
  if (!layout) return { columns: [], fields: [], profile: null, rows: [] };
  const rows = glimpse
    ? glimpse.rows.slice(0, count).map((row, index) => unanswered(layout, row, index))
    : await stagedRows(engine, store, job, layout, count);
  const someCells = (column: number): string[] =>
    [...new Set(rows.map(({ cells }) => cells[column]).filter(isFilled))].slice(0, cellsPerColumn);
  return {
    columns: describeColumns(layout, job.options).map((column, at) => ({ ...column, cells: someCells(at) })),
    fields: isTable(layout) ? targetsOf(readRequestOf(engine, job)) : [],
    profile: (isTable(layout) ? layout.profile?.name : undefined) ?? null,
    rows,
  };
}
