import { z } from 'zod';
import { label, parseArguments } from '../../domain/options.js';
import type { Upload } from '../../domain/uploads.js';
import { allPages } from '../paging.js';
import * as uploads from '../uploads.js';
import { listed, nameOf } from './arguments.js';
import { listOfPages, type SignIn } from './lists.js';
import type { List } from './session-types.js';

/** Files that are sent in pieces and kept, for the job option `upload`. Each belongs to the key that made it. */
export interface UploadControls {
  /** `length` is the file's size in bytes. */
  create(file: { length: number; fileName?: string }): Promise<Upload>;
  /** `offset` must be the upload's own. If the bytes break off, those that came are kept. */
  append(uploadId: string, offset: number, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<Upload>;
  get(uploadId: string): Promise<Upload>;
  /** Newest first. */
  list(): List<Upload>;
  /** Jobs that have been made of it still read it. */
  delete(uploadId: string): Promise<void>;
}

const byteCount = z.int().min(0);
const newUpload = z.strictObject({ length: byteCount, fileName: label.optional() });

export function uploadControls(signIn: SignIn): UploadControls {
  return {
    create: async (file) => {
      const { length, fileName } = parseArguments(newUpload, file);
      return uploads.createUpload(await signIn(), length, fileName ? { filename: fileName } : {});
    },
    append: async (uploadId, offset, bytes) =>
      uploads.appendToUpload(
        await signIn(),
        nameOf(uploadId, 'uploadId'),
        parseArguments(z.object({ offset: byteCount }), { offset }),
        bytes instanceof Uint8Array ? [bytes] : listed(bytes, 'bytes'),
      ),
    get: async (uploadId) => uploads.getUpload(await signIn(), nameOf(uploadId, 'uploadId')),
    list: () =>
      listOfPages(async () => {
        const caller = await signIn();
        return allPages((page) => uploads.pageOfUploads(caller, page));
      }),
    delete: async (uploadId) => uploads.deleteUpload(await signIn(), nameOf(uploadId, 'uploadId')),
  };
}
