import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync, statfsSync, statSync } from 'node:fs';
import { hostname, uptime } from 'node:os';

// A process id, and a loopback port, mean something only in one place: one boot of one machine, and one set of
// namespaces. A data folder can be seen from several.

export interface Whereabouts {
  machine: string;
  boot: string;
  namespaces: string;
}

function orNothing(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

const digest = (...parts: string[]): string =>
  createHash('sha256').update(parts.join()).digest('hex').slice(0, 10);
const readText = (path: string): string => orNothing(() => readFileSync(path, 'utf8'));

const isLinux = process.platform === 'linux';

/** False also where /proc is another namespace's, and so numbers the processes differently. */
export const hasProc = orNothing(() => readlinkSync('/proc/self')) === String(process.pid);

/** Other systems have no namespaces, and a laptop's name changes with its network. */
export const here: Whereabouts = {
  machine: digest(process.platform, ...(isLinux ? [readText('/etc/machine-id'), hostname()] : [])),
  boot: digest(process.platform, readText('/proc/sys/kernel/random/boot_id')),
  namespaces: digest(...['pid', 'net'].map((kind) => orNothing(() => readlinkSync(`/proc/self/ns/${kind}`)))),
};

export function isHere({ boot, namespaces }: Whereabouts): boolean {
  return boot === here.boot && namespaces === here.namespaces;
}

/** ext4, XFS, Btrfs, ZFS, F2FS and overlayfs: no other machine has one of these mounted at the same time. */
const localFileSystems = [0xef53, 0x58465342, 0x9123683e, 0x2fc12fc1, 0xf2f52010, 0x794c7630];

/** Whether whoever wrote the file went down with this machine's last boot. */
export function predatesBoot(path: string, machine?: string): boolean {
  if (statSync(path).mtimeMs > Date.now() - uptime() * 1000) return false;
  return !isLinux || machine === here.machine || localFileSystems.includes(statfsSync(path).type);
}

/** Tells a live process from a later one with the same id, where the system can. Undefined if it is dead. */
export function identityOf(pid: number): string | undefined {
  try {
    if (!hasProc) return pid > 0 && process.kill(pid, 0) ? '0' : undefined;
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, ...rest] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? undefined : rest[18];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? '0' : undefined;
  }
}
