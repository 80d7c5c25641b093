import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type DetailedError, Upload as TusUpload } from 'tus-js-client';
import type { Upload } from '../../domain/uploads.js';
import { queries } from '../api/queries.js';
import { ownHeaders, type Page, problemOf, request, urlOf } from '../api/request.js';
import { Store } from '../api/store.js';

/** A file that this tab is sending. */
export interface Sending {
  file: File;
  sent: number;
  /** The connection is lost, and it is being tried again. */
  isStalled?: boolean;
  error?: Error;
}

export const sendings = new Store<Record<string, Sending | undefined>>({});

const tusHeaders = { 'tus-resumable': '1.0.0' };
const largestPiece = 8 * 2 ** 20;
/** What nginx allows unless it is told otherwise. */
const usualLimit = 2 ** 20;
const smallestPiece = 2 ** 16;
/** About five minutes in all. They start afresh whenever some bytes get through. */
const retryDelays = [0, 500, 1000, 2000, ...new Array<number>(100).fill(3000)];

async function listUploads(): Promise<Upload[]> {
  return (await request<Page<Upload>>('GET', '/v1/uploads', { query: { limit: 1000 } })).data;
}

export function useUploads(): UseQueryResult<Upload[]> {
  return useQuery({ queryKey: ['uploads'], queryFn: listUploads });
}

export async function removeUpload(id: string): Promise<void> {
  await request('DELETE', `/v1/uploads/${id}`, { headers: tusHeaders });
}

/** The server remembers which file an upload is of, so any tab or browser can carry on with it. */
export function isOf(upload: Upload, file: File): boolean {
  const { filename, modified } = upload.metadata;
  return upload.length === file.size && filename === file.name && modified === String(file.lastModified);
}

function createUpload(file: File): Promise<Upload> {
  const name = btoa(String.fromCharCode(...new TextEncoder().encode(file.name)));
  const metadata = `filename ${name},modified ${btoa(String(file.lastModified))}`;
  const headers = { ...tusHeaders, 'upload-length': String(file.size), 'upload-metadata': metadata };
  return request<Upload>('POST', '/v1/uploads', { headers });
}

/** Sends what the server does not have yet. The browser streams each piece from the disk. */
export function send({ id, offset }: Upload, file: File): void {
  const note = (state: Partial<Sending> | undefined): void =>
    sendings.set({
      ...sendings.get(),
      [id]: state && { file, sent: sendings.get()[id]?.sent ?? offset, ...state },
    });
  const readAgain = (): Promise<void> => queries.invalidateQueries({ queryKey: ['uploads'] });
  const tus: TusUpload = new TusUpload(file, {
    uploadUrl: urlOf(`/v1/uploads/${id}`),
    headers: ownHeaders,
    chunkSize: largestPiece,
    retryDelays,
    storeFingerprintForResuming: false,
    onProgress: (sent) => note({ sent }),
    onSuccess: () => void readAgain().then(() => note(undefined)),
    onShouldRetry({ originalResponse }) {
      const status = originalResponse?.getStatus() ?? 0;
      const size = tus.options.chunkSize ?? 0;
      // A proxy that limits bodies says 413, or just hangs up.
      if (status === 413 || (status === 0 && size > usualLimit)) tus.options.chunkSize = size / 4;
      if (status === 413) return size > smallestPiece;
      note({ isStalled: true });
      return [0, 408, 409, 423].includes(status) || status >= 500;
    },
    onError(error) {
      const response = (error as DetailedError).originalResponse;
      note({ error: problemOf(response?.getStatus() ?? 0, response?.getBody() ?? '') });
      void readAgain();
    },
  });
  note({});
  tus.start();
}

/** Starts or resumes each file, and gives the ids of the uploads. The console's own spent uploads make room first. */
export async function addFiles(files: File[]): Promise<string[]> {
  const empty = files.find(({ size }) => size === 0);
  if (empty) throw new Error(`"${empty.name}" is empty. Export it again, and choose the new file.`);
  const uploads = await listUploads();
  const isSpent = (upload: Upload): boolean =>
    upload.jobId !== null && 'modified' in upload.metadata && !files.some((file) => isOf(upload, file));
  for (const { id } of uploads.filter(isSpent)) await removeUpload(id);
  const ids: string[] = [];
  for (const file of files) {
    const upload = uploads.find((each) => isOf(each, file)) ?? (await createUpload(file));
    const sending = sendings.get()[upload.id];
    if (upload.offset < file.size && (!sending || sending.error)) send(upload, file);
    ids.push(upload.id);
  }
  return ids;
}
