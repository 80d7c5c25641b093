import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { PaybatchError } from '../../domain/errors.js';
import { limits, overLimit } from '../../domain/limits.js';
import { maxSearchedLength } from '../form-size.js';
import { damagedWorkbook } from '../bytes/zip-archive.js';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

function localName(name: string): string {
  const colon = name.indexOf(':');
  return colon < 0 ? name : name.slice(colon + 1);
}

/** Parses one part of a workbook, and pauses after each piece so that the caller can take what it has gathered. */
export async function* walkXml(
  pieces: AsyncIterable<Buffer>,
  handler: XmlHandler,
): AsyncGenerator<void, void> {
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  const decoder = new StringDecoder('utf8');
  let depth = 0;
  // saxes holds a tag, text or comment whole until it ends.
  let sinceTag = 0;
  parser.on('error', () => {
    throw damagedWorkbook();
  });
  parser.on('doctype', () => {
    throw new PaybatchError(
      'INVALID_ARGUMENT',
      'The workbook holds a DTD, which is never read. Save it again.',
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > limits.maxDepth) throw overLimit('maxDepth', "The workbook's XML", 'Save it again.');
    sinceTag = 0;
    handler.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handler.close?.(localName(name));
  });
  parser.on('text', (text) => handler.text?.(text));
  parser.on('cdata', (text) => handler.text?.(text));
  for await (const piece of pieces) {
    parser.write(decoder.write(piece));
    sinceTag += piece.length;
    if (sinceTag > maxSearchedLength)
      throw overLimit('maxFormBytes', 'A value in the workbook', 'Shorten it.');
    yield;
  }
  parser.close();
}

export async function readXml(pieces: AsyncIterable<Buffer>, handler: XmlHandler): Promise<void> {
  const walk = walkXml(pieces, handler);
  while (!(await walk.next()).done);
}

/** Gathers a cell's text from its runs, without the reading aids (`rPh`) that Japanese text carries. */
export class CellText {
  private gathered = '';
  private wanted = false;
  private inReadingAid = false;

  open(name: string): void {
    if (name === 'is') this.gathered = '';
    if (name === 'rPh') this.inReadingAid = true;
    this.wanted = (name === 't' || name === 'v') && !this.inReadingAid;
  }

  close(name: string): void {
    if (name === 'rPh') this.inReadingAid = false;
    this.wanted = false;
  }

  add(text: string): void {
    // One character beyond the limit is enough to fail the row.
    if (this.wanted && this.gathered.length <= limits.maxFormBytes) this.gathered += text;
  }

  take(): string {
    const text = this.gathered;
    this.gathered = '';
    if (!text.includes('_x')) return text;
    return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }
}
