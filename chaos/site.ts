import { randomBytes } from 'node:crypto';
import { type Moment, PostgresTap } from '../harness/postgres-tap.js';
import { type ScratchPostgres, startScratchPostgres } from '../harness/scratch-postgres.js';
import { RedisPair } from '../harness/scratch-redis.js';
import { waitFor } from '../harness/wait.js';
import { WebhookReceiver } from '../harness/webhook-receiver.js';
import { Database } from '../src/db/database.js';
import type { Closers } from '../src/host/closers.js';
import { Member } from './member.js';

export type Backend = 'postgres' | 'redis';

/** Small, so that a small job has many commits for a fault to fall between. All recovery settings are the defaults. */
const chunkSize = 40;
/** Several recoveries in a row on a busy machine fit in this. Only what is stuck takes longer. */
const patienceSeconds = 180;
const roles = ['api', 'api', 'worker', 'worker', 'worker'] as const;

/** A whole installation on loopback: Postgres, perhaps Redis, and API and worker processes. */
export class Site {
  readonly apiKey = randomBytes(16).toString('hex');
  readonly members: Member[] = [];
  /** Not through a tap. */
  readonly database: Database;

  private constructor(
    readonly postgres: ScratchPostgres,
    readonly redis: RedisPair | undefined,
    readonly receiver: WebhookReceiver,
    readonly signal: AbortSignal,
  ) {
    this.database = new Database(postgres.url, 2);
  }

  static async start(backend: Backend, closers: Closers, signal: AbortSignal): Promise<Site> {
    const postgres = await startScratchPostgres({ shared_buffers: '64MB' });
    closers.add(() => postgres.release());
    const redis = backend === 'redis' ? await RedisPair.start() : undefined;
    closers.add(() => redis?.close());
    const receiver = await WebhookReceiver.start();
    closers.add(() => receiver.close());
    const site = new Site(postgres, redis, receiver, signal);
    closers.add(() => site.database.close());
    closers.add(() => Promise.all(site.members.map((member) => member.retire())));
    await site.startMembers();
    return site;
  }

  private async startMembers(): Promise<void> {
    const settings = {
      REDIS_URL: this.redis?.link.url,
      PORT: '0',
      PAYBATCH_API_KEY: this.apiKey,
      PAYBATCH_ENCRYPTION_KEY: randomBytes(32).toString('hex'),
      PAYBATCH_DATA_DIR: this.postgres.folder,
      PAYBATCH_CHUNK_SIZE: String(chunkSize),
      PAYBATCH_WEBHOOK_ALLOW: '127.0.0.1',
    };
    for (const role of roles)
      this.members.push(new Member(role, await PostgresTap.open(this.postgres.url), settings));
    await this.allReady();
  }

  async until(what: string, check: () => Promise<boolean> | boolean): Promise<void> {
    await waitFor(what, () => this.signal.aborted || check(), patienceSeconds);
    this.signal.throwIfAborted();
  }

  allReady(): Promise<void> {
    return this.until('every process to be ready', () => this.members.every(({ url }) => url !== undefined));
  }

  /** Calls `strike` once, on the first process of that role to reach the moment, before its bytes are passed on. */
  async at(
    role: Member['role'],
    moment: Moment,
    strike: (member: Member, cut: () => void) => void,
  ): Promise<void> {
    const members = this.members.filter((member) => member.role === role);
    let struck = false;
    for (const member of members) {
      const spring = (cut: () => void): void => {
        if (struck || member.url === undefined) return;
        struck = true;
        strike(member, cut);
      };
      member.tap.trap = { ...moment, spring };
    }
    await this.until(`any ${role} to send ${moment.statement}`, () => struck).finally(() => {
      for (const { tap } of members) tap.trap = undefined;
    });
  }

  async emptyQueue(): Promise<void> {
    if (this.redis) return void (await this.redis.primary.tell('flushall'));
    // It can lose a deadlock against the workers.
    await this.until('the queue to be emptied', () => this.succeeds('delete from bullmq.job'));
  }

  succeeds(statement: string): Promise<boolean> {
    return this.database.run(statement).then(
      () => true,
      () => false,
    );
  }
}
