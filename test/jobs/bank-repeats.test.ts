import { describe, expect, it } from 'vitest';
import { bai2File, camtFile } from '../formats/bank/build-files.js';
import { ofxFile, ofxOf, ofxStatement } from '../formats/bank/build-ofx.js';
import { zipOf } from '../formats/build-workbook.js';
import { emptyBooks, openBooks, shareStack, verdicts } from '../support/books.js';

const stack = shareStack();
const options = { createMissing: true, force: true };

/** The number and the sum of the payments that the files leave. */
async function after(...files) {
  const books = await openBooks(stack);
  for (const file of files) expect((await books.pay(file, options)).state).toBe('completed');
  const { count, totals } = await books.totals();
  return [count, ...Object.values(totals)];
}

it('skips a payment that the first release imported under a garbled name', async () => {
  const books = await openBooks(stack);
  const payment = { payerId: '=ALDER INC', amount: '100.00', currency: 'USD', paymentDate: '2026-03-14' };
  await books.add('payments', { ...payment, externalId: 'bank-evbaimilazsqvtlggoutqm' });
  const job = await books.pay(bai2File(['16,195,10000,0,B1,,ORG:=ALDER INC']), options);
  expect([verdicts(job), await books.names('payers')]).toEqual([['skipped'], ['=ALDER INC']]);
});

describe('OFX downloads', () => {
  const FITID = 'f3a9c2d41b7e';
  const [ann, bob, cy] = ['Ann', 'Bob', 'Cy'].map((NAME) => ({ FITID, NAME }));
  const numbered = (entry) => ({ ...entry, FITID: '1' });
  const none = { FITID: undefined };

  it.each([
    ['overlap', [[ann], [{ FITID: 'other-id-1' }, ann]], 2],
    ['reword a name', [[ann], [{ ...ann, NAME: 'ANN LEE' }]], 1],
    ['give equal payments one FITID', [[ann, ann], [ann], [ann, ann, ann]], 3],
    ['give none', [[none], [none, none]], 2],
    ['reuse a FITID on another day', [[ann], [{ ...ann, DTPOSTED: '20260414' }]], 2],
    ['count from 1 in each file', [[numbered(ann)], [numbered(bob)], [numbered(ann)]], 2],
    ['show a FITID to be reused only later', [[ann], [ann, bob], [ann, bob, cy], [bob]], 3],
    ['do so with the newest first', [[ann], [bob, ann], [cy, bob, ann]], 3],
    [
      'reuse a FITID for other payers in each',
      [
        [ann, bob],
        [cy, { FITID, NAME: 'Di' }],
      ],
      4,
    ],
  ])('that %s add each payment once', async (_, downloads, count) => {
    expect(await after(...downloads.map((entries) => ofxFile(entries)))).toEqual([count, `${count}0.00`]);
  });

  it('keep accounts apart, even of one number, and know a statement that is repeated', async () => {
    const accounts = [{}, { ACCTID: '77' }, { ACCTTYPE: 'SAVINGS' }, {}];
    expect(await after(ofxOf(...accounts.map((account) => ofxStatement([ann], { account }))))).toEqual([
      3,
      '30.00',
    ]);
  });

  it.each([
    ['REPLACE', 'other-id-1', '9.00'],
    ['REPLACE', FITID, '9.00'],
    ['DELETE', 'other-id-1', '0.00'],
  ])('with the correction %s by %s add up in any order', async (CORRECTACTION, id, total) => {
    const correction = { ...ann, FITID: id, TRNAMT: '9.00', CORRECTFITID: FITID, CORRECTACTION };
    const [first, second] = [ofxFile([ann]), ofxFile([correction, ann])];
    expect([(await after(first, second))[1], (await after(second, first, second))[1]]).toEqual([
      total,
      total,
    ]);
  });
});

