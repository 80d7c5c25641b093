// Chunks of bank files and of alias jobs run side by side, and must still answer as if one form followed another.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { listChunks } from '../../src/db/chunks.js';
import { parseJobId } from '../../src/domain/ids.js';
import { camtFile, ibans } from '../formats/bank/build-files.js';
import { zipOf } from '../formats/build-workbook.js';
import { openBooks, payment, shareStack, verdicts } from '../support/books.js';

const stack = shareStack({ settings: { PAYBATCH_CHUNK_SIZE: '2', PAYBATCH_CONCURRENCY: '4' } });
const createMissing = true;
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

const atBank = (bic) =>
  `<RltdAgts><DbtrAgt><FinInstnId><BICFI>${bic}</BICFI></FinInstnId></DbtrAgt></RltdAgts>`;
const party = fc.record({
  amount: fc.constant('10.00'),
  name: fc.constantFrom('Ann', 'Ann', 'ANN', 'Bob', undefined),
  account: fc.constantFrom(ibans[0], ibans[0], ibans[1], '55501234', '55501234', undefined),
  xml: fc.constantFrom('', atBank('COBADEFF'), atBank('COBADEFF'), atBank('DEUTDEFF')),
});
const entry = fc
  .tuple(fc.array(party, { maxLength: 2 }), fc.option(fc.nat(30), { freq: 4 }))
  .map(([details, no]) => ({
    amount: details.length === 1 ? '10.00' : '20.00',
    reference: no === null ? undefined : `REF-${no}`,
    details,
  }));
const message = fc
  .tuple(fc.array(entry, { minLength: 4, maxLength: 12 }), fc.constantFrom('052', '053', '054'))
  .map(([entries, kind]) => camtFile(entries, { message: kind }));

/** What a file's forms are told, in a dry run and then for real, and who has paid what. */
async function outcomeOf(file, chunkSize) {
  const books = await openBooks(stack);
  stack.engine.settings.chunkSize = chunkSize;
  const rehearsed = verdicts(await books.pay(file, { createMissing, dryRun: true }));
  const told = verdicts(await books.pay(file, { createMissing }));
  stack.engine.settings.chunkSize = 2;
  const { payers, payments } = await books.snapshot();
  const nameOf = (payerId) => payers.find(({ id }) => id === payerId).externalId;
  const paid = payments.map(({ externalId, payerId, amount }) => [externalId, nameOf(payerId), amount]);
  return {
    rehearsed,
    told,
    paid,
    accounts: payers.map((payer) => [payer.externalId, payer.bankAccountNumber]),
  };
}

it('gives a bank file in many chunks the outcome that it has in one', { timeout: 120_000 }, async () => {
  const agrees = fc.asyncProperty(fc.array(message, { minLength: 1, maxLength: 3 }), async (messages) => {
    const file = await zipOf(Object.fromEntries(messages.map((xml, n) => [`${n}.xml`, xml])));
    const whole = await outcomeOf(file, 1000);
    expect(whole.rehearsed).toEqual(whole.told);
    expect(await outcomeOf(file, 2)).toEqual(whole);
  });
  await fc.assert(agrees, {
    seed: 3,
    numRuns: Number(process.env.PAYBATCH_MODEL_RUNS ?? 5),
    endOnFailure: true,
  });
});

const ann = { amount: '10.00', name: 'Ann', account: ibans[0] };
/** Entries that let the job learn its payers, so that the later ones take the quick path. */
const warmUp = (prefix) =>
  times(12, (n) => ({ amount: '10.00', reference: `${prefix}-${n}`, ...(n % 2 && ann) }));

it('counts a batch once whose sum comes chunks after its parts, or beside them in another job', async () => {
  const sums = times(20, (n) => ({ amount: '20.00', reference: `BATCH-${n}` }));
  const parts = sums.map((sum) => ({ ...sum, details: [ann, ann] }));
  const notice = camtFile([...warmUp('NOTICE'), ...parts], { message: '054' });
  const statement = camtFile([...warmUp('DAY'), ...sums]);
  const [inOne, inTwo] = [await openBooks(stack), await openBooks(stack)];
  await inOne.pay(await zipOf({ notice, statement }), { createMissing });
  const backwards = camtFile([...warmUp('DAY'), ...sums.toReversed()]);
  await Promise.all([notice, backwards].map((file) => inTwo.pay(file, { createMissing })));
  for (const books of [inOne, inTwo]) {
    expect((await books.totals()).totals).toEqual({ EUR: '640.00' });
    expect((await books.names('payers')).toSorted()).toEqual(['Ann', 'unidentified']);
  }
});

