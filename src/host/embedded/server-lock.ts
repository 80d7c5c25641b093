import {
  closeSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PaybatchError } from '../../domain/errors.js';
import { isLeaseHeld, takeLease } from '../lease.js';
import { type Holder, type Standing, standingOf } from '../process-marks.js';
import { hasProc, here, identityOf, predatesBoot } from '../whereabouts.js';

export interface RunningServer {
  pid: number;
  port: number;
  status: string;
}

interface PidFile extends RunningServer {
  sharedMemoryId: string | undefined;
}

function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** A killed server leaves its shared memory behind, with nobody attached, in the namespace that it ran in. */
function leftSharedMemory({ pid, sharedMemoryId }: PidFile): boolean {
  const segments = (readIfThere('/proc/sysvipc/shm') ?? '')
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  return segments.some(
    ([, id, , , creator, , attached]) => id === sharedMemoryId && creator === `${pid}` && attached === '0',
  );
}

/**
 * Who runs a server on a data directory. Postgres's own postmaster.pid holds a process id, which proves nothing in
 * another container or after a restart. So the server is given a lease as its standard input, which every one of its
 * processes inherits, and a record says where it was started.
 */
export class ServerLock {
  private readonly pidFile: string;
  private readonly record: string;
  private readonly lease: string;

  constructor(
    private readonly dataFolder: string,
    private readonly directory: string,
  ) {
    this.pidFile = join(directory, 'postmaster.pid');
    this.record = join(dataFolder, 'run', 'postgres.json');
    this.lease = join(dataFolder, 'run', 'leases', 'postgres');
  }

  private readPidFile(): PidFile | undefined {
    const lines = readIfThere(this.pidFile)?.split('\n');
    if (!lines) return undefined;
    const [pid, port] = [Math.abs(Number(lines[0])), Number(lines[3])];
    return { pid, port, status: lines[7]?.trim() ?? '', sharedMemoryId: lines[6]?.trim().split(/\s+/)[1] };
  }

  /** Undefined if the system does not say. */
  private worksInDirectory(pid: number): boolean | undefined {
    try {
      return hasProc ? realpathSync(`/proc/${pid}/cwd`) === realpathSync(this.directory) : undefined;
    } catch {
      return undefined;
    }
  }

  /** For a server that the first release started, or somebody by hand, which has neither record nor lease. */
  private standingOfStranger(file: PidFile): Standing {
    if (this.worksInDirectory(file.pid)) return 'here';
    if (isLeaseHeld(this.lease)) return 'unknown';
    const isGone = process.platform === 'linux' ? leftSharedMemory(file) : identityOf(file.pid) === undefined;
    return isGone || predatesBoot(this.pidFile) ? 'gone' : 'unknown';
  }

  private readHolder(): Holder | undefined {
    try {
      return JSON.parse(readFileSync(this.record, 'utf8')) as Holder;
    } catch {
      return undefined;
    }
  }

  private inspect(): { standing: Standing; server?: RunningServer } {
    const [file, holder] = [this.readPidFile(), this.readHolder()];
    // An empty file is one that the server is still writing, or that a power cut has left.
    if (file && (!holder || (file.pid > 0 && file.pid !== holder.pid))) {
      const standing = this.standingOfStranger(file);
      return { standing, server: standing === 'here' ? file : undefined };
    }
    // A server that stops in good order removes its file, so on another machine none is left to fear.
    if (!holder || (!file && !isLeaseHeld(this.lease))) return { standing: 'gone' };
    const standing = standingOf(holder, this.record, this.lease);
    if (standing !== 'here' || !file) return { standing };
    // A copy of a folder in use names the original's server.
    const isAway = this.worksInDirectory(holder.pid) === false;
    if (isAway && !isLeaseHeld(this.lease) && file.status === 'ready') return { standing: 'gone' };
    // The processes of a killed server hold the lease for a moment longer than it lives.
    return { standing, server: identityOf(holder.pid) === holder.identity && !isAway ? file : undefined };
  }

  /** The server, if it is proven to be alive and within this process's reach. No other is ever signalled. */
  server(): RunningServer | undefined {
    try {
      return this.inspect().server;
    } catch {
      return undefined;
    }
  }

  /** False while a server of this place, or what is left of one, is there. Throws if one may run elsewhere. */
  isFree(): boolean {
    const { standing } = this.inspect();
    if (standing === 'gone' || standing === 'here') return standing === 'gone';
    const inUse = `The database in ${this.dataFolder} is in use from another container, and two servers would damage it.`;
    const maybe = `The database in ${this.dataFolder} may be in use from another machine or container, or by an older paybatch.`;
    throw new PaybatchError(
      'ILLEGAL_STATE',
      standing === 'elsewhere'
        ? `${inUse} Stop paybatch there, or reach it with PAYBATCH_URL, or share a Postgres server with DATABASE_URL.`
        : `${maybe} Stop it there. If you are sure that no Postgres runs on this folder, delete ${this.pidFile}.`,
    );
  }

  /** Call it only when the lock is free. `spawn` starts a server with that standard input and returns its id. */
  handTo(spawn: (stdin: number | 'ignore') => number | undefined): void {
    if (existsSync(this.pidFile)) rmSync(this.pidFile);
    const lease = takeLease(this.lease);
    try {
      const pid = spawn(lease ?? 'ignore');
      if (pid === undefined) return;
      const holder: Holder = { ...here, pid, identity: identityOf(pid) };
      writeFileSync(`${this.record}.new`, JSON.stringify(holder), { flush: true });
      renameSync(`${this.record}.new`, this.record);
    } finally {
      if (lease !== undefined) closeSync(lease);
    }
  }

  /** After a clean stop, so that a backup of the folder holds no pipe. */
  clear(): void {
    if (existsSync(this.pidFile) || isLeaseHeld(this.lease)) return;
    for (const path of [this.record, this.lease]) rmSync(path, { force: true });
  }
}
