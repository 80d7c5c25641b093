import { SaxesParser } from 'saxes';
import { limits } from '../../../domain/limits.js';
import { quote } from '../../../domain/text.js';
import { badFile } from '../findings.js';
import { tooLong } from '../text-lines.js';
import { type Attributes, endOfPlainText, type PlainTag, TagRuns } from './tag-runs.js';

export interface TagListener {
  open(name: string, attributes: Attributes, line: number): void;
  /** `text` is what stands between the tag before and this one. */
  close(text: string, attributes: Attributes): void;
}

/**
 * Cuts XML into tags. Nearly all of a statement is plain tags around plain text, which are read here more quickly
 * than saxes reads them. Anything else goes to saxes, so that it alone decides what is refused.
 */
export class XmlTags {
  private readonly parser = new SaxesParser({ xmlns: false });
  private readonly runs = new TagRuns();
  /** The open elements of which saxes has not been told. */
  private readonly untold: PlainTag[] = [];
  private isTelling = false;
  /** How many elements saxes holds open. */
  private depth = 0;
  private text = '';
  /** These count only the characters that saxes was given. */
  private written = 0;
  private lastTagEnd = 0;

  constructor(private readonly listener: TagListener) {
    const { parser } = this;
    parser.on('opentag', ({ name, attributes }) => {
      this.passTag(1);
      if (!this.isTelling) listener.open(name, attributes, parser.line);
    });
    parser.on('closetag', ({ attributes }) => listener.close(this.passTag(-1), attributes));
    parser.on('text', (text) => (this.text += text));
    parser.on('cdata', (text) => (this.text += text));
    parser.on('doctype', () => {
      throw badFile(parser.line, 'a camt file has no DTD, and none is read.');
    });
    parser.on('error', ({ message }) => {
      // Blank lines before the declaration break the standard, but not the meaning.
      if (this.lastTagEnd === 0 && message.includes('must be at the start')) return;
      throw badFile(parser.line, `the XML is not well formed: ${quote(message.replace(/^[\d:]+ /, ''))}.`);
    });
  }

  get line(): number {
    return this.parser.line;
  }

  /** A piece must be shorter than `maxFormBytes`. */
  write(piece: string): void {
    for (let at = 0; at < piece.length;) {
      if (this.depth > 0 && this.lastTagEnd === this.written) at = this.readPlain(piece, at);
      this.tellOpenElements();
      const next = piece.indexOf('<', at);
      const end = (next >= 0 && piece.indexOf('>', next) + 1) || piece.length;
      this.give(piece.slice(at, end));
      at = end;
    }
    this.checkGap(this.written);
  }

  end(): void {
    this.parser.close();
  }

  private give(xml: string): void {
    this.parser.write(xml);
    this.written += xml.length;
  }

  private tellOpenElements(): void {
    this.isTelling = true;
    for (const { xml } of this.untold.splice(0)) this.give(xml);
    this.isTelling = false;
  }

  /** saxes holds a text, a comment or a tag until it ends. */
  private checkGap(position: number): void {
    if (position - this.lastTagEnd > limits.maxFormBytes) throw tooLong('The XML text', this.parser.line);
  }

  /** Returns the text before the tag. */
  private passTag(step: 1 | -1): string {
    const { text, parser } = this;
    this.checkGap(parser.position);
    this.lastTagEnd = parser.position;
    this.depth += step;
    this.text = '';
    return text;
  }

  /** Reads on from the end of a tag, and returns the end of the last one that it took. */
  private readPlain(piece: string, start: number): number {
    const { runs } = this;
    for (let at = start, textEnd = endOfPlainText(piece, at); ;) {
      const run = runs.find(piece, textEnd);
      const taken = this.takeTags(piece.slice(at, textEnd), run.tags);
      if (taken === 0) return at;
      at = textEnd + taken;
      textEnd = taken === run.xml.length ? runs.textEnd : at;
    }
  }

  /** Stops at a tag that does not close an element opened here. Returns the length of those before it. */
  private takeTags(textBefore: string, tags: PlainTag[]): number {
    const { untold, listener } = this;
    let length = 0;
    for (const tag of tags) {
      if (tag.closes && untold[untold.length - 1]?.name !== tag.name) break;
      const text = length === 0 ? this.passText(textBefore) : '';
      length += tag.xml.length;
      if (tag.closes) {
        listener.close(text, (untold.pop() as PlainTag).attributes);
      } else {
        untold.push(tag);
        listener.open(tag.name, tag.attributes, this.parser.line);
      }
    }
    return length;
  }

  private passText(text: string): string {
    let at = text.indexOf('\n');
    // Plain text has a return only before a line feed.
    if (at < 0) return text;
    for (; at >= 0; at = text.indexOf('\n', at + 1)) this.parser.line++;
    return text.includes('\r') ? text.replaceAll('\r', '') : text;
  }
}
