import type { TextSource } from './text-decoding.js';

const leastBlockLength = 32 * 1024;

/** Joins small pieces, so that a parser does not go over an unfinished row again for every few characters. */
export async function* inBlocks(text: TextSource): AsyncGenerator<string> {
  let block = '';
  for await (const piece of text.read()) {
    block += piece;
    if (block.length < leastBlockLength) continue;
    yield block;
    block = '';
  }
  if (block !== '') yield block;
}

/** The start of a text, to recognise it by. */
export interface TextHead {
  text: string;
  /** Nothing follows it. */
  whole: boolean;
}

export async function readTextHead(source: TextSource, length: number): Promise<TextHead> {
  let text = '';
  for await (const piece of source.read()) {
    text += piece;
    if (text.length > length) return { text: text.slice(0, length), whole: false };
  }
  return { text, whole: true };
}
