import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { PaybatchError } from '../domain/errors.js';
import type { Upload } from '../domain/uploads.js';
import { type Client, pathOf, type RequestParts } from './client.js';
import { isOutage, Outage, statusOf } from './outage.js';

// The sending side of tus. tus-js-client cannot find a proxy's limit by trying, and brings a second HTTP stack.

const tus = { 'tus-resumable': '1.0.0' };
const [largestPiece, smallestPiece] = [8 * 1024 ** 2, 8 * 1024];

export interface Input {
  path: string;
  stream: Readable;
  /** Unknown for a pipe. */
  size?: number;
}

/** Our own 413 is about the whole file, which smaller pieces would not mend. */
function isProxyLimit(error: unknown): boolean {
  return statusOf(error) === 413 && (error as PaybatchError).code === 'OPERATION_FAILED';
}

/** The bytes of a stream that the server may not have yet. A pipe cannot be read twice, so they are held until it has. */
class Unsent {
  readonly hash = createHash('sha256');
  /** Known once the stream has ended. */
  length: number | undefined;
  private readonly source: AsyncIterator<Buffer>;
  private held = Buffer.alloc(0);
  private end = 0;

  constructor(stream: Readable) {
    this.source = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  }

  /** Lets go of all before `offset`. It reads past the piece, so that the last one is known to be the last. */
  async pieceAt(offset: number, size: number): Promise<Buffer> {
    let pieces: Buffer[] = [this.held];
    while (this.length === undefined && this.end <= offset + size) {
      const next = await this.source.next();
      if (next.done) this.length = this.end;
      else {
        this.hash.update(next.value);
        this.end += next.value.length;
        if (this.end <= offset) pieces = [];
        else pieces.push(next.value);
      }
    }
    const all = pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
    this.held = all.subarray(all.length - Math.max(0, this.end - offset)) as Buffer<ArrayBuffer>;
    return this.held.subarray(0, size);
  }
}

async function offsetAfter(
  client: Client,
  method: string,
  id: string,
  parts: RequestParts = {},
): Promise<number> {
  const response = await client.send(method, pathOf('uploads', id), {
    ...parts,
    headers: { ...tus, ...parts.headers },
  });
  return Number(response.resume().headers['upload-offset']);
}

/** A HEAD has no body in which to say what is wrong, so a refusal is left for the next PATCH to meet. */
function askOffset(client: Client, id: string, lastKnown: number): Promise<number> {
  return offsetAfter(client, 'HEAD', id).catch((error: unknown) => {
    if (statusOf(error) < 500) return lastKnown;
    throw error;
  });
}

/** The pieces shrink until they pass whatever lies between, be it a proxy's limit or a link that keeps breaking. */
async function sendPieces(client: Client, upload: Upload, unsent: Unsent): Promise<void> {
  // A request that was cut may still store its last bytes, and the next one's offset is then out of date.
  const outage = new Outage([408, 409]);
  let { offset } = upload;
  for (let size = largestPiece, isSure = true; ;) {
    try {
      const known = isSure ? offset : await askOffset(client, upload.id, offset);
      if (known > offset) outage.end();
      const bytes = await unsent.pieceAt((offset = known), size);
      const isLast = offset + bytes.length >= (unsent.length ?? Infinity);
      const headers = {
        'content-type': 'application/offset+octet-stream',
        'upload-offset': offset,
        ...(isLast && { 'upload-length': unsent.length }),
      };
      [offset, isSure] = [await offsetAfter(client, 'PATCH', upload.id, { headers, bytes }), true];
      outage.end();
      if (isLast) return;
    } catch (error) {
      isSure = false;
      if (isProxyLimit(error) ? size === smallestPiece : !(await outage.waitOut(error))) throw error;
      size = Math.max(size / 2, isProxyLimit(error) ? smallestPiece : Math.min(size, largestPiece / 32));
    }
  }
}

async function fingerprintOf({ path, size = 0 }: Input): Promise<string | undefined> {
  if (size <= largestPiece) return undefined;
  const hash = createHash('sha256');
  for await (const piece of createReadStream(path, { highWaterMark: 1024 ** 2 }))
    hash.update(piece as Buffer);
  return hash.digest('hex');
}

/** What an earlier command left unfinished of the same bytes, or else a new upload. */
async function openUpload(
  client: Client,
  size: number | undefined,
  metadata: Upload['metadata'],
): Promise<Upload> {
  const { items } = metadata.sha256 ? await client.list<Upload>(pathOf('uploads')) : { items: [] };
  const begun = items.find((each) => each.metadata.sha256 === metadata.sha256 && each.offset !== each.length);
  if (begun) return begun;
  const pairs = Object.entries(metadata).map(
    ([name, value]) => `${name} ${Buffer.from(value).toString('base64')}`,
  );
  const length = size === undefined ? { 'upload-defer-length': 1 } : { 'upload-length': size };
  return client.json<Upload>('POST', pathOf('uploads'), {
    headers: { ...tus, ...length, 'upload-metadata': pairs.join(',') },
  });
}

export async function deleteUpload(client: Client, id: string): Promise<void> {
  await client.json('DELETE', pathOf('uploads', id), { headers: tus });
}

/** Whether `sendUpload` was refused at the start, by a server that takes no uploads or for a key that holds too many. */
export function takesNoUpload(error: unknown, { stream }: Input): boolean {
  return [404, 429].includes(statusOf(error)) && !stream.readableDidRead;
}

/** Sends a file in pieces, going on after a lost connection, and gives the upload's id. */
export async function sendUpload(client: Client, input: Input, fileName?: string): Promise<string> {
  const sha256 = await fingerprintOf(input);
  const metadata = { ...(fileName && { filename: fileName }), ...(sha256 && { sha256 }) };
  const upload = await openUpload(client, input.size, metadata);
  const unsent = new Unsent(input.stream);
  try {
    await sendPieces(client, upload, unsent);
    if (!sha256 || unsent.hash.digest('hex') === sha256) return upload.id;
    throw new PaybatchError(
      'ILLEGAL_STATE',
      `${input.path} changed while it was being sent. Run the command again.`,
    );
  } catch (error) {
    if (sha256 && isOutage(error))
      throw new PaybatchError(
        'OPERATION_FAILED',
        `${(error as Error).message} The same command goes on where this one stopped.`,
        { status: 503 },
      );
    await deleteUpload(client, upload.id).catch(() => undefined);
    throw error;
  }
}
