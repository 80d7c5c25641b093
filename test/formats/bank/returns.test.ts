import { describe, expect, it } from 'vitest';
import { bai2File, camtFile, ibans, isoCode, mt940File, nachaFile } from './build-files.js';
import { ofxFile } from './build-ofx.js';
import { readBankFile } from './read-file.js';

/** What became of the file's first entry, with `?` if there is a warning. */
async function resultOf(file, options?) {
  const { drafts, warnings } = await readBankFile(file, options);
  const [{ skip, values }] = drafts;
  return (
    (skip ? 'skipped' : values.amount.startsWith('-') ? 'negative' : 'payment') +
    (warnings.length > 0 ? '?' : '')
  );
}

const ownCode = (code, issuer = '') =>
  `<BkTxCd><Prtry><Cd>${code}</Cd><Issr>${issuer}</Issr></Prtry></BkTxCd>`;
const camt = (amount, entryXml, more = {}) => camtFile([{ amount, reference: 'R-1', entryXml, ...more }]);
const each = (codes, ...results) => codes.split(' ').map((code) => [code, ...results]);

describe('whose money came back', () => {
  it.each([
    ...each('108 109 110 111 193 199 009', 'negative', 'payment?'),
    ...each('159 160 181 182 183 184', 'negative', 'skipped'),
    ...each('899', 'skipped?', 'payment?'),
    ...each('105 166', 'skipped', 'payment'),
  ])('the German code %s is %s as a debit and %s as a credit', async (code, ...results) => {
    for (const build of [
      (amount) => mt940File([{ amount, text: `${code}?00BUCHUNG` }]),
      (amount) => camt(amount, ownCode(`NMSC+${code}+9075`)),
      (amount) => camt(amount, '', { xml: ownCode(code, 'ZKA') }),
      (amount) => camt(amount, ownCode(code)),
    ])
      expect([await resultOf(build('-4.00')), await resultOf(build('4.00'))]).toEqual(results);
  });

  it.each([
    ...each('IDDT/RCDD IDDT/PRDD IDDT/UPDD RCDT/RPCR RCDT/XRTN RCDT/ARET RCDT/AREV', 'negative', 'payment?'),
    ...each('RCHQ/CQRV RCHQ/XPCQ MCRD/UPCT RRCT/RRTN DRFT/UDFT', 'negative', 'payment?'),
    ...each('ICDT/RRTN ICDT/RPCR IRCT/RRTN ICDT/ARET RDDT/UPDD RDDT/PRDD ICHQ/UPCQ', 'negative', 'skipped'),
    ...each('MCRD/DAJT', 'skipped?', 'payment?'),
    ...each('RCDT/ESCT IDDT/CHRG', 'skipped', 'payment'),
  ])('the ISO code %s is %s as a debit and %s as a credit', async (code, ...results) => {
    const xml = isoCode(code);
    expect([await resultOf(camt('-4.00', xml)), await resultOf(camt('4.00', '', { xml }))]).toEqual(results);
  });

  it.each([
    ...each('423 552 555 557 558 561 566 694', 'negative'),
    ...each('252 258 395 475 567', 'skipped'),
    ...each('468 568 554 695', 'skipped?'),
    ...each('168 255 257 266', 'payment?'),
  ])('the BAI2 code %s is %s, also in a camt file', async (code, result) => {
    expect(await resultOf(bai2File([`16,${code},400,,,/`]))).toBe(result);
    expect(await resultOf(camt(code < '400' ? '4.00' : '-4.00', ownCode(code, 'BAI')))).toBe(result);
  });

  it("reads a return's reason by the family, and not on its fee", async () => {
    const xml = '<RtrInf><Rsn><Cd>AC04</Cd></Rsn></RtrInf>';
    expect(await resultOf(camt('4.00', isoCode('ICDT/ESCT'), { xml }))).toBe('skipped');
    expect(await resultOf(camt('-4.00', isoCode('ICDT/ESCT'), { xml, reversal: true }))).toBe('negative');
    expect(await resultOf(camt('-4.00', isoCode('IDDT/CHRG') + ownCode('NRTI+109'), { xml }))).toBe(
      'skipped',
    );
  });

  it.each([
    ['109', '-4.00', '4.00'],
    ['181', '4.00', '-4.00'],
  ])('a return with the code %s and its reversal add up to nothing', async (code, amount, opposite) => {
    const text = `${code}?00BUCHUNG`;
    const { amounts } = await readBankFile(
      mt940File([
        { amount, text },
        { amount: opposite, text, reversal: true },
      ]),
    );
    expect(amounts).toEqual(code === '109' ? [amount, opposite] : []);
  });

  it("does not take another country's code for a German one", async () => {
    const czech = mt940File([{ amount: '-4.00', text: '111?00NOVAK?20ZAUCT.PLATBA?22VS:77' }]);
    const polish = mt940File([{ amount: '4.00', text: '160~00PRZELEW' }], {
      account: 'PL61109010140000071219812874',
    });
    expect([await resultOf(czech), await resultOf(polish)]).toEqual(['skipped', 'payment']);
    const dutch = camtFile([{ amount: '-4.00', entryXml: ownCode('110') }], { account: ibans[1] });
    expect(await resultOf(dutch)).toBe('skipped');
  });

  it.each([
    [{ TRNAMT: '-4', NAME: 'DEPOSITED ITEM RETURNED' }, 'negative'],
    [{ TRNAMT: '-4', NAME: 'RETURN ITEM CHARGEBACK' }, 'negative'],
    [{ TRNAMT: '-4', NAME: 'DEPOSITED ITEM RETURNED FEE' }, 'skipped'],
    [{ TRNAMT: '-4', MEMO: 'ACH RETURN R01' }, 'skipped?'],
    [{ TRNAMT: '-4', TRNTYPE: 'DEP' }, 'skipped?'],
    [{ NAME: 'PAYMENT REVERSAL' }, 'payment?'],
    [{ NAME: 'Rejeto Ltd' }, 'payment'],
  ])('the OFX entry %j is %s', async (entry, result) => {
    expect(await resultOf(ofxFile([entry]))).toBe(result);
  });

  describe('a NACHA entry', () => {
    const wages = { code: 22, cents: 500, name: 'ANN' };
    const sent = (entries, options?) => resultOf(nachaFile(entries, options), { achSide: 'originator' });

    it.each(['ACME WATER', 'Acme Water.', 'OFFSET'])(
      'of %s is skipped only if it balances others',
      async (name) => {
        const own = { code: 27, cents: 500, name };
        expect([await sent([own, wages]), await sent([own])]).toEqual(['skipped', 'payment?']);
      },
    );

    it('is our own by a name that the header cuts, and in a reversal, but not by a like name', async () => {
      const own = (name) => [{ code: 27, cents: 500, name }, wages];
      expect(await sent(own('ACME WATER SUPPLY INC'), { company: 'ACME WATER SUPPL' })).toBe('skipped');
      expect(await sent(own('ACME WATER FANS'))).toBe('payment');
      const reversal = [
        { ...wages, name: 'ACME WATER' },
        { ...wages, code: 27 },
      ];
      expect(await sent(reversal, { purpose: 'REVERSAL' })).toBe('skipped');
    });
  });
});
