import { limits } from '../../../domain/limits.js';
import { tooLong } from '../text-lines.js';

/** `text` is what follows an opening tag up to the next tag: its value, whether or not it is ever closed. */
export interface OfxListener {
  open(name: string, text: string, line: number): void;
  close(name: string, line: number): void;
}

// CDATA, a comment, a declaration, or a tag. Any other `<` is text, as banks seldom escape one.
const markup =
  /<!\[CDATA\[([^]*?)(\]\]>|$)|<!--[^]*?(-->|$)|<(?:\?|!DOCTYPE)[^<>]*>|<(\/?)(?:\w+:)?([A-Za-z][\w.]*)(?:\s+[\w:]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/g;
const entity = /&(?:#(\d{1,6})|#x([\da-f]{1,5})|(amp|lt|gt|quot|apos|nbsp));/gi;
const namedEntities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** A bare `&` stays as it is. */
function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(entity, (_whole, decimal?: string, hex?: string, name?: string) =>
    name ? (namedEntities[name.toLowerCase()] ?? '') : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  );
}

function countLineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/**
 * Cuts OFX into tags. Version 1 is SGML that leaves values unclosed, version 2 is XML, and banks mix the two, so
 * an XML parser will not do. The OFX libraries we know of load the whole file.
 */
export class OfxTags {
  line = 1;
  private unread = '';
  private opened: { name: string; text: string; line: number } | undefined;

  constructor(private readonly listener: OfxListener) {}

  write(piece: string): void {
    const text = this.unread + piece;
    let at = 0;
    for (const found of text.matchAll(markup)) {
      const [whole, data, dataEnd, commentEnd, slash, name] = found;
      if (dataEnd === '' || commentEnd === '') break;
      this.addText(text.slice(at, found.index), data);
      if (name) this.takeTag(name.toUpperCase(), slash === '/');
      this.line += countLineEnds(whole);
      at = found.index + whole.length;
    }
    this.unread = text.slice(at);
    if (this.unread.length > limits.maxFormBytes) throw tooLong('The text', this.line);
  }

  /** At the end: more than the last closing tag has been read, as when a second download breaks off early. */
  hasBegunAnother(): boolean {
    return this.opened !== undefined || /OFXHEADER|</.test(this.unread);
  }

  private addText(text: string, data = ''): void {
    this.line += countLineEnds(text);
    if (!this.opened) return;
    this.opened.text += unescaped(text) + data;
    if (this.opened.text.length > limits.maxFormBytes) throw tooLong('The text', this.opened.line);
  }

  private takeTag(name: string, closes: boolean): void {
    const { opened, line } = this;
    this.opened = closes ? undefined : { name, text: '', line };
    if (opened) this.listener.open(opened.name, opened.text.trim(), opened.line);
    if (closes) this.listener.close(name, line);
  }
}
