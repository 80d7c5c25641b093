import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Kind } from '../../domain/kinds.js';
import type { StoredObject } from '../../domain/objects/stored-object.js';
import { type Column, columns, columnValue } from '../columns.js';
import { CopyText } from '../encoding/copy-text.js';
import type { Transaction } from '../database.js';
import { ChangedIds } from '../history/record.js';
import type { Keyring } from '../access/keyring.js';

const historyColumns = ['version', 'changed_by', 'created_at', 'updated_at'];

/** Rows that share their columns, and so one COPY. */
interface Run {
  columns: Column[];
  withHistory: boolean;
  text: CopyText;
}

/**
 * Objects on their way into a table. Each becomes bytes at once, so that it need not stay in memory. Only columns
 * that are in use are sent: Postgres pays for every cell, even an empty one.
 */
export class NewRows {
  private readonly runs: Run[] = [];
  private readonly fields = new Set<string>();
  private readonly changed = new ChangedIds();

  constructor(
    private readonly kind: Kind,
    private readonly keyring: Keyring,
  ) {}

  private runFor({ values, createdAt, version }: StoredObject): Run {
    const last = this.runs.at(-1);
    const known = this.fields.size;
    for (const field in values) this.fields.add(field);
    const withHistory = last?.withHistory === true || createdAt !== null || version > 1;
    if (last?.withHistory === withHistory && this.fields.size === known) return last;
    const used = columns[this.kind].filter((column) => this.fields.has(column.field));
    const run = { columns: used, withHistory, text: new CopyText() };
    this.runs.push(run);
    return run;
  }

  add(object: StoredObject): void {
    const { text, columns: used, withHistory } = this.runFor(object);
    text.add(object.id).add(object.businessNo).add(object.jobId);
    for (const column of used) text.add(columnValue(column, object.values, this.keyring));
    // Postgres reads "now" as the time of the transaction, which is also the column's default.
    if (withHistory)
      text
        .add(object.version)
        .add(object.changedBy)
        .add(object.createdAt ?? 'now')
        .add(object.updatedAt);
    text.endRow();
    this.changed.add(object.businessNo, object.id);
  }

  /** The first run's bytes. While it is also the last, more rows may join it. */
  private async *bytesOf({ text }: Run, addMore: () => boolean): AsyncGenerator<Buffer> {
    for (let hasMore = true; hasMore; hasMore = this.runs.length === 1 && addMore()) {
      yield text.take();
      await nextTurn();
    }
    yield text.take();
  }

  /** `addMore` adds some rows, or says that none are left. Postgres works on the earlier ones meanwhile. */
  async write(trx: Transaction, addMore = (): boolean => false): Promise<void> {
    while (this.runs.length === 0 && addMore());
    for (let run; (run = this.runs[0]); this.runs.shift()) {
      const own = run.columns.map(({ name }) => name);
      const names = ['id', 'business_no', 'job_id', ...own, ...(run.withHistory ? historyColumns : [])];
      await trx.copy(this.kind, names, this.bytesOf(run, addMore));
    }
    await this.changed.announce(trx, this.kind);
  }
}
