import { type Chunk, listChunks } from '../../db/chunks.js';
import type { JobRow } from '../../db/jobs.js';
import { linesPerBlock, listBlockNos, readBlocks } from '../../db/lines/file-lines.js';
import type { Store } from '../../db/objects/objects.js';
import { listFailedChunkNos } from '../../db/repair/repairs.js';
import type { Fault } from '../../domain/errors.js';
import { memberAt } from '../../domain/reading.js';
import type { Row } from '../../formats/contract.js';
import { type Engine, storeOf } from '../engine.js';
import { Family } from '../lines/family.js';
import { placesOf } from '../lines/places.js';
import { readStaged, readLines } from '../staging/staged.js';
import { checkEnded } from '../submit/follow-up.js';
import { readFailedRows } from './failed-rows.js';
import { KeptRepairs } from './kept-repairs.js';
import { RowSource } from './row-source.js';

/** An open line, as a retry would take it. */
export interface OpenRow {
  place: number;
  /** In the file that the asked job read. 0 if it is not known. */
  line: number;
  /** Only a corrected file has this row, and `line` is of that file. */
  isAdded?: boolean;
  member?: string;
  /** Why it last failed. Undefined if it has not, or not as it now is. */
  fault?: Fault;
  /** Undefined for a job with no file, and once the input is erased. */
  content?: { row: Row; source: RowSource };
}

/** 1 for each line of the file that is open. */
async function readOpenPlaces({ sql }: Store, fileId: number): Promise<Uint8Array> {
  const nos = await listBlockNos(sql, fileId);
  const open = new Uint8Array(nos.length * linesPerBlock);
  for (const { no, marks } of await readBlocks(sql, fileId, nos, false)) {
    let start = no * linesPerBlock;
    for (const [length, state] of marks) open.fill(state === 'open' ? 1 : 0, start, (start += length));
  }
  return open;
}

/** Finds the open lines of a job's file among the rows of all its jobs. */
export class OpenRows {
  private readonly store: Store;
  private readonly reader: JobRow;

  private constructor(
    private readonly engine: Engine,
    private readonly asked: JobRow,
    private readonly family: Family,
    private readonly repairs: KeptRepairs,
  ) {
    this.store = storeOf(engine);
    const read = asked.operation === 'undo' ? family.get(asked.undoOf as number) : asked;
    // A job that stopped at its file has no rows. The retry that read the file has.
    const own = family.readerOf(read);
    this.reader = family.lineageOf(own).find(({ total }) => total !== null) ?? own;
  }

  /** Undefined for a job whose input was never read. */
  static async of(engine: Engine, asked: JobRow): Promise<OpenRows | undefined> {
    checkEnded(asked);
    if (asked.fileId === null) return undefined;
    const store = storeOf(engine);
    const family = await Family.load(store.sql, asked.fileId);
    if (!asked.options.dryRun) for (const job of family.jobs) checkEnded(job);
    return new OpenRows(engine, asked, family, await KeptRepairs.load(store, family));
  }

  /** Each open line once, a chunk at a time. A dry run leaves no mark on the file, so it gives its own failures. */
  async *read(): AsyncGenerator<OpenRow[]> {
    const { asked, family } = this;
    if (asked.options.dryRun) {
      if (asked.operation !== 'undo') yield* this.failuresOf(asked);
      return;
    }
    const wanted = await readOpenPlaces(this.store, asked.fileId as number);
    const tried = family.jobs.filter((job) => job.operation !== 'undo' && job.total !== null).reverse();
    // A line's newest failure counts. What an undone job met is no longer the case.
    for (const job of tried) if (!family.isUndone(job)) yield* this.failuresOf(job, wanted);
    const readers = family.readers.reverse();
    const live = readers.filter((job) => !family.isUndone(job));
    for (const job of new Set([...live, ...readers, ...tried]))
      if (!job.erasedAt && wanted.includes(1)) yield* this.untriedOf(job, wanted);
    for (let place = wanted.indexOf(1); place >= 0; place = wanted.indexOf(1, place + 1))
      yield [{ place, line: 0 }];
  }

  private async *failuresOf(job: JobRow, wanted?: Uint8Array): AsyncGenerator<OpenRow[]> {
    if (job.tally.failed === 0) return;
    const [nos, source] = [
      await listFailedChunkNos(this.store.sql, job.id),
      await RowSource.open(this.engine, job),
    ];
    for (const chunk of await listChunks(this.store.sql, job.id)) {
      const places = nos.has(chunk.no) ? placesOf(chunk) : [];
      if (!places.some((place) => !wanted || wanted[place])) continue;
      const found: OpenRow[] = [];
      for (const { offset, line, fault, row } of await readFailedRows(this.store, job, chunk)) {
        const place = places[offset] as number;
        if (wanted && !(wanted[place] && this.repairs.isCurrent(row, place, job.id))) continue;
        if (wanted) wanted[place] = 0;
        found.push({
          place,
          line,
          fault,
          member: memberOf(job, chunk, offset),
          content: row && source && { row, source },
        });
      }
      yield wanted ? await this.withOwnLines(job, found) : found;
    }
  }

  private async *untriedOf(job: JobRow, wanted: Uint8Array): AsyncGenerator<OpenRow[]> {
    const source = await RowSource.open(this.engine, job);
    for (const chunk of await listChunks(this.store.sql, job.id)) {
      const places = placesOf(chunk);
      if (!places.some((place) => wanted[place])) continue;
      const found = (await readStaged<Row>(this.store, job, chunk.no)).flatMap(
        (staged, offset): OpenRow[] => {
          const place = places[offset] as number;
          if (!wanted[place]) return [];
          wanted[place] = 0;
          const content = source && { row: this.repairs.apply(source.layout, staged, place, job.id), source };
          return [{ place, line: staged.line, member: memberOf(job, chunk, offset), content }];
        },
      );
      yield await this.withOwnLines(job, found);
    }
  }

  /** A corrected file has line numbers of its own, which must not be taken for those of the asked job's file. */
  private async withOwnLines(job: JobRow, rows: OpenRow[]): Promise<OpenRow[]> {
    const { reader, store } = this;
    const other = this.family.readerOf(job);
    if (other.id === reader.id || (other.correctionOf ?? reader.correctionOf) === null) return rows;
    const unplaced = new Map(rows.map((row) => [row.place, row]));
    for (const chunk of await listChunks(store.sql, reader.id)) {
      const places = placesOf(chunk);
      if (!places.some((place) => unplaced.has(place))) continue;
      (await readLines(store, reader, chunk)).forEach((line, offset) => {
        const row = unplaced.get(places[offset] as number);
        if (row && unplaced.delete(row.place))
          Object.assign(row, { line, member: memberOf(reader, chunk, offset) });
      });
    }
    for (const row of unplaced.values()) row.isAdded = true;
    return rows;
  }
}

function memberOf({ reading }: JobRow, { firstIndex }: Chunk, offset: number): string | undefined {
  return reading?.members && memberAt(reading.members, firstIndex + offset)?.name;
}
