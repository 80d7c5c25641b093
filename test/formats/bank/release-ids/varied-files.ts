// Statements full of what could move an id: few amounts and references, so that entries are often alike, with every
// kind of return code and narrative. The same seed always gives the same files, so only add to this under new names.
import { bai2File, camtFile, ibans, isoCode, mt940File, nachaFile } from '../build-files.js';

const mt940Texts = [
  ...['166', '109', '110', '159', '160', '181', '182', '193'].map((code) => `${code}?00BUCHUNG?32ANN?33LEE`),
  '/ORDP/300000000000771\n/ALDER DOOEL\n/71',
  '/RTRN/MD06/NAME/Ann',
  `${ibans[1]} alder bv\n\nfactuur 71`,
  'GIRO AUFTRAGGEBER: EVA KELLER SEESTRASSE 4',
  'mail ann@@example.com',
  'Rent\n:NS:15Ann Lee',
  undefined,
];
const bai2Texts = [
  'FROM: Alder Inc',
  'FROM: Alder Inc, Reason: R02',
  '/\n88,ORG:=ALDER INC\n88,OBI:=71',
  '/\n88,BO:22223333 BO1:ALDER LTD',
  '/\n88,BO:22223333 BO1:BIRCH LTD',
  'ACH\n88,DBNM: Lee\n88,DACT: 99887766\n88,CRNM: Us',
  'ORIG CO NAME:Lee Tools ORIG ID:123',
  'LEE TOOLS DES:PAYMENT ID:5',
  'B/O ALDER',
  'REMITTER: Ann',
  '',
];
const camtCodes = [
  ...['RCDT/ESCT', 'ICDT/RRTN', 'IDDT/UPDD', 'IDDT/RCDD', 'ICDT/XRTN', 'RDDT/PRDD', 'IDDT/CHRG'].map(isoCode),
  '<BkTxCd><Prtry><Cd>NRTI+109+9075</Cd></Prtry></BkTxCd>',
  '',
  '',
];
const camtExtras = [
  '<RtrInf><Rsn><Cd>AC04</Cd></Rsn></RtrInf>',
  '<RltdPties><Dbtr><PstlAdr><AdrLine>Alder AG</AdrLine></PstlAdr></Dbtr></RltdPties>',
  '<AddtlTxInf>AUFTRAGGEBER: ALDER AG</AddtlTxInf>',
  '<Refs><EndToEndId>E2E-77</EndToEndId></Refs>',
  '',
  '',
];

export function variedFiles(seed, count = 120) {
  let state = seed;
  const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
  const many = (make, length = count) => Array.from({ length }, make);
  const booking = () => ({
    amount: pick(['10.00', '-10.00']),
    reference: pick(['REF-A', 'REF-B', '7', undefined]),
    reversal: pick([false, false, false, false, true]),
  });
  const detail = () => ({ name: pick(['Ann', undefined]), xml: pick(camtCodes) + pick(camtExtras) });
  const camtEntry = () => {
    const entry = { ...booking(), entryXml: pick(camtCodes) };
    const parts = pick([[], [], ['5', '5'], ['5', '-5', '5', '5'], ['1', '2']]);
    const signed = (part) => String(Number(part) * Math.sign(Number(entry.amount)));
    const details = parts.map((part) => ({ ...detail(), amount: signed(part) }));
    return { ...entry, details: parts.length > 0 ? details : [detail()] };
  };
  const bai2Record = () =>
    `16,${pick([165, 195, 395, 266, 252, 555, 561, 694, 468, 475])},1000,0,${pick(['B1', 'B1', ''])},,${pick(bai2Texts)}`;
  const nachaEntry = () => ({
    code: pick([22, 27, 27, 26]),
    cents: 1000,
    trace: pick([1, 2]),
    name: pick(['ANN', 'ACME WATER', 'OFFSET']),
  });
  return {
    [`varied-${seed}.053.xml`]: camtFile(many(camtEntry)),
    [`varied-${seed}.054.xml`]: camtFile(many(camtEntry), { message: '054' }),
    [`varied-${seed}.sta`]: mt940File(
      many(() => ({ ...booking(), type: pick(['NTRF', 'NTRF', 'NRTI', '']), text: pick(mt940Texts) })),
    ),
    [`varied-${seed}.bai`]: bai2File(many(bai2Record).join('\n').split('\n')),
    [`varied-${seed}.ach`]: nachaFile(many(nachaEntry, count / 4)),
  };
}
