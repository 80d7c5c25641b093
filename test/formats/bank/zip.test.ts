import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { zipOf } from '../build-workbook.js';
import { read, refusal } from '../read-file.js';
import { camtFile, mt940File, ownIban } from './build-files.js';
import { ofxFile } from './build-ofx.js';
import { readBankFile } from './read-file.js';

const good = camtFile([{ amount: '1.00', reference: 'A' }]);

describe('a zip of statements', () => {
  it('reads any mix of formats, with the ids that each file has alone', async () => {
    const files = {
      'a.xml': good,
      'none.sta': mt940File([]),
      'b/c.sta': mt940File([{ amount: '2.00' }]),
      'A.XML': ofxFile([{}]),
    };
    const { payments, reading, warnings } = await readBankFile(await zipOf(files));
    const alone = await Promise.all(Object.values(files).map((file) => readBankFile(file)));
    expect([payments, warnings]).toEqual([alone.flatMap((each) => each.payments), []]);
    expect(reading.members.map(Object.values)).toEqual([
      ['a.xml', 0, 1],
      ['none.sta', 1, 0],
      ['b/c.sta', 1, 1],
      ['A.XML', 2, 1],
    ]);
    expect((await readBankFile(gzipSync(await zipOf(files)))).payments).toEqual(payments);
  });

  it('reads reports and notifications before statements', async () => {
    const files = Object.fromEntries(
      ['053', '054', '052'].map((message) => [message, camtFile([], { message })]),
    );
    const { reading, warnings } = await readBankFile(await zipOf(files));
    expect(reading.members.map(({ name }) => name)).toEqual(['052', '054', '053']);
    expect(warnings).toEqual([expect.stringContaining('no entries')]);
  });

  it('names its members in warnings, with accounts masked, and says what it passed over', async () => {
    const name = `2026-03-14_C53_${ownIban}_EUR_1.xml`;
    const zip = await zipOf({
      [name]: camtFile([], { closing: '1.00' }),
      'b.xml': good,
      'copy.pdf': '%PDF-',
      '__MACOSX/._b.xml': '\0',
    });
    expect((await readBankFile(zip, { ignoreControls: true })).warnings).toEqual([
      'These files of the zip are no statements, and were not read: "copy.pdf".',
      expect.stringMatching(/^"2026-03-14_C53_\*+2051_EUR_1.xml": Line 4: .*closing balance/),
    ]);
  });

  it.each([
    ['is cut short', good.slice(0, -30), /cut short/],
    ['fails its totals', camtFile([], { closing: '1.00' }), /closing balance/],
    ['is empty', '', /empty/],
    ['is a table', 'payer,amount\nAnn,5\n', /no bank statement/],
    ['is of a format that is not read', '01BGMAX', /BgMax/],
    ['is an archive', gzipSync(good), /within an archive/],
  ])('is refused with the name of a member that %s', async (_, bad, message) => {
    const refused = await refusal(await zipOf({ 'good.xml': good, 'bad.xml': bad }));
    expect(refused.message).toMatch(/^In "bad.xml" of the zip archive: /);
    expect(refused.message).toMatch(message);
  });

  it('is refused if a byte has changed, it is cut short, or it has a password', async () => {
    const zip = await zipOf({ 'a.ofx': ofxFile([{}]) }, false);
    const changed = Buffer.from(zip.toString('latin1').replace('10.00', '90.00'), 'latin1');
    expect((await refusal(changed)).message).toMatch(/"a.ofx".*damaged/);
    expect((await refusal(zip.subarray(0, -30))).message).toMatch(/zip archive is damaged or cut short/);
    const locked = await zipOf({ 'a.xml': good });
    locked[locked.indexOf('PK\x01\x02') + 8] |= 1;
    expect((await refusal(locked)).message).toMatch(/"a.xml".*password/);
  });

  it('holds all its members together to the size of an upload', async () => {
    const zip = await zipOf({ a: good + ' '.repeat(6000), b: good + ' '.repeat(6000) });
    expect((await read(zip, { maxBytes: 20_000 })).rows).toHaveLength(2);
    expect((await refusal(zip, { maxBytes: 10_000 })).message).toMatch(/maxUploadBytes/);
  });
});
