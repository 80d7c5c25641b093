import { Readable, type Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { PaybatchError } from '../../domain/errors.js';
import { overLimit } from '../../domain/limits.js';
import type { ByteSource } from '../contract.js';

export const inflatedPieceBytes = 64 * 1024;

export function tooLarge(maxBytes: number): PaybatchError {
  return overLimit('maxUploadBytes', 'The unpacked file', 'Split it into smaller files.', maxBytes);
}

/** Runs bytes through zlib. Only zlib's own errors become `damaged`: those of the source pass unchanged. */
export async function* inflate(
  packed: AsyncIterable<Buffer>,
  inflater: Transform,
  damaged: () => PaybatchError,
): AsyncGenerator<Buffer> {
  const input = Readable.from(packed, { highWaterMark: 1 });
  let sourceFailed = false;
  input.on('error', (error) => {
    sourceFailed = true;
    inflater.destroy(error);
  });
  try {
    yield* input.pipe(inflater) as AsyncIterable<Buffer>;
  } catch (error) {
    throw sourceFailed ? error : damaged();
  } finally {
    input.destroy();
  }
}

function damagedGzip(): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', 'The gzip file is damaged or cut short. Send it again.');
}

/** Every read unpacks from the start. The size is not known beforehand, so it is given as infinite. */
export function gunzipped(source: ByteSource, maxBytes: number): ByteSource {
  return {
    size: Infinity,
    async *read(start = 0, end = Infinity) {
      let at = 0;
      for await (const piece of inflate(
        source.read(),
        createGunzip({ chunkSize: inflatedPieceBytes }),
        damagedGzip,
      )) {
        if (at + piece.length > maxBytes) throw tooLarge(maxBytes);
        if (at + piece.length > start) yield piece.subarray(Math.max(0, start - at), end - at);
        at += piece.length;
        if (at >= end) return;
      }
    },
  };
}
