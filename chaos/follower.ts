import { isDeepStrictEqual } from 'node:util';
import type { ChangePage } from '../src/domain/history/entries.js';
import type { Job } from '../src/domain/jobs.js';
import { kinds } from '../src/domain/kinds.js';
import type { BillingObject } from '../src/domain/objects/objects.js';
import type { JobEndedEvent } from '../src/domain/webhooks/types.js';
import type { Client } from './client.js';
import type { Site } from './site.js';

/** Smaller than a job, and no multiple of a chunk, so that pages end anywhere. */
const pageSize = 130;

/** Another system, which knows a business only from its change feed and its webhook. */
export class Follower {
  private readonly mirror = new Map<string, BillingObject>();
  private readonly base: string;
  private cursor: string | undefined;

  constructor(
    private readonly site: Site,
    private readonly client: Client,
    private readonly business: string,
  ) {
    this.base = `/v1/businesses/${business}`;
  }

  async subscribe(): Promise<void> {
    await this.client.post(`${this.base}/webhooks`, { url: this.site.receiver.urlOf(this.business) });
  }

  /** Returns whether there is more. */
  private async readPage(wait: number): Promise<boolean> {
    const from = this.cursor === undefined ? '' : `&cursor=${this.cursor}`;
    const page = await this.client.get<ChangePage>(
      `${this.base}/changes?limit=${pageSize}&wait=${wait}${from}`,
    );
    for (const { id, object } of page.data) {
      if (object) this.mirror.set(id, object);
      else this.mirror.delete(id);
    }
    this.cursor = page.nextCursor;
    return page.hasMore;
  }

  /** Reads the feed for as long as `work` runs, and then to its end. */
  async followDuring(work: Promise<void>): Promise<void> {
    let isOver = false;
    const follow = async (): Promise<void> => {
      while (!isOver) await this.readPage(2);
      while (await this.readPage(0));
    };
    await Promise.all([work.finally(() => (isOver = true)), follow()]);
  }

  private events(): JobEndedEvent['data'][] {
    return this.site.receiver
      .receivedAt(this.business)
      .map(({ body }) => (JSON.parse(body) as JobEndedEvent).data);
  }

  hasHeardOf(jobIds: string[]): boolean {
    const heard = new Set(this.events().map(({ id }) => id));
    return jobIds.every((id) => heard.has(id));
  }

  private async auditMirror(): Promise<string[]> {
    const stored = new Map<string, BillingObject>();
    for (const kind of kinds)
      for (const object of await this.client.getLines<BillingObject>(`${this.base}/${kind}`))
        stored.set(object.id, object);
    const ids = [...new Set([...stored.keys(), ...this.mirror.keys()])];
    const wrong = ids.filter((id) => !isDeepStrictEqual(this.mirror.get(id), stored.get(id)));
    return wrong.length > 0 ? [`the mirror has ${wrong.length} objects wrong, such as ${wrong[0]}`] : [];
  }

  private async auditEvents(jobIds: string[]): Promise<string[]> {
    const events = this.events();
    const findings = events
      .filter(({ id }) => !jobIds.includes(id))
      .map(({ id }) => `an event came for ${id}`);
    for (const id of jobIds) {
      const { state, counts, totals, finishedAt } = await this.client.get<Job>(`/v1/jobs/${id}`);
      const own = events.filter((event) => event.id === id);
      if (finishedAt !== null && own.length === 0) findings.push(`${id} ended, and no event came`);
      if (
        own.some(
          (event) => !isDeepStrictEqual([event.state, event.counts, event.totals], [state, counts, totals]),
        )
      )
        findings.push(`an event of ${id} differs from the job`);
    }
    return findings;
  }

  async findings(jobIds: string[]): Promise<string[]> {
    const findings = [...(await this.auditMirror()), ...(await this.auditEvents(jobIds))];
    return findings.map((finding) => `${this.business}: ${finding}`);
  }
}
