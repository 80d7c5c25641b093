import { statSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../src/domain/job-wording.js';
import { writeCamtFile } from './camt-file.js';
import { type Bench, printTable, secondsOf } from './measure.js';
import { writeOfxFile } from './ofx-file.js';
import { withPaybatch } from './paybatch-server.js';
import type { Workload } from './workload.js';

const writers = { 'camt.053': writeCamtFile, OFX: writeOfxFile };

/** Statements with half as many entries as the workload has rows, whose payers are all new. Each runs once. */
export async function timeBankFile(bench: Bench, workload: Workload): Promise<void> {
  const table = [['Format', 'Entries', 'File MB', 'Seconds', 'Peak MB']];
  const path = join(workload.folder, 'statement');
  for (const [format, write] of Object.entries(writers)) {
    const { count, total } = await write(path, Math.ceil(workload.rows / 2));
    await withPaybatch(bench, workload, async (server) => {
      const seconds = await secondsOf(() => server.run('create', path, { createMissing: true }));
      await server.check({ count, sum: total }, 'EUR');
      table.push([
        format,
        formatCount(count),
        (statSync(path).size / 2 ** 20).toFixed(0),
        seconds.toFixed(1),
        server.process.peakMegabytes().toFixed(0),
      ]);
    });
  }
  printTable('A bank statement', table);
}
