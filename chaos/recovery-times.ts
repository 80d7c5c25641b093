import { Client } from './client.js';
import { type Fault, faults, midChunk } from './faults.js';
import type { Site } from './site.js';

/** More chunks than the workers can hold at once, so that most are still in the queue when the fault lands. */
const file = {
  path: 'payments/batch/create',
  query: 'createMissing=true',
  body: `payerId,paymentDate,amount,currency\n${'P,2026-03-14,1.00,USD\n'.repeat(1600)}`,
};

/** The longest chain is a silent link's: it is given up, its transaction is ended, and its entry's lock runs out. */
const maxRecoverySeconds = 45;

const noFault = { name: 'no fault', strike: () => undefined };

async function timeFault(site: Site, business: string, strike: Fault['strike']): Promise<number> {
  const client = new Client(site);
  await site.allReady();
  await client.createBusiness(business);
  let struckAt = 0;
  let over: Promise<void> | void = undefined;
  const [id] = await Promise.all([
    client.submit(business, file, []),
    site.at('worker', midChunk, (member, cut) => {
      struckAt = Date.now();
      over = strike(site, member, cut);
      over?.catch(() => undefined);
    }),
  ]);
  await site.until('the job to end', () => client.hasEnded(id));
  const seconds = (Date.now() - struckAt) / 1000;
  await Promise.resolve(over);
  return seconds;
}

/** For each fault in turn: the seconds from a job's first chunk, where it lands, to that job's end. */
export async function measureRecovery(site: Site): Promise<{ lines: string[]; passed: boolean }> {
  const measured = faults.filter(
    ({ moments, needsRedis }) => moments.includes(midChunk) && (site.redis ?? !needsRedis),
  );
  const lines: string[] = [];
  let passed = true;
  for (const [number, { name, strike }] of [noFault, ...measured].entries()) {
    const seconds = await timeFault(site, `b${number}`, strike);
    const isLate = seconds > maxRecoverySeconds;
    passed &&= !isLate;
    lines.push(
      `${seconds.toFixed(1).padStart(6)} s  ${name}${isLate ? ` (over ${maxRecoverySeconds} s)` : ''}`,
    );
  }
  return { lines, passed };
}
