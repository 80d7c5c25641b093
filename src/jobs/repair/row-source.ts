import type { JobRow } from '../../db/jobs.js';
import type { Layout, Row, RowDecoder } from '../../formats/contract.js';
import { RepairCells } from '../../formats/repair/repair-cells.js';
import { describeColumns } from '../../formats/results/describe-columns.js';
import { shownCells } from '../../formats/results/shown-cells.js';
import type { Engine } from '../engine.js';
import { decoderFor, layoutOf, readRequestOf } from '../staging/staged.js';

/** Makes sense of the rows that one job staged. */
export class RowSource {
  readonly cells: RepairCells;
  /** One for each column. */
  readonly keys: string[];
  private readonly decode: RowDecoder;
  private readonly currency: string | null;

  private constructor(
    engine: Engine,
    readonly job: JobRow,
    readonly layout: Layout,
  ) {
    const request = readRequestOf(engine, job);
    this.cells = new RepairCells(layout);
    this.keys = describeColumns(layout, job.options).map(({ key }) => key);
    this.decode = decoderFor(layout, request);
    this.currency = job.operation === 'create' ? request.defaultCurrency : null;
  }

  /** Undefined if the job had no file, or its input is erased. */
  static async open(engine: Engine, job: JobRow): Promise<RowSource | undefined> {
    const layout = await layoutOf(engine, job);
    return layout ? new RowSource(engine, job, layout) : undefined;
  }

  /** As far as they can be read. A row that is no payment has none. */
  moneyOf(row: Row): { amount?: string | null; currency?: string | null } {
    const { values, skip } = this.decode(row);
    return skip === undefined
      ? { amount: values.amount, currency: values.currency?.toUpperCase() ?? this.currency }
      : {};
  }

  show(row: Row): Record<string, string | null> {
    const shown = shownCells(this.layout, row, false);
    return Object.fromEntries(this.keys.map((key, column) => [key, shown[column] ?? null]));
  }
}
