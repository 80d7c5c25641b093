export type Attributes = Readonly<Record<string, string>>;

/** These stand for themselves in every version of XML. A `>` may end a `]]>`, which text cannot hold. */
const plainText = /[\t\n -%'-;=?-~\u00a0-\u2027\u2029-\ud7ff]*(?:\r\n[\t\n ]*)*/y;
const adjacentTags = /(?:<[^<>]{1,80}>){1,12}/y;
const plainTag = /^<(?:\/([A-Za-z][\w:.-]*)|([A-Za-z][\w:.-]*)(?: Ccy="([A-Z]{3})")?)>$/;
const maxKnownRuns = 1000;
/** Compiling a pattern costs as much as finding a run this often without one. */
const sightingsBeforePattern = 100;

/** A tag with no attribute, or with only a currency. */
export interface PlainTag {
  xml: string;
  name: string;
  closes: boolean;
  attributes: Attributes;
}

/** Plain tags with nothing between them. */
export interface Run {
  tags: PlainTag[];
  xml: string;
  sightings: number;
  /** Matches the run and the plain text after it. */
  pattern: RegExp | undefined;
  /** The run that came after it last time. */
  next: Run | undefined;
}

/** V8 keeps one copy of each property name, and compares those by address. */
export function interned(name: string): string {
  return Object.keys({ [name]: true })[0] as string;
}

/** Up to the first tag that is not plain. */
function runOf(adjacent: string): Run {
  const tags: PlainTag[] = [];
  for (const xml of adjacent.split(/(?=<)/)) {
    const [, closed, name = closed, Ccy] = plainTag.exec(xml) ?? [];
    if (name === undefined) break;
    tags.push({ xml, name: interned(name), closes: closed !== undefined, attributes: Ccy ? { Ccy } : {} });
  }
  return {
    tags,
    xml: tags.map(({ xml }) => xml).join(''),
    sightings: 0,
    pattern: undefined,
    next: undefined,
  };
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

export function endOfPlainText(piece: string, start: number): number {
  return endOfMatch(plainText, piece, start);
}

/** Entry after entry has the same runs of tags between its values, so each is first expected, and only else looked up. */
export class TagRuns {
  /** Where the plain text after the run that was last found ends. */
  textEnd = 0;
  private readonly known = new Map<string, Run>();
  private last: Run | undefined;

  find(piece: string, start: number): Run {
    const expected = this.last?.next;
    this.textEnd = expected?.pattern ? endOfMatch(expected.pattern, piece, start) : start;
    if (expected && this.textEnd > start) return (this.last = expected);
    const run = this.lookUp(piece.slice(start, endOfMatch(adjacentTags, piece, start)));
    if (++run.sightings === sightingsBeforePattern && run.xml)
      run.pattern = new RegExp(run.xml.replaceAll('.', '\\.') + plainText.source, 'y');
    if (this.last) this.last.next = run;
    this.textEnd = endOfPlainText(piece, start + run.xml.length);
    return (this.last = run);
  }

  private lookUp(adjacent: string): Run {
    const known = this.known.get(adjacent);
    if (known) return known;
    if (this.known.size === maxKnownRuns) this.known.clear();
    // A copy, since a slice of a string keeps the whole piece of the file alive.
    const own = structuredClone(adjacent);
    const run = runOf(own);
    this.known.set(own, run);
    return run;
  }
}
