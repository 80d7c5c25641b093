import { spawnSync } from 'node:child_process';
import { closeSync, constants, mkdirSync, openSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

// A lease is a named pipe that its holder keeps open. The kernel says whether anyone still does, in whatever
// namespace, and lets go for a process that is killed. Node.js has no call for a file lock, which would do the same.

/** The descriptor to keep open, or undefined where there are no named pipes. */
export function takeLease(path: string): number | undefined {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  if (process.platform === 'win32' || spawnSync('mkfifo', ['-m', '622', path]).status !== 0) return undefined;
  return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
}

/** Undefined if there is no such pipe to ask. It knows only of processes under this kernel. */
export function isLeaseHeld(path: string): boolean | undefined {
  try {
    if (!statSync(path).isFIFO()) return undefined;
    closeSync(openSync(path, constants.O_WRONLY | constants.O_NONBLOCK));
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENXIO' ? false : undefined;
  }
}
