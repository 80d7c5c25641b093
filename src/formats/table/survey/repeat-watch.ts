import type { Cell } from '../../contract.js';
import type { RowFacts } from './value-counts.js';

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

/** Tells most rows apart, though of each cell but the date it reads only the end. */
function sketchOf(cells: Cell[], date: number): number {
  let sketch = hashOf(cells[date], 0);
  for (const cell of cells) {
    const end = cell ? 127 * cell.length + cell.charCodeAt(cell.length - 1) : 0;
    sketch = (Math.imul(sketch, 8191) + end) | 0;
  }
  return sketch;
}

/**
 * Finds rows that share an id and an amount, and either differ in status or type or are alike throughout. It remembers the last thirty thousand or so
 * payments, and one in 64 for that many times as long, which is enough where a file lists one stage and then the next.
 */
export class RepeatWatch {
  /** By kind, the first row whose money comes in and that an earlier one is like. */
  readonly copies = new Map<number, { line: number; cells: Cell[] }>();
  /** The first row of each kind: one with other cells in the columns of stages. */
  private readonly kinds: Cell[][] = [];
  /** A kind's place in `kinds` plus one, or 0 for one that does not count. */
  private readonly kindByHash = new Map<number, number>();
  /** Each slot is a payment's mark, and then its row's sketch and kind, so that one read from memory brings all. */
  private readonly payments = new Int32Array(4 * slots);
  private last: { cells: Cell[]; kind: number } | undefined;
  private readonly met = new Set<number>();

  constructor(
    readonly columns: { id: number; amount: number; date: number; stages: number[] },
    private readonly mayCount: (stage: string) => boolean,
  ) {}

  /** Rows of two kinds that one payment has had, the earlier kind first. */
  get pairs(): [Cell[], Cell[]][] {
    const rowOf = (kind: number): Cell[] => this.kinds[kind - 1] ?? [];
    return [...this.met].map((pair) => [rowOf(pair >> 8), rowOf(pair & 255)]);
  }

  observe(cells: Cell[], _previous: Cell[], row: RowFacts): void {
    const id = cells[this.columns.id];
    if (!id) return;
    const kind = this.kindOf(cells);
    if (kind === 0) return;
    const amount = hashOf(cells[this.columns.amount], 1);
    // Two hashes, so that two payments are not taken for one by chance.
    let mark = amount;
    let place = ~amount;
    for (let at = 0; at < id.length; at++) {
      const code = id.charCodeAt(at);
      mark = Math.imul(mark ^ code, 0x01000193);
      place = Math.imul((place ^ (place >>> 15)) + code, 0x85ebca6b);
    }
    place ^= place >>> 16;
    const slot = 2 * ((place & (slots - 1)) + (place >>> 26 === 0 ? slots : 0));
    const earlier = this.payments[slot] === mark ? this.payments[slot + 1] : 0;
    const own = (sketchOf(cells, this.columns.date) << 8) | kind;
    if (earlier && (earlier & 255) !== kind) this.met.add(((earlier & 255) << 8) | kind);
    if (earlier === own && !row.goesOut && !this.copies.has(kind) && /[1-9]/.test(id))
      this.copies.set(kind, { line: row.line, cells: structuredClone(cells) });
    this.payments[slot] = mark;
    this.payments[slot + 1] = own;
  }

  /** Most rows are of the kind of the row before. */
  private kindOf(cells: Cell[]): number {
    const { last } = this;
    if (last && this.columns.stages.every((column) => cells[column] === last.cells[column])) return last.kind;
    return (this.last = { cells, kind: this.lookUpKind(cells) }).kind;
  }

  private lookUpKind(cells: Cell[]): number {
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
