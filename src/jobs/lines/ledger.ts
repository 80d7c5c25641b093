import type { Sql } from '../../db/database.js';
import {
  type Block,
  linesPerBlock,
  type LineState,
  listBlockNos,
  type MarkRun,
  readBlocks,
  writeBlocks,
} from '../../db/lines/file-lines.js';

// Each line of a file is imported, left out or open. A line is known by its place: its index among the rows of the
// file as that was first read. Its mark changes only in the transaction that changes its object, under a lock.

export interface Mark {
  state: LineState;
  /** The job that imported it, left it out, or last tried or took it back. */
  job: number;
  /** It was left out because an object that this job made has its content. */
  twinOf?: number;
}

const blocksAtOnce = 32;

function isSame(one: Mark, other: Mark | undefined): boolean {
  return one.state === other?.state && one.job === other.job && one.twinOf === other.twinOf;
}

function unpack(runs: MarkRun[]): Mark[] {
  const marks = new Array<Mark>(runs.reduce((sum, [length]) => sum + length, 0));
  let start = 0;
  for (const [length, state, job, twinOf] of runs)
    marks.fill({ state, job, twinOf }, start, (start += length));
  return marks;
}

function pack(marks: Mark[]): MarkRun[] {
  const runs: MarkRun[] = [];
  for (let start = 0, end = 0; start < marks.length; start = end) {
    const mark = marks[start] as Mark;
    while (isSame(mark, marks[end])) end++;
    runs.push([end - start, mark.state, mark.job, ...(mark.twinOf ? [mark.twinOf] : [])] as MarkRun);
  }
  return runs;
}

function blockOf(place: number): number {
  return Math.floor(place / linesPerBlock);
}

function blocksOf(places: number[]): number[] {
  const nos = new Set<number>();
  let last = -1;
  for (const place of places) if (place >= 0 && blockOf(place) !== last) nos.add((last = blockOf(place)));
  return [...nos];
}

/** The marks of some lines of one file. */
export class Ledger {
  private readonly blocks: Map<number, Mark[]>;
  private readonly changed = new Set<number>();

  private constructor(
    private readonly sql: Sql,
    private readonly fileId: number,
    stored: Block[],
  ) {
    this.blocks = new Map(stored.map(({ no, marks }) => [no, unpack(marks)]));
  }

  static async read(sql: Sql, fileId: number, places: number[]): Promise<Ledger> {
    return new Ledger(sql, fileId, await readBlocks(sql, fileId, blocksOf(places), false));
  }

  /** Nobody else can change these lines until the transaction ends. */
  static async lock(sql: Sql, fileId: number, places: number[]): Promise<Ledger> {
    return new Ledger(sql, fileId, await readBlocks(sql, fileId, blocksOf(places), true));
  }

  /** Gives each line of some blocks, or of the whole file, the mark that `revise` returns. */
  static async revise(
    sql: Sql,
    fileId: number,
    revise: (mark: Mark, place: number) => Mark,
    blockNos?: number[],
  ): Promise<void> {
    const nos = blockNos ?? (await listBlockNos(sql, fileId));
    for (let start = 0; start < nos.length; start += blocksAtOnce) {
      const stored = await readBlocks(sql, fileId, nos.slice(start, start + blocksAtOnce), true);
      const ledger = new Ledger(sql, fileId, stored);
      for (const [no, marks] of ledger.blocks) {
        const first = no * linesPerBlock;
        marks.forEach((mark, offset) => ledger.set(first + offset, revise(mark, first + offset)));
      }
      await ledger.save();
    }
  }

  /** Undefined for a form that stands for no line. */
  at(place: number): Mark | undefined {
    return this.blocks.get(blockOf(place))?.[place % linesPerBlock];
  }

  /** The job that has the line imported, if any. */
  holderOf(place: number): number | undefined {
    const mark = this.at(place);
    return mark?.state === 'imported' ? mark.job : undefined;
  }

  /** The place just after the file's last adds a line. */
  set(place: number, mark: Mark): void {
    const no = blockOf(place);
    let marks = this.blocks.get(no);
    if (!marks) this.blocks.set(no, (marks = []));
    if (isSame(mark, marks[place % linesPerBlock])) return;
    marks[place % linesPerBlock] = mark;
    this.changed.add(no);
  }

  save(): Promise<void> {
    const blocks = [...this.changed].map((no) => ({ no, marks: pack(this.blocks.get(no) as Mark[]) }));
    return writeBlocks(this.sql, this.fileId, blocks);
  }
}
