import { setTimeout as sleep } from 'node:timers/promises';
import type { Moment } from '../harness/postgres-tap.js';
import { seededRandom } from '../harness/seeded-random.js';
import { type Fault, faults } from './faults.js';
import type { Site } from './site.js';
import { Workload } from './workload.js';

export interface Plan {
  seed: number;
  rounds: number;
  /** How often each quick fault comes for one of each other kind. */
  quick: number;
}

export interface Report {
  /** A name for each fault that landed. */
  faults: string[];
  jobs: { name: string; forms: number }[];
  resubmissions: number;
  uploads: number;
  /** Repeats count. */
  events: number;
  findings: string[];
}

/** Between them they have every episode, so the shortest run does. */
const firstStories = 6;
/** Enough that a fault always finds work, and few enough that the processor goes to faults and restarts. */
const usualStories = 4;
/** Stories that wait out an earlier fault give the next nothing to hit, so more are started, up to this many. */
const mostStories = 14;

/** Shuffled decks, so that every kind has come once before any comes again. */
function deal(site: Site, { rounds, quick }: Plan, random: (below: number) => number): Fault[] {
  const dealt: Fault[] = [];
  while (dealt.length < rounds) {
    const deck = faults
      .filter(({ needsRedis }) => site.redis ?? !needsRedis)
      .flatMap((fault) => Array<Fault>(fault.isQuick ? quick : 1).fill(fault));
    while (deck.length > 0) dealt.push(...deck.splice(random(deck.length), 1));
  }
  return dealt.slice(0, rounds);
}

/** One fault a round. The next does not wait for recovery, so faults pile up. */
async function injectFaults(site: Site, workload: Workload, plan: Plan): Promise<string[]> {
  const { seed, rounds } = plan;
  const random = seededRandom(seed);
  const dealt = deal(site, plan, random);
  const waiting = [...dealt];
  const lasting = new Map<Fault['group'], Promise<void> | void>();
  const busy = new Set<Fault['group']>();
  for (let round = 0; round < rounds; round++) {
    // One that would have to wait for its group lets a later one go first.
    const next = waiting.slice(0, faults.length).findIndex(({ group }) => !busy.has(group));
    const fault = waiting.splice(Math.max(next, 0), 1)[0] as Fault;
    const moment = fault.moments[random(fault.moments.length)] as Moment;
    await sleep(random(300));
    await lasting.get(fault.group);
    workload.add(usualStories);
    const feeding = setInterval(() => workload.add(mostStories), 1000);
    const landing = site.at(fault.role, moment, (member, cut) => {
      const over = fault.strike(site, member, cut);
      // Its failure is met when it is next awaited.
      void over?.catch(() => undefined).then(() => busy.delete(fault.group));
      if (over) busy.add(fault.group);
      lasting.set(fault.group, over);
    });
    await landing.finally(() => clearInterval(feeding));
    if ((round + 1) % 20 === 0)
      console.error(
        `${site.redis ? 'redis' : 'postgres'}: ${round + 1} of ${rounds} faults in ${Math.round(process.uptime())} s`,
      );
  }
  for (const over of lasting.values()) await over;
  return dealt.map(({ name }) => name);
}

export async function runRounds(site: Site, plan: Plan): Promise<Report> {
  const workload = new Workload(site, plan.seed);
  for (let story = 0; story < firstStories; story++) workload.add(firstStories);
  const landed = await injectFaults(site, workload, plan);
  // The auditor names whatever has not ended by the deadline.
  await site.until('the jobs to end', () => workload.isSettled()).catch(() => site.signal.throwIfAborted());
  await site.allReady();
  const findings = await workload.findings();
  return {
    faults: landed,
    jobs: workload.jobs(),
    resubmissions: workload.client.resubmissions,
    uploads: workload.client.uploads,
    events: site.receiver.received.length,
    findings,
  };
}
