import { limits } from '../../../domain/limits.js';
import { badFile } from '../findings.js';
import { tooLong } from '../text-lines.js';

/** A record with its `88` continuations. */
export interface Bai2Record {
  line: number;
  code: string;
  /** Each physical record after its code, without padding or a closing slash. */
  segments: string[];
  /** For each segment, whether it filled the line, and so may have been cut in the middle of a word. */
  full: boolean[];
  /** How many records the trailers count this as. */
  count: number;
}

const recordStart = /^\s*(0[123]|16|49|88|9[89]),/;
const anyRecord = /\/\s*(?=(?:0[123]|16|49|88|9[89]),)/;
/** Text may hold slashes, so there a slash ends a record only if what follows is plainly another. */
const plainRecord = String.raw`16,\d{3},[+-]?\d*,|49,[+-]?\d*,\d+\s*(?:/|$)`;
const afterText = new RegExp(String.raw`/\s*(?=${plainRecord})|/\s+(?=88,)`);
const afterPackedText = new RegExp(String.raw`/\s*(?=${plainRecord}|88,)`);
const lastPlainRecord = /^.*\/\s*(?=16,\d{3},[+-]?\d*,|49,[+-]?\d*,\d+\s*\/)/s;
const usualLineLength = 80;

/** How much of a file with no line ends is sure to be whole records. */
export function wholeBai2Records(text: string): number {
  return lastPlainRecord.exec(text)?.[0].length ?? 0;
}

/** Gathers lines into records. A line may hold several, and a record's text may spill onto the next line. */
export class Bai2Records {
  private held: Bai2Record | undefined;
  private heldLength = 0;
  private lineLength = usualLineLength;
  /** The file puts several records on a line even where no text could be mistaken for one. */
  private packed = false;

  constructor(private readonly onRecord: (record: Bai2Record) => void) {}

  take(text: string, line: number): void {
    for (let rest = text; rest.trim() !== '';) {
      const [prefix = '', code] = recordStart.exec(rest) ?? [];
      const inText = code === '16' || ((code ?? '88') === '88' && this.held?.code === '16');
      const end = (inText ? (this.packed ? afterPackedText : afterText) : anyRecord).exec(rest);
      const physical = end ? rest.slice(0, end.index + 1) : rest;
      this.packed ||= end !== null && !inText;
      this.add(code, physical.slice(prefix.length), physical.length, line);
      rest = end ? rest.slice(end.index + end[0].length) : '';
    }
  }

  flush(): void {
    if (this.held) this.onRecord(this.held);
    this.held = undefined;
    this.heldLength = 0;
  }

  private add(code: string | undefined, content: string, length: number, line: number): void {
    if (code !== undefined && code !== '88') {
      this.flush();
      this.held = { line, code, segments: [], full: [], count: 0 };
    }
    if (!this.held || (code === undefined && this.held.code !== '16')) {
      throw badFile(line, 'this is not a BAI2 record.');
    }
    this.heldLength += length;
    if (this.heldLength > limits.maxFormBytes) throw tooLong('The record', this.held.line);
    const trimmed = content.trimEnd();
    const closed = trimmed.endsWith('/');
    if (code === '01') this.lineLength = Number(content.split(',')[5]) || usualLineLength;
    if (code !== undefined) this.held.count++;
    this.held.segments.push(closed ? trimmed.slice(0, -1) : trimmed);
    this.held.full.push(!closed && trimmed === content && length === this.lineLength);
  }
}

/** Reads a record's fields in turn, across its continuations. */
export class Bai2Fields {
  private segment = 0;
  private offset = 0;

  constructor(private readonly record: Bai2Record) {}

  get done(): boolean {
    return this.segment >= this.record.segments.length;
  }

  peek(): string {
    const text = this.record.segments[this.segment] ?? '';
    const comma = text.indexOf(',', this.offset);
    return text.slice(this.offset, comma < 0 ? undefined : comma).trim();
  }

  /** Empty once the record has run out, as the format has it for fields that are left off. */
  next(): string {
    const field = this.peek();
    this.offset = (this.record.segments[this.segment] ?? '').indexOf(',', this.offset) + 1;
    if (this.offset === 0) this.segment++;
    return field;
  }

  skip(count: number): void {
    for (let skipped = 0; skipped < count && !this.done; skipped++) this.next();
  }

  /** Passes a funds type and the fields that it brings with it. Returns its value date, if it has one. */
  passFunds(): string | undefined {
    const type = this.next().toUpperCase();
    if (type === 'S') this.skip(3);
    if (type === 'D') this.skip(2 * Number(this.next()));
    if (type !== 'V') return undefined;
    const date = this.next();
    this.skip(1);
    return date;
  }

  /** All that is left, commas included, with a line end where a continuation starts afresh. */
  text(): string {
    const { segments, full } = this.record;
    const lines = segments.map((text, at) => (full[at] ? text : `${text}\n`)).slice(this.segment);
    return lines.join('').slice(this.offset).trim();
  }
}
