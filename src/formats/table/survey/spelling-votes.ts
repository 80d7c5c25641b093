import { PaybatchError } from '../../../domain/errors.js';
import { quote } from '../../../domain/text.js';

/** Counts the cells of one sort, and keeps the first for a message. */
export class Tally {
  count = 0;
  example = '';

  add(text: string, line: number): void {
    if (this.count++ === 0) this.example = `${quote(text)} on line ${line}`;
  }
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
    private readonly option: string,
    /** What the choices are, for a message: "the decimal mark". */
    private readonly subject: string,
  ) {}

  /** With `lenient`, a doubt that touches one cell at most is left to fail that cell's form. */
  settle(lenient: boolean): Choice | undefined {
    const { first, second, ambiguous } = this;
    const [most, least] = [Math.max(first.count, second.count), Math.min(first.count, second.count)];
    // Where the choice decides other cells, a cluster of dissenters may be a second file pasted below.
    const typos = most < clearMajority ? 0 : Math.max(1, most / (ambiguous.count > 0 ? 1000 : 20));
    if (most > 0 && least <= typos) return this.choices[first.count > second.count ? 0 : 1];
    if (lenient ? ambiguous.count <= 1 : most + ambiguous.count === 0) return undefined;
    if (most > 0) throw this.error(`${first.example} and ${second.example} disagree on ${this.subject}`);
    throw this.error(
      `${ambiguous.example} can be read in two ways, and no other cell settles ${this.subject}`,
    );
  }

  error(problem: string, choices: string[] = this.choices): PaybatchError {
    const message = `${problem}. Set ${this.option} to ${choices.join(' or ')}.`;
    return new PaybatchError('INVALID_ARGUMENT', message, { field: this.option });
  }
}
