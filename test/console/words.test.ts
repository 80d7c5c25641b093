import { afterEach, expect, it, vi } from 'vitest';

async function wordsIn(language) {
  vi.resetModules();
  vi.stubGlobal('navigator', { language });
  return {
    ...(await import('../../src/console/words/figures.js')),
    ...(await import('../../src/console/words/plain.js')),
  };
}

afterEach(() => vi.unstubAllGlobals());

it("adds up a file's jobs exactly", async () => {
  const { addTotals } = await wordsIn('en-US');
  const totals = [
    { USD: '12345678901234567.89', JPY: '5', KWD: '0.001', EUR: '-0.10' },
    { USD: '0.11', JPY: '-7', KWD: '-0.003', EUR: '0.10' },
  ];
  expect(addTotals(totals)).toEqual({ USD: '12345678901234568.00', JPY: '-2', KWD: '-0.002', EUR: '0.00' });
});

it.each([
  ['en-US', '1,234.50', '1234.50'],
  ['en-US', '-12', '-12'],
  ['en-US', '12,50', undefined],
  ['en-IN', '12,34,567.00', '1234567.00'],
  ['de-DE', '1.234,50', '1234.50'],
  ['de-DE', '12.50', undefined],
  ['fr-FR', '1 234,50', '1234.50'],
  ['de-CH', '1’234.50', '1234.50'],
])("in %s, reads the bank's total %s as %s", async (language, typed, amount) => {
  expect((await wordsIn(language)).readAmount(typed)).toBe(amount);
});

it.each([
  [
    'The amount is negative. Pass the option negatives=refund to record it as a refund.',
    'The amount is negative.',
  ],
  [
    'No payer is known as "payerId forms. USD 1" in business "b". Check the spelling, or pass the option createMissing.',
    'No payer is known as “payerId forms. USD 1”.',
  ],
  ['paymentDate is missing in 2 forms.', 'Date is missing in 2 rows.'],
])('words %s for a bookkeeper, and leaves quoted cells alone', async (message, plain) => {
  expect((await wordsIn('en-US')).plainly(message)).toBe(plain);
});
