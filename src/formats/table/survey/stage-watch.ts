import type { Cell } from '../../contract.js';

/** Of a million payments, some two in three still have their slot when the file ends. */
const slots = 2 ** 20;
const maxKinds = 255;

function hashOf(cell: Cell | undefined, seed: number): number {
  const text = cell ?? '';
  let hash = Math.imul(seed, 0x9e3779b1) + 1;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash | 0;
}

/** Finds rows that share an id and an amount but differ in status or type, however far apart, in five megabytes. */
export class StageWatch {
  /** The first row of each kind: one with other cells in the columns of stages. */
  private readonly kinds: Cell[][] = [];
  /** A kind's place in `kinds` plus one, or 0 for one that does not count. */
  private readonly kindByHash = new Map<number, number>();
  private readonly marks = new Int32Array(slots);
  private readonly kindInSlot = new Uint8Array(slots);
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
    // A second hash, so that two payments must agree in 52 bits to be taken for one.
    const slot = hashOf(id, mark) & (slots - 1);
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
