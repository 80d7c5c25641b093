import type { Sql } from '../../db/database.js';
import { findEarlierResult, type IdempotentRequest, rememberResult } from '../../db/idempotency.js';
import {
  countUnfinishedJobs,
  insertJob,
  type JobRow,
  loadJob,
  lockSubmissions,
  type NewJob,
} from '../../db/jobs.js';
import {
  completeUpload,
  discardUpload,
  openUpload,
  staleUploadSeconds,
  touchUpload,
} from '../../db/uploads/uploads.js';
import { maskAccountsIn } from '../../domain/accounts.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { describeLimit, limits } from '../../domain/limits.js';
import type { JobOptions } from '../../domain/options.js';
import type { BusinessRef } from '../../domain/objects/stored-object.js';
import { type Engine, storeOf } from '../engine.js';
import { withinDeadline } from '../queue/deadline.js';
import { checkSameFile } from './same-file.js';
import { storeUpload } from './stored-upload.js';
import { transactInTurn } from './take-turns.js';

/** Who asks for a job, and where. */
export interface Submitter {
  business: BusinessRef;
  keyId: string;
  idempotencyKey?: string;
}

const smallUploadBytes = 1024 * 1024;
const enqueueWaitMillis = 250;

/** `request` is whatever tells this request from a different one under the same key. */
export function idempotentRequest(
  engine: Engine,
  submitter: Submitter,
  request: unknown,
): IdempotentRequest | undefined {
  const { keyId, idempotencyKey, business } = submitter;
  if (idempotencyKey === undefined) return undefined;
  return { keyId, idempotencyKey, hash: engine.keyring.hash(JSON.stringify([business.no, request])) };
}

async function checkRoom(sql: Sql, business: BusinessRef): Promise<void> {
  if ((await countUnfinishedJobs(sql, business.no)) < limits.maxUnfinishedJobs) return;
  const message = describeLimit(
    'maxUnfinishedJobs',
    'One more unfinished job',
    'Wait for some to end, or cancel them.',
  );
  throw new PaybatchError('ILLEGAL_STATE', message, { status: 429 });
}

/** Banks name statements after the account, and a file's name is stored in the clear and shown in the queue. */
function withMaskedName(options: JobOptions): JobOptions {
  return options.fileName ? { ...options, fileName: maskAccountsIn(options.fileName) } : options;
}

/**
 * Commits a job, then tells the queue. `plan` runs in the transaction, one at a time for a business, and not at all
 * for a repeated request. If the queue does not hear, the sweep tells it later.
 */
export async function admitJob(
  engine: Engine,
  submitter: Submitter,
  request: unknown,
  plan: (sql: Sql) => Promise<NewJob>,
): Promise<JobRow> {
  const repeatable = idempotentRequest(engine, submitter, request);
  const job = await transactInTurn(engine, submitter.business, async (trx) => {
    const earlier = repeatable && (await findEarlierResult(trx, repeatable));
    if (earlier) return loadJob(trx, earlier);
    await lockSubmissions(trx, submitter.business.no);
    await checkRoom(trx, submitter.business);
    const planned = await plan(trx);
    const noted = await checkSameFile(trx, planned);
    const id = await insertJob(trx, { ...planned, ...noted, options: withMaskedName(planned.options) });
    if (repeatable) await rememberResult(trx, repeatable, id);
    return loadJob(trx, id);
  });
  if (job.state === 'queued') {
    engine.log.info({ jobId: formatJobId(job.id), kind: job.kind, operation: job.operation }, 'Job accepted');
    await withinDeadline(engine.queues.addBatch(job), enqueueWaitMillis, 'The queue').catch(
      engine.queues.complain,
    );
  }
  return job;
}

/** The job for a file that is stored whole. */
export async function planFileJob(
  sql: Sql,
  { business, keyId }: Submitter,
  asked: Pick<NewJob, 'kind' | 'operation' | 'options'>,
  { size, hash, ...upload }: { uploadId: number; name?: string; size: number; hash: Buffer },
): Promise<NewJob> {
  const contentHash = asked.operation === 'create' ? hash : null;
  const job: NewJob = {
    ...asked,
    business,
    keyId,
    contentHash,
    source: { type: 'upload', ...upload },
    isSmall: size <= smallUploadBytes,
  };
  if (asked.options.sample === undefined) return job;
  // A sample is warned of a repeat. It keeps no hash, since its few rows must never be taken for the file's lines.
  const { warnings } = await checkSameFile(sql, job);
  return { ...job, warnings, contentHash: null, isSmall: true };
}

/**
 * Stores a file and makes its job. It parses nothing, and an upload that breaks off leaves no job.
 * `describe` is asked after the last byte.
 */
export async function submitUpload(
  engine: Engine,
  submitter: Submitter,
  describe: () => Pick<NewJob, 'kind' | 'operation' | 'options'>,
  body: AsyncIterable<Uint8Array>,
): Promise<JobRow> {
  const { database, settings } = engine;
  const { business, keyId, idempotencyKey } = submitter;
  if (idempotencyKey === undefined) await checkRoom(database, business);
  const uploadId = await openUpload(database, keyId, idempotencyKey);
  if (uploadId === undefined) {
    throw new PaybatchError(
      'ILLEGAL_STATE',
      'A request with this Idempotency-Key is still uploading. Try again shortly.',
    );
  }
  const heartbeat = setInterval(
    () => void touchUpload(database, uploadId).catch(() => undefined),
    staleUploadSeconds * 250,
  );
  try {
    const { size, hash } = await storeUpload(storeOf(engine), uploadId, body, settings.maxUploadBytes);
    if (size === 0)
      throw new PaybatchError(
        'NULL_ARGUMENT',
        'The file is empty. Send its bytes as the body of the request.',
      );
    const asked = describe();
    return await admitJob(engine, submitter, [asked, hash.toString('hex')], async (trx) => {
      if (!(await completeUpload(trx, uploadId, size))) {
        throw new PaybatchError('OPERATION_FAILED', 'The upload was interrupted. Send it again.', {
          status: 503,
        });
      }
      return planFileJob(trx, submitter, asked, { uploadId, size, hash });
    });
  } finally {
    clearInterval(heartbeat);
    await discardUpload(database, uploadId).catch(() => undefined);
  }
}
