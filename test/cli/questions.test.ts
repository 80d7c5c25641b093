import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { builtCommand, cleanEnvironment } from '../../harness/paybatch-process.js';
import { scratchFolder } from '../../harness/scratch-postgres.js';
import { waitFor } from '../../harness/wait.js';
import { openBooks, shareStack } from '../support/books.js';
import { adminKey } from '../support/stack.js';

const stack = shareStack();
const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

/** util-linux's script gives a command a terminal. */
const hasScript = spawnSync('script', ['--version']).status === 0;

/** Runs a line as a shell would, on a terminal or not. */
function start(line, onTerminal = false) {
  const command = line.replace(/^paybatch/, `"${process.execPath}" "${builtCommand}"`);
  const env = cleanEnvironment({ PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: adminKey });
  const [program, ...words] = onTerminal ? ['script', '-qec', command, '/dev/null'] : ['sh', '-c', command];
  const child = spawn(program, words, { env, cwd: folder });
  const run = { child, output: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (run.output += text));
  run.ended = once(child, 'close').then(([status]) => ({ status, output: run.output }));
  return run;
}

const ledger = (month, state) =>
  `When;Party's name;Amount;State\n14.${month}.2026;Ash Ltd;10,00;Paid\n15.${month}.2026;Fir Ltd;20,00;${state}\n16.${month}.2026;Elm Inc;40,00;Failed\n`;

it("imports the README's example with no option but createMissing", async () => {
  const { id } = await openBooks(stack);
  copyFileSync('examples/stripe-balance.csv', join(folder, 'stripe.csv'));
  const { status, output } = await start(
    `paybatch import payments stripe.csv --create-missing --business ${id}`,
  ).ended;
  expect([status, output]).toEqual([
    0,
    expect.stringMatching(
      /USD 1685.50\n.*5 rows[^]*1 row, USD -1500.00: .*"payout"[^]*profile stripe-report/,
    ),
  ]);
});

it('prints its questions with a command that works as it stands', async () => {
  const books = await openBooks(stack, { currency: 'EUR' });
  writeFileSync(join(folder, 'my march.csv'), ledger('03', 'Costs $5 "net"'));
  const asked = await start(
    `paybatch import payments "my march.csv" --business ${books.id} --save-profile mine`,
  ).ended;
  expect([asked.status, asked.output.match(/Question/g).length]).toEqual([1, 3]);
  const done = await start(/^ +(paybatch import .*)$/m.exec(asked.output)[1]).ended;
  expect([done.status, done.output]).toEqual([
    0,
    expect.stringMatching(/EUR 30.00[^]*Saved the profile mine/),
  ]);
});

it.skipIf(!hasScript)('asks on a terminal, carries on, and saves the answers for the next file', async () => {
  const books = await openBooks(stack);
  writeFileSync(join(folder, 'april.csv'), ledger('04', 'Zorp'));
  const run = start(`paybatch import payments april.csv --business ${books.id}`, true);
  const prompts = () => run.output.match(/q to stop\): |press Enter: /g)?.length ?? 0;
  for (const [at, reply] of ['', '9', '2', 'chf', '', 'ledger'].entries()) {
    await waitFor(`prompt ${at + 1}`, () => prompts() > at, 50);
    run.child.stdin.write(`${reply}\n`);
  }
  expect((await run.ended).status).toBe(0);
  writeFileSync(join(folder, 'may.csv'), ledger('05', 'Zorp').replace('Ash', 'Oak'));
  expect((await start(`paybatch import payments may.csv --business ${books.id}`).ended).status).toBe(0);
  expect([await books.totals(), await books.names('payers')]).toEqual([
    { count: 2, totals: { CHF: '20.00' } },
    ['Ash Ltd', 'Oak Ltd'],
  ]);
});

it.skipIf(!hasScript)(
  'counts in the total of several files the rows that went in before an answer',
  async () => {
    const books = await openBooks(stack, { currency: 'EUR' });
    await books.add('payers', { externalId: 'Ada' });
    writeFileSync(
      join(folder, 'june.csv'),
      'payerId,paymentDate,amount\nAda,2026-06-14,1\nBo,2026-06-15,2\n',
    );
    writeFileSync(join(folder, 'july.csv'), 'payerId,paymentDate,amount\nAda,2026-07-14,4\n');
    const run = start(`paybatch import payments june.csv july.csv --business ${books.id}`, true);
    for (const prompt of ['q to stop): ', 'press Enter: ']) {
      await waitFor(prompt, () => run.output.includes(prompt), 50);
      run.child.stdin.write('\n');
    }
    expect((await run.ended).output).toMatch(
      /EUR 1.00 +june.csv\s+completed .*EUR 2.00 +june.csv\s+.*july.csv\s+Total of this run: EUR 7.00/,
    );
    expect(await books.totals()).toEqual({ count: 3, totals: { EUR: '7.00' } });
  },
);

it('shows, edits, lists and deletes a profile', async () => {
  const { id } = await openBooks(stack);
  const profiles = async (line) =>
    (await start(`paybatch profiles ${line.replace(/ >|$/, ` --business ${id}$&`)}`).ended).output;
  await profiles('show square > square.json');
  expect(await profiles('save till square.json')).toMatch(/Saved/);
  expect(await profiles('list')).toMatch(/square +built in[^]*till +saved/);
  expect([await profiles('delete till'), await profiles('show till')]).toEqual([
    expect.stringMatching(/deleted/),
    expect.stringMatching(/no profile "till"/),
  ]);
});

it('keeps a flag that turns an option off in the command that it suggests', async () => {
  const { id } = await openBooks(stack);
  writeFileSync(join(folder, 'doubt.csv'), 'Payer,Date,Amount\nAda,03/04/2026,10.00\n');
  const flags = `--currency EUR --create-missing --no-match-names --business ${id}`;
  const { output } = await start(`paybatch import payments doubt.csv ${flags}`).ended;
  expect(output).toMatch(/paybatch import payments doubt.csv .*--no-match-names/);
});
