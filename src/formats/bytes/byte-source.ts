import { setImmediate } from 'node:timers/promises';
import type { ByteSource } from '../contract.js';

/** Small enough to parse in about a millisecond, and for its text to die young in the heap. */
const workBytes = 64 * 1024;
const keptBytes = 1024 * 1024;

/** A file that is already in memory. */
export function bufferSource(buffer: Buffer, pieceBytes = 1024 * 1024): ByteSource {
  return {
    size: buffer.length,
    // eslint-disable-next-line @typescript-eslint/require-await -- the contract is asynchronous
    async *read(start = 0, end = buffer.length) {
      const stop = Math.min(end, buffer.length);
      for (let at = start; at < stop; at += pieceBytes) {
        yield buffer.subarray(at, Math.min(at + pieceBytes, stop));
      }
    },
  };
}

/** The first bytes of a file, or all of a shorter one. */
export async function readHead(source: ByteSource, length: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const piece of source.read(0, Math.min(length, source.size))) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** Cuts large pieces up, and lets timers and sockets run between them. */
export async function* inSmallPieces(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let sincePause = 0;
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += workBytes) {
      const small = piece.subarray(at, at + workBytes);
      yield small;
      sincePause += small.length;
      if (sincePause < workBytes) continue;
      sincePause = 0;
      await setImmediate();
    }
  }
}

/** Keeps a file's start in memory. Recognising it takes several looks, each of which would be a query. */
export async function keepingHead(source: ByteSource): Promise<ByteSource> {
  const head = await readHead(source, keptBytes);
  return {
    size: source.size,
    async *read(start = 0, end = source.size) {
      if (start < Math.min(end, head.length)) yield head.subarray(start, end);
      if (end > head.length && source.size > head.length)
        yield* source.read(Math.max(start, head.length), end);
    },
  };
}

/** Every read unpacks from the start. The size is given as infinite, so that a whole read meets any checksum. */
export function unpackedSource(unpack: () => AsyncIterable<Buffer>): ByteSource {
  return {
    size: Infinity,
    async *read(start = 0, end = Infinity) {
      let at = 0;
      for await (const piece of unpack()) {
        if (at + piece.length > start) yield piece.subarray(Math.max(0, start - at), end - at);
        at += piece.length;
        if (at >= end) return;
      }
    },
  };
}
