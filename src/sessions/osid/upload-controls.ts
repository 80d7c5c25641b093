import { z } from 'zod';
import { label, parseArguments } from '../../domain/options.js';
import * as uploads from '../uploads.js';
import { listed, nameOf } from './arguments.js';
import type { UploadControls } from './control-types.js';
import { type SignIn, listAll } from './lists.js';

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
    list: () => listAll(signIn, uploads.pageOfUploads),
    delete: async (uploadId) => uploads.deleteUpload(await signIn(), nameOf(uploadId, 'uploadId')),
  };
}
