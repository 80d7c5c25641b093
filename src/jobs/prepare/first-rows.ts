import { readGlimpse, saveGlimpse } from '../../db/repair/glimpses.js';
import type { Store } from '../../db/objects/objects.js';
import { formatCount } from '../../domain/job-wording.js';
import type { Cell, Layout, Row } from '../../formats/contract.js';
import {
  removeSecurityCodes,
  securityCodeColumns,
  withoutNestedCodes,
} from '../../formats/table/rows/security-codes.js';
import { headRows } from '../../formats/table/survey/head.js';
import { packSealed, unpackSealed } from '../staging/packing.js';

/** What a reader had seen of a table when it stopped. Line 0 is a row that it had not come to. */
export interface Glimpse {
  layout: Layout;
  rows: Row[];
}

/** Watches the start of a file as it is read. It ends a sample, and keeps a glimpse in case the file stops its job. */
export class FirstRows {
  private layout: Layout | undefined;
  private head: Cell[][] = [];
  private readonly rows: Row[] = [];
  private isCut = false;

  constructor(private readonly sample = Infinity) {}

  /** For `ReadRequest.onOpening`. */
  readonly noteOpening = (layout: Layout, head: Cell[][]): void => {
    [this.layout, this.head] = [layout, head];
  };

  /** All the batches or, for a sample, as many rows as it asks for. */
  async *of(batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
    let left = this.sample;
    for await (const batch of batches) {
      this.isCut = batch.length > left;
      const rows = this.isCut ? batch.slice(0, left) : batch;
      this.rows.push(...rows.slice(0, headRows - this.rows.length));
      yield rows;
      left -= rows.length;
      if (this.isCut) return;
    }
  }

  get warnings(): string[] {
    const rows = this.sample === 1 ? 'row' : `${formatCount(this.sample)} rows`;
    const warning = `This is a sample of the first ${rows}. The rest of the file may fail otherwise, or raise other questions.`;
    return this.isCut ? [warning] : [];
  }

  /** The job's own transaction has been taken back by now, so this writes outside it. */
  async keepGlimpse({ sql, keyring }: Store, jobId: number): Promise<void> {
    const { layout } = this;
    if (!layout) return;
    const rows =
      this.rows.length > 0
        ? this.rows
        : this.head.slice(0, this.sample).map((cells) => unread(layout, cells));
    await saveGlimpse(sql, jobId, await packSealed(keyring, JSON.stringify({ layout, rows })));
  }
}

/** Nothing has checked the shape of such a row, so one that does not fit the header is treated as broken. */
function unread({ headers }: Layout, given: Cell[]): Row {
  const [cells, isBroken] = [
    given.map((cell) => cell && withoutNestedCodes(cell)),
    given.length !== headers.length,
  ];
  removeSecurityCodes(cells, securityCodeColumns(headers), isBroken);
  return { line: 0, cells, ...(isBroken && { skip: '' }) };
}

export async function loadGlimpse({ sql, keyring }: Store, jobId: number): Promise<Glimpse | undefined> {
  const sealed = await readGlimpse(sql, jobId);
  return sealed && (JSON.parse(await unpackSealed(keyring, sealed)) as Glimpse);
}
