import { InDoubt, type Question } from '../../../domain/questions.js';

/** Something that a file leaves open. */
export interface Doubt {
  /** The cause and the cure in one, for the job's error. */
  message: string;
  /** The option that would settle it. */
  option: string;
  /** Absent where no answer that we could offer would be safe. */
  question?: Question;
  /** It touches only some rows, which fail by themselves, so the others go ahead. */
  isPartial?: boolean;
}

export function questionsOf(doubts: Doubt[]): Question[] {
  return doubts.flatMap(({ question }) => question ?? []);
}

const maxMessages = 4;

/** Fails the file if any doubt touches it as a whole, and asks everything at once. */
export function stopInDoubt(doubts: Doubt[], payers: string[] = [], matchNames = false): void {
  const whole = doubts.filter(({ isPartial }) => !isPartial);
  const [first] = whole;
  if (!first) return;
  const message = whole
    .slice(0, maxMessages)
    .map((doubt) => doubt.message)
    .join(' ');
  // Answers would not get the file in while one doubt has none.
  const questions = whole.every(({ question }) => question) ? questionsOf(doubts) : [];
  throw new InDoubt(message, first.option, questions, payers, matchNames);
}
