import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { asVersion2, ofxFile, ofxOf, ofxStatement } from './build-ofx.js';
import { readBankFile } from './read-file.js';

const paid = {
  TRNTYPE: 'DEP',
  DTAVAIL: '20260316',
  NAME: 'Alder &amp; Söhne',
  MEMO: 'Invoice 7',
  CHECKNUM: '1042',
};
const file = ofxFile([paid, { TRNAMT: '-3.00' }]);
const amountsOf = async (...amounts) =>
  (await readBankFile(ofxFile(amounts.map((TRNAMT) => ({ TRNAMT }))))).amounts;

describe('OFX', () => {
  it('makes a payment of a credit, and skips a debit', async () => {
    const { payments, skips, rows, reading, warnings } = await readBankFile(file);
    expect(payments).toEqual([
      {
        externalId: expect.stringMatching(/^bank-[a-z]{22}$/),
        amount: '10.00',
        currency: 'USD',
        paymentDate: '2026-03-14',
        processDate: '2026-03-16',
        reference: 'Invoice 7',
        description: 'DEP; check 1042; bank reference A0',
        name: 'Alder & Söhne',
        account: null,
        routing: null,
      },
    ]);
    expect([skips, rows.map(({ line }) => line), warnings]).toEqual([['Money out.'], [8, 9], []]);
    expect(reading).toMatchObject({ format: 'ofx', version: 'OFX 1.0.2' });
  });

  it.each([
    ['version 2', asVersion2],
    ['no header', (text) => text.slice(text.indexOf('<OFX>'))],
    ['blank lines first, and a tag to a line', (text) => `\r\n\r\n${text.replaceAll('<', '\r\n  <')}`],
    ['no line ends', (text) => text.replaceAll('\n', '')],
    ['small letters', (text) => text.replace(/<\/?\w+>/g, (tag) => tag.toLowerCase())],
    ['unclosed transactions', (text) => text.replaceAll('</STMTTRN>', '')],
    [
      "Intuit's tags and empty ones",
      (text) => text.replaceAll('<FITID>', '<INTU.BID>3000<SIC><REFNUM/><FITID>'),
    ],
    ['a bare ampersand', (text) => text.replace('&amp;', '&')],
    ['character numbers', (text) => text.replace('&amp;', '&#38;').replace('ö', '&#xF6;')],
    [
      'CDATA and comments',
      (text) => text.replace('Alder &amp; Söhne', '<![CDATA[Alder & Söhne]]><!-- <TRNAMT>9 -->'),
    ],
    ['a PAYEE', (text) => text.replace(/<NAME>[^<]*/, '<PAYEE>$&<CITY>Ulm</PAYEE>')],
    ['its code page', (text) => iconv.encode(text, 'windows-1252')],
    ['UTF-16', (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
  ])('reads the same with %s', async (_, change) => {
    const { payments, warnings } = await readBankFile(change(file));
    expect([payments, warnings]).toEqual([(await readBankFile(file)).payments, []]);
  });

  it('takes the code page from the header', async () => {
    const polish = iconv.encode(ofxFile([{ NAME: 'Kęs' }]).replace('1252', '1250'), 'windows-1250');
    expect((await readBankFile(polish)).payments[0].name).toBe('Kęs');
  });

  it('loses nothing at the edge of a piece, and keeps a < that is no tag', async () => {
    const entries = Array.from({ length: 900 }, () => ({ MEMO: '<![CDATA[<NAME>]]> a < b <a@b.example>' }));
    const { payments, rows } = await readBankFile(ofxFile(entries).replaceAll('\n', '\r\n'));
    expect(payments.map(({ reference }) => reference)).toEqual(Array(900).fill('<NAME> a < b <a@b.example>'));
    expect(rows.at(-1).line).toBe(907);
  });

  it('reads amounts as banks write them', async () => {
    expect(await amountsOf('+1,5', '007', '1.234,56', '1 234,56', '$120', ',50', '2,000')).toEqual(
      '1.50 7.00 1234.56 1234.56 120.00 0.50 2.00'.split(' '),
    );
    expect(await amountsOf('1,234.56', '2,000', '3.000', '5.00-')).toEqual(['1234.56', '2000.00', '3.00']);
  });

  it('asks for the decimal mark where nothing settles it', async () => {
    await expect(amountsOf('2,000')).rejects.toThrow(/^Line 8: .*decimal=point/);
    expect((await readBankFile(ofxFile([{ TRNAMT: '2,000' }]), { decimal: 'point' })).amounts).toEqual([
      '2000.00',
    ]);
  });

  it('fails only the form with no amount or date', async () => {
    const { drafts } = await readBankFile(
      ofxFile([{ TRNAMT: '1.2.3' }, { TRNAMT: '' }, { DTPOSTED: '20260231' }, {}]),
    );
    expect(drafts.map(({ fault }) => fault?.field)).toEqual(['amount', 'amount', 'paymentDate', undefined]);
  });

  it('tells debits by their type only in a file with no signs', async () => {
    const entries = [
      { TRNTYPE: 'DEBIT', TRNAMT: '1' },
      { TRNTYPE: 'FEE', TRNAMT: '2' },
      { TRNTYPE: 'CREDIT' },
    ];
    expect(await readBankFile(ofxFile(entries))).toMatchObject({
      amounts: ['10.00'],
      warnings: [expect.stringContaining('TRNTYPE')],
    });
    expect((await readBankFile(ofxFile([...entries, { TRNAMT: '-1' }]))).amounts).toHaveLength(3);
  });

  it('takes the currency of each account, or of an entry that is not converted', async () => {
    const rate = { CURRATE: '1.1', CURSYM: 'GBP' };
    const two = ofxOf(
      ofxStatement([{ CURRENCY: rate }, { ORIGCURRENCY: rate }]),
      ofxStatement([{}], { currency: 'CAD', account: { ACCTID: '77' } }),
      ofxStatement([{}], { currency: '', account: { ACCTID: '78' } }),
    );
    const { payments } = await readBankFile(two);
    expect(payments.map(({ currency }) => currency)).toEqual(['GBP', 'USD', 'CAD', undefined]);
  });

  it("skips what is pending, a balance among the entries, and the holder's credit card", async () => {
    const after = '<BANKTRANLISTP><STMTTRNP><DTTRAN>20260315<TRNAMT>5.00</STMTTRNP></BANKTRANLISTP>';
    const bank = ofxStatement([{ NAME: 'Saldo Anterior' }, { MEMO: 'SALDO DIA', TRNAMT: '.' }], { after });
    const { skips, drafts } = await readBankFile(ofxOf(bank, ofxStatement([{}], { root: 'CCSTMTRS' })));
    expect(skips.join()).toMatch(/^A balance.*A balance.*Pending.*credit card/);
    expect(drafts[2].values).toMatchObject({ amount: '5.00', currency: 'USD' });
  });

  it('fails a correction whose entry is not in the file, as it may be imported already', async () => {
    const { drafts } = await readBankFile(ofxFile([{ CORRECTFITID: 'Z9', CORRECTACTION: 'REPLACE' }]));
    expect(drafts[0].fault.message).toMatch(/replaces the bank's entry "Z9"/);
  });

  const failure = '<STATUS><CODE>2000<SEVERITY>ERROR<MESSAGE>Try later</STATUS>';

  it.each([
    [
      'an investment statement',
      ofxOf(ofxStatement([{}]), '<INVSTMTRS></INVSTMTRS>'),
      /OFX investment statement/,
    ],
    ["the bank's error", ofxOf(failure), /reports an error.*"Try later"/],
    ['an error for one of two accounts', ofxOf(ofxStatement([{}]), failure), /"Try later".*ignoreControls/],
    ['no statement', ofxOf(''), /holds no OFX/],
    ['a download that breaks off before the next', file.slice(0, -40) + file, /cut short/],
    ['a second download that breaks off', file + file.slice(0, 40), /cut short/],
    ['a transaction with no start', file.replace('<STMTTRN>', ''), /^Line 8: TRNAMT/],
    ['two transactions run together', file.replace('</STMTTRN>\n<STMTTRN>', ''), /two amounts/],
  ])('refuses %s', async (_, content, message) => {
    await expect(readBankFile(content)).rejects.toThrow(message);
  });

  it('never changes its ids, which would import old payments again', async () => {
    const { payments } = await readBankFile(ofxFile([paid, { FITID: 'f3a9c2d41b7e' }]));
    expect(payments.map(({ externalId }) => externalId)).toEqual([
      'bank-wvuqclrjbdznklqsmjmqpz',
      'bank-xktlibgdvhqmnxekgxmyrq',
    ]);
  });
});
