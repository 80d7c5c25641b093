import { quote } from '../../../domain/text.js';

/** Counts the cells of one sort, and keeps the first for a message. */
export class Tally {
  count = 0;
  cell = '';
  example = '';

  add(text: string, line: number): void {
    if (this.count++ > 0) return;
    this.cell = text.trim();
    this.example = `${quote(text)} on line ${line}`;
  }
}

/** The file does not settle a spelling. */
export class Unsettled<Choice extends string> {
  constructor(
    readonly problem: string,
    readonly choices: Choice[],
    /** A cell that the choice decides. */
    readonly cell: string,
    /** The cells contradict each other, so nothing else in the file can speak for them. */
    readonly isConflict: boolean,
  ) {}
}

/** The fewest clear cells beside which one that disagrees is a typing error. */
const clearMajority = 4;

/** The cells of a file that speak for one of two spellings, and those that either would read differently. */
export class SpellingVotes<Choice extends string> {
  readonly first = new Tally();
  readonly second = new Tally();
  readonly ambiguous = new Tally();

  constructor(
    private readonly choices: [Choice, Choice],
    /** What the choices are, for a message: "the decimal mark". */
    private readonly subject: string,
  ) {}

  /** With `lenient`, a doubt that touches one cell at most is left to fail that cell's form. */
  settle(lenient: boolean): Choice | Unsettled<Choice> | undefined {
    const { first, second, ambiguous, choices } = this;
    const [most, least] = [Math.max(first.count, second.count), Math.min(first.count, second.count)];
    // Where the choice decides other cells, a cluster of dissenters may be a second file pasted below.
    const typos = most < clearMajority ? 0 : Math.max(1, most / (ambiguous.count > 0 ? 1000 : 20));
    if (most > 0 && least <= typos) return choices[first.count > second.count ? 0 : 1];
    if (lenient ? ambiguous.count <= 1 : most + ambiguous.count === 0) return undefined;
    const problem =
      most > 0
        ? `${first.example} and ${second.example} disagree on ${this.subject}`
        : `${ambiguous.example} can be read in two ways, and no other cell settles ${this.subject}`;
    return new Unsettled(problem, choices, ambiguous.cell || first.cell, most > 0);
  }
}
