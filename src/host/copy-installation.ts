import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { copyDatabase } from '../db/copy-database.js';
import { migrate } from '../db/migrate.js';
import { PaybatchError } from '../domain/errors.js';
import { Closers } from './closers.js';
import { blameSetting, openDatabase } from './open-engine.js';
import type { Settings } from './settings.js';

/** Copies the database of these settings, embedded or not, into an empty one. Returns the number of rows. */
export async function copyInstallation(settings: Settings, targetUrl: string): Promise<number> {
  if (!/^postgres(ql)?:\/\//.test(targetUrl))
    throw new PaybatchError('INVALID_ARGUMENT', 'The target must be a URL that starts with postgres://.');
  if (!settings.databaseUrl && !existsSync(join(settings.dataDir, 'postgres'))) {
    throw new PaybatchError(
      'NOT_FOUND',
      `There is no database in ${settings.dataDir}. Set PAYBATCH_DATA_DIR to the folder to copy.`,
    );
  }
  const closers = new Closers();
  try {
    await migrate(targetUrl, settings).catch(blameSetting('The target'));
    return await copyDatabase((await openDatabase(settings, closers)).url, targetUrl, settings);
  } finally {
    await closers.close();
  }
}
