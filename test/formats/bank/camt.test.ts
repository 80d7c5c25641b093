import { describe, expect, it } from 'vitest';
import { camtFile, ibans, ownIban } from './build-files.js';
import { readBankFile } from './read-file.js';

const paid = {
  amount: '120.50',
  reference: 'R-1',
  name: 'Größe & Söhne',
  account: ibans[0],
  remittance: 'Invoice 7',
};
const returned = '<RtrInf><Rsn><Cd>MD06</Cd></Rsn></RtrInf>';

describe('camt', () => {
  it.each([2, 4, 8, 13])('reads version %i', async (version) => {
    const file = camtFile([{ ...paid, entryXml: '<ValDt><Dt>2026-03-16+01:00</Dt></ValDt>' }], { version });
    const { payments, rows, reading, warnings } = await readBankFile(file);
    expect(payments).toEqual([
      {
        externalId: expect.any(String),
        amount: '120.50',
        currency: 'EUR',
        paymentDate: '2026-03-14',
        processDate: '2026-03-16',
        reference: 'Invoice 7',
        description: 'bank reference R-1',
        name: 'Größe & Söhne',
        account: ibans[0],
        routing: null,
      },
    ]);
    expect(rows[0].line).toBe(5);
    expect(reading.version).toBe(`camt.053.001.${String(version).padStart(2, '0')}`);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['a namespace prefix', (xml) => xml.replace(/<(\/?)(?=[A-Z])/g, '<$1n0:').replace('xmlns=', 'xmlns:n0=')],
    ['an envelope', (xml) => `${xml.replace('<Document', '<Env><AppHdr/><Document')}</Env>`],
    ['blank lines first', (xml) => `\n\n${xml}`],
    ['CDATA and comments', (xml) => xml.replace('Invoice 7', 'Inv<!-- x --><![CDATA[oice]]> &#55;')],
    ['a declared code page', (xml) => Buffer.from(xml.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ])('reads the same with %s', async (_, change) => {
    const file = camtFile([paid]);
    expect((await readBankFile(change(file))).payments).toEqual((await readBankFile(file)).payments);
  });

  it('makes reversals of money received negative, and skips the rest with a reason', async () => {
    const { amounts, skips } = await readBankFile(
      camtFile([
        { amount: '-5.00', reversal: true },
        { amount: '-6.00', xml: returned },
        { amount: '-7.00' },
        { amount: '8.00', reversal: true },
        { amount: '9.00', status: 'PDNG' },
        { amount: '0.00' },
        {
          amount: '-3.00',
          xml: `${returned}<BkTxCd><Domn><Fmly><SubFmlyCd>CHRG</SubFmlyCd></Fmly></Domn></BkTxCd>`,
        },
      ]),
    );
    expect(amounts).toEqual(['-5.00', '-6.00']);
    expect(skips).toEqual([
      'Money out.',
      'A reversal or return of money out.',
      'Pending: not booked yet.',
      'The amount is zero.',
      'Money out.',
    ]);
  });

  it('takes a reversal whose detail keeps the direction of the first payment', async () => {
    const file = camtFile([{ amount: '-5.00', reversal: true, details: [{ amount: '5.00', name: 'Ann' }] }]);
    expect((await readBankFile(file)).payments).toMatchObject([{ amount: '-5.00', name: 'Ann' }]);
  });

  it('finds the payer of a reversal on whichever side is not our own', async () => {
    const us = `<RltdPties><Dbtr><Nm>Us</Nm></Dbtr><DbtrAcct><Id><IBAN>${ownIban}</IBAN></Id></DbtrAcct></RltdPties>`;
    const reversal = { amount: '-5.00', reversal: true, name: 'Ann' };
    const { payments } = await readBankFile(camtFile([reversal, { ...reversal, role: 'Cdtr', xml: us }]));
    expect(payments.map(({ name }) => name)).toEqual(['Ann', 'Ann']);
  });

  it('imports an unflagged returned transfer, with a warning', async () => {
    const { amounts, warnings } = await readBankFile(camtFile([{ amount: '4.00', xml: returned }]));
    expect(amounts).toEqual(['4.00']);
    expect(warnings).toEqual([expect.stringMatching(/^Line 5: .*money out coming back/)]);
  });

  it.each([2, 8])('splits a batch whose details add up, in version %i', async (version) => {
    const details = [
      { amount: '110.00', name: 'Ann' },
      { amount: '40', name: 'Bob' },
    ];
    const file = camtFile([paid, { amount: '150.00', reference: 'B', details }, { amount: '1.00' }], {
      version,
    });
    expect((await readBankFile(file)).payments.slice(1)).toMatchObject([
      { amount: '110.00', name: 'Ann' },
      { amount: '40.00', name: 'Bob' },
      { amount: '1.00', name: null },
    ]);
  });

  it('keeps the booked amount where the details do not add up', async () => {
    const ann = { amount: '300.00', name: 'Ann', remittance: 'A' };
    const { payments, warnings } = await readBankFile(
      camtFile([
        { amount: '488.00', details: [{ amount: '500.00', name: 'Ann' }] },
        { amount: '588.00', details: [ann, { ...ann, remittance: 'B' }] },
        { amount: '588.00', details: [ann, { ...ann, name: 'Bob' }] },
        { amount: '300.00', details: [ann, { name: 'Bob' }] },
      ]),
    );
    expect(payments).toMatchObject([
      { amount: '488.00', name: 'Ann' },
      { amount: '588.00', name: 'Ann', reference: 'A B' },
      { amount: '588.00', name: null },
      { amount: '300.00', name: null },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^Line 6 and 2 more: a batch is booked as one sum/)]);
  });

  it('splits a batch that is far larger than one form', async () => {
    const details = Array.from({ length: 3000 }, (_, at) => ({ amount: '0.01', name: `Payer ${at}` }));
    const { payments } = await readBankFile(camtFile([{ amount: '30.00', reference: 'B', details }]));
    expect(new Set(payments.map(({ externalId }) => externalId)).size).toBe(3000);
    expect(payments.at(-1)).toMatchObject({ amount: '0.01', name: 'Payer 2999' });
  });

  it('keeps a creditor reference that passes for a card number, and drops status flags', async () => {
    const xml =
      '<RmtInf><Strd><CdtrRefInf><Ref>4111111111111111</Ref></CdtrRefInf><AddtlRmtInf>?REJECT?0</AddtlRmtInf></Strd></RmtInf>';
    const { payments } = await readBankFile(camtFile([{ amount: '1', xml }]));
    expect(payments[0].reference).toBe('4111111111111111');
  });

  it('reads the code words of an entry without details', async () => {
    const entryXml = `<AddtlNtryInf>/TRTP/SEPA/IBAN/${ibans[1]}/NAME/A/S Nord/REMI/Order 9</AddtlNtryInf>`;
    const { payments } = await readBankFile(camtFile([{ amount: '1', entryXml }]));
    expect(payments).toMatchObject([{ name: 'A/S Nord', account: ibans[1], reference: 'Order 9' }]);
  });

  it('fails only the form whose date is impossible', async () => {
    const { drafts } = await readBankFile(camtFile([{ amount: '1', date: '2026-02-30' }, paid]));
    expect(drafts.map(({ fault }) => fault?.field)).toEqual(['paymentDate', undefined]);
  });

  it('dates an undated entry only by a statement of one day', async () => {
    const dated = async (to) => {
      const xml = `<FrToDt><FrDtTm>2026-03-02T00:00:00</FrDtTm><ToDtTm>${to}T23:59:59</ToDtTm></FrToDt>`;
      return (await readBankFile(camtFile([{ amount: '1', date: '' }], { xml }))).drafts[0].values
        .paymentDate;
    };
    expect([await dated('2026-03-02'), await dated('2026-03-03')]).toEqual(['2026-03-02', undefined]);
  });
});

describe('camt totals', () => {
  const entries = [{ amount: '10.00' }, { amount: '-14.00' }];

  it.each(['OPBD CLBD', 'PRCD CLBD', 'OPBD ITBD', 'ITBD ITBD', 'ITBD CLBD'])(
    'checks balances %s',
    async (types) => {
      const [opening, closing] = types.split(' ');
      const file = (figure) =>
        camtFile(entries, { closing: figure }).replace('OPBD', opening).replace('CLBD', closing);
      expect((await readBankFile(file('-4'))).amounts).toEqual(['10.00']);
      await expect(readBankFile(file('4'))).rejects.toThrow(/^Line 4: .* 4\.00, .* -4\.00\..*ignoreControls/);
    },
  );

  it('checks each currency of a statement against its own balances', async () => {
    const inFrancs = camtFile([{ amount: '7.00' }], { currency: 'CHF' });
    const balances = inFrancs.match(/<Bal>.*<\/Bal>/g).join('');
    const file = camtFile(entries, { xml: balances + inFrancs.match(/<Ntry>.*/)[0] });
    expect((await readBankFile(file)).amounts).toEqual(['7.00', '10.00']);
    await expect(readBankFile(file.replace('7.00', '7.01'))).rejects.toThrow(/7\.01.*7\.00/);
  });

  it.each([
    ['<TtlNtries><NbOfNtries>#</NbOfNtries></TtlNtries>', '2', '3'],
    ['<TtlNtries><Sum>#</Sum></TtlNtries>', '24.00', '24.01'],
    ['<TtlNtries><TtlNetNtryAmt>#</TtlNetNtryAmt></TtlNtries>', '4.00', '5.00'],
    [
      '<TtlNtries><TtlNetNtry><Amt>#</Amt><CdtDbtInd>DBIT</CdtDbtInd></TtlNetNtry></TtlNtries>',
      '4.00',
      '5.00',
    ],
    ['<TtlCdtNtries><NbOfNtries>#</NbOfNtries></TtlCdtNtries>', '1', '7'],
    ['<TtlCdtNtries><Sum>#</Sum></TtlCdtNtries>', '10.00', '11.00'],
    ['<TtlDbtNtries><NbOfNtries>#</NbOfNtries></TtlDbtNtries>', '1', '7'],
    ['<TtlDbtNtries><Sum>#</Sum></TtlDbtNtries>', '14.00', '10.00'],
  ])('checks the summary %s', async (xml, right, wrong) => {
    const file = (figure) =>
      camtFile(entries, { message: '054', xml: `<TxsSummry>${xml.replace('#', figure)}</TxsSummry>` });
    expect((await readBankFile(file(right))).amounts).toEqual(['10.00']);
    await expect(readBankFile(file(wrong))).rejects.toThrow(new RegExp(`^Line 4: .*${wrong}, .*${right}\\.`));
  });
});

describe('bad camt files', () => {
  const within = (xml) => camtFile([paid], { xml });

  it.each([
    ['a DTD', within('').replace('<Document', '<!DOCTYPE d [<!ENTITY a "b">]><Document'), /no DTD/],
    ['an entity', within('<X>&a;</X>'), /^Line 4: .*undefined entity/],
    ['deep nesting', within('<a>'.repeat(40)), /maxDepth/],
    ['a long text', within(`<X>${'x'.repeat(66_000)}</X>`), /maxFormBytes/],
    [
      'an amount that is none',
      within('').replace('<Ntry><Amt Ccy="EUR">', '$&x'),
      /^Line 5: Amt is "x120.50"/,
    ],
    ['no direction', within('').replace(/(<Ntry>.*?)CRDT/, '$1'), /^Line 5: CdtDbtInd/],
    ['no message', within('').replaceAll('BkToCstmrStmt', 'Other'), /no camt\.053/],
  ])('refuses %s, even with ignoreControls', async (_, file, message) => {
    await expect(readBankFile(file, { ignoreControls: true })).rejects.toThrow(message);
  });
});
