import { createHash } from 'node:crypto';
import type { Store } from '../../db/objects/objects.js';
import { findUploadSize, insertPart, readPart } from '../../db/uploads/uploads.js';
import { PaybatchError } from '../../domain/errors.js';
import { describeLimit } from '../../domain/limits.js';
import type { ByteSource } from '../../formats/contract.js';

/** Every part but the last has this size, which lets a reader start anywhere. Released databases rely on it. */
export const partBytes = 1024 * 1024;

export function uploadTooLarge(maxBytes: number): PaybatchError {
  const message = describeLimit('maxUploadBytes', 'The upload', 'Split the file.', maxBytes);
  return new PaybatchError('INVALID_ARGUMENT', message, { status: 413 });
}

async function* inParts(body: AsyncIterable<Uint8Array>, maxBytes: number): AsyncGenerator<Buffer> {
  // Reused: each part is hashed and encrypted before the next is filled.
  const part = Buffer.allocUnsafe(partBytes);
  let [filled, size] = [0, 0];
  for await (const piece of body) {
    size += piece.length;
    if (size > maxBytes) throw uploadTooLarge(maxBytes);
    for (let taken = 0; taken < piece.length;) {
      const fitting = piece.subarray(taken, taken + partBytes - filled);
      part.set(fitting, filled);
      taken += fitting.length;
      filled = (filled + fitting.length) % partBytes;
      if (filled === 0) yield part;
    }
  }
  if (filled > 0) yield part.subarray(0, filled);
}

/** Streams a body into Postgres, encrypted, and returns its size and keyed hash. */
export async function storeUpload(
  { sql, keyring }: Store,
  uploadId: number,
  body: AsyncIterable<Uint8Array>,
  maxBytes: number,
): Promise<{ size: number; hash: Buffer }> {
  const hash = createHash('sha256');
  let [size, no] = [0, 0];
  let writing = Promise.resolve();
  try {
    for await (const part of inParts(body, maxBytes)) {
      size += part.length;
      hash.update(part);
      const sealed = keyring.seal(part);
      await writing;
      // The next part arrives while this one is written; its failure is met at the next await.
      writing = insertPart(sql, uploadId, no++, sealed);
      writing.catch(() => undefined);
    }
  } finally {
    await writing;
  }
  return { size, hash: keyring.hash(hash.digest()) };
}

export async function openStoredUpload({ sql, keyring }: Store, uploadId: number): Promise<ByteSource> {
  const gone = new PaybatchError('ILLEGAL_STATE', 'The uploaded file is no longer kept. Submit it again.');
  const size = await findUploadSize(sql, uploadId);
  if (size === undefined) throw gone;
  // Readers look at the start of a file several times, and ask for the next part while they parse one.
  const recent = new Map<number, Promise<Buffer>>();
  const fetchPart = (no: number): Promise<Buffer> => {
    const part =
      recent.get(no) ??
      readPart(sql, uploadId, no).then((sealed) => (sealed ? keyring.open(sealed) : Promise.reject(gone)));
    part.catch(() => undefined);
    recent.delete(no);
    recent.set(no, part);
    if (recent.size > 3) recent.delete(recent.keys().next().value as number);
    return part;
  };
  return {
    size,
    async *read(start = 0, end = size) {
      const stop = Math.min(end, size);
      for (let no = Math.floor(start / partBytes); no * partBytes < stop; no++) {
        const part = fetchPart(no);
        if ((no + 1) * partBytes < stop) void fetchPart(no + 1);
        yield (await part).subarray(Math.max(0, start - no * partBytes), stop - no * partBytes);
      }
    },
  };
}
