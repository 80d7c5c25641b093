import { describe, expect, it } from 'vitest';
import { bai2File, camtFile, ibans, mt940File } from './build-files.js';
import { ofxFile } from './build-ofx.js';
import { readBankFile } from './read-file.js';

const paymentOf = async (file) => (await readBankFile(file)).payments[0];

describe("a payer's name", () => {
  it.each([
    ['GUTSCHRIFT AUFTRAGGEBER: ALDER AG SEEWEG 1 8000 ZUERICH', 'ALDER AG'],
    ["DONNEUR D'ORDRE: ALDER SA RUE DU LAC 4", 'ALDER SA'],
    ['ORIG CO NAME:Studio 2000 ORIG ID:1 IND NAME:Us', 'Studio 2000'],
    ['SENDER BNK:=FIR BANK ORG:=ALDER INC OBI:=71', 'ALDER INC'],
    ['WIRE ORG=/12345678 ALDER INC RFB=71', 'ALDER INC'],
    ['BO:22223333 BO1:ALDER LTD BO2:1 MAIN ST', 'ALDER LTD'],
    ['/PT/FT/BO/22223333/BO1/ALDER LTD/BO2/LEEDS', 'ALDER LTD'],
    ['CHIPS CREDIT B/O ALDER LTD REF: 71', 'ALDER LTD'],
    ['TRF FROM ALDER LTD TO US', 'ALDER LTD'],
    ['BANK NAME: FIR BANK', null],
    ['INTEREST FROM: 01.03.2026', null],
  ])('in %j is %s in every format', async (text, name) => {
    const files = [
      mt940File([{ amount: '1.00', text }]),
      camtFile([{ amount: '1.00', entryXml: `<AddtlNtryInf>${text}</AddtlNtryInf>` }]),
      bai2File([`16,165,100,,,,${text}`]),
      ofxFile([{ MEMO: text }]),
    ];
    for (const file of files) expect((await paymentOf(file)).name).toBe(name);
  });

  it.each([
    [{ text: '166?32ANNA ALDER?33und Bernd' }, 'ANNA ALDER und Bernd'],
    [{ text: '166?32GEMEINNUETZIGE WOHNUNGSBAUG?33ESELLSCHAFT' }, 'GEMEINNUETZIGE WOHNUNGSBAUGESELLSCHAFT'],
    [{ text: '020\n:86:020~00PRZELEW~32Jan Kot' }, 'Jan Kot'],
    [{ text: '111?00NOVAK JAN?20PLATBA?21000019-0000123457/0300?22VS:71' }, 'NOVAK JAN', '0000190000123457'],
    [{ text: `999SEPA_CREDIT_TRANSFER:Nr: 71:Alder GmbH:${ibans[0]}` }, 'Alder GmbH', ibans[0]],
    [{ text: '/ORDP/300000000000771/BNAME/ALDER DOOEL/PRPD/71' }, 'ALDER DOOEL', '300000000000771'],
    [{ text: 'SEPA /NAME/Alder BV/REMI/71' }, 'Alder BV'],
    [{ text: '12.34.56.789 ALDER BV            FACTUUR 71' }, 'ALDER BV', '12.34.56.789'],
    [{ text: 'GIRO   428000 ALDER BV           FACTUUR 71' }, 'ALDER BV', '428000'],
    [{ text: `${ibans[1]} ABNANL2A Alder BV\n71` }, 'Alder BV', ibans[1]],
    [{ text: '0123456789 Hr A Alder\n71', type: 'NGT ' }, 'Hr A Alder', '0123456789'],
    [{ text: '0123456789 Rent for March' }, null],
    [
      { reference: 'R\n:NS:01Rent\n15Alder Versicherung AG Filia\n16le\n34123456' },
      'Alder Versicherung AG Filiale',
      '123456',
    ],
  ])('in the MT940 entry %j is %s', async (entry, name, account = null) => {
    expect(await paymentOf(mt940File([{ amount: '1.00', ...entry }]))).toMatchObject({ name, account });
  });

  it('in camt is no street, and comes from the text where the party is only an account', async () => {
    const street = '<RltdPties><Dbtr><PstlAdr><AdrLine>Seeweg 1</AdrLine></PstlAdr></Dbtr></RltdPties>';
    const text = '<AddtlTxInf>ABSENDER: Ann Lee</AddtlTxInf>';
    const file = camtFile([
      { amount: '1', xml: street },
      { amount: '1', account: ibans[0], xml: text },
    ]);
    expect((await readBankFile(file)).payments).toMatchObject([
      { name: null },
      { name: 'Ann Lee', account: ibans[0] },
    ]);
  });
});
