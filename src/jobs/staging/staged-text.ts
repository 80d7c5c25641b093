import type { Cell, Row } from '../../formats/contract.js';
import type { StagedForm } from './staged-form.js';

// A chunk's forms as text, a line each. A plain row is its line number and cells with tabs between, which is about
// twice as quick to write and read as JSON. Any other form is JSON. Released databases hold this format.

/** Half a surrogate pair would not survive UTF-8. */
const needsEscape = /[\t\n\ud800-\udfff]/;

function isPlain(cell: Cell): boolean {
  return cell !== null && !needsEscape.test(cell);
}

/** It has cells, and nothing else but its line. */
function isBare({ skip, fault, repair, cells }: Row): boolean {
  return !skip && !fault && !repair && cells.length > 0;
}

function stagedLine(form: Row): string {
  const isPlainRow = isBare(form) && form.cells.every(isPlain);
  return isPlainRow ? `${form.line}\t${form.cells.join('\t')}` : JSON.stringify(form);
}

const [tab, newline] = [9, 10];

/** A chunk's rows as they are staged. Bytes are written directly, since joining strings took a third of reading a file. */
export class StagedText {
  private bytes = Buffer.allocUnsafe(16 * 1024);
  private length = 0;

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + more));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  /** Ends with a tab. False if the text is not all printable ASCII. */
  private putAscii(text: string): boolean {
    this.makeRoom(text.length + 1);
    const { bytes, length } = this;
    for (let place = 0; place < text.length; place++) {
      const code = text.charCodeAt(place);
      if (code < 32 || code > 126) return false;
      bytes[length + place] = code;
    }
    this.length += text.length;
    bytes[this.length++] = tab;
    return true;
  }

  private putAsciiRow(row: Row): boolean {
    if (!isBare(row)) return false;
    this.putAscii(String(row.line));
    for (const cell of row.cells) if (cell === null || !this.putAscii(cell)) return false;
    this.bytes[this.length - 1] = newline;
    return true;
  }

  /** Returns the row's length in characters. */
  add(row: Row): number {
    const start = this.length;
    if (this.putAsciiRow(row)) return this.length - start - 1;
    const line = stagedLine(row);
    this.length = start;
    this.makeRoom(Buffer.byteLength(line) + 1);
    this.length += this.bytes.write(line, start);
    this.bytes[this.length++] = newline;
    return line.length;
  }

  /** The rows so far, which are then forgotten. */
  take(): Buffer {
    const taken = Buffer.from(this.bytes.subarray(0, Math.max(0, this.length - 1)));
    this.length = 0;
    return taken;
  }
}

function rowOf(text: string, start: number, end: number): Row {
  let tab = text.indexOf('\t', start);
  const row: Row = { line: Number(text.slice(start, tab)), cells: [] };
  while (tab < end) {
    const from = tab + 1;
    tab = text.indexOf('\t', from);
    if (tab < 0 || tab > end) tab = end;
    row.cells.push(text.slice(from, tab));
  }
  return row;
}

export function* fromStagedText<F extends StagedForm>(text: string): Generator<F> {
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    yield (text[start] === '{' ? JSON.parse(text.slice(start, end)) : rowOf(text, start, end)) as F;
  }
}
