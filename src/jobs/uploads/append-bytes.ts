import { createHash } from 'node:crypto';
import type { Store } from '../../db/objects/objects.js';
import {
  advanceUpload,
  markWhole,
  saveContentHash,
  type UploadRow,
} from '../../db/uploads/resumable-uploads.js';
import { readPart } from '../../db/uploads/uploads.js';
import { PaybatchError } from '../../domain/errors.js';
import { openStoredUpload, partBytes, uploadTooLarge } from '../submit/stored-upload.js';

function overtaken(): PaybatchError {
  return new PaybatchError(
    'ILLEGAL_STATE',
    'Another request has added to this upload, or deleted it. Ask for its offset, and go on from there.',
  );
}

function tooLong(length: number): PaybatchError {
  const message = `The bytes go beyond the upload's length, ${length}. If the file has changed, start a new upload.`;
  return new PaybatchError('INVALID_ARGUMENT', message, { status: 413 });
}

/** Fills the upload's last part and those after it. Readers need every part but the last to be full. */
class PartWriter {
  private readonly part = Buffer.allocUnsafe(partBytes);
  private stored: number;
  end: number;

  constructor(
    private readonly store: Store,
    private readonly upload: UploadRow,
  ) {
    this.stored = this.end = upload.received;
  }

  async loadTail(): Promise<void> {
    if (this.end % partBytes === 0) return;
    const sealed = await readPart(this.store.sql, this.upload.id, Math.floor(this.end / partBytes));
    if (!sealed) throw overtaken();
    this.part.set(this.store.keyring.open(sealed));
  }

  async write(piece: Uint8Array): Promise<void> {
    for (let taken = 0; taken < piece.length;) {
      const filled = this.end % partBytes;
      const fitting = piece.subarray(taken, taken + partBytes - filled);
      this.part.set(fitting, filled);
      taken += fitting.length;
      this.end += fitting.length;
      if (this.end % partBytes === 0) await this.flush();
    }
  }

  async flush(): Promise<void> {
    const [from, to] = [this.stored, this.end];
    if (from === to) return;
    this.stored = to;
    const no = Math.floor(from / partBytes);
    const data = this.store.keyring.seal(this.part.subarray(0, to - no * partBytes));
    if (!(await advanceUpload(this.store.sql, this.upload.id, { from, to }, { no, data }))) throw overtaken();
  }
}

/** Adds bytes at the upload's end, and returns the new end. If the body breaks off, what has arrived is kept. */
export async function appendBytes(
  store: Store,
  upload: UploadRow,
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxBytes: number,
): Promise<number> {
  const writer = new PartWriter(store, upload);
  await writer.loadTail();
  let isSound = true;
  try {
    for await (const piece of body) {
      isSound = writer.end + piece.length <= (upload.length ?? maxBytes);
      if (!isSound) throw upload.length === null ? uploadTooLarge(maxBytes) : tooLong(upload.length);
      await writer.write(piece);
    }
  } finally {
    if (isSound) await writer.flush();
  }
  return writer.end;
}

/**
 * For an upload that has all its bytes: makes it readable, and gives the hash that the same file has as a body. A hash
 * cannot be carried from one process to the next, so the parts are read back, once.
 */
export async function finishUpload(store: Store, upload: UploadRow): Promise<Buffer> {
  if (upload.contentHash) return upload.contentHash;
  await markWhole(store.sql, upload.id);
  const plain = createHash('sha256');
  for await (const part of (await openStoredUpload(store, upload.id)).read()) plain.update(part);
  const hash = store.keyring.hash(plain.digest());
  await saveContentHash(store.sql, upload.id, hash);
  return hash;
}
