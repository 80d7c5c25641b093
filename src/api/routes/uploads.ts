import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { PaybatchError } from '../../domain/errors.js';
import { parseArguments, wholeNumber } from '../../domain/options.js';
import type { Upload } from '../../domain/uploads.js';
import { pageQuery } from '../../sessions/paging.js';
import * as uploads from '../../sessions/uploads.js';
import { bodyOf } from '../bodies.js';
import { pageOf } from '../reply-schemas.js';
import { type Call, type Route, route } from '../route.js';

// tus 1.0. Its own server package brings a router, error texts and locks of its own. Here it needs none of them: the
// route table signs in and answers problems, and Postgres tests each offset as it stores the bytes.

type TusCall = Call<unknown, unknown>;

const [tag, path, version] = ['uploads', '/v1/uploads/{id}', '1.0.0'];
const bytesType = 'application/offset+octet-stream';
const byteCount = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const speaksTus = { 'Tus-Resumable': `Always ${version}` };

const uploadSchema = z.object({
  id: z.string(),
  fileName: z.string().nullable(),
  length: z.int().nullable(),
  offset: z.int(),
  metadata: z.record(z.string(), z.string()),
  expiresAt: z.string(),
  jobId: z.string().nullable(),
}) satisfies z.ZodType<Upload>;

function checkVersion({ request, reply }: TusCall): void {
  reply.header('tus-resumable', version).header('cache-control', 'no-store');
  if (request.headers['tus-resumable'] === version) return;
  reply.header('tus-version', version);
  throw new PaybatchError('INVALID_ARGUMENT', `Send the header "Tus-Resumable: ${version}".`, {
    status: 412,
  });
}

function countIn({ request }: TusCall, name: string): number {
  return parseArguments(z.object({ [name]: byteCount }), { [name]: request.headers[name.toLowerCase()] })[
    name
  ] as number;
}

function parseMetadata(header: string): Upload['metadata'] {
  const pairs = header.split(',').flatMap((pair) => pair.trim() || []);
  const entries = pairs.map((pair) => {
    const [, key, value = ''] = /^([!-~]+)(?: ([A-Za-z\d+/]*={0,2}))?$/.exec(pair) ?? [];
    if (key) return [key, Buffer.from(value, 'base64').toString()] as const;
    const message =
      'Upload-Metadata must be pairs of a name and a Base64 value, like "filename YS5jc3Y=", with commas between.';
    throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'Upload-Metadata' });
  });
  return Object.fromEntries(entries);
}

function withProgress(reply: FastifyReply, { offset, expiresAt }: Upload): FastifyReply {
  return reply.header('upload-offset', offset).header('upload-expires', new Date(expiresAt).toUTCString());
}

async function create(call: TusCall): Promise<Upload> {
  checkVersion(call);
  const { headers } = call.request;
  const isDeferred = headers['upload-defer-length'] === '1' && headers['upload-length'] === undefined;
  const length = isDeferred ? null : countIn(call, 'Upload-Length');
  const upload = await uploads.createUpload(
    call.caller,
    length,
    parseMetadata(String(headers['upload-metadata'] ?? '')),
  );
  withProgress(call.reply, upload).header('location', `/v1/uploads/${upload.id}`);
  return upload;
}

async function describe(call: TusCall): Promise<FastifyReply> {
  checkVersion(call);
  const upload = await uploads.getUpload(call.caller, call.param('id'));
  const pairs = Object.entries(upload.metadata).map(([key, value]) =>
    `${key} ${Buffer.from(value).toString('base64')}`.trim(),
  );
  return withProgress(call.reply, upload)
    .headers(upload.length === null ? { 'upload-defer-length': 1 } : { 'upload-length': upload.length })
    .headers(pairs.length > 0 ? { 'upload-metadata': pairs.join(',') } : {})
    .send();
}

async function append(call: TusCall): Promise<FastifyReply> {
  checkVersion(call);
  const { request, reply, caller, param, uploadIdleMillis } = call;
  if (request.headers['content-type'] !== bytesType)
    throw new PaybatchError('INVALID_ARGUMENT', `Send the header "Content-Type: ${bytesType}".`, {
      status: 415,
    });
  const offset = countIn(call, 'Upload-Offset');
  const length = request.headers['upload-length'] === undefined ? undefined : countIn(call, 'Upload-Length');
  const upload = await uploads.appendToUpload(
    caller,
    param('id'),
    { offset, length },
    bodyOf(request, uploadIdleMillis),
  );
  return withProgress(reply, upload).send();
}

async function terminate(call: TusCall): Promise<FastifyReply> {
  checkVersion(call);
  await uploads.deleteUpload(call.caller, call.param('id'));
  return call.reply.send();
}

const overrides = new Map([
  ['HEAD', describe],
  ['PATCH', append],
  ['DELETE', terminate],
]);

export const uploadRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/v1/uploads',
    operationId: 'createUpload',
    tag,
    summary:
      'Start a resumable upload, by tus 1.0. Its id, which ends its Location, is for the job option upload',
    headers: {
      ...speaksTus,
      'Upload-Length': "The file's size in bytes",
      'Upload-Defer-Length': '1, in place of Upload-Length, if the size will be given with a later piece',
      'Upload-Metadata': "filename, a space, and the file's name in Base64",
    },
    status: 201,
    reply: uploadSchema,
    handle: create,
  }),
  route({
    method: 'PATCH',
    path,
    operationId: 'appendToUpload',
    tag,
    summary: 'Add bytes to an upload. If they break off, those that arrived are kept',
    headers: {
      ...speaksTus,
      'Upload-Offset': 'The bytes that the upload has so far',
      'Upload-Length': "The file's size, if it was deferred",
    },
    bytesType,
    status: 204,
    handle: append,
  }),
  route({
    method: 'HEAD',
    path,
    operationId: 'getUploadOffset',
    tag,
    summary: 'Learn from the header Upload-Offset where to go on',
    headers: speaksTus,
    handle: describe,
  }),
  route({
    method: 'DELETE',
    path,
    operationId: 'deleteUpload',
    tag,
    summary: 'Delete an upload. Jobs that have been made of it still read it',
    headers: speaksTus,
    status: 204,
    handle: terminate,
  }),
  route({
    method: 'POST',
    path,
    operationId: 'overrideUploadMethod',
    tag,
    summary: 'The three above, for a client or proxy that knows only POST',
    headers: { ...speaksTus, 'X-HTTP-Method-Override': 'PATCH, HEAD or DELETE' },
    status: 204,
    handle(call) {
      const handle = overrides.get(String(call.request.headers['x-http-method-override']));
      if (handle) return handle(call);
      throw new PaybatchError('INVALID_ARGUMENT', 'X-HTTP-Method-Override must be PATCH, HEAD or DELETE.');
    },
  }),
  route({
    method: 'GET',
    path: '/v1/uploads',
    operationId: 'listUploads',
    tag,
    summary: "List this key's uploads, newest first",
    query: pageQuery,
    reply: pageOf(uploadSchema),
    handle: ({ caller, query }) => uploads.pageOfUploads(caller, query),
  }),
  route({
    method: 'OPTIONS',
    path: '/v1/uploads',
    operationId: 'getUploadSupport',
    tag,
    summary: 'Learn from the headers which parts of tus are offered, and the greatest size',
    status: 204,
    handle: async ({ caller, reply }) =>
      reply
        .headers({
          'tus-resumable': version,
          'tus-version': version,
          'tus-extension': 'creation,creation-defer-length,termination,expiration',
          'tus-max-size': caller.engine.settings.maxUploadBytes,
        })
        .send(),
  }),
];
