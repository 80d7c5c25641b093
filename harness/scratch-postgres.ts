import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database } from '../src/db/database.js';
import { type EmbeddedPostgres, useEmbeddedPostgres } from '../src/host/embedded/embedded-postgres.js';

export interface ScratchPostgres extends EmbeddedPostgres {
  folder: string;
}

export function scratchFolder(): string {
  return mkdtempSync(join(tmpdir(), 'paybatch-'));
}

/** A Postgres of its own on loopback, in a temporary folder that `release` removes. */
export async function startScratchPostgres(settings: Record<string, string> = {}): Promise<ScratchPostgres> {
  const folder = scratchFolder();
  const postgresBin = process.env.PAYBATCH_POSTGRES_BIN || undefined;
  const postgres = await useEmbeddedPostgres(folder, { max_connections: '300', ...settings }, postgresBin);
  const release = async (): Promise<void> => {
    await postgres.release();
    rmSync(folder, { recursive: true, force: true });
  };
  return { ...postgres, folder, release };
}

/** Makes an empty database on the server, and returns its URL. */
export async function createDatabase(serverUrl: string): Promise<string> {
  const url = new URL(serverUrl);
  url.pathname = `/scratch_${randomBytes(6).toString('hex')}`;
  const server = new Database(serverUrl, 1);
  await server.run(`create database ${url.pathname.slice(1)}`).finally(() => server.close());
  return url.href;
}
