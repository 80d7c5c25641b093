import { limits, overLimit } from '../../../domain/limits.js';
import { type CamtPart, type CamtPartName, camtPaths } from './camt-fields.js';
import { badFile, cutShort } from '../findings.js';
import { type Attributes, interned } from './tag-runs.js';
import { type TagListener, XmlTags } from './xml-tags.js';

/** The part of each kind that is open, or was so last. */
export type CamtParts = { [Name in CamtPartName]: CamtPart<Name> };

/** Called as a part closes. The parts around it hold what has been read of them so far. */
export type CamtListener = (closed: CamtPartName, parts: CamtParts) => void;

/** An element that matters, in the tree of all such. */
interface Known {
  children: Map<string, Known>;
  opens: CamtPartName | undefined;
  fills: Slot | undefined;
}

/** Where an element's text goes, and how much of it. */
interface Slot {
  part: CamtPartName;
  field: string;
  longest: number;
}

/** Other fields are cut short, since every detail beneath them would pay for their length. */
const freeText = new Set(['remittance', 'creditorReference', 'text']);

function newElement(): Known {
  return { children: new Map(), opens: undefined, fills: undefined };
}

function localName(tagName: string): string {
  return tagName.slice(tagName.indexOf(':') + 1);
}

function descend(from: Known, path: string): Known {
  return path.split('/').reduce((parent, name) => {
    const child = parent.children.get(name) ?? newElement();
    parent.children.set(interned(name), child);
    return child;
  }, from);
}

function addPart(parent: Known, path: string, part: CamtPartName): Known {
  const element = descend(parent, path);
  element.opens = part;
  for (const [field, paths] of Object.entries<readonly string[]>(camtPaths[part])) {
    const longest = freeText.has(field) ? limits.maxFormBytes : limits.maxNameLength;
    for (const each of paths) descend(element, each).fills = { part, field, longest };
  }
  return element;
}

/** Stands for every element around the message, since some banks wrap it in an envelope. */
const outside = newElement();
for (const path of ['BkToCstmrAcctRpt/Rpt', 'BkToCstmrStmt/Stmt', 'BkToCstmrDbtCdtNtfctn/Ntfctn']) {
  const statement = addPart(outside, path, 'statement');
  addPart(statement, 'Bal', 'balance');
  addPart(statement, 'TxsSummry', 'summary');
  addPart(addPart(statement, 'Ntry', 'entry'), 'NtryDtls/TxDtls', 'detail');
}

/** Swiss banks put status flags such as `?REJECT?0` among the remittance text. */
const statusFlag = /^\?[A-Z]+\?\d*$/;

/** Walks a camt message and keeps only the open parts. The camt libraries we know of load all of it. */
export class CamtXml implements TagListener {
  version: string | undefined;
  private readonly tags = new XmlTags(this);
  private readonly path: (Known | undefined)[] = [outside];
  private readonly parts: CamtParts = {
    statement: { line: 0 },
    balance: { line: 0 },
    summary: { line: 0 },
    entry: { line: 0 },
    detail: { line: 0 },
  };
  private sawMessage = false;

  constructor(private readonly listener: CamtListener) {}

  write(piece: string): void {
    this.tags.write(piece);
  }

  end(): void {
    const { line } = this.tags;
    if (this.path.length > 1) throw cutShort(line, 'its XML never closes');
    this.tags.end();
    if (!this.sawMessage)
      throw badFile(line, 'the XML holds no camt.053, camt.052 or camt.054 message of version 02 or later.');
  }

  open(tagName: string, attributes: Attributes, line: number): void {
    if (this.path.length > limits.maxDepth) {
      throw overLimit('maxDepth', `The XML at line ${line}`, 'No camt file nests so deeply.');
    }
    const parent = this.path[this.path.length - 1];
    const known =
      parent === outside
        ? this.openOutside(localName(tagName), attributes)
        : (parent?.children.get(tagName) ?? parent?.children.get(localName(tagName)));
    if (known?.opens) this.parts[known.opens] = { line };
    if (known?.opens === 'statement') this.parts.statement.isReport = localName(tagName) === 'Rpt';
    this.path.push(known);
  }

  private openOutside(name: string, attributes: Attributes): Known {
    this.version ??= /camt\.05[234]\.\d{3}\.\d\d/.exec(Object.values(attributes).join(' '))?.[0];
    this.sawMessage ||= outside.children.has(name);
    return outside.children.get(name) ?? outside;
  }

  close(text: string, attributes: Attributes): void {
    const known = this.path.pop();
    if (known?.fills) this.fill(known.fills, text.trim(), attributes.Ccy);
    if (known?.opens) this.listener(known.opens, this.parts);
  }

  private fill({ part: name, field, longest }: Slot, text: string, currency: string | undefined): void {
    if (text === '' || (text[0] === '?' && statusFlag.test(text))) return;
    const part = this.parts[name] as unknown as Record<string, string | undefined>;
    const value = currency === undefined ? text : `${text} ${currency}`;
    const earlier = part[field];
    if (earlier === undefined) part[field] = value.slice(0, longest);
    // Only the first line of an address can be a name.
    else if (earlier.length < longest && field !== 'debtorAddress')
      part[field] = `${earlier} ${value}`.slice(0, longest);
  }
}
