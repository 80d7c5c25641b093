import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import { readRepairs } from '../../db/repair/repairs.js';
import type { Layout, Row, RowRepair } from '../../formats/contract.js';
import { RepairCells } from '../../formats/repair/repair-cells.js';
import type { Family } from '../lines/family.js';
import { unpackSealed } from '../staging/packing.js';

/** What a repair does to a line: other cells by the name of their field or column, or leaving it out. */
export type Mend = { values: Record<string, string> } | { leaveOut: true };

/**
 * A repair as it is stored. It names its lines by place, so it never reaches a line that was not open when it was asked
 * for, whatever becomes of the file later. Stored databases hold this format.
 */
export interface StoredRepair {
  mends: Mend[];
  /** In order of place. */
  runs: [first: number, length: number, mend: number][];
}

export function repairIdOf({ source }: Pick<JobRow, 'source'>): number | undefined {
  return source.type === 'retry' ? source.repair?.id : undefined;
}

/** The retries of a file that have repairs and were not undone, oldest first. */
export function repairingJobs(family: Family): JobRow[] {
  return family.jobs.filter((job) => repairIdOf(job) !== undefined && !family.isUndone(job));
}

function mendAt({ mends, runs }: StoredRepair, place: number): Mend | undefined {
  for (let [low, high] = [0, runs.length - 1]; low <= high;) {
    const middle = (low + high) >>> 1;
    const [first, length, mend] = runs[middle] as StoredRepair['runs'][number];
    if (place < first) high = middle - 1;
    else if (place >= first + length) low = middle + 1;
    else return mends[mend];
  }
  return undefined;
}

/** The repairs that hold for a file. Each retry starts from the rows as they were read, and applies them all in turn. */
export class KeptRepairs {
  private readonly cellsByLayout = new Map<Layout, RepairCells>();

  private constructor(private readonly byJob: Map<number, StoredRepair>) {}

  /** A dry run's repairs hold for itself alone. */
  static async load({ sql, keyring }: Store, family: Family, own?: JobRow): Promise<KeptRepairs> {
    const jobs = [...repairingJobs(family), ...(own?.options.dryRun ? [own] : [])];
    const sealed = await readRepairs(
      sql,
      jobs.flatMap((job) => repairIdOf(job) ?? []),
    );
    const byJob = new Map<number, StoredRepair>();
    for (const job of jobs) {
      const data = sealed.get(repairIdOf(job) ?? 0);
      if (data) byJob.set(job.id, JSON.parse(await unpackSealed(keyring, data)) as StoredRepair);
    }
    return new KeptRepairs(byJob);
  }

  /** Whether a row that this job staged is still as a retry would stage it. */
  isCurrent(row: Row | undefined, place: number, jobId: number): boolean {
    if (row?.repair?.jobs.some((id) => !this.byJob.has(id))) return false;
    return ![...this.byJob].some(([id, repair]) => id > jobId && mendAt(repair, place));
  }

  /** `jobId` staged the row. Only later repairs count, since a corrected file is the user's newer word on its lines. */
  apply(layout: Layout, staged: Row, place: number, jobId: number): Row {
    if (this.byJob.size === 0 && !staged.repair) return staged;
    const { since = jobId, was = { cells: staged.cells, fault: staged.fault } } = staged.repair ?? {};
    let row: Row = { line: staged.line, skip: staged.skip, ...was };
    const repair: RowRepair = { since, was, jobs: [], changes: [] };
    for (const [id, stored] of this.byJob) {
      const mend = id > since && mendAt(stored, place);
      if (!mend) continue;
      repair.jobs.push(id);
      if ('leaveOut' in mend) repair.leftOutBy ??= id;
      else {
        const written = this.cellsOf(layout).write(row, mend.values);
        row = written.row;
        repair.changes.push(...written.changes);
      }
    }
    return repair.jobs.length > 0 ? { ...row, repair } : row;
  }

  private cellsOf(layout: Layout): RepairCells {
    let cells = this.cellsByLayout.get(layout);
    if (!cells) this.cellsByLayout.set(layout, (cells = new RepairCells(layout)));
    return cells;
  }
}
