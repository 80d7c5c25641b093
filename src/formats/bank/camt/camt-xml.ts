import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { limits, overLimit } from '../../../domain/limits.js';
import { quote } from '../../../domain/text.js';
import { type CamtPart, type CamtPartName, camtPaths } from './camt-fields.js';
import { badFile, cutShort } from '../findings.js';
import { tooLong } from '../text-lines.js';

/** The part of each kind that is open, or was so last. */
export type CamtParts = { [Name in CamtPartName]: CamtPart<Name> };

/** Called as a part closes. The parts around it hold what has been read of them so far. */
export type CamtListener = (closed: CamtPartName, parts: CamtParts) => void;

/** An element that matters, in the tree of all such. */
interface Known {
  children: Map<string, Known>;
  opens?: CamtPartName;
  fills?: { part: CamtPartName; field: string };
}

function descend(from: Known, path: string): Known {
  return path.split('/').reduce((parent, name) => {
    const child = parent.children.get(name) ?? { children: new Map<string, Known>() };
    parent.children.set(name, child);
    return child;
  }, from);
}

function addPart(parent: Known, path: string, part: CamtPartName): Known {
  const element = descend(parent, path);
  element.opens = part;
  for (const [field, paths] of Object.entries<readonly string[]>(camtPaths[part])) {
    for (const each of paths) descend(element, each).fills = { part, field };
  }
  return element;
}

/** Stands for every element around the message, since some banks wrap it in an envelope. */
const outside: Known = { children: new Map() };
for (const path of ['BkToCstmrAcctRpt/Rpt', 'BkToCstmrStmt/Stmt', 'BkToCstmrDbtCdtNtfctn/Ntfctn']) {
  const statement = addPart(outside, path, 'statement');
  addPart(statement, 'Bal', 'balance');
  addPart(statement, 'TxsSummry', 'summary');
  addPart(addPart(statement, 'Ntry', 'entry'), 'NtryDtls/TxDtls', 'detail');
}

/** Other fields are cut short, since every detail beneath them would pay for their length. */
const freeText = new Set(['remittance', 'creditorReference', 'text']);

/** Swiss banks put status flags such as `?REJECT?0` among the remittance text. */
const statusFlag = /^\?[A-Z]+\?\d*$/;

/** Walks a camt message and keeps only the open parts. The camt libraries we know of load all of it. */
export class CamtXml {
  version: string | undefined;
  private readonly parser = new SaxesParser({ xmlns: false });
  private readonly path: (Known | undefined)[] = [outside];
  private readonly parts: CamtParts = {
    statement: { line: 0 },
    balance: { line: 0 },
    summary: { line: 0 },
    entry: { line: 0 },
    detail: { line: 0 },
  };
  private text = '';
  private written = 0;
  private lastTagEnd = 0;
  private sawMessage = false;

  constructor(private readonly listener: CamtListener) {
    this.parser.on('opentag', (tag) => this.open(tag));
    this.parser.on('closetag', (tag) => this.close(tag));
    this.parser.on('text', (text) => (this.text += text));
    this.parser.on('cdata', (text) => (this.text += text));
    this.parser.on('doctype', () => {
      throw badFile(this.parser.line, 'a camt file has no DTD, and none is read.');
    });
    this.parser.on('error', ({ message }) => {
      // Blank lines before the declaration break the standard, but not the meaning.
      if (this.lastTagEnd === 0 && message.includes('must be at the start')) return;
      throw badFile(
        this.parser.line,
        `the XML is not well formed: ${quote(message.replace(/^[\d:]+ /, ''))}.`,
      );
    });
  }

  write(piece: string): void {
    this.parser.write(piece);
    this.written += piece.length;
    this.checkGap(this.written);
  }

  end(): void {
    if (this.path.length > 1) throw cutShort(this.parser.line, 'its XML never closes');
    const { line } = this.parser;
    this.parser.close();
    if (!this.sawMessage)
      throw badFile(line, 'the XML holds no camt.053, camt.052 or camt.054 message of version 02 or later.');
  }

  /** saxes holds a text, a comment or a tag until it ends. */
  private checkGap(position: number): void {
    if (position - this.lastTagEnd > limits.maxFormBytes) throw tooLong('The XML text', this.parser.line);
  }

  private passTag(): void {
    const { position } = this.parser;
    this.checkGap(position);
    this.lastTagEnd = position;
    this.text = '';
  }

  private open(tag: SaxesTagPlain): void {
    this.passTag();
    if (this.path.length > limits.maxDepth) {
      throw overLimit('maxDepth', `The XML at line ${this.parser.line}`, 'No camt file nests so deeply.');
    }
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const parent = this.path[this.path.length - 1];
    const known = parent === outside ? this.openOutside(name, tag) : parent?.children.get(name);
    if (known?.opens) this.parts[known.opens] = { line: this.parser.line };
    if (known?.opens === 'statement') this.parts.statement.isReport = name === 'Rpt';
    this.path.push(known);
  }

  private openOutside(name: string, tag: SaxesTagPlain): Known {
    this.version ??= /camt\.05[234]\.\d{3}\.\d\d/.exec(Object.values(tag.attributes).join(' '))?.[0];
    this.sawMessage ||= outside.children.has(name);
    return outside.children.get(name) ?? outside;
  }

  private close(tag: SaxesTagPlain): void {
    const known = this.path.pop();
    const { text } = this;
    this.passTag();
    if (known?.fills) this.fill(known.fills.part, known.fills.field, text.trim(), tag.attributes.Ccy);
    if (known?.opens) this.listener(known.opens, this.parts);
  }

  private fill(name: CamtPartName, field: string, text: string, currency: string | undefined): void {
    if (text === '' || statusFlag.test(text)) return;
    const part = this.parts[name] as unknown as Record<string, string | undefined>;
    const value = currency === undefined ? text : `${text} ${currency}`;
    const earlier = part[field];
    const longest = freeText.has(field) ? limits.maxFormBytes : limits.maxNameLength;
    if (earlier === undefined) part[field] = value.slice(0, longest);
    // Only the first line of an address can be a name.
    else if (earlier.length < longest && field !== 'debtorAddress')
      part[field] = `${earlier} ${value}`.slice(0, longest);
  }
}
