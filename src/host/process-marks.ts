import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PaybatchError } from '../domain/errors.js';
import { isLeaseHeld, takeLease } from './lease.js';
import { here, identityOf, isHere, predatesBoot, type Whereabouts } from './whereabouts.js';

// A mark is a file that counts only while the process that made it lives, so a killed process leaves nothing to clear.

export interface Holder extends Whereabouts {
  pid: number;
  identity: string | undefined;
}

/** `gone` is proven. `elsewhere` is alive in another container. `unknown` may be alive, and must be taken to be. */
export type Standing = 'here' | 'elsewhere' | 'unknown' | 'gone';

/** What has become of the process that wrote the file `record`, and held `lease` if it could. */
export function standingOf(holder: Holder, record: string, lease: string): Standing {
  if (holder.boot !== here.boot) return predatesBoot(record, holder.machine) ? 'gone' : 'unknown';
  const isHeld = isLeaseHeld(lease);
  if (isHeld !== undefined) return !isHeld ? 'gone' : isHere(holder) ? 'here' : 'elsewhere';
  if (!isHere(holder)) return 'unknown';
  const identity = identityOf(holder.pid);
  // Where a process has no identity but its id, a restart of the machine may have given that to another.
  const isReused = identity === '0' && predatesBoot(record, holder.machine);
  return identity === undefined || identity !== holder.identity || isReused ? 'gone' : 'here';
}

const leases = new Map<string, number | undefined>();

function leaseOf(mark: string): string {
  return join(dirname(mark), '..', 'leases', basename(mark));
}

/** Returns the mark's path. */
export function placeMark(folder: string, content = ''): string {
  mkdirSync(folder, { recursive: true });
  const name = [process.pid, identityOf(process.pid), randomBytes(4).toString('hex')];
  const path = join(folder, [...name, here.machine, here.boot, here.namespaces].join('-'));
  leases.set(path, takeLease(leaseOf(path)));
  writeFileSync(path, content);
  return path;
}

export function removeMark(path: string): void {
  for (const file of [path, leaseOf(path)]) rmSync(file, { force: true });
  const lease = leases.get(path);
  if (leases.delete(path) && lease !== undefined) closeSync(lease);
}

function standingOfMark(path: string): Standing {
  // The first release named no place.
  const [pid, identity, , machine = here.machine, boot = here.boot, namespaces = here.namespaces] =
    basename(path).split('-');
  try {
    return standingOf({ pid: Number(pid), identity, machine, boot, namespaces }, path, leaseOf(path));
  } catch (error) {
    if (existsSync(path)) throw error;
    return 'gone';
  }
}

/** Removes those whose process is proven gone, and gives the rest. */
function readMarks(folder: string): { path: string; standing: Standing }[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const path = join(folder, name);
    const standing = standingOfMark(path);
    if (standing !== 'gone') return { path, standing };
    removeMark(path);
    return [];
  });
}

/** The marks of processes that share this one's process ids and loopback ports. */
export function marksFromHere(folder: string): string[] {
  return readMarks(folder).flatMap(({ path, standing }) => (standing === 'here' ? path : []));
}

const maxLockMillis = 180_000;
/** A holder that cannot be seen may be dead, so it is not waited for as long. */
const maxUnknownMillis = 20_000;

/** Runs `work` while no other process does. Whoever sees another's mark beside its own steps back and tries again. */
export async function exclusively<T>(folder: string, work: () => Promise<T>): Promise<T> {
  for (const since = Date.now(); ; await sleep(20 + Math.random() * 80)) {
    let [other] = readMarks(folder);
    if (!other) {
      const mark = placeMark(folder);
      try {
        other = readMarks(folder).find(({ path }) => path !== mark);
        if (!other) return await work();
      } finally {
        removeMark(mark);
      }
    }
    const isUnknown = other.standing === 'unknown';
    if (Date.now() - since < (isUnknown ? maxUnknownMillis : maxLockMillis)) continue;
    throw new PaybatchError(
      'OPERATION_FAILED',
      isUnknown
        ? `A paybatch on another machine or in another container locked the data folder. If it has ended, delete ${other.path}.`
        : `Another paybatch process holds ${folder} and does not let go. End it.`,
    );
  }
}
