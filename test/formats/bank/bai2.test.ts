import { describe, expect, it } from 'vitest';
import { bai2File } from './build-files.js';
import { readBankFile } from './read-file.js';

const readOne = async (...records) => (await readBankFile(bai2File(records))).payments[0];

describe('BAI2', () => {
  it.each(['', '0', 'Z', 'V,260316,', 'V,260316,0900', 'S,100,200,300', 'D,2,0,100,1,500'])(
    'finds the fields after the funds type "%s"',
    async (funds) => {
      expect(await readOne(`16,165,600,${funds},B-1,C-1,Invoice 7/`)).toMatchObject({
        amount: '6.00',
        paymentDate: '2026-03-14',
        reference: 'Invoice 7',
        description: 'type code 165; customer reference C-1; bank reference B-1',
        ...(funds.startsWith('V') && { processDate: '2026-03-16' }),
      });
    },
  );

  it('keeps commas and slashes in text', async () => {
    const text = 'Invoices 01/02,03 and 4/16,17, c/o Lee 5/88,50';
    expect((await readOne(`16,165,600,,,,${text}/`)).reference).toBe(text);
  });

  it('continues fields and text over 88 records', async () => {
    expect((await readOne('16,165,600,S,100/', '88,200,300,B-1,/', '88,One,', '88,two')).reference).toBe(
      'One, two',
    );
    const full = '16,165,600,,,,'.padEnd(76, 'x') + ' sub';
    expect((await readOne(full, '88,scription')).reference).toMatch(/x subscription$/);
  });

  it.each([
    ['padded lines', (text) => text.replace(/.+/g, (line) => line.padEnd(80))],
    ['no closing slashes', (text) => text.replaceAll('/\n', '\n')],
    ['several records on a line', (text) => text.replaceAll('\n', '  ')],
    ['no line ends', (text) => text.replaceAll('\n', '')],
  ])('reads the same with %s', async (_, change) => {
    const file = bai2File(
      Array.from({ length: 1500 }, (_, at) => [
        `16,165,${at + 1},,B-${at},,Invoice/`,
        `88,no. ${at}, part/`,
      ]).flat(),
    );
    const { payments } = await readBankFile(change(file));
    expect(payments.at(-1).reference).toBe('Invoice no. 1499, part');
    expect(payments).toEqual((await readBankFile(file)).payments);
  });

  it.each([
    ['', 'USD', '123.45'],
    ['JPY', 'JPY', '12345'],
    ['KWD', 'KWD', '12.345'],
  ])('counts in the minor unit of "%s"', async (given, currency, amount) => {
    const file = bai2File(['16,165,12345,,,/'], { currency: given });
    expect((await readBankFile(file)).payments).toMatchObject([{ amount, currency }]);
  });

  it("prefers the account's currency to the group's", async () => {
    const file = bai2File(['16,165,500,,,/']).replace(',,010', ',JPY,010');
    expect((await readBankFile(file)).payments).toMatchObject([{ amount: '500', currency: 'JPY' }]);
  });

  it('goes by the type code', async () => {
    const codes = [195, 930, 266, 552, 555, 557, 252, 475, 890];
    const { amounts, skips, warnings } = await readBankFile(
      bai2File(codes.map((code) => `16,${code},${code},,,/`)),
    );
    expect(amounts).toEqual(['1.95', '9.30', '2.66', '-5.52', '-5.55', '-5.57']);
    expect(skips).toEqual([
      'A reversal or return of money out.',
      'Money out.',
      'Its type code is neither a credit nor a debit.',
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^Line 6: .*money out coming back/)]);
  });

  it.each([2, 4])('skips a group of status %i', async (status) => {
    const { skips } = await readBankFile(bai2File(['16,165,500,,,/'], { status }));
    expect(skips).toEqual([expect.stringContaining(`status ${status}`)]);
  });

  it.each([
    [
      ['ACH', '88,DBNM: Lee, Inc.', '88,DACT: 99887766', '88,DABA: 021000021', '88,REMI: May'],
      { name: 'Lee, Inc.', account: '99887766', routing: '021000021', reference: 'May' },
    ],
    [['ORIG CO NAME:Lee Tools ORIG ID:123'], { name: 'Lee Tools' }],
    [['LEE TOOLS DES:PAYMENT ID:5'], { name: 'LEE TOOLS' }],
    [['LOCKBOX DEPOSIT'], { name: null }],
  ])('finds the payer in %j', async ([text, ...more], expected) => {
    expect(await readOne(`16,165,600,,,,${text}`, ...more)).toMatchObject(expected);
  });

  it("adds the account's summaries to its total", async () => {
    const file = bai2File(['16,165,500,,,/']).replace('010,0,,/', '010,-70,,,,100,30,1,S,1,2,3,015,40,,/');
    expect((await readBankFile(file)).amounts).toEqual(['5.00']);
    await expect(readBankFile(file.replace('-70', '+70'))).rejects.toThrow(/ 500, .* 640\./);
  });

  it.each([
    ['49,500,3', '49,501,3', /^Line 5: .* 501, .* 500\./],
    ['49,500,3', '49,500,4', /^Line 5: .* 4, .* 3\./],
    ['98,500,1,5', '98,5,1,5', /^Line 6: .* 5, .* 500\./],
    ['98,500,1,5', '98,500,2,5', /^Line 6: .*accounts as 2, .* 1\./],
    ['99,500,1,7', '99,500,1,8', /^Line 7: .* 8, .* 7\./],
    ['49,500,3/\n', '', /^Line 5: .*missing/],
    ['165,500', '165,5.00', /^Line 4: "5.00" is not/],
  ])('refuses %j changed to %j', async (from, to, message) => {
    await expect(readBankFile(bai2File(['16,165,500,,,/']).replace(from, to))).rejects.toThrow(message);
  });
});
