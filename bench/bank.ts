import { statSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../src/domain/job-wording.js';
import { writeCamtFile } from './camt-file.js';
import { type Bench, printTable, Samples, secondsOf } from './measure.js';
import { writeOfxFile } from './ofx-file.js';
import { type PaybatchServer, withPaybatch } from './paybatch-server.js';
import type { Workload } from './workload.js';

/** Statements with half as many entries as the workload has rows, whose payers are all new. */
export async function timeBankFile(bench: Bench, workload: Workload): Promise<void> {
  const entries = Math.ceil(workload.rows / 2);
  const [camtPath, ofxPath] = [join(workload.folder, 'camt'), join(workload.folder, 'ofx')];
  const camt = { path: camtPath, ...(await writeCamtFile(camtPath, entries)) };
  const imports = [
    ...(bench.against ? [{ name: 'camt.053, by the earlier version', ...camt, isEarlier: true }] : []),
    { name: 'camt.053', ...camt, isEarlier: false },
    { name: 'OFX', path: ofxPath, ...(await writeOfxFile(ofxPath, entries)), isEarlier: false },
  ];
  const samples = new Samples();
  for (let run = 0; run < bench.runs; run++)
    for (const { name, path, count, total, isEarlier } of imports) {
      const time = async (server: PaybatchServer): Promise<void> => {
        samples.add(name, await secondsOf(() => server.run('create', path, { createMissing: true })));
        await server.check({ count, sum: total }, 'EUR');
        samples.add(`${name} MB`, server.process.peakMegabytes());
      };
      await withPaybatch(bench, workload, time, isEarlier);
    }
  printTable('A bank statement', [
    ['Format', 'Entries', 'File MB', 'Seconds', 'Peak MB'],
    ...imports.map(({ name, path, count }) => [
      name,
      formatCount(count),
      (statSync(path).size / 2 ** 20).toFixed(0),
      samples.median(name).toFixed(1),
      Math.max(...samples.all(`${name} MB`)).toFixed(0),
    ]),
  ]);
}