describe('camt.052 reports and the camt.053 of their day', () => {
  const report = (entries, id = 'R-1') => camtFile(entries, { message: '052', id });
  const [ann, bob] = ['Ann', 'Bob'].map((name) => ({ amount: '10.00', name }));
  const [annBooked, bobBooked] = [ann, bob].map((entry) => ({ ...entry, reference: `REF-${entry.name}` }));
  const unnamed = { amount: '10.00' };

  it.each([
    ['references', [report([annBooked, { ...bob, status: 'PDNG' }])], [annBooked, bobBooked]],
    ['no references', [report([ann]), report([ann, ann], 'R-2')], [bob, ann, ann]],
    ['references only in the statement', [report([ann]), report([bob], 'R-2')], [bobBooked, annBooked]],
    ['details only in the statement', [report([unnamed, unnamed])], [annBooked, bobBooked]],
    ['equal payments in two reports', [report([ann]), report([ann], 'R-2')], [ann, ann]],
    ['a notification between', [report([ann]), camtFile([annBooked], { message: '054' })], [annBooked, bob]],
  ])('add each payment once with %s', async (_, earlier, entries) => {
    expect(await after(...earlier, camtFile(entries))).toEqual([entries.length, `${entries.length}0.00`]);
  });

  it.each([undefined, 'REF-BATCH'])(
    'count a batch once that the statement details under the reference %s',
    async (reference) => {
      const batch = { amount: '20.00', details: [ann, bob] };
      const statement = camtFile([{ ...batch, reference }]);
      expect(await after(report([{ amount: '20.00' }]), statement)).toEqual([1, '20.00']);
      expect(await after(report([batch]), statement)).toEqual([2, '20.00']);
    },
  );

  it('do so when a report with references comes late, or last in a zip', async () => {
    expect(await after(camtFile([annBooked]), report([annBooked]))).toEqual([1, '10.00']);
    expect(await after(await zipOf({ a: camtFile([annBooked]), b: report([ann]) }))).toEqual([1, '10.00']);
  });
});

describe('a zip of statements', () => {
  const entry = (name) => ({ amount: '10.00', name, reference: `REF-${name}` });
  const days = {
    'mon.xml': camtFile([entry('Ann')]),
    'sun.xml': camtFile([]),
    'tue.xml': camtFile([entry('Ann'), entry('Bob')]),
  };
  const placed = ({ responses }) =>
    responses.map(({ member, line, status }) => `${member}:${line} ${status}`);

  it('is one job whose lines name their member, also in its results and its retry', async () => {
    const books = await openBooks(stack);
    await books.add('payers', { externalId: 'Ann' });
    const job = await books.pay(await zipOf(days));
    expect(placed(job)).toEqual(['mon.xml:5 succeeded', 'tue.xml:5 skipped', 'tue.xml:6 failed']);
    const csv = await stack.call('GET', `/v1/jobs/${job.id}/results?format=csv&status=failed`);
    expect(csv).toMatch(/,zipMember,paybatch_line.*\r\nbank-.*,tue.xml,6,failed/);
    expect(placed(await stack.followUp(job, 'retry', options))).toEqual(['tue.xml:6 succeeded']);
    expect(verdicts(await books.pay(csv, options))).toEqual(['skipped']);
    expect(await books.totals()).toEqual({ count: 2, totals: { EUR: '20.00' } });
  });

  it('is corrected through its results, though its members share line numbers', async () => {
    const books = await openBooks(stack);
    const job = await books.pay(await zipOf({ a: camtFile([entry('Ann')]), b: camtFile([entry('Bob')]) }));
    const csv = await stack.call('GET', `/v1/jobs/${job.id}/results?format=csv&status=failed`);
    expect(verdicts(await books.pay(csv, { createMissing: true }))).toEqual(['succeeded', 'succeeded']);
    expect(await books.totals()).toEqual({ count: 2, totals: { EUR: '20.00' } });
  });

  it('writes nothing if its last member is cut short', async () => {
    const books = await openBooks(stack);
    const job = await books.pay(await zipOf({ ...days, 'wed.xml': days['tue.xml'].slice(0, -30) }), options);
    expect([job.error.message, await books.snapshot()]).toEqual([
      expect.stringMatching(/"wed.xml".*cut short/),
      emptyBooks,
    ]);
  });
});
