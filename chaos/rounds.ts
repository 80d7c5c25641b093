import { setTimeout as sleep } from 'node:timers/promises';
import type { Moment } from '../harness/postgres-tap.js';
import { seededRandom } from '../harness/seeded-random.js';
import { type Fault, faults } from './faults.js';
import type { Site } from './site.js';
import { Workload } from './workload.js';

export interface Report {
  /** A name for each fault that landed. */
  faults: string[];
  jobs: { name: string; forms: number }[];
  resubmissions: number;
  /** Repeats count. */
  events: number;
  findings: string[];
}

const usualStories = 6;
/** Stories that wait out an earlier fault give the next nothing to hit, so more are started, up to this many. */
const mostStories = 14;

/** Shuffled decks, so that every kind has come once before any comes again. */
function deal(site: Site, rounds: number, random: (below: number) => number): Fault[] {
  const dealt: Fault[] = [];
  while (dealt.length < rounds) {
    const deck = faults.filter(({ needsRedis }) => site.redis ?? !needsRedis);
    while (deck.length > 0) dealt.push(...deck.splice(random(deck.length), 1));
  }
  return dealt.slice(0, rounds);
}

/** One fault a round. The next does not wait for recovery, so faults pile up. */
async function injectFaults(site: Site, workload: Workload, seed: number, rounds: number): Promise<string[]> {
  const random = seededRandom(seed);
  const dealt = deal(site, rounds, random);
  const lasting = new Map<Fault['group'], Promise<void> | void>();
  for (const [round, fault] of dealt.entries()) {
    const moment = fault.moments[random(fault.moments.length)] as Moment;
    await sleep(random(500));
    await lasting.get(fault.group);
    workload.add(usualStories);
    const feeding = setInterval(() => workload.add(mostStories), 1000);
    const landing = site.at(fault.role, moment, (member, cut) => {
      const over = fault.strike(site, member, cut);
      // Its failure is met when it is next awaited.
      over?.catch(() => undefined);
      lasting.set(fault.group, over);
    });
    await landing.finally(() => clearInterval(feeding));
    if ((round + 1) % 20 === 0)
      console.error(`${site.redis ? 'redis' : 'postgres'}: ${round + 1} of ${rounds} faults`);
  }
  for (const over of lasting.values()) await over;
  return dealt.map(({ name }) => name);
}

export async function runRounds(site: Site, seed: number, rounds: number): Promise<Report> {
  const workload = new Workload(site, seed);
  for (let story = 0; story < usualStories / 2; story++) workload.add(usualStories);
  const landed = await injectFaults(site, workload, seed, rounds);
  // The auditor names whatever has not ended by the deadline.
  await site.until('the jobs to end', () => workload.isSettled()).catch(() => site.signal.throwIfAborted());
  await site.allReady();
  const findings = await workload.findings();
  return {
    faults: landed,
    jobs: workload.jobs(),
    resubmissions: workload.client.resubmissions,
    events: site.receiver.received.length,
    findings,
  };
}
