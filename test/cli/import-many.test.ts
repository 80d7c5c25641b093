import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { PaybatchProcess } from '../../harness/paybatch-process.js';
import { camtFile } from '../formats/bank/build-files.js';
import { folderForTest } from '../support/processes.js';
import { adminKey, startStack } from '../support/stack.js';

let stack;
beforeAll(async () => (stack = await startStack()));
afterAll(() => stack.close());

/** A folder with an `inbox` of these files, and a way to import from it. */
function dropFolder(files) {
  const folder = folderForTest();
  mkdirSync(join(folder, 'inbox/done'), { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, 'inbox', name), content);
  return async (line) => {
    const settings = { PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: adminKey };
    const run = new PaybatchProcess(`import payments --create-missing ${line}`.split(' '), settings, folder);
    return { status: await run.exited, stdout: run.stdout, stderr: run.stderr };
  };
}

const statement = (...amounts) => camtFile(amounts.map((amount) => ({ amount, reference: `R-${amount}` })));

it('imports files in order, goes on past a bad one, and passes over those already in', async () => {
  const run = dropFolder({
    'a.xml': statement('1.00'),
    'b.xml': statement('2.00').slice(0, -20),
    'c.xml': statement('1.00', '4.00'),
    'd.csv': 'payer,date,amount,currency\nAda,2026-03-14,8,EUR\nBo,2026-03-14,x,EUR\n',
  });
  const first = await run('inbox/a.xml inbox/b.xml inbox/done inbox/gone.xml inbox/c.xml inbox/d.csv');
  expect(first.status).toBe(1);
  expect(first.stderr).toMatch(/inbox\/done is a folder[^]*inbox\/gone.xml: .*no such file/);
  expect(first.stdout).toMatch(/inbox\/b.xml\njob_.*failed[^]*cut short/);
  const table = first.stdout.replace(/job_\w+/g, '').replace(/ +/g, ' ');
  expect(table.split('\n').slice(-8)).toEqual([
    'result job succeeded failed skipped total file',
    'completed 1 0 0 EUR 1.00 inbox/a.xml',
    'failed 0 0 0 inbox/b.xml',
    'not imported inbox/gone.xml',
    'completed 1 0 1 EUR 4.00 inbox/c.xml',
    'completed with errors 1 1 0 EUR 8.00 inbox/d.csv',
    'Total of this run: EUR 13.00',
    '',
  ]);

  const again = await run('inbox/*.xml --json');
  expect(JSON.parse(again.stdout)).toMatchObject([
    { file: 'inbox/a.xml', alreadyImported: true, exitStatus: 0 },
    { file: 'inbox/b.xml', alreadyImported: false, exitStatus: 1, job: { state: 'failed' } },
    { file: 'inbox/c.xml', alreadyImported: true, exitStatus: 0 },
  ]);
  const quiet = await run('inbox/a.xml inbox/c.xml');
  expect(quiet).toMatchObject({ status: 0, stderr: '' });
  expect(quiet.stdout).toMatch(/^result .*\n(?:already imported .*\n){2}$/);
  expect((await stack.totals()).totals).toEqual({ EUR: '13.00' });
});

it('ends with 3 when only rows failed', async () => {
  const run = dropFolder({
    'a.csv': 'payer,date,amount,currency\nCy,never,8,EUR\nCy,2026-03-14,1,EUR',
    'b.xml': statement('7.00'),
  });
  expect(await run('inbox/* --dry-run')).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/EUR 8\.00 \(dry run/),
  });
});

it('takes an empty folder for nothing to do, but not a missing one or an option for one file', async () => {
  const run = dropFolder({});
  const runs = await Promise.all(['inbox/*', 'outbox/*', 'a b --expect-count 1'].map(run));
  expect(runs).toMatchObject([
    { status: 0, stdout: 'There are no files to import.\n' },
    { status: 2, stderr: expect.stringContaining('no such file') },
    { status: 2, stderr: expect.stringContaining('--expect-count is for one file') },
  ]);
});
