import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import * as stored from '../db/uploads/resumable-uploads.js';
import { deleteSpentUploads } from '../db/uploads/uploads.js';
import { PaybatchError } from '../domain/errors.js';
import { describeLimit, limits, overLimit } from '../domain/limits.js';
import { demandPermissions } from '../domain/permissions.js';
import type { Upload } from '../domain/uploads.js';
import { storeOf } from '../jobs/engine.js';
import { uploadTooLarge } from '../jobs/submit/stored-upload.js';
import { appendBytes, finishUpload } from '../jobs/uploads/append-bytes.js';
import { findOwnUpload, presentUpload } from '../jobs/uploads/named-upload.js';
import type { Caller } from './access.js';
import { type Page, type PageQuery, readPage } from './paging.js';

const submitting = ['create', 'update', 'delete', 'alias'] as const;

/** An upload is of use only to a key that can submit some job. */
function demandSubmitting({ agent }: Caller): void {
  if (!submitting.some((each) => agent.permissions.includes(each))) demandPermissions(agent, 'create');
}

function checkHoldings({ count, bytes }: { count: number; bytes: number }, maxBytes: number): void {
  const cure = 'Delete the uploads that no job will read any more, or wait for them to expire.';
  const message =
    (count > limits.maxUploadsPerKey && describeLimit('maxUploadsPerKey', 'One more upload', cure)) ||
    (bytes > maxBytes &&
      describeLimit('maxUploadBytesPerKey', "The size of this key's uploads", cure, maxBytes));
  if (message) throw new PaybatchError('ILLEGAL_STATE', message, { status: 429 });
}

/** Without a length it counts as a file of the greatest size until it is given one. */
export async function createUpload(
  caller: Caller,
  length: number | null,
  metadata: Upload['metadata'],
): Promise<Upload> {
  const { engine, agent } = caller;
  const { maxUploadBytes } = engine.settings;
  demandSubmitting(caller);
  if ((length ?? 0) > maxUploadBytes) throw uploadTooLarge(maxUploadBytes);
  const text = Buffer.from(JSON.stringify(metadata));
  if (text.length > limits.maxUploadMetadataBytes)
    throw overLimit('maxUploadMetadataBytes', "The upload's metadata", 'Shorten it.');
  const upload = await engine.database.transaction(async (trx) => {
    const { count, bytes } = await stored.lockHoldings(trx, agent.id, maxUploadBytes);
    checkHoldings(
      { count: count + 1, bytes: bytes + (length ?? maxUploadBytes) },
      (limits.maxUploadBytesPerKey / limits.maxUploadBytes) * maxUploadBytes,
    );
    const name = `upload_${randomBytes(12).toString('hex')}`;
    return stored.insertUpload(trx, agent.id, { name, length, metadata: engine.keyring.seal(text) });
  });
  return presentUpload(engine, upload);
}

export async function getUpload({ engine, agent }: Caller, id: string): Promise<Upload> {
  return presentUpload(engine, await findOwnUpload(engine, agent.id, id));
}

export async function pageOfUploads({ engine, agent }: Caller, query: PageQuery): Promise<Page<Upload>> {
  const page = await readPage(
    query,
    z.int(),
    (before, count) => stored.listUploads(engine.database, agent.id, before, count),
    ({ id }) => id,
  );
  return { ...page, data: page.data.map((upload) => presentUpload(engine, upload)) };
}

async function giveLength({ engine }: Caller, upload: stored.UploadRow, length: number): Promise<void> {
  if (length > engine.settings.maxUploadBytes) throw uploadTooLarge(engine.settings.maxUploadBytes);
  if (await stored.settleLength(engine.database, upload.id, length)) return;
  const message = `The upload cannot have the length ${length}: it has another, or more bytes than that. Start a new one.`;
  throw new PaybatchError('INVALID_ARGUMENT', message);
}

/** `length` is for an upload that was created without one. */
export async function appendToUpload(
  caller: Caller,
  id: string,
  { offset, length }: { offset: number; length?: number },
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<Upload> {
  const { engine, agent } = caller;
  const upload = await findOwnUpload(engine, agent.id, id);
  if (offset !== upload.received) {
    const message = `The upload has ${upload.received} bytes, not ${offset}. Go on from there.`;
    throw new PaybatchError('ILLEGAL_STATE', message);
  }
  if (length !== undefined) await giveLength(caller, upload, length);
  const store = storeOf(engine);
  const sized = { ...upload, length: length ?? upload.length };
  const end = await appendBytes(store, sized, body, engine.settings.maxUploadBytes);
  // This spares the first job the wait. If it fails here, that job does it.
  if (end === sized.length) await finishUpload(store, upload);
  return { ...(await getUpload(caller, id)), offset: end };
}

/** Jobs that have been made of it still read it. */
export async function deleteUpload({ engine, agent }: Caller, id: string): Promise<void> {
  await stored.expireUpload(engine.database, (await findOwnUpload(engine, agent.id, id)).id);
  await deleteSpentUploads(engine.database);
}
