import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { writeCamtFile } from '../../../bench/camt-file.js';
import { writeOfxFile } from '../../../bench/ofx-file.js';
import { isIban } from '../../../src/domain/accounts.js';
import { DecimalSum } from '../../../src/domain/money.js';
import { readBankFile } from './read-file.js';

it.each([
  ['camt', writeCamtFile],
  ['OFX', writeOfxFile],
])("reads the benchmark's %s file to the total that it reports", async (_, write) => {
  const folder = await mkdtemp(join(tmpdir(), 'paybatch-camt-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'statement.xml');
  const { count, total } = await write(path, 1200);
  const { payments, amounts } = await readBankFile(await readFile(path));
  expect([count, new Set(payments.map(({ externalId }) => externalId)).size]).toEqual([1200, 1200]);
  expect(amounts.reduce((sum, amount) => sum.add(amount), new DecimalSum()).toString()).toBe(total);
  expect(payments.filter(({ account }) => write === writeCamtFile && !isIban(account))).toEqual([]);
});
