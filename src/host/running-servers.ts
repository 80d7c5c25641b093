import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeDataFolder } from './data-folder.js';
import { marksFromHere, placeMark, removeMark } from './process-marks.js';
import type { Settings } from './settings.js';

export const apiKeyFile = 'api-key';

function marksFolder({ dataDir }: Settings): string {
  return join(dataDir, 'run', 'servers');
}

function databaseFingerprint({ databaseUrl = '' }: Settings): string {
  return createHash('sha256')
    .update(databaseUrl.replace(/\/\/.*@/, '//'))
    .digest('hex');
}

/** Lets commands on the same data folder find this server. Returns how to take that back. */
export function announceServer(settings: Settings, url: string): () => void {
  try {
    makeDataFolder(settings.dataDir);
    const mark = placeMark(marksFolder(settings), `${url} ${databaseFingerprint(settings)}`);
    return () => removeMark(mark);
  } catch {
    // A container may have nowhere to write, and no command to look.
    return () => undefined;
  }
}

/** The URL of a live server on the data folder; with DATABASE_URL set, only of one on that database. */
export function findRunningServer(settings: Settings): string | undefined {
  try {
    const servers = marksFromHere(marksFolder(settings)).map((mark) => readFileSync(mark, 'utf8').split(' '));
    return servers.find(
      ([url, database]) => url && (!settings.databaseUrl || database === databaseFingerprint(settings)),
    )?.[0];
  } catch {
    return undefined;
  }
}
