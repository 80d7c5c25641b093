import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../src/host/embedded/embedded-postgres.js';
import { isRoot } from '../src/host/embedded/nobody.js';
import { scratchFolder } from './scratch-postgres.js';
import { killProgram, startProgram } from './scratch-program.js';

export interface ScratchProxy {
  url: string;
  close(): Promise<void>;
}

async function startConfigured(
  name: string,
  port: number,
  configuration: string,
  argsFor: (file: string, folder: string) => string[],
): Promise<() => Promise<void>> {
  const folder = scratchFolder();
  // Under root PgBouncer runs as another user.
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'conf'), configuration);
  const child = await startProgram(name, argsFor(join(folder, 'conf'), folder), port);
  return () => killProgram(child).then(() => rmSync(folder, { recursive: true, force: true }));
}

/** PgBouncer in transaction mode, with this many connections to each database of the server. */
export async function startPgBouncer(databaseUrl: string, poolSize: number): Promise<ScratchProxy> {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const configuration = `[databases]
* = host=127.0.0.1 port=${url.port} user=${url.username} password=${url.password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = ${poolSize}
`;
  const asUser = isRoot ? ['-u', 'nobody'] : [];
  const close = await startConfigured('pgbouncer', port, configuration, (file) => [...asUser, file]);
  url.port = String(port);
  return { url: url.href, close };
}

/** nginx on that port, with these directives in its one server. */
export async function startNginx(port: number, directives: string): Promise<ScratchProxy> {
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  const configuration = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
http { access_log off; ${folders.join(' ')} server { listen 127.0.0.1:${port}; ${directives} } }`;
  const close = await startConfigured('nginx', port, configuration, (file, folder) => [
    '-p',
    folder,
    '-c',
    file,
  ]);
  return { url: `http://127.0.0.1:${port}`, close };
}
