import { describe, expect, it } from 'vitest';
import { ibans, mt940File } from './build-files.js';
import { readBankFile } from './read-file.js';

const readOne = async (entry) => (await readBankFile(mt940File([{ amount: '1.00', ...entry }]))).payments[0];

describe('MT940', () => {
  it('reverses a credit with RC and a debit with RD', async () => {
    const { amounts, skips, rows } = await readBankFile(
      mt940File([
        { amount: '12.5' },
        { amount: '-3.00', reversal: true },
        { amount: '4.00', reversal: true },
        { amount: '-5.00' },
      ]),
    );
    expect(amounts).toEqual(['12.50', '-3.00']);
    expect(skips).toEqual(['A reversal or return of money out.', 'Money out.']);
    expect(rows.map(({ line }) => line)).toEqual([5, 6, 7, 8]);
  });

  it('does not take the funds code R for a reversal', async () => {
    const file = mt940File([{ amount: '9.00' }, { amount: '-2.00' }])
      .replace('C9,', 'CR9,')
      .replace('D2,', 'DR2,');
    expect((await readBankFile(file)).amounts).toEqual(['9.00']);
  });

  it('makes a returned direct debit negative, and warns of a returned item that is a credit', async () => {
    const { amounts, warnings } = await readBankFile(
      mt940File([
        { amount: '2.00', type: 'NRTI' },
        { amount: '-3.00', text: '109?00RUECKLASTSCHRIFT' },
        { amount: '-4.00', type: 'NRTI' },
        { amount: '-5.00', text: '/RTRN/MD06/' },
      ]),
    );
    expect(amounts).toEqual(['2.00', '-3.00', '-4.00', '-5.00']);
    expect(warnings).toEqual([expect.stringMatching(/^Line 5: .*money out coming back/)]);
  });

  it.each([
    ['2512310102', '2026-01-02', '2025-12-31'],
    ['2601021231', '2025-12-31', '2026-01-02'],
    ['260314', '2026-03-14', '2026-03-14'],
    ['260314    ', '2026-03-14', '2026-03-14'],
    ['2602300302', '2026-03-02', '2026-02-28'],
  ])('reads the dates "%s"', async (dates, paymentDate, processDate) => {
    expect(await readOne({ dates })).toMatchObject({ paymentDate, processDate });
  });

  it.each([
    [
      '166?00GUTSCHRIFT?20EREF+E-1?21SVWZ+Rech\nnung 4711 Janu?2\n2ar?30COBADEFF?31DE8937040044\n0532013000?32Müller Maschi?33nenbau GmbH',
      { name: 'Müller Maschinenbau GmbH', account: ibans[0], reference: 'Rechnung 4711 Januar' },
    ],
    [
      '051~00Przelew~20Faktura 12~3010500031~317700123~32Jan Kot',
      { name: 'Jan Kot', account: '7700123', routing: '10500031', reference: 'Faktura 12' },
    ],
    [
      `/EREF/E-2//CNTP/${ibans[1]}/ABNANL2A/De Vri\nes BV/Delft//REMI/USTD//Nota 3/2026/`,
      { name: 'De Vries BV', account: ibans[1], reference: 'Nota 3/2026' },
    ],
    ['/BENM//NAME/Us/ORDP//NAME/Ann Lee/ADDR/Main St/REMI/Rent', { name: 'Ann Lee', reference: 'Rent' }],
    ['/EREF/E-3/ULTD//NAME/Child/NAME/Parent', { reference: 'E-3' }],
    [
      'GIRO AUFTRAGGEBER: EVA KELLER SEESTRASSE\n 4 8000 ZUERICH MITTEILUNGEN: KURS 12',
      { name: 'EVA KELLER', reference: 'KURS 12' },
    ],
    [`ORDER 5\nREK: ${ibans[1]}/NAAM: BAKKER`, { name: 'BAKKER', account: ibans[1] }],
    ['X-1\n117730161111101800000000\nDUNA KFT.', { name: 'DUNA KFT.', reference: 'X-1 ****0000 DUNA KFT.' }],
    [`${'x'.repeat(61)} sub\nscription`, { name: null, reference: `${'x'.repeat(61)} subscription` }],
    ['paid at 12\n:20:15 by card\n-\n:86:thanks', { reference: 'paid at 12 :20:15 by card - thanks' }],
  ])('reads the :86: field %j', async (text, expected) => {
    expect(await readOne({ text })).toMatchObject(expected);
  });

  it('finds the other party in the :61: field', async () => {
    const file = mt940File([{ amount: '1.00' }, { amount: '2.00' }])
      .replace('NONREF', '0412345678      J. Smit   ')
      .replace('NONREF', `NONREF\n${ibans[1]}`);
    expect((await readBankFile(file)).payments).toMatchObject([
      { name: 'J. Smit', account: '0412345678' },
      { account: ibans[1] },
    ]);
  });

  it.each([
    [
      'a SWIFT envelope',
      (text) => `{1:F01BANKDEFFXXXX0000000000}{2:I940BANKDEFFXXXXN}{4:${text.replace(/-\n$/, '-}{5:}')}`,
    ],
    ["a bank's own header", (text) => `\x01BANKNL2A\n940\n${text}\x03`],
    ['@@ for line ends', (text) => `@@${text.replaceAll('\n', '@@')}`],
    ['no :20:', (text) => text.replace(/^:20:.*\n/, '')],
    ['a space before the type', (text) => text.replace('NTRF', ' NTRF')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['text about the whole statement', (text) => text.replace('\n-\n', '\n:86:Closed on Monday')],
    ['the currency after the account', (text) => text.replace('\n:28C', ' EUR\n:28C')],
  ])('reads the same with %s', async (_, change) => {
    const file = mt940File([{ amount: '1.00', text: 'Rent' }]);
    expect((await readBankFile(change(file))).payments).toEqual((await readBankFile(file)).payments);
  });

  it.each([
    ['', ''],
    ['//B-1', 'bank reference B-1'],
    [' 4711//B-1', 'bank reference B-1'],
  ])('reads an entry with no type, which ends in %j', async (end, description) => {
    const { payments } = await readBankFile(mt940File([{ amount: '1.50' }]).replace('NTRFNONREF', end));
    expect(payments.map((each) => [each.amount, each.description ?? ''])).toEqual([['1.50', description]]);
  });

  it('keeps @@ as text in a file that has line ends', async () => {
    expect((await readOne({ text: 'a@@b' })).reference).toBe('a@@b');
  });

  describe('pages', () => {
    const page = (letters, opening) =>
      mt940File([{ amount: '10.00', reference: 'R' }], { page: letters, opening });

    it('reads a statement across them', async () => {
      const { payments } = await readBankFile(page('FM', '0.00') + page('MM', '10.00') + page('MF', '20.00'));
      expect(new Set(payments.map(({ externalId }) => externalId)).size).toBe(3);
    });

    it('notices one missing from the middle or the end', async () => {
      await expect(readBankFile(page('FM', '0.00') + page('MF', '20.00'))).rejects.toThrow(
        /^Line 11: .*20\.00.*10\.00/,
      );
      await expect(readBankFile(page('FM', '0.00'))).rejects.toThrow(/^Line 6: .*cut short/);
    });
  });

  it('checks the closing balance', async () => {
    const file = mt940File([{ amount: '10.00' }], { opening: '-25.00', closing: '15.00' });
    await expect(readBankFile(file)).rejects.toThrow(/^Line 6: .* 15\.00, .* -15\.00\./);
  });

  it('refuses a statement that breaks off before the next, a broken :61: and an MT942', async () => {
    const file = mt940File([{ amount: '1.00' }]);
    await expect(readBankFile(file.replace(/:62F.*/s, '') + file)).rejects.toThrow(/cut short/);
    await expect(readBankFile(file.replace('C1,00N', 'X1,00N'))).rejects.toThrow(/^Line 5: the :61: field/);
    await expect(readBankFile(file.replace(/:60F.*/, ':34F:EUR0,'))).rejects.toThrow(/MT942/);
  });
});
