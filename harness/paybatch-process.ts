import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Environment, settingNames } from '../src/host/settings.js';
import { waitFor } from './wait.js';

export const builtCommand = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

/** The caller's own paybatch settings must never reach a test: they may name a real database. */
export function cleanEnvironment(settings: Environment): Environment {
  return {
    ...process.env,
    ...Object.fromEntries(settingNames.map((name) => [name, undefined])),
    ...settings,
  };
}

/** The built `paybatch` command, running as a process of its own. */
export class PaybatchProcess {
  readonly child: ChildProcess;
  /** Its exit status, or null if a signal ended it. */
  readonly exited: Promise<number | null>;
  stdout = '';
  stderr = '';

  /** `under` is a command to run it with, such as unshare. */
  constructor(
    args: string[],
    settings: Environment,
    cwd?: string,
    under: string[] = [],
    command = builtCommand,
  ) {
    const [program, ...words] = [...under, process.execPath, command, ...args];
    this.child = spawn(program as string, words, { env: cleanEnvironment(settings), cwd });
    this.child.stdout?.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.exited = once(this.child, 'close').then(([status]) => status as number | null);
  }

  /** Waits for a server to be ready, and returns the URL that it listens on, if any. */
  async ready(): Promise<string> {
    const line = await waitFor(
      'paybatch to be ready',
      () => {
        if ((this.child.exitCode ?? this.child.signalCode) !== null)
          throw new Error(`paybatch exited: ${this.stderr}`);
        return this.stdout.split('\n').find((each) => each.includes('"msg":"Ready"'));
      },
      60,
    );
    return (JSON.parse(line) as { url?: string }).url ?? '';
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }

  /** The most resident memory that it has held. Linux only. */
  peakMegabytes(): number {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))?.[1]) / 1024;
  }
}
