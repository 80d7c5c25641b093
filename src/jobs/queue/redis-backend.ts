import { createRedisBackend, Queue } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { PaybatchError } from '../../domain/errors.js';
import { type Backend, QueueWorker } from './backend.js';
import { withinDeadline } from './deadline.js';
import { explainTlsMismatch, tlsFor } from './redis-tls.js';
import { sentinelOptions } from './redis-url.js';

/** A worker's wait for an entry is a command that gets no answer for up to this long. */
const longestBlockMillis = 3000;
const checkMillis = 3000;
const oldestRedis = 5;

const retryStrategy = (attempt: number): number => Math.min(100 * attempt, 1000);

/** Every connection to one Redis, those that BullMQ makes for itself among them. */
class Clients {
  private readonly all: Redis[] = [];

  constructor(
    readonly url: string,
    private readonly silenceMillis: number,
  ) {}

  open(more: RedisOptions): Redis {
    const sentinels = sentinelOptions(this.url);
    const options: RedisOptions = {
      retryStrategy,
      sentinelRetryStrategy: retryStrategy,
      sentinelCommandTimeout: checkMillis,
      failoverDetector: true,
      connectTimeout: this.silenceMillis,
      socketTimeout: this.silenceMillis + longestBlockMillis,
      // It would send INFO, which a restricted user may not.
      enableReadyCheck: false,
      // After a failover the address leads to the new primary, while an open connection stays with the old.
      reconnectOnError: ({ message }) => message.includes('READONLY'),
      ...(this.url.startsWith('rediss:') && { tls: tlsFor(this.url) }),
      ...more,
    };
    const client = sentinels ? new Redis({ ...sentinels, ...options }) : new Redis(this.url, options);
    client.duplicate = (override) => this.open({ ...more, ...override });
    this.all.push(client.on('error', () => undefined));
    return client;
  }

  close(): void {
    for (const client of this.all) client.disconnect();
  }
}

/** Answers that waiting will not change, and the cure for each. */
const refusals: [RegExp, string][] = [
  [
    /WRONGPASS|NOAUTH|invalid password|AUTH.*without any password/i,
    'Redis refuses its user or password. Correct them.',
  ],
  [
    /NOPERM|can't run this command/,
    'Its user lacks a right. Grant "+@all -@dangerous" on the keys "~paybatch-*".',
  ],
  [
    /CROSSSLOT|MOVED|CLUSTERDOWN|in cluster mode/,
    'It is a Redis Cluster, which paybatch does not support. Use a Redis with cluster mode off, or unset REDIS_URL to keep the queue in Postgres.',
  ],
  [
    /unknown command .eval/i,
    'It is a Sentinel, or has scripts turned off. Name Sentinels as redis+sentinel://host:26379,host:26379/<name of the primary>.',
  ],
  [/No such master|no usable master/i, 'The Sentinels know no primary of that name. Correct it.'],
  [/DB index is out of range/, 'Redis has no database of that number. Use 0.'],
  [
    /ERR_TLS_CERT_ALTNAME|does not match certificate/,
    'Its certificate is for another host. Use a name that it lists.',
  ],
  [
    /self.signed|unable to (verify|get local issuer)/i,
    "Its certificate is not trusted. Set NODE_EXTRA_CA_CERTS to the file of Redis's certificate authority.",
  ],
];

/** These can pass, so they do not stop start-up. */
const hindrances: [RegExp, string][] = [
  [/OOM command/, 'Redis is full. Raise its maxmemory, or empty it: the jobs are kept in Postgres.'],
  [/READONLY/, 'This Redis is a replica. Unless it is failing over, name the primary in REDIS_URL.'],
  [/MISCONF|NOREPLICAS/, 'Redis takes no writes until it can save to its disk and reach its replicas.'],
];

function cureFor(message: string, known: [RegExp, string][]): string | undefined {
  return known.find(([pattern]) => pattern.test(message))?.[1];
}

export function explainRedisFault(message: string): string | undefined {
  return cureFor(message, [...refusals, ...hindrances]);
}

/** As BullMQ's scripts do, it touches several keys and needs more than the right to read. */
const trialScript = `for _, key in ipairs(KEYS) do redis.call('del', key) end`;

/** Redis's INFO, if it gives that. Throws if this Redis will never do; one that is only down may come back. */
async function examine(clients: Clients, prefix: string): Promise<string | undefined> {
  const once = (): null => null;
  const client = clients.open({ retryStrategy: once, sentinelRetryStrategy: once, reconnectOnError: null });
  const complaints: string[] = [];
  const note = (error: Error): undefined => void complaints.push(error.message);
  client.on('error', note);
  const keys = ['a', 'b', 'c'].map((key) => `${prefix}:trial:${key}`);
  const ask = async (): Promise<string | undefined> => {
    await client.eval(trialScript, keys.length, ...keys);
    return client.info().catch(() => undefined);
  };
  const info = await withinDeadline(ask(), checkMillis, 'Redis').catch(note);
  client.disconnect();
  const isUnanswered = complaints.length > 0 && !sentinelOptions(clients.url);
  const refusal =
    cureFor(complaints.join('\n'), refusals) ?? (isUnanswered && (await explainTlsMismatch(clients.url)));
  if (refusal) throw new PaybatchError('OPERATION_FAILED', `REDIS_URL cannot be used. ${refusal}`);
  return info;
}

function checkServer(info: string, log: Logger): void {
  const major = Number(/^redis_version:(\d+)/m.exec(info)?.[1]);
  if (major < oldestRedis)
    throw new PaybatchError('UNSUPPORTED', `REDIS_URL names Redis ${major}. Use ${oldestRedis} or later.`);
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1] ?? 'noeviction';
  if (policy !== 'noeviction')
    log.warn(
      { policy },
      'Redis may evict queue entries, which delays jobs. Set maxmemory-policy to noeviction',
    );
}

export async function onRedis(
  url: string,
  installationId: string,
  silenceSeconds: number,
  log: Logger,
): Promise<Backend> {
  // Installations that share a Redis must not take each other's entries.
  const prefix = `paybatch-${installationId}`;
  const clients = new Clients(url, silenceSeconds * 1000);
  const info = await examine(clients, prefix);
  if (info !== undefined) checkServer(info, log);
  const failingFast = { maxRetriesPerRequest: 1, enableOfflineQueue: false };
  // The factory is named, since a host program may have changed BullMQ's default.
  return {
    // A version check that is cut off would fail the queue for good.
    queue: <T>(name: string) =>
      new Queue<T>(
        name,
        { connection: clients.open(failingFast), prefix, skipVersionCheck: true },
        createRedisBackend,
      ),
    // A worker that knows the version waits for a postponed entry in fractions of a second.
    worker(name, processor, options) {
      const connection = clients.open({ maxRetriesPerRequest: null });
      const skipVersionCheck = info === undefined;
      return new QueueWorker(
        name,
        processor,
        { ...options, connection, prefix, skipVersionCheck },
        createRedisBackend,
      );
    },
    close: () => Promise.resolve(clients.close()),
  };
}
