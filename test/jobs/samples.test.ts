import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { negate, TotalsByCurrency } from '../../src/domain/money.js';
import { openBooks, shareStack } from '../support/books.js';
import { ownMoney, unlistedReturns } from '../support/sample-returns.js';

const folder = process.env.PAYBATCH_SAMPLES_DIR;
const manifest = folder ? JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')) : [];
const none = { count: 0, sums: {} };

const tableOptions = {
  'csv-real/uk-hmrc-2011-01.csv': { map: 'Supplier=payerId', currency: 'GBP' },
  'csv-real/uk-bbsrc-2010-11.csv': { map: 'Supplier=payerId', currency: 'GBP' },
  'csv-real/uk-dwp-card-2017-07.csv': { map: ['MCH.Merchant Name=payerId', 'FIN.Transaction Amount=amount'] },
  'csv-real/stripe-payments.csv': { defaultPayer: 'Stripe' },
  'csv-real/postfinance-ch.csv': { map: 'Avisierungstext=payerId' },
  'csv-real/revolut-eur.csv': { map: 'Reference=payerId' },
};

/** `booked`, less the entries in it that are no payments, with those that take a payment back. */
function net(booked, others, takenBack) {
  const totals = new TotalsByCurrency().addAll(booked.sums);
  for (const [currency, sum] of [others, takenBack].flatMap(({ sums }) => Object.entries(sums)))
    totals.add(currency, negate(sum));
  const count = booked.count - others.count + takenBack.count;
  return { count, totals: count > 0 ? totals.toJSON() : {} };
}

function importsOf(sample) {
  const { file, kind, reversals, returns } = sample;
  const booked = sample.expectedByDetail ?? sample.expected;
  if (kind === 'csv-real') {
    const all = sample.debitColumn ? booked.credits : { count: sample.rows, sums: sample.sumByCurrency };
    return [[file, { ...tableOptions[file], negatives: 'refund' }, net(all, none, none)]];
  }
  const ignoreControls = sample.controlsReconcile === false;
  if (kind === 'nacha') {
    return Object.entries({ originator: 'debits', receiver: 'credits' }).map(([achSide, side]) => [
      file,
      { achSide, ignoreControls },
      net(booked[side], returns[side], returns[side]),
    ]);
  }
  const takenBack = unlistedReturns[file] ?? reversals?.debits ?? none;
  return [
    [file, { ignoreControls }, net(booked.credits, ownMoney[file] ?? reversals?.credits ?? none, takenBack)],
  ];
}

describe('whole files', () => {
  const stack = shareStack();

  it('the templates import in order with no options', async () => {
    const books = await openBooks(stack);
    for (const kind of ['resources', 'customers', 'payers', 'payments']) {
      const job = await books.run(
        kind,
        'create',
        readFileSync(new URL(`../../examples/${kind}.csv`, import.meta.url)),
      );
      expect(job, kind).toMatchObject({ state: 'completed', counts: { skipped: 0 }, warnings: [] });
    }
    expect(await books.totals()).toEqual({
      count: 5,
      totals: { EUR: '6310.45', GBP: '120.50', USD: '105.00' },
    });
  });

  it.skipIf(!folder).each(['csv-real', 'camt', 'mt940', 'bai2', 'nacha'])(
    'the public %s samples add up as their manifest says',
    async (kind) => {
      const imports = manifest.filter((sample) => sample.kind === kind).flatMap(importsOf);
      expect(imports.length).toBeGreaterThan(0);
      for (const [file, options, expected] of imports) {
        const books = await openBooks(stack);
        const job = await books.pay(readFileSync(join(folder, file)), { createMissing: true, ...options });
        expect.soft([job.error, job.errorSummary, await books.totals()], file).toEqual([null, [], expected]);
      }
    },
  );
});
