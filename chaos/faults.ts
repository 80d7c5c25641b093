import { setTimeout as sleep } from 'node:timers/promises';
import type { Link } from '../harness/link.js';
import type { Moment } from '../harness/postgres-tap.js';
import type { Member } from './member.js';
import type { Site } from './site.js';

export interface Fault {
  name: string;
  needsRedis?: boolean;
  /** Nothing has to start again or run out after it, so a long run can have many. */
  isQuick?: boolean;
  role: Member['role'];
  /** It lands at one of these, so always while work is in flight. */
  moments: Moment[];
  /** Resolves when the cause is gone, which is before the system has recovered. */
  strike: (site: Site, member: Member, cut: () => void) => Promise<void> | void;
  /** It may start only when the last fault of the same group is over. */
  group?: 'freeze' | 'redis' | 'postgres' | 'slow' | 'silent';
}

const staging = { statement: /insert into chunks/ };
const writing = { statement: /copy payments/ };
const answering = { statement: /update chunks set done/ };
const counting = { statement: /update jobs set tally/ };
export const midChunk = answering;
/** An event has been sent, and Postgres does not know yet. */
const delivering = { statement: /update deliveries set state/ };
const working = [staging, writing, answering, counting, delivering];
const committed = [staging, answering, answering].map((moment) => ({ ...moment, committed: true }));
const accepted = { statement: /insert into jobs/, committed: true };

/** Longer than a queue entry's lock and than a silent transaction may last. */
const frozenMillis = 13_000;
/** Longer than the deadline of any call to the queue. */
const absentMillis = 6000;
/** A chunk here is small, so the link is made slower than any real one for its statements to take seconds. */
const slowBytesPerSecond = 16_000;

function kill(_site: Site, member: Member, cut: () => void): void {
  member.end('SIGKILL');
  cut();
}

async function stopRedis({ redis, signal }: Site, millis: number): Promise<void> {
  await redis?.primary.stop();
  await sleep(millis, undefined, { signal });
  await redis?.primary.resume();
}

async function crashPostgres(site: Site): Promise<void> {
  // The embedded Postgres is started again by its own watch.
  await site.postgres.cluster.stop('immediate');
  await site.until('Postgres to come back', () => site.succeeds('select'));
}

function cutConnections(site: Site): void {
  for (const { tap } of site.members) tap.cutAll();
  site.redis?.link.cutAll();
}

async function spoilLink(
  link: Link,
  millis: number,
  signal: AbortSignal,
  how: 'slow' | 'silent',
): Promise<void> {
  if (how === 'silent') link.goSilent();
  else link.bytesPerSecond = slowBytesPerSecond;
  await sleep(millis, undefined, { signal }).finally(() => link.heal());
}

const duringWork = { role: 'worker', moments: working } as const;
const onRedis = { ...duringWork, needsRedis: true, group: 'redis' } as const;

export const faults: Fault[] = [
  { name: 'worker killed in a transaction', ...duringWork, strike: kill },
  { name: 'worker killed just after a commit', role: 'worker', moments: committed, strike: kill },
  { name: 'worker sent SIGTERM', ...duringWork, strike: (_site, member) => member.end('SIGTERM') },
  {
    name: 'worker frozen past its lock, then resumed',
    ...duringWork,
    group: 'freeze',
    strike: (site, member) => member.freeze(frozenMillis, site.signal),
  },
  {
    name: 'API killed mid-upload',
    role: 'api',
    moments: [{ statement: /insert into uploads / }, { statement: /update uploads set received/ }],
    strike: kill,
  },
  { name: 'API killed between commit and enqueue', role: 'api', moments: [accepted], strike: kill },
  {
    name: "reply to a worker's commit lost",
    isQuick: true,
    role: 'worker',
    moments: committed,
    strike: (_site, _member, cut) => cut(),
  },
  {
    name: "reply to the API's commit lost",
    isQuick: true,
    role: 'api',
    moments: [accepted],
    strike: (_site, _member, cut) => cut(),
  },
  { name: 'all connections cut', ...duringWork, group: 'redis', strike: cutConnections },
  { name: 'Postgres crashed and restarted', ...duringWork, group: 'postgres', strike: crashPostgres },
  { name: 'queue emptied', ...duringWork, group: 'redis', strike: (site) => site.emptyQueue() },
  { name: 'Redis restarted', ...onRedis, strike: (site) => stopRedis(site, 0) },
  { name: 'Redis absent', ...onRedis, strike: (site) => stopRedis(site, absentMillis) },
  { name: 'Redis failed over', ...onRedis, strike: (site) => site.redis?.failOver() },
  {
    name: "a worker's link to Postgres slow",
    ...duringWork,
    group: 'slow',
    strike: (site, member) => spoilLink(member.tap, frozenMillis, site.signal, 'slow'),
  },
  {
    name: "a worker's link to Postgres silent",
    ...duringWork,
    group: 'silent',
    strike: (site, member) => spoilLink(member.tap, absentMillis, site.signal, 'silent'),
  },
  {
    name: "an API's link to Postgres silent",
    role: 'api',
    moments: [{ statement: /insert into jobs/ }, accepted],
    group: 'silent',
    strike: (site, member) => spoilLink(member.tap, absentMillis, site.signal, 'silent'),
  },
  {
    name: 'the link to Redis silent',
    ...onRedis,
    strike: ({ redis, signal }) => redis && spoilLink(redis.link, absentMillis, signal, 'silent'),
  },
];
