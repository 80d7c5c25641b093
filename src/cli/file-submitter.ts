import { randomUUID } from 'node:crypto';
import { open } from 'node:fs/promises';
import type { Job } from '../domain/jobs.js';
import type { Query } from './client.js';
import { UsageError } from './flags.js';
import { Outage } from './outage.js';
import { deleteUpload, type Input, sendUpload, takesNoUpload } from './send-upload.js';
import type { Connection } from './with-client.js';

export async function openInput(path: string): Promise<Input> {
  if (path === '-') return { path, stream: process.stdin };
  const file = await open(path).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(
      `Cannot read ${path}: ${error.code === 'ENOENT' ? 'there is no such file' : error.code}.`,
    );
  });
  const stats = await file.stat();
  if (stats.isDirectory()) throw new UsageError(`${path} is a folder. Name a file in it.`);
  return {
    path,
    stream: file.createReadStream({ highWaterMark: 1024 * 1024 }),
    size: stats.isFile() ? stats.size : undefined,
  };
}

/** Makes the jobs of one file. A remote server gets the file once, as a resumable upload; a local one as each job's body. */
export class FileSubmitter {
  private uploadId: string | undefined;
  private isFirst = true;

  /** `source` is a file, or the id of an upload that is there already and is left there. */
  constructor(
    private readonly connection: Connection,
    private readonly route: string,
    private readonly source: Input | string,
  ) {}

  get canRepeat(): boolean {
    return typeof this.source === 'string' || this.source.size !== undefined;
  }

  async submit(query: Query, idempotencyKey?: string): Promise<Job> {
    const { connection, route, source, isFirst } = this;
    this.isFirst = false;
    if (typeof source === 'string') return this.submitUpload(source, query, idempotencyKey);
    if (isFirst && connection.isRemote) await this.upload(source, query.fileName as string | undefined);
    if (this.uploadId) return this.submitUpload(this.uploadId, query, idempotencyKey);
    const file = isFirst ? source : await openInput(source.path);
    return connection.client.json<Job>('POST', route, { query, file, idempotencyKey });
  }

  private async upload(input: Input, fileName: string | undefined): Promise<void> {
    try {
      this.uploadId = await sendUpload(this.connection.client, input, fileName);
    } catch (error) {
      if (!takesNoUpload(error, input)) throw error;
    }
  }

  /** Under its key the request can be repeated, although the job may have been made and only the reply lost. */
  private async submitUpload(
    upload: string,
    query: Query,
    idempotencyKey: string = randomUUID(),
  ): Promise<Job> {
    for (const outage = new Outage(); ;) {
      try {
        return await this.connection.client.json<Job>('POST', this.route, {
          query: { ...query, upload },
          idempotencyKey,
        });
      } catch (error) {
        if (!(await outage.waitOut(error))) throw error;
      }
    }
  }

  /** An upload that cannot be deleted now expires by itself. */
  async close(): Promise<void> {
    if (this.uploadId) await deleteUpload(this.connection.client, this.uploadId).catch(() => undefined);
  }
}
