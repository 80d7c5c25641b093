import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { Multipart } from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { PaybatchError } from '../domain/errors.js';
import { describeLimit, limits, overLimit } from '../domain/limits.js';
import { quote, asFileName } from '../domain/text.js';
import { uploadTooLarge } from '../jobs/submit/stored-upload.js';

const awaitingContinue = new WeakMap<IncomingMessage, ServerResponse>();

/** Node.js would answer "Expect: 100-continue" at once, and a client would send its whole file to be refused. */
export function holdBodiesUntilRead(server: Server): void {
  server.on('checkContinue', (request, response) => {
    awaitingContinue.set(request, response);
    server.emit('request', request, response);
  });
}

function askForBody({ raw }: FastifyRequest): void {
  awaitingContinue.get(raw)?.writeContinue();
  awaitingContinue.delete(raw);
}

/** The client's faults: it may go quiet or go away, and its multipart framing may be wrong. */
async function nextOf<T>(source: AsyncIterator<T>, idleMillis: number): Promise<IteratorResult<T>> {
  let timer: NodeJS.Timeout | undefined;
  const stalled = new Promise<never>((_resolve, reject) => {
    const message = `No bytes arrived for PAYBATCH_UPLOAD_IDLE_SECONDS (${idleMillis / 1000}). Send the request again.`;
    timer = setTimeout(
      () => reject(new PaybatchError('INVALID_ARGUMENT', message, { status: 408 })),
      idleMillis,
    );
  });
  const next = source.next().catch(() => {
    throw new PaybatchError(
      'INVALID_ARGUMENT',
      'The body broke off or is not well formed. Send the request again.',
    );
  });
  return Promise.race([next, stalled]).finally(() => clearTimeout(timer));
}

/** Leaves the stream open when the reader stops early, so that an error can still be answered. */
async function* piecesOf(stream: Readable, idleMillis: number): AsyncGenerator<Buffer> {
  const source = stream.iterator({ destroyOnReturn: false }) as AsyncIterator<Buffer>;
  try {
    for (let next = await nextOf(source, idleMillis); !next.done; next = await nextOf(source, idleMillis))
      yield next.value;
  } finally {
    source.return?.().catch(() => undefined);
  }
}

export async function* bodyOf(request: FastifyRequest, idleMillis: number): AsyncGenerator<Buffer> {
  askForBody(request);
  yield* piecesOf(request.raw, idleMillis);
}

export async function readBytes(request: FastifyRequest, idleMillis: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of bodyOf(request, idleMillis)) {
    size += piece.length;
    if (size > limits.maxRequestBytes) {
      const message = describeLimit('maxRequestBytes', 'The body', 'Send less, or use a batch route.');
      throw new PaybatchError('INVALID_ARGUMENT', message, { status: 413 });
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** For a body that holds no forms. The largest sensible one, a schema of `maxFormBytes`, has fewer. */
const maxRequestValues = 50_000;
const tooManyValues = `The number of JSON values is over the limit maxRequestValues (${maxRequestValues}). Send fewer.`;

/** Measured before parsing, since deep nesting and many small values are cheap to send and costly to build. */
function checkShape(json: string): void {
  let [depth, values, inString] = [0, 1, false];
  for (let place = 0; place < json.length; place++) {
    const character = json[place];
    if (character === '"') inString = !inString;
    else if (inString) place += character === '\\' ? 1 : 0;
    else if (character === '[' || character === '{') [depth, values] = [depth + 1, values + 1];
    else if (character === ']' || character === '}') depth--;
    else if (character === ',') values++;
    if (depth > limits.maxDepth) throw overLimit('maxDepth', 'The nesting of the JSON', 'Flatten it.');
    if (values > maxRequestValues) throw new PaybatchError('INVALID_ARGUMENT', tooManyValues);
  }
}

/** Whatever the Content-Type says, so that a plain `curl -d` works. Undefined if the body is empty. */
export function parseJson(bytes: Buffer): unknown {
  const text = bytes.toString().trim();
  checkShape(text);
  try {
    return text === '' ? undefined : JSON.parse(text);
  } catch {
    throw new PaybatchError(
      'INVALID_ARGUMENT',
      'The body is not valid JSON. Check its quotes, commas and brackets.',
    );
  }
}

/** For a job that reads an upload: bytes beside it would be passed over. */
export async function refuseBody(request: FastifyRequest, idleMillis: number): Promise<void> {
  for await (const piece of bodyOf(request, idleMillis)) {
    if (piece.length === 0) continue;
    const message = 'The request has both a body and the option upload. Leave out one of them.';
    throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'upload' });
  }
}

export interface UploadBody {
  bytes: AsyncIterable<Buffer>;
  fileName?: string;
}

/** A field such as dryRun that we passed over would be worse than an error. */
function strayPart(part: Multipart | undefined): PaybatchError {
  const what = !part
    ? 'holds no file'
    : part.type === 'file'
      ? 'holds a second file'
      : `holds the field ${quote(part.fieldname)}`;
  return new PaybatchError(
    'INVALID_ARGUMENT',
    `The multipart body ${what}. Send one file, and give options in the query string.`,
  );
}

async function openMultipart(request: FastifyRequest, idleMillis: number): Promise<UploadBody> {
  askForBody(request);
  const parts = request.parts({ limits: { fileSize: Infinity, fieldSize: 1024, parts: 3 } });
  const first = (await nextOf(parts, idleMillis)).value as Multipart | undefined;
  if (first?.type !== 'file') throw strayPart(first);
  const { file, filename } = first;
  async function* bytes(): AsyncGenerator<Buffer> {
    yield* piecesOf(file, idleMillis);
    const next = await nextOf(parts, idleMillis);
    if (!next.done) throw strayPart(next.value);
    if (file.truncated || request.raw.readableAborted)
      throw new PaybatchError('INVALID_ARGUMENT', 'The upload broke off. Send it again.');
  }
  return {
    bytes: bytes(),
    fileName: filename ? asFileName(filename) : undefined,
  };
}

export async function openUploadBody(
  request: FastifyRequest,
  maxBytes: number,
  idleMillis: number,
): Promise<UploadBody> {
  const framingBytes = request.isMultipart() ? 4096 : 0;
  if (Number(request.headers['content-length']) > maxBytes + framingBytes) throw uploadTooLarge(maxBytes);
  return request.isMultipart() ? openMultipart(request, idleMillis) : { bytes: bodyOf(request, idleMillis) };
}
