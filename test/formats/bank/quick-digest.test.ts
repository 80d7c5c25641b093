import fc from 'fast-check';
import { expect, it } from 'vitest';
import { digestOf } from '../../../src/formats/bank/booking-ids.js';
import { quickDigestOf } from '../../../src/formats/bank/quick-digest.js';

it('is equal for just those marks whose stored digest is', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', ' ', '\n', '\u00a0'), maxLength: 3 });
  const marks = fc.sample(fc.array(fc.option(text, { nil: undefined }), { minLength: 1, maxLength: 3 }), {
    seed: 5,
    numRuns: 3000,
  });
  const kinds = (digest) => new Set(marks.map(digest)).size;
  const both = kinds((each) => digestOf(each) + quickDigestOf(each));
  expect([kinds(digestOf), kinds(quickDigestOf)]).toEqual([both, both]);
});

it('tells a long run of references apart by any four of its bytes, as chance would', () => {
  const digests = Array.from({ length: 20_000 }, (_, n) => quickDigestOf(['camt', '10', `B2603-${n}`]));
  for (const at of [0, 1, 5])
    expect(new Set(digests.map((digest) => digest.slice(at, at + 4))).size).toBeGreaterThan(19_997);
});
