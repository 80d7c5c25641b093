import { describe, expect, it } from 'vitest';
import { openBankFile, recognizeBankFormat } from '../../../src/formats/bank/open-bank-file.js';
import { bai2File, camtFile, ibans, mt940File, nachaFile, ownIban } from './build-files.js';
import { ofxFile } from './build-ofx.js';
import { readBankFile, requestWith } from './read-file.js';

const files = {
  camt: camtFile([{ amount: '1.00' }]),
  mt940: mt940File([{ amount: '1.00' }]),
  bai2: bai2File(['16,165,100,,,/']),
  nacha: nachaFile([{ code: 27, cents: 100 }]),
  ofx: ofxFile([{}]),
};
const formats = Object.keys(files);
const options = { achSide: 'originator' };

async function drain(format, read) {
  const file = await openBankFile(
    format,
    { read, encoding: () => 'utf-8', warnings: () => [] },
    requestWith(options),
  );
  for await (const batch of file.batches) void batch;
}

describe('recognizeBankFormat', () => {
  it.each(formats)('knows %s', (format) => {
    expect(recognizeBankFormat(files[format])).toBe(format);
  });

  it.each([
    '01,Ann,Lee,260314,1200,5\n02,Bob,Ray,260315,1300,6\n',
    '01,Ann,12.50\n02,Bob,3.00\n03,Cy,4.00\n',
    '101,0110000151234567890,2603140900A094101\n',
    `payer,note\nAnn,"see\n${files.mt940}"\n`,
    'payer,note\nAnn,<BkToCstmrStmt>\n',
    '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.03">',
    '',
  ])('does not claim %j', (head) => {
    expect(recognizeBankFormat(head)).toBeUndefined();
  });
});

it.each([
  ['CFONB 120', `0130004    00001EUR2 00012345678  030326${' '.repeat(50)}0000000010000{`],
  ['CFONB 240', `${'3100000120030326E    30004'.padEnd(240)}\n3400000220030326E`],
  ['QIF', '!Account\nNChecking\n^\n!Type:Bank\n'],
])('refuses %s by name', async (name, file) => {
  await expect(readBankFile(file)).rejects.toThrow(`${name} `);
});

describe.each(formats)('any %s file', (format) => {
  it.each([{ kind: 'payers' }, { operation: 'delete' }])('is refused for %j', async (change) => {
    await expect(openBankFile(format, null, { ...requestWith(options), ...change })).rejects.toThrow(
      /only create payments/,
    );
  });

  it('is refused wherever it is cut before its last total, even with ignoreControls', async () => {
    const end = files[format].search(/<\/Document>|:62F:|\n99,|\n90|<\/OFX>/);
    for (let length = 1; length <= end; length += 7) {
      const cut = readBankFile(files[format].slice(0, length), { ...options, format, ignoreControls: true });
      await expect(cut).rejects.toMatchObject({
        name: 'PaybatchError',
        message: expect.stringMatching(/^Line \d+: /),
      });
    }
  });

  it('is refused soon if it never ends', async () => {
    let given = 0;
    async function* endless() {
      yield files[format].slice(0, 200);
      for (; given < 1000; given++) yield 'x'.repeat(1000);
    }
    await expect(drain(format, endless)).rejects.toThrow(format === 'nacha' ? /^Line 3: / : /maxFormBytes/);
    expect(given).toBeLessThan(140);
  });

  it('passes on an error of its source', async () => {
    const error = new Error('connection lost');
    async function* broken() {
      yield files[format].slice(0, 200);
      throw error;
    }
    await expect(drain(format, broken)).rejects.toBe(error);
  });
});

describe('rows', () => {
  const readOne = async (entry) => (await readBankFile(camtFile([{ amount: '1.00', ...entry }]))).payments[0];

  it('name an unknown payer in the cell, but not in the draft', async () => {
    const { rows, drafts, keys } = await readBankFile(camtFile([{ amount: '1.00' }, { amount: '-1.00' }]));
    expect(rows[0].cells[1]).toBe('unidentified');
    expect(drafts[0].counterparty).toEqual({ name: null, account: null, routing: null });
    expect(drafts[0].values).not.toHaveProperty('payerId');
    const { values, coveredBy } = drafts[0];
    expect(keys).toEqual([{ externalId: values.externalId, others: coveredBy.slice(2) }, {}]);
  });

  it('keep an account that fails its checksum, and drop a placeholder or our own', async () => {
    expect((await readOne({ account: 'DE00 1234 5678 9012 3456 78' })).account).toBe(
      'DE00123456789012345678',
    );
    for (const account of ['NOTPROVIDED', '00000000', 'XXXXXX1234', ownIban])
      expect((await readOne({ account })).account).toBeNull();
  });

  it.each([
    [`to ${ownIban} from ${ibans[2]}`, 'to ****2051 from ****2957'],
    ['DE89 3704 0044 0532 0130 00 and DE00123456789012345678', '****3000 and ****5678'],
    ['RE20260001 Miete Januar 2026 vielen Dank', 'RE20260001 Miete Januar 2026 vielen Dank'],
    ['from 77.12.34.567 or 0771234567', 'from ****4567 or 0****4567'],
    ['Konto 202051, Rechnung 12020519', 'Konto ****051, Rechnung 12020519'],
    ['card 4111 1111 1111 1111, order 0000000000000018', 'card ****1111, order 0000000000000018'],
  ])('mask the accounts in %j', async (text, masked) => {
    const payment = await readOne({ account: '771234567', name: text, remittance: text, reference: text });
    expect(payment).toMatchObject({
      name: masked,
      reference: masked,
      description: `bank reference ${masked}`,
    });
  });

  it('cut long text between characters, and drop what cannot be stored', async () => {
    const long = await readOne({ name: `e\u0301${'😀'.repeat(120)}`, remittance: 'x'.repeat(20_000) });
    expect(long).toMatchObject({ name: `é${'😀'.repeat(119)}`, reference: 'x'.repeat(10_000) });
    const { payments } = await readBankFile(mt940File([{ amount: '1.00', text: 'a\0b\tc' }]));
    expect(payments[0].reference).toBe('a b c');
  });

  it('count lines across pieces, whatever falls on the edge of one', async () => {
    for (const padding of ['', '\n']) {
      const file = padding + '\r\n'.repeat(20_000) + files.mt940;
      expect((await readBankFile(file, { format: 'mt940' })).rows[0].line).toBe(20_005 + padding.length);
    }
  });
});

describe('warnings', () => {
  it('list only the first wrong totals under ignoreControls', async () => {
    const file = mt940File([{ amount: '1.00' }], { closing: '2.00' }).repeat(25);
    const { warnings, amounts } = await readBankFile(file, { ignoreControls: true });
    expect(amounts).toHaveLength(25);
    expect(warnings[0]).toBe(
      'Line 6: the file gives the closing balance as 2.00, but its contents make it 1.00.',
    );
    expect(warnings.slice(10)).toEqual(['The file fails 15 more of its own totals.']);
  });

  it('say when a file holds no entries', async () => {
    expect((await readBankFile(mt940File([]))).warnings).toEqual([expect.stringContaining('no entries')]);
  });
});
