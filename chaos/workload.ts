import { audit } from './auditor.js';
import { Client } from './client.js';
import { Follower } from './follower.js';
import type { Site } from './site.js';
import { Story } from './story.js';

interface Telling {
  story: Story;
  jobIds: string[];
  follower: Follower;
}

/** The stories that clients are submitting, each to a business of its own. */
export class Workload {
  readonly client: Client;
  /** Stories that have a job still to submit or to wait for. */
  open = 0;
  private readonly tellings: Telling[] = [];
  private readonly refusals: string[] = [];

  constructor(
    private readonly site: Site,
    private readonly seed: number,
  ) {
    this.client = new Client(site);
  }

  private async submitAll({ story, jobIds }: Telling): Promise<void> {
    for (const step of story.steps) {
      const id = await this.client.submit(story.business, step, jobIds);
      jobIds.push(id);
      await this.client.awaitEnd(id);
    }
  }

  private async tell(telling: Telling): Promise<void> {
    await this.client.createBusiness(telling.story.business);
    await telling.follower.subscribe();
    await telling.follower.followDuring(this.submitAll(telling));
  }

  /** Whether every story is over, and the webhook of each has been told of all its jobs. */
  isSettled(): boolean {
    return this.open === 0 && this.tellings.every(({ follower, jobIds }) => follower.hasHeardOf(jobIds));
  }

  /** Starts one more story, unless `most` are open. */
  add(most: number): void {
    if (this.open >= most) return;
    const number = this.tellings.length;
    const story = new Story(`b${number}`, this.seed, number);
    const telling = { story, jobIds: [], follower: new Follower(this.site, this.client, story.business) };
    this.tellings.push(telling);
    this.open++;
    void this.tell(telling)
      .catch((error: Error) => this.refusals.push(error.message))
      .finally(() => this.open--);
  }

  /** The name and size of each job that was accepted. */
  jobs(): { name: string; forms: number }[] {
    return this.tellings
      .flatMap(({ story, jobIds }) => story.steps.slice(0, jobIds.length))
      .map(({ name, statuses }) => ({ name, forms: statuses.length }));
  }

  async findings(): Promise<string[]> {
    const findings = this.site.members.flatMap(({ crashes }) => crashes);
    for (const { story, jobIds, follower } of this.tellings) {
      findings.push(...(await audit(this.site.database, this.client, story, [...jobIds])));
      findings.push(...(await follower.findings([...jobIds])));
    }
    return [...findings, ...this.refusals];
  }
}
