import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { waitFor } from './wait.js';

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Whether to skip the tests that need a program. CI requires them all. */
export function lacksProgram(name: string): boolean {
  if (findProgram(name)) return false;
  if (process.env.PAYBATCH_REQUIRE_PROGRAMS) throw new Error(`${name} is required but not on the PATH.`);
  console.warn(`${name} is not on the PATH, so the tests that need it are skipped.`);
  return true;
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = connect(port, '127.0.0.1', () => (probe.destroy(), resolve(true)));
    probe.on('error', () => resolve(false));
  });
}

/** Starts a server in the foreground, and returns once it listens on that loopback port. */
export async function startProgram(name: string, args: string[], port: number): Promise<ChildProcess> {
  const child = spawn(findProgram(name) ?? name, args);
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text: Buffer) => (output = (output + text.toString()).slice(-2000)));
  await waitFor(`${name} to start`, () => {
    if (child.exitCode !== null) throw new Error(`${name} exited: ${output}`);
    return isListening(port);
  });
  return child;
}

export async function killProgram(child: ChildProcess | undefined): Promise<void> {
  if (child?.kill('SIGKILL')) await once(child, 'exit');
}