/** Until `work` has run, the chunks with an amount of 11 meet what seems a lock, and come back later. */
async function whileHeldBack(start, work) {
  const { database } = stack.engine;
  await database.run(`create table gate as select;
    create function gate() returns trigger language plpgsql as $$ begin
      if new.amount = 11 and exists (select from gate) then raise lock_not_available; end if;
      return new;
    end $$;
    create trigger gate before insert on payments for each row execute function gate()`);
  const job = start();
  await work();
  await database.run('delete from gate');
  await job;
  await database.run('drop function gate cascade; drop table gate');
}

it.each([
  ['reassignment', (books, { id }) => books.run('payments', 'reassign', [{ id, payerId: 'Bob' }])],
  [
    'change of accounts',
    async (books) => {
      await books.patch('payers', 'Ann', { bankAccountNumber: ibans[1] });
      await books.patch('payers', 'Bob', { bankAccountNumber: ibans[0] });
    },
  ],
])('heeds a %s in the rest of a running bank file', async (_name, correct) => {
  const books = await openBooks(stack);
  const bob = await books.add('payers', { externalId: 'Bob' });
  await books.pay(camtFile([{ ...ann, reference: 'FIRST-1' }]), { createMissing });
  const entries = times(8, (n) => ({ ...ann, reference: `NEXT-${n}`, ...(n >= 2 && { amount: '11.00' }) }));
  await whileHeldBack(
    () => books.pay(camtFile(entries), { createMissing }),
    async () => {
      await expect.poll(() => books.list('payments'), { timeout: 20_000 }).toHaveLength(3);
      await correct(books, (await books.list('payments'))[0]);
    },
  );
  expect((await books.list('payments')).slice(3).map(({ payerId }) => payerId)).toEqual(
    times(6, () => bob.id),
  );
});

it('gives a payer its account again when the chunk that gave it has started anew', async () => {
  const { database } = stack.engine;
  const books = await openBooks(stack);
  await books.add('payers', { externalId: 'Ann' });
  // The refused row halves the chunk, so that its second half finds what the first has not committed.
  await database.run(`alter table payments add constraint not_13 check (amount <> 13); create sequence tries;
    create function once() returns trigger language plpgsql as $$ begin
      if new.done and nextval('tries') = 1 then raise lock_not_available; end if;
      return new;
    end $$;
    create trigger once before update on chunks for each row execute function once()`);
  const entries = ['10.00', '10.00', '10.00', '13.00'].map((amount, n) => ({
    ...ann,
    amount,
    reference: `R-${n}`,
  }));
  stack.engine.settings.chunkSize = 4;
  await books.pay(camtFile(entries), { createMissing });
  stack.engine.settings.chunkSize = 2;
  await database.run('drop function once cascade; alter table payments drop constraint not_13');
  expect((await books.get('payers', 'Ann', { reveal: true })).bankAccountNumber).toBe(ibans[0]);
});

it('gives a name to only one of an alias job and a create that run at once', async () => {
  const books = await openBooks(stack);
  await books.pay(
    times(40, (n) => payment(`OLD-${n}`)),
    { createMissing },
  );
  const [aliased, created] = await Promise.all([
    books.run(
      'payments',
      'alias',
      times(40, (n) => ({ externalId: `OLD-${n}`, aliasId: `NEW-${n}` })),
    ),
    books.pay(times(40, (n) => payment(`NEW-${39 - n}`))),
  ]);
  const pairs = verdicts(aliased).map((verdict, n) => [verdict, verdicts(created)[39 - n]].toSorted());
  expect(pairs).toEqual(times(40, () => ['ALREADY_EXISTS', 'succeeded']));
});

it('lets a form use or move the alias that a form chunks earlier has given', async () => {
  const books = await openBooks(stack);
  await books.pay(
    times(12, (n) => payment(`P${n}`)),
    { createMissing },
  );
  const forms = times(10, (n) => ({ externalId: `P${n}`, aliasId: `A${n}` }));
  forms.push({ externalId: 'A9', aliasId: 'B' }, { externalId: 'P11', aliasId: 'A7' });
  const job = await books.run('payments', 'alias', forms);
  const chunks = await listChunks(stack.engine.database, parseJobId(job.id));
  expect([job.counts.succeeded, chunks.map(({ after }) => after)]).toEqual([
    12,
    [...times(5, () => null), 4],
  ]);
  expect((await books.get('payments', 'B')).externalId).toBe('P9');
  expect((await books.get('payments', 'A7')).externalId).toBe('P11');
});
