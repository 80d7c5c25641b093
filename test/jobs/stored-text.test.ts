import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CopyText } from '../../src/db/encoding/copy-text.js';
import { NewRows } from '../../src/db/objects/new-rows.js';
import { fromStagedText, StagedText } from '../../src/jobs/staging/staged-text.js';
import { openBooks, payment, shareStack, verdicts } from '../support/books.js';

const chunkSize = 1200;
const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: String(chunkSize), PAYBATCH_CONCURRENCY: '1' } });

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
      const text = new StagedText();
      for (const each of rows) text.add(each);
      expect([...fromStagedText(text.take().toString())]).toEqual(rows);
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
  const stored = await stack.engine.database.transaction(async (trx) => {
    await trx.run('create table copied (place serial, id bigint, words text, flag boolean)');
    await trx.copy('copied', ['id', 'words', 'flag'], text.toBuffer());
    return trx.tuples('select id, words, flag from copied order by place');
  });
  expect(stored).toEqual(rows);
});

describe('a chunk whose rows are sent while the rest are decided', () => {
  const fields = ['externalId', 'amount', 'description', 'reference', 'paymentDate'];
  const contentOf = (object) => fields.map((field) => object[field] ?? null).join('|');

  /** The first chunk makes the payer known. The second gains columns as it goes, and has these forms by place. */
  function formsWith(odd) {
    const plain = (n) =>
      payment(`K${n}`, {
        ...(n > 600 && n % 2 === 0 && { description: `Row ${n}` }),
        ...(n === 610 && { reference: 'R' }),
        ...(n > 1100 && { paymentDate: '2026-03-14T09:30:00+02:00' }),
      });
    return Array.from({ length: 2 * chunkSize }, (_, n) => odd[n - chunkSize] ?? plain(n - chunkSize));
  }

  function oneAtATime(forms, stored) {
    return forms.map((form) => {
      const twin = stored.get(form.externalId);
      if (twin) return twin === contentOf(form) ? 'skipped' : 'ALREADY_EXISTS';
      stored.set(form.externalId, contentOf(form));
      return 'succeeded';
    });
  }

  it.each([
    ['nothing in its way', { 5: payment('N', { payerId: 'New' }) }],
    ['a key that is taken', { 3: payment('Old', { amount: '2.00' }) }],
    [
      'a key that repeats after a new column',
      { 1150: payment('K2'), 1151: payment('K4', { amount: '2.00' }) },
    ],
    ['a key that an earlier form with a new payer takes', { 5: payment('K900', { payerId: 'New' }) }],
  ])('equals one form at a time, with %s', async (_name, odd) => {
    const books = await openBooks(stack);
    const stored = new Map([['Old', contentOf(await books.add('payments', payment('Old')))]]);
    const forms = formsWith(odd);
    const expected = oneAtATime(forms, stored);
    for (const dryRun of [true, false])
      expect(verdicts(await books.pay(forms, { createMissing: true, dryRun }))).toEqual(expected);
    expect((await books.list('payments', { limit: 1000 })).map(contentOf)).toEqual([...stored.values()]);
  });

  it('undoes an update whose chunks were applied in slices', async () => {
    const books = await openBooks(stack);
    await books.pay(formsWith({}), { createMissing: true });
    const before = await books.list('payments', { limit: 1000 });
    const changes = before.map(({ externalId }) => ({ externalId, amount: '1.00', description: null }));
    const update = await books.run('payments', 'update', changes);
    expect((await books.totals()).totals).toEqual({ USD: `${2 * chunkSize}.00` });
    await stack.followUp(update, 'undo');
    expect(await books.list('payments', { limit: 1000 })).toEqual(before);
  });

  /** Streams resources for as long as `idOf` gives ids, under a savepoint. Returns the error and what is stored. */
  function stream(idOf) {
    const rows = new NewRows('resources', stack.engine.keyring);
    let count = 0;
    const addMore = () => {
      for (let n = 0; n < 500; n++) {
        const [id, values] = [idOf(count++), { description: 'x'.repeat(200) }];
        rows.add({ id, businessNo: 0, jobId: null, version: 1, createdAt: null, values });
      }
      return count < 100_000;
    };
    return stack.engine.database.transaction(async (trx) => [
      await trx.savepoint(() => rows.write(trx, addMore)).catch((error) => error),
      await trx.run('select from resources where business_no = 0'),
    ]);
  }

  it('leaves nothing, and a transaction that works, when Postgres refuses a row half way', async () => {
    expect(await stream((n) => n % 700)).toMatchObject([{ faultClass: 'conflict' }, 0]);
  });

  it('does not blame Postgres for a fault in making the rows', async () => {
    const fault = new RangeError('Ours');
    const [error, stored] = await stream((n) => {
      if (n === 1200) throw fault;
      return n;
    });
    expect([error, stored]).toEqual([fault, 0]);
  });
});
