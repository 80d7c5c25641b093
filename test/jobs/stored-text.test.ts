import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CopyText } from '../../src/db/copy-text.js';
import { fromStagedText, stagedLine } from '../../src/jobs/staging/staged-text.js';
import { startStack } from '../support/stack.js';

const awkward = ['a', '{', '\t', '\n', '\r', '\\', '\\N', '\\.', 'é', '😀', ' ', '\x7f', '\x01'];
const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });

it('stages any row and reads it back the same', () => {
  const cells = fc.array(fc.option(textOf([...awkward, '\0', '\ud800'])), { maxLength: 4 });
  const row = fc.record(
    { line: fc.nat(), cells, skip: fc.constant('A total.') },
    { requiredKeys: ['line', 'cells'] },
  );
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      expect([...fromStagedText(Buffer.from(rows.map(stagedLine).join('\n')).toString())]).toEqual(rows);
    }),
    { seed: 7, numRuns: 500 },
  );
});

it('copies any id and text into Postgres unchanged', async () => {
  const edges = [0, 9, 10, 999_999_999, 1e9, 1e9 + 1, 1e15, 2e15 - 1, Number.MAX_SAFE_INTEGER].map((id) => [
    id,
    'é'.repeat(20_000),
    true,
  ]);
  const rows = [
    ...edges,
    ...fc.sample(fc.tuple(fc.maxSafeNat(), fc.option(textOf(awkward)), fc.boolean()), {
      seed: 7,
      numRuns: 2000,
    }),
  ];
  const text = new CopyText();
  for (const [id, words, flag] of rows) text.add(id).add(words).add(flag).endRow();
  const stack = await startStack({ workers: false });
  try {
    const stored = await stack.engine.database.transaction(async (trx) => {
      await trx.run('create table copied (place serial, id bigint, words text, flag boolean)');
      await trx.copy('copied', ['id', 'words', 'flag'], text.toBuffer());
      return trx.tuples('select id, words, flag from copied order by place');
    });
    expect(stored).toEqual(rows);
  } finally {
    await stack.close();
  }
});
