import { ByteWriter } from '../../db/encoding/byte-writer.js';
import type { Row } from '../../formats/contract.js';
import type { StagedForm } from './staged-form.js';

// A chunk's forms as text, a line each. A plain row is its line number and cells with tabs between, which is about
// twice as quick to write and read as JSON. If the line starts with a tilde, its empty cells are null. Any other form is
// JSON. Released databases hold this format, so it can only be added to.

const [tab, newline, tilde] = [9, 10, 126];

/** Half a surrogate pair would not survive UTF-8. */
const needsEscape = /[\t\n\ud800-\udfff]/;

/** A chunk's rows as they are staged. */
export class StagedText extends ByteWriter {
  /** Ends with a tab. False if the text needs JSON. */
  private putCell(text: string): boolean {
    this.makeRoom(3 * text.length + 1);
    if (!this.putAscii(text)) {
      if (needsEscape.test(text)) return false;
      this.length += this.bytes.write(text, this.length);
    }
    this.bytes[this.length++] = tab;
    return true;
  }

  /** Returns its length in characters, or 0 if it is not plain. */
  private putPlainRow({ line, skip, fault, repair, cells }: Row): number {
    if (skip || fault || repair || cells.length === 0) return 0;
    if (cells.includes(null)) {
      if (cells.includes('')) return 0;
      this.makeRoom(1);
      this.bytes[this.length++] = tilde;
    }
    const number = String(line);
    let characters = number.length + cells.length;
    this.putCell(number);
    for (const cell of cells) {
      if (!this.putCell(cell ?? '')) return 0;
      characters += cell?.length ?? 0;
    }
    this.bytes[this.length - 1] = newline;
    return characters;
  }

  /** Returns the row's length in characters. */
  add(row: Row): number {
    const start = this.length;
    const characters = this.putPlainRow(row);
    if (characters > 0) return characters;
    const json = JSON.stringify(row);
    this.length = start;
    this.makeRoom(Buffer.byteLength(json) + 1);
    this.length += this.bytes.write(json, start);
    this.bytes[this.length++] = newline;
    return json.length;
  }

  /** The last line has no end. */
  override take(): Buffer {
    return super.take().subarray(0, -1);
  }
}

function rowOf(text: string, start: number, end: number): Row {
  const empty = text.charCodeAt(start) === tilde ? null : '';
  let tab = text.indexOf('\t', start);
  const row: Row = { line: Number(text.slice(empty === null ? start + 1 : start, tab)), cells: [] };
  while (tab < end) {
    const from = tab + 1;
    tab = text.indexOf('\t', from);
    if (tab < 0 || tab > end) tab = end;
    row.cells.push(from === tab ? empty : text.slice(from, tab));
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
