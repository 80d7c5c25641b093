import type { Cell } from '../../contract.js';

/** Few enough to stay in the processor's cache. */
const slots = 2 ** 15;
const maxKinds = 255;

function hashOf(cell: Cell | undefined, seed: number): number {
  const text = cell ?? '';
  let hash = seed ^ 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x5bd1e995);
  return hash ^ (hash >>> 13);
}

/**
 * Finds rows that share an id and an amount but differ in status or type. It remembers the last thirty thousand or so
 * payments, and one in 64 for that many times as long, which is enough where a file lists one stage and then the next.
 */
export class StageWatch {
  /** The first row of each kind: one with other cells in the columns of stages. */
  private readonly kinds: Cell[][] = [];
  /** A kind's place in `kinds` plus one, or 0 for one that does not count. */
  private readonly kindByHash = new Map<number, number>();
  private readonly marks = new Int32Array(2 * slots);
  private readonly kindInSlot = new Uint8Array(2 * slots);
  private readonly met = new Set<number>();

  constructor(
    readonly columns: { id: number; amount: number; stages: number[] },
    private readonly mayCount: (stage: string) => boolean,
  ) {}

  /** Rows of two kinds that one payment has had, the earlier kind first. */
  get pairs(): [Cell[], Cell[]][] {
    const rowOf = (kind: number): Cell[] => this.kinds[kind - 1] ?? [];
    return [...this.met].map((pair) => [rowOf(pair >> 8), rowOf(pair & 255)]);
  }

  observe(cells: Cell[]): void {
    const id = cells[this.columns.id];
    const kind = id ? this.kindOf(cells) : 0;
    if (kind === 0) return;
    const mark = hashOf(cells[this.columns.amount], hashOf(id, 1));
    // A second hash, so that two payments are not taken for one by chance.
    const place = hashOf(id, mark);
    const slot = (place & (slots - 1)) + (place >>> 26 === 0 ? slots : 0);
    const earlier = this.marks[slot] === mark ? this.kindInSlot[slot] : 0;
    if (earlier && earlier !== kind) this.met.add((earlier << 8) | kind);
    this.marks[slot] = mark;
    this.kindInSlot[slot] = kind;
  }

  private kindOf(cells: Cell[]): number {
    let hash = 0;
    for (const column of this.columns.stages) hash = hashOf(cells[column], hash);
    const known = this.kindByHash.get(hash);
    if (known !== undefined || this.kindByHash.size === maxKinds) return known ?? 0;
    const counts = this.columns.stages.every((column) => this.mayCount(cells[column] ?? ''));
    const kind = counts ? this.kinds.push(structuredClone(cells)) : 0;
    this.kindByHash.set(hash, kind);
    return kind;
  }
}
