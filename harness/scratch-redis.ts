import type { ChildProcess } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { freePort } from '../src/host/embedded/embedded-postgres.js';
import { Link } from './link.js';
import { scratchFolder } from './scratch-postgres.js';
import { findProgram, killProgram, startProgram } from './scratch-program.js';

export function hasRedisServer(): boolean {
  return findProgram('redis-server') !== undefined;
}

/** A Redis of its own on loopback. It keeps nothing on disk, so a restart empties it. */
export class ScratchRedis {
  private child: ChildProcess | undefined;
  private readonly folder = scratchFolder();
  readonly url: string;

  private constructor(
    readonly port: number,
    private readonly lines: string[],
  ) {
    this.url = `redis://127.0.0.1:${port}`;
  }

  /** `lines` are as in redis.conf. Those of a Sentinel make it one. */
  static async start(...lines: string[]): Promise<ScratchRedis> {
    const redis = new ScratchRedis(await freePort(), lines);
    await redis.resume();
    return redis;
  }

  /** Starts it again on the same port. */
  async resume(): Promise<void> {
    if (this.child) return;
    const file = join(this.folder, 'redis.conf');
    const own = [
      `port ${this.port}`,
      'bind 127.0.0.1',
      'save ""',
      `dir "${this.folder}"`,
      'repl-diskless-sync-delay 0',
    ];
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(file, [...own, ...this.lines, ''].join('\n'));
    const mode = this.lines.some((line) => line.startsWith('sentinel ')) ? ['--sentinel'] : [];
    this.child = await startProgram('redis-server', [file, ...mode], this.port);
  }

  async tell(command: string, ...words: (string | number)[]): Promise<unknown> {
    const client = new Redis(this.url, { enableReadyCheck: false }).on('error', () => undefined);
    return client.call(command, ...words).finally(() => client.disconnect());
  }

  async stop(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    await killProgram(child);
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** A primary and its replica behind one address, as a managed Redis has them. */
export class RedisPair {
  private constructor(
    public primary: ScratchRedis,
    private replica: ScratchRedis,
    readonly link: Link,
  ) {}

  static async start(): Promise<RedisPair> {
    const primary = await ScratchRedis.start();
    const replica = await ScratchRedis.start();
    await replica.tell('replicaof', '127.0.0.1', primary.port);
    return new RedisPair(primary, replica, await Link.open(primary.url));
  }

  /** The address moves to the replica. Open connections stay with the old primary, which now refuses writes. */
  async failOver(): Promise<void> {
    [this.primary, this.replica] = [this.replica, this.primary];
    await this.primary.tell('replicaof', 'no', 'one');
    this.link.targetPort = this.primary.port;
    await this.replica.tell('replicaof', '127.0.0.1', this.primary.port);
  }

  async close(): Promise<void> {
    this.link.close();
    await Promise.all([this.primary.stop(), this.replica.stop()]);
  }
}
