import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PaybatchProcess } from '../../harness/paybatch-process.js';
import { summarize } from '../../src/cli/job-summary.js';
import { deskWithPayer, fileOf } from '../jobs/lines/by-hand.js';
import { shareStack } from '../support/books.js';
import { folderForTest } from '../support/processes.js';
import { adminKey } from '../support/stack.js';

const stack = shareStack({ workers: false, settings: { PAYBATCH_CHUNK_SIZE: '2' } });
const file = fileOf(100, -20, 50);

/** Runs the command in a folder that holds the file, while workers run. */
async function paybatch(line) {
  const folder = folderForTest();
  writeFileSync(join(folder, 'a.csv'), file);
  const workers = stack.startWorkers();
  const run = new PaybatchProcess(
    line.split(' '),
    { PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: adminKey },
    folder,
  );
  const status = await run.exited;
  await workers.stop();
  return [status, run.stdout];
}

it('exits 0 for a file that is in only if its job ran to its end and the expected figures hold', async () => {
  const desk = await deskWithPayer(stack);
  const job = await desk.pay(file, { cancelAfter: 1 });
  const again = (flags = '') => paybatch(`import payments a.csv --business ${desk.id} ${flags}`.trim());
  expect(await again()).toEqual([
    1,
    expect.stringMatching(`was cancelled.* 2 lines are open: "paybatch jobs retry ${job.id}"`),
  ]);
  await desk.undo(job);
  await desk.pay(file);
  expect(await again('--expect-total EUR:130 --expect-count 3')).toEqual([
    0,
    expect.stringMatching(/already imported.* 1 line is open(?!.*other options)/s),
  ]);
  expect(await again('--expect-total EUR:150')).toEqual([
    1,
    expect.stringContaining('adds up to EUR 130.00'),
  ]);
  expect((await again('--date-order dmy --minor-units'))[1]).toMatch(
    /other options: it ran without --minor-units and --date-order dmy,.* undo job_\w+ --all/,
  );
  expect(await desk.amounts()).toEqual([50, 100]);
});

it('gives the standing, and only next steps that work as the file stands', async () => {
  const desk = await deskWithPayer(stack);
  const summary = async (job) => summarize(await desk.show(job)).join('\n');
  const job = await desk.pay(file);
  expect(await summary(job)).toContain('Standing 3 lines: 2 imported, 0 left out, 1 open');
  expect(await summary(job)).toContain(`paybatch jobs retry ${job.id} --negatives refund`);
  const retry = await desk.retry(job, { negatives: 'refund' });
  expect(await summary(job)).not.toContain('Next');
  expect(await summary(await desk.undo(job))).toContain(`undo ${job.id} with the option --all`);
  for (const each of [job, retry])
    expect(await summary(each)).toMatch(/Submit the original file again: [^\n]*$/);
  expect(await paybatch(`jobs undo ${job.id} --all`)).toEqual([
    0,
    expect.stringContaining('0 imported, 0 left out, 3 open'),
  ]);

  const cancelled = await desk.pay(file, { cancelAfter: 0 });
  expect(await summary(job)).toContain(`paybatch jobs retry ${cancelled.id}`);
  await desk.erase(cancelled);
  expect(await summary(cancelled)).not.toContain('jobs retry');
});

it('calls the amounts of an undone update restored, and those of an undone create reversed', async () => {
  const desk = await deskWithPayer(stack);
  const job = await desk.pay(fileOf(100));
  const update = await desk.run('payments', 'update', [{ id: job.responses[0].id, amount: '30' }]);
  expect(summarize(await desk.undo(update))).toContain('  Restored EUR 100.00');
  expect(summarize(await desk.undo(job))).toContain('  Reversed EUR 100.00');
});
