import type { NewJob, JobRow } from '../../db/jobs.js';
import { findUpload, prolongUpload, type UploadRow } from '../../db/uploads/resumable-uploads.js';
import { isoTime } from '../../domain/dates.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { limits } from '../../domain/limits.js';
import { isStorable, quote, asFileName } from '../../domain/text.js';
import type { Upload } from '../../domain/uploads.js';
import { type Engine, storeOf } from '../engine.js';
import { admitJob, planFileJob, type Submitter } from '../submit/submit-job.js';
import { finishUpload } from './append-bytes.js';

function noSuchUpload(name: string): PaybatchError {
  const message = `This key has no upload ${quote(name)}. It was deleted, or it expired ${limits.uploadLifetimeHours} hours after its last use. Upload the file again.`;
  return new PaybatchError('NOT_FOUND', message, { field: 'upload' });
}

/** Another key's upload is as unknown as one that does not exist. */
export async function findOwnUpload(engine: Engine, keyId: string, name: string): Promise<UploadRow> {
  const upload = isStorable(name) && (await findUpload(engine.database, keyId, name));
  if (!upload) throw noSuchUpload(name);
  return upload;
}

export function presentUpload({ keyring }: Engine, upload: UploadRow): Upload {
  const metadata = JSON.parse(keyring.open(upload.metadata).toString()) as Upload['metadata'];
  return {
    id: upload.name,
    fileName: asFileName(metadata.filename ?? '') || null,
    length: upload.length,
    offset: upload.received,
    metadata,
    expiresAt: isoTime(upload.expiresAt),
    jobId: upload.jobId === null ? null : formatJobId(upload.jobId),
  };
}

function checkWhole({ length, received }: UploadRow): void {
  if (length === 0) throw new PaybatchError('NULL_ARGUMENT', 'The file is empty.', { field: 'upload' });
  if (received === length) return;
  const arrived =
    length === null ? `${received} bytes, and no length yet` : `${received} of its ${length} bytes`;
  throw new PaybatchError('ILLEGAL_STATE', `The upload has ${arrived}. Send the rest, then ask again.`, {
    field: 'upload',
  });
}

/** Makes a job that reads an upload, just as if its bytes had been the body of the request. */
export async function submitNamedUpload(
  engine: Engine,
  submitter: Submitter,
  given: Pick<NewJob, 'kind' | 'operation' | 'options'>,
  name: string,
): Promise<JobRow> {
  const upload = await findOwnUpload(engine, submitter.keyId, name);
  checkWhole(upload);
  const hash = await finishUpload(storeOf(engine), upload);
  const { fileName } = presentUpload(engine, upload);
  const asked = {
    ...given,
    options: { ...given.options, ...(fileName && { fileName: given.options.fileName ?? fileName }) },
  };
  // The same file is the same request, in whichever upload it comes.
  return admitJob(engine, submitter, [asked, hash.toString('hex')], async (trx) => {
    if (!(await prolongUpload(trx, upload.id))) throw noSuchUpload(name);
    return planFileJob(trx, submitter, asked, { uploadId: upload.id, name, size: upload.received, hash });
  });
}
