import { beforeAll, describe, expect, it } from 'vitest';
import { openBooks, payment, refused, shareStack, verdicts } from '../support/books.js';

const stack = shareStack();
let billing;
beforeAll(async () => (billing = await stack.connect()));

async function open(fields) {
  const books = await openBooks(stack, fields);
  await books.add('payers', { externalId: 'P' });
  return { books, admin: await billing.getPaymentBatchAdminSession(books.id) };
}

const filled = { amount: '1', currency: 'USD', paymentDate: '2026-03-14' };
const namesIn = async (list) => (await list.toArray()).map(({ externalId }) => externalId);

describe("a Date means its day in the business's time zone", () => {
  const inTokyo = (day) => new Date(`2026-${day}T00:00:00+09:00`);

  it('in a lookup', async () => {
    const { books } = await open({ timeZone: 'Asia/Tokyo' });
    await books.pay(
      ['02-28', '03-01', '03-31', '04-01'].map((day) => payment(day, { paymentDate: `2026-${day}` })),
    );
    const lookup = await billing.getPaymentLookupSession(books.id);
    const [from, to] = [inTokyo('03-01'), inTokyo('03-31')];
    expect(await namesIn(lookup.getPaymentsOnDate(from, to))).toEqual(['03-01', '03-31']);
    expect((await lookup.getPaymentTotals({ from, to })).count).toBe(2);
    await refused(lookup.getPaymentsOnDate(new Date(NaN), to).toArray(), 'INVALID_ARGUMENT');
  });

  it('in a form of any sort, but not within a record', async () => {
    const { books, admin } = await open({ timeZone: 'Asia/Tokyo' });
    await billing.types.define({ id: 'stamp', kind: 'payments', schema: {} });
    const paymentDate = inTokyo('03-01');
    await admin.createPayment(payment('single', { paymentDate, records: { stamp: paymentDate } }));
    const issued = (await admin.getPaymentFormForCreate({ payerId: 'P' })).set({ ...filled, paymentDate });
    const forms = [issued, payment('plain', { paymentDate }), payment('bad', { processDate: new Date(NaN) })];
    expect(verdicts(await (await admin.createPayments(forms)).toArray())).toEqual([
      'succeeded',
      'succeeded',
      'INVALID_ARGUMENT',
    ]);
    const stored = await books.list('payments');
    expect(stored.map((each) => each.paymentDate)).toEqual(Array(3).fill('2026-03-01'));
    expect(stored[0].records).toEqual({ stamp: '2026-02-28T15:00:00.000Z' });
  });

  it('in a delete by criteria', async () => {
    const { books } = await open({ timeZone: 'Asia/Tokyo' });
    await books.add('payers', { externalId: 'Ended', endDate: '2026-02-28' });
    await books.add('payers', { externalId: 'Ending', endDate: '2026-03-01T06:00' });
    const admin = await billing.getPayerBatchAdminSession(books.id);
    expect(
      await namesIn(await admin.deleteIneffectivePayersByDate(new Date('2026-03-01T08:00:00+09:00'))),
    ).toEqual(['Ended']);
  });
});

it('binds a form to the record types that it was issued for', async () => {
  const { admin } = await open();
  for (const id of ['order', 'other']) await billing.types.define({ id, kind: 'payments', schema: {} });
  const issue = async (types, records) =>
    (await admin.getPaymentFormForCreate({ payerId: 'P' }, types)).set({ ...filled, records });
  const forms = [
    await issue(['order'], { other: 1 }),
    await issue(['order'], { order: 1 }),
    await issue([], { other: 1 }),
  ];
  expect(forms.map((form) => form.isValid())).toEqual([false, true, true]);
  expect(verdicts(await (await admin.createPayments(forms)).toArray())).toEqual([
    'UNSUPPORTED',
    'succeeded',
    'succeeded',
  ]);
  await refused(admin.createPayment(forms[0]), 'UNSUPPORTED');
});

it.each([
  ['a set', (forms) => new Set(forms)],
  ['an iterator', (forms) => forms.values()],
  [
    'an async generator',
    async function* (forms) {
      yield* forms;
    },
  ],
])('fails a spent form alone in %s, and still guards plain forms', async (_name, wrap) => {
  const { admin } = await open();
  const send = async (forms) => verdicts(await (await admin.createPayments(wrap(forms))).toArray());
  const forms = await admin.getPaymentFormsForCreate([{ payerId: 'P' }, { payerId: 'P' }]);
  forms[0].set(filled);
  forms[1].set({ ...filled, genusType: `later-${forms[1].id}` });
  expect(await send(forms)).toEqual(['succeeded', 'NOT_FOUND']);
  await billing.types.define({ id: `later-${forms[1].id}` });
  expect(await send(forms)).toEqual(['ILLEGAL_STATE', 'succeeded']);
  await send([payment(undefined)]);
  await refused(send([payment(undefined)]), 'ALREADY_EXISTS');
});
