import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answered } from '../../exports/answering.js';
import { dialects, ledgers, writeLedger } from './dialects.js';
import { attempt } from './settle.js';

const numRuns = Number(process.env.LEDGER_RUNS ?? 400);

/** What the engine would store: a negative amount needs the file's word, or an option. */
function storedCents({ drafts }) {
  const stored = drafts.filter(
    ({ skip, fault, isRefund, values }) =>
      !skip && !fault && values.paymentDate && (isRefund || values.amount > 0),
  );
  return stored.reduce((sum, { values }) => sum + Math.round(values.amount * 100), 0);
}

test('a ledger in any dialect gives its sum or a question, and one round of answers leaves none', async () => {
  let atOnce = 0;
  const holds = async (ledger, dialect) => {
    const { file, sum } = writeLedger(ledger, dialect);
    const first = await attempt(file);
    if (first.questions.length > 0) {
      const second = await attempt(file, answered({}, first.questions));
      expect([second.stopped, second.questions], file).toEqual([undefined, []]);
      return;
    }
    expect([first.stopped, first.drafts && storedCents(first)], file).toEqual([undefined, sum]);
    atOnce++;
  };
  await fc.assert(fc.asyncProperty(ledgers, dialects, holds), { seed: 12, numRuns });
  expect(atOnce).toBeGreaterThan(numRuns / 2);
}, 600_000);
