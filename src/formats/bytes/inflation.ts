import { Readable, type Transform } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { PaybatchError } from '../../domain/errors.js';
import { overLimit } from '../../domain/limits.js';
import type { ByteSource } from '../contract.js';
import { unpackedSource, readHead } from './byte-source.js';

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

export async function isGzip(source: ByteSource): Promise<boolean> {
  return (await readHead(source, 2)).toString('hex') === '1f8b';
}

export function gunzipped(source: ByteSource, maxBytes: number): ByteSource {
  return unpackedSource(async function* () {
    let size = 0;
    for await (const piece of inflate(
      source.read(),
      createGunzip({ chunkSize: inflatedPieceBytes }),
      damagedGzip,
    )) {
      size += piece.length;
      if (size > maxBytes) throw tooLarge(maxBytes);
      yield piece;
    }
  });
}
