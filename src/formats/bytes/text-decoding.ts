import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { PaybatchError } from '../../domain/errors.js';
import { quote } from '../../domain/text.js';
import { inSmallPieces, readHead } from './byte-source.js';
import { guessCodePage } from './code-page.js';
import type { ByteSource } from '../contract.js';

/** A file's text, without its byte-order mark. It can be read more than once. */
export interface TextSource {
  read(): AsyncIterable<string>;
  /** Final once the text has been read through, as are the warnings. */
  encoding(): string;
  warnings(): string[];
}

const headBytes = 1024;
/** How much is looked at, from the first byte beyond ASCII, to choose an encoding. */
const sampleBytes = 256 * 1024;
const noBytes: Buffer = Buffer.alloc(0);

const marks = [
  { encoding: 'utf-32le', hex: 'fffe0000' },
  { encoding: 'utf-32be', hex: '0000feff' },
  { encoding: 'utf-16le', hex: 'fffe' },
  { encoding: 'utf-16be', hex: 'feff' },
  { encoding: 'utf-8', hex: 'efbbbf' },
];

/** UTF-16 and UTF-32 without a mark show by where their zero bytes fall. */
function wideEncoding(head: Buffer): string | undefined {
  const [a = 0, b = 0, c = 0, d = 0] = [0, 1, 2, 3].map((place) => {
    const bytes = head.filter((_, at) => at % 4 === place);
    return bytes.filter((byte) => byte === 0).length / Math.max(bytes.length, 1);
  });
  if (c > 0.9 && d > 0.9 && a < 0.1) return 'utf-32le';
  if (a > 0.9 && b > 0.9 && d < 0.1) return 'utf-32be';
  if (b + d > 0.3 && a + c < (b + d) / 5) return 'utf-16le';
  if (a + c > 0.3 && b + d < (a + c) / 5) return 'utf-16be';
  return undefined;
}

function isTextEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/base64|hex|^_|proto|constructor/i.test(name);
}

function checkedEncoding(name: string): string {
  if (/^utf[-_ ]?8(-?(bom|sig))?$/i.test(name)) return 'utf-8';
  if (isTextEncoding(name)) return name.toLowerCase();
  const message = `The encoding ${quote(name)} is not known. Use a name like utf-8, utf-16le or windows-1252.`;
  throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'encoding' });
}

/** Editors save a file anew and leave its declaration, so it counts only where the bytes are not Unicode. */
function declaredCodePage(head: Buffer): string | undefined {
  const text = head.toString('latin1');
  const name =
    /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/i.exec(text)?.[1] ??
    // OFX 1 names a Windows code page by its number alone.
    /^\s*OFXHEADER[^<]*\sCHARSET *: *([\w-]+)/i
      .exec(text)?.[1]
      ?.replace(/^(?=125\d$)/, 'windows-')
      .replace(/^(?=8859)/, 'iso-');
  return name && isTextEncoding(name) && !/utf|ucs|ascii/i.test(name) ? name.toLowerCase() : undefined;
}

/** The length without a last UTF-8 character that is cut short. */
function wholeLength(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return needed > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Also true of damaged UTF-8. Asian code pages form valid sequences by chance, but seldom Western letters. */
function seemsUtf8(sample: Buffer): boolean {
  if (isUtf8(sample)) return true;
  const text = sample.toString('utf8');
  const faults = text.split('\ufffd').length - 1;
  const western = text.replace(/[^\u00a0-\u00ff\u2010-\u20ac]+/g, '').length;
  return western >= faults || text.replace(/[^\u0080-\ufffc]+/g, '').length >= 3 * faults;
}

function firstBadByte(bytes: Buffer): number {
  const repaired = Buffer.from(bytes.toString('utf8'));
  return Math.max(
    0,
    bytes.findIndex((byte, at) => byte !== repaired[at]),
  );
}

/** Its `name` is unset while the file has been all ASCII, which every candidate reads alike. */
class DecodedText implements TextSource {
  private readonly notes: string[] = [];

  constructor(
    private readonly bytes: ByteSource,
    private readonly start: number,
    private name: string | undefined,
    private readonly declared: string | undefined,
  ) {}

  encoding(): string {
    return this.name ?? 'utf-8';
  }

  warnings(): string[] {
    return [...this.notes];
  }

  async *read(): AsyncGenerator<string> {
    const pieces = inSmallPieces(this.settled());
    let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
    let carried = noBytes;
    let offset = this.start;
    for await (const piece of pieces) {
      if (this.encoding() !== 'utf-8') {
        yield (decoder ??= iconv.getDecoder(this.encoding())).write(piece);
        continue;
      }
      const joined = carried.length > 0 ? Buffer.concat([carried, piece]) : piece;
      const whole = joined.subarray(0, wholeLength(joined));
      carried = joined.subarray(whole.length);
      if (isAscii(whole)) yield whole.toString('latin1');
      else if (isUtf8(whole)) yield whole.toString('utf8');
      else throw await this.notUtf8(offset + firstBadByte(whole));
      offset += whole.length;
    }
    if (carried.length > 0) throw await this.notUtf8(offset);
    const last = decoder?.end();
    if (last) yield last;
  }

  /** The bytes, held back from the first one beyond ASCII until the encoding is chosen. */
  private async *settled(): AsyncGenerator<Buffer> {
    let held: Buffer[] = [];
    let heldBytes = 0;
    for await (const piece of this.bytes.read(this.start)) {
      if (held.length === 0 && (this.name !== undefined || isAscii(piece))) {
        yield piece;
        continue;
      }
      // The first piece is not counted, since the byte may be its last.
      if (held.push(piece) > 1) heldBytes += piece.length;
      if (heldBytes < sampleBytes) continue;
      yield this.choose(Buffer.concat(held));
      held = [];
    }
    if (held.length > 0) yield this.choose(Buffer.concat(held));
  }

  private choose(bytes: Buffer): Buffer {
    if (this.name !== undefined) return bytes;
    const first = bytes.findIndex((byte) => byte >= 0x80);
    const sample = bytes.subarray(Math.max(0, first - 32), first + sampleBytes);
    this.name = seemsUtf8(sample) ? 'utf-8' : (this.declared ?? this.guess(sample));
    return bytes;
  }

  private guess(sample: Buffer): string {
    const name = guessCodePage(sample);
    this.notes.push(`The file is not UTF-8 and was read as ${name}. If names look wrong, set encoding.`);
    return name;
  }

  /** Lines are counted only now, to keep the count off the path of a good file. */
  private async notUtf8(offset: number): Promise<PaybatchError> {
    let line = 1;
    for await (const piece of inSmallPieces(this.bytes.read(0, offset))) {
      for (let at = piece.indexOf(10); at >= 0; at = piece.indexOf(10, at + 1)) line++;
    }
    const message =
      `The file was read as UTF-8, but line ${line} is not valid UTF-8. ` +
      'Correct that line, or set encoding, like windows-1252.';
    return new PaybatchError('INVALID_ARGUMENT', message, { field: 'encoding' });
  }
}

/** A byte-order mark outranks `encoding`: no file in another encoding starts with one. */
export async function openText(bytes: ByteSource, encoding?: string): Promise<TextSource> {
  const given = encoding === undefined ? undefined : checkedEncoding(encoding);
  const head = await readHead(bytes, headBytes);
  const mark = marks.find(({ hex }) => head.toString('hex', 0, 4).startsWith(hex));
  const name = mark?.encoding ?? given ?? wideEncoding(head);
  return new DecodedText(bytes, (mark?.hex.length ?? 0) / 2, name, declaredCodePage(head));
}
