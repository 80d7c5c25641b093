import { ByteWriter } from './byte-writer.js';

const [tab, newline, backslash, zero, capitalN] = [9, 10, 92, 48, 78];
const escapes: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const billion = 1e9;

/** Rows in COPY's text format, where users' text can end neither a cell nor a row. */
export class CopyText extends ByteWriter {
  private putDigits(number: number, count: number): void {
    for (let rest = number | 0, place = this.length + count - 1; place >= this.length; place--) {
      const higher = (rest / 10) | 0;
      this.bytes[place] = zero + rest - 10 * higher;
      rest = higher;
    }
    this.length += count;
  }

  /** Whole and not negative, as ids and versions are. */
  private putNumber(number: number): void {
    const high = Math.floor(number / billion);
    const leading = high > 0 ? high : number;
    let count = 1;
    for (let bound = 10; bound <= leading; bound *= 10) count++;
    this.putDigits(leading, count);
    if (high > 0) this.putDigits(number - high * billion, 9);
  }

  private putText(text: string): void {
    if (this.putAscii(text, backslash)) return;
    const escaped = text.replace(/[\\\t\n\r]/g, (found) => escapes[found] as string);
    this.length += this.bytes.write(escaped, this.length);
  }

  private putNull(): void {
    this.bytes[this.length++] = backslash;
    this.bytes[this.length++] = capitalN;
  }

  add(value: string | number | boolean | null): this {
    this.makeRoom(typeof value === 'string' ? 3 * value.length + 1 : 24);
    if (typeof value === 'string') this.putText(value);
    else if (typeof value === 'number') this.putNumber(value);
    else if (value === null) this.putNull();
    else this.putText(value ? 't' : 'f');
    this.bytes[this.length++] = tab;
    return this;
  }

  endRow(): void {
    this.bytes[this.length - 1] = newline;
  }
}
