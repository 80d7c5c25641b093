import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../src/domain/jobs.js';
import type { Site } from './site.js';
import type { Step } from './story.js';

interface Request {
  method?: string;
  body?: string;
  idempotencyKey?: string;
}

const pauseMillis = 500;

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
  private turn = 0;

  constructor(private readonly site: Site) {}

  private async tryOnce(path: string, { method, body, idempotencyKey }: Request): Promise<[number, string]> {
    const urls = this.site.members.flatMap(({ url }) => url || []);
    if (urls.length === 0) throw new Error('No API is up.');
    const response = await fetch(`${urls[this.turn++ % urls.length]}${path}`, {
      method,
      headers: {
        authorization: `Bearer ${this.site.apiKey}`,
        ...(idempotencyKey ? { 'idempotency-key': idempotencyKey } : {}),
      },
      body: body === undefined ? undefined : slowly(body),
      duplex: 'half',
    });
    return [response.status, await response.text()];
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

  /** Returns the job's id. */
  async submit(
    business: string,
    { path, query, body }: Pick<Step, 'path' | 'query' | 'body'>,
    earlierIds: string[],
  ): Promise<string> {
    const base = body === undefined ? `/v1/jobs/${earlierIds.at(-1)}` : `/v1/businesses/${business}`;
    const request = { method: 'POST', body, idempotencyKey: `${business}-${earlierIds.length}` };
    return (JSON.parse(await this.send(`${base}/${path}?${query ?? ''}`, request)) as Job).id;
  }

  async hasEnded(id: string): Promise<boolean> {
    return (await this.get<Job>(`/v1/jobs/${id}`)).finishedAt !== null;
  }

  async awaitEnd(id: string): Promise<void> {
    while (!(await this.hasEnded(id))) await sleep(pauseMillis, undefined, { signal: this.site.signal });
  }
}
