import { execFileSync, spawn, type SpawnOptions, spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PaybatchError } from '../../domain/errors.js';
import { identityOf } from '../whereabouts.js';
import { majorVersionOf } from './binaries.js';
import { isRoot, nobody } from './nobody.js';
import { type RunningServer, ServerLock } from './server-lock.js';

export const clusterUser = 'paybatch';
const maxStartMillis = 170_000;
const maxLogBytes = 1024 * 1024;

const serverSettings = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  shared_buffers: '384MB',
  // Checkpoints in the middle of an import rewrite every index page that it touches.
  max_wal_size: '4GB',
  random_page_cost: '1.1',
  // An error's detail and context quote the row.
  log_error_verbosity: 'terse',
  log_min_error_statement: 'panic',
  log_checkpoints: 'off',
};

function giveToNobody(path: string): void {
  const { uid, gid } = nobody();
  execFileSync('chown', ['-R', `${uid}:${gid}`, path]);
}

/** One Postgres data directory, and the server on it. */
export class Cluster {
  readonly path: string;
  private readonly logPath: string;
  private readonly lock: ServerLock;

  constructor(
    dataFolder: string,
    private readonly binaries: string,
  ) {
    this.path = join(dataFolder, 'postgres');
    this.logPath = join(dataFolder, 'postgres.log');
    this.lock = new ServerLock(dataFolder, this.path);
  }

  /**
   * Postgres refuses to run as root, and the user it runs as may be unable to enter the folders above its own.
   * So it is started inside that folder, and told to find it through /proc. No permission is loosened.
   */
  private launch(directory: string): { dataArguments: string[]; options: SpawnOptions } {
    const { uid, gid } = statSync(directory);
    const seenAs = isRoot && existsSync('/proc/self/cwd') ? '/proc/self/cwd' : directory;
    const env = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' };
    return {
      dataArguments: ['-D', seenAs],
      options: { cwd: directory, env, ...(isRoot ? { uid, gid } : {}) },
    };
  }

  private run(directory: string, program: string, before: string[], after: string[], input = ''): void {
    const { dataArguments, options } = this.launch(directory);
    const done = spawnSync(join(this.binaries, program), [...before, ...dataArguments, ...after], {
      ...options,
      input,
      encoding: 'utf8',
    });
    if (done.status === 0) return;
    throw new PaybatchError(
      'OPERATION_FAILED',
      `The embedded Postgres failed in ${program}: ${done.error?.message ?? done.stderr.trim()}`,
    );
  }

  /** Postgres cannot read the files of another major version, and the embedded package has no pg_upgrade. */
  checkVersion(): void {
    const ours = majorVersionOf(this.binaries);
    const file = join(this.path, 'PG_VERSION');
    const theirs = existsSync(file) ? readFileSync(file, 'utf8').trim() : ours;
    if (theirs === ours) return;
    throw new PaybatchError(
      'UNSUPPORTED',
      `${this.path} was made by Postgres ${theirs}, and this paybatch has Postgres ${ours}. ` +
        'Use the paybatch that made it, whose "paybatch copy-database" can move it to a server.',
    );
  }

  /** Built aside and then moved, so that an interrupted first start leaves no half-made database. */
  createIfMissing(password: string): void {
    if (existsSync(this.path)) return;
    const draft = `${this.path}.new`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });
    if (isRoot) giveToNobody(draft);
    const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
    this.run(draft, 'initdb', [], ['--username', clusterUser, '--auth=reject', ...locale]);
    this.run(
      draft,
      'postgres',
      ['--single'],
      ['postgres'],
      `alter role ${clusterUser} password '${password}';\n`,
    );
    writeFileSync(join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n');
    renameSync(draft, this.path);
  }

  /** A folder that root copied or restored belongs to root, and Postgres must own its files. */
  private takeOverFromRoot(): void {
    if (isRoot && statSync(this.path).uid === 0) giveToNobody(this.path);
  }

  server(): RunningServer | undefined {
    return this.lock.server();
  }

  /** In a session of its own, so that Ctrl-C reaches only paybatch, which then stops it in good order. */
  private spawnServer(port: number, settings: Record<string, string>): { exited: boolean } {
    this.takeOverFromRoot();
    const { dataArguments, options } = this.launch(this.path);
    const flags = Object.entries({ ...serverSettings, ...settings, port }).flatMap(([name, value]) => [
      '-c',
      `${name}=${value}`,
    ]);
    const log = openSync(
      this.logPath,
      (statSync(this.logPath, { throwIfNoEntry: false })?.size ?? 0) > maxLogBytes ? 'w' : 'a',
      0o600,
    );
    const state = { exited: false };
    const noteExit = (): boolean => (state.exited = true);
    this.lock.handTo((stdin) => {
      const child = spawn(join(this.binaries, 'postgres'), [...dataArguments, ...flags], {
        ...options,
        detached: true,
        stdio: [stdin, log, log],
      });
      child.on('exit', noteExit).on('error', noteExit).unref();
      return child.pid;
    });
    closeSync(log);
    return state;
  }

  /** Adopts a running server, or starts one, and returns its port once it is ready. */
  async start(choosePort: () => Promise<number>, settings: Record<string, string>): Promise<number> {
    let spawned: { exited: boolean } | undefined;
    // The processes of a killed server take a moment to go, and a new one will not start before they have.
    for (let starts = 0, until = Date.now() + maxStartMillis; Date.now() < until; await sleep(20)) {
      const server = this.server();
      if (server?.status === 'ready') return server.port;
      if (server || spawned?.exited === false || !this.lock.isFree()) continue;
      if (starts === 10) break;
      await sleep(200 * starts++);
      spawned = this.spawnServer(await choosePort(), settings);
    }
    const said = existsSync(this.logPath)
      ? readFileSync(this.logPath, 'utf8').trim().split('\n').slice(-2).join(' ')
      : '';
    throw new PaybatchError(
      'OPERATION_FAILED',
      `The embedded Postgres did not start. ${this.logPath} ends: ${said}`,
    );
  }

  /** `immediate` is a crash: the next start recovers from the log. */
  async stop(mode: 'fast' | 'immediate' = 'fast'): Promise<void> {
    const server = this.server();
    if (!server) return;
    this.run(this.path, 'pg_ctl', ['stop'], ['--mode', mode, '--no-wait']);
    for (
      const until = Date.now() + maxStartMillis;
      identityOf(server.pid) !== undefined && Date.now() < until;
    )
      await sleep(10);
    this.lock.clear();
  }
}
