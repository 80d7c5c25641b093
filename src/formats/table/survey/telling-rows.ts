import type { Cell } from '../../contract.js';
import type { RowFacts } from './value-counts.js';

/** Says what is telling about a row, if anything is. It runs on every row, so it must be quick, and may err towards yes. */
export type Tell = (cells: Cell[], previous: Cell[], row: RowFacts) => Telling | undefined;

export interface Telling {
  /** Rows of one sort tell the same, so only a few are kept of each, and a common sort cannot crowd out a rare one. */
  sort: string;
  /** Of rows with the same text, one is enough. */
  text?: string;
}

const maxRows = 2000;

/** Rows from anywhere in a file, which a check looks at beside the first ones. */
export class TellingRows {
  /** Each with the row before it. */
  readonly pairs: [previous: Cell[], cells: Cell[]][] = [];
  private readonly textsBySort = new Map<string, Set<string | number>>();

  constructor(
    private readonly tell: Tell,
    private readonly mostOfSort: number,
  ) {}

  get rows(): Cell[][] {
    return this.pairs.map(([, cells]) => cells);
  }

  observe(cells: Cell[], previous: Cell[], row: RowFacts): void {
    const telling = this.tell(cells, previous, row);
    if (!telling || this.pairs.length === maxRows) return;
    const texts = this.textsBySort.get(telling.sort) ?? new Set();
    if (texts.size === this.mostOfSort || texts.has(telling.text ?? texts.size)) return;
    // Copies, since a slice would keep its whole piece of the file alive.
    const { sort, text } = structuredClone(telling);
    this.textsBySort.set(sort, texts.add(text ?? texts.size));
    this.pairs.push(structuredClone([previous, cells]));
  }
}

/** A cell's amount, well enough to compare two, at a small part of the cost of parsing it. Three digits after a mark are a group. */
export function roughNumber(cell: Cell | undefined): number {
  const text = cell ?? '';
  let digits = 0;
  let scale = 0;
  let sign = 1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      digits = digits * 10 + code - 48;
      scale *= 10;
    } else if (code === 44 || code === 46) scale = 1;
    else if (code === 45 || code === 40 || code === 0x2212) sign = -1;
  }
  return (sign * digits) / (scale === 0 || scale === 1000 ? 1 : scale);
}
