import type { Cell, Row } from '../../formats/contract.js';
import type { StagedForm } from './staged-form.js';

// A chunk's forms as text, a line each. A plain row is its line number and cells with tabs between, which is about
// twice as quick to write and read as JSON. Any other form is JSON. Released databases hold this format.

/** Half a surrogate pair would not survive UTF-8. */
const needsEscape = /[\t\n\ud800-\udfff]/;

function isPlain(cell: Cell): boolean {
  return cell !== null && !needsEscape.test(cell);
}

export function stagedLine(form: Row): string {
  const isPlainRow =
    !form.skip && !form.fault && !form.repair && form.cells.length > 0 && form.cells.every(isPlain);
  return isPlainRow ? `${form.line}\t${form.cells.join('\t')}` : JSON.stringify(form);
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
