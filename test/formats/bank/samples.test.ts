import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { negate, TotalsByCurrency } from '../../../src/domain/money.js';
import { readBankFile } from './read-file.js';
import { ownMoney, unlistedReturns } from '../../support/sample-returns.js';

const folder = process.env.PAYBATCH_SAMPLES_DIR;
const none = { count: 0, sums: {} };

const read = (file, options = {}) => readBankFile(readFileSync(join(folder, file)), options);

function tally(payments) {
  const totals = new TotalsByCurrency();
  for (const { currency, amount } of payments) totals.add(currency, amount.replace('-', ''));
  return { count: payments.length, sums: totals.toJSON() };
}

function less(whole, part) {
  const totals = new TotalsByCurrency().addAll(whole.sums);
  for (const [currency, sum] of Object.entries(part.sums)) totals.add(currency, negate(sum));
  return whole.count === part.count ? none : { count: whole.count - part.count, sums: totals.toJSON() };
}

function expectedOf(sample, achSide) {
  const booked = sample.expectedByDetail ?? sample.expected;
  const forms = booked.credits.count + booked.debits.count;
  if (achSide) {
    const side = achSide === 'originator' ? 'debits' : 'credits';
    return { forms, received: less(booked[side], sample.returns[side]), takenBack: sample.returns[side] };
  }
  const takenBack = unlistedReturns[sample.file] ?? sample.reversals?.debits ?? none;
  return {
    forms,
    received: less(booked.credits, ownMoney[sample.file] ?? sample.reversals?.credits ?? none),
    takenBack,
  };
}

describe.skipIf(!folder)('public bank files', () => {
  it.each(['camt', 'mt940', 'bai2', 'nacha'])('%s files give the payments of the manifest', async (kind) => {
    const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
    const samples = manifest.filter((sample) => sample.kind === kind);
    expect(samples.length).toBeGreaterThan(0);
    for (const sample of samples) {
      for (const achSide of kind === 'nacha' ? ['originator', 'receiver'] : [undefined]) {
        const ignoreControls = sample.controlsReconcile === false;
        if (ignoreControls) {
          const [, stated, found] = /says (\S+), computed (\S+)/.exec(sample.controlMismatches[0]);
          await expect(read(sample.file)).rejects.toThrow(new RegExp(`^Line \\d+: .*${stated}.*${found}`));
        }
        const { rows, payments, reading } = await read(sample.file, { achSide, ignoreControls });
        const received = tally(payments.filter(({ amount }) => !amount.startsWith('-')));
        const takenBack = tally(payments.filter(({ amount }) => amount.startsWith('-')));
        expect({ forms: rows.length, received, takenBack }, sample.file).toEqual(expectedOf(sample, achSide));
        expect(new Set(payments.map(({ externalId }) => externalId)).size, sample.file).toBe(payments.length);
        expect([reading.format, reading.version]).toEqual([kind, sample.version]);
      }
    }
  });

  it.each([
    ['camt/postfinance-053-v04.xml', 'Zürcher Kantonalbank'],
    ['camt/ubs-053-v08.xml', 'Jon Doe'],
    ['camt/abnamro-053-v02.xml', 'Debtor'],
    ['mt940/postfinance-ch.sta', 'JANE DOE'],
    ['mt940/raiffeisen-hu-cp852.sta', 'HUNGARY KFT.'],
    ['bai2/moov-goldman-no-slashes.bai', 'Test2 Customer'],
    ['nacha/iat-credit.ach', 'BEK Solutions'],
  ])('%s names the payer %s', async (file, name) => {
    const { payments } = await read(file, { ignoreControls: true, achSide: 'receiver' });
    expect(payments.map((payment) => payment.name)).toContain(name);
  });

  it('a notification holds the last payments of the statement after it', async () => {
    const statement = await read('camt/postfinance-053-v04.xml');
    expect((await read('camt/postfinance-054-v04.xml')).keys).toEqual(statement.keys.slice(-5));
  });
});
