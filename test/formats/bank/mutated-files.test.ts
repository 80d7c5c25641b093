import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PaybatchError } from '../../../src/domain/errors.js';
import { isDecimal } from '../../../src/domain/money.js';
import { isStorable } from '../../../src/domain/text.js';
import { zipOf } from '../build-workbook.js';
import { bai2File, camtFile, ibans, mt940File, nachaFile } from './build-files.js';
import { asVersion2, ofxFile } from './build-ofx.js';
import { readBankFile } from './read-file.js';

const seed = 940;
const party = { name: 'Zoë 😀', account: ibans[0], remittance: 'Größe' };
const ofx = ofxFile([
  { TRNAMT: '3,00', NAME: 'Zoë &amp; 😀', MEMO: `<![CDATA[${ibans[0]}]]>`, CURRENCY: { CURSYM: 'EUR' } },
  { TRNAMT: '-1.50', NAME: 'DEPOSITED ITEM RETURNED' },
  { CORRECTFITID: 'A0', CORRECTACTION: 'REPLACE' },
]);
/** A name starts with its format. */
const files = {
  ofx,
  'ofx 2': asVersion2(ofx),
  'camt 052': camtFile(
    [
      { amount: '3.00', ...party },
      { amount: '1.00', status: 'PDNG' },
    ],
    { message: '052' },
  ),
  'mt940 with @@': mt940File([
    { amount: '3.00', type: ' NTRF', text: '159?00RETOURE?32Zoë?33Lee' },
  ]).replaceAll('\n', '@@'),
  camt: camtFile(
    [
      { amount: '3.00', reference: 'A', details: [{ amount: '1', ...party }, { amount: '2' }] },
      { amount: '-1.50', reversal: true, ...party },
    ],
    { xml: '<TxsSummry><TtlNtries><NbOfNtries>2</NbOfNtries><Sum>4.50</Sum></TtlNtries></TxsSummry>' },
  ),
  mt940: mt940File([
    { amount: '3.00', reference: 'A', text: `166?00GUT?20SVWZ+Grö\nße?31${ibans[0]}?32Zoë` },
    { amount: '-1.50', reversal: true, text: '/ORDP//NAME/Zoë/REMI/x' },
  ]).replaceAll('\n', '\r\n'),
  bai2: bai2File(['16,165,300,D,1,0,300,A,,Größe/', '88,DBNM: Zoë', '16,555,150,V,260316,,,,x']),
  nacha: nachaFile([
    { code: 27, cents: 300, name: 'Zoë', addenda: ['05Größe'] },
    { code: 26, cents: 150, addenda: ['99R01011000010000001      12100035'] },
  ]),
};

const zipped = { 'ofx in a zip': await zipOf({ 'a.ofx': ofx, 'b.ofx': ofx }, false) };

const insertion = fc.oneof(
  fc
    .constantFrom('', '\n', '\r', '\0', ' ', ',', '.', '/', '-', '9', '<', '&', ':61:', '88,', '9'.repeat(40))
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes)),
);
const edit = fc.record({
  at: fc.noBias(fc.nat()),
  // A negative length repeats bytes, and the largest cuts the file short.
  removed: fc.constantFrom(0, 0, 1, 1, 1, 2, 20, 95, -20, -95, Infinity),
  inserted: insertion,
});

function applyEdit(bytes, { at, removed, inserted }) {
  const start = at % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(Math.max(0, start + removed))]);
}

async function outcome(bytes, options, pieceBytes?) {
  try {
    return await readBankFile(bytes, options, pieceBytes);
  } catch (error) {
    if (error instanceof PaybatchError) return { error: error.message };
    throw error;
  }
}

describe.each(Object.entries({ ...files, ...zipped }))(`a mutated %s file (seed ${seed})`, (name, file) => {
  const [format] = name.split(' ');

  it('gives rows or a named error, however its bytes are cut', async () => {
    const seen = { read: 0, refused: 0 };
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      fc.integer({ min: 1, max: 200 }),
      async (edits, ignoreControls, pieceBytes) => {
        const bytes = edits.reduce(applyEdit, Buffer.from(file));
        const options = { format, ignoreControls, achSide: 'originator' };
        const result = await outcome(bytes, options);
        expect(await outcome(bytes, options, pieceBytes)).toEqual(result);
        seen[result.error ? 'refused' : 'read']++;
        expect(isStorable(result.error ?? result.rows.flatMap(({ cells }) => cells).join(' '))).toBe(true);
        expect(result.error ?? result.warnings.join()).not.toContain(ibans[0]);
        if (name in zipped && !result.error) expect(result.amounts).toHaveLength(8);
        expect(result.amounts?.filter((amount) => !isDecimal(amount)) ?? []).toEqual([]);
      },
    );
    await fc.assert(property, { seed, numRuns: 400 });
    expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(name in zipped ? 4 : 10);
  });
});
