import { setImmediate } from 'node:timers/promises';
import type { PaybatchError } from '../../domain/errors.js';
import { limits, overLimit } from '../../domain/limits.js';
import type { TextSource } from '../bytes/text-decoding.js';
import type { BankEntry } from './bank-entry.js';

const pieceLength = 32 * 1024;

export function tooLong(subject: string, line: number): PaybatchError {
  return overLimit(
    'maxFormBytes',
    `${subject} at line ${line}`,
    'Check that this is the file the bank sent.',
  );
}

/** Pieces of one length: nothing then depends on how the bytes were cut, and other work runs in between. */
export async function* evenPieces(text: Pick<TextSource, 'read'>): AsyncIterable<string> {
  let held = '';
  for await (const piece of text.read()) {
    held += piece;
    while (held.length >= pieceLength) {
      yield held.slice(0, pieceLength);
      held = held.slice(pieceLength);
      await setImmediate();
    }
  }
  if (held) yield held;
}

/** A format made of lines. It adds to `entries`, which the caller empties. */
export interface LineParser {
  readonly entries: BankEntry[];
  take(text: string, line: number): void;
  end(lastLine: number): void;
  /** How much of an unfinished line is whole records, where a format can do without line ends. */
  wholeRecords?(text: string): number;
}

// A byte order mark, and the codes with which older systems frame a message or end a file.
// eslint-disable-next-line no-control-regex
const framing = /[\ufeff\x01\x03\x1a]/g;

export function withoutFraming(text: string): string {
  return text.replace(framing, '');
}

export async function* parseLines(
  text: Pick<TextSource, 'read'>,
  parser: LineParser,
): AsyncIterable<BankEntry[]> {
  let unfinished = '';
  let line = 1;
  let endedInReturn = false;
  const checked = (content: string): string => {
    if (content.length > limits.maxFormBytes) throw tooLong('The record', line);
    return content;
  };
  for await (const piece of evenPieces(text)) {
    const fresh = endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    endedInReturn = piece.endsWith('\r');
    const lines = (unfinished + withoutFraming(fresh)).split(/\r\n|\r|\n/);
    unfinished = lines.pop() ?? '';
    for (const content of lines) parser.take(checked(content), line++);
    const whole = unfinished.length > pieceLength / 2 ? (parser.wholeRecords?.(unfinished) ?? 0) : 0;
    if (whole > 0) parser.take(unfinished.slice(0, whole), line);
    unfinished = checked(unfinished.slice(whole));
    yield parser.entries.splice(0);
  }
  if (unfinished) parser.take(unfinished, line);
  parser.end(unfinished ? line : Math.max(1, line - 1));
  yield parser.entries.splice(0);
}
