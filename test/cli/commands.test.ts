import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { PaybatchProcess } from '../../harness/paybatch-process.js';
import { scratchFolder } from '../../harness/scratch-postgres.js';
import { withFlags } from '../../src/cli/job-summary.js';
import { adminKey, startStack } from '../support/stack.js';

const folder = scratchFolder();
let stack;
beforeAll(async () => (stack = await startStack()));
afterAll(async () => {
  await stack.close();
  rmSync(folder, { recursive: true });
});

async function paybatch(line, { input = '', ...settings } = {}) {
  const run = new PaybatchProcess(
    line.split(' '),
    { PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: adminKey, ...settings },
    folder,
  );
  run.child.stdin.end(input);
  return { status: await run.exited, stdout: run.stdout, stderr: run.stderr };
}

const jobIn = ({ stdout }) => /job_\w+/.exec(stdout)[0];

it('takes a user through rehearsal, import, correction and undo', async () => {
  writeFileSync(join(folder, 'march.csv'), 'Who;Date;Amount\nAda;14.03.2026;1.200,50\nBo;15.03.2026;zwölf\n');
  const options = '--map Who=payerId --currency EUR --create-missing';

  const rehearsal = await paybatch(`import payments march.csv ${options} --dry-run`);
  expect(rehearsal).toMatchObject({ status: 3, stdout: expect.stringContaining('nothing was changed') });
  expect(rehearsal.stdout).not.toContain('failed.csv');
  expect((await stack.totals()).count).toBe(0);

  const real = await paybatch(`import payments march.csv ${options}`);
  expect(real.status).toBe(3);
  expect(real.stdout).toMatch(
    /"zwölf"[^]*EUR 1200\.50[^]*1 succeeded, 1 failed[^]*separator ";".*decimal comma/,
  );

  const again = await paybatch(`import payments march.csv ${options} --json`);
  expect(again).toMatchObject({ status: 0, stderr: expect.stringContaining('already imported') });
  expect(JSON.parse(again.stdout).id).toBe(jobIn(real));

  const failed = await paybatch(/paybatch (jobs results .*) > /.exec(real.stdout)[1]);
  const corrected = await paybatch(`import payments - ${options}`, {
    input: failed.stdout.replace('zwölf', '12'),
  });
  expect(corrected.status).toBe(0);
  expect((await paybatch('totals')).stdout).toBe('2 payments: EUR 1212.50\n');

  expect((await paybatch(`jobs undo ${jobIn(real)}`)).status).toBe(0);
  expect((await paybatch('list payments')).stdout).toMatch(
    /12\.00 +EUR +2026-03-15\n1 payment: EUR 12\.00\n$/,
  );
});

it('exits with 1 for a failed job, and retries it with the flag that its cause names', async () => {
  await paybatch('businesses create dates --currency GBP');
  const failed = await paybatch('import payments - --business dates --create-missing', {
    input: 'Payer,Date,Amount\nAda,03/04/2024,5\n',
  });
  expect(failed).toMatchObject({ status: 1, stdout: expect.stringContaining('--date-order') });

  expect((await paybatch(`jobs retry ${jobIn(failed)} --date-order dmy`)).status).toBe(0);
  expect(await stack.list('payments', { business: 'dates' })).toMatchObject([
    { paymentDate: '2024-04-03', currency: 'GBP' },
  ]);
});

it.each([
  ['import payments absent.csv', 'no such file'],
  ['import invoices -', 'Allowed choices'],
  ['import payments - --expect-total 105', '--expect-total must be a currency and a sum'],
  ['list resources --payer-id P', 'payerId'],
])('exits with 2 for wrong usage: %s', async (line, cause) => {
  expect(await paybatch(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

it('speaks of no file for a reassign or merge by arguments, and of no rows for an undo', async () => {
  await paybatch('businesses create wording --currency EUR');
  const run = async (line, input) => (await paybatch(`${line} --business wording`, { input })).stdout;
  const file = 'externalId,payerId,paymentDate,amount\nA,Ada,2026-03-14,1\nB,Bo,2026-03-14,2\n';
  await run('import payments - --create-missing', file);
  const moved = await run('import payments - --operation reassign', 'externalId,payerId\nB,Ada\n');
  expect(moved).toMatch(/Standing 1 line: 1 reassigned, .*\n +Read as +csv/);
  const commands = [
    await run('reassign A --to Cy --create-missing'),
    await run('merge payers Bo --into Ada'),
  ];
  for (const summary of commands) {
    expect(summary).toContain('1 succeeded');
    expect(summary).not.toMatch(/Read as|imported/);
  }
  const undone = await paybatch(`jobs undo ${jobIn({ stdout: commands[0] })}`);
  expect(undone.stdout).toContain('Counts   4 changes: 4 succeeded');
});

it('manages types, keys and the hierarchy', async () => {
  await paybatch('businesses create north');
  await paybatch('businesses add-child default north');
  await paybatch('types define po --kind payments --schema {"type":"object"}');
  const made = JSON.parse(
    (await paybatch('keys create --permissions lookup --business north --json')).stdout,
  );
  const asReader = { PAYBATCH_API_KEY: made.key };

  expect(await stack.call('GET', '/v1/businesses/north')).toMatchObject({ parentIds: ['default'] });
  expect(await stack.call('GET', '/v1/types/po')).toMatchObject({
    kind: 'payments',
    schema: { type: 'object' },
  });
  expect((await paybatch('totals --business north', asReader)).status).toBe(0);
  await paybatch(`keys revoke ${made.id}`);
  expect(await paybatch('totals --business north', asReader)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('revoked'),
  });
});

it("keeps users' text from steering the terminal", async () => {
  await stack.run('resources', 'create', [{ externalId: 'R\u001b[2J', displayName: 'a\u009bb\rc' }]);
  for (const format of ['table', 'json']) {
    const { stdout } = await paybatch(`list resources --format ${format}`);
    expect(stdout).toContain('R\\u001b[2J');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  }
});

describe('messages', () => {
  it.each([
    [
      'Pass the option negatives=refund to keep it, or negatives=skip.',
      'Pass the option --negatives refund to keep it, or --negatives skip.',
    ],
    [
      'Add a currency column, or pass the option currency.',
      'Add a currency column, or pass the option --currency.',
    ],
    ['Set dateOrder to dmy or mdy.', 'Set --date-order to dmy or mdy.'],
    ['"createMissing" is not an amount.', '"createMissing" is not an amount.'],
  ])('name options as flags: %s', (message, expected) => expect(withFlags(message)).toBe(expected));
});

const samples = process.env.PAYBATCH_SAMPLES_DIR;
it.skipIf(!samples)(
  'imports a real file on the embedded database with one command, and only once',
  async () => {
    const input = readFileSync(join(samples, 'csv-real/uk-hmrc-2011-01.csv'));
    const embedded = { PAYBATCH_URL: undefined, PAYBATCH_API_KEY: undefined };
    const line =
      'import payments - --create-missing --map Supplier=payerId --currency GBP --negatives refund';

    expect((await paybatch(line, { input, ...embedded })).status).toBe(0);
    expect((await paybatch(line, { input, ...embedded })).status).toBe(0);
    expect((await paybatch('totals', embedded)).stdout).toBe('188 payments: GBP 51884636.79\n');
  },
);
