import { limits } from '../../domain/limits.js';
import { isOversized, oversizedFault, shortenCells } from '../form-size.js';
import { tooLarge } from '../bytes/inflation.js';
import { type RawRow, isFilled } from '../table/table-layout.js';
import { generalFormat, serialDate, shownNumber } from './number-formats.js';
import type { Sheet, Workbook } from './workbook.js';
import { type Attributes, CellText, type XmlHandler, walkXml } from './xml-part.js';
import { damagedWorkbook } from '../bytes/zip-archive.js';

const maxBatchLength = 256 * 1024;

/** 0 for A1, and 27 for AB1. */
function columnIn(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Reads a sheet's cells as text. yauzl and saxes do it, since no kept-up XLSX library streams from a database. */
export class SheetRows implements XmlHandler {
  hiddenRows = 0;
  mergesRows = false;
  private readonly batches: RawRow[][] = [];
  private batchLength = Infinity;
  private totalLength = 0;
  private readonly content = new CellText();
  private row: Required<Pick<RawRow, 'line' | 'cells' | 'numberSigns'>> = {
    line: 0,
    cells: [],
    numberSigns: [],
  };
  private rowLength = 0;
  private hidden = false;
  private cell: Attributes = {};
  private column = -1;
  private hasFormula = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: Sheet,
    private readonly maxBytes: number,
  ) {}

  async *read(): AsyncGenerator<RawRow[]> {
    const walk = walkXml(this.workbook.zip.read(this.sheet.part), this);
    try {
      while (!(await walk.next()).done) {
        this.batchLength = Infinity;
        yield* this.batches.splice(0);
      }
    } finally {
      await walk.return();
    }
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') this.openCell(attributes);
    else if (name === 'row') this.openRow(attributes);
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'mergeCell') this.mergesRows ||= !/^\D+(\d+):\D+\1$/.test(attributes.ref ?? '');
    else this.content.open(name);
  }

  text(text: string): void {
    this.content.add(text);
  }

  close(name: string): void {
    if (name === 'c') this.closeCell();
    else if (name === 'row') this.closeRow();
    else this.content.close(name);
  }

  private openRow({ r, hidden }: Attributes): void {
    const line = r === undefined ? this.row.line + 1 : Number(r);
    if (!Number.isInteger(line) || line <= this.row.line || line >= 2 ** 31) throw damagedWorkbook();
    this.row = { line, cells: [], numberSigns: [] };
    this.hidden = hidden === '1' || hidden === 'true';
    this.rowLength = 0;
    this.column = -1;
  }

  private openCell(attributes: Attributes): void {
    const column = attributes.r === undefined ? this.column + 1 : columnIn(attributes.r);
    if (column <= this.column) throw damagedWorkbook();
    this.column = column;
    this.cell = attributes;
    this.hasFormula = false;
  }

  private closeCell(): void {
    const { cells } = this.row;
    // All that lies beyond the limit counts as one more column, which is enough to refuse a header.
    const column = Math.min(this.column, limits.maxColumns);
    const value = this.valueOf(this.content.take(), column);
    if (value === '') return;
    while (cells.length < column) cells.push('');
    cells[column] = value;
    this.rowLength += value.length;
  }

  private valueOf(stored: string, column: number): string {
    const { t: type = 'n', s: style = '0' } = this.cell;
    if (type === 'str' || type === 'inlineStr') return stored;
    if (stored === '') return this.hasFormula ? '#UNCALCULATED!' : '';
    if (type === 's') return this.sharedString(Number(stored));
    if (type === 'b') return stored === '0' || stored === 'false' ? 'false' : 'true';
    if (type === 'd') return stored.replace(/T00:00:00(?:\.0+)?Z?$/, '');
    if (type === 'e') return '#ERROR!';
    const format = this.workbook.formats[Number(style)] ?? generalFormat;
    const date = format.isDate ? serialDate(Number(stored), this.workbook.from1904) : undefined;
    if (date !== undefined) return date;
    const number = shownNumber(stored.trim(), format);
    const marked = number.startsWith('-') ? format.negativeSign : undefined;
    this.row.numberSigns[column] = marked ?? format.sign;
    return marked ? number.slice(1) : number;
  }

  private sharedString(index: number): string {
    const text = this.workbook.strings.at(index);
    if (text === undefined) throw damagedWorkbook();
    return text;
  }

  private closeRow(): void {
    const { line, cells } = this.row;
    // One shared string can fill any number of cells, so the parts' own sizes do not bound the text.
    this.totalLength += this.rowLength;
    if (this.totalLength > this.maxBytes) throw tooLarge(this.maxBytes);
    if (!cells.some(isFilled)) return;
    if (this.hidden) this.hiddenRows++;
    const { maxFormBytes } = limits;
    const oversized =
      this.rowLength > maxFormBytes || (this.rowLength * 3 > maxFormBytes && isOversized(cells.join('')));
    if (this.batchLength > maxBatchLength) {
      this.batches.push([]);
      this.batchLength = 0;
    }
    this.batchLength += this.rowLength + cells.length;
    this.batches
      .at(-1)
      ?.push(oversized ? { line, cells: shortenCells(cells), fault: oversizedFault() } : this.row);
  }
}
