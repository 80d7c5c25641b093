import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../src/domain/jobs.js';
import type { Site } from './site.js';
import type { Step } from './story.js';

interface Request {
  method?: string;
  body?: string;
  idempotencyKey?: string;
  headers?: Record<string, string>;
  /** The header that holds the answer, for a reply with no body. */
  answerIn?: string;
}

const pauseMillis = 500;
const pieceBytes = 3000;
const tus = { 'tus-resumable': '1.0.0' };

/** In two halves with a gap, so that there is a middle of the upload for a fault to land in. */
async function* slowly(body: string): AsyncGenerator<Uint8Array> {
  const bytes = Buffer.from(body);
  yield bytes.subarray(0, bytes.length >> 1);
  await sleep(50);
  yield bytes.subarray(bytes.length >> 1);
}

/** A careful caller: when it gets no answer, or is told to wait, it sends the same request again. */
export class Client {
  /** Submissions sent again under their Idempotency-Key. */
  resubmissions = 0;
  uploads = 0;
  private turn = 0;

  constructor(private readonly site: Site) {}

  private async tryOnce(
    path: string,
    { method, body, idempotencyKey, headers, answerIn }: Request,
  ): Promise<[number, string]> {
    const urls = this.site.members.flatMap(({ url }) => url || []);
    if (urls.length === 0) throw new Error('No API is up.');
    const response = await fetch(`${urls[this.turn++ % urls.length]}${path}`, {
      method,
      headers: {
        ...headers,
        authorization: `Bearer ${this.site.apiKey}`,
        ...(idempotencyKey ? { 'idempotency-key': idempotencyKey } : {}),
      },
      body: body === undefined ? undefined : slowly(body),
      duplex: 'half',
    });
    const text = await response.text();
    return [response.status, (answerIn && response.headers.get(answerIn)) ?? text];
  }

  /** Throws at any answer that a fault does not excuse, a 500 among them. */
  private async send(path: string, request: Request = {}, alsoGood?: number): Promise<string> {
    for (const { signal } = this.site; ; await sleep(pauseMillis, undefined, { signal })) {
      const [status, text] = await this.tryOnce(path, request).catch((): [number, string] => [0, '']);
      if ((status >= 200 && status < 300) || status === alsoGood) return text;
      if (status !== 0 && status !== 503 && !text.includes('still uploading'))
        throw new Error(`${path} was answered with ${text}`);
      if (request.idempotencyKey) this.resubmissions++;
    }
  }

  async get<T>(path: string): Promise<T> {
    return JSON.parse(await this.send(path)) as T;
  }

  async getLines<T>(path: string): Promise<T[]> {
    const lines = (await this.send(`${path}?format=ndjson`)).split('\n').filter(Boolean);
    return lines.map((line) => JSON.parse(line) as T);
  }

  async post(path: string, json: object): Promise<void> {
    await this.send(path, { method: 'POST', body: JSON.stringify(json) });
  }

  async createBusiness(id: string): Promise<void> {
    await this.send('/v1/businesses', { method: 'POST', body: JSON.stringify({ id }) }, 409);
  }

  /** Returns the upload's id. Whether a piece was stored, cut short or refused, the server says where to go on. */
  private async upload(body: string): Promise<string> {
    const headers = { ...tus, 'upload-length': String(body.length) };
    const id = (await this.send('/v1/uploads', { method: 'POST', headers, answerIn: 'location' }))
      .split('/')
      .at(-1) as string;
    for (let offset = 0; offset < body.length;) {
      const headers = {
        ...tus,
        'upload-offset': String(offset),
        'content-type': 'application/offset+octet-stream',
      };
      const piece = body.slice(offset, offset + pieceBytes);
      await this.send(`/v1/uploads/${id}`, { method: 'PATCH', headers, body: piece }, 409);
      offset = Number(
        await this.send(`/v1/uploads/${id}`, { method: 'HEAD', headers: tus, answerIn: 'upload-offset' }),
      );
    }
    this.uploads++;
    return id;
  }

  /** Returns the job's id. */
  async submit(
    business: string,
    { path, query = '', body, isResumable }: Omit<Step, 'name' | 'statuses'>,
    earlierIds: string[],
  ): Promise<string> {
    const base = path.includes('/') ? `/v1/businesses/${business}` : `/v1/jobs/${earlierIds.at(-1)}`;
    const upload = isResumable && body ? await this.upload(body) : undefined;
    const request = {
      method: 'POST',
      body: upload ? undefined : body,
      idempotencyKey: `${business}-${earlierIds.length}`,
    };
    const { id } = JSON.parse(
      await this.send(`${base}/${path}?${query}${upload ? `&upload=${upload}` : ''}`, request),
    ) as Job;
    // A key may hold only so many, and the job must read it all the same.
    if (upload) await this.send(`/v1/uploads/${upload}`, { method: 'DELETE', headers: tus }, 404);
    return id;
  }

  async hasEnded(id: string): Promise<boolean> {
    return (await this.get<Job>(`/v1/jobs/${id}`)).finishedAt !== null;
  }

  async awaitEnd(id: string): Promise<void> {
    while (!(await this.hasEnded(id))) await sleep(pauseMillis, undefined, { signal: this.site.signal });
  }
}
